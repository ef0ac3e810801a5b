//! The steps of an SRRAM program.

use std::ops::RangeInclusive;

use simcheck::Limits;
use simcheck::ram::{Effect, Execution, Program, Step};

use crate::cli::console::{Console, DIM};
use crate::cli::text;

const BITS_SHOWN: u64 = 64;

/// Shows the instructions in `range`, counted from 1, and leaves the run after the last.
pub(crate) fn show(
    console: &mut Console,
    program: &Program,
    execution: &mut Execution<'_>,
    range: &RangeInclusive<u64>,
    limits: &Limits,
) {
    let watch = limits.watch();
    execution.advance(&super::up_to_start(range, limits));
    console.line(
        console.paint(DIM, columns(["step", "line", "instruction", "operands", "cost", "effect"])),
    );
    while execution.costs().uniform < *range.end() && !console.is_closed() {
        let Ok(step) = execution.step(&limits.within(&watch)) else { break };
        let operands: Vec<String> =
            step.operands.iter().map(|operand| text::value(operand, BITS_SHOWN)).collect();
        console.line(columns([
            &execution.costs().uniform.to_string(),
            &program.line(step.position).unwrap_or_default().to_string(),
            &instruction(program, &step),
            &operands.join(", "),
            &step.bit_cost.to_string(),
            &effect(&step),
        ]));
    }
    console.line("");
}

pub(super) fn instruction(program: &Program, step: &Step) -> String {
    program.sequence().instructions()[step.position.index()].to_string()
}

pub(super) fn effect(step: &Step) -> String {
    match &step.effect {
        Effect::Wrote(register, value) => {
            format!("register {} = {}", text::register(register), text::value(value, BITS_SHOWN))
        }
        Effect::Replied(reply) => reply.to_string(),
    }
}

fn columns([step, line, instruction, operands, cost, effect]: [&str; 6]) -> String {
    format!("{step:>6}  {line:>4}  {instruction:<16}  {operands:<20}  {cost:>5}  {effect}")
}
