//! What comes of an experiment: rows, runs that were cut short, or a refusal to start.

use simcheck_base::{Diagnostic, Limit};

use crate::compile::CompileError;
use crate::record::{Job, Row};

/// Why an experiment cannot start.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// A generator or an input is wrong. The diagnostic points into the text.
    #[error("in `{0}`: {1}")]
    Text(String, Diagnostic),
    /// A file in a folder of inputs is wrong.
    #[error("in `{file}`: {error}")]
    File {
        /// Its name.
        file: String,
        /// The input in it that `error` points into.
        text: String,
        /// The mistake.
        error: Diagnostic,
    },
    /// The options do not suit the document.
    #[error(transparent)]
    Options(#[from] Diagnostic),
    /// The document cannot be compiled.
    #[error(transparent)]
    Compile(#[from] CompileError),
}

impl ExperimentError {
    /// This error, about the text of the file `name`.
    pub(super) fn in_file(self, name: &str) -> Self {
        let file = name.to_owned();
        match self {
            Self::Text(text, error) => Self::File { file, text, error },
            Self::Options(error) => Self::File { file, text: String::new(), error },
            other => other,
        }
    }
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
    /// The machine provably never stops: what it does for ever, and the steps that it was run for.
    Endless(String, u64),
    /// The search found no input of this size on which the machine halts.
    NoHaltingInput,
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
            Self::Nondeterministic(_)
            | Self::Endless(..)
            | Self::NoHaltingInput
            | Self::DivisionByZero
            | Self::NumberTooLarge => None,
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
    /// Examples of inputs that were left out because the machine did not halt on them: the input,
    /// and what became of its run.
    pub left_out: Vec<(String, Cause)>,
}
