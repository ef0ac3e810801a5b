//! For each cell, the symbols that it could hold without changing any cached crossing.

use std::ops::Range;

/// The cells that are tested or compared at once.
pub const CHUNK: usize = 32;

/// The first and the last such symbol, for each cell of a buffer.
#[derive(Debug, Default)]
pub struct Ranges {
    pub low: Vec<u8>,
    pub high: Vec<u8>,
}

impl Ranges {
    fn allows(&self, tape: &[u8], cell: usize) -> bool {
        (self.low[cell]..=self.high[cell]).contains(&tape[cell])
    }

    #[inline(always)]
    fn allows_all(&self, tape: &[u8], cells: Range<usize>) -> bool {
        let ranges = self.low[cells.clone()].iter().zip(&self.high[cells.clone()]);
        let symbols = tape[cells].iter().zip(ranges);
        symbols.fold(0, |any, (&symbol, (&low, &high))| any | excess(symbol, low, high)) == 0
    }

    /// From the first to the last of `cells` that is out of its range.
    pub fn failures(&self, tape: &[u8], mut cells: Range<usize>) -> Range<usize> {
        while cells.len() >= CHUNK && self.allows_all(tape, cells.start..cells.start + CHUNK) {
            cells.start += CHUNK;
        }
        while cells.len() >= CHUNK && self.allows_all(tape, cells.end - CHUNK..cells.end) {
            cells.end -= CHUNK;
        }
        while !cells.is_empty() && self.allows(tape, cells.start) {
            cells.start += 1;
        }
        while !cells.is_empty() && self.allows(tape, cells.end - 1) {
            cells.end -= 1;
        }
        cells
    }

    /// If all `cells` hold symbols from `low` to `high`, narrows their ranges to these.
    #[inline]
    pub fn narrow_if_within(
        &mut self,
        tape: &[u8],
        cells: Range<usize>,
        low: u8,
        high: u8,
    ) -> bool {
        let symbols = tape[cells.clone()].iter();
        if symbols.fold(0, |any, &symbol| any | excess(symbol, low, high)) != 0 {
            return false;
        }
        self.low[cells.clone()].iter_mut().for_each(|old| *old = low.max(*old));
        self.high[cells].iter_mut().for_each(|old| *old = high.min(*old));
        true
    }

    pub fn reset(&mut self, cells: Range<usize>) {
        self.low[cells.clone()].fill(0);
        self.high[cells].fill(u8::MAX);
    }
}

/// 0 if `symbol` is from `low` to `high`. A loop over this has no branch, and so compiles to vector
/// instructions.
#[inline(always)]
fn excess(symbol: u8, low: u8, high: u8) -> u8 {
    low.saturating_sub(symbol) | symbol.saturating_sub(high)
}
