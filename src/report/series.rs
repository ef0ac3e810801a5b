//! One sweep, judged.

use crate::figure::Label;
use crate::record::{Records, Row, Setup, Unfinished};
use crate::simulation::{Description, Order};
use crate::verdict::Verdict;

/// The rows of one sweep, and the verdict on them.
#[derive(Clone, Debug)]
pub struct Series {
    /// There is a row, and they are in order of size and trial.
    records: Records,
    verdict: Verdict,
    merged: bool,
    /// Its name in a legend.
    label: String,
}

impl Series {
    pub(super) fn new(records: Records, merged: bool, label: String) -> Self {
        let verdict = Verdict::with_unfinished(&records.rows, records.unfinished.len());
        Self { records, verdict, merged, label }
    }

    /// The experiment.
    pub fn setup(&self) -> &Setup {
        &self.records.rows[0].setup
    }

    /// Its runs, in order of size and trial.
    pub fn rows(&self) -> &[Row] {
        &self.records.rows
    }

    /// Its runs that did not finish.
    pub fn unfinished(&self) -> &[Unfinished] {
        &self.records.unfinished
    }

    /// Both kinds of run.
    pub fn records(&self) -> &Records {
        &self.records
    }

    /// What they say about the theorem.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// Whether it was put together from all the shards of a sweep.
    pub fn is_merged(&self) -> bool {
        self.merged
    }

    pub(super) fn label(&self) -> &str {
        &self.label
    }

    pub(super) fn description(&self) -> &'static Description {
        self.setup().simulation.description()
    }

    pub(super) fn order(&self) -> Order {
        self.rows()[self.rows().len() - 1].order()
    }

    /// The dearest run of each size.
    pub(super) fn worst(&self) -> impl Iterator<Item = &Row> {
        self.rows().iter().filter(|row| row.is_worst_among(self.rows()))
    }

    pub(super) fn title(&self) -> Label {
        let Setup { title, name, .. } = self.setup();
        Label::text(if title.is_empty() { name } else { title })
    }
}
