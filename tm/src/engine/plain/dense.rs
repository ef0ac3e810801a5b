//! The two loops that take plain steps on dense rows.
//!
//! Most machines stay in a state for a while, and move as they did in the step before.
//! [`walk_lanes`](Plain::walk_lanes) makes that a branch, which the processor predicts, so that a
//! step need not wait for the entry of the last one. A wrong prediction costs more than a step,
//! so where such changes are frequent [`walk_branchless`](Plain::walk_branchless) takes over.

use std::array;

use super::Plain;
use crate::engine::alphabet::Cell;
use crate::engine::table::LANES;
use crate::engine::tape::Span;

impl<C: Cell> Plain<'_, C> {
    /// Steps up to step `end`, for as long as the states have the same `N` lanes, whose heads stay
    /// in registers. Returns whether the walk goes on with other lanes.
    #[inline(always)]
    pub(super) fn walk_lanes<const N: usize>(&mut self, mut end: u64) -> bool {
        let rows = &self.table.rows[..];
        let entries = &self.table.entries[..];
        let mut state = self.state;
        let mut steps = self.steps;
        let mut row = &rows[state.index()];
        let layout = &row.layout;
        let layout_id = row.layout_id;
        let weights: [usize; N] = array::from_fn(|lane| match lane {
            0 => 1,
            _ if lane < layout.read.into() => self.table.radix().pow(lane as u32),
            _ => 0,
        });
        let tapes: [usize; N] = array::from_fn(|lane| layout.tapes[lane].index());
        let buffers = self.buffers.get_disjoint_mut(tapes).expect("lanes are distinct tapes");
        let mut heads: [usize; N] = array::from_fn(|lane| buffers[lane].head);
        let mut changed = [false; N];
        let mut shift = [0; N];
        let mut changes = 0;
        let going = loop {
            let cells: [C; N] = array::from_fn(|lane| buffers[lane].cells[heads[lane]]);
            let key: usize = (0..N).map(|lane| cells[lane].code() as usize * weights[lane]).sum();
            let entry = &entries[row.first as usize + key];
            let Some(next) = entry.next else { break false };
            self.group_steps[row.group.index()] += 1;
            if next != state || (0..N).any(|lane| isize::from(entry.shift[lane]) != shift[lane]) {
                state = next;
                row = &rows[next.index()];
                shift = array::from_fn(|lane| entry.shift[lane].into());
                changes += 1;
            }
            for lane in 0..N {
                let buffer = &mut *buffers[lane];
                let head = &mut heads[lane];
                let cell = cells[lane] & entry.keep[lane] | entry.write[lane];
                buffer.cells[*head] = cell;
                changed[lane] |= cell != cells[lane];
                *head = head.wrapping_add_signed(shift[lane]);
                if !buffer.visited.contains(*head) && buffer.visit(Span::at(*head)) {
                    self.cramped = true;
                    end = 0;
                }
            }
            steps += 1;
            if steps >= end || row.hot.is_some() {
                break false;
            }
            if row.layout_id != layout_id {
                break true;
            }
        };
        for lane in 0..N {
            buffers[lane].arrive(heads[lane], steps - self.steps, changed[lane]);
        }
        self.changes.add(changes);
        self.state = state;
        self.steps = steps;
        going
    }

    /// Steps up to step `end` on a machine with `K` tapes, treating all of them in every step.
    /// Returns whether the walk goes on in a state that has no dense row.
    #[inline(never)]
    pub(super) fn walk_branchless<const K: usize>(&mut self, mut end: u64) -> bool {
        let rows = &self.table.rows[..];
        let entries = &self.table.entries[..];
        let mut state = self.state;
        let mut steps = self.steps;
        let mut row = &rows[state.index()];
        let buffers = self.buffers.first_chunk_mut::<K>().expect("the machine has K tapes");
        let mut heads: [usize; K] = array::from_fn(|tape| buffers[tape].head);
        let mut tapes =
            buffers.each_mut().map(|buffer| (&mut buffer.cells[..], &mut buffer.visited));
        let going = loop {
            let cells: [C; K] = array::from_fn(|tape| tapes[tape].0[heads[tape]]);
            let key: u32 = (0..K).map(|tape| cells[tape].code() * row.by_tape.weights[tape]).sum();
            let entry = &entries[(row.first + key) as usize];
            let Some(next) = entry.next else { break false };
            self.group_steps[row.group.index()] += 1;
            for tape in 0..K {
                let lane = usize::from(row.by_tape.lanes[tape]) % LANES;
                let (tape_cells, visited) = &mut tapes[tape];
                let head = &mut heads[tape];
                tape_cells[*head] = cells[tape] & entry.keep[lane] | entry.write[lane];
                *head = head.wrapping_add_signed(entry.shift[lane].into());
                if !visited.contains(*head) {
                    visited.include(Span::at(*head));
                    if visited.is_cramped(tape_cells.len()) {
                        self.cramped = true;
                        end = 0;
                    }
                }
            }
            state = next;
            row = &rows[next.index()];
            steps += 1;
            if steps >= end || row.hot.is_some() {
                break false;
            }
            if row.layout_id.is_none() {
                break true;
            }
        };
        for tape in 0..K {
            buffers[tape].arrive(heads[tape], steps - self.steps, true);
        }
        self.state = state;
        self.steps = steps;
        going
    }
}
