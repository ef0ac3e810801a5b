//! An accumulator RAM program as the subject of an experiment: alone, or by way of its SRRAM
//! translation. Either way its rows hold its own counts, since the translation's are mostly those
//! of taking the packed input apart.

use simcheck_base::{Allowance, Diagnostic, Limit, Limits};
use simcheck_ram::accumulator::{self, Execution, Rounding, Status, encode_stream, parse_stream};
use simcheck_ram::{Inputs, Program};

use super::generator::Domain;
use super::given::Given;
use super::guess;
use super::options::Options;
use super::outcome::ExperimentError;
use super::program::ProgramSubject;
use super::program_inputs::ProgramInputs;
use super::subject::{Generators, Probe, Subject, Supply};
use crate::answer::{Comparison, Input};
use crate::counts::{Cause, Counts, Progress, advance_within};
use crate::record::Job;
use crate::simulation::{
    ACCUMULATOR_LOG_COST, ACCUMULATOR_SPACE, ACCUMULATOR_STEPS, Construction, Measured,
};

/// The work of one instruction, of one unit of logarithmic cost, and of one bit of input.
const WORK_PER_STEP: f64 = 15.0;
const WORK_PER_COST: f64 = 0.2;
const WORK_PER_BIT: f64 = 25.0;

/// The steps of a program that ends, for each instruction of its translation.
const MOST_JUMPS: u64 = 64;

pub(super) struct StreamSubject<'d> {
    program: &'d accumulator::Program,
    rounding: Rounding,
    sides: Sides,
}

enum Sides {
    Alone(ProgramInputs),
    Translated(Box<ProgramSubject>),
}

impl<'d> StreamSubject<'d> {
    pub(super) fn new(
        program: &'d accumulator::Program,
        construction: Construction,
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        let inputs = inputs(program, options)?;
        let sides = match construction {
            Construction::Untranslated => Sides::Alone(inputs),
            _ => {
                let allowance = Allowance::new(options.limits.max_memory);
                let translated =
                    Program::parse_within(&program.to_srram(options.rounding), allowance)?;
                Sides::Translated(Box::new(ProgramSubject::new(
                    translated,
                    inputs,
                    construction,
                    options,
                )?))
            }
        };
        Ok(Self { program, rounding: options.rounding, sides })
    }

    fn inputs(&self) -> &ProgramInputs {
        match &self.sides {
            Sides::Alone(inputs) => inputs,
            Sides::Translated(subject) => subject.inputs(),
        }
    }

    /// Runs the program itself, and stops it if its cost passes `most_cost`.
    fn run(&self, job: Job, limits: &Limits, most_cost: u128) -> Result<Counts, Cause> {
        /// A few instructions on huge operands can take any time, so the cost is read often.
        const STRIDE: u64 = 64;
        let stream = self.inputs().stream(job, limits)?;
        let mut execution = Execution::new(self.program, &stream, self.rounding);
        let stride = if most_cost < u128::MAX { STRIDE } else { u64::MAX };
        let advance = |limits: &Limits| Progress::of_accumulator(&mut execution, limits);
        if let Some(limit) = advance_within(limits, most_cost, stride, advance).limit {
            return Err(Cause::Program(limit, execution.steps()));
        }
        // It has stopped, and only says how.
        let status = execution.advance(&Limits::default());
        let mut counts = Counts::blank();
        counts.input = self.inputs().file(job).to_owned();
        counts.input_length = encode_stream(&stream).len();
        counts.ending = "halted".to_owned();
        if let Status::Fault(fault) = status {
            counts.ending = "fault".to_owned();
            counts.ended_at = format!("line {}", fault.line);
        }
        counts.program.uniform = execution.steps();
        counts.program.log = execution.log_cost();
        counts.program.space = Some(execution.space());
        counts.program.footprint = execution.space();
        counts.own.extend([
            (ACCUMULATOR_STEPS, execution.steps().into()),
            (ACCUMULATOR_LOG_COST, execution.log_cost()),
            (ACCUMULATOR_SPACE, execution.space().into()),
        ]);
        Ok(counts)
    }
}

impl Subject for StreamSubject<'_> {
    fn supply(&self) -> Supply {
        self.inputs().supply()
    }

    fn describe(&self) -> String {
        self.inputs().describe()
    }

    fn comparison(&self) -> Option<Comparison> {
        let Sides::Translated(subject) = &self.sides else { return None };
        subject.comparison()
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.inputs().warnings()
    }

    fn left_out(&self) -> Vec<(String, Cause)> {
        Vec::new()
    }

    fn input(&self, job: Job, limits: &Limits) -> Result<Input, Cause> {
        self.inputs().stream(job, limits).map(Input::Stream)
    }

    fn record_input(&self, job: Job) -> String {
        self.inputs().file(job).to_owned()
    }

    fn affordable_steps(&self, work: f64) -> u64 {
        match &self.sides {
            Sides::Alone(_) => (work / WORK_PER_STEP) as u64,
            Sides::Translated(subject) => subject.affordable_steps(work),
        }
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        if let Sides::Translated(subject) = &self.sides {
            return subject.probe(job, limits);
        }
        let most_cost = limits.max_steps as f64 * WORK_PER_STEP / WORK_PER_COST;
        let Counts { program, input_length, .. } = self.run(job, limits, most_cost as u128)?;
        let work = WORK_PER_STEP * program.uniform as f64
            + WORK_PER_COST * program.log as f64
            + WORK_PER_BIT * input_length as f64;
        let cost = program.log as f64 + input_length as f64;
        Ok(Probe { steps: program.uniform, cost, work, ..Probe::default() })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Measured, Cause> {
        let Sides::Translated(subject) = &self.sides else {
            return Ok(Measured::new(self.run(job, limits, u128::MAX)?, None));
        };
        let mut measured = subject.measure(job, limits)?;
        // The translation ends a loop of jumps at once, but the program itself would go round for
        // ever. Such a run has no counts of its own.
        let steps = measured.counts.program.uniform.saturating_add(1).saturating_mul(MOST_JUMPS);
        let limits = limits.clone().with_max_steps(steps);
        match self.run(job, &limits, u128::MAX) {
            Ok(own) => measured.counts.own.extend(own.own),
            Err(Cause::Program(Limit::Steps, _)) => {}
            Err(cause) => measured.stopped = measured.stopped.or(Some(cause)),
        }
        Ok(measured)
    }
}

fn inputs(
    program: &accumulator::Program,
    options: &Options,
) -> Result<ProgramInputs, ExperimentError> {
    let read = |typed: &[String]| {
        let text = typed.join(" ");
        let stream = parse_stream(&text).map_err(|error| ExperimentError::Text(text, error))?;
        let inputs = Inputs::from(vec![encode_stream(&stream)]);
        let len = inputs.length();
        Ok((inputs, len))
    };
    if let Some(given) = Given::from_options(options, |text| vec![text.to_owned()], read)? {
        return Ok(ProgramInputs::Given(given));
    }
    let texts = match guess::unless_asked_for(options.generators_or(program.notes())) {
        Some(texts) => texts.to_vec(),
        None => match guess::accumulator::generator(program, options.rounding)? {
            Some(text) => vec![text],
            None => return Ok(ProgramInputs::fixed(vec![encode_stream(&[])].into())),
        },
    };
    Ok(ProgramInputs::Stream(Generators::parse(texts, &Domain::Integers, options.seed)?))
}
