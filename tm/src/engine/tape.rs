//! A two-way tape in one growing buffer.

use std::ops::RangeInclusive;

use simcheck_base::Limit;

use super::alphabet::Cell;

/// A buffer grows when fewer cells than this lie beyond the visited ones, so that the fast engine
/// can always load a window around the head.
pub const MARGIN: usize = 72;

/// The cells from `low` to `high`, or none if `low` is the greater.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub low: usize,
    pub high: usize,
}

impl Span {
    pub const EMPTY: Self = Self { low: usize::MAX, high: 0 };

    pub fn at(index: usize) -> Self {
        Self { low: index, high: index }
    }

    pub fn between(one: usize, other: usize) -> Self {
        Self { low: one.min(other), high: one.max(other) }
    }

    pub fn len(self) -> usize {
        (self.high + 1).saturating_sub(self.low)
    }

    pub fn contains(self, index: usize) -> bool {
        self.low <= index && index <= self.high
    }

    pub fn include(&mut self, other: Self) {
        *self = Self { low: self.low.min(other.low), high: self.high.max(other.high) };
    }

    /// Whether these cells of a buffer of `len` come within [`MARGIN`] of an end.
    pub fn is_cramped(self, len: usize) -> bool {
        self.low < MARGIN || self.high + MARGIN >= len
    }
}

/// A tape and its head. The fields are indices into `cells`, which shift when it grows leftwards.
#[derive(Debug)]
pub struct TapeBuffer<C> {
    pub cells: Vec<C>,
    pub head: usize,
    pub visited: Span,
    /// Holds every cell written since the fast engine last emptied it.
    pub dirty: Span,
    /// Where position 0 is.
    pub origin: usize,
}

impl<C: Cell> TapeBuffer<C> {
    /// A tape that holds `word`, with the head on its cell number `head`.
    pub fn new(word: impl ExactSizeIterator<Item = C>, head: usize) -> Self {
        let len = word.len() + 4 * MARGIN;
        let mut cells = Vec::with_capacity(len);
        cells.resize(2 * MARGIN, C::default());
        cells.extend(word);
        cells.resize(len, C::default());
        let head = head + 2 * MARGIN;
        Self { cells, head, visited: Span::at(head), dirty: Span::EMPTY, origin: head }
    }

    pub fn scanned(&self) -> C {
        self.cells[self.head]
    }

    pub fn position(&self, index: usize) -> i64 {
        index as i64 - self.origin as i64
    }

    /// Where a position is that lies within the buffer.
    pub fn index(&self, position: i64) -> usize {
        self.origin.wrapping_add_signed(position as isize)
    }

    pub fn at(&self, position: i64) -> C {
        let index = position.checked_add(self.origin as i64).and_then(|i| usize::try_from(i).ok());
        index.and_then(|index| self.cells.get(index).copied()).unwrap_or_default()
    }

    pub fn visited_positions(&self) -> RangeInclusive<i64> {
        self.position(self.visited.low)..=self.position(self.visited.high)
    }

    pub fn bytes(&self) -> u64 {
        size_of_val(self.cells.as_slice()) as u64
    }

    /// Notes that the head has been on `cells`. Returns whether the buffer has to grow.
    pub fn visit(&mut self, cells: Span) -> bool {
        self.visited.include(cells);
        self.is_cramped()
    }

    /// Puts the head on `head`, where `steps` steps have taken it. If they `changed` a cell, all
    /// that they can have reached become dirty, which is cheaper than noting each write.
    pub fn arrive(&mut self, head: usize, steps: u64, changed: bool) {
        if changed {
            // To get to a cell and on to `head` takes as many steps as the two distances together.
            let ends = self.head + head;
            let steps = steps as usize;
            let low = self.visited.low.max(ends.saturating_sub(steps) / 2);
            self.dirty.include(Span { low, high: self.visited.high.min((ends + steps) / 2) });
        }
        self.head = head;
    }

    /// Puts the head on `head`, after steps that visited `reach` and may have `written` there.
    pub fn settle(&mut self, head: usize, reach: Span, written: bool) {
        self.head = head;
        self.visited.include(reach);
        if written {
            self.dirty.include(reach);
        }
    }

    /// How often the head can move by `shift` and stay within the buffer.
    pub fn room(&self, shift: i8) -> usize {
        match shift {
            0 => usize::MAX,
            1.. => self.cells.len() - 1 - self.head,
            _ => self.head,
        }
    }

    pub fn is_cramped(&self) -> bool {
        self.visited.is_cramped(self.cells.len())
    }

    /// Extends the buffer on a side that is cramped, by at most `spare` bytes.
    pub fn grow(&mut self, spare: u64) -> Result<(), Limit> {
        let len = self.cells.len();
        let affordable = usize::try_from(spare).unwrap_or(usize::MAX) / size_of::<C>();
        // Taking half of what is left keeps some for the other side and the other tapes.
        let extra = (len / 2).min(affordable / 2);
        if extra < (len / 256).max(1) || self.cells.try_reserve_exact(extra).is_err() {
            return Err(Limit::Memory);
        }
        self.cells.resize(len + extra, C::default());
        if self.visited.low < MARGIN {
            self.cells.copy_within(..len, extra);
            self.cells[..extra].fill(C::default());
            self.head += extra;
            self.origin += extra;
            for span in [&mut self.visited, &mut self.dirty] {
                if span.len() > 0 {
                    *span = Span { low: span.low + extra, high: span.high + extra };
                }
            }
        }
        Ok(())
    }
}
