//! A machine against its compiled program.

mod inputs;
mod search;
mod spelling;

use simcheck_base::{Diagnostic, Limit, Limits};
use simcheck_tm::{Engine, Execution, Format, Machine, Next, Repetition, Run, Status, Word};

use super::options::Options;
use super::outcome::{Cause, ExperimentError};
use super::subject::{Probe, Subject, Supply};
use crate::compile::CompiledProgram;
use crate::record::{Counts, Job, Overhead, ProgramCosts};
use inputs::Inputs;

pub(super) struct MachineSubject<'d> {
    machine: &'d Machine,
    format: Format,
    compiled: CompiledProgram,
    inputs: Inputs<'d>,
    engine: Engine,
    work_per_step: f64,
    /// The user gave a number of steps, so even an endless run takes exactly that many.
    steps_are_limited: bool,
}

impl<'d> MachineSubject<'d> {
    pub(super) fn new(
        machine: &'d Machine,
        format: Format,
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        Ok(Self {
            machine,
            format,
            inputs: Inputs::new(machine, format, options)?,
            compiled: CompiledProgram::new(machine)?,
            engine: options.engine,
            work_per_step: work_per_step(machine),
            steps_are_limited: options.limits.max_steps < u64::MAX,
        })
    }

    /// Runs the machine. A sample that ends at its step count is a finished run.
    fn run_machine(
        &self,
        job: Job,
        limits: &Limits,
        ends_endless: bool,
    ) -> Result<(Word, Run), Cause> {
        let word = self.inputs.word(job, limits)?;
        let has_input = !matches!(self.inputs, Inputs::None);
        let sampled = !has_input && job.n <= limits.max_steps;
        let limits = limits.clone().with_max_steps(if sampled { job.n } else { limits.max_steps });
        let mut execution = Execution::new(self.machine, &word, self.engine);
        if ends_endless && has_input {
            let endless =
                |found: Repetition| Cause::Endless(found.describe(self.machine), found.start);
            execution.advance_unless_endless(&limits).map_err(endless)?;
        } else {
            execution.advance(&limits);
        }
        let run = execution.finish();
        let next = self.machine.rule_for(run.state(), &run.scanned()).map(|rule| rule.next());
        match (run.status(), next) {
            (Status::Limit(Limit::Steps), _) if sampled => Ok((word, run)),
            (Status::Limit(limit), _) => Err(Cause::Machine(limit, run.steps())),
            (_, Some(Next::Ambiguous(rules))) => Err(Cause::Nondeterministic((**rules).clone())),
            _ => Ok((word, run)),
        }
    }
}

/// The work of simulating one step: a few instructions a tape, and a test for each rule.
fn work_per_step(machine: &Machine) -> f64 {
    let rules = machine.states().map(|state| machine.rules_of(state).len()).max().unwrap_or(0);
    (4 + 4 * machine.tape_count() + rules / 2) as f64
}

/// Converting a word of b bits takes about b² of these to do one unit of work.
const CONVERSION_RATE: f64 = 400.0;

/// A cell takes a register, so long tapes run out of memory well before they run out of time.
const WORK_PER_CELL: f64 = 60.0;

impl Subject for MachineSubject<'_> {
    fn supply(&self) -> Supply {
        self.inputs.supply()
    }

    fn describe(&self) -> String {
        self.inputs.describe()
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.inputs.warnings(self.machine, self.format)
    }

    fn left_out(&self) -> Vec<(String, Cause)> {
        self.inputs.left_out()
    }

    fn name_input(&self, job: Job, limits: &Limits) -> String {
        self.inputs.name(job, limits)
    }

    fn affordable_steps(&self, work: f64) -> u64 {
        (work / self.work_per_step) as u64
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        let (word, run) = self.run_machine(job, limits, true)?;
        let output_len =
            if matches!(run.status(), Status::Limit(_)) { 0 } else { run.output().chars().count() };
        let lens =
            [word.symbols().len(), output_len].into_iter().zip(self.compiled.packed_widths());
        let conversion: f64 = lens.map(|(len, width)| (len as f64 * width as f64).powi(2)).sum();
        // The worst word found may be far shorter than its size allows.
        let is_searched = matches!(self.inputs, Inputs::Searched(_));
        let len = if is_searched { job.n } else { word.symbols().len() as u64 };
        let cost = run.steps() as f64 + len as f64;
        let cells: u64 = run.tapes().iter().map(|tape| tape.cells()).sum();
        let work =
            cost * self.work_per_step + conversion / CONVERSION_RATE + cells as f64 * WORK_PER_CELL;
        Ok(Probe { steps: run.steps(), cost, work })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Counts, Cause> {
        let (word, expected) = self.run_machine(job, limits, !self.steps_are_limited)?;
        let recompiled;
        let (compiled, input) = match self.compiled.encode(&word) {
            Some(input) => (&self.compiled, input),
            None => {
                recompiled = CompiledProgram::for_inputs_like(self.machine, &word)
                    .map_err(|_| Cause::InputTooLong)?;
                (&recompiled, recompiled.encode(&word).ok_or(Cause::InputTooLong)?)
            }
        };
        let pause = matches!(expected.status(), Status::Limit(_)).then_some(expected.steps());
        let (run, phases) = compiled.run_until(input, pause, limits);
        let disagreement = match (run.status(), run.output()) {
            (simcheck_ram::Status::Limit(limit), _) => {
                return Err(Cause::Program(limit, run.costs().uniform));
            }
            (_, None) => Some("the machine stopped, but the program became inactive".to_owned()),
            (_, Some(output))
                if pause.is_none() && compiled.decode(output) != Some(expected.output()) =>
            {
                Some("the outputs differ".to_owned())
            }
            _ => compiled.disagreement(run.memory(), &expected),
        };
        let ending = match expected.status() {
            Status::Accepted => "accepted",
            Status::Rejected => "rejected",
            Status::Limit(_) => "sampled",
            _ => "halted",
        };
        let state = self.machine.name(expected.state());
        Ok(Counts {
            ending: ending.to_owned(),
            ended_at: if expected.status() == Status::Halted {
                format!("state {state}")
            } else {
                String::new()
            },
            input: self.inputs.record(job),
            disagreement,
            input_length: word.symbols().len() as u64,
            program: ProgramCosts::from(run.costs()),
            steps: expected.steps(),
            cells: expected.tapes().iter().map(|tape| tape.cells()).collect(),
            bound: compiled.bound(),
            overhead: Overhead::Program(phases),
        })
    }
}
