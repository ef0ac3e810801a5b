//! Plain steps for small machines with one tape and one group, which need none of the bookkeeping of lanes.

use std::hint::select_unpredictable;

use super::alphabet::Cell;
use super::table::{Row, Table};
use super::tape::{Span, Strip};
use crate::StateId;

/// The largest table of this kind.
const MAX_STEPS: usize = 1 << 16;
/// Marks a step that has not been looked up yet, or stops the machine.
const UNKNOWN: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Step<C> {
    /// Where the row of the next state starts.
    next: u32,
    write: C,
    shift: i8,
}

/// A step for each state and symbol, filled in as the run meets them.
#[derive(Debug)]
pub struct OneTape<C> {
    /// A row has `1 << row_bits` steps.
    row_bits: u32,
    steps: Vec<Step<C>>,
}

impl<C: Cell> OneTape<C> {
    pub fn new(table: &Table<C>) -> Option<Self> {
        let row = table.radix().next_power_of_two();
        let size = table.rows.len().saturating_mul(row);
        let unknown = Step { next: UNKNOWN, write: C::default(), shift: 0 };
        (table.machine.tape_count() == 1 && size <= MAX_STEPS)
            .then(|| Self { row_bits: row.ilog2(), steps: vec![unknown; size] })
    }

    /// Fills in the step for `cell` in `state`. Returns `None` if the machine stops there.
    fn learn(&mut self, state: StateId, cell: C, table: &Table<C>) -> Option<()> {
        let symbol = table.alphabet.symbol(cell);
        let rule = table.machine.rule_for(state, &[symbol])?;
        let action = rule.actions()[0];
        self.steps[(state.index() << self.row_bits) + cell.code() as usize] = Step {
            next: rule.target()?.0 << self.row_bits,
            write: table.alphabet.cell(action.write.unwrap_or(symbol)),
            shift: action.movement.offset(),
        };
        Some(())
    }

    /// Takes up to `count` steps, as [`Plain::walk`](super::plain::Plain::walk) does. Returns how
    /// many it took.
    pub fn walk(
        &mut self,
        table: &Table<C>,
        strip: &mut Strip<C>,
        state: &mut StateId,
        count: u64,
    ) -> u64 {
        let mut left = count;
        while self.walk_known(&table.rows, strip, state, &mut left)
            && self.learn(*state, strip.scanned(), table).is_some()
        {}
        count - left
    }

    /// Returns whether it has come to an unknown step.
    #[inline(never)]
    fn walk_known(
        &self,
        rows: &[Row],
        strip: &mut Strip<C>,
        state: &mut StateId,
        steps_left: &mut u64,
    ) -> bool {
        let (cells, steps) = (&mut strip.cells[..], &self.steps[..]);
        let (mut head, mut left, mut changed) = (strip.head, *steps_left, false);
        let (mut first, mut cell) = (state.index() << self.row_bits, cells[head]);
        let unknown = loop {
            let Step { next, write, shift } = steps[first + cell.code() as usize];
            if next == UNKNOWN {
                break true;
            }
            // Loading both neighbours early takes the tape off the chain of dependent loads.
            let (before, after) = (cells[head - 1], cells[head + 1]);
            cells[head] = write;
            changed |= write != cell;
            cell = select_unpredictable(shift < 0, before, after);
            cell = select_unpredictable(shift == 0, write, cell);
            (head, first, left) = (head.wrapping_add_signed(shift.into()), next as usize, left - 1);
            if !strip.visited.contains(head) {
                strip.visited.include(Span::at(head));
                if strip.visited.is_cramped(cells.len()) {
                    break false;
                }
            }
            if left == 0 || rows[first >> self.row_bits].hooked {
                break false;
            }
        };
        strip.arrive(head, *steps_left - left, changed);
        (*state, *steps_left) = (StateId((first >> self.row_bits) as u32), left);
        unknown
    }
}
