//! Runs a program's machine, and counts what its claims are about.

use std::sync::Arc;

use simcheck_base::Limits;
use simcheck_ram::{Costs, Inputs, Program, Run};
use simcheck_tm::{Engine, Status};

use super::claims;
use crate::compile::{Activity, CompileError, CompiledMachine};
use crate::counts::{Cause, Counts, Overhead};
use crate::simulation::target::{Detail, Measured, ProgramTarget, Settings, stopping_past};

/// About the steps that an instruction takes on a short register tape.
const STEPS_PER_INSTRUCTION: f64 = 200.0;
/// About the steps of arithmetic and copying for each unit of bit-oriented cost.
const STEPS_PER_COST: f64 = 5.0;
/// About the steps that an instruction takes for each bit of the memory's footprint.
const STEPS_PER_FOOTPRINT: f64 = 6.0;
/// How much less work those last steps are counted as on the fast engine, which skips most.
const SKIPPING: f64 = 30.0;

struct FiveTapes {
    compiled: Arc<CompiledMachine>,
    engine: Engine,
}

pub(super) fn compile(
    program: &Program,
    arity: u32,
    settings: Settings<'_>,
) -> Result<Box<dyn ProgramTarget>, CompileError> {
    let mut compiled = CompiledMachine::new(program, arity)?;
    if let Some(table) = settings.table {
        compiled.replace_table(table.clone())?;
    }
    Ok(Box::new(FiveTapes { compiled: Arc::new(compiled), engine: settings.engine }))
}

/// A rough guess at the machine's steps, with those of searching divided by `skipping`.
pub(in crate::simulation) fn estimated_steps(
    costs: Costs,
    input_length: u64,
    skipping: f64,
) -> f64 {
    let input_length = input_length as f64;
    let per_instruction =
        STEPS_PER_INSTRUCTION + STEPS_PER_FOOTPRINT * costs.footprint as f64 / skipping;
    let cost = costs.bit as f64 + input_length;
    costs.uniform as f64 * per_instruction + STEPS_PER_COST * (cost + 10.0 * input_length)
}

impl ProgramTarget for FiveTapes {
    fn work_per_instruction(&self) -> f64 {
        STEPS_PER_INSTRUCTION
    }

    fn work(&self, costs: Costs, input_length: u64) -> f64 {
        estimated_steps(
            costs,
            input_length,
            if self.engine == Engine::Plain { 1.0 } else { SKIPPING },
        )
    }

    fn measure(
        &self,
        program: &Program,
        inputs: &Inputs,
        expected: &Run,
        limits: &Limits,
    ) -> Result<Measured, Cause> {
        let compiled = &self.compiled;
        let costs = expected.costs();
        let itemised = compiled
            .itemise(program, inputs, limits)
            .map_err(|limit| Cause::Program(limit, costs.uniform))?;
        let closed_form = compiled.step_bound().at(costs.bit + u128::from(inputs.length()));
        let limits = stopping_past(limits, closed_form, Some(itemised.steps));
        let run = compiled.start(inputs.words(), self.engine).run(&limits);

        let mut activities = [0; Activity::ALL.len()];
        for (_, activity, steps) in compiled.steps_by_origin(&run) {
            activities[activity as usize] += steps;
        }
        let mut counts =
            Counts::blank(Overhead::Machine { activities, cell_bound: compiled.cell_bound() });
        counts.input_length = inputs.length();
        counts.program = costs.into();
        counts.steps = run.steps();
        counts.cells = run.tapes().iter().map(|tape| tape.cells()).collect();
        counts.bound = compiled.step_bound();
        counts.own.insert(claims::ITEMISED_BOUND, itemised.steps);
        let bounds = compiled.bounds();
        let mut formulas = vec![
            (claims::LOG_TIME, bounds.log_steps),
            (claims::REGISTER_TAPE, bounds.register_tape),
        ];
        if let Some((passes, word_length)) = bounds.uniform_steps {
            formulas.extend([(claims::UNIFORM_TIME, passes), (claims::WORD_LENGTH, word_length)]);
        }
        if compiled.knows_activities() {
            counts.own.insert(claims::ARITHMETIC_BOUND, itemised.arithmetic);
            formulas.push((claims::LINEAR_STEPS, bounds.linear_steps));
        }
        counts.formulas.extend(formulas.into_iter().map(|(name, bound)| (name.to_owned(), bound)));

        let detail = Some(Detail {
            compiled: Arc::clone(compiled),
            profile: compiled.profile_of(&itemised, &run),
        });
        if let Status::Limit(limit) = run.status() {
            return Ok(Measured {
                counts,
                stopped: Some(Cause::Machine(limit, run.steps())),
                detail,
            });
        }
        counts.disagreement = compiled.disagreement(expected, &run);
        Ok(Measured { counts, stopped: None, detail })
    }
}
