//! The loops that have been found in a table, and the hot states at which methods enter them.

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::component::{Component, StepKind};
use super::routine::{LoopState, Routine, RoutineId};
use super::sample::Sample;
use super::usage::{Usage, Uses};
use crate::engine::fast::budget::{AnalysisBudget, Budget, TooCostly};
use crate::engine::fast::method::{Method, PerMethod};
use crate::engine::table::{HotId, Row, Table};
use crate::machine::{StateId, Tape};

/// The most tapes that a sweep can use besides the swept one.
pub const MAX_SIDES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoopId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct BudgetsId(u32);

/// A routine at one place in the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Loop {
    pub routine: RoutineId,
    /// Copies of a loop on the same tapes tend to fare alike, and share their budgets.
    budgets: BudgetsId,
    /// The state that each [`LoopState`] stands for.
    pub states: Vec<StateId>,
    /// The tape that each lane stands for.
    pub tapes: Vec<Tape>,
}

/// Where a state of the machine is in a loop.
#[derive(Clone, Copy, Debug)]
pub struct LoopEntry {
    pub id: LoopId,
    pub state: LoopState,
    /// The loop has one state and one tape, and writes nothing.
    pub is_scan: bool,
}

/// What an analysis looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Query {
    state: StateId,
    kind: StepKind,
    swept: Option<Tape>,
}

#[derive(Debug, Default)]
pub struct Registry {
    routines: Vec<Arc<Routine>>,
    loops: Vec<Loop>,
    budgets: Vec<PerMethod<Budget>>,
    /// For each state that has ever been hot, the loop that each method enters there.
    entries: Vec<PerMethod<Option<LoopEntry>>>,
    hot_ids: FxHashMap<StateId, HotId>,
    routine_ids: FxHashMap<Arc<Routine>, RoutineId>,
    loop_ids: FxHashMap<Loop, LoopId>,
    budget_ids: FxHashMap<(RoutineId, Vec<Tape>), BudgetsId>,
    answers: FxHashMap<Query, Option<LoopId>>,
    /// Of the routines and loops.
    bytes: usize,
}

impl Index<LoopId> for Registry {
    type Output = Loop;

    fn index(&self, id: LoopId) -> &Loop {
        &self.loops[id.0 as usize]
    }
}

impl Index<RoutineId> for Registry {
    type Output = Routine;

    fn index(&self, id: RoutineId) -> &Routine {
        &self.routines[id.index()]
    }
}

impl Registry {
    pub fn bytes(&self) -> usize {
        self.bytes + 64 * self.answers.capacity() + 96 * self.hot_ids.capacity()
    }

    /// The loop in which `method` could skip steps like those of `sample`.
    pub fn find(
        &mut self,
        sample: &Sample,
        method: Method,
        table: &mut Table<u8>,
        budget: &mut AnalysisBudget,
    ) -> Option<LoopId> {
        let within = StepKind::Within(sample.usage);
        let kinds: &[StepKind] = match method {
            // A search is best taken whole, also where the sample saw only a part of it.
            Method::Sweep => &[StepKind::ReadOnly, within],
            Method::Kernel if sample.stayed => &[StepKind::Staying(sample.usage)],
            _ => &[within],
        };
        let swept = if method == Method::Sweep { Some(sample.swept?) } else { None };
        for &kind in kinds {
            let query = Query { state: sample.state, kind, swept };
            let is_cheap = matches!(kind, StepKind::Staying(_));
            if !self.answers.contains_key(&query) && (is_cheap || budget.has_credit()) {
                let answer = self.analyse(query, table, budget).ok()?;
                // Every state of a loop would give the same answer.
                let others = answer.map_or(&[][..], |id| &self.loops[id.0 as usize].states);
                let states = others.iter().chain([&sample.state]);
                self.answers.extend(states.map(|&state| (Query { state, ..query }, answer)));
            }
            if let Some(id) = *self.answers.get(&query)? {
                return Some(id);
            }
        }
        None
    }

    fn analyse(
        &mut self,
        query: Query,
        table: &mut Table<u8>,
        budget: &mut AnalysisBudget,
    ) -> Result<Option<LoopId>, TooCostly> {
        let component = Component::around(query.state, query.kind, table, budget)?;
        let Some(lanes) = component.usage(table).and_then(|usage| lanes(&usage, query.swept))
        else {
            return Ok(None);
        };
        let routine = Routine::new(&component, &lanes, table, budget)?;
        let tapes: Vec<Tape> = lanes.iter().map(|lane| lane.0).collect();
        Ok(routine.and_then(|(routine, states)| {
            let routine = self.add_routine(routine)?;
            let budgets = self.add_budgets(routine, &tapes);
            Some(self.add_loop(Loop { routine, budgets, states, tapes }))
        }))
    }

    fn add_routine(&mut self, routine: Routine) -> Option<RoutineId> {
        if let Some(&id) = self.routine_ids.get(&routine) {
            return Some(id);
        }
        let id = RoutineId(u16::try_from(self.routines.len()).ok()?);
        let routine = Arc::new(routine);
        self.bytes += 256 + size_of_val(&routine.steps[..]);
        self.routines.push(Arc::clone(&routine));
        self.routine_ids.insert(routine, id);
        Some(id)
    }

    fn add_budgets(&mut self, routine: RoutineId, tapes: &[Tape]) -> BudgetsId {
        *self.budget_ids.entry((routine, tapes.to_vec())).or_insert_with(|| {
            let budgets = Method::ALL.map(|method| Budget::new(method.assumed_rate()));
            self.budgets.push(PerMethod(budgets));
            BudgetsId(self.budgets.len() as u32 - 1)
        })
    }

    fn add_loop(&mut self, new: Loop) -> LoopId {
        *self.loop_ids.entry(new).or_insert_with_key(|new| {
            self.bytes += 512 + 2 * size_of_val(&new.states[..]);
            self.loops.push(new.clone());
            LoopId(self.loops.len() as u32 - 1)
        })
    }

    /// The loop that each method enters in the state of `row`, if that is hot.
    pub fn entries(&self, row: &Row) -> Option<&PerMethod<Option<LoopEntry>>> {
        Some(&self.entries[row.hot?.index()])
    }

    /// The loop that the first method enters in the state of `row`.
    #[inline(always)]
    pub fn loop_at(&self, row: &Row) -> Option<LoopId> {
        Some(self.entries(row)?.0.iter().flatten().next()?.id)
    }

    /// Whether a method usually goes a long way from the state of `row`. Scans do not count, since
    /// traces do those themselves.
    #[inline(always)]
    pub fn starts_long_runs(&self, row: &Row) -> bool {
        let Some(entries) = self.entries(row) else { return false };
        Method::ALL.into_iter().any(|method| {
            let entry = entries[method].filter(|entry| method != Method::Kernel || !entry.is_scan);
            entry.is_some_and(|entry| self.budget(entry.id, method).runs_are_long())
        })
    }

    #[inline(always)]
    pub fn is_swept(&self, row: &Row) -> bool {
        self.entries(row).is_some_and(|entries| entries[Method::Sweep].is_some())
    }

    pub fn budget(&self, id: LoopId, method: Method) -> &Budget {
        &self.budgets[self[id].budgets.0 as usize][method]
    }

    pub fn budget_mut(&mut self, id: LoopId, method: Method) -> &mut Budget {
        let budgets = self[id].budgets;
        &mut self.budgets[budgets.0 as usize][method]
    }

    /// Makes `method` enter a loop at `sampled`, and at its other states unless they have a loop
    /// with credit. Returns whether the method had no loop at `sampled`.
    pub fn attach(
        &mut self,
        id: LoopId,
        method: Method,
        sampled: StateId,
        table: &mut Table<u8>,
    ) -> bool {
        let routine = &self[self[id].routine];
        let is_scan =
            routine.state_count() == 1 && routine.lanes.len() == 1 && !routine.does(0, Uses::WRITE);
        let mut is_new = false;
        for (number, &state) in (0..=u8::MAX).zip(&self.loops[id.0 as usize].states) {
            let hot = *self.hot_ids.entry(state).or_insert_with(|| {
                self.entries.push(PerMethod::default());
                HotId::new(self.entries.len() - 1)
            });
            let old = self.entries[hot.index()][method];
            is_new |= state == sampled && old.is_none();
            if state == sampled || old.is_none_or(|old| self.budget(old.id, method).credit() == 0) {
                self.entries[hot.index()][method] =
                    Some(LoopEntry { id, state: LoopState(number), is_scan });
                table.rows[state.index()].hot = Some(hot);
            }
        }
        is_new
    }

    /// Stops `method` from taking over in `state`.
    pub fn detach(&mut self, state: StateId, method: Method, table: &mut Table<u8>) {
        let row = &mut table.rows[state.index()];
        let Some(hot) = row.hot else { return };
        let entries = &mut self.entries[hot.index()];
        entries[method] = None;
        if entries.0.iter().all(Option::is_none) {
            row.hot = None;
        }
    }

    /// Makes plain steps stop at the states that have a method, or pass them all.
    pub fn set_hot(&self, is_hot: bool, table: &mut Table<u8>) {
        for (state, &hot) in &self.hot_ids {
            let has_method = self.entries[hot.index()].0.iter().any(Option::is_some);
            table.rows[state.index()].hot = (is_hot && has_method).then_some(hot);
        }
    }

    /// Forgets everything.
    pub fn clear(&mut self, table: &mut Table<u8>) {
        for state in std::mem::take(self).hot_ids.keys() {
            table.rows[state.index()].hot = None;
        }
    }
}

/// The order of a loop's tapes in its routine: first the swept one, or else those that it reads.
fn lanes(usage: &Usage, swept: Option<Tape>) -> Option<Vec<(Tape, Uses)>> {
    let mut lanes = usage.lanes().to_vec();
    lanes.sort_by_key(|&(tape, uses)| (Some(tape) != swept, !uses.includes(Uses::READ)));
    let first = lanes.first()?.0;
    swept.is_none_or(|swept| swept == first && lanes.len() <= 1 + MAX_SIDES).then_some(lanes)
}
