//! The steps of an accumulator RAM program.

use std::ops::RangeInclusive;

use simcheck::Limits;
use simcheck::ram::accumulator::Execution;

use crate::cli::console::{Console, DIM};

/// Shows the steps in `range`, counted from 1, and leaves the run after the last.
pub(crate) fn show(
    console: &mut Console,
    execution: &mut Execution<'_>,
    range: &RangeInclusive<u64>,
    limits: &Limits,
) {
    let watch = limits.watch();
    execution.advance(&super::up_to_start(range, limits));
    console.line(console.paint(DIM, "  step  line  instruction        cost  effect"));
    while execution.steps() < *range.end() && !console.is_closed() {
        let Ok(step) = execution.step(&limits.within(&watch)) else { break };
        let (count, line, instruction) = (execution.steps(), step.line, &step.instruction);
        console.line(format_args!(
            "{count:>6}  {line:>4}  {instruction:<16}  {:>5}  {}",
            step.log_cost, step.effect
        ));
    }
    console.line("");
}
