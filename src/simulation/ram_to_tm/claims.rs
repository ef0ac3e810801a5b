//! What the paper claims of a program's machine. `docs/derivations/claims.md` derives each bound.

use crate::compile::{Bound, CompiledMachine};
use crate::counts::{Counts, Measure};
use crate::simulation::claim::{ALWAYS, Ceiling, Claim, IF_RECORDED, Role, Terms};

pub(in crate::simulation) const ITEMISED_BOUND: &str = "itemised_bound";
pub(super) const ARITHMETIC_BOUND: &str = "arithmetic_bound";

pub(super) const UNIFORM_TIME: &str = "uniform-time";
/// The second factor of that claim.
pub(super) const WORD_LENGTH: &str = "word-length";
pub(super) const LOG_TIME: &str = "log-time";
pub(super) const REGISTER_TAPE: &str = "register-tape";
pub(super) const LINEAR_STEPS: &str = "linear-steps";

/// An edited table tells its activities only if it has kept the names of its states.
const IF_ACTIVITIES_ARE_KNOWN: fn(&Counts, Terms) -> bool = |counts, terms| {
    IF_RECORDED(counts, terms)
        && (!terms.has_edited_table || counts.own(ARITHMETIC_BOUND).is_some())
};

pub(in crate::simulation) const TIME: Claim = Claim {
    name: "time",
    role: Role::Time,
    origin: "Theorem 4(a)",
    symbol: "steps",
    noun: "the simulation's cost",
    applies: ALWAYS,
    value: |counts| Some(counts.steps.into()),
    ceiling: |counts, terms| Some(in_bit_time(counts.bound, counts, terms)),
};

pub(in crate::simulation) const IN_UNIFORM_TIME: Claim = Claim {
    name: UNIFORM_TIME,
    origin: "Theorem 3",
    // A program with `mul` or `div` has no such bound.
    applies: |counts, terms| {
        terms.measure == Measure::Uniform && counts.formula(UNIFORM_TIME).is_some()
    },
    ceiling: in_uniform_time,
    ..TIME
};

pub(in crate::simulation) const IN_LOG_TIME: Claim = Claim {
    name: LOG_TIME,
    origin: "Theorem 4(a), under logarithmic cost",
    applies: |counts, terms| terms.measure == Measure::Log && IF_RECORDED(counts, terms),
    ceiling: |counts, _| {
        Some(Ceiling::of(
            counts.formula(LOG_TIME)?,
            counts.with_input(counts.program.log),
            "(T + N)",
        ))
    },
    ..TIME
};

pub(in crate::simulation) const ITEMISED: Claim = Claim {
    name: "itemised",
    role: Role::Itemised,
    origin: "proof of Theorem 4(a)",
    applies: IF_RECORDED,
    ceiling: |counts, _| {
        Some(Ceiling::counted(counts.own(ITEMISED_BOUND)?, "Σ (a·L + b·w + c) over the run"))
    },
    ..TIME
};

pub(in crate::simulation) const ARITHMETIC: Claim = Claim {
    name: "arithmetic",
    role: Role::Lemma,
    origin: "proof of Theorem 4(a)",
    symbol: "arithmetic steps",
    noun: "the number of steps of arithmetic",
    applies: IF_ACTIVITIES_ARE_KNOWN,
    value: |counts| counts.own("arithmetic"),
    ceiling: |counts, _| {
        Some(Ceiling::counted(counts.own(ARITHMETIC_BOUND)?, "Σ (b·w + c) over the run"))
    },
};

pub(in crate::simulation) const TAPE_LENGTH: Claim = Claim {
    name: REGISTER_TAPE,
    symbol: "register tape",
    noun: "the length of the register tape",
    applies: IF_RECORDED,
    value: |counts| {
        counts.cells.get(CompiledMachine::REGISTER_TAPE.index()).map(|&cells| cells.into())
    },
    ceiling: |counts, terms| Some(in_bit_time(counts.formula(REGISTER_TAPE)?, counts, terms)),
    ..ARITHMETIC
};

pub(in crate::simulation) const OTHER_STEPS: Claim = Claim {
    name: LINEAR_STEPS,
    symbol: "steps − search − moving",
    noun: "the number of steps that are neither search nor moving entries",
    value: |counts| counts.own("arithmetic")?.checked_add(counts.own("input_output")?),
    ceiling: |counts, terms| Some(in_bit_time(counts.formula(LINEAR_STEPS)?, counts, terms)),
    ..ARITHMETIC
};

pub(in crate::simulation) const SPACE: Claim = Claim {
    name: "space",
    role: Role::Space,
    origin: "section 12",
    symbol: "cells",
    noun: "the number of visited cells",
    applies: ALWAYS,
    value: |counts| Some(counts.total_cells()),
    ceiling: |counts, _| {
        Some(Ceiling::of(counts.cell_bound()?, counts.program_space_with_input(), "(S + N)"))
    },
};

pub(super) const CLAIMS: &[Claim] =
    &[IN_UNIFORM_TIME, IN_LOG_TIME, TIME, ITEMISED, ARITHMETIC, TAPE_LENGTH, OTHER_STEPS, SPACE];

/// These bounds are in bit-oriented time, whatever the measure. Where T is another time, it is B.
fn in_bit_time(bound: Bound, counts: &Counts, terms: Terms) -> Ceiling {
    let variable = if terms.measure == Measure::Bit { "(T + N)" } else { "(B + N)" };
    Ceiling::of(bound, counts.with_input(counts.program.bit), variable)
}

fn in_uniform_time(counts: &Counts, _: Terms) -> Option<Ceiling> {
    let passes = counts.formula(UNIFORM_TIME)?;
    let word_length = counts.formula(WORD_LENGTH)?;
    let time = counts.program.uniform.into();
    let value = passes.exactly(time) * word_length.exactly(counts.with_input(time));
    let length = word_length.formula("T + N").replacen("1·", "", 1);
    Some(Ceiling::counted(value, format!("({})·({length})", passes.formula("T"))))
}
