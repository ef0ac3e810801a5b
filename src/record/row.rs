//! The record of one run of both sides.

use std::sync::Arc;

use super::job::Job;
use super::setup::Setup;
use super::shard::Part;
use crate::compile::Bound;
use crate::counts::{ACTIVITIES, Counts, PHASES};
use crate::simulation::{Check, Claim, Description, Order, Role, Standing};

/// One line of a result file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The experiment.
    pub setup: Arc<Setup>,
    /// Which of its runs.
    pub job: Job,
    /// What was counted.
    pub counts: Counts,
    pub(crate) part: Option<Part>,
    /// Its line in the file did not match its check value.
    pub(crate) is_altered: bool,
}

impl Row {
    /// Whether the two sides had the same result.
    pub fn agrees(&self) -> bool {
        self.counts.disagreement.is_none()
    }

    /// T: the program's time under the chosen measure, or the simulated machine's steps.
    pub fn source_cost(&self) -> u128 {
        (self.description().source_cost)(&self.counts, self.setup.measure)
    }

    /// The cost that is held against T, such as a compiled machine's steps; 0 without a target.
    pub fn target_cost(&self) -> u128 {
        (self.description().target_cost.of)(&self.counts).unwrap_or(0)
    }

    /// The closed-form bound on [`target_cost`](Self::target_cost) for this run and its measure, in
    /// decimal digits, since it may not fit any integer type. It is empty where an exponential
    /// bound of over 300 digits is too large to work out.
    pub fn bound_digits(&self) -> String {
        self.check(Role::Time).and_then(|check| check.ceiling.digits()).unwrap_or_default()
    }

    /// What [`Counts::bound`] is a function of, such as bit-oriented time plus N; 0 without a bound.
    pub fn scale(&self) -> u128 {
        (self.description().scale)(&self.counts).unwrap_or(0)
    }

    /// What the bound on space is a function of: the source's S + N. Where a program's S is
    /// undefined, it is the footprint.
    pub fn space_scale(&self) -> u128 {
        if self.setup.direction.is_to_machine() {
            (self.description().source_space.of)(&self.counts).unwrap_or(0)
        } else {
            self.counts.program_space_with_input()
        }
    }

    /// The visited cells of all tapes together.
    pub fn total_cells(&self) -> u128 {
        self.counts.total_cells()
    }

    /// The bound on [`total_cells`](Self::total_cells), for a compiled machine.
    pub fn cell_bound(&self) -> Option<Bound> {
        self.counts.cell_bound().filter(|_| self.setup.direction.is_to_machine())
    }

    /// The counts that only its simulation has, by the names of their CSV columns, short of those in
    /// [`Counts::overhead`].
    pub fn own_counts(&self) -> impl Iterator<Item = (&'static str, u128)> {
        let is_in_overhead = |name: &str| ACTIVITIES.contains(&name) || PHASES.contains(&name);
        let own = self.counts.own.iter().map(|(&name, &count)| (name, count));
        own.filter(move |(name, _)| !is_in_overhead(name))
    }

    /// Whether it has the greatest target cost of its size among `rows`, which are in order of
    /// size and trial; or the greatest T, without a target. Of equals, the first is the worst.
    pub fn is_worst_among(&self, rows: &[Self]) -> bool {
        let same_size = rows[rows.partition_point(|row| row.job.n < self.job.n)..].iter();
        let rivals = same_size.take_while(|row| row.job.n == self.job.n).filter(|row| row.agrees());
        let has_target = self.setup.direction.has_target();
        let cost = |row: &Self| if has_target { row.target_cost() } else { row.source_cost() };
        rivals
            .min_by_key(|row| std::cmp::Reverse(cost(row)))
            .is_some_and(|worst| worst.job == self.job)
    }

    /// The program's bit-oriented time, if either side is an SRRAM program.
    pub fn bit_time(&self) -> Option<u128> {
        self.description().has_bit_time().then_some(self.counts.program.bit)
    }

    pub(crate) fn description(&self) -> &'static Description {
        self.setup.simulation.description()
    }

    /// What its theorem speaks of: T, or T + N.
    pub(crate) fn size_in_theorem(&self) -> u128 {
        let time = self.source_cost();
        if self.description().counts_input { self.counts.with_input(time) } else { time }
    }

    pub(crate) fn order(&self) -> Order {
        (self.description().order)(&self.counts, self.setup.measure)
    }

    pub(crate) fn checks(&self) -> Vec<Check> {
        self.description().checks(&self.counts, self.setup.terms())
    }

    /// The claims that apply to it, but lack a count or a constant.
    pub(crate) fn unchecked_claims(&self) -> impl Iterator<Item = &'static Claim> {
        let is_missing = |claim: &&'static Claim| {
            matches!(claim.standing(&self.counts, self.setup.terms()), Standing::Missing)
        };
        self.description().claims.iter().filter(is_missing)
    }

    pub(crate) fn check(&self, role: Role) -> Option<Check> {
        self.description().check(role, &self.counts, self.setup.terms())
    }
}
