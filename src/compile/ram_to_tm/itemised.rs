//! The itemised bound: the gadgets' bounds, added up along the program's own run.
//!
//! Take `add:1:2:0` with a register tape of L = 40 cells and words of up to w = 9 bits. Two fetches
//! and a store take at most 10L + 17w + 34 = 587 steps, and adding 7-bit operands 2·7 + 3 more. The
//! closed form has to assume the longest tape that the time allows, and the dearest instruction.

use simcheck_base::{Limit, Limits};
use simcheck_ram::{
    BinaryOp, Bits, Execution, Inputs, Instruction, Memory, Program, Source, Status,
};

use super::gadgets::Steps;
use super::gadgets::arithmetic::{division_steps, multiplication_steps};
use super::gadgets::registers::SEPARATORS;
use super::instruction::InstructionSteps;
use super::machine::CompiledMachine;

/// Instructions between two looks at the clock.
const POLL: u64 = 1 << 10;

/// The most steps that a compiled machine takes in one run.
#[derive(Clone, Debug)]
pub(crate) struct Itemised {
    pub(crate) steps: u128,
    /// Those of them that count as arithmetic.
    pub(crate) arithmetic: u128,
    /// By position: how often each instruction ran, and its bit-oriented cost in all.
    pub(super) performed: Vec<(u64, u128)>,
}

impl CompiledMachine {
    /// Runs `program`, which this machine was compiled from, one instruction at a time.
    pub(crate) fn itemise(
        &self,
        program: &Program,
        inputs: &Inputs,
        limits: &Limits,
    ) -> Result<Itemised, Limit> {
        let watch = limits.watch();
        let mut untimed = limits.clone();
        untimed.timeout = None;
        let mut execution = Execution::on(program, inputs);
        let mut sum = Itemised {
            steps: self.ledger.load.at(0, inputs.length().into()),
            arithmetic: 0,
            performed: vec![(0, 0); program.sequence().instructions().len()],
        };
        loop {
            let tape = tape_length(execution.memory());
            let before = execution.costs();
            if before.uniform.is_multiple_of(POLL) {
                watch.check()?;
            }
            let step = match execution.step(&untimed) {
                Ok(step) => step,
                Err(Status::Limit(limit)) => return Err(limit),
                Err(_) => {
                    sum.steps += self.ledger.output.at(tape, 1);
                    return Ok(sum);
                }
            };
            let Some(instruction) =
                program.sequence().instructions()[step.position.index()].basic()
            else {
                continue;
            };
            let bound = self.ledger.steps_of(step.position);
            // Either cost is at least the length of every word that the instruction handles.
            let word = step.bit_cost.min(execution.costs().log - before.log);
            let arithmetic = arithmetic_steps(instruction, bound, &step.operands);
            sum.steps += bound.access.at(tape, word) + arithmetic;
            sum.arithmetic += arithmetic;
            let (runs, cost) = &mut sum.performed[step.position.index()];
            *runs += 1;
            *cost += step.bit_cost;
        }
    }
}

/// L.
fn tape_length(memory: &Memory) -> u128 {
    u128::from(memory.footprint()) + u128::from(SEPARATORS * memory.registers_in_use())
}

fn arithmetic_steps(instruction: &Instruction, bound: InstructionSteps, operands: &[Bits]) -> u128 {
    let sources = instruction.sources().zip(operands);
    let immediates = sources.filter(|(source, _)| matches!(source, Source::Immediate(_)));
    let writing: u128 = immediates.map(|(_, bits)| Steps::CONSTANT.at(0, bits.len().into())).sum();
    writing
        + match (instruction, operands) {
            (Instruction::Binary(BinaryOp::Mul, ..), [x, y]) => multiplication_steps(x, y),
            (Instruction::Binary(BinaryOp::Div, ..), [x, y]) => division_steps(x, y),
            _ => bound.operation.at(0, operands.iter().map(Bits::len).fold(1, u64::max).into()),
        }
}
