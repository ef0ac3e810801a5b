//! The bounds of the interleaved layout. `docs/derivations/machine-as-program.md` derives them.

use super::registers::Interleaved;
use crate::compile::bound::Bound;
use crate::compile::tm_to_ram::codes::Codes;
use crate::compile::tm_to_ram::operand::Cost;
use crate::compile::tm_to_ram::registers::{bit_len, fixed_space};

/// Within x cells of cell 0 no address exceeds 2kx + k + c, which is below (x + 2)·(2k + c). So an
/// address has at most this many bits more than ⌈log₂(x + 2)⌉.
fn address_slack(layout: Interleaved) -> u64 {
    bit_len(layout.stride() + layout.last_auxiliary())
}

/// The cost of the simulate phase as a function of T, from that of one visit to a block.
pub(super) fn simulate_cost(layout: Interleaved, visit: Cost) -> Bound {
    Bound::Linearithmic(visit.per_length, visit.per_length * address_slack(layout) + visit.fixed)
}

/// The space as a function of x = S + N.
pub(super) fn space(layout: Interleaved, codes: &Codes, states: usize) -> Bound {
    let k = layout.tapes;
    let slack = address_slack(layout);
    let per_cell = slack + codes.width();
    // Loading holds three strings as long as the input, and unloading holds the output.
    let per_packed_symbol =
        (3 * codes.packed_width(codes.input)).max(codes.packed_width(codes.output));
    // The heads, the cursor and the two extents. Each has at most x + 1 + slack bits.
    let addresses = k + 3;
    let flags_and_codes = (k + 1) * (1 + codes.width());
    let fixed = addresses * slack + flags_and_codes + fixed_space(layout.last_auxiliary(), states);
    // Every head visits a cell, so x + 1 ≥ k + 1.
    Bound::Linearithmic(1, per_cell + per_packed_symbol + addresses + fixed.div_ceil(k + 1))
}
