//! Experiments: run a source and its compiled counterpart on growing inputs, and keep the counts.

mod generator;
mod machine;
mod options;
mod outcome;
mod plan;
mod program;
mod schedule;
mod stream;
mod subject;

use std::collections::HashSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use simcheck_base::Diagnostic;
use simcheck_ram::accumulator::Rounding;

pub use options::Options;
pub use outcome::{Cause, ExperimentError, Job, Sweep};

use crate::record::{Part, hash};
use crate::{Direction, Document, Measure, Model, Row, Setup};
use machine::MachineSubject;
use program::{Inputs, ProgramSubject};
use subject::{Kind, Subject};

/// A check of one of the two theorems: (a) for a program, (b) for a machine.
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
        let (subject, direction): (Box<dyn Subject>, _) = match document.model() {
            Model::Program(program) => {
                let inputs = Inputs::for_program(program, &options)?;
                (
                    Box::new(ProgramSubject::new(program.clone(), inputs, &options)?),
                    Direction::RamToTm,
                )
            }
            Model::Accumulator(program) => {
                (Box::new(stream::subject(program, &options)?), Direction::RamToTm)
            }
            Model::Machine(..) if options.measure != Measure::Bit || options.table.is_some() => {
                return Err(Diagnostic::new(
                    "a measure and a table can be chosen only for a program",
                )
                .into());
            }
            Model::Machine(machine, format) => {
                (Box::new(MachineSubject::new(machine, *format, &options)?), Direction::TmToRam)
            }
        };
        let floor = matches!(document.model(), Model::Accumulator(_))
            && options.rounding == Rounding::Floor;
        let from_one = matches!(document.model(), Model::Accumulator(program) if program.jumps_from() == Some(simcheck_ram::accumulator::JumpsFrom::One));
        let variants =
            [(floor, "floor"), (from_one, "jumps-from-1"), (options.table.is_some(), "table")];
        let variants: Vec<&str> =
            variants.into_iter().filter_map(|(on, name)| on.then_some(name)).collect();
        let setup = Setup {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            direction,
            name: document.name().trim().to_owned(),
            title: document.notes().title.as_deref().unwrap_or_default().trim().to_owned(),
            source_hash: hash(document.text()),
            generator: subject.describe().trim().to_owned(),
            seed: options.seed,
            measure: options.measure,
            variant: variants.join(" "),
        };
        Ok(Self { subject, setup: Arc::new(setup), options, plan: OnceLock::new() })
    }

    /// What each of its rows will say about it.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The runs to make, smallest first. The first call may run the source to choose the sizes.
    pub fn jobs(&self) -> Vec<Job> {
        let is_mine =
            |&(index, _): &(usize, &Job)| self.options.shard.is_none_or(|shard| shard.owns(index));
        self.plan().iter().enumerate().filter(is_mine).map(|(_, &job)| job).collect()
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
        let part = self.options.shard.map(|shard| Part::new(shard, self.plan()));
        // The sweep may have grown since those rows were made.
        done.iter_mut().for_each(|row| row.part.clone_from(&part));
        let mut limits = self.options.limits.clone();
        let chosen = self.options.sizes.is_empty()
            && matches!(self.subject.supply(), Kind::Generated { .. });
        // A source that stops at no size gets the budget, not the whole timeout, to show it.
        if chosen && self.plan().iter().all(|job| job.n == 1) && limits.max_steps == u64::MAX {
            limits.max_steps =
                plan::affordable_steps(&*self.subject, &self.options) / self.plan().len() as u64;
        }
        let sweep = Mutex::new(Sweep { rows: done, stopped: Vec::new() });
        let measure = |job, limits: &_| self.subject.measure(job, limits);
        schedule::run(jobs, self.options.jobs, &limits, measure, |job, counts| {
            let outcome = counts.map(|counts| Row {
                setup: Arc::clone(&self.setup),
                job,
                counts,
                part: part.clone(),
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
        sweep
    }

    fn plan(&self) -> &[Job] {
        self.plan.get_or_init(|| plan::jobs(&*self.subject, &self.options))
    }
}
