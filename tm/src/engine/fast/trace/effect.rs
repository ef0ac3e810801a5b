//! What a trace needs of one tape and does to it, as vectors over the cells that it visits.
//!
//! Say a trace wants `a` or `b` under the head and then `c` in the next cell, and swaps the two.
//! With the symbols `_abc`, its vectors start:
//!
//! ```text
//! sources    1      0      2      3     the place whose symbol each cell gets
//! guards     0      1      none   none  the order in which steps came to depend on the cells
//! allowed    0110   1000   1111   1111  a bit for each symbol, the blank last
//! ```
//!
//! A source from 64 on is a place on the one other tape from which this tape gets symbols, and one
//! from 128 on is a constant. There is a vector `allowed` for every eight symbols.

use std::array;

use fearless_simd::prelude::*;

use super::record::{NO_GUARD, Source, Track};
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::vector::{self, Stored, Vector, WIDTH};
use crate::engine::table::LANES;
use crate::engine::tape::{Span, TapeBuffer};
use crate::machine::Tape;

/// The source that stands for the constant symbol 0.
const CONSTANTS: u8 = 2 * WIDTH as u8;

/// Places are counted from the leftmost cell that the trace visits.
#[derive(Clone, Copy, Debug)]
struct Effect {
    tape: Tape,
    /// The places of the head before and after, and of the rightmost cell visited.
    first_head: u8,
    last_head: u8,
    rightmost: u8,
    writes: bool,
    /// Which of the trace's effects has the other tape.
    other: u8,
}

impl Effect {
    const NONE: Self = Self {
        tape: Tape::INPUT,
        first_head: 0,
        last_head: 0,
        rightmost: 0,
        writes: false,
        other: 0,
    };

    #[inline(always)]
    fn cells<S: Simd>(&self, simd: S, buffers: &[TapeBuffer<u8>]) -> Vector<S> {
        let buffer = &buffers[self.tape.index()];
        vector::load(simd, &buffer.cells, buffer.head - usize::from(self.first_head))
    }
}

/// The effects of one trace.
#[derive(Clone, Debug)]
pub struct Effects {
    /// Each effect has its sources, its guards, and its allowed symbols, in that order.
    vectors_each: u8,
    count: u8,
    effects: [Effect; LANES],
}

impl Effects {
    /// Those of `tracks` on a machine with `radix` symbols. Their vectors are added to `vectors`.
    pub fn new(tracks: &[Track], radix: usize, vectors: &mut Vec<Stored>) -> Self {
        let mut effects = [Effect::NONE; LANES];
        for (number, track) in tracks.iter().enumerate() {
            let [low, high] = track.reach;
            let cell = |place: usize| &track.cells[usize::from(low) + place];
            let source = |place: usize| match cell(place).source {
                Source::Constant(symbol) => CONSTANTS + symbol,
                Source::Cell { track, cell } if usize::from(track) == number => cell - low,
                Source::Cell { track, cell } => {
                    WIDTH as u8 + cell - tracks[usize::from(track)].reach[0]
                }
            };
            let sources = Stored(array::from_fn(source));
            vectors.extend([sources, Stored(array::from_fn(|place| cell(place).guard))]);
            for byte in 0..radix.div_ceil(8) {
                let allowed = |place| cell(place).allowed.0.to_le_bytes()[byte];
                vectors.push(Stored(array::from_fn(allowed)));
            }
            effects[number] = Effect {
                tape: track.tape,
                first_head: Track::START - low,
                last_head: track.head - low,
                rightmost: high - low,
                writes: sources.0 != Stored::PLACES.0,
                other: track.other.unwrap_or(number as u8),
            };
        }
        let vectors_each = 2 + radix.div_ceil(8) as u8;
        Self { vectors_each, count: tracks.len() as u8, effects }
    }

    fn len(&self) -> usize {
        self.count.into()
    }

    /// The time of testing them, and that of applying them.
    #[inline(always)]
    pub fn cycles<S: Simd>(&self, simd: S) -> Cycles {
        Cycles::from(self.count) * vector::lookup_cycles(simd.level())
    }

    /// The vectors of effect number `number`, given those of the trace.
    #[inline(always)]
    fn vectors<'v>(&self, number: usize, vectors: &'v [Stored]) -> &'v [Stored] {
        let each = usize::from(self.vectors_each);
        &vectors[number * each..][..each]
    }

    /// The earliest guard that does not hold.
    #[inline(always)]
    pub fn first_failure<S: Simd>(
        &self,
        simd: S,
        vectors: &[Stored],
        buffers: &[TapeBuffer<u8>],
    ) -> Option<u8> {
        let bits = Vector::from_fn(simd, |place| 1 << (place % 8));
        let mut failures = Vector::splat(simd, NO_GUARD);
        for (number, effect) in self.effects[..self.len()].iter().enumerate() {
            let [_, guards, first, more @ ..] = self.vectors(number, vectors) else {
                unreachable!("every machine has a symbol")
            };
            let cells = effect.cells(simd, buffers);
            let mut allowed = first.load(simd);
            for (byte, vector) in (1..).zip(more) {
                allowed = cells.simd_ge(8 * byte).select(vector.load(simd), allowed);
            }
            let fails = (allowed & bits.swizzle_dyn_within_blocks(cells & 7)).simd_eq(0);
            failures = fails.select(failures.min(guards.load(simd)), failures);
        }
        if failures.simd_eq(NO_GUARD).all_true() { None } else { Some(failures.reduce_min()) }
    }

    /// Does the writes and moves. Returns whether a tape has to grow.
    #[inline(always)]
    pub fn apply<S: Simd>(
        &self,
        simd: S,
        vectors: &[Stored],
        buffers: &mut [TapeBuffer<u8>],
    ) -> bool {
        let effects = &self.effects[..self.len()];
        // A copy takes what its cell held before the trace.
        let mut before = [Vector::splat(simd, 0); LANES];
        for (cells, effect) in before.iter_mut().zip(effects) {
            *cells = effect.cells(simd, buffers);
        }
        let mut is_cramped = false;
        for (number, (effect, own)) in effects.iter().zip(&before).enumerate() {
            let buffer = &mut buffers[effect.tape.index()];
            let low = buffer.head - usize::from(effect.first_head);
            if effect.writes {
                let sources = self.vectors(number, vectors)[0].load(simd);
                let copies = own.concat_swizzle_dyn(before[usize::from(effect.other)], sources);
                let after = sources.simd_ge(CONSTANTS).select(sources - CONSTANTS, copies);
                vector::store(after, &mut buffer.cells, low);
            }
            let reach = Span { low, high: low + usize::from(effect.rightmost) };
            buffer.settle(low + usize::from(effect.last_head), reach, effect.writes);
            is_cramped |= buffer.is_cramped();
        }
        is_cramped
    }
}
