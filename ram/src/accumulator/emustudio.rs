//! Follows a run as emuStudio would make it, until the two differ.
//!
//! There a register is empty until it is set, and an instruction that needs an empty one does
//! nothing. Numbers have 32 bits, and `READ` goes on past the end of the input.

use rustc_hash::FxHashSet;
use simcheck_base::Diagnostic;

use super::program::{Instruction, Operand, Statement};
use super::registers::Registers;
use super::{Cause, Effect, Integer};
use crate::program::Destination;

/// This memory does not count against a run's limit. Beyond it, every register passes for set.
const MOST_ZEROED: usize = 1 << 16;

#[derive(Default)]
pub(super) struct EmuStudio {
    /// The registers that were set to 0, and so look like those that never were set.
    zeroed: FxHashSet<u64>,
}

impl EmuStudio {
    /// A warning if emuStudio would not give `statement` this outcome.
    pub(super) fn follow(
        &mut self,
        statement: &Statement,
        outcome: Result<&Effect, Cause>,
        registers: &Registers,
    ) -> Option<Diagnostic> {
        let Statement { instruction, line } = statement;
        let warning = |difference: &str, help: &str| {
            Some(
                Diagnostic::new(format!("emuStudio differs at line {line}: {difference}"))
                    .with_help(help),
            )
        };
        match (outcome, self.first_empty(instruction, registers)) {
            (Err(Cause::ExhaustedInput), _) => warning(
                "it reads an empty cell after the input, which a jump takes for 0",
                "end the input with a 0",
            ),
            // Skipping an instruction that changes nothing makes no difference.
            (Ok(Effect::Stored(register, value)), Some(_)) if registers.get(register) == value => {
                None
            }
            (_, Some(register)) => warning(
                &format!("it skips `{instruction}`, since register {register} was never set"),
                "here such a register holds 0; set it first, and both agree",
            ),
            (Ok(Effect::Stored(_, value)), None) if !fits_32_bits(value) => {
                warning("its numbers have only 32 bits", "here numbers have any size")
            }
            (Ok(Effect::Stored(register, value)), None) => {
                if value.is_zero() && self.zeroed.len() < MOST_ZEROED {
                    self.zeroed.extend(register.to_u64());
                }
                None
            }
            _ => None,
        }
    }

    /// The first register that `instruction` needs and that was never set.
    fn first_empty(&self, instruction: &Instruction, registers: &Registers) -> Option<u64> {
        let accumulator = 0.into();
        let (place, source) = match instruction {
            Instruction::Load(Operand::Register(place))
            | Instruction::Compute(_, Operand::Register(place))
            | Instruction::Write(Operand::Register(place)) => {
                (place, Some(registers.meant_by(place)))
            }
            Instruction::Store(place) => (place, Some(&accumulator)),
            Instruction::Read(place) => (place, None),
            _ => return None,
        };
        let pointer = matches!(place, Destination::Indirect(_)).then(|| place.number());
        let zeros = pointer.into_iter().chain(source).filter(|r| registers.get(r).is_zero());
        zeros
            .filter_map(|register| register.to_u64())
            .find(|register| self.zeroed.len() < MOST_ZEROED && !self.zeroed.contains(register))
    }
}

fn fits_32_bits(value: &Integer) -> bool {
    let most = (1 << 31) - u64::from(!value.is_negative());
    value.magnitude().to_u64().is_some_and(|magnitude| magnitude <= most)
}
