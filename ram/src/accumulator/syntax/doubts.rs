//! Warns of operands that make more sense as constants than as registers.
//!
//! Here `5` is a register and `*1` goes through a pointer. In some courses `5` is the number and
//! `*1` is register 1. Their programs are valid here too, but compute something else.

use rustc_hash::FxHashSet;
use simcheck_base::{Diagnostic, Warnings};

use crate::accumulator::program::{Instruction, Operand, Statement};
use crate::program::Destination;

const OTHER_DIALECT: &str =
    "in some courses `5` is a constant and `*1` a register; here those are written `=5` and `1`";

/// `operands` has the text of each statement's last word.
pub(super) fn warn(
    source: &str,
    statements: &[Statement],
    operands: &[&str],
    warnings: &mut Warnings,
) {
    let instructions = || statements.iter().map(|statement| &statement.instruction);
    let places = || instructions().filter_map(written);
    let direct = places().filter(|place| matches!(place, Destination::Direct(_)));
    let mut accounted_for = FxHashSet::from_iter(direct.map(Destination::number));
    let writes_through_pointer = places().any(|place| matches!(place, Destination::Indirect(_)));
    let marks_constants = instructions().any(|i| matches!(read(i), Some(Operand::Constant(_))));
    let reads = || {
        instructions().zip(operands).filter_map(|(instruction, &text)| match read(instruction)? {
            Operand::Register(place) => Some((place, text)),
            Operand::Constant(_) => None,
        })
    };
    if marks_constants && writes_through_pointer {
        return;
    }
    let mut has_warned = false;
    for (place, text) in reads() {
        if let Destination::Direct(register) = place
            && register.to_u64() != Some(0)
            && accounted_for.insert(register)
        {
            let help = match marks_constants {
                true => format!("the constant is `={text}`"),
                false => OTHER_DIALECT.to_owned(),
            };
            let message = format!("this reads register {text}, which no `STORE` or `READ` names");
            warnings.push(|| Diagnostic::about(source, text, message).with_help(help));
            has_warned = true;
        }
    }
    let through_pointer = reads().find(|(place, _)| matches!(place, Destination::Indirect(_)));
    if let Some((_, text)) = through_pointer
        && !(has_warned || marks_constants || writes_through_pointer)
    {
        let message = "this reads through a pointer, though the program never stores through one";
        warnings.push(|| Diagnostic::about(source, text, message).with_help(OTHER_DIALECT));
    }
}

fn written(instruction: &Instruction) -> Option<&Destination> {
    match instruction {
        Instruction::Store(place) | Instruction::Read(place) => Some(place),
        _ => None,
    }
}

fn read(instruction: &Instruction) -> Option<&Operand> {
    match instruction {
        Instruction::Load(operand)
        | Instruction::Compute(_, operand)
        | Instruction::Write(operand) => Some(operand),
        _ => None,
    }
}
