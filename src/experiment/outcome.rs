//! What comes of an experiment: rows, runs that were cut short, or a refusal to start.

use simcheck_base::{Diagnostic, Limit};

use crate::{CompileError, Row};

/// Why an experiment cannot start.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// A generator or an input is wrong. The diagnostic points into the text.
    #[error("in `{0}`: {1}")]
    Text(String, Diagnostic),
    /// The options do not suit the document.
    #[error(transparent)]
    Options(#[from] Diagnostic),
    /// The document cannot be compiled.
    #[error(transparent)]
    Compile(#[from] CompileError),
}

/// One run of a sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Job {
    /// The size: the generator's n, the length of a given input, or the steps of a sampled run.
    pub n: u64,
    /// Which of that size's inputs, from 1.
    pub trial: u32,
}

/// Why a run gave no row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The input would not fit in memory.
    InputTooLong,
    /// A limit stopped the program after this many instructions.
    Program(Limit, u64),
    /// A limit stopped the machine after this many steps.
    Machine(Limit, u64),
    /// The machine reached two rules that both apply, which are described.
    Nondeterministic([String; 2]),
    /// A generator divides by zero at this size.
    DivisionByZero,
    /// A generator asks for a number of over 2²⁰ bits, or for random ones of over 63.
    NumberTooLarge,
}

impl Cause {
    /// The limit that was reached, if any.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::InputTooLong => Some(Limit::Memory),
            Self::Program(limit, _) | Self::Machine(limit, _) => Some(*limit),
            Self::Nondeterministic(_) | Self::DivisionByZero | Self::NumberTooLarge => None,
        }
    }
}

/// The runs of an experiment, in order of size and trial.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sweep {
    /// The finished runs.
    pub rows: Vec<Row>,
    /// The others, short of any that an interrupt kept from starting.
    pub stopped: Vec<(Job, Cause)>,
}
