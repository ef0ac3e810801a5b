//! A loop that moves one head until it meets certain symbols.
//!
//! ```text
//! seek # -> found * S
//! seek * -> seek  * R
//! ```
//!
//! On `0110#1` this takes as many steps as there are cells before the first `#`. Vector
//! comparisons find that cell, as `memchr` does.

use wide::u8x16;

use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::{Routine, Step};
use crate::engine::fast::loops::run::{End, LoopRun, Runner};
use crate::engine::fast::loops::usage::Uses;
use crate::engine::fast::method::Technique;
use crate::engine::tape::{MARGIN, Span};

/// The cells that are tested at once.
const CHUNK: usize = 64;
const _: () = assert!(CHUNK < MARGIN, "the first chunk must lie within the buffer");
/// With more ranges of symbols to stop at, other kernels are as quick.
const MAX_RANGES: usize = 8;
const START_CYCLES: Cycles = 40;
/// Roughly, which is all that a deadline needs.
const CELLS_PER_CYCLE: u64 = 8;

/// The symbols from `low` to `low + width`, repeated across a vector.
#[derive(Debug)]
struct SymbolRange {
    low: u8x16,
    width: u8x16,
}

#[derive(Debug)]
pub struct Scan {
    stops: Vec<SymbolRange>,
    leftwards: bool,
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

    /// A scan for the symbols that `is_stop` marks.
    pub fn until(is_stop: &[bool], pace: i8) -> Option<Self> {
        let mut stops = Vec::new();
        let mut low = 0;
        for alike in is_stop.chunk_by(|one, other| one == other) {
            if alike[0] {
                let width = u8x16::splat((alike.len() - 1) as u8);
                stops.push(SymbolRange { low: u8x16::splat(low as u8), width });
            }
            low += alike.len();
        }
        (pace != 0 && stops.len() <= MAX_RANGES).then_some(Self { stops, leftwards: pace < 0 })
    }

    /// How many steps the loop takes from `head` in about `time`, and why no more. The tape must
    /// not be cramped.
    #[inline(always)]
    pub fn measure(
        &self,
        cells: &[u8],
        head: usize,
        steps_left: u64,
        time: Cycles,
    ) -> (usize, End) {
        let most = steps_left.min(CELLS_PER_CYCLE * time) as usize + CHUNK;
        // The usual case gets a copy of the code without a loop over ranges.
        let (count, end) = match &self.stops[..] {
            stops @ [_] => self.search(stops, cells, head, most),
            stops => self.search(stops, cells, head, most),
        };
        if count as u64 >= steps_left { (steps_left as usize, End::Pause) } else { (count, end) }
    }

    /// Searches the whole chunks among the next `most` cells. The outermost cells of the buffer are
    /// left out, so that the head stays within it.
    #[inline(always)]
    fn search(
        &self,
        stops: &[SymbolRange],
        cells: &[u8],
        head: usize,
        most: usize,
    ) -> (usize, End) {
        let mut passed = 0;
        if self.leftwards {
            let ahead = &cells[(head + 1).saturating_sub(most).max(1)..=head];
            for chunk in ahead.as_rchunks().1.iter().rev() {
                if let Some(found) = stops_in(chunk, stops) {
                    return (passed + found.leading_zeros() as usize, End::Exit);
                }
                passed += CHUNK;
            }
        } else {
            let ahead = &cells[head..(head + most).min(cells.len() - 1)];
            for chunk in ahead.as_chunks().0 {
                if let Some(found) = stops_in(chunk, stops) {
                    return (passed + found.trailing_zeros() as usize, End::Exit);
                }
                passed += CHUNK;
            }
        }
        (passed, End::Pause)
    }

    /// The time of measuring `count` steps.
    pub fn cycles(&self, count: usize) -> Cycles {
        START_CYCLES + ((2 + 2 * self.stops.len()) * (count / CHUNK)) as Cycles
    }

    /// As [`measure`](Self::measure), for the head of a loop, and books the time.
    pub fn measure_run(&self, run: &mut LoopRun) -> (usize, End) {
        let buffer = run.buffer(0);
        let (count, end) =
            self.measure(&buffer.cells, buffer.head, run.steps_left, run.time_left());
        run.cycles += self.cycles(count);
        (count, end)
    }

    /// Moves the head by `count` steps, which may have `written` on their way.
    pub fn advance(&self, run: &mut LoopRun, count: usize, written: bool) {
        run.steps_left -= count as u64;
        let buffer = run.buffer_mut(0);
        let head = if self.leftwards { buffer.head - count } else { buffer.head + count };
        buffer.settle(head, Span::between(buffer.head, head), written);
    }

    pub fn is_leftwards(&self) -> bool {
        self.leftwards
    }
}

/// A bit for each cell of `chunk` that holds one of `stops`, if there is any.
#[inline(always)]
fn stops_in(chunk: &[u8; CHUNK], stops: &[SymbolRange]) -> Option<u64> {
    let parts = chunk.as_chunks::<16>().0;
    let vectors: [u8x16; CHUNK / 16] = std::array::from_fn(|part| u8x16::new(parts[part]));
    if places_of_stops(&vectors, stops) == 0 {
        return None;
    }
    let mut found = 0;
    for (part, &vector) in vectors.iter().enumerate() {
        found |= places_of_stops(&[vector], stops) << (16 * part);
    }
    Some(found)
}

/// A bit for each of the 16 places at which some vector has a stop.
#[inline(always)]
fn places_of_stops<const N: usize>(vectors: &[u8x16; N], stops: &[SymbolRange]) -> u64 {
    let mut found = u8x16::splat(0);
    for range in stops {
        // Symbols below the range wrap around, and end up above it.
        let mut above_low = vectors[0] - range.low;
        for &vector in &vectors[1..] {
            above_low = above_low.min(vector - range.low);
        }
        found |= above_low.min(range.width).cmp_eq(above_low);
    }
    found.move_mask() as u64
}

impl Runner for Scan {
    fn run(&mut self, run: &mut LoopRun) -> End {
        let (count, end) = self.measure_run(run);
        self.advance(run, count, false);
        end
    }

    fn technique(&self) -> Technique {
        Technique::Scan
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.stops[..])
    }
}
