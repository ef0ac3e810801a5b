//! Plain steps for small machines with one tape, which need no lanes.

use std::hint::select_unpredictable;

use crate::engine::alphabet::Cell;
use crate::engine::table::{Row, Table};
use crate::engine::tape::{Span, TapeBuffer};
use crate::machine::StateId;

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
        // A state that the run is held before is among the sparse ones, without its rules.
        let rule = match table.sparse.get(&state) {
            Some(sparse) => sparse.find(|_| cell)?,
            None => table.machine.rule_for(state, &[symbol])?,
        };
        let action = rule.actions()[0];
        self.steps[(state.index() << self.row_bits) + cell.code() as usize] = Step {
            next: rule.target()?.0 << self.row_bits,
            write: table.alphabet.cell(action.write.unwrap_or(symbol)),
            shift: action.movement.offset(),
        };
        Some(())
    }

    /// Takes up to `count` steps, as [`Plain::walk`](super::Plain::walk) does. Adds them to
    /// `group_steps`, and returns how many it took.
    pub fn walk(
        &mut self,
        table: &Table<C>,
        buffer: &mut TapeBuffer<C>,
        state: &mut StateId,
        group_steps: &mut [u64],
        count: u64,
    ) -> u64 {
        let mut left = count;
        let walk_known = match group_steps {
            [_] => Self::walk_known::<false>,
            _ => Self::walk_known::<true>,
        };
        while walk_known(self, &table.rows, buffer, state, group_steps, &mut left)
            && self.learn(*state, buffer.scanned(), table).is_some()
        {}
        if let [only] = group_steps {
            *only += count - left;
        }
        count - left
    }

    /// Returns whether it has come to an unknown step. It counts steps by group if `GROUPED`.
    #[inline(never)]
    fn walk_known<const GROUPED: bool>(
        &self,
        rows: &[Row],
        buffer: &mut TapeBuffer<C>,
        state: &mut StateId,
        group_steps: &mut [u64],
        steps_left: &mut u64,
    ) -> bool {
        let cells = &mut buffer.cells[..];
        let steps = &self.steps[..];
        let mut head = buffer.head;
        let mut left = *steps_left;
        let mut changed = false;
        let mut first = state.index() << self.row_bits;
        let mut cell = cells[head];
        let unknown = loop {
            let Step { next, write, shift } = steps[first + cell.code() as usize];
            if next == UNKNOWN {
                break true;
            }
            if GROUPED {
                group_steps[rows[first >> self.row_bits].group.index()] += 1;
            }
            // Loading both neighbours early takes the tape off the chain of dependent loads.
            let before = cells[head - 1];
            let after = cells[head + 1];
            cells[head] = write;
            changed |= write != cell;
            cell = select_unpredictable(shift < 0, before, after);
            cell = select_unpredictable(shift == 0, write, cell);
            head = head.wrapping_add_signed(shift.into());
            first = next as usize;
            left -= 1;
            if !buffer.visited.contains(head) {
                buffer.visited.include(Span::at(head));
                if buffer.visited.is_cramped(cells.len()) {
                    break false;
                }
            }
            if left == 0 || rows[first >> self.row_bits].hot.is_some() {
                break false;
            }
        };
        buffer.arrive(head, *steps_left - left, changed);
        *state = StateId((first >> self.row_bits) as u32);
        *steps_left = left;
        unknown
    }
}
