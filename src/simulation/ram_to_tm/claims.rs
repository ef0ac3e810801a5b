//! What the paper claims of a program's machine. `docs/claims.md` derives each bound.

use crate::compile::{Activity, Bound, CompiledMachine};
use crate::counts::{Counts, Measure};
use crate::simulation::claim::{Ceiling, Claim, Role};

pub(super) const ITEMISED_BOUND: &str = "itemised_bound";
pub(super) const ARITHMETIC_BOUND: &str = "arithmetic_bound";

pub(super) const UNIFORM_TIME: &str = "uniform-time";
/// The second factor of that claim.
pub(super) const WORD_LENGTH: &str = "word-length";
pub(super) const LOG_TIME: &str = "log-time";
pub(super) const REGISTER_TAPE: &str = "register-tape";
pub(super) const LINEAR_STEPS: &str = "linear-steps";

const STEPS: Claim = Claim {
    name: "time",
    role: Role::Time,
    origin: "Theorem 4(a)",
    symbol: "steps",
    noun: "the simulation's cost",
    value: |counts| Some(counts.steps.into()),
    ceiling: |counts, measure| Some(in_bit_time(counts.bound, counts, measure)),
};

pub(super) const CLAIMS: &[Claim] = &[
    Claim { name: UNIFORM_TIME, origin: "Theorem 3", ceiling: in_uniform_time, ..STEPS },
    Claim {
        name: LOG_TIME,
        origin: "Theorem 4(a), under logarithmic cost",
        ceiling: |counts, measure| {
            let bound = counts.formula(LOG_TIME).filter(|_| measure == Measure::Log)?;
            Some(Ceiling::of(bound, counts.with_input(counts.program.log), "(T + N)"))
        },
        ..STEPS
    },
    STEPS,
    Claim {
        name: "itemised",
        role: Role::Itemised,
        origin: "proof of Theorem 4(a)",
        ceiling: |counts, _| {
            Some(Ceiling::counted(counts.own(ITEMISED_BOUND)?, "Σ (a·L + b·w + c) over the run"))
        },
        ..STEPS
    },
    Claim {
        name: "arithmetic",
        role: Role::Lemma,
        origin: "proof of Theorem 4(a)",
        symbol: "arithmetic steps",
        noun: "the number of steps of arithmetic",
        value: |counts| counts.activity(Activity::Arithmetic),
        ceiling: |counts, _| {
            Some(Ceiling::counted(counts.own(ARITHMETIC_BOUND)?, "Σ (b·w + c) over the run"))
        },
    },
    Claim {
        name: REGISTER_TAPE,
        role: Role::Lemma,
        origin: "proof of Theorem 4(a)",
        symbol: "register tape",
        noun: "the length of the register tape",
        value: |counts| {
            counts.cells.get(CompiledMachine::REGISTER_TAPE.index()).map(|&cells| cells.into())
        },
        ceiling: |counts, measure| {
            Some(in_bit_time(counts.formula(REGISTER_TAPE)?, counts, measure))
        },
    },
    Claim {
        name: LINEAR_STEPS,
        role: Role::Lemma,
        origin: "proof of Theorem 4(a)",
        symbol: "steps − search − moving",
        noun: "the number of steps that are neither search nor moving entries",
        value: |counts| {
            Some(counts.activity(Activity::Arithmetic)? + counts.activity(Activity::InputOutput)?)
        },
        ceiling: |counts, measure| {
            Some(in_bit_time(counts.formula(LINEAR_STEPS)?, counts, measure))
        },
    },
    Claim {
        name: "space",
        role: Role::Space,
        origin: "section 12",
        symbol: "cells",
        noun: "the number of visited cells",
        value: |counts| Some(counts.total_cells()),
        ceiling: |counts, _| {
            Some(Ceiling::of(counts.cell_bound()?, counts.program_space_with_input(), "(S + N)"))
        },
    },
];

/// These bounds are in bit-oriented time, whatever the measure. Where T is another time, it is B.
fn in_bit_time(bound: Bound, counts: &Counts, measure: Measure) -> Ceiling {
    let variable = if measure == Measure::Bit { "(T + N)" } else { "(B + N)" };
    Ceiling::of(bound, counts.with_input(counts.program.bit), variable)
}

fn in_uniform_time(counts: &Counts, measure: Measure) -> Option<Ceiling> {
    let passes = counts.formula(UNIFORM_TIME).filter(|_| measure == Measure::Uniform)?;
    let word_length = counts.formula(WORD_LENGTH)?;
    let time = counts.program.uniform.into();
    let value = passes.exactly(time) * word_length.exactly(counts.with_input(time));
    let length = word_length.formula("T + N").replacen("1·", "", 1);
    Some(Ceiling::counted(value, format!("({})·({length})", passes.formula("T"))))
}
