//! What a simulation says about itself. No field has a default, so none can be forgotten.

use super::claim::{Check, Claim, Role, Terms};
use super::construction::Construction;
use super::name::Name;
use super::order::Order;
use crate::counts::{Counts, Measure};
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
        /// Nothing simulates a program, which is only measured.
        Ram = "ram",
        /// The same for a machine.
        Tm = "tm",
    }
}

/// The kind of one side of a simulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Program,
    Machine,
}

impl Direction {
    /// The source, and the target if there is one.
    fn sides(self) -> (Kind, Option<Kind>) {
        match self {
            Self::RamToTm => (Kind::Program, Some(Kind::Machine)),
            Self::TmToRam => (Kind::Machine, Some(Kind::Program)),
            Self::TmToTm => (Kind::Machine, Some(Kind::Machine)),
            Self::Ram => (Kind::Program, None),
            Self::Tm => (Kind::Machine, None),
        }
    }

    /// Whether the simulated side is a program.
    pub fn is_from_program(self) -> bool {
        self.sides().0 == Kind::Program
    }

    /// Whether either side is a program.
    pub fn has_program(self) -> bool {
        self.is_from_program() || self.sides().1 == Some(Kind::Program)
    }

    /// Whether either side is a machine.
    pub fn has_machine(self) -> bool {
        !self.is_from_program() || self.is_to_machine()
    }

    /// Whether the simulating side is a machine.
    pub fn is_to_machine(self) -> bool {
        self.sides().1 == Some(Kind::Machine)
    }

    /// Whether there is a simulating side.
    pub fn has_target(self) -> bool {
        self.sides().1.is_some()
    }
}

/// A count with the name that tables and figures give it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quantity {
    pub(crate) name: Name,
    pub(crate) of: fn(&Counts) -> Option<u128>,
}

worded! {
    /// What a closed-form bound is a function of. The words are those that the page knows.
    Variable {
        /// T.
        Time = "time",
        /// T + N.
        TimeAndInput = "timeAndInput",
        /// (T + N)·(S + N).
        TimeBySpace = "timeBySpace",
    }
}

impl Variable {
    pub(crate) fn formula(self) -> &'static str {
        match self {
            Self::Time => "T",
            Self::TimeAndInput => "(T + N)",
            Self::TimeBySpace => "(T + N)·(S + N)",
        }
    }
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
    /// What tells it from other simulations of the same source, in a legend or a caption.
    pub(crate) target: &'static str,
    /// The title of a figure with several of its sweeps.
    pub(crate) title: &'static str,
    /// What its theorem allows, for people to read.
    pub(crate) overhead: &'static str,
    /// Makes its target: for a sweep, as a text, and for the page.
    pub(crate) construction: Construction,
    /// The word that selects it after `--layout`, and what that means.
    pub(crate) layout: Option<(&'static str, &'static str)>,
    /// The bundled examples that the suite runs it on, each with a multiple of the usual budget.
    pub(crate) showcases: &'static [(&'static str, u64)],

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
    pub(crate) scale: fn(&Counts) -> Option<u128>,
    /// The same by name.
    pub(crate) variable: Variable,
    pub(crate) order: fn(&Counts, Measure) -> Order,
    pub(crate) claims: &'static [Claim],

    /// What its bound on space is a function of.
    pub(crate) source_space: Quantity,
    /// The source's space as its model defines it, which for some counts the input.
    pub(crate) source_memory: fn(&Counts) -> Option<u128>,
    pub(crate) target_space: Quantity,
    /// The parts of the whole cost.
    pub(crate) parts: &'static [Quantity],
    pub(crate) breakdown: Breakdown,
    /// Further columns for the table of sizes.
    pub(crate) more_columns: &'static [Quantity],
}

impl Description {
    /// Whether either side is an SRRAM program, and so has a bit-oriented time.
    pub(crate) fn has_bit_time(&self) -> bool {
        self.direction.has_program() && !matches!(self.construction, Construction::Untranslated)
    }

    /// Whether simcheck makes its target, and so knows a bound for it.
    pub(crate) fn has_derived_bound(&self) -> bool {
        self.construction.is_compiled()
    }

    /// The claims that can be checked on a run, each with its two sides.
    pub(crate) fn checks(&self, counts: &Counts, terms: Terms) -> Vec<Check> {
        self.claims.iter().filter_map(|claim| claim.standing(counts, terms).checked()).collect()
    }

    /// The first of those in this role.
    pub(crate) fn check(&self, role: Role, counts: &Counts, terms: Terms) -> Option<Check> {
        let mut in_role = self.claims.iter().filter(|claim| claim.role == role);
        in_role.find_map(|claim| claim.standing(counts, terms).checked())
    }
}
