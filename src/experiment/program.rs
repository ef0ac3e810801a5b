//! A program against its compiled machine.

use simcheck_base::{Diagnostic, Limit, Limits};
use simcheck_ram::{Costs, Execution, Inputs, Program, Run, Status};
use simcheck_tm::Engine;

use super::guess;
use super::program_inputs::ProgramInputs;
use super::subject::{Probe, Subject, Supply};
use super::{Cause, ExperimentError, Options};
use crate::record::Job;
use crate::{Activity, CompiledMachine, Counts, Overhead, ProgramCosts};

pub(super) struct ProgramSubject {
    program: Program,
    compiled: CompiledMachine,
    inputs: ProgramInputs,
    engine: Engine,
    /// The table is the user's, so nothing says that it stops.
    foreign_table: bool,
}

pub(super) fn subject(
    program: &Program,
    options: &Options,
) -> Result<ProgramSubject, ExperimentError> {
    let inputs = match ProgramInputs::given(program, options)? {
        Some(given) => given,
        None => match generators(program, options) {
            texts if texts.is_empty() => ProgramInputs::fixed(Inputs::default()),
            texts => ProgramInputs::generated(program, texts, options.seed)?,
        },
    };
    ProgramSubject::new(program.clone(), inputs, options)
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
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        let mut compiled =
            CompiledMachine::new(&program, inputs.arity().try_into().unwrap_or(u32::MAX))?;
        if let Some(table) = &options.table {
            let (found, expected) = (table.tape_count(), compiled.machine().tape_count());
            if found != expected {
                let message = format!(
                    "the table to check has {found} tapes, but a compiled one has {expected}"
                );
                return Err(Diagnostic::new(message).into());
            }
            compiled.replace_table(table.clone());
        }
        Ok(Self {
            program,
            compiled,
            inputs,
            engine: options.engine,
            foreign_table: options.table.is_some(),
        })
    }

    /// The program's costs, unless they pass what `limits.max_steps` ordinary instructions would be
    /// worth: a few instructions on huge operands can take any time.
    fn costs_within(&self, inputs: &Inputs, limits: &Limits) -> Result<Costs, Cause> {
        const STRIDE: u64 = 64;
        let most_cost = limits.max_steps as f64 * STEPS_PER_INSTRUCTION / STEPS_PER_COST;
        let (mut execution, mut next) = (Execution::on(&self.program, inputs), limits.clone());
        loop {
            next.max_steps = limits.max_steps.min(execution.costs().uniform + STRIDE);
            let (status, costs) = (execution.advance(&next), execution.costs());
            let may_go_on = costs.uniform < limits.max_steps && costs.bit as f64 <= most_cost;
            match status {
                Status::Limit(Limit::Steps) if may_go_on => {}
                Status::Limit(limit) => return Err(Cause::Program(limit, costs.uniform)),
                _ => return Ok(costs),
            }
        }
    }

    fn run_program(&self, inputs: &Inputs, limits: &Limits) -> Result<Run, Cause> {
        let run = self.program.run_on(inputs, limits);
        match run.status() {
            Status::Limit(limit) => Err(Cause::Program(limit, run.costs().uniform)),
            _ => Ok(run),
        }
    }
}

/// About the steps that an instruction takes on a short register tape.
const STEPS_PER_INSTRUCTION: f64 = 200.0;
/// About the steps of arithmetic and copying for each unit of bit-oriented cost.
const STEPS_PER_COST: f64 = 5.0;
/// About the steps that an instruction takes for each bit of the memory's footprint.
const STEPS_PER_FOOTPRINT: f64 = 6.0;
/// How much less work those last steps are counted as on the fast engine, which skips most.
const SKIPPING: f64 = 30.0;

impl Subject for ProgramSubject {
    fn supply(&self) -> Supply {
        self.inputs.supply()
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.inputs.warnings()
    }

    fn left_out(&self) -> Vec<(String, Cause)> {
        Vec::new()
    }

    fn name_input(&self, job: Job, _: &Limits) -> String {
        self.inputs.file(job).to_owned()
    }

    fn describe(&self) -> String {
        self.inputs.describe()
    }

    fn affordable_steps(&self, work: f64) -> u64 {
        (work / STEPS_PER_INSTRUCTION) as u64
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        let inputs = self.inputs.of(&self.program, job, limits)?;
        let costs = self.costs_within(&inputs, limits)?;
        let (instructions, input_len) = (costs.uniform as f64, inputs.length() as f64);
        let skipping = if self.engine == Engine::Plain { 1.0 } else { SKIPPING };
        let per_instruction =
            STEPS_PER_INSTRUCTION + STEPS_PER_FOOTPRINT * costs.footprint as f64 / skipping;
        let cost = costs.bit as f64 + input_len;
        let work = instructions * per_instruction + STEPS_PER_COST * (cost + 10.0 * input_len);
        Ok(Probe { steps: costs.uniform, cost, work })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Counts, Cause> {
        let inputs = self.inputs.of(&self.program, job, limits)?;
        let expected = self.run_program(&inputs, limits)?;
        let (costs, input_length) = (expected.costs(), inputs.length());
        let bound = self.compiled.step_bound();
        // Twice the bound is far enough to call a foreign table wrong rather than slow.
        let hopeless = (2.0 * bound.at(costs.bit + u128::from(input_length))) as u64;
        let capped = self.foreign_table && hopeless < limits.max_steps;
        let limits =
            limits.clone().with_max_steps(if capped { hopeless } else { limits.max_steps });
        let run = self.compiled.start(inputs.words(), self.engine).run(&limits);
        let disagreement = match run.status() {
            simcheck_tm::Status::Limit(Limit::Steps) if capped => {
                Some("the program stopped, but the machine ran on past twice its bound".to_owned())
            }
            simcheck_tm::Status::Limit(limit) => return Err(Cause::Machine(limit, run.steps())),
            _ => self.compiled.disagreement(&expected, &run),
        };
        let by_origin = self.compiled.steps_by_origin(&run);
        let activities = Activity::ALL.map(|activity| {
            by_origin.iter().filter(|counted| counted.1 == activity).map(|counted| counted.2).sum()
        });
        let line = expected.position().and_then(|position| self.program.line(position));
        Ok(Counts {
            ending: if expected.status() == Status::Terminated { "terminated" } else { "inaction" }
                .to_owned(),
            ended_at: line.map(|line| format!("line {line}")).unwrap_or_default(),
            input: self.inputs.file(job).to_owned(),
            disagreement,
            input_length,
            program: ProgramCosts::from(costs),
            steps: run.steps(),
            cells: run.tapes().iter().map(|tape| tape.cells()).collect(),
            bound,
            overhead: Overhead::Machine { activities, cell_bound: self.compiled.cell_bound() },
        })
    }
}
