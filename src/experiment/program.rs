//! A program against its compiled machine.

use simcheck_base::{Diagnostic, Limit, Limits};
use simcheck_ram::{Bits, Costs, Execution, Program, Run, Status};
use simcheck_tm::Engine;

use super::generator::{Domain, Token};
use super::stream;
use super::subject::{Generators, Probe, Subject, Supply, describe_given};
use super::{Cause, ExperimentError, Options};
use crate::Job;
use crate::{Activity, CompiledMachine, Counts, Overhead, ProgramCosts};

pub(super) enum Inputs {
    Given(Vec<Bits>, String),
    Bits(Generators),
    /// Integers, packed into the one input of a translated accumulator program.
    Stream(Generators),
}

pub(super) struct ProgramSubject {
    program: Program,
    compiled: CompiledMachine,
    inputs: Inputs,
    engine: Engine,
    /// The table is the user's, so nothing says that it stops.
    foreign_table: bool,
}

impl Inputs {
    pub(super) fn for_program(
        program: &Program,
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        if let Some(typed) = &options.inputs {
            let read = |text: &String| {
                Bits::from_input(text).map_err(|error| ExperimentError::Text(text.clone(), error))
            };
            return Ok(Self::Given(
                typed.iter().map(read).collect::<Result<_, _>>()?,
                describe_given(typed),
            ));
        }
        let arity = program.arity().min(CompiledMachine::MAX_ARITY + 1) as usize;
        let chosen = options.generators_or(program.notes());
        let states_arity =
            program.notes().arity.is_some() || !program.notes().generators.is_empty();
        let texts = match chosen {
            None if arity == 0 => return Ok(Self::Given(Vec::new(), describe_given(&[]))),
            None => vec!["random(n)".to_owned(); arity],
            // An inferred arity may be wrong, so only a stated one multiplies a lone generator.
            Some(texts) if texts.len() == 1 && states_arity => vec![texts[0].clone(); arity.max(1)],
            Some(texts) => texts.to_vec(),
        };
        Ok(Self::Bits(Generators::parse(texts, &Domain::bits(), options.seed)?))
    }

    fn arity(&self) -> usize {
        match self {
            Self::Given(inputs, _) => inputs.len(),
            Self::Bits(generators) => generators.len(),
            Self::Stream(_) => 1,
        }
    }
}

impl ProgramSubject {
    pub(super) fn new(
        program: Program,
        inputs: Inputs,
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

    fn inputs(&self, job: Job, limits: &Limits) -> Result<Vec<Bits>, Cause> {
        let bits = |tokens: Vec<Token>| {
            tokens.into_iter().map(|token| token == Token::from(b'1')).collect()
        };
        Ok(match &self.inputs {
            Inputs::Given(inputs, _) => inputs.clone(),
            Inputs::Bits(generators) => {
                generators.generate(job, limits)?.into_iter().map(bits).collect()
            }
            Inputs::Stream(generators) => vec![stream::pack(generators.generate(job, limits)?)],
        })
    }

    /// The program's costs, unless they pass what `limits.max_steps` ordinary instructions would be
    /// worth: a few instructions on huge operands can take any time.
    fn costs_within(&self, inputs: &[Bits], limits: &Limits) -> Result<Costs, Cause> {
        const STRIDE: u64 = 64;
        let most_cost = limits.max_steps as f64 * STEPS_PER_INSTRUCTION / STEPS_PER_COST;
        let (mut execution, mut next) = (Execution::new(&self.program, inputs), limits.clone());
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

    fn run_program(&self, inputs: &[Bits], limits: &Limits) -> Result<Run, Cause> {
        let run = self.program.run(inputs, limits);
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
        match &self.inputs {
            Inputs::Given(inputs, _) => Supply::Given(vec![Job { n: total_len(inputs), trial: 1 }]),
            Inputs::Bits(generators) | Inputs::Stream(generators) => generators.supply(),
        }
    }

    fn describe(&self) -> String {
        match &self.inputs {
            Inputs::Given(_, description) => description.clone(),
            Inputs::Bits(generators) | Inputs::Stream(generators) => generators.describe(),
        }
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        Vec::new()
    }
    fn left_out(&self) -> Vec<(String, Cause)> {
        Vec::new()
    }
    fn name_input(&self, _: Job, _: &Limits) -> String {
        String::new()
    }
    fn affordable_steps(&self, work: f64) -> u64 {
        (work / STEPS_PER_INSTRUCTION) as u64
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        let inputs = self.inputs(job, limits)?;
        let costs = self.costs_within(&inputs, limits)?;
        let (instructions, input_len) = (costs.uniform as f64, total_len(&inputs) as f64);
        let skipping = if self.engine == Engine::Plain { 1.0 } else { SKIPPING };
        let per_instruction =
            STEPS_PER_INSTRUCTION + STEPS_PER_FOOTPRINT * costs.footprint as f64 / skipping;
        let cost = costs.bit as f64 + input_len;
        let work = instructions * per_instruction + STEPS_PER_COST * (cost + 10.0 * input_len);
        Ok(Probe { steps: costs.uniform, cost, work })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Counts, Cause> {
        let inputs = self.inputs(job, limits)?;
        let expected = self.run_program(&inputs, limits)?;
        let (costs, input_length) = (expected.costs(), total_len(&inputs));
        let bound = self.compiled.step_bound();
        // Twice the bound is far enough to call a foreign table wrong rather than slow.
        let hopeless = (2.0 * bound.at(costs.bit + u128::from(input_length))) as u64;
        let capped = self.foreign_table && hopeless < limits.max_steps;
        let limits =
            limits.clone().with_max_steps(if capped { hopeless } else { limits.max_steps });
        let run = self.compiled.start(&inputs, self.engine).run(&limits);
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
        Ok(Counts {
            ending: if expected.status() == Status::Terminated { "terminated" } else { "inaction" }
                .to_owned(),
            ended_at: String::new(),
            input: String::new(),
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

fn total_len(inputs: &[Bits]) -> u64 {
    inputs.iter().map(Bits::len).sum()
}
