//! A machine as the source of a simulation.

mod inputs;
mod search;
mod spelling;

use simcheck_base::{Diagnostic, Limit, Limits};
use simcheck_tm::{Engine, Format, Machine, Status, Word};

use super::options::Options;
use super::outcome::ExperimentError;
use super::subject::{Probe, Subject, Supply};
use crate::answer::{Comparison, Input};
use crate::compile::check_one_word;
use crate::counts::{Cause, MachineRun, MachineRunner};
use crate::record::Job;
use crate::simulation::{Construction, MachineTarget, Measured, WORK_PER_CONFIGURATION};
use inputs::Inputs;

const OFF_THE_EDGE: &str = "it moves off the edge of its one-way tape, which only \
    --deterministic simulates; `measure` and `test` run it";

pub(super) struct MachineSubject<'d> {
    machine: &'d Machine,
    format: Format,
    target: Box<dyn MachineTarget + 'd>,
    inputs: Inputs<'d>,
    engine: Engine,
    construction: Construction,
    /// For a search through choices, which needs more than the planner gives a run.
    max_memory: u64,
    /// The user gave a number of steps, so even an endless run takes exactly that many.
    steps_are_limited: bool,
}

impl<'d> MachineSubject<'d> {
    pub(super) fn new(
        machine: &'d Machine,
        format: Format,
        construction: Construction,
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        let inputs = Inputs::new(machine, format, options, construction.follows_choices())?;
        if construction.is_compiled() {
            check_one_word(inputs.tape_count())?;
        }
        let samples = options.target.as_ref().map(|_| inputs.samples(options)).unwrap_or_default();
        Ok(Self {
            machine,
            format,
            target: options.with_settings(&samples, |settings| {
                construction.beside_machine(machine, settings)
            })?,
            inputs,
            engine: options.engine,
            construction,
            max_memory: options.limits.max_memory,
            steps_are_limited: options.limits.max_steps < u64::MAX,
        })
    }

    fn explores(&self) -> bool {
        self.machine.has_choices() && self.construction.follows_choices()
    }

    /// Runs the machine. A sample that ends at its step count is a finished run.
    fn run_machine(
        &self,
        job: Job,
        limits: &Limits,
        ends_endless: bool,
        most_configurations: u64,
    ) -> Result<(Word, MachineRun), Cause> {
        let word = self.inputs.word(job, limits)?;
        let has_input = !matches!(self.inputs, Inputs::None);
        let sampled = !has_input && job.n <= limits.max_steps;
        let mut limits =
            limits.clone().with_max_steps(if sampled { job.n } else { limits.max_steps });
        if self.explores() && most_configurations < u64::MAX {
            limits.max_memory = self.max_memory;
        }
        let runner = MachineRunner {
            machine: self.machine,
            engine: self.engine,
            most_configurations: self.explores().then_some(most_configurations),
            ends_endless: ends_endless && has_input,
        };
        let mut ran = runner.run(&word, &limits);
        match ran.stopped.take() {
            Some(Cause::Machine(Limit::Steps, steps)) if sampled && steps == job.n => {
                Ok((word, ran))
            }
            Some(cause) => Err(cause),
            None => Ok((word, ran)),
        }
    }
}

impl Subject for MachineSubject<'_> {
    fn supply(&self) -> Supply {
        self.inputs.supply()
    }

    fn describe(&self) -> String {
        self.inputs.describe()
    }

    fn comparison(&self) -> Option<Comparison> {
        self.target.comparison()
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.inputs.warnings(self.machine, self.format)
    }

    fn left_out(&self) -> Vec<(String, Cause)> {
        self.inputs.left_out()
    }

    fn input(&self, job: Job, limits: &Limits) -> Result<Input, Cause> {
        self.inputs.word(job, limits).map(Input::Word)
    }

    fn record_input(&self, job: Job) -> String {
        self.inputs.record(job)
    }

    fn name_input(&self, job: Job, limits: &Limits) -> String {
        self.inputs.name(job, limits)
    }

    fn affordable_steps(&self, work: f64) -> u64 {
        let searching = if self.explores() { WORK_PER_CONFIGURATION } else { 0.0 };
        (work / (self.target.work_per_step() + searching)) as u64
    }

    fn affordable_length(&self, work: f64) -> f64 {
        work / self.target.work_per_symbol()
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        let (word, MachineRun { run, configurations, .. }) =
            self.run_machine(job, limits, true, limits.max_steps)?;
        let length = word.total_len() as u64;
        let found_length = matches!(self.inputs, Inputs::Searched(_)).then_some(length);
        // The worst word found may be far shorter than its size allows.
        let size = if found_length.is_some() { job.n } else { length };
        let forecast = self.target.forecast(&word, &run, limits);
        Ok(Probe {
            steps: run.steps(),
            // Sizes that doubled the time of a search could not be afforded for long.
            cost: forecast.source_steps.max(configurations) as f64 + size as f64,
            work: forecast.work + WORK_PER_CONFIGURATION * configurations as f64,
            bytes: self.target.bytes(&word, &run),
            found_length,
            dearest_size: None,
        })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Measured, Cause> {
        let (word, MachineRun { run: expected, .. }) =
            self.run_machine(job, limits, !self.steps_are_limited, u64::MAX)?;
        if expected.edge_moves() > 0 && !self.construction.respects_edges() {
            return Err(Cause::not_compiled(OFF_THE_EDGE));
        }
        let mut measured = self.target.measure(&word, &expected, limits)?;
        let ending = match expected.status() {
            Status::Accepted => "accepted",
            Status::Rejected => "rejected",
            Status::Limit(_) => "sampled",
            _ => "halted",
        };
        measured.counts.ending = ending.to_owned();
        if expected.status() == Status::Halted {
            measured.counts.ended_at = format!("state {}", self.machine.name(expected.state()));
        }
        measured.counts.input = self.inputs.record(job);
        measured.counts.doubt = self.inputs.doubt();
        Ok(measured)
    }
}
