//! What can be chosen about an experiment.

use simcheck_base::{Limits, Notes};
use simcheck_ram::accumulator::Rounding;
use simcheck_tm::{Engine, Machine, Word};

use super::outcome::ExperimentError;
use crate::answer::Comparison;
use crate::compile::CompileError;
use crate::counts::Measure;
use crate::document::{Document, Model};
use crate::record::{Setup, Shard};
use crate::simulation::{Given, Samples, Settings, Simulation, StatedBound};

/// Inputs from the user's files, one file for each run. A run's size is its input's length.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputFolder {
    /// What rows call the folder.
    pub name: String,
    /// Each file's name and text. A program with several inputs takes one from each line.
    pub files: Vec<(String, String)>,
}

impl InputFolder {
    pub(super) const PREFIX: &str = "folder: ";

    /// The folder of this name, with these files' names and texts.
    pub fn new(name: impl Into<String>, files: impl IntoIterator<Item = (String, String)>) -> Self {
        Self { name: name.into(), files: files.into_iter().collect() }
    }

    /// The name of the folder that the inputs of `setup` came from, if they did.
    pub fn name_in(setup: &Setup) -> Option<&str> {
        Some(setup.generator.strip_prefix(Self::PREFIX)?.rsplit_once(" (")?.0)
    }
}

/// How to run an [`Experiment`](crate::Experiment). The default needs nothing but the document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The simulation to check. If `None`, the paper's own for this kind of source.
    pub simulation: Option<Simulation>,
    /// One generator per input. If empty, the document's own, or else `worst`: a search for the
    /// dearest inputs.
    pub generators: Vec<String>,
    /// A machine's input symbols as users type them, such as `ab` or `0 1 _`, in place of those
    /// that are worked out. Without `generators`, it asks for the search.
    pub alphabet: Option<String>,
    /// Inputs from files, in place of a generator's.
    pub input_folder: Option<InputFolder>,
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
    /// The user's own machine or program, as the other side in place of a compiled one.
    pub target: Option<Document>,
    /// The most that this target may cost, as a formula in T, N and S, such as `3*(T+N)^2`.
    pub bound: Option<String>,
    /// What it must have in common with the source. If `None`, that is worked out from the source.
    pub comparison: Option<Comparison>,
    /// Start a machine's program from tapes that are already spread over its registers.
    pub preloaded: bool,
    /// The part of the sweep to run.
    pub shard: Option<Shard>,
    /// Threads; 0 for one per core. The rows do not depend on it.
    pub jobs: usize,
    /// The limits of each run. Runs at the same time share the memory.
    pub limits: Limits,
    /// Makes the search for worst inputs a brief one, which starts from this word if it is not empty.
    pub(crate) quick_search: Option<Word>,
}

impl Options {
    /// The default [`budget`](Self::budget), which takes a few seconds.
    pub const DEFAULT_BUDGET: u64 = 1_000_000_000;

    /// Sets [`sizes`](Self::sizes).
    #[must_use]
    pub fn with_sizes(self, sizes: impl IntoIterator<Item = u64>) -> Self {
        Self { sizes: sizes.into_iter().collect(), ..self }
    }

    /// Sets [`target`](Self::target), and the [`bound`](Self::bound) that it claims.
    #[must_use]
    pub fn with_target(self, target: Document, bound: Option<&str>) -> Self {
        Self { target: Some(target), bound: bound.map(str::to_owned), ..self }
    }

    /// Measures the source in `document` alone, with nothing to simulate it.
    #[must_use]
    pub fn alone(self, document: &Document) -> Self {
        let simulation = match document.model() {
            Model::Program(_) | Model::Python(_) => Simulation::Program,
            Model::Accumulator(_) => Simulation::Accumulator,
            Model::Machine(..) => Simulation::Machine,
        };
        Self { simulation: Some(simulation), ..self }
    }

    /// Takes over the generators of an earlier sweep that is to be resumed, unless inputs have been
    /// chosen here.
    #[must_use]
    pub fn continuing(mut self, earlier: &Setup) -> Self {
        let is_chosen = !self.generators.is_empty() || self.alphabet.is_some();
        let recorded = &earlier.generator;
        if !is_chosen && !recorded.starts_with("input:") && InputFolder::name_in(earlier).is_none()
        {
            // A machine has one generator, in which `|` is a symbol like any other.
            self.generators = if earlier.direction.is_from_program() {
                recorded.split(" | ").map(str::to_owned).collect()
            } else {
                vec![recorded.clone()]
            };
        }
        self
    }

    /// Makes a target with `make`.
    pub(super) fn with_settings<T>(
        &self,
        samples: &Samples,
        make: impl FnOnce(Settings<'_>) -> Result<T, CompileError>,
    ) -> Result<T, ExperimentError> {
        let bound = self.stated_bound()?;
        // Sizes depend on counts alone, never on a clock.
        let mut planning = self.limits.clone().with_max_steps(self.budget);
        planning.timeout = None;
        let given = self.target.as_ref().map(|target| Given {
            model: target.model(),
            comparison: self.comparison,
            bound: bound.as_ref(),
            measure: self.measure,
            planning: &planning,
            is_budgeted: self.sizes.is_empty()
                && self.inputs.is_none()
                && self.input_folder.is_none(),
            samples,
        });
        let table = self.table.as_ref();
        Ok(make(Settings { engine: self.engine, table, preloaded: self.preloaded, given })?)
    }

    pub(super) fn stated_bound(&self) -> Result<Option<StatedBound>, ExperimentError> {
        let parse = |text: &String| {
            text.parse().map_err(|error| ExperimentError::Text(text.clone(), error))
        };
        self.bound.as_ref().map(parse).transpose()
    }

    /// The generators given here, or else in `notes`, if either has any.
    pub(super) fn generators_or<'a>(&'a self, notes: &'a Notes) -> Option<&'a [String]> {
        [&self.generators[..], &notes.generators].into_iter().find(|texts| !texts.is_empty())
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            simulation: None,
            generators: Vec::new(),
            alphabet: None,
            input_folder: None,
            inputs: None,
            sizes: Vec::new(),
            budget: Self::DEFAULT_BUDGET,
            trials: 3,
            seed: 1,
            measure: Measure::Bit,
            engine: Engine::default(),
            rounding: Rounding::default(),
            table: None,
            target: None,
            bound: None,
            comparison: None,
            preloaded: false,
            shard: None,
            jobs: 0,
            limits: Limits::default(),
            quick_search: None,
        }
    }
}
