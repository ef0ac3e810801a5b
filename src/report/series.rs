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
    /// Whether the user chose that name.
    is_labelled: bool,
}

pub(super) fn title_or_name(setup: &Setup) -> &str {
    if setup.title.trim().is_empty() { &setup.name } else { &setup.title }
}

impl Series {
    pub(super) fn new(records: Records, merged: bool, label: String) -> Self {
        let verdict = Verdict::with_unfinished(&records.rows, records.unfinished.len());
        Self { records, verdict, merged, label, is_labelled: false }
    }

    pub(super) fn relabel(&mut self, label: &str) {
        label.clone_into(&mut self.label);
        self.is_labelled = true;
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

    /// Its name in a legend, if the user chose one.
    pub(super) fn chosen_label(&self) -> Option<&str> {
        self.is_labelled.then_some(&self.label)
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
        Label::text(title_or_name(self.setup()))
    }
}
