//! The record of one run of both sides.

use std::sync::Arc;

use simcheck_ram::Costs;

use super::job::Job;
use super::setup::{Measure, Setup};
use super::shard::Part;
use crate::compile::{Bound, Phases};

/// The costs of the program side of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProgramCosts {
    /// Basic instructions.
    pub uniform: u64,
    /// Bit-oriented time.
    pub bit: u128,
    /// Logarithmic cost.
    pub log: u128,
    /// Space, or `None` if an input register was changed.
    pub space: Option<u64>,
    /// As space, but with the input registers, and so always defined.
    pub footprint: u64,
}

impl From<Costs> for ProgramCosts {
    fn from(Costs { uniform, bit, log, space, footprint, .. }: Costs) -> Self {
        Self { uniform, bit, log, space, footprint }
    }
}

/// What the compiled side spent its time on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overhead {
    /// A compiled machine.
    #[non_exhaustive]
    Machine {
        /// Its steps in searching, moving entries, arithmetic, and input and output.
        activities: [u64; 4],
        /// The bound on its visited cells.
        cell_bound: Bound,
    },
    /// A compiled program.
    Program(Phases),
}

/// The exact counts of one run of both sides.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// How the source ended: `terminated` or `inaction`; `accepted`, `rejected`, `halted` or `sampled`.
    pub ending: String,
    /// Where it ended so, if that says more: the state in which a machine halted without a verdict,
    /// or the line of a program after which inaction came. Otherwise empty.
    pub ended_at: String,
    /// The input, where the sweep's generator and seed do not tell it: a generator for the worst
    /// input found, or the name of a file. Otherwise empty.
    pub input: String,
    /// How the two sides' results differ, if they do. Such a run is a failure, not a data point.
    pub disagreement: Option<String>,
    /// N: the bits or symbols in the input.
    pub input_length: u64,
    /// The program's costs.
    pub program: ProgramCosts,
    /// The machine's steps.
    pub steps: u64,
    /// The cells that each of its heads visited.
    pub cells: Vec<u64>,
    /// The bound on the compiled side's cost.
    pub bound: Bound,
    /// That cost in parts.
    pub overhead: Overhead,
}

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
}

impl Row {
    /// Whether the two sides had the same result.
    pub fn agrees(&self) -> bool {
        self.counts.disagreement.is_none()
    }

    /// T: the program's time under the chosen measure, or the machine's steps.
    pub fn source_cost(&self) -> u128 {
        match (self.counts.overhead, self.setup.measure) {
            (Overhead::Program(_), _) => self.counts.steps.into(),
            (_, Measure::Bit) => self.counts.program.bit,
            (_, Measure::Log) => self.counts.program.log,
            (_, Measure::Uniform) => self.counts.program.uniform.into(),
        }
    }

    /// The compiled machine's steps, or the compiled program's simulate cost.
    pub fn target_cost(&self) -> u128 {
        match self.counts.overhead {
            Overhead::Machine { .. } => self.counts.steps.into(),
            Overhead::Program(phases) => phases.simulate,
        }
    }

    /// What the bound is a function of: T + N for a program, and T for a machine.
    pub fn scale(&self) -> u128 {
        match self.counts.overhead {
            Overhead::Machine { .. } => {
                self.source_cost().saturating_add(self.counts.input_length.into())
            }
            Overhead::Program(_) => self.source_cost(),
        }
    }

    /// What the cell bound is a function of: S + N, or the footprint where S is undefined.
    pub fn space_scale(&self) -> u128 {
        let ProgramCosts { space, footprint, .. } = self.counts.program;
        space.map_or(footprint.into(), |space| {
            u128::from(space) + u128::from(self.counts.input_length)
        })
    }

    /// The visited cells of all tapes together.
    pub fn total_cells(&self) -> u128 {
        self.counts.cells.iter().copied().map(u128::from).sum()
    }

    /// The bound on [`total_cells`](Self::total_cells), for a compiled machine.
    pub fn cell_bound(&self) -> Option<Bound> {
        match self.counts.overhead {
            Overhead::Machine { cell_bound, .. } => Some(cell_bound),
            Overhead::Program(_) => None,
        }
    }

    /// Whether it has the greatest target cost of its size among `rows`, which are in order of
    /// size and trial. Of equals, the first is the worst.
    pub fn is_worst_among(&self, rows: &[Self]) -> bool {
        let same_size = rows[rows.partition_point(|row| row.job.n < self.job.n)..].iter();
        let rivals = same_size.take_while(|row| row.job.n == self.job.n).filter(|row| row.agrees());
        rivals
            .min_by_key(|row| std::cmp::Reverse(row.target_cost()))
            .is_some_and(|worst| worst.job == self.job)
    }
}
