//! The fast engine: plain steps, and skips over loops that do what they have done before.
//!
//! Now and then a [probe](probe) sees what the machine is doing, and the loop around that place
//! becomes a [routine](routine). A routine that writes nothing can [sweep](sweep) over a
//! [tree](tree) of the tape, and any routine can go in [strides](strider) over small windows.
//! An [account](account) keeps each method to the loops where it pays. All of that decides only
//! how fast the run is: every skip replays steps that were taken on the same symbols before.

mod account;
mod atlas;
mod circuit;
mod cursor;
mod forest;
mod memo;
mod probe;
mod routine;
mod strider;
mod sweep;
mod tree;
mod tuning;
mod window;

use atlas::{Atlas, Hook};
use circuit::Purse;
use cursor::{Cursor, End};
use probe::PROBE_STEPS;
use strider::Strider;
use sweep::Sweeper;
pub(super) use tuning::Tuning;
use tuning::Work;

use super::plain::Plain;
use super::table::Table;
use crate::{Limit, Limits};

/// The time between two looks at the limits.
const SLICE: Work = 1 << 22;
const PROBE_WORK: Work = 100 * PROBE_STEPS;
/// Strides pause this often, in case the machine has come to a loop with a better method.
const STRIDE_SLICE: Work = 1 << 13;
/// The savings that an account keeps, beyond what it takes to rebuild a tree.
const SAVINGS: Work = 1 << 20;
/// Indices into the caches have 32 bits.
const MAX_CACHE_BYTES: u64 = 3 << 30;

/// A way to skip steps. Each is tried before those that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    Sweep,
    WideStride,
    NarrowStride,
}

impl Method {
    const ALL: [Self; 3] = [Self::Sweep, Self::WideStride, Self::NarrowStride];

    /// The work for a step when the method does well, and so when a coarser one has to beat it.
    fn hope(self) -> f64 {
        match self {
            Self::Sweep | Self::WideStride => 1.5,
            Self::NarrowStride => 2.5,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Fast {
    tuning: Tuning,
    atlas: Atlas,
    sweeper: Sweeper,
    /// The wide and the narrow strider of each routine.
    striders: Vec<[Option<Box<dyn Strider>>; 2]>,
    clock: Work,
    last_probe: Work,
    purse: Purse,
    /// The steps that each method has skipped.
    pub skipped: [u64; 3],
}

impl Fast {
    pub fn new(tuning: Tuning) -> Self {
        Self { tuning, ..Self::default() }
    }

    /// The memory that the caches hold.
    pub fn bytes(&self) -> u64 {
        let striders = self.striders.iter().flatten().flatten().map(|strider| strider.bytes());
        (self.atlas.bytes() + self.sweeper.bytes() + striders.sum::<usize>()) as u64
    }

    /// Evicts until the caches hold at most `bytes`: first what loops did, then the loops too.
    pub fn shrink_to(&mut self, bytes: u64, table: &mut Table<u8>) {
        if self.bytes() > bytes {
            self.sweeper = Sweeper::default();
            self.striders.clear();
            if self.bytes() > bytes / 2 {
                self.atlas.clear(table);
            }
        }
    }

    /// Goes on for a few milliseconds at most, and within the limits on steps and memory.
    pub fn advance(&mut self, plain: &mut Plain<u8>, limits: &Limits) -> Result<(), Limit> {
        let Limits { max_steps, max_memory, .. } = *limits;
        if plain.cramped && plain.make_room(max_memory.saturating_sub(self.bytes())).is_err() {
            self.shrink_to(0, &mut plain.table);
            plain.make_room(max_memory)?;
        }
        // A growing table briefly needs three times its size.
        let cache_bytes = (max_memory.saturating_sub(plain.tape_bytes()) / 4).min(MAX_CACHE_BYTES);
        let end = self.clock + SLICE;
        while self.clock < end && plain.steps < max_steps && plain.can_walk() {
            let steps_left = max_steps - plain.steps;
            if self.clock >= self.next_probe() {
                self.shrink_to(cache_bytes, &mut plain.table);
                self.probe(plain, steps_left);
            } else if !self.skip(plain, steps_left, cache_bytes) && !self.walk(plain, max_steps) {
                break;
            }
        }
        Ok(())
    }

    /// The intervals vary, so that probes do not keep falling on one phase of a periodic run.
    fn next_probe(&self) -> Work {
        let interval = self.tuning.probe_interval;
        let sixteenths = self.last_probe.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60;
        self.last_probe + interval / 2 + interval / 16 * sixteenths
    }

    /// Takes plain steps until the next probe or hook. Returns whether it took any.
    fn walk(&mut self, plain: &mut Plain<u8>, max_steps: u64) -> bool {
        let (before, rate) = (plain.steps, plain_rate(plain));
        let count = self.next_probe().saturating_sub(self.clock) / rate + 1;
        plain.walk::<true>(count.min(max_steps - before));
        self.clock += (plain.steps - before) * rate;
        plain.steps > before
    }

    /// Finds the loop that the machine is in, and lets each method try it.
    fn probe(&mut self, plain: &mut Plain<u8>, steps_left: u64) {
        self.purse.0 += 2 * self.tuning.grant;
        let sample = probe::sample(plain, steps_left.min(PROBE_STEPS));
        for method in Method::ALL.into_iter().filter(|&method| self.tuning.methods[method as usize])
        {
            if let Some(site) = self.atlas.find(&sample, method, &mut plain.table, &mut self.purse)
            {
                self.atlas.sites[site].1[method as usize].grant(self.tuning.grant);
                self.atlas.hook(site, method, sample.state, &mut plain.table);
            }
        }
        self.clock += PROBE_WORK;
        self.last_probe = self.clock;
    }

    /// Tries the methods that are hooked to the current state. Returns whether one has paused, so
    /// that no plain step is called for.
    fn skip(&mut self, plain: &mut Plain<u8>, steps_left: u64, cache_bytes: u64) -> bool {
        let max_steps = plain.steps + steps_left;
        if !plain.table.rows[plain.state.index()].hooked || steps_left < self.tuning.shortest_skip {
            return false;
        }
        for method in Method::ALL {
            let Some(&hooks) = self.atlas.hooks.get(&plain.state) else { break };
            let Some(hook) = hooks[method as usize] else { continue };
            if !self.can_afford(hook, method, plain, cache_bytes) {
                self.atlas.unhook(plain.state, method, &mut plain.table);
                continue;
            }
            let rivals = Method::ALL.into_iter().zip(hooks).skip(method as usize + 1);
            let rates = rivals.filter_map(|(rival, hook)| {
                Some(self.atlas.sites[hook?.site].1[rival as usize].rate())
            });
            let rival_rate = rates.fold(plain_rate(plain) as f64, f64::min);
            match self.run(hook, method, plain, max_steps - plain.steps, rival_rate) {
                End::Stuck if !plain.cramped => {}
                End::Exit => return false,
                _ => return true,
            }
        }
        false
    }

    fn can_afford(&self, hook: Hook, method: Method, plain: &Plain<u8>, cache_bytes: u64) -> bool {
        let (site, accounts) = &self.atlas.sites[hook.site];
        let credit = accounts[method as usize].credit();
        if method != Method::Sweep {
            return credit > 0;
        }
        let strip = &plain.strips[usize::from(site.tapes[0])];
        let cells = strip.visited.len();
        cells < sweep::MAX_CELLS
            && 2 * cells as u64 <= cache_bytes
            && credit > sweep::CELL_WORK * self.sweeper.backlog(site.tapes[0], strip) as Work
    }

    /// Runs one method on one loop, and books the result.
    fn run(
        &mut self,
        hook: Hook,
        method: Method,
        plain: &mut Plain<u8>,
        steps_left: u64,
        rival_rate: f64,
    ) -> End {
        let until_probe = self.next_probe().saturating_sub(self.clock);
        let (site, accounts) = &mut self.atlas.sites[hook.site];
        let (account, id) = (&mut accounts[method as usize], usize::from(site.routine));
        let mut cursor = Cursor {
            routine: &self.atlas.routines[id],
            strips: &mut plain.strips,
            tapes: &site.tapes,
            state: hook.state,
            steps_left,
            work: 0,
            deadline: until_probe.min(account.credit()),
        };
        let end = if method == Method::Sweep {
            self.sweeper.run(&mut cursor, site.routine, plain.table.radix(), &self.tuning)
        } else {
            if self.striders.len() <= id {
                self.striders.resize_with(id + 1, Default::default);
            }
            let width = if method == Method::WideStride { strider::WIDE } else { strider::NARROW };
            let (routine, capacity) = (cursor.routine, self.tuning.max_windows);
            let strider = self.striders[id][method as usize - 1]
                .get_or_insert_with(|| strider::new(routine, width, capacity));
            if let Some(width) = strider.better_width() {
                *strider = strider::new(routine, width, capacity);
            }
            cursor.deadline = cursor.deadline.min(STRIDE_SLICE);
            strider.run(&mut cursor)
        };

        let (steps, work) = (steps_left - cursor.steps_left, cursor.work);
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

/// The work for a plain step.
fn plain_rate(plain: &Plain<u8>) -> Work {
    if plain.strips.len() == 1 { 10 } else { 14 }
}
