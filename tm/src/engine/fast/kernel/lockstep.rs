//! Any small loop at a fixed pace, such as one that copies, compares or adds, 64 steps at a time.
//!
//! ```text
//! calm 0 -> calm 0 R      seen 0 -> calm 1 R
//! calm 1 -> seen 0 R      seen 1 -> seen 1 R
//! ```
//!
//! If the state at every cell were known, one vector look-up would take all the steps. So the
//! states are guessed, and each round replaces every guess by what the step before it leads to:
//!
//! ```text
//! tape       1     1     0     1
//! guess      calm  calm  calm  calm
//! round 1    calm  seen  seen  calm
//! round 2    calm  seen  seen  calm      no change
//! ```
//!
//! The first state is right, so states that a round leaves unchanged are all right. Most loops
//! forget their state within a few cells, and need that few rounds. One that never does, as when
//! it counts modulo 2, needs a round for each cell, and its budget leaves it to strides.

use std::array;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::{LoopState, Routine, Step, symbol_in};
use crate::engine::fast::loops::run::{End, LoopRun, Runner, lane_buffers};
use crate::engine::fast::loops::usage::Uses;
use crate::engine::fast::method::Technique;
use crate::engine::fast::vector::{self, Stored, Vector, WIDTH};
use crate::engine::tape::Span;

/// Stands for the next state of an exit, and for the symbol of a step that writes none.
const NONE: u8 = 0x80;
/// A routine with a larger table is not even examined.
const MAX_STEPS: usize = 1 << 12;
const START_CYCLES: Cycles = 60;

/// The step of state `s` is number `s + Σ offsets[lane][symbol]` in `next` and `writes`.
#[derive(Debug)]
pub struct Lockstep<const K: usize> {
    /// `None` for a lane that is not read.
    offsets: [Option<Stored>; K],
    next: Stored,
    /// `None` for a lane that is not written.
    writes: [Option<Stored>; K],
    pace: [i8; K],
}

/// Sorts the symbols into classes that `routine` treats alike on `lane`. Gives the class of each
/// symbol, and one symbol of each class.
fn classes(routine: &Routine, lane: usize) -> (Vec<usize>, Vec<u8>) {
    let mut columns: Vec<Vec<&Step>> = vec![Vec::new(); routine.radix];
    let keys = routine.weights.iter().max().unwrap_or(&1) * routine.radix;
    for row in routine.steps.chunks(1 << routine.row_bits) {
        for (key, step) in row[..keys].iter().enumerate() {
            columns[usize::from(symbol_in(key, routine.weights[lane], routine.radix))].push(step);
        }
    }
    let mut examples: Vec<u8> = Vec::new();
    let class_of = |symbol: usize| {
        let known =
            examples.iter().position(|&other| columns[usize::from(other)] == columns[symbol]);
        known.unwrap_or_else(|| {
            examples.push(symbol as u8);
            examples.len() - 1
        })
    };
    ((0..routine.radix).map(class_of).collect(), examples)
}

impl<const K: usize> Lockstep<K> {
    /// `None` unless `routine`, whose heads move by `pace`, is small enough, and moves every head
    /// that writes.
    pub fn new(routine: &Routine, pace: [i8; K]) -> Option<Self> {
        let writes_in_place = |lane| pace[lane] == 0 && routine.does(lane, Uses::WRITE);
        if routine.radix > WIDTH || routine.steps.len() > MAX_STEPS || (0..K).any(writes_in_place) {
            return None;
        }
        // A state and a symbol for each lane, in the order of the steps' numbers.
        let states = (0..routine.state_count()).map(|state| (LoopState(state as u8), [0; K]));
        let mut cases: Vec<(LoopState, [u8; K])> = states.collect();
        let mut offsets = [None; K];
        for lane in (0..K).filter(|&lane| routine.weights[lane] != 0) {
            let (class_of, examples) = classes(routine, lane);
            if cases.len() * examples.len() > WIDTH {
                return None;
            }
            offsets[lane] = Some(table(class_of.iter().map(|class| (class * cases.len()) as u8)));
            let earlier = std::mem::take(&mut cases);
            for symbol in examples {
                for &(state, mut symbols) in &earlier {
                    symbols[lane] = symbol;
                    cases.push((state, symbols));
                }
            }
        }
        let steps =
            || cases.iter().map(|(state, symbols)| routine.step(routine.row(*state), symbols));
        let next = |step: &Step| if step.is_exit() { NONE } else { routine.state(step.next).0 };
        let writes = |lane: usize| {
            let written = |step: &Step| if step.keep[lane] == 0 { step.write[lane] } else { NONE };
            routine.does(lane, Uses::WRITE).then(|| table(steps().map(written)))
        };
        Some(Self { offsets, next: table(steps().map(next)), writes: array::from_fn(writes), pace })
    }

    /// The leftmost cell of the vector that the head of `lane` is about to cross.
    #[inline(always)]
    fn first_cell(&self, lane: usize, head: usize) -> usize {
        if self.pace[lane] < 0 { head + 1 - WIDTH } else { head }
    }

    /// Turns the order of the tape into that of the steps, or back.
    #[inline(always)]
    fn oriented<S: Simd>(&self, lane: usize, cells: Vector<S>) -> Vector<S> {
        if self.pace[lane] < 0 { cells.reverse() } else { cells }
    }

    /// Takes up to `most` steps, or fewer at an exit, and returns how many.
    #[inline(always)]
    fn take<S: Simd>(&self, simd: S, run: &mut LoopRun, most: usize) -> usize {
        let mut buffers = lane_buffers::<K>(run.buffers, run.tapes);
        let mut heads: [usize; K] = array::from_fn(|lane| buffers[lane].head);
        let tapes = buffers.each_mut().map(|buffer| &mut buffer.cells[..]);
        let has_one_state = run.routine.state_count() == 1;
        let next_table = self.next.load(simd);
        // Only its last cell is used: the state in which the next vector is entered.
        let mut before = Vector::splat(simd, run.state.0);
        let mut taken = 0;
        let mut lookups = 0;
        loop {
            let mut offsets = Vector::splat(simd, 0);
            for lane in 0..K {
                let Some(table) = &self.offsets[lane] else { continue };
                let cells = match self.pace[lane] {
                    0 => Vector::splat(simd, tapes[lane][heads[lane]]),
                    _ => vector::load(simd, tapes[lane], self.first_cell(lane, heads[lane])),
                };
                offsets += table.load(simd).swizzle_dyn(self.oriented(lane, cells));
            }

            let mut states = Vector::splat(simd, 0);
            let (next, exits) = loop {
                lookups += 1;
                let next = next_table.swizzle_dyn(states + offsets);
                let exits = next.simd_eq(NONE).to_bitmask();
                if has_one_state {
                    break (next, exits);
                }
                let better = before.slide::<{ WIDTH - 1 }>(next & !NONE);
                let changes = better.simd_ne(states).to_bitmask();
                if changes == 0 || exits.trailing_zeros() < changes.trailing_zeros() {
                    break (next, exits);
                }
                states = better;
            };

            let is_last = exits != 0 || most - taken <= WIDTH;
            let mut count = WIDTH;
            let mut beyond = Vector::splat(simd, 0);
            if is_last {
                count = (exits.trailing_zeros() as usize).min(most - taken);
                let is_beyond = Stored::PLACES.load(simd).simd_ge(count as u8);
                beyond = is_beyond.select(Vector::splat(simd, NONE), beyond);
            }
            for lane in 0..K {
                if let Some(table) = &self.writes[lane] {
                    let written = table.load(simd).swizzle_dyn(states + offsets) | beyond;
                    let written = self.oriented(lane, written);
                    let first = self.first_cell(lane, heads[lane]);
                    let old = vector::load(simd, tapes[lane], first);
                    vector::store(written.simd_ge(NONE).select(old, written), tapes[lane], first);
                }
                let shift = isize::from(self.pace[lane]) * count as isize;
                heads[lane] = heads[lane].wrapping_add_signed(shift);
            }
            taken += count;
            lookups += K as Cycles;
            if is_last {
                if count > 0 {
                    run.state = LoopState(next.to_array()[count - 1]);
                } else {
                    run.state = LoopState(before.to_array()[WIDTH - 1]);
                }
                break;
            }
            before = next;
        }
        for (lane, buffer) in buffers.into_iter().enumerate() {
            let reach = Span::between(buffer.head, heads[lane]);
            buffer.settle(heads[lane], reach, self.writes[lane].is_some());
        }
        run.cycles += START_CYCLES + vector::lookup_cycles(simd.level()) * lookups;
        taken
    }
}

fn table(items: impl Iterator<Item = u8>) -> Stored {
    let mut table = Stored([0; WIDTH]);
    table.0.iter_mut().zip(items).for_each(|(cell, item)| *cell = item);
    table
}

impl<const K: usize> Runner for Lockstep<K> {
    fn run(&mut self, run: &mut LoopRun) -> End {
        // About a cycle for each step, which is all that a deadline needs.
        let allowed = run.steps_left.min(WIDTH as u64 + run.time_left());
        let room = |lane: usize| run.buffer(lane).room(self.pace[lane]) - WIDTH;
        let most = (0..K).map(room).fold(allowed as usize, usize::min);
        let steps = dispatch!(run.level, simd => self.take(simd, run, most));
        run.steps_left -= steps as u64;
        if steps < most { End::Exit } else { End::Pause }
    }

    fn technique(&self) -> Technique {
        Technique::Lockstep
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}
