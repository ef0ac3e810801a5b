//! A loop of several states that reads one tape, four cells at a time.
//!
//! ```text
//! even 0 -> even 0 R      odd 0 -> odd  1 R
//! even 1 -> odd  1 R      odd 1 -> even 0 R
//! ```
//!
//! From `even`, the block `1011` becomes `1101` and leaves the loop in `odd`. With few symbols a
//! block is a small number, so such results fit in a table that is indexed directly, with no hash.
//! This is the *macro machine* of busy beaver simulators.

use std::array;

use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::Routine;
use crate::engine::fast::loops::run::{End, LoopRun, Runner, lane_buffers};
use crate::engine::fast::loops::usage::Uses;
use crate::engine::fast::method::Technique;
use crate::engine::tape::Span;

/// The cells in a block.
const CELLS: usize = 4;
/// A block of symbols fits in a byte.
const MAX_SYMBOLS: usize = 4;
const KEY_BITS: u32 = 8;
/// With more states, the table would outgrow the processor's nearest caches.
const MAX_STATES: usize = 64;
/// The time of starting, and of a step that is taken alone.
const START_CYCLES: Cycles = 100;
const STEP_CYCLES: Cycles = 25;

/// Four steps. The cells of each lane become `cells & keep | write`, as little-endian words.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
struct Block<const K: usize> {
    /// Where the blocks of the next state start, or [`UNKNOWN`] or [`EXITS`].
    next: u32,
    keep: [u32; K],
    write: [u32; K],
}

/// The block has not been worked out yet.
const UNKNOWN: u32 = u32::MAX;
/// The loop ends within the block.
const EXITS: u32 = u32::MAX - 1;

#[derive(Debug)]
pub struct Blocks<const K: usize> {
    /// By state, and then by the symbols on the first lane.
    blocks: Vec<Block<K>>,
    pace: [i8; K],
}

impl<const K: usize> Blocks<K> {
    const BLOCK_CYCLES: Cycles = 3 + 2 * K as Cycles;

    /// `None` unless `routine`, whose heads move by `pace`, is such a loop.
    pub fn new(routine: &Routine, pace: [i8; K]) -> Option<Self> {
        let fits = routine.radix <= MAX_SYMBOLS
            && routine.state_count() <= MAX_STATES
            && !pace.contains(&0)
            && !(1..K).any(|lane| routine.does(lane, Uses::READ));
        let unknown = Block { next: UNKNOWN, keep: [!0; K], write: [0; K] };
        fits.then(|| Self { blocks: vec![unknown; routine.state_count() << KEY_BITS], pace })
    }

    /// The place of a lane's head in its block, after `step` of the block's steps.
    fn place(&self, lane: usize, step: usize) -> usize {
        if self.pace[lane] > 0 { step } else { CELLS - 1 - step }
    }

    /// Works out the block that has `symbols` on the first lane, from the state of `row`.
    fn work_out(&self, routine: &Routine, mut row: u32, symbols: [u8; CELLS]) -> Block<K> {
        let mut keep = [[!0; CELLS]; K];
        let mut write = [[0; CELLS]; K];
        for number in 0..CELLS {
            let step = routine.step(row, &[symbols[self.place(0, number)]]);
            if step.is_exit() {
                return Block { next: EXITS, keep: [!0; K], write: [0; K] };
            }
            for lane in 0..K {
                keep[lane][self.place(lane, number)] = step.keep[lane];
                write[lane][self.place(lane, number)] = step.write[lane];
            }
            row = step.next;
        }
        Block {
            next: (row >> routine.row_bits) << KEY_BITS,
            keep: keep.map(u32::from_le_bytes),
            write: write.map(u32::from_le_bytes),
        }
    }

    /// Takes up to `most` known blocks from those of the state at `first`. `starts` has the first
    /// cell of each lane's block. Returns how many it took.
    #[inline(never)]
    fn take_known(
        &self,
        tapes: &mut [&mut [u8]; K],
        starts: [usize; K],
        first: &mut u32,
        most: usize,
    ) -> usize {
        // Each lane's `most` blocks, in the order of the tape.
        let mut lanes = tapes.iter_mut().zip(starts).zip(self.pace);
        let lanes: [&mut [[u8; CELLS]]; K] = array::from_fn(|_| {
            let ((tape, start), pace) = lanes.next().expect("there are K lanes");
            let leftmost = if pace > 0 { start } else { start - CELLS * (most - 1) };
            &mut tape[leftmost..].as_chunks_mut().0[..most]
        });
        let strides = self.pace.map(isize::from);
        let mut places = self.pace.map(|pace| if pace > 0 { 0 } else { most - 1 });
        let blocks = &self.blocks[..];
        let mut state = *first;
        // All lanes run out together, as a place goes past the last block or wraps below 0.
        while places.iter().all(|&place| place < most) {
            let cells: [u32; K] =
                array::from_fn(|lane| u32::from_le_bytes(lanes[lane][places[lane]]));
            let block = &blocks[state as usize + key(cells[0])];
            if block.next >= EXITS {
                break;
            }
            for lane in 0..K {
                let written = cells[lane] & block.keep[lane] | block.write[lane];
                lanes[lane][places[lane]] = written.to_le_bytes();
                places[lane] = places[lane].wrapping_add_signed(strides[lane]);
            }
            state = block.next;
        }
        let taken = if strides[0] > 0 { places[0] } else { (most - 1).wrapping_sub(places[0]) };
        *first = state;
        taken
    }
}

/// Packs the four symbols of `cells` into a byte. The product has them side by side at its top.
#[inline(always)]
fn key(cells: u32) -> usize {
    (cells.wrapping_mul(1 << 24 | 1 << 18 | 1 << 12 | 1 << 6) >> 24) as usize
}

fn load(tape: &[u8], start: usize) -> u32 {
    u32::from_le_bytes(*tape[start..].first_chunk().expect("the block is within the buffer"))
}

impl<const K: usize> Runner for Blocks<K> {
    fn run(&mut self, run: &mut LoopRun) -> End {
        let routine = run.routine;
        let allowed = run.steps_left.min(CELLS as u64 * (1 + run.time_left() / Self::BLOCK_CYCLES));
        let room = |lane: usize| run.buffer(lane).room(self.pace[lane]);
        let most = (0..K).map(room).fold(allowed as usize, usize::min);
        let mut buffers = lane_buffers::<K>(run.buffers, run.tapes);
        let heads: [usize; K] = array::from_fn(|lane| buffers[lane].head);
        let mut tapes = buffers.each_mut().map(|buffer| &mut buffer.cells[..]);
        let pace = self.pace;
        let head = |lane: usize, steps: usize| {
            heads[lane].wrapping_add_signed(isize::from(pace[lane]) * steps as isize)
        };
        let mut row = routine.row(run.state);
        let mut steps = 0;
        run.cycles += START_CYCLES;

        while most - steps >= CELLS {
            let start = |lane, steps| head(lane, steps) - self.place(lane, 0);
            let starts = array::from_fn(|lane| start(lane, steps));
            let mut first = (row >> routine.row_bits) << KEY_BITS;
            let taken = self.take_known(&mut tapes, starts, &mut first, (most - steps) / CELLS);
            row = (first >> KEY_BITS) << routine.row_bits;
            steps += CELLS * taken;
            run.cycles += Self::BLOCK_CYCLES * taken as Cycles;
            if most - steps < CELLS {
                break;
            }
            let cells = load(tapes[0], start(0, steps));
            let index = first as usize + key(cells);
            if self.blocks[index].next == EXITS {
                break;
            }
            self.blocks[index] = self.work_out(routine, row, cells.to_le_bytes());
            run.cycles += 2 * CELLS as Cycles * STEP_CYCLES;
        }

        // Less than a block is left, before an exit or the end of what is allowed.
        let mut end = End::Pause;
        while steps < most {
            let step = routine.step(row, &[tapes[0][head(0, steps)]]);
            if step.is_exit() {
                end = End::Exit;
                break;
            }
            for lane in 0..K {
                let cell = &mut tapes[lane][head(lane, steps)];
                *cell = step.written(lane, *cell);
            }
            row = step.next;
            steps += 1;
            run.cycles += STEP_CYCLES;
        }

        for (lane, buffer) in buffers.into_iter().enumerate() {
            let reach = Span::between(heads[lane], head(lane, steps));
            buffer.settle(head(lane, steps), reach, routine.does(lane, Uses::WRITE));
        }
        run.state = routine.state(row);
        run.steps_left -= steps as u64;
        end
    }

    fn technique(&self) -> Technique {
        Technique::Blocks
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.blocks[..])
    }
}
