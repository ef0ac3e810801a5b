//! The layer that tries every branch of a machine.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_tm::{Engine, Machine, Status, Word};

use super::clock::Clock;
use crate::compile::{Census, DeterministicMachine, Task, tape_names};
use crate::counts::{Cause, MachineRunner};
use crate::view::error::{ViewError, agree};
use crate::view::layer::{Doing, with};
use crate::view::trace::{MachineTrace, ending, has_stopped};

pub(super) struct Search<'t> {
    table: &'t DeterministicMachine,
    pub(super) trace: MachineTrace<'t>,
}

impl<'t> Search<'t> {
    pub(super) fn record(
        table: &'t DeterministicMachine,
        word: &Word,
        steps: RangeInclusive<u64>,
        clock: &Clock,
    ) -> Result<Self, ViewError> {
        let is_marked = |state| table.source_state(state).is_some();
        let trace = MachineTrace::record(table.machine(), word, steps, is_marked, &clock.left())?;
        Ok(Self { table, trace })
    }

    /// Compares it with its `source`, of whose branches `above` is the trace. If the search ends
    /// within the recording, gives the source's answer in words.
    pub(super) fn check(
        &self,
        source: &Machine,
        word: &Word,
        above: &MachineTrace,
        clock: &Clock,
    ) -> Result<Option<String>, ViewError> {
        let Self { table, trace } = self;
        trace.marks.check(|source_step, step| {
            let shown = trace.state_at(step).and_then(|state| table.source_state(state));
            shown == above.state_at(source_step)
        })?;
        if trace.ending.is_none() {
            return Ok(None);
        }
        let expected = MachineRunner::new(source, Engine::Fast).run(word, &clock.left());
        if let Some(limit) = expected.stopped.as_ref().and_then(Cause::limit) {
            return Err(ViewError::Limit(limit));
        }
        let expected = expected.run;
        let census = Census::take(source, word, expected.steps(), &clock.left());
        let found = table.run(word, None, Engine::Fast, &clock.left());
        has_stopped(found.run.status())?;
        agree(table.disagreement(source, &expected, &census.map_err(ViewError::Limit)?, &found))?;
        let has_no_one_run = source.has_choices() && expected.status() == Status::Rejected;
        Ok(Some(if has_no_one_run {
            "rejected on every branch".to_owned()
        } else {
            ending(&expected)
        }))
    }

    pub(super) fn to_json(&self) -> Value {
        let describe = |state| {
            let (task, words) = self.table.purpose(state);
            let activity = match task {
                Task::Load => "input",
                Task::Reset => "resetting tapes",
                Task::Replay => "replaying",
                Task::Address => "addresses",
                Task::Output => "output",
            };
            (Doing { words: words.to_owned(), activity }, Value::Null)
        };
        let more = json!({
            "title": "Deterministic machine",
            "roles": tape_names(self.table.machine().tape_count()),
            "legend": self.table.legend().trim_end().replace('\n', " "),
            "marks": self.trace.marks.to_json(),
        });
        with(self.trace.to_json(describe), more)
    }
}
