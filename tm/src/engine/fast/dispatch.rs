//! Hands the loop of a hot state to its methods, and books what each of them saves.

use super::budget::{Cycles, SAVINGS};
use super::loops::registry::LoopEntry;
use super::loops::run::{End, LoopRun};
use super::method::Method;
use super::{Fast, SLICE, plain_rate};
use crate::engine::plain::Plain;

/// The time of stopping at a hot state, handing its loop to a method, and booking the result.
const DISPATCH_CYCLES: Cycles = 140;
/// The cycles per step of traces in a loop. Their mean can be far lower, owing to their scans.
const BEST_TRACE_RATE: f64 = 2.0;
/// A sweep may save up for crossing its whole tape anew.
const SAVINGS_PER_CELL: Cycles = 32;

impl Fast {
    /// Tries the methods of the current state, if it is hot. Returns whether one has paused inside
    /// its loop. Otherwise the next step is not one for a loop.
    #[inline]
    pub(super) fn skip_loop(
        &mut self,
        plain: &mut Plain<u8>,
        max_steps: u64,
        cache_bytes: u64,
    ) -> bool {
        for method in Method::ALL {
            let row = &plain.table.rows[plain.state.index()];
            let Some(entries) = self.loops.entries(row) else { break };
            let Some(entry) = entries[method] else { continue };
            if !self.can_start(entry, method, plain, cache_bytes) {
                // Stopping here was a loss. Only a method with savings can afford to wait for better.
                let budget = self.loops.budget_mut(entry.id, method);
                budget.charge(DISPATCH_CYCLES);
                self.clock += DISPATCH_CYCLES;
                if !budget.has_paid() {
                    self.loops.detach(plain.state, method, &mut plain.table);
                }
                continue;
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

    /// Whether the method has credit, and for a sweep enough to bring its tree up to date.
    #[inline]
    fn can_start(&self, entry: LoopEntry, method: Method, plain: &Plain<u8>, bytes: u64) -> bool {
        let credit = self.loops.budget(entry.id, method).credit();
        let can_sweep = || {
            let tape = self.loops[entry.id].tapes[0];
            self.caches.sweeper.can_afford(tape, &plain.buffers[tape.index()], credit, bytes)
        };
        credit > 0 && (method != Method::Sweep || can_sweep())
    }

    /// The cycles per step where no method takes over.
    fn rate_between_loops(&self, plain: &Plain<u8>) -> f64 {
        let plain_rate = plain_rate(plain) as f64;
        let traces_pay = self.trace_budget.has_paid();
        if traces_pay {
            self.trace_budget.rate().clamp(BEST_TRACE_RATE, plain_rate)
        } else {
            plain_rate
        }
    }

    /// The cycles per step of the current state's kernel, if it is sure to repay its start.
    fn rate_of_kernel(&self, plain: &Plain<u8>) -> Option<f64> {
        let entry = self.loops.entries(&plain.table.rows[plain.state.index()])?[Method::Kernel]?;
        let budget = self.loops.budget(entry.id, Method::Kernel);
        budget.runs_are_long().then(|| budget.rate())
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
            level: self.tuning.level,
        };
        let (end, technique) = self.caches.run(method, &mut run, &self.tuning);
        let steps = max_steps - plain.steps - run.steps_left;
        let cycles = DISPATCH_CYCLES + run.cycles;
        let cells = if method == Method::Sweep { run.buffer(0).visited.len() } else { 0 };
        plain.cramped = (0..run.tapes.len()).any(|lane| run.buffer(lane).is_cramped());
        plain.state = the_loop.states[run.state.index()];
        plain.count(steps);

        // Strides that pause in the loop of a kernel have mostly taken steps that it takes faster.
        if end == End::Pause && method == Method::Stride {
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
}
