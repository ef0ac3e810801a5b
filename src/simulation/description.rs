//! What a simulation says about itself. No field has a default, so none can be forgotten.

use super::claim::{Check, Claim, Role};
use super::name::Name;
use super::order::Order;
use super::target::Compiler;
use crate::counts::{Counts, Measure, Overhead};
use crate::worded::worded;

worded! {
    /// What simulates what.
    Direction {
        /// A machine simulates a program.
        RamToTm = "ram-to-tm",
        /// A program simulates a machine.
        TmToRam = "tm-to-ram",
        /// A machine with fewer tapes simulates a machine.
        TmToTm = "tm-to-tm",
    }
}

impl Direction {
    /// Whether the simulated side is a program.
    pub fn is_from_program(self) -> bool {
        self == Self::RamToTm
    }

    /// Whether either side is a program.
    pub fn has_program(self) -> bool {
        self != Self::TmToTm
    }

    /// Whether the simulating side is a machine.
    pub fn is_to_machine(self) -> bool {
        self != Self::TmToRam
    }
}

/// A count with the name that tables and figures give it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quantity {
    pub(crate) name: Name,
    pub(crate) of: fn(&Counts) -> Option<u128>,
}

/// How the parts of the target's cost are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Breakdown {
    /// Stacked to 100%, as `NAME-steps`.
    Shares,
    /// A line each, as `NAME-phases`.
    Lines,
}

pub(crate) struct Description {
    pub(crate) direction: Direction,
    /// What tells it from other simulations of the same source, in a legend.
    pub(crate) target: &'static str,
    /// The title of a figure with several of its sweeps.
    pub(crate) title: &'static str,
    /// What its theorem allows, for people to read.
    pub(crate) overhead: &'static str,
    pub(crate) compiler: Compiler,

    /// The kind of [`Counts::overhead`] that its runs have, with nothing counted yet.
    pub(crate) blank_overhead: Overhead,
    /// The CSV columns of its [own counts](Counts::own).
    pub(crate) own_counts: &'static [&'static str],

    /// T.
    pub(crate) source_cost: fn(&Counts, Measure) -> u128,
    /// Whether its theorem is about T + N.
    pub(crate) counts_input: bool,
    /// The cost that is held against T, named as an axis.
    pub(crate) target_cost: Quantity,
    /// The same, as the heading of a column.
    pub(crate) target_cost_heading: &'static str,
    /// If that cost leaves something out: what it covers, and the whole cost.
    pub(crate) scope: Option<(&'static str, Quantity)>,
    /// What [`Counts::bound`] is a function of.
    pub(crate) scale: fn(&Counts) -> u128,
    pub(crate) order: fn(&Counts, Measure) -> Order,
    pub(crate) claims: &'static [Claim],

    /// What its bound on space is a function of.
    pub(crate) source_space: Quantity,
    pub(crate) target_space: Quantity,
    /// The parts of the whole cost.
    pub(crate) parts: &'static [Quantity],
    pub(crate) breakdown: Breakdown,
    /// Further columns for the table of sizes.
    pub(crate) more_columns: &'static [Quantity],
}

impl Description {
    /// The claims that apply to a run, each with its two sides.
    pub(crate) fn checks(&self, counts: &Counts, measure: Measure) -> Vec<Check> {
        self.claims.iter().filter_map(|claim| claim.check(counts, measure)).collect()
    }

    /// The first claim in this role that applies to a run.
    pub(crate) fn check(&self, role: Role, counts: &Counts, measure: Measure) -> Option<Check> {
        let in_role = self.claims.iter().filter(|claim| claim.role == role);
        in_role.filter_map(|claim| claim.check(counts, measure)).next()
    }
}
