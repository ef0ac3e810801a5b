//! The record of a run that gave no counts.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use simcheck_base::{Diagnostic, Limit};

use super::job::Job;
use super::setup::Setup;
use super::shard::Part;
use crate::counts::Cause;
use crate::worded::worded;

/// A run that did not finish, and was within its bounds until then.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unfinished {
    /// The experiment.
    pub setup: Arc<Setup>,
    /// Which of its runs.
    pub job: Job,
    /// What stopped it.
    pub stop: Stop,
    /// Its input, as [`Counts::input`](crate::Counts::input) has that of a finished run.
    pub input: String,
    pub(crate) part: Option<Part>,
}

worded! {
    /// What stopped a run.
    Reason {
        /// The step limit.
        Steps = "steps",
        /// The time limit.
        Time = "time",
        /// The memory limit.
        Memory = "memory",
        /// An interrupt.
        Interrupt = "interrupt",
        /// The proof that it never ends.
        Endless = "endless",
        /// A choice between two rules.
        Nondeterministic = "nondeterministic",
        /// The search had no input for it.
        NoHaltingInput = "no_halting_input",
        /// Its generator divides by zero.
        DivisionByZero = "division_by_zero",
        /// Its generator asks for too large a number.
        NumberTooLarge = "number_too_large",
        /// The source could not be compiled for its input.
        NotCompiled = "not_compiled",
        /// A Python function raised an exception.
        Raised = "raised",
    }
}

worded! {
    /// The part of a run that was stopped.
    Side {
        /// The making of its input.
        Input = "input",
        /// The program.
        Ram = "ram",
        /// A machine.
        Tm = "tm",
    }
}

/// A [`Cause`] as a result file keeps it, such as `time tm 48000000`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// What stopped the run.
    pub reason: Reason,
    /// Which part of it.
    pub side: Side,
    /// After how many steps or instructions of that side.
    pub steps: Option<u64>,
}

impl From<&Cause> for Stop {
    fn from(cause: &Cause) -> Self {
        let by_limit = |limit: Limit| match limit {
            Limit::Steps => Reason::Steps,
            Limit::Time => Reason::Time,
            Limit::Memory => Reason::Memory,
            _ => Reason::Interrupt,
        };
        let (reason, side, steps) = match *cause {
            Cause::Program(limit, steps) => (by_limit(limit), Side::Ram, Some(steps)),
            Cause::Machine(limit, steps) => (by_limit(limit), Side::Tm, Some(steps)),
            Cause::Endless(_, steps) => (Reason::Endless, Side::Tm, Some(steps)),
            Cause::Nondeterministic(_) => (Reason::Nondeterministic, Side::Tm, None),
            Cause::InputTooLong => (Reason::Memory, Side::Input, None),
            Cause::NoHaltingInput => (Reason::NoHaltingInput, Side::Input, None),
            Cause::DivisionByZero => (Reason::DivisionByZero, Side::Input, None),
            Cause::NumberTooLarge => (Reason::NumberTooLarge, Side::Input, None),
            Cause::Raised(_) => (Reason::Raised, Side::Ram, None),
            Cause::NotCompiled(_) => (Reason::NotCompiled, Side::Input, None),
        };
        Self { reason, side, steps }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.reason, self.side)?;
        self.steps.map_or(Ok(()), |steps| write!(f, " {steps}"))
    }
}

impl FromStr for Stop {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let expected = || Diagnostic::new("expected a cause such as `time tm 48000000`");
        let words: Vec<&str> = text.split_whitespace().collect();
        let (reason, side, steps) = match words[..] {
            [reason, side] => (reason, side, None),
            [reason, side, steps] => (reason, side, Some(steps.parse().map_err(|_| expected())?)),
            _ => return Err(expected()),
        };
        Ok(Self { reason: reason.parse()?, side: side.parse()?, steps })
    }
}
