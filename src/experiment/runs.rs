//! An experiment: its setup, its plan and its runs.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use simcheck_base::{Diagnostic, Limit};
use simcheck_ram::accumulator::{JumpsFrom, Rounding};

use super::machine::MachineSubject;
use super::options::Options;
use super::outcome::{ExperimentError, Sweep};
use super::stream::StreamSubject;
use super::subject::{Subject, Supply};
use super::{plan, program, schedule};
use crate::answer::Input;
use crate::counts::{Cause, Counts, Measure};
use crate::document::{Document, Model};
use crate::record::{Job, Part, Row, Setup, Unfinished, hash};
use crate::simulation::{Construction, Measured, Simulation};

const RUNAWAY: &str = "the source stopped, but its simulation ran on past a bound";
const STOPPED_TARGET: &str = "the target was stopped above its bound, so it gave no answer, and its whole cost is higher still";

/// A check of one [`Simulation`] on one program or machine.
pub struct Experiment<'d> {
    subject: Box<dyn Subject + 'd>,
    setup: Arc<Setup>,
    options: Options,
    plan: OnceLock<Vec<Job>>,
}

impl<'d> Experiment<'d> {
    /// Compiles the program or machine in `document`, and readies its inputs.
    ///
    /// # Errors
    /// A generator or input is wrong, or the document cannot be compiled.
    pub fn new(document: &'d Document, options: Options) -> Result<Self, ExperimentError> {
        let is_machine = matches!(document.model(), Model::Machine(..));
        let simulation = match (&options.target, options.simulation) {
            (Some(target), chosen) => with_target(is_machine, target, chosen)?,
            (None, Some(chosen)) => chosen,
            (None, None) => Simulation::selected(!is_machine, None, None)?,
        };
        if simulation.direction().is_from_program() == is_machine {
            let kind = if is_machine { "program" } else { "machine" };
            return Err(Diagnostic::new(format!("the source of `{simulation}` is a {kind}")).into());
        }
        check_options(&options, simulation)?;
        let construction = simulation.description().construction;
        let subject: Box<dyn Subject> = match document.model() {
            Model::Program(source) => Box::new(program::subject(source, construction, &options)?),
            Model::Python(function) => {
                Box::new(program::of_function(function, construction, &options)?)
            }
            Model::Accumulator(source) => {
                Box::new(StreamSubject::new(source, construction, &options)?)
            }
            Model::Machine(source, format) => {
                Box::new(MachineSubject::new(source, *format, construction, &options)?)
            }
        };
        let floor = matches!(document.model(), Model::Accumulator(_))
            && options.rounding == Rounding::Floor;
        let from_one = matches!(document.model(), Model::Accumulator(source) if source.jumps_from() == Some(JumpsFrom::One));
        let variants = [
            (floor, "floor"),
            (from_one, "jumps-from-1"),
            (options.table.is_some(), "table"),
            (options.preloaded, "preloaded"),
        ];
        let chosen = variants.into_iter().filter(|&(on, _)| on).map(|(_, name)| name.to_owned());
        // The name of a start state may have spaces.
        let settings =
            document.settings().words().into_iter().map(|setting| setting.replace(' ', "_"));
        let function = match document.model() {
            Model::Python(function) => Some(format!("function={}", function.name())),
            _ => None,
        };
        let variants = Vec::from_iter(chosen.chain(settings).chain(function));
        let lacks_bit_time =
            simulation.direction().is_from_program() && !simulation.description().has_bit_time();
        let measure = match options.measure {
            Measure::Bit if lacks_bit_time => Measure::Log,
            chosen => chosen,
        };
        let setup = Setup {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            simulation,
            direction: simulation.direction(),
            name: document.name().trim().to_owned(),
            title: document.notes().title.as_deref().unwrap_or_default().trim().to_owned(),
            source_hash: hash(document.text()),
            generator: subject.describe().trim().to_owned(),
            seed: options.seed,
            measure,
            variant: variants.join(" "),
            target: options.target.iter().map(|target| target.name().trim()).collect(),
            target_hash: options.target.iter().map(|target| hash(target.text())).collect(),
            comparison: subject.comparison(),
            stated_bound: options.stated_bound()?,
        };
        Ok(Self { subject, setup: Arc::new(setup), options, plan: OnceLock::new() })
    }

    /// What each of its rows will say about it.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// What suggests that its inputs will measure little.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.subject.warnings()
    }

    /// The runs to make, smallest first. The first call may run the source to choose the sizes.
    pub fn jobs(&self) -> Vec<Job> {
        let is_mine =
            |&(index, _): &(usize, &Job)| self.options.shard.is_none_or(|shard| shard.owns(index));
        self.plan().iter().enumerate().filter(is_mine).map(|(_, &job)| job).collect()
    }

    /// The input of any `job`, if it has one that fits in a few megabytes.
    pub(crate) fn input(&self, job: Job) -> Option<Input> {
        const MEMORY: u64 = 16 << 20;
        match self.subject.supply() {
            Supply::Given(jobs) if !jobs.contains(&job) => None,
            _ => self.subject.input(job, &self.options.limits.clone().with_max_memory(MEMORY)).ok(),
        }
    }

    /// Makes every run.
    pub fn run(&self) -> Sweep {
        self.resume(Vec::new(), |_, _| {})
    }

    /// Makes the runs that are not among `done`, and shows each to `observe` as it ends.
    pub fn resume(
        &self,
        mut done: Vec<Row>,
        observe: impl Fn(Job, Result<&Row, &Cause>) + Sync,
    ) -> Sweep {
        let known: HashSet<Job> = done.iter().map(|row| row.job).collect();
        let mut jobs = self.jobs();
        jobs.retain(|job| !known.contains(job));
        let part = self.part();
        // The sweep may have grown since those rows were made.
        done.iter_mut().for_each(|row| row.part.clone_from(&part));
        let mut limits = self.options.limits.clone();
        let chosen = self.options.sizes.is_empty()
            && matches!(self.subject.supply(), Supply::Generated { .. } | Supply::Searched(_));
        // A source that stops at no size gets the budget, not the whole timeout, to show it.
        if chosen && self.plan().iter().all(|job| job.n == 1) && limits.max_steps == u64::MAX {
            let affordable =
                plan::affordable_steps(&*self.subject, &self.options) / self.plan().len() as u64;
            let capped = limits.clone().with_max_steps(affordable);
            if jobs.iter().any(|&job| self.subject.probe(job, &capped).is_err()) {
                limits = capped;
            }
        }
        let sweep = Mutex::new(Sweep { rows: done, ..Sweep::default() });
        let measure = |job, limits: &_| {
            let mut measured = self.subject.measure(job, limits)?;
            if self.options.inputs.is_some() {
                sweep.lock().unwrap_or_else(PoisonError::into_inner).detail =
                    measured.detail.take();
            }
            self.counts_of(measured)
        };
        schedule::run(jobs, self.options.jobs, &limits, measure, |job, counts| {
            let outcome = counts.map(|counts| Row {
                setup: Arc::clone(&self.setup),
                job,
                counts: counts.with_overhead(),
                part: part.clone(),
                is_altered: false,
            });
            let mut sweep = sweep.lock().unwrap_or_else(PoisonError::into_inner);
            observe(job, outcome.as_ref());
            match outcome {
                Ok(row) => sweep.rows.push(row),
                Err(cause) => sweep.stopped.push((job, cause)),
            }
        });
        let mut sweep = sweep.into_inner().unwrap_or_else(PoisonError::into_inner);
        sweep.rows.sort_by_key(|row| row.job);
        sweep.stopped.sort_by_key(|(job, _)| *job);
        sweep.unfinished =
            sweep.stopped.iter().filter_map(|(job, cause)| self.unfinished(*job, cause)).collect();
        sweep.left_out = self.subject.left_out();
        let kinds: [fn(&Cause) -> bool; 3] = [
            |cause| matches!(cause, Cause::Raised(_)),
            |cause| matches!(cause, Cause::Endless(..)),
            |cause| matches!(cause, Cause::Nondeterministic(_)),
        ];
        let firsts = kinds.map(|is_kind| sweep.stopped.iter().find(|(_, cause)| is_kind(cause)));
        for (job, cause) in firsts.into_iter().flatten() {
            sweep.left_out.push((self.subject.name_input(*job, &limits), cause.clone()));
        }
        sweep
    }

    /// The record of a run that `cause` stopped. One that was only interrupted has none.
    pub fn unfinished(&self, job: Job, cause: &Cause) -> Option<Unfinished> {
        (cause.limit() != Some(Limit::Interrupt)).then(|| Unfinished {
            setup: Arc::clone(&self.setup),
            job,
            stop: cause.into(),
            input: self.subject.record_input(job),
            part: self.part(),
        })
    }

    /// Counts only rise, so a run that was stopped above a bound has broken it for good.
    fn counts_of(&self, measured: Measured) -> Result<Counts, Cause> {
        let Measured { mut counts, stopped, .. } = measured;
        let Some(cause) = stopped else { return Ok(counts) };
        let checks = self.setup.simulation.description().checks(&counts, self.setup.terms());
        if checks.iter().all(|check| check.holds()) {
            return Err(cause);
        }
        counts.disagreement =
            Some(if self.setup.comparison.is_some() { STOPPED_TARGET } else { RUNAWAY }.to_owned());
        Ok(counts)
    }

    fn part(&self) -> Option<Part> {
        self.options.shard.map(|shard| Part::new(shard, self.plan()))
    }

    fn plan(&self) -> &[Job] {
        self.plan.get_or_init(|| plan::jobs(&*self.subject, &self.options))
    }
}

/// The simulation in which `target` is the other side. No other may have been `chosen`.
fn with_target(
    is_from_machine: bool,
    target: &Document,
    chosen: Option<Simulation>,
) -> Result<Simulation, Diagnostic> {
    let simulation = match (is_from_machine, matches!(target.model(), Model::Machine(..))) {
        (true, true) => Simulation::TmToGivenTm,
        (true, false) => Simulation::TmToGivenRam,
        (false, true) => Simulation::RamToGivenTm,
        (false, false) => {
            return Err(Diagnostic::new("the target of a program is a Turing machine"));
        }
    };
    match chosen.filter(|&chosen| chosen != simulation) {
        Some(other) => Err(Diagnostic::new(format!("`{other}` makes its own target"))),
        None => Ok(simulation),
    }
}

/// Refuses an option that `simulation` has no use for.
fn check_options(options: &Options, simulation: Simulation) -> Result<(), Diagnostic> {
    let from_program = simulation.direction().is_from_program();
    let construction = simulation.description().construction;
    let is_five_tapes = matches!(construction, Construction::FiveTapes(_, None));
    let is_chain = matches!(construction, Construction::FiveTapes(_, Some(_)));
    let has_measure = options.measure != Measure::Bit;
    let refusal = if !from_program && (has_measure || options.table.is_some()) {
        "a measure and a table can be chosen only for a program"
    } else if from_program && options.alphabet.is_some() {
        "an alphabet can be chosen only for a machine"
    } else if options.table.is_some() && !is_five_tapes || has_measure && is_chain {
        "a measure and a table can be chosen only for a program's five-tape machine"
    } else if options.target.is_none() && (options.bound.is_some() || options.comparison.is_some())
    {
        "a bound and a comparison can be chosen only for a target of your own"
    } else if options.preloaded && !matches!(construction, Construction::Program(_)) {
        "only a program that simulates a machine can start from preloaded tapes"
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(refusal))
}
