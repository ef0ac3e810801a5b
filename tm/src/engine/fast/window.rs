//! What a loop does inside a window of a few cells around each head.

use std::array;

use super::probe::Uses;
use super::routine::Routine;

/// The most steps in one stride, which a loop that stays in its windows would never end.
const MAX_STEPS: u32 = 1 << 10;
/// A stride of fewer steps suggests that the windows were badly placed.
const SHORT: u32 = 4;

/// The state of a routine, in the low byte, and where each head is in its window, in six bits each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pose(pub u32);

impl Pose {
    /// No routine has 256 states.
    pub const NONE: Self = Self(u32::MAX);

    pub fn new<const K: usize>(state: u32, offsets: [usize; K]) -> Self {
        Self(state | offsets.iter().rfold(0, |bits, &offset| bits << 6 | offset as u32) << 8)
    }

    pub fn state(self) -> u32 {
        self.0 & 0xff
    }

    pub fn offset(self, lane: usize) -> usize {
        (self.0 >> (8 + 6 * lane) & 63) as usize
    }
}

/// The best place in a window of `cells` for a head that goes in these directions.
pub fn place(left: bool, right: bool, cells: usize) -> usize {
    match (left, right) {
        (false, _) => 0,
        (true, false) => cells - 1,
        (true, true) => cells / 2,
    }
}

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

/// The steps from a pose until a head leaves its window of `N` cells or the loop ends.
#[derive(Debug)]
pub struct Stride<const K: usize, const N: usize> {
    pub steps: u32,
    pub next: Pose,
    pub motion: Motion<K>,
    /// A cell becomes `cell & keep | write`.
    pub keep: [[u8; N]; K],
    pub write: [[u8; N]; K],
}

impl<const K: usize, const N: usize> Stride<K, N> {
    /// Takes the steps one by one. Cells that the routine cannot read may hold anything.
    pub fn simulate(routine: &Routine, pose: Pose, mut cells: [[u8; N]; K]) -> Self {
        let mut heads: [i8; K] = array::from_fn(|lane| pose.offset(lane) as i8);
        let mut reach = heads.map(|head| [head; 2]);
        let (mut keep, mut write) = ([[!0; N]; K], [[0; N]; K]);
        let (mut row, mut steps, mut exits) = (pose.state() << routine.row_bits, 0, false);
        while steps < MAX_STEPS && heads.iter().all(|&head| (head as usize) < N) {
            let digit = |lane: usize| usize::from(cells[lane][heads[lane] as usize]);
            let key: usize = (0..K).map(|lane| digit(lane) * routine.weights[lane]).sum();
            let step = &routine.steps[row as usize + key];
            if step.is_exit() {
                exits = true;
                break;
            }
            for lane in 0..K {
                let at = heads[lane] as usize;
                cells[lane][at] = cells[lane][at] & step.keep[lane] | step.write[lane];
                write[lane][at] = write[lane][at] & step.keep[lane] | step.write[lane];
                keep[lane][at] &= step.keep[lane];
                heads[lane] += step.shift[lane];
                reach[lane] = [reach[lane][0].min(heads[lane]), reach[lane][1].max(heads[lane])];
            }
            (row, steps) = (step.next, steps + 1);
        }
        let offsets: [usize; K] = array::from_fn(|lane| {
            let (uses, start) = (routine.lanes[lane], pose.offset(lane) as i8);
            let (left, right) = (uses.includes(Uses::LEFT), uses.includes(Uses::RIGHT));
            let straight = steps >= SHORT && heads[lane].abs_diff(start) as u32 == steps;
            if straight { place(heads[lane] < start, false, N) } else { place(left, right, N) }
        });
        let shift = array::from_fn(|lane| heads[lane] - offsets[lane] as i8);
        let next = Pose::new(row >> routine.row_bits, offsets);
        Self { steps, next, motion: Motion { shift, reach, exits }, keep, write }
    }
}
