//! The strongly connected component around a state: the states that it can reach and be reached
//! from, by steps of a given kind and within its group.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use super::usage::{Usage, Uses};
use crate::engine::fast::budget::{AnalysisBudget, Cycles, TooCostly};
use crate::engine::table::{Entry, Row, Table};
use crate::machine::StateId;

/// The most states in a loop.
pub const MAX_STATES: usize = 255;
/// The time that it takes to look at a state, and at one entry of its row.
const STATE_CYCLES: Cycles = 400;
const ENTRY_CYCLES: Cycles = 60;

/// The steps that a loop may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StepKind {
    /// Those that do no more than this.
    Within(Usage),
    /// Those that do no more than this, and stay in their state.
    Staying(Usage),
    /// Those that write nothing.
    ReadOnly,
}

impl StepKind {
    fn allows(&self, row: &Row, entry: &Entry<u8>) -> bool {
        Uses::of(row, entry).all(|(tape, uses)| match self {
            Self::Within(usage) | Self::Staying(usage) => usage.of_tape(tape).includes(uses),
            Self::ReadOnly => !uses.includes(Uses::WRITE),
        })
    }
}

/// A state that the search has reached.
struct Reached {
    state: StateId,
    /// The places, among those reached, of the states that lead straight to it.
    predecessors: Vec<usize>,
}

#[derive(Debug)]
pub struct Component {
    pub states: Vec<(StateId, Row)>,
    /// The place of each in `states`.
    places: FxHashMap<StateId, usize>,
    kind: StepKind,
}

impl Component {
    /// The component of `start`. It has no states if `start` is on no cycle.
    pub fn around(
        start: StateId,
        kind: StepKind,
        table: &mut Table<u8>,
        budget: &mut AnalysisBudget,
    ) -> Result<Self, TooCostly> {
        let reached = reach(start, kind, table, budget)?;
        let mut component = Self { states: Vec::new(), places: FxHashMap::default(), kind };
        // Of the states that `start` leads to, keep those that lead back.
        let mut pending = reached[0].predecessors.clone();
        while let Some(place) = pending.pop() {
            let Reached { state, predecessors } = &reached[place];
            if let hash_map::Entry::Vacant(new) = component.places.entry(*state) {
                new.insert(component.states.len());
                component.states.push((*state, table.rows[state.index()]));
                pending.extend(predecessors);
            }
        }
        Ok(component)
    }

    /// The place in `states` that a step leads to, unless the step is an exit.
    pub fn follow(&self, row: &Row, entry: &Entry<u8>) -> Option<usize> {
        self.places.get(&entry.next?).copied().filter(|_| self.kind.allows(row, entry))
    }

    /// What its steps do, unless they use too many tapes.
    pub fn usage(&self, table: &Table<u8>) -> Option<Usage> {
        let mut usage = Usage::NONE;
        for (_, row) in &self.states {
            for entry in table.entries_of(row) {
                if self.follow(row, entry).is_some() {
                    usage.add(row, entry)?;
                }
            }
        }
        Some(usage)
    }
}

/// Searches breadth first from `start`, which is the first state of the result.
fn reach(
    start: StateId,
    kind: StepKind,
    table: &mut Table<u8>,
    budget: &mut AnalysisBudget,
) -> Result<Vec<Reached>, TooCostly> {
    let most = if matches!(kind, StepKind::Staying(_)) { 1 } else { MAX_STATES };
    let group = table.rows[start.index()].group;
    let mut reached = vec![Reached { state: start, predecessors: Vec::new() }];
    let mut places = FxHashMap::from_iter([(start, 0)]);
    let mut place = 0;
    while let Some(&Reached { state, .. }) = reached.get(place) {
        budget.pay(STATE_CYCLES + ENTRY_CYCLES * table.machine.rules_of(state).len() as Cycles)?;
        if let Some(row) = table.dense(state).filter(|row| row.group == group) {
            let entries = table.entries_of(&row);
            budget.pay(ENTRY_CYCLES * entries.len() as Cycles)?;
            let allowed = entries.iter().filter(|entry| kind.allows(&row, entry));
            for next in allowed.filter_map(|entry| entry.next) {
                let target = match places.entry(next) {
                    hash_map::Entry::Occupied(known) => *known.get(),
                    hash_map::Entry::Vacant(_) if reached.len() == most => continue,
                    hash_map::Entry::Vacant(new) => {
                        reached.push(Reached { state: next, predecessors: Vec::new() });
                        *new.insert(reached.len() - 1)
                    }
                };
                reached[target].predecessors.push(place);
            }
        }
        place += 1;
    }
    Ok(reached)
}
