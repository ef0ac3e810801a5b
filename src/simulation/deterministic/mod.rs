//! A nondeterministic machine on a deterministic one, in 2^O(T) steps.

mod run;

use super::claim::{Ceiling, Claim};
use super::construction::Construction;
use super::description::{Description, Quantity};
use super::fewer_tapes::{self, ITEMISED_BOUND, SOURCE_CELLS, SOURCE_STEPS, time_with_input};
use super::name::Name;
use super::order::Order;
use crate::compile::{Bound, Task};
use run::{ROUNDS, column};

pub(super) use run::Target;

/// The quantity for one [`Task`].
macro_rules! part {
    ($task:ident, $name:literal) => {
        Quantity { name: Name::plain($name), of: |counts| counts.own(column(Task::$task)) }
    };
}

pub(super) const DESCRIPTION: Description = Description {
    target: "deterministic",
    title: "Machines without their choices",
    overhead: "2^O(T)",
    construction: Construction::Deterministic,
    showcases: &[("partition", 1)],

    own_counts: &[
        SOURCE_STEPS,
        SOURCE_CELLS,
        ITEMISED_BOUND,
        ROUNDS,
        column(Task::Load),
        column(Task::Reset),
        column(Task::Replay),
        column(Task::Address),
        column(Task::Output),
    ],

    order: |counts, _| match counts.bound {
        Bound::Exponential(.., options) => Order::exponential(options),
        _ => Order::QUADRATIC,
    },
    claims: &claims(),

    // The marks leave room for any branch, however few cells it visits.
    source_space: Quantity {
        name: Name::math("time T + input length N", "time $T$ + input length $N$"),
        of: time_with_input,
    },
    parts: &[
        part!(Reset, "resetting tapes"),
        part!(Replay, "replaying"),
        part!(Address, "addresses"),
        part!(Load, "input"),
        part!(Output, "output"),
    ],
    more_columns: &[
        Quantity { name: Name::plain("rounds"), of: |counts| counts.own(ROUNDS) },
        Quantity { name: Name::plain("itemised bound"), of: |counts| counts.own(ITEMISED_BOUND) },
    ],
    ..fewer_tapes::ONE_TAPE
};

const fn claims() -> [Claim; 3] {
    let [time, itemised, space] = fewer_tapes::claims("Sipser");
    let time = Claim {
        ceiling: |counts, _| {
            let time = counts.own(SOURCE_STEPS)?;
            Some(Ceiling::at_time(counts.bound, counts.with_input(time), time, "(T + N)"))
        },
        ..time
    };
    let space = Claim {
        ceiling: |counts, _| {
            Some(Ceiling::of(counts.cell_bound()?, time_with_input(counts)?, "(T + N)"))
        },
        ..space
    };
    [time, itemised, space]
}
