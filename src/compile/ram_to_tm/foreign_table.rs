//! Puts a user's table in the place of the compiled one, so that it can be checked.

use std::collections::{HashMap, VecDeque};

use simcheck_tm::{Group, Machine, Rule, StateId};

use super::machine::CompiledMachine;
use crate::compile::error::CompileError;

impl CompiledMachine {
    /// Takes `table`, an edited copy of the compiled one, in its place. Its states count as those
    /// of the same name did, and a new one as the state that leads to it.
    pub(crate) fn replace_table(&mut self, table: Machine) -> Result<(), CompileError> {
        if table.tape_count() != self.machine.tape_count() {
            return Err(CompileError::TapesOfTable(table.tape_count(), self.machine.tape_count()));
        }
        let by_name: HashMap<&str, StateId> =
            self.machine.states().map(|state| (self.machine.name(state), state)).collect();
        let namesakes: Vec<Option<StateId>> =
            table.states().map(|state| by_name.get(table.name(state)).copied()).collect();
        let mut groups: Vec<Option<Group>> =
            namesakes.iter().map(|old| old.map(|old| self.groups[old.index()])).collect();
        let mut waiting: VecDeque<StateId> =
            table.states().filter(|state| groups[state.index()].is_some()).collect();
        self.knows_activities = waiting.len() == self.machine.states().len();
        while let Some(state) = waiting.pop_front() {
            for next in table.rules_of(state).iter().filter_map(Rule::target) {
                if groups[next.index()].is_none() {
                    groups[next.index()] = groups[state.index()];
                    waiting.push_back(next);
                }
            }
        }
        self.groups = groups.into_iter().map(Option::unwrap_or_default).collect();
        let was_entry = |state: &StateId| {
            namesakes[state.index()].is_some_and(|old| self.entries.contains(&old))
        };
        self.entries = table.states().filter(was_entry).collect();
        self.machine = table;
        Ok(())
    }

    /// Whether each state's activity is known. It is not, once states have been renamed.
    pub(crate) fn knows_activities(&self) -> bool {
        self.knows_activities
    }
}
