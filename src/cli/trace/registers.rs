//! A program and its machine side by side: the register tape after each instruction.

use std::ops::RangeInclusive;

use simcheck::ram::{self, Inputs, Program};
use simcheck::tm::{self, Engine};
use simcheck::{CompiledMachine, Limit, Limits};

use super::program::{effect, instruction};
use crate::cli::console::{BOLD, Console, DIM};
use crate::cli::text;

const CELLS_SHOWN: usize = 400;
const REGISTERS_SHOWN: usize = 40;

/// Shows the instructions in `range`, counted from 1; 0 is the loading of the inputs.
pub(crate) fn show(
    console: &mut Console,
    program: &Program,
    compiled: &CompiledMachine,
    inputs: &Inputs,
    range: &RangeInclusive<u64>,
    limits: &Limits,
) {
    let watch = limits.watch();
    let (mut ram, mut tm) =
        (ram::Execution::on(program, inputs), compiled.start(inputs.words(), Engine::Plain));
    let mut heading = "the inputs are loaded".to_owned();
    for count in 0..=*range.end() {
        let before = tm.steps();
        if !finish_instruction(compiled, &mut tm, &limits.within(&watch)) || console.is_closed() {
            break;
        }
        if range.contains(&count) {
            let steps = text::counted(tm.steps() - before, "machine step");
            console.line(format_args!("{count:>4}  {}, in {steps}", console.paint(BOLD, &heading)));
            console.line(format_args!(
                "      {} {}",
                console.paint(DIM, "registers"),
                registers(ram.memory())
            ));
            console.line(format_args!(
                "      {} {}",
                console.paint(DIM, "tape     "),
                register_tape(&tm, compiled.machine().blank())
            ));
        }
        let Ok(step) = ram.step(&limits.within(&watch)) else { break };
        heading = format!("{} gives {}", instruction(program, &step), effect(&step));
    }
}

/// Runs the machine until it is between two instructions or stops. False if a limit comes first.
fn finish_instruction(
    compiled: &CompiledMachine,
    tm: &mut tm::Execution<'_>,
    limits: &Limits,
) -> bool {
    let mut one_more = limits.clone();
    while tm.steps() < limits.max_steps {
        one_more.max_steps = tm.steps() + 1;
        match tm.advance(&one_more) {
            tm::Status::Limit(Limit::Steps) if !compiled.is_between_instructions(tm.state()) => {}
            tm::Status::Limit(limit) => return limit == Limit::Steps,
            _ => return true,
        }
    }
    false
}

fn registers(memory: &ram::Memory) -> String {
    let mut shown: Vec<String> = text::registers(memory, 64).take(REGISTERS_SHOWN + 1).collect();
    if let Some(beyond) = shown.get_mut(REGISTERS_SHOWN) {
        "...".clone_into(beyond);
    }
    shown.join(" ")
}

/// The entries with the two blanks before each, as the paper writes them.
fn register_tape(tm: &tm::Execution<'_>, blank: char) -> String {
    let tape = CompiledMachine::REGISTER_TAPE;
    let cells: String = (tm.head(tape) - 2..=*tm.visited(tape).end())
        .map(|cell| tm.symbol_at(tape, cell))
        .collect();
    let entries = cells.trim_end_matches(blank);
    text::shortened(entries.chars(), entries.len(), CELLS_SHOWN)
}
