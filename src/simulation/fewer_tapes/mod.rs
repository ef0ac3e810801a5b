//! Any number of tapes on one (Hartmanis and Stearns), or on two (Hennie and Stearns).

mod run;

use super::claim::{ALWAYS, Ceiling, Claim, Role};
use super::construction::Construction;
use super::description::{Breakdown, Description, Direction, Quantity, Variable};
use super::name::Name;
use super::order::Order;
use crate::compile::{Part, Tapes};
use crate::counts::Counts;

pub(super) use run::{
    ITEMISED_BOUND, SOURCE_CELLS, SOURCE_STEPS, SPACE, Target, column, counts_of_source, work,
};

/// The quantity for one [`Part`] of the steps.
macro_rules! part {
    ($part:ident, $name:literal) => {
        Quantity { name: Name::plain($name), of: |counts| counts.own(column(Part::$part)) }
    };
}

/// O(T²) steps, in constant-factor space.
pub(super) const ONE_TAPE: Description = Description {
    direction: Direction::TmToTm,
    target: "one tape",
    title: "Machines on one tape",
    overhead: "T²",
    construction: Construction::FewerTapes(Tapes::One),
    layout: None,
    showcases: &[("palindrome2", 1)],

    own_counts: &own_counts(Part::Travel),

    // Without that count every claim is missing, which fails the sweep.
    source_cost: |counts, _| counts.own(SOURCE_STEPS).unwrap_or(0),
    counts_input: true,
    target_cost: STEPS,
    target_cost_heading: "steps",
    scope: None,
    scale: time_with_input,
    variable: Variable::TimeAndInput,
    order: |_, _| Order::QUADRATIC,
    claims: &claims("Hartmanis and Stearns"),

    source_space: SOURCE_SPACE,
    source_memory: |counts| counts.own(SOURCE_CELLS),
    target_space: CELLS,
    parts: &parts(part!(Travel, "travel")),
    breakdown: Breakdown::Shares,
    more_columns: &[],
};

/// O(T log T) steps.
pub(super) const TWO_TAPES: Description = Description {
    target: "two tapes",
    title: "Machines on two tapes",
    overhead: "T log T",
    construction: Construction::FewerTapes(Tapes::Two),
    showcases: &[("copy", 40), ("palindrome2", 1)],
    own_counts: &own_counts(Part::Rebuild),
    order: |_, _| Order::LINEARITHMIC,
    claims: &claims("Hennie and Stearns"),
    parts: &parts(part!(Rebuild, "rebuilding zones")),
    ..ONE_TAPE
};

const STEPS: Quantity = Quantity {
    name: Name::plain("steps of the simulation"),
    of: |counts| Some(counts.steps.into()),
};
const CELLS: Quantity =
    Quantity { name: Name::plain("visited cells"), of: |counts| Some(counts.total_cells()) };
const SOURCE_SPACE: Quantity = Quantity {
    name: Name::math("visited cells S + input length N", "visited cells $S$ + input length $N$"),
    of: |counts| Some(counts.with_input(counts.own(SOURCE_CELLS)?)),
};

/// `main` is the part that the other construction does not have.
const fn own_counts(main: Part) -> [&'static str; 8] {
    [
        SOURCE_STEPS,
        SOURCE_CELLS,
        ITEMISED_BOUND,
        column(Part::Load),
        column(Part::Grow),
        column(main),
        column(Part::Step),
        column(Part::Output),
    ]
}

const fn parts(main: Quantity) -> [Quantity; 5] {
    [
        main,
        part!(Step, "operations"),
        part!(Grow, "growing"),
        part!(Load, "input"),
        part!(Output, "output"),
    ]
}

/// The claims on time, itemised time and space, for the theorem of `origin`.
pub(super) const fn claims(origin: &'static str) -> [Claim; 3] {
    let time = Claim {
        name: "time",
        role: Role::Time,
        origin,
        symbol: "steps",
        noun: "the simulation's cost",
        applies: ALWAYS,
        value: STEPS.of,
        ceiling: |counts, _| Some(Ceiling::of(counts.bound, time_with_input(counts)?, "(T + N)")),
    };
    let itemised = Claim {
        name: "itemised",
        role: Role::Itemised,
        ceiling: |counts, _| {
            Some(Ceiling::counted(
                counts.own(ITEMISED_BOUND)?,
                "Σ of the gadgets' bounds over the run",
            ))
        },
        ..time
    };
    let space = Claim {
        name: SPACE,
        role: Role::Space,
        symbol: "cells",
        noun: "the number of visited cells",
        value: CELLS.of,
        ceiling: |counts, _| {
            Some(Ceiling::of(counts.cell_bound()?, (SOURCE_SPACE.of)(counts)?, "(S + N)"))
        },
        ..time
    };
    [time, itemised, space]
}

pub(super) fn time_with_input(counts: &Counts) -> Option<u128> {
    Some(counts.with_input(counts.own(SOURCE_STEPS)?))
}
