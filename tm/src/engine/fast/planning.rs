//! What the engine does at each sample: it rests, or gives out grants and chooses the loops to try.

use super::budget::Cycles;
use super::loops::registry::{LoopId, Registry};
use super::loops::sample::{SAMPLE_STEPS, Sample};
use super::method::{Method, PerMethod};
use super::trace::Traces;
use super::tuning::Tuning;
use super::{Fast, plain_rate};
use crate::engine::plain::Plain;
use crate::engine::table::Table;

const SAMPLE_CYCLES: Cycles = 100 * SAMPLE_STEPS;
/// Traces take long to repay their recording, so they wait for this many sample intervals.
const TRACE_DELAY: Cycles = 8;

/// The stopwatch is read after this many sample intervals of skipping.
const LAP: Cycles = 16;
/// A run that by the estimates is this many times as fast as a plain one is surely no slower.
const SURE_GAIN: u64 = 3;

impl Fast {
    /// Whether the steps up to the next sample should all be plain.
    pub(super) fn rests(&mut self, plain: &mut Plain<u8>) -> bool {
        let is_long = self.clock - self.lap_start >= LAP * self.tuning.sample_interval;
        if !self.tuning.is_timed || !is_long && self.resting_after.is_none() {
            return false;
        }
        let lap = self.stopwatch.read(plain.steps);
        match self.resting_after {
            Some(skipping) if !skipping.is_repaid_by(lap) => {}
            None if plain.steps / SURE_GAIN < self.clock / plain_rate(plain) => {
                self.start_lap(plain);
                self.loops.set_hot(false, &mut plain.table);
                self.resting_after = Some(lap);
            }
            _ => self.start_lap(plain),
        }
        self.resting_after.is_some()
    }

    /// Finds the loop that the machine is in, and lets the methods try it.
    #[inline(never)]
    pub(super) fn sample(&mut self, plain: &mut Plain<u8>, max_steps: u64) {
        let Tuning { sample_interval, grant, .. } = self.tuning;
        // A run that has gained much may risk twice as much.
        let is_ahead = self.skipped.total() > plain.steps / 4 * 3;
        let grant = grant * self.interval / sample_interval * if is_ahead { 2 } else { 1 };
        self.analysis_budget.grant(grant);
        if self.tuning.traces
            && self.clock >= TRACE_DELAY * sample_interval
            && Traces::can_run(plain)
        {
            self.trace_budget.grant(grant);
        }

        let sample = Sample::take(plain, SAMPLE_STEPS.min(max_steps - plain.steps));
        let mut found_copy = false;
        let choices = self.choose_loops(&sample, &mut plain.table);
        for method in Method::ALL {
            let Some(id) = choices[method] else { continue };
            let budget = self.loops.budget_mut(id, method);
            let has_paid = budget.has_paid();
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
    fn choose_loops(
        &mut self,
        sample: &Sample,
        table: &mut Table<u8>,
    ) -> PerMethod<Option<LoopId>> {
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
        if kernel_budget.is_none_or(|budget| budget.rate() > Method::Stride.assumed_rate()) {
            choices[Method::Stride] = find(loops, Method::Stride);
        }
        choices
    }
}
