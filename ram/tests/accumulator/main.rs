//! The accumulator RAM, through the public interface.

mod execution;
mod syntax;
mod translation;

use simcheck_ram::Limits;
use simcheck_ram::accumulator::{Program, Rounding, Run, parse_stream};

fn run_within(source: &str, input: &str, limits: &Limits) -> Run {
    let program = Program::parse(source).unwrap_or_else(|error| panic!("{source}: {error}"));
    program.run(&parse_stream(input).unwrap(), Rounding::default(), limits)
}

fn run(source: &str, input: &str) -> Run {
    run_within(source, input, &Limits::default().with_max_steps(10_000))
}
