//! The plain engine against the definition of a step, and the fast engine against the plain one.

mod definition;
mod differential;
mod random;
mod shaped;

use std::cell::Cell;

thread_local! {
    static MOVES: Cell<u64> = const { Cell::new(0) };
}

/// Counts that a tree has followed cells that moved, which no result shows.
pub fn note_move() {
    MOVES.set(MOVES.get() + 1);
}

fn moves_followed() -> u64 {
    MOVES.get()
}
