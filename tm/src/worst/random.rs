//! The search's random choices, which are the same on every computer for the same seed.

use std::ops::Range;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(super) struct Random(ChaCha8Rng);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        let mut bytes = [0; 32];
        bytes[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(bytes))
    }

    /// A number from 0 to `bound` − 1, or 0 if there is none.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    /// A number from 1 to `most`, more often a small one.
    pub(super) fn small(&mut self, most: usize) -> usize {
        1 + self.below(most).min(self.below(most))
    }

    pub(super) fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    /// One of `items`, of which there must be some.
    pub(super) fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Up to `longest` neighbouring places in a word of `len` symbols, more often few.
    pub(super) fn stretch(&mut self, len: usize, longest: usize) -> Range<usize> {
        let count = self.small(longest.min(len)).min(len);
        let start = self.below(len - count + 1);
        start..start + count
    }
}
