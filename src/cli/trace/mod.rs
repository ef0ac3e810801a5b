//! `--trace`: a line for each step. Lines are printed as the run goes, so columns have fixed widths.

pub(super) mod accumulator;
pub(super) mod machine;
pub(super) mod program;
pub(super) mod python;
pub(super) mod registers;

use std::ops::RangeInclusive;

use simcheck::Limits;

/// The limits under which a run reaches the step before the first one of `range`.
fn up_to_start(range: &RangeInclusive<u64>, limits: &Limits) -> Limits {
    limits.clone().with_max_steps(range.start().saturating_sub(1).min(limits.max_steps))
}
