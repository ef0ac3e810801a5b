//! The moments at which a compiled machine begins an instruction, or a step of its source.

use simcheck_base::Limits;
use simcheck_tm::{Engine, Execution, Machine, Word};

use crate::compile::Landmarks;

/// More lines than this would hide the tapes.
const MOST_MARKS: usize = 64;
/// The marks are found one step at a time, so only in runs of up to this many.
const MOST_STEPS: u64 = 1 << 22;

#[derive(Clone, Debug)]
pub(super) struct Marks {
    pub(super) landmarks: Landmarks,
    /// The steps that are marked. There are none in a run that is too long.
    pub(super) steps: Vec<u64>,
    /// One beginning in so many is marked.
    pub(super) every: usize,
}

impl Marks {
    /// For the first `steps` steps of a run; `None` unless `machine` was compiled.
    pub(super) fn find(machine: &Machine, input: &Word, steps: u64) -> Option<Self> {
        let landmarks = Landmarks::of(machine)?;
        let mut execution = Execution::new(machine, input, Engine::Plain);
        let mut limits = Limits::default();
        let mut all = Vec::new();
        for step in (0..steps).take_while(|_| steps <= MOST_STEPS) {
            limits.max_steps = step;
            execution.advance(&limits);
            if landmarks.beginnings.contains(&execution.state()) {
                all.push(step);
            }
        }
        let every = all.len().div_ceil(MOST_MARKS).max(1);
        Some(Self { landmarks, steps: all.into_iter().step_by(every).collect(), every })
    }

    /// What the legend calls a mark.
    pub(super) fn name(&self) -> String {
        match self.every {
            1 => format!("{} begins", self.landmarks.unit),
            every => format!("one {} in {every} begins", self.landmarks.unit),
        }
    }
}
