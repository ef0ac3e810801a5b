//! The compiled side of a simulation, as a sweep sees it.

use std::sync::Arc;

use simcheck_base::Limits;
use simcheck_ram::{Costs, Inputs, Program};
use simcheck_tm::{Engine, Machine, Word};

use super::given::Given;
use crate::answer::Comparison;
use crate::compile::{CompiledMachine, Profile};
use crate::counts::{Cause, Counts};

/// The choices that a compiled side may care about.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings<'a> {
    pub(crate) engine: Engine,
    /// A table to check in place of the compiled one.
    pub(crate) table: Option<&'a Machine>,
    /// Start from tapes that are already spread over registers.
    pub(crate) preloaded: bool,
    pub(crate) given: Option<Given<'a>>,
}

/// The least work for one symbol or bit of input, for most targets.
pub(crate) const WORK_PER_SYMBOL: f64 = 1000.0;

/// The work for one configuration in the search through a nondeterministic machine's runs.
pub(crate) const WORK_PER_CONFIGURATION: f64 = 250.0;

/// A run of the compiled side, beside one of the source.
pub(crate) struct Measured {
    /// All but how the source ended and what its input was. For a run that was stopped, they are
    /// the counts until then.
    pub(crate) counts: Counts,
    pub(crate) stopped: Option<Cause>,
    pub(crate) detail: Option<Detail>,
}

impl Measured {
    pub(crate) fn new(counts: Counts, stopped: Option<Cause>) -> Self {
        Self { counts, stopped, detail: None }
    }
}

/// More about one run of a program's five-tape machine than its row holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Detail {
    /// The machine.
    pub compiled: Arc<CompiledMachine>,
    /// What each instruction cost, as far as the run went.
    pub profile: Profile,
}

/// What simulates a program. "Work" is a rough guess at the effort of both sides, in steps of the
/// plain engine. It only ever picks sizes.
pub(crate) trait ProgramTarget: Sync {
    /// What is compared, unless that is the whole memory.
    fn comparison(&self) -> Option<Comparison> {
        None
    }
    /// The least work for one instruction.
    fn work_per_instruction(&self) -> f64;
    fn work(&self, inputs: &Inputs, costs: Costs) -> f64;
    /// Runs on `inputs`, on which `program` made the run `expected`, and compares the two.
    fn measure(
        &self,
        program: &Program,
        inputs: &Inputs,
        expected: &simcheck_ram::Run,
        limits: &Limits,
    ) -> Result<Measured, Cause>;
}

/// What simulating a machine on one input will take.
pub(crate) struct Forecast {
    /// The steps of the source that are simulated, on all its branches together.
    pub(crate) source_steps: u64,
    pub(crate) work: f64,
}

/// What simulates a machine.
pub(crate) trait MachineTarget: Sync {
    /// What is compared, unless that is the whole memory.
    fn comparison(&self) -> Option<Comparison> {
        None
    }
    /// The least work for one step.
    fn work_per_step(&self) -> f64;
    fn work(&self, word: &Word, run: &simcheck_tm::Run) -> f64;
    /// A target that simulates more than `run` may stop counting at the `limits`.
    fn forecast(&self, word: &Word, run: &simcheck_tm::Run, _limits: &Limits) -> Forecast {
        Forecast { source_steps: run.steps(), work: self.work(word, run) }
    }
    /// The least work for one symbol of input.
    fn work_per_symbol(&self) -> f64 {
        WORK_PER_SYMBOL
    }
    /// A guess at its memory, for a target that may fill that with little work.
    fn bytes(&self, _word: &Word, _run: &simcheck_tm::Run) -> f64 {
        0.0
    }
    /// Runs on `word`, on which the source made the run `expected`, and compares the two. If a
    /// limit paused that run, it is a sample, and this one pauses at the same point.
    fn measure(
        &self,
        word: &Word,
        expected: &simcheck_tm::Run,
        limits: &Limits,
    ) -> Result<Measured, Cause>;
}

/// `limits`, and a stop far past the bounds: a correct table never gets there, and a wrong one may
/// never halt. The itemised bound is close, so it gets more room, and a table that is merely slow
/// still has its steps counted.
pub(super) fn stopping_past(limits: &Limits, closed_form: f64, itemised: Option<u128>) -> Limits {
    let past_itemised = itemised.map_or(f64::MAX, |bound| 200.0 * bound as f64);
    let hopeless = (2.0 * closed_form).min(past_itemised) as u64;
    limits.clone().with_max_steps(limits.max_steps.min(hopeless.saturating_add(1)))
}
