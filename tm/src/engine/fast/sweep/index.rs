//! Keeps the cached crossings of one tape true while the machine writes on it.
//!
//! Each cell has a range of symbols, which is at first all of them. When a crossing is worked out,
//! every step narrows the range of its cell to the symbols on which it would have done the same:
//!
//! ```text
//! tape                      1     0     _     1     1     _
//! compare with a key        1     0     _
//! skip to the next blank                     0-1   0-1    _
//! ```
//!
//! So every cached crossing holds for any tape whose cells are within their ranges. Before a sweep,
//! the cells that may have been written are tested. Here a new value behind the key `10` passes, and
//! nothing is lost. A cell that fails gets the full range back, and clears the memos above it.
//!
//! If many cells fail, they may have been moved, as when a machine closes a gap. A snapshot of the
//! tape helps to guess by how much. Their nodes and ranges are then moved too, and tested again, so
//! a wrong guess costs only time.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::moves::Move;
use super::ranges::{CHUNK, Ranges};
use super::tree::Node;
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::tuning::Tuning;
use crate::engine::tape::{Span, TapeBuffer};

/// For the two ends of its range, and the snapshot.
pub const BYTES_PER_CELL: usize = 3;
/// The time of an update apart from its cells, and of a change to the tree.
const UPDATE_CYCLES: Cycles = 60;
const CHANGE_CYCLES: Cycles = 200;

/// A tree over the visited cells of a tape. Cells are counted as in the tape's buffer.
#[derive(Debug, Default)]
pub struct TapeIndex {
    pub root: Node,
    /// The first cell of the root.
    pub start: usize,
    /// Whole sweeps, by the cell at which they start. They are crossings of the root.
    pub sweeps: FxHashMap<usize, Memo>,
    pub ranges: Ranges,
    /// The tape at the last update.
    snapshot: Vec<u8>,
    /// The buffer's origin at the last update.
    origin: usize,
    /// At least the bytes of the nodes and memos. What is freed is noticed only by a recount.
    pub allocated: usize,
}

impl TapeIndex {
    pub fn bytes(&self) -> usize {
        BYTES_PER_CELL * self.snapshot.capacity() + self.allocated
    }

    pub fn recount(&mut self) {
        let sweeps: usize = self.sweeps.values().map(Memo::bytes).sum();
        self.allocated =
            self.root.bytes() + sweeps + self.sweeps.capacity() * size_of::<(usize, Memo)>();
    }

    pub fn halve_memos(&mut self, radix: usize) {
        self.sweeps = FxHashMap::default();
        self.root.for_each_memo(&mut |memo| memo.halve(radix));
        self.recount();
    }

    /// The length of the buffer at the last update.
    pub fn buffer_len(&self) -> usize {
        self.snapshot.len()
    }

    /// How many cells an update has to look at.
    pub fn backlog(index: Option<&Self>, buffer: &TapeBuffer<u8>) -> usize {
        let Some(index) = index else { return buffer.cells.len() };
        let grown = buffer.cells.len() - index.buffer_len();
        grown + buffer.visited.len() - index.root.len + buffer.dirty.len()
    }

    /// Makes the tree cover all visited cells, and its memos hold for them. Returns the time taken.
    #[inline]
    pub fn update(&mut self, buffer: &mut TapeBuffer<u8>, tuning: &Tuning) -> Cycles {
        let backlog = Self::backlog(Some(self), buffer);
        if backlog == 0 {
            return 0;
        }
        if self.buffer_len() != buffer.cells.len() {
            self.follow_growth(buffer);
        }
        backlog as Cycles / 2 + self.catch_up(buffer, tuning)
    }

    /// Makes the lists of cells as long as the buffer, which may have grown on both sides.
    #[cold]
    fn follow_growth(&mut self, buffer: &TapeBuffer<u8>) {
        if self.root.len == 0 {
            self.start = buffer.visited.low;
            self.origin = buffer.origin;
        }
        let added_left = buffer.origin - self.origin;
        let Ranges { low, high } = &mut self.ranges;
        for (list, filler) in [(low, 0), (high, u8::MAX), (&mut self.snapshot, 0)] {
            list.reserve_exact(buffer.cells.len() - list.len());
            list.resize(buffer.cells.len(), filler);
            list.rotate_right(added_left);
        }
        self.start += added_left;
        self.origin = buffer.origin;
        self.sweeps.clear();
    }

    /// Adds the newly visited cells, and tests the dirty ones. Returns the time taken beyond
    /// reading them once.
    fn catch_up(&mut self, buffer: &mut TapeBuffer<u8>, tuning: &Tuning) -> Cycles {
        let tape = &buffer.cells[..];
        let mut cycles = UPDATE_CYCLES;
        let end = self.start + self.root.len;
        let dirty = buffer.dirty.low.max(self.start)..end.min(buffer.dirty.high + 1);
        buffer.dirty = Span::EMPTY;

        let added_right = end..buffer.visited.high + 1;
        if !added_right.is_empty() {
            self.splice(end..end, added_right.len(), tuning);
            self.snapshot[added_right.clone()].copy_from_slice(&tape[added_right]);
            cycles += CHANGE_CYCLES;
        }
        let added_left = buffer.visited.low..self.start;
        if !added_left.is_empty() {
            self.splice(self.start..self.start, added_left.len(), tuning);
            self.start = added_left.start;
            self.snapshot[added_left.clone()].copy_from_slice(&tape[added_left]);
            cycles += CHANGE_CYCLES;
        }
        if dirty.is_empty() {
            return cycles;
        }

        let mut suspects = self.ranges.failures(tape, dirty.clone());
        if suspects.len() >= tuning.shortest_move {
            cycles += suspects.len() as Cycles / 2;
            if let Some(moved) = Move::find(&self.snapshot, tape, &dirty, &suspects) {
                self.follow_move(&moved, tuning);
                suspects = dirty.clone();
            }
        }
        cycles += self.invalidate_failures(tape, suspects);
        self.snapshot[dirty.clone()].copy_from_slice(&tape[dirty]);
        cycles
    }

    fn splice(&mut self, cells: Range<usize>, inserted: usize, tuning: &Tuning) {
        let cells = cells.start - self.start..cells.end - self.start;
        self.root.splice(cells, inserted, tuning.leaf_cells);
        self.sweeps.clear();
        // A splice adds at most a few nodes on each level.
        self.allocated += 8 * size_of::<Node>() * usize::from(self.root.height);
    }

    /// Removes the cells that the moved ones have replaced, and inserts as many where they left.
    fn follow_move(&mut self, moved: &Move, tuning: &Tuning) {
        #[cfg(test)]
        crate::engine::tests::note_move();
        let Move { from, to } = moved;
        let distance = to.abs_diff(from.start);
        self.ranges.low.copy_within(from.clone(), *to);
        self.ranges.high.copy_within(from.clone(), *to);
        let vacated = if *to < from.start {
            self.splice(*to..from.start, 0, tuning);
            from.end - distance
        } else {
            self.splice(from.end..from.end + distance, 0, tuning);
            from.start
        };
        self.splice(vacated..vacated, distance, tuning);
        self.ranges.reset(vacated..vacated + distance);
    }

    /// Clears the memos above those of `cells` that are out of their range. Returns the time taken.
    fn invalidate_failures(&mut self, tape: &[u8], cells: Range<usize>) -> Cycles {
        let mut cycles = 0;
        for start in cells.clone().step_by(CHUNK) {
            let failures = self.ranges.failures(tape, start..cells.end.min(start + CHUNK));
            if !failures.is_empty() {
                self.root.invalidate(failures.start - self.start..failures.end - self.start);
                self.ranges.reset(failures);
                self.sweeps.clear();
                cycles += CHANGE_CYCLES;
            }
        }
        cycles
    }
}
