//! Refuses a multiplication or division that would run past the timeout, since it could not be
//! stopped once started.

use std::hint::black_box;
use std::time::Instant;

use num_bigint::BigUint;
use simcheck_base::{Limit, Watch};

use crate::program::BinaryOp;
use crate::value::Bits;

/// Below this product of the operands' lengths in bits, even the school method takes milliseconds.
const QUICK_WORK: u128 = 1 << 38;
/// Each rehearsal has operands this many times shorter than the next.
const SHRINK: u64 = 16;
/// Toom-Cook has exponent 1.47 and Karatsuba 1.58; the larger one errs on the side of stopping.
const GROWTH_EXPONENT: f64 = 1.6;

/// Rehearses the operation on ever longer operands, and extrapolates from each. The rehearsals add
/// about 2% to the time of the operation itself.
pub(crate) fn check(op: BinaryOp, left: &Bits, right: &Bits, watch: &Watch) -> Result<(), Limit> {
    let (BinaryOp::Mul | BinaryOp::Div, Some(left), Some(right)) = (op, &left.big, &right.big)
    else {
        return Ok(());
    };
    let work = |factor: u64| u128::from(left.bits() / factor) * u128::from(right.bits() / factor);
    let mut factor = 1;
    while work(factor) > QUICK_WORK {
        factor *= SHRINK;
    }
    while factor > 1 {
        watch.check()?;
        let Some(remaining) = watch.remaining() else { break };
        let shrunk =
            |number: &BigUint| Bits::shortest(number >> (number.bits() - number.bits() / factor));
        let left = shrunk(&left.exact());
        let right = shrunk(&right.exact());
        let started = Instant::now();
        black_box(op.apply(left, right));
        factor /= SHRINK;
        // The forecast is for the next rehearsal, or after the last for the operation itself.
        let forecast = started.elapsed().as_secs_f64() * (SHRINK as f64).powf(GROWTH_EXPONENT);
        if forecast > remaining.as_secs_f64() {
            return Err(Limit::Time);
        }
    }
    Ok(())
}
