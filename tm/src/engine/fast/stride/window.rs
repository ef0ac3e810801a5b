//! What a loop does inside a window of a few cells around each head.

use std::array;

use crate::engine::fast::loops::routine::{LoopState, Routine};
use crate::engine::fast::loops::usage::Uses;

/// The cells in a window, which is one machine word.
pub const CELLS: usize = 8;
/// The most steps in one stride, which a loop that stays in its windows would never end.
const MAX_STEPS: u32 = 1 << 10;
/// A stride of fewer steps suggests that the windows were badly placed.
const SHORT: u32 = 4;

/// A state of a routine, and where each head is in its window. The state is the low byte, and each
/// lane has six of the bits above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phase(pub u32);

impl Phase {
    /// No routine has 256 states.
    pub const NONE: Self = Self(u32::MAX);

    pub fn new<const K: usize>(state: LoopState, offsets: [usize; K]) -> Self {
        let offsets = offsets.iter().rfold(0, |bits, &offset| bits << 6 | offset as u32);
        Self(offsets << 8 | u32::from(state.0))
    }

    pub fn state(self) -> LoopState {
        LoopState(self.0 as u8)
    }

    pub fn offset(self, lane: usize) -> usize {
        (self.0 >> (8 + 6 * lane) & 63) as usize
    }
}

/// The best place in a window for a head that goes in these directions.
pub fn best_offset(left: bool, right: bool) -> usize {
    match (left, right) {
        (false, _) => 0,
        (true, false) => CELLS - 1,
        (true, true) => CELLS / 2,
    }
}

/// The number of a [`Motion`] among those of one routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MotionId(pub u32);

/// How the windows and heads move in a stride, relative to the start of each window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Motion<const K: usize> {
    /// Where the next window starts.
    pub shift: [i8; K],
    /// The leftmost and rightmost cell visited.
    pub reach: [[i8; 2]; K],
    /// The step after the stride is not part of the loop.
    pub exits: bool,
}

/// The steps from a phase until a head leaves its window or the loop ends.
#[derive(Debug)]
pub struct Stride<const K: usize> {
    pub steps: u32,
    pub next: Phase,
    pub motion: Motion<K>,
    /// A cell becomes `cell & keep | write`.
    pub keep: [[u8; CELLS]; K],
    pub write: [[u8; CELLS]; K],
}

impl<const K: usize> Stride<K> {
    /// Takes the steps one by one. Cells that the routine cannot read may hold anything.
    pub fn simulate(routine: &Routine, phase: Phase, mut cells: [[u8; CELLS]; K]) -> Self {
        let mut heads: [i8; K] = array::from_fn(|lane| phase.offset(lane) as i8);
        let mut reach = heads.map(|head| [head; 2]);
        let mut keep = [[!0; CELLS]; K];
        let mut write = [[0; CELLS]; K];
        let mut row = routine.row(phase.state());
        let mut steps = 0;
        let mut exits = false;
        while steps < MAX_STEPS && heads.iter().all(|&head| (head as usize) < CELLS) {
            let scanned: [u8; K] = array::from_fn(|lane| cells[lane][heads[lane] as usize]);
            let step = routine.step(row, &scanned);
            if step.is_exit() {
                exits = true;
                break;
            }
            for lane in 0..K {
                let at = heads[lane] as usize;
                cells[lane][at] = step.written(lane, cells[lane][at]);
                write[lane][at] = step.written(lane, write[lane][at]);
                keep[lane][at] &= step.keep[lane];
                heads[lane] += step.shift[lane];
                reach[lane] = [reach[lane][0].min(heads[lane]), reach[lane][1].max(heads[lane])];
            }
            row = step.next;
            steps += 1;
        }
        let offsets: [usize; K] = array::from_fn(|lane| {
            let start = phase.offset(lane) as i8;
            let left = routine.does(lane, Uses::LEFT);
            let right = routine.does(lane, Uses::RIGHT);
            // A head that went straight across its window is likely to go on that way.
            let straight = steps >= SHORT && heads[lane].abs_diff(start) as u32 == steps;
            if straight {
                best_offset(heads[lane] < start, false)
            } else {
                best_offset(left, right)
            }
        });
        let shift = array::from_fn(|lane| heads[lane] - offsets[lane] as i8);
        let next = Phase::new(routine.state(row), offsets);
        Self { steps, next, motion: Motion { shift, reach, exits }, keep, write }
    }
}
