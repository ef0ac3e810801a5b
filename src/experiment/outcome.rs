//! What comes of an experiment: rows, runs that were cut short, or a refusal to start.

use simcheck_base::Diagnostic;

use crate::compile::CompileError;
use crate::counts::Cause;
use crate::record::{Job, Records, Row, Unfinished};
use crate::simulation::Detail;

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

/// The runs of an experiment, in order of size and trial.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sweep {
    /// The finished runs, and those that were stopped after they had broken a bound.
    pub rows: Vec<Row>,
    /// The others, short of any that an interrupt kept from starting.
    pub stopped: Vec<(Job, Cause)>,
    /// The same runs as a result file records them, without those that an interrupt stopped.
    pub unfinished: Vec<Unfinished>,
    /// Examples of inputs that were left out because the machine did not halt on them, or met a
    /// choice: the input, and what became of its run.
    pub left_out: Vec<(String, Cause)>,
    /// For the one run of a program on given inputs, if its machine was started.
    pub detail: Option<Detail>,
}

impl Sweep {
    /// What a result file keeps of it.
    pub fn records(&self) -> Records {
        Records { rows: self.rows.clone(), unfinished: self.unfinished.clone() }
    }
}
