//! One line of a result file, whether its run finished or not.

use std::sync::Arc;

use super::job::Job;
use super::records::Records;
use super::row::Row;
use super::setup::Setup;
use super::shard::Part;
use super::unfinished::{Stop, Unfinished};
use crate::counts::Counts;

/// It has either `counts` or a `stop`.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) setup: Setup,
    pub(super) job: Job,
    pub(super) part: Option<Part>,
    pub(super) counts: Option<Counts>,
    pub(super) stop: Option<Stop>,
    pub(super) input: String,
    /// `None` while other runs of its size may still come.
    pub(super) is_worst: Option<bool>,
    pub(super) is_altered: bool,
}

impl Line {
    pub(super) fn of_row(row: &Row, is_worst: Option<bool>) -> Self {
        Self {
            setup: Setup::clone(&row.setup),
            job: row.job,
            part: row.part.clone(),
            counts: Some(row.counts.clone()),
            stop: None,
            input: row.counts.input.clone(),
            is_worst,
            is_altered: row.is_altered,
        }
    }

    pub(super) fn of_unfinished(run: &Unfinished) -> Self {
        Self {
            setup: Setup::clone(&run.setup),
            job: run.job,
            part: run.part.clone(),
            counts: None,
            stop: Some(run.stop.clone()),
            input: run.input.clone(),
            is_worst: None,
            is_altered: false,
        }
    }

    pub(super) fn add_to(self, records: &mut Records) {
        let Self { job, part, is_altered, input, .. } = self;
        let last = records.rows.last().map(|row| &row.setup).filter(|last| ***last == self.setup);
        let setup = last.cloned().unwrap_or_else(|| Arc::new(self.setup));
        if let Some(counts) = self.counts {
            let counts = Counts { input, ..counts }.with_overhead();
            records.rows.push(Row { setup, job, counts, part, is_altered });
        } else if let Some(stop) = self.stop {
            records.unfinished.push(Unfinished { setup, job, stop, input, part });
        }
    }
}
