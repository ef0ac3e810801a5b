//! A two-way tape in one growing buffer.

use std::ops::RangeInclusive;

use super::alphabet::Cell;
use crate::Limit;

/// Blank cells on each side of a new tape.
const MARGIN: usize = 32;

/// A tape and its head. The fields are indices into `cells`, which shift when it grows leftwards.
#[derive(Debug)]
pub(super) struct Strip<C> {
    pub cells: Vec<C>,
    pub head: usize,
    /// The leftmost cell that the head has visited.
    pub low: usize,
    /// The rightmost cell that the head has visited.
    pub high: usize,
    /// Where position 0 is.
    pub origin: usize,
}

impl<C: Cell> Strip<C> {
    /// A tape that holds `word`, with the head on its cell number `head`.
    pub fn new(word: impl ExactSizeIterator<Item = C>, head: usize) -> Self {
        let len = word.len() + 2 * MARGIN;
        let mut cells = Vec::with_capacity(len);
        cells.resize(MARGIN, C::default());
        cells.extend(word);
        cells.resize(len, C::default());
        let head = head + MARGIN;
        Self { cells, head, low: head, high: head, origin: head }
    }

    pub fn scanned(&self) -> C {
        self.cells[self.head]
    }

    pub fn position(&self, index: usize) -> i64 {
        index as i64 - self.origin as i64
    }

    pub fn at(&self, position: i64) -> C {
        let index = position.checked_add(self.origin as i64).and_then(|i| usize::try_from(i).ok());
        index.and_then(|index| self.cells.get(index).copied()).unwrap_or_default()
    }

    pub fn visited(&self) -> RangeInclusive<i64> {
        self.position(self.low)..=self.position(self.high)
    }

    pub fn bytes(&self) -> u64 {
        size_of_val(self.cells.as_slice()) as u64
    }

    /// Whether the next step could take the head out of the buffer.
    pub fn is_cramped(&self) -> bool {
        self.low == 0 || self.high + 1 == self.cells.len()
    }

    /// Extends the buffer on a side that the head has reached, by at most `spare` bytes.
    pub fn grow(&mut self, spare: u64) -> Result<(), Limit> {
        let len = self.cells.len();
        let affordable = usize::try_from(spare).unwrap_or(usize::MAX) / size_of::<C>();
        // Taking half of what is left keeps some for the other side and the other tapes.
        let extra = (len / 2).min(affordable / 2);
        if extra < (len / 256).max(1) || self.cells.try_reserve_exact(extra).is_err() {
            return Err(Limit::Memory);
        }
        self.cells.resize(len + extra, C::default());
        if self.low == 0 {
            self.cells.copy_within(..len, extra);
            self.cells[..extra].fill(C::default());
            for index in [&mut self.head, &mut self.low, &mut self.high, &mut self.origin] {
                *index += extra;
            }
        }
        Ok(())
    }
}
