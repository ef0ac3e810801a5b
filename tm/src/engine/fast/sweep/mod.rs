//! Runs a loop that writes nothing over a tree of the tape, a whole node at a time.
//!
//! Take a loop that moves right until it has passed two `#`, counting them in its states p and q:
//!
//! ```text
//! root    ┌───────────────────────────────┐
//! leaves  ┌─── A ───┐ ┌─── B ───┐ ┌── C ──┐
//! tape     0 1 1 0 1   1 # 0 0 1   0 1 # 1
//! ```
//!
//! The first time, it takes every step, and each node caches its *crossing*: A "from p at the left
//! end, 5 steps, leaves in p", B "from p, 5 steps, leaves in q", C "from q, 2 steps, exits", and
//! the root "from p, 12 steps, exits". The second time, the root's crossing is the whole sweep.
//!
//! If the machine then changes a 0 in A to 1, all four stay, since no step told these two apart.
//! If it writes a `#` there, A and the root forget theirs. If it moves B and C a cell to the left,
//! they keep theirs. See [`index`] for how changes are found, [`tree`] for the nodes, [`memo`] for
//! what a node caches when the loop also reads other tapes, and [`crossing`] for the walk itself.

mod crossing;
mod index;
mod memo;
mod moves;
mod ranges;
mod read_step;
#[cfg(test)]
mod tests;
mod tree;

use index::TapeIndex;
use read_step::ReadStep;

use super::budget::Cycles;
use super::loops::run::{End, LoopRun};
use super::tuning::Tuning;
use crate::engine::tape::TapeBuffer;
use crate::machine::Tape;

/// If the memos are still too large after this many halvings, nothing is kept.
const MAX_HALVINGS: u32 = 5;
/// The shift across a node fits in 32 bits.
const MAX_CELLS: usize = 1 << 30;

/// All that is cached about read-only loops.
#[derive(Debug, Default)]
pub struct Sweeper {
    /// By tape.
    indexes: Vec<Option<Box<TapeIndex>>>,
    /// By routine, or empty for one that has not swept yet.
    tables: Vec<Vec<ReadStep>>,
    table_bytes: usize,
    /// The number of symbols.
    radix: usize,
}

impl Sweeper {
    /// An upper bound, which [`recount`](Self::recount) makes exact.
    pub fn bytes(&self) -> usize {
        self.table_bytes + self.indexes.iter().flatten().map(|index| index.bytes()).sum::<usize>()
    }

    /// The cells of all tapes that have a tree.
    pub fn cells(&self) -> u64 {
        self.indexes.iter().flatten().map(|index| index.buffer_len() as u64).sum()
    }

    pub fn recount(&mut self) {
        self.indexes.iter_mut().flatten().for_each(|index| index.recount());
    }

    /// Gets down to `bytes`, keeping as much of the memos as fits.
    pub fn evict(&mut self, bytes: usize) {
        for _ in 0..MAX_HALVINGS {
            if self.bytes() <= bytes {
                return;
            }
            self.indexes.iter_mut().flatten().for_each(|index| index.halve_memos(self.radix));
        }
        if self.bytes() > bytes {
            *self = Self::default();
        }
    }

    /// Whether the tree of a tape can be brought up to date in `cycles`, and leaves room for
    /// memos within `bytes`.
    #[inline]
    pub fn can_afford(
        &self,
        tape: Tape,
        buffer: &TapeBuffer<u8>,
        cycles: Cycles,
        bytes: u64,
    ) -> bool {
        let index = self.indexes.get(tape.index()).and_then(Option::as_deref);
        buffer.visited.len() < MAX_CELLS
            && (index::BYTES_PER_CELL * buffer.cells.len()) as u64 <= bytes / 3 * 2
            && TapeIndex::backlog(index, buffer) as Cycles <= cycles
    }

    /// Sweeps the tape of the first lane.
    pub fn run(&mut self, run: &mut LoopRun, tuning: &Tuning) -> End {
        let table = slot(&mut self.tables, run.id.index());
        if table.is_empty() {
            *table = ReadStep::table(run.routine);
            self.table_bytes += size_of_val(&table[..]);
            self.radix = run.routine.radix;
        }
        let index = slot(&mut self.indexes, run.tapes[0].index()).get_or_insert_default();
        run.cycles += index.update(run.buffer_mut(0), tuning);
        match run.tapes.len() - 1 {
            0 => crossing::sweep::<0>(run, table, index, tuning),
            1 => crossing::sweep::<1>(run, table, index, tuning),
            _ => crossing::sweep::<2>(run, table, index, tuning),
        }
    }
}

/// The item at `index` of a list that grows as needed.
fn slot<T: Default>(items: &mut Vec<T>, index: usize) -> &mut T {
    if items.len() <= index {
        items.resize_with(index + 1, T::default);
    }
    &mut items[index]
}
