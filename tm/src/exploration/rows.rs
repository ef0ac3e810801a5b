//! Numbers rows of equal width, so that equal rows get the same number.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The rows so far, numbered from 0 in the order of their first appearance.
#[derive(Clone, Debug)]
pub(super) struct Rows {
    width: usize,
    items: Vec<u32>,
    numbers: HashTable<u32>,
}

impl Rows {
    pub(super) fn new(width: usize) -> Self {
        Self { width, items: Vec::new(), numbers: HashTable::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.numbers.len()
    }

    pub(super) fn get(&self, number: u32) -> &[u32] {
        &self.items[number as usize * self.width..][..self.width]
    }

    /// The number of `row`, which is added if it is new.
    #[inline]
    pub(super) fn number(&mut self, row: &[u32]) -> u32 {
        let Self { width, items, numbers } = self;
        let stored = |number: &u32| &items[*number as usize * *width..][..*width];
        let next = numbers.len() as u32;
        let entry = numbers.entry(
            FxBuildHasher.hash_one(row),
            |number| stored(number) == row,
            |number| FxBuildHasher.hash_one(stored(number)),
        );
        let number = *entry.or_insert(next).get();
        if number == next {
            items.extend_from_slice(row);
        }
        number
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<u32>() * self.items.capacity() + self.numbers.allocation_size()
    }
}
