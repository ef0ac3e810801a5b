//! The loops that have been found in a table, and the states at which the fast engine enters them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Method;
use super::account::Account;
use super::circuit::{Circuit, Kind, Purse, TooCostly};
use super::memo::MAX_SIDES;
use super::probe::{Profile, Sample, Uses};
use super::routine::Routine;
use crate::StateId;
use crate::engine::table::Table;

/// A routine at one place in the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    /// An index into [`Atlas::routines`].
    pub routine: u16,
    /// The state that each of the routine's numbers stands for, and the tape for each lane.
    pub states: Vec<StateId>,
    pub tapes: Vec<u16>,
}

/// Where a state is in a loop.
#[derive(Clone, Copy, Debug)]
pub struct Hook {
    /// An index into [`Atlas::sites`].
    pub site: usize,
    /// The state's number there.
    pub state: u32,
}

#[derive(Debug, Default)]
pub struct Atlas {
    pub routines: Vec<Arc<Routine>>,
    /// Each with an account for each method.
    pub sites: Vec<(Site, [Account; 3])>,
    /// For each method.
    pub hooks: FxHashMap<StateId, [Option<Hook>; 3]>,
    routine_ids: FxHashMap<Arc<Routine>, u16>,
    site_ids: FxHashMap<Site, usize>,
    /// What the analysis of each sample found, by state, profile and swept tape.
    answers: FxHashMap<(StateId, Profile, Option<u16>), Option<usize>>,
    bytes: usize,
}

impl Atlas {
    pub fn bytes(&self) -> usize {
        self.bytes + 64 * self.answers.capacity() + 96 * self.hooks.capacity()
    }

    /// The loop in which `method` could skip steps like those of `sample`.
    pub fn find(
        &mut self,
        sample: &Sample,
        method: Method,
        table: &mut Table<u8>,
        purse: &mut Purse,
    ) -> Option<usize> {
        let swept = if method == Method::Sweep { Some(sample.swept?) } else { None };
        let question = (sample.state, sample.profile, swept);
        if let Some(&answer) = self.answers.get(&question) {
            return answer;
        }
        // A search is best taken whole, also where the sample saw only a part of it.
        let kinds = swept.map(|_| Kind::ReadOnly).into_iter().chain([Kind::Within(sample.profile)]);
        let mut found = kinds.map(|kind| self.analyse(sample.state, kind, swept, table, purse));
        let answer = found.find_map(Result::transpose).transpose().ok()?;
        self.answers.insert(question, answer);
        answer
    }

    fn analyse(
        &mut self,
        state: StateId,
        kind: Kind,
        swept: Option<u16>,
        table: &mut Table<u8>,
        purse: &mut Purse,
    ) -> Result<Option<usize>, TooCostly> {
        let circuit = Circuit::around(state, kind, table, purse)?;
        let Some(lanes) = circuit.profile(table).and_then(|profile| lanes(&profile, swept)) else {
            return Ok(None);
        };
        let routine = Routine::new(&circuit, &lanes, table, purse)?;
        let tapes = lanes.iter().map(|lane| lane.0).collect();
        Ok(routine.and_then(|(routine, states)| {
            let routine = self.add_routine(routine)?;
            Some(self.add_site(Site { routine, states, tapes }))
        }))
    }

    fn add_routine(&mut self, routine: Routine) -> Option<u16> {
        if let Some(&id) = self.routine_ids.get(&routine) {
            return Some(id);
        }
        let (id, routine) = (u16::try_from(self.routines.len()).ok()?, Arc::new(routine));
        self.bytes += 256 + size_of_val(&routine.steps[..]);
        self.routines.push(Arc::clone(&routine));
        self.routine_ids.insert(routine, id);
        Some(id)
    }

    fn add_site(&mut self, site: Site) -> usize {
        *self.site_ids.entry(site).or_insert_with_key(|site| {
            self.bytes += 512 + 2 * size_of_val(&site.states[..]);
            self.sites.push((site.clone(), Method::ALL.map(|method| Account::new(method.hope()))));
            self.sites.len() - 1
        })
    }

    /// Makes `method` enter `site` at `sampled`, and at its other states unless they have a loop
    /// that pays.
    pub fn hook(&mut self, site: usize, method: Method, sampled: StateId, table: &mut Table<u8>) {
        let pays = |hook: Hook| self.sites[hook.site].1[method as usize].credit() > 0;
        for (number, &state) in (0..).zip(&self.sites[site].0.states) {
            let hook = &mut self.hooks.entry(state).or_default()[method as usize];
            if state == sampled || !hook.is_some_and(pays) {
                *hook = Some(Hook { site, state: number });
                table.rows[state.index()].hooked = true;
            }
        }
    }

    pub fn unhook(&mut self, state: StateId, method: Method, table: &mut Table<u8>) {
        if let Some(hooks) = self.hooks.get_mut(&state) {
            hooks[method as usize] = None;
            table.rows[state.index()].hooked = hooks.iter().any(Option::is_some);
        }
    }

    /// Forgets everything.
    pub fn clear(&mut self, table: &mut Table<u8>) {
        for state in std::mem::take(self).hooks.keys() {
            table.rows[state.index()].hooked = false;
        }
    }
}

/// The order of a loop's tapes in its routine: first the swept one, or else those that it reads.
fn lanes(profile: &Profile, swept: Option<u16>) -> Option<Vec<(u16, Uses)>> {
    let mut lanes = profile.lanes().to_vec();
    lanes.sort_by_key(|&(tape, uses)| (Some(tape) != swept, !uses.includes(Uses::READ)));
    let first = lanes.first()?.0;
    swept.is_none_or(|swept| swept == first && lanes.len() <= 1 + MAX_SIDES).then_some(lanes)
}
