//! A loop that moves one head until it meets certain symbols.
//!
//! ```text
//! seek # -> found * S
//! seek * -> seek  * R
//! ```
//!
//! On `0110#1` this takes as many steps as there are cells before the first `#`. Vector
//! comparisons find that cell, as `memchr` does.

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::{Routine, Step};
use crate::engine::fast::loops::run::{End, LoopRun, Runner};
use crate::engine::fast::loops::usage::Uses;
use crate::engine::fast::method::Technique;
use crate::engine::fast::vector::{Vector, WIDTH};
use crate::engine::tape::{Span, TapeBuffer};

/// With more ranges of symbols to stop at, other kernels are as quick.
const MAX_RANGES: usize = 8;
const START_CYCLES: Cycles = 30;
/// A longer tape does not stay in the processor's cache.
const NEAR_CELLS: usize = 1 << 21;

/// The symbols from `low` to `low + width`.
#[derive(Clone, Copy, Debug, Default)]
struct SymbolRange {
    low: u8,
    width: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// The first `count` are the symbols to stop at.
    ranges: [SymbolRange; MAX_RANGES],
    count: u8,
    pub leftwards: bool,
}

impl Scan {
    /// `None` unless `routine`, which has one lane that moves by `pace`, is such a loop.
    pub fn new(routine: &Routine, pace: i8) -> Option<Self> {
        let fits = routine.state_count() == 1 && !routine.does(0, Uses::WRITE);
        fits.then(|| Self::until_exit(routine, pace))?
    }

    /// A scan for the symbols on which the first state of `routine` leaves the loop.
    pub fn until_exit(routine: &Routine, pace: i8) -> Option<Self> {
        let stops: Vec<bool> = routine.steps[..routine.radix].iter().map(Step::is_exit).collect();
        Self::until(&stops, pace)
    }

    /// A scan for the symbols that `is_stop` marks, unless they are too scattered.
    pub fn until(is_stop: &[bool], pace: i8) -> Option<Self> {
        let mut scan = Self { ranges: Default::default(), count: 0, leftwards: pace < 0 };
        let mut low = 0;
        for alike in is_stop.chunk_by(|one, other| one == other) {
            if alike[0] {
                let range = SymbolRange { low: low as u8, width: (alike.len() - 1) as u8 };
                *scan.ranges.get_mut(usize::from(scan.count))? = range;
                scan.count += 1;
            }
            low += alike.len();
        }
        (pace != 0).then_some(scan)
    }

    /// How many steps the loop takes in about `time`, and why no more. The tape must not be cramped.
    #[inline(always)]
    pub fn measure<S: Simd>(
        &self,
        simd: S,
        buffer: &TapeBuffer<u8>,
        steps_left: u64,
        time: Cycles,
    ) -> (usize, End) {
        let most = steps_left.min(WIDTH as u64 / 4 * time) as usize + WIDTH;
        // The usual cases get a copy of the code without a loop over ranges.
        let (count, end) = match &self.ranges[..self.count.into()] {
            stops @ [_] => self.search(simd, stops, buffer, most),
            stops @ [_, _] => self.search(simd, stops, buffer, most),
            stops => self.search(simd, stops, buffer, most),
        };
        if count as u64 >= steps_left { (steps_left as usize, End::Pause) } else { (count, end) }
    }

    /// Searches the whole vectors among the next `most` cells. The outermost cells of the buffer
    /// are left out, so that the head stays within it.
    #[inline(always)]
    fn search<S: Simd>(
        &self,
        simd: S,
        stops: &[SymbolRange],
        TapeBuffer { cells, head, .. }: &TapeBuffer<u8>,
        most: usize,
    ) -> (usize, End) {
        let mut passed = 0;
        if self.leftwards {
            let ahead = &cells[(head + 1).saturating_sub(most).max(1)..=*head];
            for chunk in ahead.as_rchunks().1.iter().rev() {
                if let Some(found) = stops_in(simd, chunk, stops) {
                    return (passed + found.leading_zeros() as usize, End::Exit);
                }
                passed += WIDTH;
            }
        } else {
            let ahead = &cells[*head..(head + most).min(cells.len() - 1)];
            for chunk in ahead.as_chunks().0 {
                if let Some(found) = stops_in(simd, chunk, stops) {
                    return (passed + found.trailing_zeros() as usize, End::Exit);
                }
                passed += WIDTH;
            }
        }
        (passed, End::Pause)
    }

    /// The time of measuring `count` steps on `buffer`.
    pub fn cycles(&self, buffer: &TapeBuffer<u8>, count: usize) -> Cycles {
        let waiting = if buffer.cells.len() > NEAR_CELLS { 20 } else { 2 };
        START_CYCLES + Cycles::from(waiting + self.count) * (count / WIDTH) as Cycles
    }

    /// Moves the head by `count` steps, which may have `written` on their way.
    #[inline]
    pub fn advance(&self, buffer: &mut TapeBuffer<u8>, count: usize, written: bool) {
        let head = if self.leftwards { buffer.head - count } else { buffer.head + count };
        buffer.settle(head, Span::between(buffer.head, head), written);
    }

    /// As [`measure`](Self::measure), for the head of a loop, and books the steps and their time.
    pub fn measure_run(&self, run: &mut LoopRun) -> (usize, End) {
        let buffer = run.buffer(0);
        let time = run.time_left();
        let (count, end) =
            dispatch!(run.level, simd => self.measure(simd, buffer, run.steps_left, time));
        run.cycles += self.cycles(buffer, count);
        run.steps_left -= count as u64;
        (count, end)
    }
}

/// A bit for each cell of `chunk` that holds one of `stops`, if there is any.
#[inline(always)]
fn stops_in<S: Simd>(simd: S, chunk: &[u8; WIDTH], stops: &[SymbolRange]) -> Option<u64> {
    let cells = Vector::load_array_ref(simd, chunk);
    let mut found = fearless_simd::mask8x64::splat(simd, false);
    for range in stops {
        // Symbols below the range wrap around, and end up above it.
        found |= (cells - range.low).simd_le(range.width);
    }
    if found.any_true() { Some(found.to_bitmask()) } else { None }
}

impl Runner for Scan {
    fn run(&mut self, run: &mut LoopRun) -> End {
        let (count, end) = self.measure_run(run);
        self.advance(run.buffer_mut(0), count, false);
        end
    }

    fn technique(&self) -> Technique {
        Technique::Scan
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}
