//! Notices where a run takes a turn that another simulator would not.

use simcheck_base::Diagnostic;

use super::emustudio::EmuStudio;
use super::program::{Instruction, Operand, Statement};
use super::registers::Registers;
use super::{Cause, Effect, Program, Rounding};
use crate::program::BinaryOp;

/// Watches a run, and keeps the first difference of each kind.
pub(super) struct Differences {
    /// Whoever chose to round down needs no word on rounding.
    watches_rounding: bool,
    /// For a program of that simulator, as long as its run would be the same.
    emustudio: Option<EmuStudio>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Differences {
    pub(super) fn new(program: &Program, rounding: Rounding) -> Self {
        Self {
            watches_rounding: rounding == Rounding::TowardZero,
            emustudio: program.is_for_emustudio.then(EmuStudio::default),
            warnings: Vec::new(),
        }
    }

    /// Sees what `statement` is about to do to `registers`, or why it cannot.
    #[inline]
    pub(super) fn see(
        &mut self,
        statement: &Statement,
        outcome: Result<&Effect, Cause>,
        registers: &Registers,
    ) {
        let Statement { instruction, line } = statement;
        if let Instruction::Compute(BinaryOp::Div, divisor) = instruction
            && self.watches_rounding
            && outcome.is_ok_and(|effect| rounds_up(divisor, effect, registers))
        {
            self.watches_rounding = false;
            let message = format!("line {line} rounds a negative quotient toward zero");
            let help = "some simulators round down, so that -7 / 2 is -4; --floor does that";
            self.warnings.push(Diagnostic::new(message).with_help(help));
        }
        if let Some(emustudio) = &mut self.emustudio
            && let Some(warning) = emustudio.follow(statement, outcome, registers)
        {
            self.emustudio = None;
            self.warnings.push(warning);
        }
    }
}

/// Whether a division toward zero with this `effect` has a negative quotient and a remainder.
fn rounds_up(divisor: &Operand, effect: &Effect, registers: &Registers) -> bool {
    let Effect::Stored(_, quotient) = effect else { return false };
    let dividend = registers.accumulator();
    let divisor = match divisor {
        Operand::Constant(number) => number,
        Operand::Register(place) => registers.get(registers.meant_by(place)),
    };
    dividend.is_negative() != divisor.is_negative() && quotient.times(divisor) != *dividend
}
