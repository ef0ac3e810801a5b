//! The one run of a machine that gives its answer and its time.

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Engine, Execution, Machine, Run, Status, Word};

use super::Cause;

/// How to get that run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MachineRunner<'m> {
    pub(crate) machine: &'m Machine,
    pub(crate) engine: Engine,
    /// How many configurations may be searched from a choice on. With none, a choice ends the run.
    pub(crate) most_configurations: Option<u64>,
    /// Whether a run is given up once it provably never ends.
    pub(crate) ends_endless: bool,
}

pub(crate) struct MachineRun {
    /// Where choices were followed, it is the shortest accepting run, or else the longest.
    pub(crate) run: Run,
    /// How many were searched; 0 if the run met no choice.
    pub(crate) configurations: u64,
    /// Why the run gives no time, if it does not.
    pub(crate) stopped: Option<Cause>,
    /// Whether the run's status is the machine's answer. It can be though there is no time, if no
    /// run accepts and some run never halts.
    pub(crate) is_answer: bool,
}

impl<'m> MachineRunner<'m> {
    /// One that follows all choices, and gives up on endless runs.
    pub(crate) fn new(machine: &'m Machine, engine: Engine) -> Self {
        Self { machine, engine, most_configurations: Some(u64::MAX), ends_endless: true }
    }

    pub(crate) fn run(&self, word: &Word, limits: &Limits) -> MachineRun {
        let Self { machine, engine, .. } = *self;
        let watch = limits.watch();
        // Up to the first choice, the engines are far quicker than a search.
        let mut execution = Execution::new(machine, word, engine);
        let mut endless = None;
        if self.ends_endless {
            endless = execution.advance_unless_endless(limits).err();
        } else {
            execution.advance(limits);
        }
        let run = execution.finish();
        let stopped = match (endless, run.status()) {
            (Some(found), _) => Some(Cause::Endless(found.describe(machine), found.start)),
            (None, Status::Limit(limit)) => Some(Cause::Machine(limit, run.steps())),
            (None, _) => Cause::of_choice(machine, &run),
        };
        let is_at_choice = matches!(stopped, Some(Cause::Nondeterministic(_)));
        match self.most_configurations.filter(|_| is_at_choice && machine.has_choices()) {
            Some(most) => self.explore(word, &limits.within(&watch), most),
            None => MachineRun { run, configurations: 0, is_answer: stopped.is_none(), stopped },
        }
    }

    fn explore(&self, word: &Word, limits: &Limits, most: u64) -> MachineRun {
        let found = self.machine.explore_at_most(word, limits, most);
        let steps = found.steps();
        // That run has no more steps than there were configurations, so it needs no limits.
        let replay = found.replay(self.machine, word, self.engine);
        let run = replay.run(&Limits::default().with_max_steps(steps));
        let stopped = match found.status() {
            Status::Limit(Limit::Memory) if found.configurations() > most => {
                Some(Cause::Machine(Limit::Steps, steps))
            }
            Status::Limit(limit) => Some(Cause::Machine(limit, steps)),
            _ => found.has_endless_run().then(|| Cause::circling(steps)),
        };
        let is_answer = !matches!(found.status(), Status::Limit(_));
        MachineRun { run, configurations: found.configurations(), stopped, is_answer }
    }
}
