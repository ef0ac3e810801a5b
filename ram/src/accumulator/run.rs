//! What a run of an accumulator RAM, and each step of it, reports.

use std::fmt;

use simcheck_base::{Diagnostic, Limit};

use super::Integer;
use crate::value::Natural;

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// It reached `HALT`, or the end of the program.
    Halted,
    /// An instruction could not be performed.
    Fault(Fault),
    /// It could have gone on.
    Limit(Limit),
}

/// An instruction that could not be performed. It counts neither as a step nor in the cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fault {
    /// Its line in the source, counted from 1.
    pub line: u32,
    /// What stood in the way.
    pub cause: Cause,
}

/// The cause of a [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// `READ` after the last number of the input.
    ExhaustedInput,
    /// `DIV` by zero.
    DivisionByZero,
    /// `*i` where register i is negative.
    NegativeAddress,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.cause {
            Cause::ExhaustedInput => "reads past the end of the input",
            Cause::DivisionByZero => "divides by zero",
            Cause::NegativeAddress => "uses a negative number as an address",
        };
        write!(f, "line {} {cause}", self.line)
    }
}

/// What an instruction did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    /// It put this value in this register.
    Stored(Natural, Integer),
    /// It added this value to the output.
    Wrote(Integer),
    /// It is a jump, which was taken or not.
    Jumped(bool),
    /// It is `NOP`.
    Nothing,
    /// It is `HALT`.
    Halted,
}

/// A few words for a trace. A number of more than 256 bits is given by its length.
impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let brief = |number: &Natural| match number.bit_len() {
            ..=256 => number.to_string(),
            bits => format!("({bits} bits)"),
        };
        let signed = |value: &Integer| {
            format!("{}{}", if value.is_negative() { "-" } else { "" }, brief(value.magnitude()))
        };
        match self {
            Self::Stored(register, value) => write!(f, "r{} = {}", brief(register), signed(value)),
            Self::Wrote(value) => write!(f, "writes {}", signed(value)),
            Self::Jumped(true) => f.write_str("jumps"),
            Self::Jumped(false) | Self::Nothing => f.write_str("goes on"),
            Self::Halted => f.write_str("halts"),
        }
    }
}

/// One executed instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Its line in the source, counted from 1.
    pub line: u32,
    /// The instruction in the book's spelling, such as `MULT *2`.
    pub instruction: String,
    /// Its logarithmic cost.
    pub log_cost: u64,
    /// What it did.
    pub effect: Effect,
}

/// A run that has stopped.
#[derive(Clone, Debug)]
pub struct Run {
    pub(super) status: Status,
    pub(super) line: Option<u32>,
    pub(super) output: Vec<Integer>,
    pub(super) steps: u64,
    pub(super) log_cost: u128,
    pub(super) warnings: Vec<Diagnostic>,
}

/// Runs of differently written programs can be equal, so lines and warnings are left out.
impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        (self.status, &self.output, self.steps, self.log_cost)
            == (other.status, &other.output, other.steps, other.log_cost)
    }
}

impl Eq for Run {}

impl Run {
    /// Why it stopped.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The line of the instruction at which a fault or a limit stopped it.
    pub fn line(&self) -> Option<u32> {
        self.line
    }

    /// What it wrote until then.
    pub fn output(&self) -> &[Integer] {
        &self.output
    }

    /// The number of instructions performed, jumps and `HALT` included.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The logarithmic cost of those instructions.
    pub fn log_cost(&self) -> u128 {
        self.log_cost
    }

    /// Where another simulator would have computed something else.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}
