//! A loop of one state, such as one that copies, compares or erases.
//!
//! ```text
//! copy 0,* -> copy *,0 R,R
//! copy 1,* -> copy *,1 R,R
//! ```
//!
//! No step depends on the one before, and each rule is a *case*. On `0110_`, comparing all cells
//! at once finds the first case at cells 0 and 3, and the second at 1 and 2. Those cells of tape 2
//! get what their case writes. Cell 4 has no case, so the loop ends after four steps.

use std::array;

use wide::u8x16;

use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::{Routine, Step, symbol_in};
use crate::engine::fast::loops::run::{End, LoopRun, Runner, lane_buffers};
use crate::engine::fast::loops::usage::Uses;
use crate::engine::fast::method::Technique;
use crate::engine::tape::{MARGIN, Span};

const VECTORS: usize = 2;
/// The steps in a batch.
const BATCH: usize = 16 * VECTORS;
const _: () = assert!(BATCH < MARGIN, "a batch must lie within the buffer");
/// With more cases than this, a batch would be hardly quicker than its steps.
const MAX_CASES: usize = 40;
const START_CYCLES: Cycles = 100;

/// The next cells of a lane, in the order in which its head meets them.
type Batch = [u8x16; VECTORS];

/// What one step of the loop finds on each lane, and leaves there. Each vector repeats one symbol,
/// and a lane that is not read is taken to hold blanks.
#[derive(Debug)]
struct Case<const K: usize> {
    before: [u8x16; K],
    after: [u8x16; K],
}

#[derive(Debug)]
pub struct Lockstep<const K: usize> {
    cases: Vec<Case<K>>,
    pace: [i8; K],
    reads: [bool; K],
    writes: [bool; K],
}

impl<const K: usize> Lockstep<K> {
    /// `None` unless `routine`, whose heads move by `pace`, is such a loop.
    pub fn new(routine: &Routine, pace: [i8; K]) -> Option<Self> {
        let steps = routine.steps.iter().enumerate().filter(|(_, step)| !step.is_exit());
        let steps: Vec<(usize, &Step)> = steps.take(MAX_CASES + 1).collect();
        let reads = array::from_fn(|lane| routine.weights[lane] != 0);
        let writes = array::from_fn(|lane| routine.does(lane, Uses::WRITE));
        // A head that stays must not write, and the case has to tell what a written cell holds.
        let is_regular = |step: &Step, lane: usize| {
            !writes[lane] || pace[lane] != 0 && (reads[lane] || step.keep[lane] == 0)
        };
        let fits = routine.state_count() == 1
            && steps.len() <= MAX_CASES
            && steps.iter().all(|(_, step)| (0..K).all(|lane| is_regular(step, lane)));
        let case = |&(key, step): &(usize, &Step)| {
            let symbol = |lane: usize| symbol_in(key, routine.weights[lane], routine.radix);
            let after = |lane| step.written(lane, symbol(lane));
            Case {
                before: array::from_fn(|lane| u8x16::splat(symbol(lane))),
                after: array::from_fn(|lane| u8x16::splat(after(lane))),
            }
        };
        fits.then(|| Self { cases: steps.iter().map(case).collect(), pace, reads, writes })
    }

    /// What the next batch of steps would write, and how many of them belong to the loop.
    #[inline(always)]
    fn evaluate(&self, tapes: &[&mut [u8]; K], heads: [usize; K]) -> ([Batch; K], usize) {
        let blanks = [u8x16::splat(0); VECTORS];
        let mut before = [blanks; K];
        let mut after = [blanks; K];
        let mut known = blanks;
        for lane in 0..K {
            if self.reads[lane] {
                before[lane] = load(tapes[lane], heads[lane], self.pace[lane]);
            }
        }
        for case in &self.cases {
            for vector in 0..VECTORS {
                let equal = |lane: usize| before[lane][vector].cmp_eq(case.before[lane]);
                let matches = (1..K).fold(equal(0), |all, lane| all & equal(lane));
                known[vector] |= matches;
                (0..K).for_each(|lane| after[lane][vector] |= matches & case.after[lane]);
            }
        }
        let known = known.iter().rfold(0, |bits, vector| bits << 16 | vector.move_mask() as u64);
        (after, known.trailing_ones() as usize)
    }

    /// Where the heads are after `steps` more steps.
    #[inline(always)]
    fn moved(&self, heads: [usize; K], steps: usize) -> [usize; K] {
        array::from_fn(|lane| {
            heads[lane].wrapping_add_signed(isize::from(self.pace[lane]) * steps as isize)
        })
    }

    /// Takes up to `most` whole batches, and returns how many.
    #[inline(never)]
    fn take_batches(
        &self,
        tapes: &mut [&mut [u8]; K],
        mut heads: [usize; K],
        most: usize,
    ) -> usize {
        let tapes = tapes.each_mut().map(|tape| &mut **tape);
        for taken in 0..most {
            let (after, count) = self.evaluate(&tapes, heads);
            if count < BATCH {
                return taken;
            }
            for lane in 0..K {
                if self.writes[lane] {
                    store(tapes[lane], heads[lane], self.pace[lane], after[lane]);
                }
            }
            heads = self.moved(heads, BATCH);
        }
        most
    }

    /// Takes up to `most` steps of one batch, and returns how many.
    fn take_part(&self, tapes: &mut [&mut [u8]; K], heads: [usize; K], most: usize) -> usize {
        let (after, count) = self.evaluate(tapes, heads);
        let count = count.min(most);
        for lane in (0..K).filter(|&lane| self.writes[lane]) {
            let mut batch = load(tapes[lane], heads[lane], self.pace[lane]);
            for (vector, cells) in batch.iter_mut().enumerate() {
                let is_taken = |place| if 16 * vector + place < count { !0 } else { 0 };
                *cells = u8x16::new(array::from_fn(is_taken)).blend(after[lane][vector], *cells);
            }
            store(tapes[lane], heads[lane], self.pace[lane], batch);
        }
        count
    }
}

/// The leftmost cell of the batch from `head` on.
fn first_cell(head: usize, pace: i8) -> usize {
    if pace > 0 { head } else { head + 1 - BATCH }
}

#[inline(always)]
fn load(cells: &[u8], head: usize, pace: i8) -> Batch {
    if pace == 0 {
        return [u8x16::splat(cells[head]); VECTORS];
    }
    let parts = cells[first_cell(head, pace)..][..BATCH].as_chunks::<16>().0;
    let batch = array::from_fn(|vector| u8x16::new(parts[vector]));
    if pace > 0 { batch } else { reversed(batch) }
}

#[inline(always)]
fn store(cells: &mut [u8], head: usize, pace: i8, batch: Batch) {
    let batch = if pace > 0 { batch } else { reversed(batch) };
    let parts = cells[first_cell(head, pace)..][..BATCH].as_chunks_mut::<16>().0;
    for vector in 0..VECTORS {
        parts[vector] = batch[vector].to_array();
    }
}

#[inline(always)]
fn reversed(batch: Batch) -> Batch {
    array::from_fn(|vector| {
        let bytes = batch[VECTORS - 1 - vector].to_array();
        u8x16::new(array::from_fn(|place| bytes[15 - place]))
    })
}

impl<const K: usize> Runner for Lockstep<K> {
    fn run(&mut self, run: &mut LoopRun) -> End {
        let batch_cycles = (K * (4 + 2 * self.cases.len())) as Cycles;
        let allowed = run.steps_left.min(BATCH as u64 * (1 + run.time_left() / batch_cycles));
        let room = |lane: usize| run.buffer(lane).room(self.pace[lane]) - BATCH;
        let most = (0..K).map(room).fold(allowed as usize, usize::min);
        let mut buffers = lane_buffers::<K>(run.buffers, run.tapes);
        let heads: [usize; K] = array::from_fn(|lane| buffers[lane].head);
        let mut tapes = buffers.each_mut().map(|buffer| &mut buffer.cells[..]);

        let batches = self.take_batches(&mut tapes, heads, most / BATCH);
        let mut steps = BATCH * batches;
        if steps < most {
            steps += self.take_part(&mut tapes, self.moved(heads, steps), most - steps);
        }

        for (lane, head) in self.moved(heads, steps).into_iter().enumerate() {
            buffers[lane].settle(head, Span::between(heads[lane], head), self.writes[lane]);
        }
        run.steps_left -= steps as u64;
        run.cycles += START_CYCLES + batch_cycles * batches as Cycles;
        if steps < most { End::Exit } else { End::Pause }
    }

    fn technique(&self) -> Technique {
        Technique::Lockstep
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.cases[..])
    }
}
