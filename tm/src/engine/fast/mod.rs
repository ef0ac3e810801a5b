//! The fast engine: plain steps, and skips over loops.
//!
//! Now and then a [`probe`] sees what the machine is doing, and the [`circuit`] of states around
//! that place becomes a [`routine`]. A routine that writes nothing can [`sweep`] over a [`tree`] of
//! the tape; any routine can go in [`strides`] over small windows, and some in [`lockstep`]. An
//! [`account`] keeps each method to the loops where it pays. Probes and accounts decide only how
//! fast a run is: a skip repeats what single steps do on the same symbols.

mod account;
mod atlas;
mod circuit;
mod cursor;
mod forest;
mod lockstep;
mod memo;
mod method;
mod probe;
mod routine;
mod slots;
mod strides;
mod sweep;
mod tree;
mod tuning;
mod window;

use account::Purse;
use atlas::{Atlas, Hook};
use cursor::{Cursor, End};
use method::{Caches, Method};
use probe::PROBE_STEPS;
pub use tuning::Tuning;
use tuning::Work;

use super::plain::Plain;
use super::table::Table;
use crate::{Limit, Limits};

/// The time between two looks at the limits.
const SLICE: Work = 1 << 22;
const PROBE_WORK: Work = 100 * PROBE_STEPS;
/// The savings that an account keeps, beyond what it takes to rebuild a tree.
const SAVINGS: Work = 1 << 20;
/// With more bytes than this for each cell of their trees, the caches hold mostly stretches of tape
/// that no longer exist.
const BYTES_PER_CELL: u64 = 1 << 10;
/// Indices into the caches have 32 bits.
const MAX_CACHE_BYTES: u64 = 3 << 30;

#[derive(Debug, Default)]
pub struct Fast {
    tuning: Tuning,
    atlas: Atlas,
    caches: Caches,
    clock: Work,
    next_probe: Work,
    purse: Purse,
    /// The steps that each method has skipped.
    pub skipped: [u64; 3],
}

impl Fast {
    pub fn new(tuning: Tuning) -> Self {
        Self { tuning, next_probe: tuning.probe_interval, ..Self::default() }
    }

    fn bytes(&self) -> u64 {
        (self.atlas.bytes() + self.caches.bytes()) as u64
    }

    /// Evicts until the caches hold at most `bytes`, starting with what goes stale soonest.
    pub fn shrink_to(&mut self, bytes: u64, table: &mut Table<u8>) {
        if self.bytes() <= bytes {
            return;
        }
        self.caches.sweeper.evict(bytes as usize / 2, table.radix());
        if self.bytes() > bytes / 4 * 3 {
            self.caches.striders.clear();
        }
        if self.bytes() > bytes / 4 * 3 {
            // The caches know routines by number, and cannot outlive them.
            self.caches = Caches::default();
            self.atlas.clear(table);
        }
    }

    /// Goes on for a few milliseconds at most, and within the limits on steps and memory.
    pub fn advance(&mut self, plain: &mut Plain<u8>, limits: &Limits) -> Result<(), Limit> {
        let Limits { max_steps, max_memory, .. } = *limits;
        if plain.cramped && plain.make_room(max_memory.saturating_sub(self.bytes())).is_err() {
            self.shrink_to(0, &mut plain.table);
            plain.make_room(max_memory)?;
        }
        // A table that grows takes up to twice its size before the next probe looks.
        let cache_bytes = (max_memory.saturating_sub(plain.tape_bytes()) / 2).min(MAX_CACHE_BYTES);
        let end = self.clock + SLICE;
        while self.clock < end && plain.steps < max_steps && plain.can_walk() {
            if self.clock >= self.next_probe {
                let useful = self.tuning.base_bytes + BYTES_PER_CELL * self.caches.sweeper.cells();
                self.shrink_to(cache_bytes.min(useful), &mut plain.table);
                self.probe(plain, max_steps);
            } else if !self.skip(plain, max_steps, cache_bytes) && !self.walk(plain, max_steps) {
                break;
            }
        }
        Ok(())
    }

    /// Takes plain steps until the next probe or hook. Returns whether it took any.
    fn walk(&mut self, plain: &mut Plain<u8>, max_steps: u64) -> bool {
        let (before, rate) = (plain.steps, plain_rate(plain));
        let count = self.next_probe.saturating_sub(self.clock) / rate + 1;
        plain.walk(count.min(max_steps - before));
        self.clock += (plain.steps - before) * rate;
        plain.steps > before
    }

    /// Finds the loop that the machine is in, and lets each method try it.
    fn probe(&mut self, plain: &mut Plain<u8>, max_steps: u64) {
        let Tuning { probe_interval, grant, methods, .. } = self.tuning;
        self.purse.earn(grant);
        let sample = probe::sample(plain, PROBE_STEPS.min(max_steps - plain.steps));
        for method in Method::ALL.into_iter().filter(|&method| methods[method as usize]) {
            let found = self.atlas.find(&sample, method, &mut plain.table, &mut self.purse);
            if let Some(site) = found {
                self.atlas.account_mut(site, method).grant(grant);
                self.atlas.hook(site, method, sample.state, &mut plain.table);
            }
        }
        self.clock += PROBE_WORK;
        // A run that has gained little so far risks half as much.
        let is_ahead = self.skipped.iter().sum::<u64>() > plain.steps / 4 * 3;
        let interval = if is_ahead { probe_interval } else { 2 * probe_interval };
        // Intervals vary, so that probes do not keep falling on one phase of a periodic run.
        let sixteenths = self.clock.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60;
        self.next_probe = self.clock + interval / 2 + interval / 16 * sixteenths;
    }

    /// Tries the methods that are hooked to the current state. Returns whether one has paused, so
    /// that no plain step is called for.
    fn skip(&mut self, plain: &mut Plain<u8>, max_steps: u64, cache_bytes: u64) -> bool {
        if max_steps - plain.steps < self.tuning.shortest_skip {
            return false;
        }
        let mut hooks = self.atlas.hooks(plain.state);
        for method in Method::ALL {
            let Some(hook) = hooks[method as usize] else { continue };
            if !self.can_afford(hook, method, plain, cache_bytes) {
                self.atlas.unhook(plain.state, method, &mut plain.table);
                continue;
            }
            let rivals = Method::ALL.into_iter().zip(hooks).skip(method as usize + 1);
            let rate = |(rival, hook): (_, Option<Hook>)| {
                Some(self.atlas.account(hook?.site, rival).rate())
            };
            let rival_rate = rivals.filter_map(rate).fold(plain_rate(plain) as f64, f64::min);
            match self.run(hook, method, plain, max_steps, rival_rate) {
                End::Stuck if !plain.cramped => hooks = self.atlas.hooks(plain.state),
                end => return end != End::Exit,
            }
        }
        false
    }

    fn can_afford(&self, hook: Hook, method: Method, plain: &Plain<u8>, cache_bytes: u64) -> bool {
        let credit = self.atlas.account(hook.site, method).credit();
        if method != Method::Sweep {
            return credit > 0;
        }
        let tape = self.atlas.sites[hook.site].tapes[0];
        let strip = &plain.strips[usize::from(tape)];
        let cells = strip.visited.len();
        cells < sweep::MAX_CELLS
            && 2 * cells as u64 <= cache_bytes
            && credit > sweep::CELL_WORK * self.caches.sweeper.backlog(tape, strip) as Work
    }

    /// Runs one method on one loop, and books the result against `rival_rate`.
    fn run(
        &mut self,
        hook: Hook,
        method: Method,
        plain: &mut Plain<u8>,
        max_steps: u64,
        rival_rate: f64,
    ) -> End {
        let site = &self.atlas.sites[hook.site];
        let account = &mut self.atlas.accounts[site.accounts][method as usize];
        let mut cursor = Cursor {
            routine: &self.atlas.routines[usize::from(site.routine)],
            strips: &mut plain.strips,
            tapes: &site.tapes,
            state: hook.state,
            steps_left: max_steps - plain.steps,
            work: 0,
            deadline: account.credit().min(self.next_probe.saturating_sub(self.clock)),
        };
        let end = self.caches.run(method, site.routine, &mut cursor, &self.tuning);
        let (steps, work) = (max_steps - plain.steps - cursor.steps_left, cursor.work);
        plain.state = site.states[cursor.state as usize];
        plain.count(steps);

        let strip = |tape: &u16| &plain.strips[usize::from(*tape)];
        plain.cramped = site.tapes.iter().any(|tape| strip(tape).is_cramped());
        let rebuild = sweep::CELL_WORK * strip(&site.tapes[0]).visited.len() as Work;
        account.book(steps, work, rival_rate, SAVINGS + 2 * rebuild);
        self.skipped[method as usize] += steps;
        self.clock += work;
        end
    }
}

/// The work for a plain step. It is on the low side, so that a method has to be clearly better.
fn plain_rate(plain: &Plain<u8>) -> Work {
    if plain.strips.len() == 1 { 10 } else { 14 }
}
