//! The user's own construction: any machine or program as the target, with a bound that they state.

mod run;
mod samples;
mod stated;

use super::claim::{Ceiling, Claim, Role, Terms};
use super::construction::Construction;
use super::description::{Description, Quantity};
use super::order::Order;
use super::{fewer_tapes, ram_to_tm, stacks};
use crate::counts::{Counts, Measure};
use stated::Variables;

pub(crate) use run::Given;
pub(super) use run::Target;
pub(crate) use samples::{Binding, Samples};
pub(crate) use stated::StatedBound;

pub(super) const MACHINE_FOR_PROGRAM: Description = Description {
    claims: &[Claim {
        ceiling: |counts, terms| stated(terms, of_program(counts, terms.measure)),
        ..STATED
    }],
    order: |_, measure| {
        unproved(if measure == Measure::Uniform { Order::CUBIC } else { Order::QUADRATIC })
    },
    ..in_place_of(&ram_to_tm::DESCRIPTION)
};

pub(super) const PROGRAM_FOR_MACHINE: Description = Description {
    overhead: "T log T",
    claims: &[Claim {
        symbol: "cost",
        value: |counts| Some(counts.program.bit),
        ceiling: |counts, terms| {
            stated(terms, of_machine(counts, counts.steps.into(), counts.total_cells()))
        },
        ..STATED
    }],
    order: |_, _| unproved(Order::LINEARITHMIC),
    // A program of the user's may change its input.
    target_space: Quantity {
        of: |counts| Some(counts.program.space.unwrap_or(counts.program.footprint).into()),
        ..stacks::DESCRIPTION.target_space
    },
    ..in_place_of(&stacks::DESCRIPTION)
};

pub(super) const MACHINE_FOR_MACHINE: Description = Description {
    own_counts: &[fewer_tapes::SOURCE_STEPS, fewer_tapes::SOURCE_CELLS],
    claims: &[Claim {
        ceiling: |counts, terms| {
            let time = counts.own(fewer_tapes::SOURCE_STEPS)?;
            stated(terms, of_machine(counts, time, counts.own(fewer_tapes::SOURCE_CELLS)?))
        },
        ..STATED
    }],
    order: |counts, _| {
        unproved(if counts.cells.len() > 1 { Order::LINEARITHMIC } else { Order::QUADRATIC })
    },
    ..in_place_of(&fewer_tapes::ONE_TAPE)
};

/// One of ours in the same direction, without what we know only of our own construction.
const fn in_place_of(ours: &Description) -> Description {
    Description {
        target: "given target",
        title: "Simulations by given targets",
        construction: Construction::Given,
        layout: None,
        showcases: &[],
        own_counts: &[],
        scale: |_| None,
        parts: &[],
        more_columns: &[],
        ..*ours
    }
}

const STATED: Claim = Claim {
    name: "time",
    role: Role::Time,
    origin: "the stated bound",
    symbol: "steps",
    noun: "the target's cost",
    applies: |_, terms| terms.stated_bound.is_some(),
    value: |counts| Some(counts.steps.into()),
    ceiling: |_, _| None,
};

fn stated(terms: Terms, variables: Variables) -> Option<Ceiling> {
    let bound = terms.stated_bound?;
    Some(Ceiling::counted(bound.at(variables)?, bound.to_string()))
}

fn of_program(counts: &Counts, measure: Measure) -> Variables {
    let space = counts.program.space.unwrap_or(counts.program.footprint);
    Variables {
        time: counts.program_time(measure),
        input_length: counts.input_length,
        space: space.into(),
    }
}

fn of_machine(counts: &Counts, time: u128, space: u128) -> Variables {
    Variables { time, input_length: counts.input_length, space }
}

/// No bound of this order was derived for the target, so its growth can refute it.
const fn unproved(order: Order) -> Order {
    Order { is_derived: false, ..order }
}
