//! What can be chosen about an experiment.

use simcheck_base::{Limits, Notes};
use simcheck_ram::accumulator::Rounding;
use simcheck_tm::{Engine, Machine};

use crate::{Measure, Shard};

/// How to run an [`Experiment`](crate::Experiment). The default needs nothing but the document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// One generator per input. If empty, the document's own, or else random inputs.
    pub generators: Vec<String>,
    /// Inputs as users type them, for one run in place of a sweep.
    pub inputs: Option<Vec<String>>,
    /// The sizes. If empty, they are chosen so that the cost doubles until `budget` is spent.
    pub sizes: Vec<u64>,
    /// The work that chosen sizes may take together, in steps of the plain engine or their like.
    pub budget: u64,
    /// Inputs per size, where a generator is random.
    pub trials: u32,
    /// The seed of every random input.
    pub seed: u64,
    /// The program time that a machine's steps are held against.
    pub measure: Measure,
    /// The engine for machines.
    pub engine: Engine,
    /// How an accumulator RAM program divides.
    pub rounding: Rounding,
    /// A table to check against the program in place of the compiled one, such as an edited copy.
    pub table: Option<Machine>,
    /// The part of the sweep to run.
    pub shard: Option<Shard>,
    /// Threads; 0 for one per core. The rows do not depend on it.
    pub jobs: usize,
    /// The limits of each run. Runs at the same time share the memory.
    pub limits: Limits,
}

impl Options {
    /// The default [`budget`](Self::budget), which takes a few seconds.
    pub const DEFAULT_BUDGET: u64 = 1_000_000_000;

    /// Sets [`sizes`](Self::sizes).
    #[must_use]
    pub fn with_sizes(self, sizes: impl IntoIterator<Item = u64>) -> Self {
        Self { sizes: sizes.into_iter().collect(), ..self }
    }

    /// The generators given here, or else in `notes`, if either has any.
    pub(super) fn generators_or<'a>(&'a self, notes: &'a Notes) -> Option<&'a [String]> {
        [&self.generators[..], &notes.generators].into_iter().find(|texts| !texts.is_empty())
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            generators: Vec::new(),
            inputs: None,
            sizes: Vec::new(),
            budget: Self::DEFAULT_BUDGET,
            trials: 3,
            seed: 1,
            measure: Measure::Bit,
            engine: Engine::default(),
            rounding: Rounding::default(),
            table: None,
            shard: None,
            jobs: 0,
            limits: Limits::default(),
        }
    }
}
