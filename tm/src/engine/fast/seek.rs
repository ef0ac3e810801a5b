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
use crate::engine::tape::Span;
use crate::machine::StateId;

/// A little more than a plain step, so that a machine without long scans is left to those.
const STEP_CYCLES: Cycles = 12;
/// The time of making a scan, for each symbol.
const SYMBOL_CYCLES: Cycles = 20;

#[derive(Clone, Copy, Debug)]
struct ScanId(u32);

#[derive(Debug, Default)]
pub struct Seeks {
    /// By state, the scan to the left and the one to the right, once they have been needed.
    ids: Vec<[Option<ScanId>; 2]>,
    /// `None` where the symbols are too scattered for a scan.
    scans: Vec<Option<Scan>>,
    /// By direction and the symbols to stop at. Sharing scans keeps them in the processor's cache.
    known: FxHashMap<(i8, Vec<bool>), ScanId>,
    scan_bytes: usize,
}

/// Whether `entry` stays in `state`, writes nothing and moves.
fn is_walk(entry: &Entry<u8>, state: StateId) -> bool {
    entry.next == Some(state) && entry.keep[0] != 0 && entry.shift[0] != 0
}

impl Seeks {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.ids[..]) + self.scan_bytes
    }

    /// Goes on until one of `loops` should take over or `deadline` has passed. Returns the time
    /// taken. The machine has one tape.
    #[inline(never)]
    pub fn run(&mut self, plain: &mut Plain<u8>, max_steps: u64, deadline: Cycles, loops: &Registry) -> Cycles {
        let table = &mut plain.table;
        let buffer = &mut plain.buffers[0];
        self.ids.resize(table.rows.len(), [None; 2]);
        let mut state = plain.state;
        let mut head = buffer.head;
        let mut steps_left = max_steps - plain.steps;
        let mut cycles = 0;
        while steps_left > 0 && cycles <= deadline {
            if table.rows[state.index()].layout_id.is_none() && table.dense(state).is_none() {
                break;
            }
            let row = &table.rows[state.index()];
            if cycles > 0 && loops.has_more_than_scans(row) {
                break;
            }
            let symbol = buffer.cells[head];
            let entry = &table.entries[row.first as usize + usize::from(symbol)];
            let Some(next) = entry.next else { break };
            let shift = entry.shift[0];

            let mut steps = 1;
            cycles += STEP_CYCLES;
            if !is_walk(entry, state) {
                let written = symbol & entry.keep[0] | entry.write[0];
                buffer.cells[head] = written;
                if written != symbol {
                    buffer.dirty.include(Span::at(head));
                }
            } else if let Some(scan) = self.scan(state, shift, table, &mut cycles) {
                let (length, _) = scan.measure(&buffer.cells, head, steps_left, deadline);
                steps = length;
                cycles += scan.cycles(length);
            }

            head = head.wrapping_add_signed(isize::from(shift) * steps as isize);
            state = next;
            steps_left -= steps as u64;
            plain.group_steps[row.group.index()] += steps as u64;
            if !buffer.visited.contains(head) && buffer.visit(Span::at(head)) {
                plain.cramped = true;
                break;
            }
        }
        buffer.head = head;
        plain.state = state;
        plain.steps = max_steps - steps_left;
        cycles
    }

    #[inline(always)]
    fn scan(&mut self, state: StateId, shift: i8, table: &Table<u8>, cycles: &mut Cycles) -> Option<&Scan> {
        let id = self.ids[state.index()][usize::from(shift > 0)].unwrap_or_else(|| {
            *cycles += SYMBOL_CYCLES * table.radix() as Cycles;
            self.add_scan(state, shift, table)
        });
        self.scans[id.0 as usize].as_ref()
    }

    #[cold]
    fn add_scan(&mut self, state: StateId, shift: i8, table: &Table<u8>) -> ScanId {
        let entries = table.entries_of(&table.rows[state.index()]).iter();
        let stops = entries.map(|entry| !is_walk(entry, state) || entry.shift[0] != shift);
        let id = *self.known.entry((shift, stops.collect())).or_insert_with_key(|(_, stops)| {
            self.scans.push(Scan::until(stops, shift));
            self.scan_bytes += 512 + stops.len();
            ScanId(self.scans.len() as u32 - 1)
        });
        self.ids[state.index()][usize::from(shift > 0)] = Some(id);
        id
    }
}
