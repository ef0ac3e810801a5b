//! Move to front: a register tape on which a run takes O((T + N)·T/log T) steps, and linear time
//! with a bounded number of registers. `docs/derivations/move-to-front.md` has the argument.
//!
//! Only fetching and storing differ from the paper's layout. Loading, arithmetic and the wiring of
//! instructions are shared.

pub(super) mod bounds;
pub(super) mod gadgets;
pub(super) mod tally;
#[cfg(test)]
mod tests;
