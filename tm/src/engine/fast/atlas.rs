//! The loops that have been found in a table, and the states at which the fast engine enters them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::account::{Account, Purse, TooCostly};
use super::circuit::{Circuit, Kind};
use super::memo::MAX_SIDES;
use super::method::Method;
use super::probe::{Profile, Sample, Uses};
use super::routine::Routine;
use crate::StateId;
use crate::engine::table::Table;

/// A routine at one place in the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    /// An index into [`Atlas::routines`].
    pub routine: u16,
    /// An index into [`Atlas::accounts`].
    pub accounts: usize,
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
    pub sites: Vec<Site>,
    /// For each method. Copies of a loop on the same tapes tend to fare alike, and share them.
    pub accounts: Vec<[Account; 3]>,
    hooks: FxHashMap<StateId, [Option<Hook>; 3]>,
    routine_ids: FxHashMap<Arc<Routine>, u16>,
    account_ids: FxHashMap<(u16, Vec<u16>), usize>,
    site_ids: FxHashMap<Site, usize>,
    /// What each analysis found, by state, kind of step and swept tape.
    answers: FxHashMap<(StateId, Kind, Option<u16>), Option<usize>>,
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
        // A search is best taken whole, also where the sample saw only a part of it.
        for kind in swept.map(|_| Kind::ReadOnly).into_iter().chain([Kind::Within(sample.profile)])
        {
            let question = (sample.state, kind, swept);
            if !self.answers.contains_key(&question) && purse.is_open() {
                let answer = self.analyse(sample.state, kind, swept, table, purse).ok()?;
                let others = answer.map_or(&[][..], |site| &self.sites[site].states);
                let states = others.iter().chain([&sample.state]);
                self.answers.extend(states.map(|&state| ((state, kind, swept), answer)));
            }
            if let Some(site) = *self.answers.get(&question)? {
                return Some(site);
            }
        }
        None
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
        let tapes: Vec<u16> = lanes.iter().map(|lane| lane.0).collect();
        Ok(routine.and_then(|(routine, states)| {
            let routine = self.add_routine(routine)?;
            let accounts = *self.account_ids.entry((routine, tapes.clone())).or_insert_with(|| {
                self.accounts.push(Method::ALL.map(|method| Account::new(method.hope())));
                self.accounts.len() - 1
            });
            Some(self.add_site(Site { routine, accounts, states, tapes }))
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
            self.sites.push(site.clone());
            self.sites.len() - 1
        })
    }

    /// The hook of `state` for each method.
    pub fn hooks(&self, state: StateId) -> [Option<Hook>; 3] {
        self.hooks.get(&state).copied().unwrap_or_default()
    }

    pub fn account(&self, site: usize, method: Method) -> &Account {
        &self.accounts[self.sites[site].accounts][method as usize]
    }

    pub fn account_mut(&mut self, site: usize, method: Method) -> &mut Account {
        &mut self.accounts[self.sites[site].accounts][method as usize]
    }

    /// Makes `method` enter `site` at `sampled`, and at its other states unless they have a loop
    /// that pays.
    pub fn hook(&mut self, site: usize, method: Method, sampled: StateId, table: &mut Table<u8>) {
        let pays = |hook: Hook| {
            self.accounts[self.sites[hook.site].accounts][method as usize].credit() > 0
        };
        for (number, &state) in (0..).zip(&self.sites[site].states) {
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
