//! Instructions on the packed input and output, which every layout needs. Each function returns
//! the most that its instructions can cost.

use simcheck_ram::BinaryOp::{Or, Xor};
use simcheck_ram::Comparison::Eq;
use simcheck_ram::UnaryOp::{Not, Shl};

use super::codes::{Codes, Packing};
use super::emitter::Emitter;
use super::operand::Place::{self, Packed, Small};
use super::operand::{Cost, Number};
use super::registers::{INPUT, OUTPUT, Register};

/// Copies the input to `rest`, and puts as many ones in `ones`. Comparisons ignore leading zeros,
/// so only the ones can tell whether any bits are left.
pub(super) fn copy_input(out: &mut Emitter, rest: Place, ones: Place) -> Cost {
    out.mov(Packed(INPUT), rest) + out.unary(Not, rest, ones) + out.binary(Or, rest, ones, ones)
}

/// Puts the symbol whose code is in `symbol` at the front of the output.
pub(super) fn prepend_to_output(
    out: &mut Emitter,
    codes: &Codes,
    symbol: Place,
    scratch: Register,
) -> Cost {
    let width = codes.packed_width(codes.output);
    let digits = Small(scratch);
    // A string of `width` zeros, so that the first code keeps its leading zeros.
    let all_ones = Number((1 << width) - 1);
    let mut cost = out.binary(Xor, all_ones, all_ones, digits);
    if codes.output == Packing::FixedWidth {
        cost += out.binary(Or, digits, symbol, digits);
    } else if let Some(one) = codes.code('1') {
        let is_zero = out.label();
        cost += out.jump_unless(Eq, symbol, Number(one), is_zero);
        cost += out.mov(Number(1), digits);
        out.place(is_zero);
    }
    for _ in 0..width {
        cost += out.unary(Shl, Packed(OUTPUT), Packed(OUTPUT));
    }
    cost + out.binary(Or, Packed(OUTPUT), digits, Packed(OUTPUT))
}
