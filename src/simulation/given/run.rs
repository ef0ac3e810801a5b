//! Runs the user's own target beside the source.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use simcheck_base::{Diagnostic, Limit, Limits};
use simcheck_ram::{Costs, Inputs, Program};
use simcheck_tm::{Engine, Machine, Word};

use super::samples::Samples;
use super::stated::{StatedBound, Variables};
use crate::answer::{Answer, Comparison, Reading, respelt, shown};
use crate::compile::{Codes, CompileError, CompiledMachine};
use crate::counts::{Cause, Counts, MachineRun, MachineRunner, Measure};
use crate::document::Model;
use crate::simulation::fewer_tapes::{SOURCE_CELLS, SOURCE_STEPS};
use crate::simulation::target::{
    MachineTarget, Measured, ProgramTarget, Settings, WORK_PER_CONFIGURATION,
};

/// Nothing is known of the target, so the planner runs it, several times for each size that it keeps.
const WORK_PER_STEP: f64 = 2.0;
const WORK_PER_INSTRUCTION: f64 = 8.0;
const WORK_PER_BIT_COST: f64 = 0.05;
const WORK_PER_SYMBOL: f64 = 100.0;
/// A target is stopped at twice its bound, but not so soon that a slow one shows no counts.
const LEAST_STOP: u64 = 1_000_000_000;

/// What the user chose about their own target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Given<'a> {
    pub(crate) model: &'a Model,
    pub(crate) comparison: Option<Comparison>,
    pub(crate) bound: Option<&'a StatedBound>,
    pub(crate) measure: Measure,
    /// Those of the sweep, with the steps that its budget pays for.
    pub(crate) planning: &'a Limits,
    /// Whether the budget chose the sizes, and so also ends a target that runs on.
    pub(crate) is_budgeted: bool,
    pub(crate) samples: &'a Samples,
}

pub(super) enum Runner {
    Machine(Machine),
    Program(Program),
}

/// One run of the target.
pub(super) struct Ran {
    /// Only those of the target's model are set.
    counts: Counts,
    pub(super) ending: Result<Answer, Failure>,
}

pub(super) enum Failure {
    Stopped(Cause),
    /// It can give no answer, for this reason.
    Wrong(String),
}

pub(in crate::simulation) struct Target<'m> {
    pub(super) runner: Runner,
    /// The source, if that is a machine.
    source: Option<&'m Machine>,
    pub(super) comparison: Comparison,
    bound: Option<StatedBound>,
    measure: Measure,
    engine: Engine,
    pub(super) planning: Limits,
    is_budgeted: bool,
    /// The length of the first sample on which the answers differ, and how.
    pub(super) wrong_sample: Option<(usize, String)>,
    /// The length of the shortest input on which time ran out. Longer ones are not waited for.
    timed_out_at: AtomicUsize,
}

impl<'m> Target<'m> {
    pub(in crate::simulation) fn new(
        source: Option<&'m Machine>,
        settings: Settings<'_>,
    ) -> Result<Self, CompileError> {
        let refused = |why: &str| CompileError::Unsuited(Diagnostic::new(why));
        let given = settings.given.ok_or_else(|| refused("this simulation needs a target"))?;
        let runner = match given.model {
            Model::Machine(machine, _) => Runner::Machine(machine.clone()),
            Model::Program(program) => Runner::Program(program.clone()),
            Model::Python(_) => {
                return Err(refused(
                    "a target gets its word packed in a register, which a Python function cannot read",
                ));
            }
            Model::Accumulator(_) => {
                return Err(refused(
                    "a target gets its word packed in a register, which an accumulator RAM program cannot read",
                ));
            }
        };
        let mut target = Self {
            runner,
            source,
            comparison: given.comparison.unwrap_or(Comparison::Both),
            bound: given.bound.cloned(),
            measure: given.measure,
            engine: settings.engine,
            planning: given.planning.clone(),
            is_budgeted: given.is_budgeted,
            wrong_sample: None,
            timed_out_at: AtomicUsize::new(usize::MAX),
        };
        if let Some(source) = source {
            target.try_samples(source, given);
        }
        Ok(target)
    }

    /// `word` has the source's blank, or `_` if that is a program.
    pub(super) fn run(&self, word: &Word, limits: &Limits) -> Ran {
        let mut counts = Counts::blank();
        let ending = match (&self.runner, self.source) {
            (Runner::Machine(machine), _) => self.run_machine(machine, word, limits, &mut counts),
            (Runner::Program(program), Some(source)) => {
                run_program(program, source, word, limits, &mut counts)
            }
            (Runner::Program(_), None) => {
                Err(Failure::Stopped(Cause::not_compiled("both sides are programs")))
            }
        };
        Ran { counts, ending }
    }

    fn run_machine(
        &self,
        machine: &Machine,
        word: &Word,
        limits: &Limits,
        counts: &mut Counts,
    ) -> Result<Answer, Failure> {
        let blank = self.source.map_or('_', Machine::blank);
        if word.tape_count() > machine.tape_count() {
            return Err(Failure::Wrong("the target has too few tapes for the input".to_owned()));
        }
        let word = respelt(word, blank, machine);
        let mut runner = MachineRunner::new(machine, self.engine);
        runner.most_configurations = Some(limits.max_steps / WORK_PER_CONFIGURATION as u64);
        let MachineRun { run, stopped, is_answer, .. } = runner.run(&word, limits);
        counts.set_machine(&run);
        match stopped {
            Some(Cause::Endless(..)) if is_answer => Ok(Answer::REJECTED),
            Some(Cause::Endless(how, _)) => {
                Err(Failure::Wrong(format!("the target never halts: it {how}")))
            }
            Some(cause) => Err(Failure::Stopped(cause)),
            None => Ok(Reading::declared(machine).answer(&run)),
        }
    }

    /// Infinite if the budget does not see the run to its end.
    fn work_on(&self, word: &Word) -> f64 {
        let per_step =
            if let Runner::Program(_) = self.runner { WORK_PER_INSTRUCTION } else { WORK_PER_STEP };
        let steps = self.planning.max_steps as f64 / per_step / 2.0;
        let Ran { counts, ending } =
            self.run(word, &self.planning.clone().with_max_steps(steps as u64));
        if matches!(ending, Err(Failure::Stopped(cause)) if cause.limit().is_some()) {
            return f64::INFINITY;
        }
        per_step * (counts.steps + counts.program.uniform) as f64
            + WORK_PER_BIT_COST * counts.program.bit as f64
            + WORK_PER_SYMBOL * word.symbols().len() as f64
    }

    /// The target's counts on `word`, and how its answer differs from `expected`.
    fn compare(
        &self,
        word: &Word,
        expected: &Answer,
        variables: Variables,
        limits: &Limits,
    ) -> Measured {
        let bound = self.bound.as_ref().and_then(|bound| bound.at(variables));
        let past_bound = bound.and_then(|bound| u64::try_from(bound * 2u8).ok());
        let stops = [
            past_bound.map(|steps| steps.max(LEAST_STOP)),
            self.is_budgeted.then_some(self.planning.max_steps),
        ];
        let mut limits = limits
            .clone()
            .with_max_steps(stops.into_iter().flatten().fold(limits.max_steps, u64::min));
        let length = word.symbols().len();
        if length >= self.timed_out_at.load(Ordering::Relaxed) {
            limits.timeout = Some(Duration::ZERO);
        }
        let Ran { mut counts, ending } = self.run(word, &limits);
        if matches!(&ending, Err(Failure::Stopped(cause)) if cause.limit() == Some(Limit::Time)) {
            self.timed_out_at.fetch_min(length, Ordering::Relaxed);
        }
        counts.input_length = variables.input_length;
        let difference = match ending {
            Err(Failure::Stopped(cause)) => return Measured::new(counts, Some(cause)),
            Err(Failure::Wrong(how)) => Some(how),
            // A machine that accepts in order to give a program's output is right, even if that is 0.
            Ok(found)
                if self.source.is_none()
                    && Comparison::Both.difference(expected, &found).is_none() =>
            {
                None
            }
            Ok(found) => self.comparison.difference(expected, &found),
        };
        let typed: String = word.symbols().iter().take(100).collect();
        let own = difference.map(|how| format!("on {}, {how}", shown(Some(&typed))));
        let sample =
            self.wrong_sample.as_ref().filter(|(length, _)| *length <= word.symbols().len());
        counts.disagreement = own.or(sample.map(|(_, how)| how.clone()));
        Measured::new(counts, None)
    }
}

fn run_program(
    program: &Program,
    source: &Machine,
    word: &Word,
    limits: &Limits,
    counts: &mut Counts,
) -> Result<Answer, Failure> {
    let codes = Codes::new(source, word.symbols());
    let packed = codes.pack_input(word).filter(|_| word.head() == 0 && word.tape_count() == 1);
    let why = "a packed word can neither place the head nor fill a further tape";
    let unfit = || Failure::Stopped(Cause::not_compiled(why));
    let run = program.run(&[packed.ok_or_else(unfit)?], limits);
    counts.program = run.costs().into();
    match run.status() {
        simcheck_ram::Status::Limit(limit) => {
            Err(Failure::Stopped(Cause::Program(limit, run.costs().uniform)))
        }
        _ => Ok(Answer::of_output(run.output(), |output| codes.unpack_output(output))),
    }
}

impl ProgramTarget for Target<'_> {
    fn comparison(&self) -> Option<Comparison> {
        Some(self.comparison)
    }

    fn work_per_instruction(&self) -> f64 {
        4.0 * WORK_PER_INSTRUCTION
    }

    fn work(&self, inputs: &Inputs, costs: Costs) -> f64 {
        let of_source =
            WORK_PER_INSTRUCTION * costs.uniform as f64 + WORK_PER_BIT_COST * costs.bit as f64;
        of_source + self.work_on(&CompiledMachine::encode(inputs.words()))
    }

    fn measure(
        &self,
        _: &Program,
        inputs: &Inputs,
        expected: &simcheck_ram::Run,
        limits: &Limits,
    ) -> Result<Measured, Cause> {
        let mut source = Counts::blank();
        source.program = expected.costs().into();
        source.input_length = inputs.length();
        let answer = Answer::of_output(expected.output(), |bits| Some(bits.to_string()));
        let word = CompiledMachine::encode(inputs.words());
        let mut measured =
            self.compare(&word, &answer, super::of_program(&source, self.measure), limits);
        measured.counts.program = source.program;
        Ok(measured)
    }
}

impl MachineTarget for Target<'_> {
    fn comparison(&self) -> Option<Comparison> {
        Some(self.comparison)
    }

    fn work_per_step(&self) -> f64 {
        2.0 * WORK_PER_STEP
    }

    fn work(&self, word: &Word, run: &simcheck_tm::Run) -> f64 {
        WORK_PER_STEP * run.steps() as f64 + self.work_on(word)
    }

    fn measure(
        &self,
        word: &Word,
        expected: &simcheck_tm::Run,
        limits: &Limits,
    ) -> Result<Measured, Cause> {
        let source =
            self.source.ok_or_else(|| Cause::not_compiled("the target is for a program"))?;
        let variables = Variables {
            time: expected.steps().into(),
            input_length: word.total_len() as u64,
            space: expected.tapes().iter().map(|tape| u128::from(tape.cells())).sum(),
        };
        let mut measured =
            self.compare(word, &Reading::declared(source).answer(expected), variables, limits);
        let counts = &mut measured.counts;
        match self.runner {
            Runner::Machine(_) => {
                counts.own.extend([(SOURCE_STEPS, variables.time), (SOURCE_CELLS, variables.space)])
            }
            Runner::Program(_) => counts.set_machine(expected),
        }
        Ok(measured)
    }
}
