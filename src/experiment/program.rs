//! A program as the source of a simulation.

use simcheck_base::{Diagnostic, Limits};
use simcheck_python::{Function, Outcome};
use simcheck_ram::{Costs, Execution, Inputs, Program, Run, Status};

use super::arguments::Arguments;
use super::guess;
use super::options::Options;
use super::outcome::ExperimentError;
use super::program_inputs::ProgramInputs;
use super::subject::{Probe, Subject, Supply};
use crate::answer::{Comparison, Input};
use crate::compile::CompiledMachine;
use crate::counts::{Cause, Progress, advance_within};
use crate::record::Job;
use crate::simulation::{Construction, Measured, ProgramTarget, Samples};

pub(super) struct ProgramSubject {
    program: Program,
    target: Box<dyn ProgramTarget>,
    inputs: ProgramInputs,
}

pub(super) fn subject(
    program: &Program,
    construction: Construction,
    options: &Options,
) -> Result<ProgramSubject, ExperimentError> {
    let inputs = match ProgramInputs::given(program, options)? {
        Some(given) => given,
        None => match generators(program, options) {
            texts if texts.is_empty() => ProgramInputs::fixed(Inputs::default()),
            texts => ProgramInputs::generated(program, texts, options.seed)?,
        },
    };
    ProgramSubject::new(program.clone(), inputs, construction, options)
}

/// The subject is the function's translation.
pub(super) fn of_function(
    function: &Function,
    construction: Construction,
    options: &Options,
) -> Result<ProgramSubject, ExperimentError> {
    let arguments = Arguments::new(function, options)?;
    let program = arguments.translation.program().clone();
    ProgramSubject::new(program, ProgramInputs::Arguments(arguments), construction, options)
}

/// A generator for each input.
fn generators(program: &Program, options: &Options) -> Vec<String> {
    let notes = program.notes();
    let arity = program.arity().min(CompiledMachine::MAX_ARITY + 1) as usize;
    match guess::unless_asked_for(options.generators_or(notes)) {
        None if arity == 0 => Vec::new(),
        None => guess::srram::generators(program, arity),
        // A lone generator is the list's. The inputs before a list are mostly sizes.
        Some([list]) if notes.list.is_some() && program.stated_arity().is_some() => {
            let has_own = notes.generators.len() == arity;
            let mut texts = if has_own {
                notes.generators.clone()
            } else {
                vec!["number(n)".to_owned(); arity]
            };
            texts.pop();
            texts.push(list.clone());
            texts
        }
        // An inferred arity may be wrong, so only a stated one multiplies a lone generator.
        Some([text]) if notes.arity.is_some() || !notes.generators.is_empty() => {
            vec![text.clone(); arity.max(1)]
        }
        Some(texts) => texts.to_vec(),
    }
}

impl ProgramSubject {
    pub(super) fn new(
        program: Program,
        inputs: ProgramInputs,
        construction: Construction,
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        let arity = inputs.arity().try_into().unwrap_or(u32::MAX);
        let target = options.with_settings(&Samples::default(), |settings| {
            construction.beside_program(&program, arity, settings)
        })?;
        Ok(Self { program, target, inputs })
    }

    pub(super) fn inputs(&self) -> &ProgramInputs {
        &self.inputs
    }

    /// The program's costs, unless they pass what `limits.max_steps` ordinary instructions would be
    /// worth: a few instructions on huge operands can take any time.
    fn costs_within(&self, inputs: &Inputs, limits: &Limits) -> Result<Costs, Cause> {
        const STRIDE: u64 = 64;
        /// The bit-oriented cost that takes about as long as one ordinary instruction.
        const ORDINARY_COST: f64 = 40.0;
        let most_cost = limits.max_steps as f64 * ORDINARY_COST;
        let mut execution = Execution::on(&self.program, inputs);
        let advance = |limits: &Limits| Progress::of_program(&mut execution, limits);
        match advance_within(limits, most_cost as u128, STRIDE, advance) {
            Progress { limit: Some(limit), steps, .. } => Err(Cause::Program(limit, steps)),
            Progress { limit: None, .. } => Ok(execution.costs()),
        }
    }

    fn run_program(&self, inputs: &Inputs, limits: &Limits) -> Result<Run, Cause> {
        let run = self.program.run_on(inputs, limits);
        match (run.status(), &self.inputs) {
            (Status::Limit(limit), _) => Err(Cause::Program(limit, run.costs().uniform)),
            (Status::Inaction, ProgramInputs::Arguments(arguments)) => {
                Err(Cause::Raised(match arguments.translation.outcome(&run) {
                    Some(Outcome::Raised { line, cause }) => format!("line {line} raises {cause}"),
                    _ => "it goes into an endless loop that does nothing".to_owned(),
                }))
            }
            _ => Ok(run),
        }
    }
}

impl Subject for ProgramSubject {
    fn supply(&self) -> Supply {
        self.inputs.supply()
    }

    fn comparison(&self) -> Option<Comparison> {
        self.target.comparison()
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.inputs.warnings()
    }

    fn left_out(&self) -> Vec<(String, Cause)> {
        Vec::new()
    }

    fn input(&self, job: Job, limits: &Limits) -> Result<Input, Cause> {
        Ok(match &self.inputs {
            ProgramInputs::Arguments(arguments) => Input::Arguments(arguments.values(job, limits)?),
            inputs => Input::of_program(&self.program, &inputs.of(&self.program, job, limits)?),
        })
    }

    fn name_input(&self, job: Job, limits: &Limits) -> String {
        const LONGEST: usize = 80;
        let typed =
            self.input(job, limits).map(|input| input.typed().join(" ")).unwrap_or_default();
        match self.record_input(job) {
            file if !file.is_empty() => file,
            _ if typed.len() > LONGEST => format!("{}... (n = {})", &typed[..LONGEST], job.n),
            _ => typed,
        }
    }

    fn record_input(&self, job: Job) -> String {
        self.inputs.file(job).to_owned()
    }

    fn describe(&self) -> String {
        self.inputs.describe()
    }

    fn affordable_steps(&self, work: f64) -> u64 {
        (work / self.target.work_per_instruction()) as u64
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        let inputs = self.inputs.of(&self.program, job, limits)?;
        let costs = self.costs_within(&inputs, limits)?;
        let cost = costs.bit as f64 + inputs.length() as f64;
        let work = self.target.work(&inputs, costs);
        Ok(Probe { steps: costs.uniform, cost, work, ..Probe::default() })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Measured, Cause> {
        let inputs = self.inputs.of(&self.program, job, limits)?;
        let expected = self.run_program(&inputs, limits)?;
        let mut measured = self.target.measure(&self.program, &inputs, &expected, limits)?;
        let counts = &mut measured.counts;
        let ending =
            if expected.status() == Status::Terminated { "terminated" } else { "inaction" };
        let line = expected.position().and_then(|position| self.program.line(position));
        counts.ending = ending.to_owned();
        counts.ended_at = line.map(|line| format!("line {line}")).unwrap_or_default();
        counts.input = self.inputs.file(job).to_owned();
        Ok(measured)
    }
}
