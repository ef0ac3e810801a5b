//! Many cells at once, in the widest vector instructions that the processor has.
//!
//! A function with a [`Simd`] parameter is compiled once for each instruction set. It has to be
//! inlined into the `dispatch!` that chooses the set, or it is many times slower.

use fearless_simd::Level;
use fearless_simd::prelude::*;

use super::budget::Cycles;
use crate::engine::tape::MARGIN;

/// The cells in a vector.
pub const WIDTH: usize = 64;
const _: () = assert!(WIDTH < MARGIN, "a vector that holds a head must lie within the buffer");

pub type Vector<S> = fearless_simd::u8x64<S>;

/// The time of looking up each cell of a vector in another.
#[inline(always)]
pub fn lookup_cycles(level: Level) -> Cycles {
    match level {
        #[cfg(target_arch = "x86_64")]
        Level::Avx512(_) | Level::Avx2(_) => 12,
        #[cfg(target_arch = "x86_64")]
        Level::Sse4_2(_) => 30,
        #[cfg(target_arch = "aarch64")]
        Level::Neon(_) => 30,
        // Without an instruction for it, the cells go one at a time.
        _ => 2 * WIDTH as Cycles,
    }
}

/// A vector in memory, on a cache line of its own.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Stored(pub [u8; WIDTH]);

impl Stored {
    /// Each cell holds its own place.
    pub const PLACES: Self = {
        let mut places = [0; WIDTH];
        let mut place = 0;
        while place < WIDTH {
            places[place] = place as u8;
            place += 1;
        }
        Self(places)
    };

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> Vector<S> {
        Vector::load_array_ref(simd, &self.0)
    }
}

/// The vector that starts at cell `first`.
#[inline(always)]
pub fn load<S: Simd>(simd: S, cells: &[u8], first: usize) -> Vector<S> {
    Vector::from_slice(simd, &cells[first..first + WIDTH])
}

#[inline(always)]
pub fn store<S: Simd>(vector: Vector<S>, cells: &mut [u8], first: usize) {
    vector.store_slice(&mut cells[first..first + WIDTH]);
}
