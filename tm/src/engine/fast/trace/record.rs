//! Records a trace by taking its steps symbolically.
//!
//! The tapes are not touched. For each cell around the heads, the recording notes where its symbol
//! comes from: the cell itself at first, and later another cell or a constant. When a step depends
//! on a symbol, the cell that it came from gets a guard.

use std::array;
use std::ops::Index;

use super::symbolic::{Output, SymbolSet, SymbolicSteps};
use crate::engine::Group;
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::registry::Registry;
use crate::engine::fast::tuning::Tuning;
use crate::engine::plain::Plain;
use crate::engine::table::LANES;
use crate::engine::tape::{MARGIN, TapeBuffer};
use crate::machine::{StateId, Tape};

/// The cells of each tape that a trace can visit. The head starts in the middle.
pub const WINDOW: usize = 128;
const _: () = assert!(WINDOW / 2 < MARGIN, "a window must lie within the buffer");
/// The time of a recording apart from its steps, and of one of them.
const RECORDING_CYCLES: Cycles = 3000;
const STEP_CYCLES: Cycles = 80;

/// A place in [`Windows`]: a cell, or a constant symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(pub u16);

impl Slot {
    /// The number of slots that are cells. They come first.
    pub const CELLS: usize = LANES * WINDOW;

    fn cell(tape: Tape, cell: u8) -> Self {
        Self((tape.index() * WINDOW) as u16 + u16::from(cell))
    }

    fn constant(symbol: u8) -> Self {
        Self(Self::CELLS as u16 + u16::from(symbol))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A copy of the cells around all heads, followed by every symbol. So one kind of write serves
/// for both copies and constants, and a copy reads what a cell held before the trace.
#[derive(Debug)]
pub struct Windows([u8; 2 * Slot::CELLS]);

impl Default for Windows {
    fn default() -> Self {
        Self(array::from_fn(|slot| slot.saturating_sub(Slot::CELLS) as u8))
    }
}

impl Index<Slot> for Windows {
    type Output = u8;

    fn index(&self, slot: Slot) -> &u8 {
        // The remainder changes nothing, but saves a bounds check.
        &self.0[slot.index() % self.0.len()]
    }
}

impl Windows {
    #[inline]
    pub fn load(&mut self, buffers: &[TapeBuffer<u8>]) {
        for (window, buffer) in self.0.as_chunks_mut::<WINDOW>().0.iter_mut().zip(buffers) {
            window.copy_from_slice(&buffer.cells[buffer.head - WINDOW / 2..][..WINDOW]);
        }
    }
}

/// Why a trace is no longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It has come to a loop that is usually long.
    BeforeLoop,
    /// A head has crossed half its window, so it may be inside a long loop.
    AtEdge,
    /// It is long enough, or cannot take the next step.
    Elsewhere,
}

pub struct Recording {
    pub ending: Ending,
    pub steps: u32,
    pub group_steps: Vec<(Group, u32)>,
    /// The state after the steps.
    pub state: StateId,
    pub alphabet: SymbolSet,
    /// The time that recording took.
    pub cycles: Cycles,
    tape_count: usize,
    heads: [u8; LANES],
    /// The leftmost and the rightmost cell that each head has visited.
    reach: [[u8; 2]; LANES],
    /// For each cell, the slot whose first symbol it holds now.
    sources: [Slot; Slot::CELLS],
    /// For each cell, the first symbols for which the steps are the same.
    allowed: [SymbolSet; Slot::CELLS],
    /// The cells that do not allow every symbol, in the order in which steps came to depend on them.
    guarded: Vec<Slot>,
}

impl Recording {
    /// The next steps of `plain`, whose cells are in `windows`.
    pub fn make(
        plain: &mut Plain<u8>,
        windows: &Windows,
        symbolic_steps: &mut SymbolicSteps,
        loops: &Registry,
        tuning: &Tuning,
    ) -> Self {
        let alphabet = SymbolSet::below(plain.table.radix());
        let middle = (WINDOW / 2) as u8;
        let mut recording = Self {
            ending: Ending::Elsewhere,
            steps: 0,
            group_steps: Vec::new(),
            state: plain.state,
            alphabet,
            cycles: RECORDING_CYCLES,
            tape_count: plain.buffers.len(),
            heads: [middle; LANES],
            reach: [[middle; 2]; LANES],
            sources: array::from_fn(|cell| Slot(cell as u16)),
            allowed: [alphabet; Slot::CELLS],
            guarded: Vec::new(),
        };
        while recording.step(plain, windows, symbolic_steps).is_some() {
            let at_edge = |&head: &u8| head == 0 || usize::from(head) == WINDOW - 1;
            if loops.starts_long_runs(&plain.table.rows[recording.state.index()]) {
                recording.ending = Ending::BeforeLoop;
            } else if recording.heads.iter().any(at_edge) {
                recording.ending = Ending::AtEdge;
            } else if recording.steps <= tuning.trace_steps + rank(recording.state) {
                continue;
            }
            break;
        }
        recording
    }

    /// Adds a step, unless the machine stops or the state has no dense row.
    fn step(
        &mut self,
        plain: &mut Plain<u8>,
        windows: &Windows,
        symbolic_steps: &mut SymbolicSteps,
    ) -> Option<()> {
        let row = plain.table.dense(self.state)?;
        let under_head = |tape: Tape| Slot::cell(tape, self.heads[tape.index()]);
        let mut sources = [Slot(0); LANES];
        for (source, &tape) in sources.iter_mut().zip(row.layout.lanes()) {
            *source = self.sources[under_head(tape).index()];
        }
        let scan = |tape| windows[self.sources[under_head(tape).index()]];
        let index = plain.table.entry_index(&row, scan);
        let entry = &plain.table.entries[index];
        let step = symbolic_steps.get(&plain.table, &row, index, &mut self.cycles);

        // Stopping depends on the symbols too, or this trace would be cut short for all of them.
        for (&source, &symbols) in sources.iter().zip(&step.symbols[..row.layout.digits().len()]) {
            self.guard(source, symbols);
        }
        self.state = entry.next?;
        for (lane, &tape) in row.layout.lanes().iter().enumerate() {
            self.sources[Slot::cell(tape, self.heads[tape.index()]).index()] =
                match step.outputs[lane] {
                    Output::Constant(symbol) => Slot::constant(symbol),
                    Output::CopyOf(lane) => sources[usize::from(lane)],
                };
            let head = self.heads[tape.index()].wrapping_add_signed(entry.shift[lane]);
            let [low, high] = self.reach[tape.index()];
            self.heads[tape.index()] = head;
            self.reach[tape.index()] = [low.min(head), high.max(head)];
        }
        match self.group_steps.iter_mut().find(|(group, _)| *group == row.group) {
            Some((_, steps)) => *steps += 1,
            None => self.group_steps.push((row.group, 1)),
        }
        self.steps += 1;
        self.cycles += STEP_CYCLES;
        Some(())
    }

    /// Notes that `source` has to hold one of `symbols`. A constant needs no guard.
    fn guard(&mut self, source: Slot, symbols: SymbolSet) {
        let Some(allowed) = self.allowed.get_mut(source.index()) else { return };
        if *allowed == self.alphabet && symbols != self.alphabet {
            self.guarded.push(source);
        }
        *allowed &= symbols;
    }

    pub fn guards(&self) -> impl Iterator<Item = (Slot, SymbolSet)> {
        self.guarded.iter().map(|&slot| (slot, self.allowed[slot.index()]))
    }

    /// Each tape, with the cell of its head and the first and last cell that it visited.
    pub fn tapes(&self) -> impl Iterator<Item = (Tape, u8, [u8; 2])> {
        (0..self.tape_count)
            .map(|tape| (Tape::new(tape as u16), self.heads[tape], self.reach[tape]))
    }

    /// The cells of a tape that may have changed, each with the slot that has its new symbol.
    pub fn writes(&self, tape: Tape) -> impl Iterator<Item = (u8, Slot)> {
        let [low, high] = self.reach[tape.index()];
        (low..=high).filter_map(move |cell| {
            let slot = Slot::cell(tape, cell);
            let source = self.sources[slot.index()];
            let constant = source.index().checked_sub(Slot::CELLS);
            let was_that = |symbol| self.allowed[slot.index()] == SymbolSet::of(symbol as u8);
            (source != slot && !constant.is_some_and(was_that)).then_some((cell, source))
        })
    }
}

/// A number below 256 that looks random. A trace ends soonest at a state of low rank, so that traces
/// which began at different places come to share their ends, and fewer of them are needed.
fn rank(state: StateId) -> u32 {
    (state.index() as u32).wrapping_mul(0x9e37_79b9) >> 24
}
