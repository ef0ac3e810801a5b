//! All that a result file holds.

use super::row::Row;
use super::unfinished::Unfinished;

/// The runs of one or more sweeps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Records {
    /// Those that finished, or that failed a check before they were stopped.
    pub rows: Vec<Row>,
    /// The others.
    pub unfinished: Vec<Unfinished>,
}

impl Records {
    /// Adds those of another file.
    pub fn extend(&mut self, more: Self) {
        self.rows.extend(more.rows);
        self.unfinished.extend(more.unfinished);
    }
}

impl From<Vec<Row>> for Records {
    fn from(rows: Vec<Row>) -> Self {
        Self { rows, unfinished: Vec::new() }
    }
}
