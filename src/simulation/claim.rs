//! Claims: a count of a run, and the most that it may be.

use num_bigint::BigUint;

use crate::compile::{Bound, approximately};
use crate::counts::{Counts, Measure};

/// What a claim is about, which decides where tables and figures show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A closed form for the target's cost. The first that applies is "the bound" of a run.
    Time,
    /// A bound on the same cost that is added up along the source's run.
    Itemised,
    Space,
    Lemma,
}

#[derive(Debug)]
pub(crate) struct Claim {
    pub(crate) name: &'static str,
    pub(crate) role: Role,
    /// Where it is stated, such as `Theorem 4(a)`.
    pub(crate) origin: &'static str,
    /// The left side of its formula.
    pub(crate) symbol: &'static str,
    /// The same as the subject of a sentence.
    pub(crate) noun: &'static str,
    pub(crate) value: fn(&Counts) -> Option<u128>,
    /// `None` if it does not apply to this run, or if an older record lacks its constants.
    pub(crate) ceiling: fn(&Counts, Measure) -> Option<Ceiling>,
}

impl Claim {
    pub(super) fn check(&'static self, counts: &Counts, measure: Measure) -> Option<Check> {
        Some(Check {
            claim: self,
            value: (self.value)(counts)?,
            ceiling: (self.ceiling)(counts, measure)?,
        })
    }
}

/// The right side of a claim, for one run.
#[derive(Clone, Debug)]
pub(crate) struct Ceiling {
    pub(crate) value: BigUint,
    pub(crate) formula: String,
    /// The bound, its argument and that argument's name, if it is of that simple form.
    pub(crate) closed_form: Option<(Bound, u128, &'static str)>,
}

impl Ceiling {
    /// `bound` at `x`, which the formula calls `variable`.
    pub(super) fn of(bound: Bound, x: u128, variable: &'static str) -> Self {
        Self {
            value: bound.exactly(x),
            formula: bound.formula(variable),
            closed_form: Some((bound, x, variable)),
        }
    }

    /// A number that was worked out as `formula` says.
    pub(super) fn counted(value: impl Into<BigUint>, formula: impl Into<String>) -> Self {
        Self { value: value.into(), formula: formula.into(), closed_form: None }
    }

    pub(crate) fn approximately(&self) -> f64 {
        approximately(&self.value)
    }
}

/// A claim, applied to one run.
#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub(crate) claim: &'static Claim,
    pub(crate) value: u128,
    pub(crate) ceiling: Ceiling,
}

impl Check {
    /// The comparison is exact.
    pub(crate) fn holds(&self) -> bool {
        BigUint::from(self.value) <= self.ceiling.value
    }

    /// The count as a fraction of its ceiling.
    pub(crate) fn share(&self) -> f64 {
        self.value as f64 / self.ceiling.approximately().max(1.0)
    }
}
