//! The steps of an SRRAM program.

use std::ops::RangeInclusive;

use simcheck::Limits;
use simcheck::ram::{Destination, Effect, Execution, Position, Primitive, Program, Source, Step};

use crate::cli::console::{Console, DIM};
use crate::cli::text;

pub(super) const BITS_SHOWN: u64 = 64;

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
    let width = instruction_width(program);
    let columns = |[step, line, instruction, operands, cost, effect]: [&str; 6]| {
        format!("{step:>6}  {line:>4}  {instruction:<width$}  {operands:<20}  {cost:>5}  {effect}")
    };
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
            &instruction(program, step.position),
            &operands.join(", "),
            &step.bit_cost.to_string(),
            &effect(program, &step),
        ]));
    }
    console.line("");
}

/// The width of the column of instructions, which names make longer.
fn instruction_width(program: &Program) -> usize {
    /// A power can make millions of instructions.
    const LOOKED_AT: usize = 10_000;
    let positions = program.sequence().iter().take(LOOKED_AT).map(|(position, _)| position);
    let widths = positions.map(|position| instruction(program, position).chars().count());
    widths.max().unwrap_or(0).clamp(16, 40)
}

/// The basic instruction at `position`, with the names of its registers; empty for a jump or `!`.
pub(super) fn instruction(program: &Program, position: Position) -> String {
    let (sign, basic) = match &program.sequence().instructions()[position.index()] {
        Primitive::Plain(basic) => ("", basic),
        Primitive::Positive(basic) => ("+", basic),
        Primitive::Negative(basic) => ("-", basic),
        Primitive::Jump(_) | Primitive::Halt => return String::new(),
    };
    let sources = basic.sources().map(|source| match source {
        Source::Immediate(number) => format!("#{}", text::register(number)),
        Source::Direct(register) => text::named_register(program, register),
        Source::Indirect(pointer) => format!("@{}", text::named_register(program, pointer)),
    });
    let destination = basic.destination().map(|destination| match destination {
        Destination::Direct(register) => text::named_register(program, register),
        Destination::Indirect(pointer) => format!("@{}", text::named_register(program, pointer)),
    });
    let operands = Vec::from_iter(sources.chain(destination));
    format!("{sign}{}:{}", basic.mnemonic(), operands.join(":"))
}

pub(super) fn effect(program: &Program, step: &Step) -> String {
    match &step.effect {
        Effect::Wrote(register, value) => {
            let value = text::value(value, BITS_SHOWN);
            match program.register_name(register) {
                Some(name) => format!("{name} = {value}"),
                None => format!("register {} = {value}", text::register(register)),
            }
        }
        Effect::Replied(reply) => reply.to_string(),
    }
}
