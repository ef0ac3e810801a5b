//! The table of a loop that writes nothing, in the form that a sweep reads.

use std::array;

use crate::engine::fast::loops::registry::MAX_SIDES;
use crate::engine::fast::loops::routine::Routine;

/// A step of a read-only routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadStep {
    /// Where the row of the next state starts, or `None` for an exit.
    pub next: Option<u32>,
    pub shift: [i8; 1 + MAX_SIDES],
    /// The step is the same for the symbols from `low` to `high` on the swept tape.
    pub low: u8,
    pub high: u8,
}

impl ReadStep {
    /// The steps of `routine`, in the same order.
    pub fn table(routine: &Routine) -> Vec<Self> {
        let rows = routine.steps.chunks(1 << routine.row_bits);
        let mut table = Vec::with_capacity(routine.steps.len());
        // The symbol on the swept tape is the lowest digit of a place in a row.
        for by_symbol in rows.flat_map(|row| row.chunks(routine.radix)) {
            let mut low = 0;
            for alike in by_symbol.chunk_by(|one, other| one == other) {
                let step = Self {
                    next: Some(alike[0].next).filter(|_| !alike[0].is_exit()),
                    shift: array::from_fn(|lane| alike[0].shift[lane]),
                    low: low as u8,
                    high: (low + alike.len() - 1) as u8,
                };
                table.extend(alike.iter().map(|_| step));
                low += alike.len();
            }
        }
        table
    }
}
