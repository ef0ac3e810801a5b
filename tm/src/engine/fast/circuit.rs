//! Finds the loop around a state: the states that it can reach and be reached from, by steps of
//! a given kind and within its group.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use super::account::{Purse, TooCostly};
use super::probe::{Profile, Uses};
use super::tuning::Work;
use crate::StateId;
use crate::engine::table::{Entry, Row, Table};

/// The most states in a loop.
pub const MAX_STATES: usize = 255;
/// The time that it takes to look at a state, and at one entry of its row.
const STATE_WORK: Work = 400;
const ENTRY_WORK: Work = 60;

/// The steps that a loop may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Those that do no more than this.
    Within(Profile),
    /// Those that write nothing.
    ReadOnly,
}

impl Kind {
    fn allows(&self, row: &Row, entry: &Entry<u8>) -> bool {
        Uses::of(row, entry).all(|(tape, uses)| match self {
            Self::Within(profile) => profile.uses(tape).includes(uses),
            Self::ReadOnly => !uses.includes(Uses::WRITE),
        })
    }
}

/// A loop in the table.
#[derive(Debug)]
pub struct Circuit {
    pub states: Vec<(StateId, Row)>,
    numbers: FxHashMap<StateId, usize>,
    kind: Kind,
}

impl Circuit {
    /// The loop through `start`. It has no states if there is none.
    pub fn around(
        start: StateId,
        kind: Kind,
        table: &mut Table<u8>,
        purse: &mut Purse,
    ) -> Result<Self, TooCostly> {
        let group = table.rows[start.index()].group;
        let mut reached = vec![(start, Vec::new())];
        let mut numbers = FxHashMap::from_iter([(start, 0)]);
        let mut number = 0;
        while let Some(&(state, _)) = reached.get(number) {
            purse.pay(STATE_WORK + ENTRY_WORK * table.machine.rules_of(state).len() as Work)?;
            if let Some(row) = table.dense(state).filter(|row| row.group == group) {
                let entries = table.entries_of(&row);
                purse.pay(ENTRY_WORK * entries.len() as Work)?;
                let allowed = entries.iter().filter(|entry| kind.allows(&row, entry));
                for next in allowed.filter_map(|entry| entry.next) {
                    let target = match numbers.entry(next) {
                        hash_map::Entry::Occupied(known) => *known.get(),
                        hash_map::Entry::Vacant(_) if reached.len() == MAX_STATES => continue,
                        hash_map::Entry::Vacant(new) => {
                            reached.push((next, Vec::new()));
                            *new.insert(reached.len() - 1)
                        }
                    };
                    reached[target].1.push(number);
                }
            }
            number += 1;
        }
        let mut circuit = Self { states: Vec::new(), numbers: FxHashMap::default(), kind };
        circuit.add_predecessors(&reached, table);
        Ok(circuit)
    }

    /// Adds the states that lead to the first of `reached`, where each is listed with those that
    /// lead straight to it.
    fn add_predecessors(&mut self, reached: &[(StateId, Vec<usize>)], table: &Table<u8>) {
        let mut pending = reached[0].1.clone();
        while let Some(number) = pending.pop() {
            let (state, predecessors) = &reached[number];
            if let hash_map::Entry::Vacant(new) = self.numbers.entry(*state) {
                new.insert(self.states.len());
                self.states.push((*state, table.rows[state.index()]));
                pending.extend(predecessors);
            }
        }
    }

    /// The index in `states` that a step leads to, unless the step is not part of the loop.
    pub fn follow(&self, row: &Row, entry: &Entry<u8>) -> Option<usize> {
        self.numbers.get(&entry.next?).copied().filter(|_| self.kind.allows(row, entry))
    }

    /// What its steps do, unless they use too many tapes.
    pub fn profile(&self, table: &Table<u8>) -> Option<Profile> {
        let mut profile = Profile::default();
        for (_, row) in &self.states {
            for entry in table.entries_of(row) {
                if self.follow(row, entry).is_some() {
                    profile.add(row, entry)?;
                }
            }
        }
        Some(profile)
    }
}
