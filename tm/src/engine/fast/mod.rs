//! The fast engine: plain steps, and skips over stretches of steps. `../README.md` walks through
//! an example.
//!
//! Now and then [`planning`] samples a few steps, to see which of its [`loops`] the machine is in.
//! The states of that loop become *hot*: plain steps stop there, and [`dispatch`] lets a [`method`]
//! take over.
//!
//! - A loop that writes nothing can [`sweep`] over a tree of the tape.
//! - One whose heads move at a fixed pace may have a [`kernel`].
//! - Any loop can [`stride`] over small windows.
//!
//! Between loops, a [`trace`] replays a stretch of steps that went the same way before. A [`budget`]
//! keeps each of these to where it pays, and a [`stopwatch`] checks that. All this decides only how
//! fast a run is: a skip does what single steps do on the same symbols.

mod budget;
mod caches;
mod dispatch;
mod kernel;
mod loops;
pub mod method;
mod planning;
mod stopwatch;
mod stride;
mod sweep;
mod trace;
pub mod tuning;
mod vector;

use budget::{AnalysisBudget, Budget, Cycles, SAVINGS};
use caches::Caches;
use loops::registry::Registry;
use method::{Skipped, Technique};
use simcheck_base::{Limit, Limits};
use stopwatch::{Lap, Stopwatch};
use trace::Traces;
use tuning::Tuning;

use super::plain::Plain;
use super::table::Table;

/// The time between two looks at the limits.
const SLICE: Cycles = 1 << 22;
/// With more bytes than this for each cell of the trees, the caches hold mostly what will not recur.
const BYTES_PER_CELL: u64 = 1 << 10;
/// Links within the caches have 32 bits.
const MAX_CACHE_BYTES: u64 = 3 << 30;

#[derive(Debug)]
pub struct Fast {
    tuning: Tuning,
    loops: Registry,
    caches: Caches,
    traces: Traces,
    trace_budget: Budget,
    analysis_budget: AnalysisBudget,
    clock: Cycles,
    next_sample: Cycles,
    /// The mean time to the next sample, which is short while samples find new loops.
    interval: Cycles,
    /// It times the current lap, which began at `lap_start` on the clock.
    stopwatch: Stopwatch,
    lap_start: Cycles,
    /// The lap of skipping that the current one, a rest, has to make up for.
    resting_after: Option<Lap>,
    pub skipped: Skipped,
}

impl Fast {
    pub fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            loops: Registry::default(),
            caches: Caches::default(),
            traces: Traces::default(),
            trace_budget: Budget::new(10.0),
            analysis_budget: AnalysisBudget::default(),
            clock: 0,
            next_sample: tuning.sample_interval / 2,
            interval: tuning.sample_interval,
            stopwatch: Stopwatch::start(0),
            lap_start: 0,
            resting_after: None,
            skipped: Skipped::default(),
        }
    }

    fn bytes(&self) -> u64 {
        (self.loops.bytes() + self.caches.bytes() + self.traces.bytes()) as u64
    }

    /// Evicts until the caches hold at most `bytes`, starting with what is quickest to learn again.
    pub fn shrink_to(&mut self, bytes: u64, table: &mut Table<u8>) {
        if self.bytes() <= bytes {
            return;
        }
        // Getting well below the limit keeps recounts and evictions rare.
        self.caches.sweeper.recount();
        if self.bytes() <= bytes / 16 * 15 {
            return;
        }
        let goal = bytes / 4 * 3;
        if self.traces.bytes() as u64 > goal / 2 {
            self.traces.clear();
        }
        let others = self.bytes() - self.caches.sweeper.bytes() as u64;
        self.caches.sweeper.evict(goal.saturating_sub(others).max(goal / 2) as usize);
        if self.bytes() > goal {
            self.caches.drop_runners();
            self.traces.clear();
        }
        if self.bytes() > goal {
            // The caches know routines by number, and cannot outlive them.
            self.caches = Caches::default();
            self.loops.clear(table);
        }
    }

    /// Starts a new lap of skipping. The time before it does not count.
    pub fn start_lap(&mut self, plain: &mut Plain<u8>) {
        if self.resting_after.take().is_some() {
            self.loops.set_hot(true, &mut plain.table);
        }
        self.stopwatch = Stopwatch::start(plain.steps);
        self.lap_start = self.clock;
    }

    /// Goes on for a few milliseconds at most, and within the limits on steps and memory.
    pub fn advance(&mut self, plain: &mut Plain<u8>, limits: &Limits) -> Result<(), Limit> {
        let Limits { max_steps, max_memory, .. } = *limits;
        if plain.cramped && plain.make_room(max_memory.saturating_sub(self.bytes())).is_err() {
            self.shrink_to(0, &mut plain.table);
            plain.make_room(max_memory)?;
        }
        // A table that grows takes up to twice its size before the next sample looks.
        let cache_bytes = (max_memory.saturating_sub(plain.tape_bytes()) / 2).min(MAX_CACHE_BYTES);
        let end = self.clock + SLICE;
        while self.clock < end && plain.steps < max_steps && plain.can_walk() {
            if self.clock >= self.next_sample {
                let useful = self.tuning.base_bytes + BYTES_PER_CELL * self.caches.sweeper.cells();
                self.shrink_to(cache_bytes.min(useful), &mut plain.table);
                if self.rests(plain) {
                    self.next_sample = self.clock + self.tuning.sample_interval;
                } else {
                    self.sample(plain, max_steps);
                }
                continue;
            }
            let may_skip = self.resting_after.is_none()
                && max_steps - plain.steps >= self.tuning.shortest_skip;
            let has_skipped = may_skip
                && (self.skip_loop(plain, max_steps, cache_bytes) || self.trace(plain, max_steps));
            if !has_skipped && !self.walk(plain, max_steps) {
                break;
            }
        }
        Ok(())
    }

    fn time_to_sample(&self) -> Cycles {
        self.next_sample.saturating_sub(self.clock)
    }

    /// Takes plain steps until the next sample or hot state. Returns whether it took any.
    fn walk(&mut self, plain: &mut Plain<u8>, max_steps: u64) -> bool {
        let before = plain.steps;
        let rate = plain_rate(plain);
        let count = self.time_to_sample() / rate + 1;
        plain.walk(count.min(max_steps - before));
        self.clock += (plain.steps - before) * rate;
        plain.steps > before
    }

    /// Replays and records traces until a loop should take over. Returns whether it took any steps.
    #[inline]
    fn trace(&mut self, plain: &mut Plain<u8>, max_steps: u64) -> bool {
        let credit = self.trace_budget.credit();
        if credit == 0 {
            return false;
        }
        let before = plain.steps;
        let deadline = credit.min(self.time_to_sample());
        let cycles = self.traces.run(plain, max_steps, deadline, &self.loops, &self.tuning);
        let steps = plain.steps - before;
        // A machine needs many traces, and they repay their recording only together.
        self.trace_budget.book(steps, cycles, plain_rate(plain) as f64, 8 * SAVINGS);
        self.skipped.add(Technique::Trace, steps);
        self.clock += cycles;
        steps > 0
    }
}

/// The cycles for a plain step. It is on the low side, so that a method has to be clearly better.
fn plain_rate(plain: &Plain<u8>) -> Cycles {
    if plain.buffers.len() == 1 { 8 } else { 12 }
}
