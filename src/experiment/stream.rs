//! An accumulator RAM program as the subject of an experiment, by way of its SRRAM translation.

use simcheck_base::{Diagnostic, Limits};
use simcheck_ram::accumulator::{self, Integer, Status, encode_stream, parse_stream};
use simcheck_ram::{Bits, Program};

use super::generator::{Domain, Token};
use super::program::{Inputs, ProgramSubject};
use super::subject::{Generators, describe_given};
use super::{ExperimentError, Options};
use crate::Job;

/// The usual shapes of a course program's input, in the order tried.
const USUAL_INPUTS: [&str; 6] = [
    "number(n)",
    "number(n) number(n)",
    "counted(n)",
    "closed(n)",
    "number(n) number(n) number(n)",
    "counted(n) list(1)",
];

pub(super) fn subject(
    program: &accumulator::Program,
    options: &Options,
) -> Result<ProgramSubject, ExperimentError> {
    let translated = Program::parse(&program.to_srram(options.rounding))?;
    let chosen = options.generators_or(program.notes());
    let inputs = match (&options.inputs, chosen) {
        (Some(typed), _) => {
            let text = typed.join(" ");
            let stream = parse_stream(&text).map_err(|error| ExperimentError::Text(text, error))?;
            Inputs::Given(vec![encode_stream(&stream)], describe_given(typed))
        }
        (None, Some(texts)) => {
            Inputs::Stream(Generators::parse(texts.to_vec(), &Domain::Integers, options.seed)?)
        }
        (None, None) => guess_inputs(program, options)?,
    };
    ProgramSubject::new(translated, inputs, options)
}

pub(super) fn pack(parts: Vec<Vec<Token>>) -> Bits {
    encode_stream(&integers(parts))
}

fn integers(parts: Vec<Vec<Token>>) -> Vec<Integer> {
    parts.into_iter().flatten().map(Integer::from).collect()
}

/// The first usual shape that the program reads to its very end, at two sizes.
fn guess_inputs(
    program: &accumulator::Program,
    options: &Options,
) -> Result<Inputs, ExperimentError> {
    let limits = Limits::default().with_max_steps(1_000_000).with_max_memory(1 << 20);
    let halts = |input: &[Integer]| {
        program.run(input, options.rounding, &limits).status() == Status::Halted
    };
    if halts(&[]) {
        return Ok(Inputs::Given(vec![encode_stream(&[])], describe_given(&[])));
    }
    for shape in USUAL_INPUTS {
        let generators =
            Generators::parse(vec![shape.to_owned()], &Domain::Integers, options.seed)?;
        let fits = |n: u64| {
            let input =
                generators.generate(Job { n, trial: 1 }, &limits).map(integers).unwrap_or_default();
            input.split_last().is_some_and(|(_, shorter)| halts(&input) && !halts(shorter))
        };
        if fits(4) && fits(7) {
            return Ok(Inputs::Stream(generators));
        }
    }
    Err(Diagnostic::new("the program reads none of the usual inputs to the end: a number, a counted list or a list closed by 0")
        .with_help("describe its input with a generator, such as `number(n) list(2n)`")
        .into())
}
