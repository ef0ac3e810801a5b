//! Runs a one-tape machine with scans in place of its self-loops.
//!
//! ```text
//! right # -> mark  * L      mark * -> left  x L      left # -> right * R
//! right * -> right * R                               left * -> left  * L
//! ```
//!
//! Such a machine spends its time walking from one place to another, with a few steps between the
//! walks. Here every step that stays in its state, moves and writes nothing starts a [`Scan`] at
//! once. No sample has to find these loops first, which matters in a table with thousands of them,
//! and none has a budget of its own, which matters when they are a few hundred cells long.

use rustc_hash::FxHashMap;

use super::budget::Cycles;
use super::kernel::scan::Scan;
use super::loops::registry::Registry;
use crate::engine::plain::Plain;
use crate::engine::table::{Entry, Table};
use crate::engine::tape::{Span, TapeBuffer};
use crate::machine::StateId;

/// A little more than a plain step, so that a machine without long scans is left to those.
const STEP_CYCLES: Cycles = 12;
/// The time of looking a step up for the first time, and of making a scan, for each symbol.
const LEARN_CYCLES: Cycles = 100;
const SYMBOL_CYCLES: Cycles = 20;

/// Where the steps of a state start in [`Seeks::steps`].
#[derive(Clone, Copy, Debug)]
struct RowStart(u32);

#[derive(Clone, Copy, Debug)]
struct ScanId(u16);

#[derive(Clone, Copy, Debug)]
struct Step {
    next: StateId,
    next_row: RowStart,
    written: u8,
    shift: i8,
    /// Takes this step and those like it that follow.
    scan: Option<ScanId>,
}

#[derive(Debug, Default)]
pub struct Seeks {
    /// For each state that the run has met, a step for each symbol once it has been needed.
    steps: Vec<Option<Step>>,
    rows: FxHashMap<StateId, RowStart>,
    scans: Vec<Scan>,
    /// By direction and the symbols to stop at. Sharing scans keeps them in the processor's cache.
    scan_ids: FxHashMap<(i8, Vec<bool>), Option<ScanId>>,
}

/// Whether `entry` stays in `state`, writes nothing and moves.
fn is_walk(entry: &Entry<u8>, state: StateId) -> bool {
    entry.next == Some(state) && entry.keep[0] != 0 && entry.shift[0] != 0
}

impl Seeks {
    pub fn bytes(&self) -> usize {
        self.steps.capacity() * size_of::<Step>()
            + 16 * self.rows.capacity()
            + 512 * self.scan_ids.len()
    }

    /// Goes on until one of `loops` should take over or `deadline` has passed. Returns the time
    /// taken. The machine has one tape.
    pub fn run(
        &mut self,
        plain: &mut Plain<u8>,
        max_steps: u64,
        deadline: Cycles,
        loops: &Registry,
    ) -> Cycles {
        let mut cycles = 0;
        let mut row = self.row(plain.state, &plain.table);
        while self.take_known(&mut row, plain, max_steps, deadline, &mut cycles, loops) {
            let symbol = plain.buffers[0].scanned();
            let step = self.learn(plain.state, symbol, &mut plain.table, &mut cycles);
            if step.is_none() {
                break;
            }
            self.steps[row.0 as usize + usize::from(symbol)] = step;
        }
        cycles
    }

    /// Returns whether it has come to a step that is not known yet.
    #[inline(never)]
    fn take_known(
        &self,
        row: &mut RowStart,
        plain: &mut Plain<u8>,
        max_steps: u64,
        deadline: Cycles,
        cycles: &mut Cycles,
        loops: &Registry,
    ) -> bool {
        let mut head = plain.buffers[0].head;
        let TapeBuffer { cells, visited, dirty, .. } = &mut plain.buffers[0];
        let cells = &mut cells[..];
        let rows = &plain.table.rows[..];
        let group_steps = &mut plain.group_steps[..];
        let mut state = plain.state;
        let mut steps_left = max_steps - plain.steps;
        let is_unknown = loop {
            let symbol = cells[head];
            let Some(step) = &self.steps[row.0 as usize + usize::from(symbol)] else { break true };
            let group = rows[state.index()].group;
            let mut steps = 1;
            if let Some(ScanId(id)) = step.scan {
                let scan = &self.scans[usize::from(id)];
                let (length, _) = scan.measure(cells, head, steps_left, deadline);
                head = head.wrapping_add_signed(isize::from(step.shift) * length as isize);
                steps = length as u64;
                *cycles += scan.cycles(length);
            } else {
                if step.written != symbol {
                    cells[head] = step.written;
                    dirty.include(Span::at(head));
                }
                head = head.wrapping_add_signed(step.shift.into());
                state = step.next;
                *row = step.next_row;
                *cycles += STEP_CYCLES;
            }
            steps_left -= steps;
            group_steps[group.index()] += steps;
            if !visited.contains(head) {
                visited.include(Span::at(head));
                if visited.is_cramped(cells.len()) {
                    plain.cramped = true;
                    break false;
                }
            }
            if steps_left == 0
                || *cycles > deadline
                || loops.has_more_than_scans(&rows[state.index()])
            {
                break false;
            }
        };
        plain.buffers[0].head = head;
        plain.state = state;
        plain.steps = max_steps - steps_left;
        is_unknown
    }

    fn row(&mut self, state: StateId, table: &Table<u8>) -> RowStart {
        *self.rows.entry(state).or_insert_with(|| {
            let start = self.steps.len();
            self.steps.resize(start + table.radix(), None);
            RowStart(start as u32)
        })
    }

    /// The step for `symbol` in `state`, unless the machine stops or the state has no dense row.
    fn learn(
        &mut self,
        state: StateId,
        symbol: u8,
        table: &mut Table<u8>,
        cycles: &mut Cycles,
    ) -> Option<Step> {
        *cycles += LEARN_CYCLES;
        let row = table.dense(state)?;
        let entries = table.entries_of(&row);
        let entry = &entries[usize::from(symbol)];
        let next = entry.next?;
        let shift = entry.shift[0];
        let mut scan = None;
        if is_walk(entry, state) {
            *cycles += SYMBOL_CYCLES * entries.len() as Cycles;
            let stops =
                entries.iter().map(|entry| !is_walk(entry, state) || entry.shift[0] != shift);
            scan = self.scan(stops.collect(), shift);
        }
        let written = symbol & entry.keep[0] | entry.write[0];
        Some(Step { next, next_row: self.row(next, table), written, shift, scan })
    }

    /// `None` if the symbols to stop at are too scattered.
    fn scan(&mut self, stops: Vec<bool>, shift: i8) -> Option<ScanId> {
        *self.scan_ids.entry((shift, stops)).or_insert_with_key(|(_, stops)| {
            let id = ScanId(self.scans.len().try_into().ok()?);
            self.scans.push(Scan::until(stops, shift)?);
            Some(id)
        })
    }
}
