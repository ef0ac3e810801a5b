//! What the simulations on one tape and on two have in common. It is no simulation itself.

mod run;

use super::claim::{Ceiling, Claim, Role};
use super::description::Quantity;
use super::name::Name;
use crate::counts::Counts;

pub(super) use run::{ITEMISED_BOUND, SOURCE_CELLS, SOURCE_STEPS, SPACE, Target, column, work};

pub(super) const STEPS: Quantity = Quantity {
    name: Name::plain("steps of the simulation"),
    of: |counts| Some(counts.steps.into()),
};
pub(super) const CELLS: Quantity =
    Quantity { name: Name::plain("visited cells"), of: |counts| Some(counts.total_cells()) };
pub(super) const SOURCE_SPACE: Quantity = Quantity {
    name: Name::math("visited cells S + input length N", "visited cells $S$ + input length $N$"),
    of: |counts| Some(counts.with_input(counts.own(SOURCE_CELLS)?)),
};

/// The quantity for one [`Part`](crate::compile::Part) of the steps.
macro_rules! part {
    ($part:ident, $name:literal) => {
        $crate::simulation::description::Quantity {
            name: $crate::simulation::name::Name::plain($name),
            of: |counts| {
                counts.own($crate::simulation::fewer_tapes::column($crate::compile::Part::$part))
            },
        }
    };
}
pub(super) use part;

/// The claims on time, itemised time and space, for the theorem of `origin`.
pub(super) const fn claims(origin: &'static str) -> [Claim; 3] {
    let time = Claim {
        name: "time",
        role: Role::Time,
        origin,
        symbol: "steps",
        noun: "the simulation's cost",
        value: STEPS.of,
        ceiling: |counts, _| Some(Ceiling::of(counts.bound, time_with_input(counts), "(T + N)")),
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
        origin,
        symbol: "cells",
        noun: "the number of visited cells",
        value: CELLS.of,
        ceiling: |counts, _| {
            Some(Ceiling::of(counts.cell_bound()?, (SOURCE_SPACE.of)(counts)?, "(S + N)"))
        },
    };
    [time, itemised, space]
}

pub(super) fn source_steps(counts: &Counts) -> u128 {
    counts.own(SOURCE_STEPS).unwrap_or(0)
}

pub(super) fn time_with_input(counts: &Counts) -> u128 {
    counts.with_input(source_steps(counts))
}
