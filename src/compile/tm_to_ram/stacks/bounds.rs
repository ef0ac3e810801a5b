//! The bounds of the stacks layout. `docs/derivations/machine-as-program.md` derives them.
//!
//! With codes of w bits, no string that a run handles is longer than w·(S + N).

use super::conversion::PhaseCost;
use super::registers;
use crate::compile::bound::Bound;
use crate::compile::tm_to_ram::operand::Cost;
use crate::compile::tm_to_ram::registers::fixed_space;

/// The cost of a whole run as a function of x = (T + N)·(S + N).
pub(super) fn total_cost(
    tapes: u64,
    width: u64,
    load: PhaseCost,
    visit: Cost,
    unload: PhaseCost,
) -> Bound {
    // No loop, that of the machine's steps included, has more than T + N + 2 rounds.
    let round = load.round + visit + unload.round;
    let rest = load.once + unload.once + round + round;
    // T + N rounds, with S + N ≥ 1.
    let rounds_per_x = round.per_length * width + round.fixed;
    // S + N ≤ x + k: it is at most x unless T + N = 0, and then S = k.
    let rest_per_x = rest.per_length * width;
    Bound::Linear(rounds_per_x + rest_per_x, rest_per_x * tapes + rest.fixed)
}

/// The space as a function of S + N.
pub(super) fn space(tapes: u64, width: u64, states: usize) -> Bound {
    // The tapes, what a conversion holds beside them, and the long result of one `and`.
    let per_cell = 3 * width;
    // A symbol that is pushed but not yet replaced, the two scratch codes, and a count of 0.
    let small_contents = 3 * width + 1;
    Bound::Linear(per_cell, small_contents + fixed_space(registers::last(tapes), states))
}
