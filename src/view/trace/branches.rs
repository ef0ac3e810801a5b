//! Records the branches of a nondeterministic machine, in the order in which a search replays them.
//!
//! The page takes them as one long run, with a further step back to the start after each branch.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_base::Limits;
use simcheck_tm::{Edge, Machine, Rule, Word};

use super::machine::{MachineTrace, RuleId};
use super::table::column;
use crate::compile::Walk;
use crate::view::error::ViewError;

pub(in crate::view) struct Branches<'m> {
    pub(in crate::view) trace: MachineTrace<'m>,
    /// How many rounds precede the first that was recorded.
    rounds_before: u64,
    /// The length of the address in each recorded round.
    levels: Vec<u64>,
    /// For each, whether its branch has come to an end.
    ends: Vec<bool>,
    /// On one-way tapes, the first cell of each.
    edges: Option<Vec<i64>>,
}

impl<'m> Branches<'m> {
    /// Records the whole rounds that have the `wanted` steps, of which the last is not begun yet.
    pub(in crate::view) fn record(
        machine: &'m Machine,
        word: &Word,
        wanted: RangeInclusive<u64>,
        limits: &Limits,
    ) -> Result<Self, ViewError> {
        let watch = limits.watch();
        let mut walk = Walk::new(machine, word);
        let mut level = 0;
        let mut rounds_before = 0;
        let mut first = 0;
        let mut levels = Vec::new();
        let mut ends = Vec::new();
        let mut path: Vec<RuleId> = Vec::new();
        loop {
            if walk.depth() == level || walk.has_stopped() {
                watch.check().map_err(ViewError::Limit)?;
                if path.is_empty() && first + walk.depth() < *wanted.start() {
                    first += walk.depth() + 1;
                    rounds_before += 1;
                } else {
                    levels.push(level);
                    ends.push(walk.has_stopped());
                    path.extend(walk.rules().map(|rule| (rule.state(), place_of(machine, rule))));
                    if first + path.len() as u64 + 1 >= *wanted.end() {
                        break;
                    }
                    path.push((walk.state(), None));
                }
            }
            if !walk.advance(level) {
                level += 1;
            }
        }
        let trace = MachineTrace::along(machine, word, first, &path, walk.state())?;
        let edges = (machine.edge() != Edge::Open)
            .then(|| machine.tapes().map(|tape| word.first(tape)).collect());
        Ok(Self { trace, rounds_before, levels, ends, edges })
    }

    /// What the page needs beside the trace.
    pub(in crate::view) fn to_json(&self) -> Value {
        json!({
            "rounds": {
                "before": self.rounds_before,
                "levels": column(&self.levels),
                "ends": column(self.ends.iter().map(|&ends| u8::from(ends))),
            },
            "edges": self.edges,
        })
    }
}

/// The place of `rule` among those of its state.
fn place_of(machine: &Machine, rule: &Rule) -> Option<usize> {
    machine.rules_of(rule.state()).iter().position(|other| std::ptr::eq(other, rule))
}
