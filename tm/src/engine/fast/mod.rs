//! The fast engine: plain steps, and skips over stretches of steps. `docs/engine.md` walks through
//! an example.
//!
//! Now and then a sample of steps shows which of its [`loops`] the machine is in. The states of
//! that loop become *hot*: plain steps stop there, and a [`method`] takes over.
//!
//! - A loop that writes nothing can [`sweep`] over a tree of the tape.
//! - One whose heads move at a fixed pace may have a [`kernel`].
//! - Any loop can [`stride`] over small windows.
//!
//! Between loops, a machine with one tape can [`seek`] from place to place, and on any machine a
//! [`trace`] replays a stretch of steps that went the same way before. A
//! [`budget`] keeps each of these to where it pays. Samples and budgets decide only how fast a run
//! is: a skip does what single steps do on the same symbols.

mod budget;
mod caches;
mod kernel;
mod loops;
pub mod method;
mod seek;
mod stride;
mod sweep;
mod trace;
pub mod tuning;

use budget::{AnalysisBudget, Budget, Cycles};
use caches::Caches;
use loops::registry::{LoopEntry, LoopId, Registry};
use loops::run::{End, LoopRun};
use loops::sample::{SAMPLE_STEPS, Sample};
use method::{Method, PerMethod, Skipped, Technique};
use seek::Seeks;
use simcheck_base::{Limit, Limits};
use trace::Traces;
use tuning::Tuning;

use super::plain::Plain;
use super::table::Table;

/// The time between two looks at the limits.
const SLICE: Cycles = 1 << 22;
const SAMPLE_CYCLES: Cycles = 100 * SAMPLE_STEPS;
/// The time of handing a loop to a method and booking the result.
const DISPATCH_CYCLES: Cycles = 80;
/// The savings that a budget keeps. A sweep's may also keep some for each cell of its tape.
const SAVINGS: Cycles = 1 << 21;
const SAVINGS_PER_CELL: Cycles = 32;
/// A budget with this much has not got it from grants alone.
const PROVEN: Cycles = SAVINGS / 4;
/// A kernel that takes fewer cycles per step leaves nothing for strides to gain.
const UNBEATABLE_RATE: f64 = 0.5;
/// With more bytes than this for each cell of the trees, the caches hold mostly what will not recur.
const BYTES_PER_CELL: u64 = 1 << 10;
/// Links within the caches have 32 bits.
const MAX_CACHE_BYTES: u64 = 3 << 30;

#[derive(Debug)]
pub struct Fast {
    tuning: Tuning,
    loops: Registry,
    caches: Caches,
    seeks: Seeks,
    seek_budget: Budget,
    traces: Traces,
    trace_budget: Budget,
    analysis_budget: AnalysisBudget,
    clock: Cycles,
    next_sample: Cycles,
    /// The mean time to the next sample, which is short while samples find new loops.
    interval: Cycles,
    pub skipped: Skipped,
}

impl Fast {
    pub fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            loops: Registry::default(),
            caches: Caches::default(),
            seeks: Seeks::default(),
            seek_budget: Budget::new(10.0),
            traces: Traces::default(),
            trace_budget: Budget::new(10.0),
            analysis_budget: AnalysisBudget::default(),
            clock: 0,
            next_sample: tuning.sample_interval / 2,
            interval: tuning.sample_interval,
            skipped: Skipped::default(),
        }
    }

    fn bytes(&self) -> u64 {
        (self.loops.bytes() + self.caches.bytes() + self.seeks.bytes() + self.traces.bytes()) as u64
    }

    /// Evicts until the caches hold at most `bytes`, starting with what is quickest to learn again.
    pub fn shrink_to(&mut self, bytes: u64, table: &mut Table<u8>) {
        if self.bytes() <= bytes {
            return;
        }
        // Getting well below the limit keeps evictions rare.
        let goal = bytes / 4 * 3;
        if self.traces.bytes() as u64 > goal / 2 {
            self.traces = Traces::default();
        }
        let others = self.bytes() - self.caches.sweeper.bytes() as u64;
        self.caches.sweeper.evict(goal.saturating_sub(others).max(goal / 2) as usize);
        if self.bytes() > goal {
            self.caches.drop_runners();
            self.seeks = Seeks::default();
            self.traces = Traces::default();
        }
        if self.bytes() > goal {
            // The caches know routines by number, and cannot outlive them.
            self.caches = Caches::default();
            self.loops.clear(table);
        }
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
                self.sample(plain, max_steps);
                continue;
            }
            let may_skip = max_steps - plain.steps >= self.tuning.shortest_skip;
            let has_skipped = may_skip
                && (self.skip_loop(plain, max_steps, cache_bytes) || self.seek(plain, max_steps) || self.trace(plain, max_steps));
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
        let count = self.time_to_sample() / 16 + 1;
        plain.walk(count.min(max_steps - before));
        self.clock += (plain.steps - before) * rate;
        plain.steps > before
    }

    /// Finds the loop that the machine is in, and lets the methods try it.
    #[inline(never)]
    fn sample(&mut self, plain: &mut Plain<u8>, max_steps: u64) {
        let Tuning { sample_interval, grant, .. } = self.tuning;
        // A run that has gained much may risk twice as much.
        let is_ahead = self.skipped.total() > plain.steps / 4 * 3;
        let grant = grant * self.interval / sample_interval * if is_ahead { 2 } else { 1 };
        self.analysis_budget.grant(grant);
        if self.tuning.seeks && plain.buffers.len() == 1 {
            self.seek_budget.grant(grant / 4);
        }
        if self.tuning.traces && Traces::can_run(plain) {
            self.trace_budget.grant(grant);
        }

        let sample = Sample::take(plain, SAMPLE_STEPS.min(max_steps - plain.steps));
        let mut found_copy = false;
        let choices = self.choose_loops(&sample, &mut plain.table);
        for method in Method::ALL {
            let Some(id) = choices[method] else { continue };
            let budget = self.loops.budget_mut(id, method);
            let has_paid = budget.credit() >= PROVEN;
            budget.grant(grant);
            let is_new = self.loops.attach(id, method, sample.state, &mut plain.table);
            found_copy |= is_new && has_paid;
        }

        // A table with one more copy of a loop that pays is likely to have further ones.
        if found_copy {
            self.analysis_budget.grant(4 * self.tuning.grant);
            self.interval = sample_interval / 64;
        } else {
            self.interval = sample_interval.min(self.interval + self.interval / 2);
        }
        self.clock += SAMPLE_CYCLES;
        // Intervals vary, so that samples do not keep falling on one phase of a periodic run.
        let sixteenths = self.clock.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60;
        self.next_sample = self.clock + self.interval / 2 + self.interval / 16 * sixteenths;
    }

    /// The loop around a sample that each method should try.
    fn choose_loops(&mut self, sample: &Sample, table: &mut Table<u8>) -> PerMethod<Option<LoopId>> {
        let mut find = |loops: &mut Registry, method: Method| {
            let is_used = self.tuning.methods[method as usize];
            is_used.then(|| loops.find(sample, method, table, &mut self.analysis_budget))?
        };
        let loops = &mut self.loops;
        let kernel = find(loops, Method::Kernel).filter(|&id| {
            let routine = loops[id].routine;
            self.caches.has_kernel(routine, &loops[routine])
        });
        let kernel_budget = kernel.map(|id| *loops.budget(id, Method::Kernel));

        let mut choices = PerMethod::default();
        choices[Method::Kernel] = kernel;
        choices[Method::Sweep] = find(loops, Method::Sweep).filter(|&id| {
            let is_larger = |other: LoopId| loops[id].states.len() > loops[other].states.len();
            kernel.is_none_or(is_larger)
                || kernel_budget.is_some_and(|budget| budget.mean_run() >= self.tuning.long_run)
        });
        if kernel_budget.is_none_or(|budget| budget.rate() > UNBEATABLE_RATE) {
            choices[Method::WideStride] = find(loops, Method::WideStride);
        }
        if kernel.is_none() {
            choices[Method::NarrowStride] = find(loops, Method::NarrowStride);
        }
        choices
    }

    /// Tries the methods of the current state, if it is hot. Returns whether one has paused inside
    /// its loop. Otherwise the next step is not one for a loop.
    #[inline]
    fn skip_loop(&mut self, plain: &mut Plain<u8>, max_steps: u64, cache_bytes: u64) -> bool {
        for method in Method::ALL {
            let row = &plain.table.rows[plain.state.index()];
            let Some(entries) = self.loops.entries(row) else { break };
            let Some(entry) = entries[method] else { continue };
            let credit = self.loops.budget(entry.id, method).credit();
            if credit == 0 {
                self.loops.detach(plain.state, method, &mut plain.table);
                continue;
            }
            if method == Method::Sweep {
                let tape = self.loops[entry.id].tapes[0];
                let buffer = &plain.buffers[tape.index()];
                if !self.caches.sweeper.can_afford(tape, buffer, credit, cache_bytes) {
                    continue;
                }
            }
            let mut rival_rate = self.rate_between_loops(plain);
            for &rival in method.later() {
                if let Some(entry) = entries[rival] {
                    rival_rate = rival_rate.min(self.loops.budget(entry.id, rival).rate());
                }
            }
            match self.run_loop(entry, method, plain, max_steps, rival_rate) {
                End::Stuck if !plain.cramped => {}
                End::Exit => return plain.cramped,
                End::Stuck | End::Pause => return true,
            }
        }
        false
    }

    /// The cycles per step where no method takes over.
    fn rate_between_loops(&self, plain: &Plain<u8>) -> f64 {
        let plain_rate = plain_rate(plain) as f64;
        let traces_pay = self.trace_budget.credit() >= PROVEN;
        if traces_pay { self.trace_budget.rate().min(plain_rate) } else { plain_rate }
    }

    /// The cycles per step of the current state's kernel, if it is sure to repay its start.
    fn rate_of_kernel(&self, plain: &Plain<u8>) -> Option<f64> {
        let entry = self.loops.entries(&plain.table.rows[plain.state.index()])?[Method::Kernel]?;
        let budget = self.loops.budget(entry.id, Method::Kernel);
        let is_sought = entry.is_scan && self.seek_budget.credit() >= PROVEN;
        (is_sought || budget.runs_are_long()).then(|| budget.rate())
    }

    /// Runs one method on one loop, and books the result against `rival_rate`.
    #[inline]
    fn run_loop(
        &mut self,
        entry: LoopEntry,
        method: Method,
        plain: &mut Plain<u8>,
        max_steps: u64,
        mut rival_rate: f64,
    ) -> End {
        // A sweep that is paused caches nothing above that place, so it does not wait for a sample.
        let time = if method == Method::Sweep { SLICE } else { self.time_to_sample() };
        let the_loop = &self.loops[entry.id];
        let mut run = LoopRun {
            id: the_loop.routine,
            routine: &self.loops[the_loop.routine],
            buffers: &mut plain.buffers,
            tapes: &the_loop.tapes,
            state: entry.state,
            steps_left: max_steps - plain.steps,
            cycles: 0,
            deadline: self.loops.budget(entry.id, method).credit().min(time),
        };
        let (end, technique) = self.caches.run(method, &mut run, &self.tuning);
        let steps = max_steps - plain.steps - run.steps_left;
        let cycles = DISPATCH_CYCLES + run.cycles;
        let cells = if method == Method::Sweep { run.buffer(0).visited.len() } else { 0 };
        plain.cramped = (0..run.tapes.len()).any(|lane| run.buffer(lane).is_cramped());
        plain.state = the_loop.states[run.state.index()];
        plain.count(steps);

        // Strides that pause in the loop of a kernel have mostly taken steps that it takes faster.
        if end == End::Pause && matches!(method, Method::WideStride | Method::NarrowStride) {
            rival_rate = self.rate_of_kernel(plain).unwrap_or(rival_rate);
        }
        let ceiling = SAVINGS + SAVINGS_PER_CELL * cells as Cycles;
        let budget = self.loops.budget_mut(entry.id, method);
        budget.book(steps, cycles, rival_rate, ceiling);
        if end == End::Exit {
            budget.note_exit(steps);
        }
        self.skipped.add(technique, steps);
        self.clock += cycles;
        end
    }

    /// Takes steps and scans on one tape until a loop should take over. Returns whether it took any.
    #[inline]
    fn seek(&mut self, plain: &mut Plain<u8>, max_steps: u64) -> bool {
        let credit = self.seek_budget.credit();
        if credit == 0 {
            return false;
        }
        let before = plain.steps;
        let deadline = credit.min(self.time_to_sample());
        let cycles = self.seeks.run(plain, max_steps, deadline, &self.loops);
        let steps = plain.steps - before;
        self.seek_budget.book(steps, cycles, plain_rate(plain) as f64, SAVINGS);
        self.skipped.add(Technique::Seek, steps);
        self.clock += cycles;
        steps > 0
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
        self.trace_budget.book(steps, cycles, plain_rate(plain) as f64, 8 * SAVINGS);
        self.skipped.add(Technique::Trace, steps);
        self.clock += cycles;
        steps > 0
    }
}

/// The cycles for a plain step. It is on the low side, so that a method has to be clearly better.
fn plain_rate(plain: &Plain<u8>) -> Cycles {
    if plain.buffers.len() == 1 { 10 } else { 14 }
}
