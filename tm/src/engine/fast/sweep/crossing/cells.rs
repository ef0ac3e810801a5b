//! Crosses a node that has no children, cell by cell, and narrows the cells' ranges on the way.

use std::ops::Range;

use super::{Position, Sweep};
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::registry::MAX_SIDES;
use crate::engine::fast::loops::run::End;
use crate::engine::fast::sweep::ranges::CHUNK;
use crate::engine::tape::Span;

const STEP_CYCLES: Cycles = 15;
/// The single steps between two attempts to pass whole chunks.
const BURST: u64 = 96;

impl<const S: usize> Sweep<'_, S> {
    /// Crosses a node that has no children.
    pub(super) fn cross_cells(&mut self, cells: Range<usize>) -> Option<End> {
        // Enough to cross the node, so that a short deadline cannot keep it from being cached.
        let deadline = self.deadline.max(self.cycles) + 4 * STEP_CYCLES * cells.len() as Cycles;
        while cells.contains(&self.at.head) {
            if self.cycles > deadline {
                return Some(End::Pause);
            }
            if cells.len() >= 2 * CHUNK {
                self.scan_chunks(&cells);
            }
            if let Some(end) = self.step_through(cells.clone()) {
                return Some(end);
            }
        }
        None
    }

    /// Passes whole chunks for as long as the next step would repeat on each of their cells, as it
    /// does inside a long word. The head stays within `cells`.
    fn scan_chunks(&mut self, cells: &Range<usize>) {
        let row = self.routine.row(self.at.state);
        let step = self.table[self.place(row, self.tape[self.at.head], &self.at.side_heads)];
        if step.next != Some(row) || step.shift[1..] != [0; MAX_SIDES] {
            return;
        }
        while self.at.steps_left >= CHUNK as u64 {
            let head = self.at.head;
            let chunk = match step.shift[0] {
                1 if head + CHUNK < cells.end => head..head + CHUNK,
                -1 if head >= cells.start + CHUNK => head + 1 - CHUNK..head + 1,
                _ => return,
            };
            if !self.ranges.narrow_if_within(self.tape, chunk, step.low, step.high) {
                return;
            }
            self.at.head = head.wrapping_add_signed(CHUNK as isize * isize::from(step.shift[0]));
            self.at.steps_left -= CHUNK as u64;
            self.cycles += STEP_CYCLES;
        }
    }

    /// Where in the table the step is for `symbol` on the swept tape.
    #[inline(always)]
    fn place(&self, row: u32, symbol: u8, side_heads: &[usize; S]) -> usize {
        let digit = |side: usize| {
            usize::from(self.sides.cells[side][side_heads[side]]) * self.routine.weights[side + 1]
        };
        row as usize + usize::from(symbol) + (0..S).map(digit).sum::<usize>()
    }

    /// Takes up to [`BURST`] steps within `cells` one by one, and narrows the range of each cell
    /// that they read. `None` also means that the burst is over.
    #[inline(never)]
    fn step_through(&mut self, cells: Range<usize>) -> Option<End> {
        let tape = &self.tape[cells.clone()];
        let lows = &mut self.ranges.low[cells.clone()];
        let highs = &mut self.ranges.high[cells.clone()];
        let table = self.table;
        let sides = self.sides.cells;
        let weights = self.routine.weights;
        let mut allowed = self.at.steps_left.min(BURST);
        let mut taken = 0;
        let mut row = self.routine.row(self.at.state);
        let mut offset = self.at.head - cells.start;
        let mut side_heads = self.at.side_heads;
        let mut reach = self.reach;
        let end = loop {
            // `allowed` is 0 at the step limit, and when a side tape has to grow.
            let Some(&symbol) = tape.get(offset).filter(|_| taken < allowed) else {
                break (allowed == 0).then_some(End::Pause);
            };
            let digit =
                |side: usize| usize::from(sides[side][side_heads[side]]) * weights[side + 1];
            let step =
                &table[row as usize + usize::from(symbol) + (0..S).map(digit).sum::<usize>()];
            lows[offset] = lows[offset].max(step.low);
            highs[offset] = highs[offset].min(step.high);
            let Some(next) = step.next else { break Some(End::Exit) };
            offset = offset.wrapping_add_signed(step.shift[0].into());
            for side in 0..S {
                let head = side_heads[side].wrapping_add_signed(step.shift[side + 1].into());
                side_heads[side] = head;
                reach[side].include(Span::at(head));
                let visited = &mut self.sides.visited[side];
                if !visited.contains(head) {
                    visited.include(Span::at(head));
                    if visited.is_cramped(sides[side].len()) {
                        allowed = 0;
                    }
                }
            }
            row = next;
            taken += 1;
        };
        self.at = Position {
            state: self.routine.state(row),
            head: cells.start.wrapping_add(offset),
            side_heads,
            steps_left: self.at.steps_left - taken,
        };
        self.reach = reach;
        self.cycles += taken * STEP_CYCLES;
        end
    }
}
