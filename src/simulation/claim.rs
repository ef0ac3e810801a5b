//! Claims: a count of a run, and the most that it may be.

use num_bigint::BigUint;

use super::given::StatedBound;
use crate::compile::{Bound, approximately, beyond_any_count};
use crate::counts::{CELL_BOUND, Counts, Measure};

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
    pub(crate) applies: fn(&Counts, Terms) -> bool,
    pub(crate) value: fn(&Counts) -> Option<u128>,
    pub(crate) ceiling: fn(&Counts, Terms) -> Option<Ceiling>,
}

/// What a sweep's setup says about which claims apply, and in what words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms<'s> {
    pub(crate) stated_bound: Option<&'s StatedBound>,
    pub(crate) measure: Measure,
    /// Such rows may have only the closed forms for time and for a five-tape machine's cells.
    pub(crate) is_of_first_release: bool,
    /// The table is the user's copy of the compiled one, whose states may tell no activities.
    pub(crate) has_edited_table: bool,
}

/// How a run stands to a claim.
pub(crate) enum Standing {
    DoesNotApply,
    /// It applies, but the run lacks a count or a constant. That is a fault.
    Missing,
    Checked(Check),
}

impl Standing {
    pub(crate) fn checked(self) -> Option<Check> {
        match self {
            Self::Checked(check) => Some(check),
            Self::DoesNotApply | Self::Missing => None,
        }
    }
}

/// For [`Claim::applies`].
pub(super) const ALWAYS: fn(&Counts, Terms) -> bool = |_, _| true;
pub(super) const IF_RECORDED: fn(&Counts, Terms) -> bool = |counts, terms| {
    !terms.is_of_first_release || counts.formulas.keys().any(|name| name != CELL_BOUND)
};

impl Claim {
    pub(crate) fn standing(&'static self, counts: &Counts, terms: Terms) -> Standing {
        if !(self.applies)(counts, terms) {
            return Standing::DoesNotApply;
        }
        match ((self.value)(counts), (self.ceiling)(counts, terms)) {
            (Some(value), Some(ceiling)) => {
                Standing::Checked(Check { claim: self, value, ceiling })
            }
            _ => Standing::Missing,
        }
    }
}

/// The right side of a claim, for one run.
#[derive(Clone, Debug)]
pub(crate) struct Ceiling {
    pub(crate) value: BigUint,
    /// Whether the true value is too large to work out. Then `value` is less, but above any count.
    is_capped: bool,
    pub(crate) formula: String,
    /// The bound, its argument and that argument's name, if it is of that simple form.
    pub(crate) closed_form: Option<(Bound, u128, &'static str)>,
}

impl Ceiling {
    /// `bound` at `x`, which the formula calls `variable`.
    pub(super) fn of(bound: Bound, x: u128, variable: &'static str) -> Self {
        Self {
            value: bound.exactly(x),
            is_capped: false,
            formula: bound.formula(variable),
            closed_form: Some((bound, x, variable)),
        }
    }

    /// The same for a bound that may have T = `time` in an exponent.
    pub(super) fn at_time(bound: Bound, x: u128, time: u128, variable: &'static str) -> Self {
        if !matches!(bound, Bound::Exponential(..)) {
            return Self::of(bound, x, variable);
        }
        let value = bound.at_time(x, time);
        Self {
            is_capped: value.is_none(),
            ..Self::counted(value.unwrap_or_else(beyond_any_count), bound.formula(variable))
        }
    }

    /// A number that was worked out as `formula` says.
    pub(super) fn counted(value: impl Into<BigUint>, formula: impl Into<String>) -> Self {
        Self { value: value.into(), is_capped: false, formula: formula.into(), closed_form: None }
    }

    /// Its value in decimal, unless that is too large to work out.
    pub(crate) fn digits(&self) -> Option<String> {
        (!self.is_capped).then(|| self.value.to_string())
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
        self.value as f64 / self.ceiling.approximately().clamp(1.0, f64::MAX)
    }
}
