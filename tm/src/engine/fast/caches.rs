//! All that the methods have learnt about the loops of one run.

use super::budget::Cycles;
use super::kernel;
use super::loops::routine::{Routine, RoutineId};
use super::loops::run::{End, LoopRun, Runner};
use super::method::{Method, PerMethod, Technique};
use super::stride;
use super::sweep::Sweeper;
use super::tuning::Tuning;

/// Strides and kernels pause this often, in case the machine has come to a state that has a better
/// method.
const SLICE: Cycles = 1 << 13;

#[derive(Debug, Default)]
pub struct Caches {
    pub sweeper: Sweeper,
    /// By routine. Sweeps share their trees among routines, and have no runner here.
    runners: Vec<PerMethod<Option<Box<dyn Runner>>>>,
}

impl Caches {
    pub fn bytes(&self) -> usize {
        let runners = self.runners.iter().flat_map(|runners| runners.0.iter().flatten());
        self.sweeper.bytes() + runners.map(|runner| runner.bytes()).sum::<usize>()
    }

    /// Forgets what strides and kernels have learnt.
    pub fn drop_runners(&mut self) {
        self.runners.clear();
    }

    /// Whether a kernel fits the routine.
    pub fn has_kernel(&mut self, id: RoutineId, routine: &Routine) -> bool {
        let slot = self.slot(id, Method::Kernel);
        if slot.is_none() {
            *slot = kernel::for_routine(routine);
        }
        slot.is_some()
    }

    /// Runs a loop by `method`. Returns why that ended, and which code did it.
    #[inline]
    pub fn run(&mut self, method: Method, run: &mut LoopRun, tuning: &Tuning) -> (End, Technique) {
        if method == Method::Sweep {
            return (self.sweeper.run(run, tuning), Technique::Sweep);
        }
        let slot = self.slot(run.id, method);
        if slot.is_none() {
            *slot = match method {
                Method::Kernel => kernel::for_routine(run.routine),
                _ => Some(stride::for_routine(run.routine, tuning.max_windows)),
            };
        }
        let runner = slot.as_mut().expect("a loop is given to a kernel only if one fits");
        run.deadline = run.deadline.min(SLICE);
        (runner.run(run), runner.technique())
    }

    fn slot(&mut self, id: RoutineId, method: Method) -> &mut Option<Box<dyn Runner>> {
        if self.runners.len() <= id.index() {
            self.runners.resize_with(id.index() + 1, PerMethod::default);
        }
        &mut self.runners[id.index()][method]
    }
}
