//! Accumulator RAM programs.

use std::fmt;
use std::str::FromStr;

use simcheck_base::{Diagnostic, Notes};

use super::integer::Integer;
use crate::program::{BinaryOp, Destination};

/// A program for the accumulator RAM.
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) statements: Vec<Statement>,
    pub(super) jumps_from: Option<JumpsFrom>,
    /// Whether it has an `<input>` line, which only that simulator reads.
    pub(super) is_for_emustudio: bool,
    pub(super) notes: Notes,
    pub(super) warnings: Vec<Diagnostic>,
}

/// The number of the first instruction, for a jump such as `JUMP 3` where lines have no numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JumpsFrom {
    /// `JUMP 0` goes to the first instruction.
    Zero,
    /// `JUMP 1` does.
    One,
}

impl FromStr for JumpsFrom {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        match text {
            "0" => Ok(Self::Zero),
            "1" => Ok(Self::One),
            _ => Err(Diagnostic::new("expected 0 or 1, the number of the first instruction")),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Statement {
    pub(super) instruction: Instruction,
    pub(super) line: u32,
}

#[derive(Clone, Debug)]
pub(super) enum Instruction {
    Load(Operand),
    Store(Destination),
    /// One of the four arithmetic operations, on signed numbers.
    Compute(BinaryOp, Operand),
    Read(Destination),
    Write(Operand),
    Jump(Condition, Target),
    Nothing,
    Halt,
}

#[derive(Clone, Debug)]
pub(super) enum Operand {
    Constant(Integer),
    Register(Destination),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    Always,
    Positive,
    Zero,
}

#[derive(Clone, Debug)]
pub(super) struct Target {
    pub(super) label: String,
    /// The statement that it stands for; their number for the end of the program.
    pub(super) index: usize,
}

impl Program {
    /// The most instructions in a program. It keeps a translation within the limit for SRRAMs.
    pub const MAX_INSTRUCTIONS: usize = 100_000;

    /// How its jumps count instructions, if any of them does.
    pub fn jumps_from(&self) -> Option<JumpsFrom> {
        self.jumps_from
    }

    /// The title, generators and input that its file gave.
    pub fn notes(&self) -> &Notes {
        &self.notes
    }

    /// What looked like a slip in its source, or could be read in two ways.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Load(operand) => write!(f, "LOAD {operand}"),
            Self::Store(place) => write!(f, "STORE {}", Operand::Register(place.clone())),
            Self::Compute(BinaryOp::Mul, operand) => write!(f, "MULT {operand}"),
            Self::Compute(op, operand) => write!(f, "{} {operand}", op.mnemonic().to_uppercase()),
            Self::Read(place) => write!(f, "READ {}", Operand::Register(place.clone())),
            Self::Write(operand) => write!(f, "WRITE {operand}"),
            Self::Jump(Condition::Always, target) => write!(f, "JUMP {}", target.label),
            Self::Jump(Condition::Positive, target) => write!(f, "JGTZ {}", target.label),
            Self::Jump(Condition::Zero, target) => write!(f, "JZERO {}", target.label),
            Self::Nothing => f.write_str("NOP"),
            Self::Halt => f.write_str("HALT"),
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(number) => write!(f, "={number}"),
            Self::Register(Destination::Direct(register)) => write!(f, "{register}"),
            Self::Register(Destination::Indirect(register)) => write!(f, "*{register}"),
        }
    }
}
