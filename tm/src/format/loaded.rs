//! What a reader gives.

use simcheck_base::{Diagnostic, Warnings};

use crate::machine::Machine;

/// What a one-tape rule takes in a machine, for readers that make many from one line.
pub(super) const RULE_BYTES: usize = 128;

/// A machine, and what looked doubtful in its file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The machine.
    pub machine: Machine,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// The lines, counted from 1, that made no sense and were left out as the format's own tool
    /// leaves them out.
    pub skipped_lines: Vec<usize>,
    /// Why the skipped lines suggest that the text is in another format, if they do. Whoever only
    /// guessed the format should give this as an error, and not use the machine.
    pub misfit: Option<Diagnostic>,
}

impl Loaded {
    pub(super) fn new(machine: Machine, warnings: Warnings) -> Self {
        Self { machine, warnings: warnings.finish(), skipped_lines: Vec::new(), misfit: None }
    }
}
