//! A loop that carries each symbol to the next cell, which is how one tape makes or closes a gap.
//!
//! ```text
//! carry-a a -> carry-a a R      carry-b a -> carry-a b R
//! carry-a b -> carry-b a R      carry-b b -> carry-b b R
//! ```
//!
//! From `carry-a`, this turns `bba_` into `abb_` and ends in `carry-a`. So a [`Scan`] finds the
//! length, one copy moves the cells, and the last symbol gives the state.

use super::scan::Scan;
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::{LoopState, Routine};
use crate::engine::fast::loops::run::{End, LoopRun, Runner};
use crate::engine::fast::method::Technique;

const CELLS_PER_CYCLE: usize = 16;

#[derive(Debug)]
pub struct Shift {
    scan: Scan,
    /// The symbol that each state writes.
    carried: Vec<u8>,
}

impl Shift {
    /// `None` unless `routine`, which has one lane that moves by `pace`, is such a loop.
    pub fn new(routine: &Routine, pace: i8) -> Option<Self> {
        let rows = || routine.steps.chunks(1 << routine.row_bits);
        let first_row = &routine.steps[..routine.radix];
        let any_symbol = first_row.iter().position(|step| !step.is_exit())?;
        let carried: Vec<u8> =
            rows().map(|row| row[any_symbol].written(0, any_symbol as u8)).collect();
        for (row, &written) in rows().zip(&carried) {
            for ((symbol, step), first) in (0..=u8::MAX).zip(row).zip(first_row) {
                let carries = || {
                    step.written(0, symbol) == written
                        && carried[routine.state(step.next).index()] == symbol
                };
                // Where the loop ends and which state comes next must depend on the symbol alone.
                if step.next != first.next || !(step.is_exit() || carries()) {
                    return None;
                }
            }
        }
        Some(Self { scan: Scan::until_exit(routine, pace)?, carried })
    }

    /// Moves `count` cells from the head on, and returns the state after that.
    fn carry(&self, run: &mut LoopRun, count: usize) -> LoopState {
        let first = self.carried[run.state.index()];
        let buffer = run.buffer_mut(0);
        let head = buffer.head;
        let last;
        if self.scan.leftwards {
            let end = head + 1 - count;
            last = buffer.cells[end];
            buffer.cells.copy_within(end + 1..head + 1, end);
        } else {
            let end = head + count - 1;
            last = buffer.cells[end];
            buffer.cells.copy_within(head..end, head + 1);
        }
        buffer.cells[head] = first;
        run.routine.state(run.routine.step(0, &[last]).next)
    }
}

impl Runner for Shift {
    fn run(&mut self, run: &mut LoopRun) -> End {
        let (count, end) = self.scan.measure_run(run);
        if count > 0 {
            run.state = self.carry(run, count);
            run.cycles += (count / CELLS_PER_CYCLE) as Cycles;
            self.scan.advance(run.buffer_mut(0), count, true);
        }
        end
    }

    fn technique(&self) -> Technique {
        Technique::Shift
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.carried.len()
    }
}
