//! Experiments: run a source and its compiled counterpart on growing inputs, and keep the counts.

mod arguments;
mod generator;
mod given;
mod guess;
mod machine;
mod options;
mod outcome;
mod plan;
mod program;
mod program_inputs;
mod runs;
mod schedule;
mod stream;
mod subject;

pub(crate) use guess::python::{is_tied_to_a_list, searches};
pub use options::{InputFolder, Options};
pub use outcome::{ExperimentError, Sweep};
pub use runs::Experiment;
