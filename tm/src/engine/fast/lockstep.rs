//! Runs a loop of one state whose heads move at a fixed pace, many cells at once.
//!
//! In such a loop (copying, comparing, erasing) no step depends on the one before, so a batch of
//! steps is the same few comparisons and selections on vectors of cells.

use std::array;

use wide::u8x16;

use super::cursor::{Cursor, End, Strider, lanes};
use super::probe::Uses;
use super::routine::{Routine, Step, symbol_in};
use super::tuning::Work;
use crate::engine::tape::{MARGIN, Span};

const VECTORS: usize = 2;
/// The steps in a batch.
const BATCH: usize = 16 * VECTORS;
const _: () = assert!(BATCH < MARGIN);
/// With more cases than this, a batch would be hardly quicker than its steps.
const MAX_CASES: usize = 40;
const CALL_WORK: Work = 150;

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
    shifts: [i8; K],
    reads: [bool; K],
    writes: [bool; K],
}

impl<const K: usize> Lockstep<K> {
    /// `None` unless `routine` is such a loop.
    pub fn new(routine: &Routine) -> Option<Self> {
        let steps = routine.steps.iter().enumerate().filter(|(_, step)| !step.is_exit());
        let steps: Vec<(usize, &Step)> = steps.take(MAX_CASES + 1).collect();
        let shifts = steps.first()?.1.shift;
        let reads = array::from_fn(|lane| routine.weights[lane] != 0);
        let writes = array::from_fn(|lane| routine.lanes[lane].includes(Uses::WRITE));
        // A head that stays must not write, and the case has to tell what a written cell holds.
        let is_regular = |step: &Step, lane: usize| {
            step.shift[lane] == shifts[lane]
                && (!writes[lane] || shifts[lane] != 0 && (reads[lane] || step.keep[lane] == 0))
        };
        let fits = routine.steps.len() == 1 << routine.row_bits
            && steps.len() <= MAX_CASES
            && steps.iter().all(|(_, step)| (0..K).all(|lane| is_regular(step, lane)));
        let case = |&(key, step): &(usize, &Step)| {
            let symbol = |lane: usize| symbol_in(key, routine.weights[lane], routine.radix);
            let after = |lane| symbol(lane) & step.keep[lane] | step.write[lane];
            Case {
                before: array::from_fn(|lane| u8x16::splat(symbol(lane))),
                after: array::from_fn(|lane| u8x16::splat(after(lane))),
            }
        };
        let shifts = array::from_fn(|lane| shifts[lane]);
        fits.then(|| Self { cases: steps.iter().map(case).collect(), shifts, reads, writes })
    }

    /// Takes up to `most` steps, at most a batch, and returns how many.
    #[inline(always)]
    fn take_batch(&self, tapes: &mut [&mut [u8]; K], heads: [usize; K], most: usize) -> usize {
        let blanks = [u8x16::splat(0); VECTORS];
        let (mut before, mut after, mut known) = ([blanks; K], [blanks; K], blanks);
        for lane in 0..K {
            if self.reads[lane] {
                before[lane] = load(tapes[lane], heads[lane], self.shifts[lane]);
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
        // A branch, so that the next batch need not wait for this one's count.
        if known == (1 << BATCH) - 1 && most == BATCH {
            self.store(tapes, heads, &after, BATCH);
            return BATCH;
        }
        let count = most.min(known.trailing_ones() as usize);
        self.store(tapes, heads, &after, count);
        count
    }

    /// Writes the first `count` cells of each batch.
    #[inline(always)]
    fn store(
        &self,
        tapes: &mut [&mut [u8]; K],
        heads: [usize; K],
        after: &[Batch; K],
        count: usize,
    ) {
        for lane in 0..K {
            let (cells, head, mut batch) = (&mut *tapes[lane], heads[lane], after[lane]);
            if self.writes[lane] && self.shifts[lane] > 0 {
                cells[head..][..count]
                    .copy_from_slice(&batch.map(u8x16::to_array).as_flattened()[..count]);
            } else if self.writes[lane] {
                batch.reverse();
                let bytes = batch.map(|vector| reversed(vector.to_array()));
                cells[head + 1 - count..][..count]
                    .copy_from_slice(&bytes.as_flattened()[BATCH - count..]);
            }
        }
    }
}

#[inline(always)]
fn load(cells: &[u8], head: usize, shift: i8) -> Batch {
    let vectors = |first: usize| cells[first..first + BATCH].as_chunks::<16>().0;
    match shift {
        0 => [u8x16::splat(cells[head]); VECTORS],
        1 => array::from_fn(|vector| u8x16::new(vectors(head)[vector])),
        _ => array::from_fn(|vector| {
            u8x16::new(reversed(vectors(head + 1 - BATCH)[VECTORS - 1 - vector]))
        }),
    }
}

#[inline(always)]
fn reversed(bytes: [u8; 16]) -> [u8; 16] {
    u128::from_be_bytes(bytes).to_le_bytes()
}

impl<const K: usize> Strider for Lockstep<K> {
    fn run(&mut self, cursor: &mut Cursor) -> End {
        let mut strips = lanes::<K>(cursor.strips, cursor.tapes);
        let mut heads: [usize; K] = array::from_fn(|lane| strips[lane].head);
        let mut tapes = strips.each_mut().map(|strip| &mut strip.cells[..]);
        let batch_work = (K * (12 + 3 * self.cases.len())) as Work;
        cursor.work += CALL_WORK;
        let end = loop {
            let most = cursor.steps_left.min(BATCH as u64) as usize;
            let count = self.take_batch(&mut tapes, heads, most);
            let shift = |lane: usize| isize::from(self.shifts[lane]) * count as isize;
            heads = array::from_fn(|lane| heads[lane].wrapping_add_signed(shift(lane)));
            cursor.steps_left -= count as u64;
            cursor.work += batch_work;
            let is_cramped = |lane: usize| Span::at(heads[lane]).is_cramped(tapes[lane].len());
            if count < most {
                break End::Exit;
            } else if count < BATCH || cursor.work > cursor.deadline || (0..K).any(is_cramped) {
                break End::Pause;
            }
        };
        for (lane, strip) in strips.into_iter().enumerate() {
            let mut reach = Span::at(strip.head);
            reach.include(Span::at(heads[lane]));
            strip.settle(heads[lane], reach, self.writes[lane]);
        }
        end
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.cases[..])
    }
}
