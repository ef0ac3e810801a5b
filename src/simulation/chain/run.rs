//! Runs a program's five-tape machine, and then that machine on fewer tapes.

use std::borrow::Cow;

use simcheck_base::Limits;
use simcheck_ram::{Costs, Inputs, Program, Run};
use simcheck_tm::{Engine, Status};

use crate::compile::{Bound, CompileError, CompiledMachine, Tapes};
use crate::counts::{Cause, Counts, Overhead};
use crate::simulation::fewer_tapes::{self, SOURCE_STEPS, SPACE};
use crate::simulation::ram_to_tm::estimated_steps;
use crate::simulation::target::{MachineTarget, Measured, ProgramTarget, Settings, stopping_past};

/// The name of the bound on the five-tape machine's steps plus the length of its input.
pub(super) const FIVE_TAPES: &str = "five-tapes";
/// A five-tape step touches about this many tapes.
const TAPES_IN_USE: usize = 2;

struct Chain {
    compiled: CompiledMachine,
    second: fewer_tapes::Target<'static>,
    arity: u64,
    tapes: Tapes,
    engine: Engine,
}

pub(super) fn compile(
    program: &Program,
    arity: u32,
    tapes: Tapes,
    settings: Settings<'_>,
) -> Result<Box<dyn ProgramTarget>, CompileError> {
    let compiled = CompiledMachine::new(program, arity)?;
    let second =
        fewer_tapes::Target::new(Cow::Owned(compiled.machine().clone()), tapes, settings.engine)?;
    Ok(Box::new(Chain { compiled, second, arity: arity.into(), tapes, engine: settings.engine }))
}

impl Chain {
    /// `bound` plus the machine's input length. That has a blank between two inputs, so it is at
    /// most N plus the arity.
    fn with_word(&self, bound: Bound) -> Bound {
        match bound {
            Bound::Linear(a, b) => Bound::Linear(a + 1, b + self.arity),
            Bound::Linearithmic(a, b) => Bound::Linearithmic(a, b + 1 + self.arity),
            Bound::Quadratic(a, b, c) => Bound::Quadratic(a, b + 1, c + self.arity),
        }
    }
}

impl ProgramTarget for Chain {
    fn work_per_instruction(&self) -> f64 {
        let mut one = Costs::default();
        one.uniform = 1;
        self.work(one, 0)
    }

    fn work(&self, costs: Costs, input_length: u64) -> f64 {
        let steps = estimated_steps(costs, input_length, 1.0);
        fewer_tapes::work(
            self.tapes,
            TAPES_IN_USE,
            steps,
            3.0 * costs.footprint as f64,
            self.engine,
        )
    }

    fn measure(
        &self,
        _: &Program,
        inputs: &Inputs,
        expected: &Run,
        limits: &Limits,
    ) -> Result<Measured, Cause> {
        let costs = expected.costs();
        let first_bound = self.with_word(self.compiled.step_bound());
        let first_limits =
            stopping_past(limits, first_bound.at(costs.bit + u128::from(inputs.length())), None);
        let five_tapes = self.compiled.start(inputs.words(), self.engine).run(&first_limits);
        let mut measured = if let Status::Limit(limit) = five_tapes.status() {
            let mut counts = Counts::blank(Overhead::Own);
            counts.own.insert(SOURCE_STEPS, five_tapes.steps().into());
            Measured::new(counts, Some(Cause::Machine(limit, five_tapes.steps())))
        } else {
            let mut measured = self.second.measure(
                &CompiledMachine::encode(inputs.words()),
                &five_tapes,
                limits,
            )?;
            let first = self.compiled.disagreement(expected, &five_tapes);
            measured.counts.disagreement = first.or(measured.counts.disagreement);
            measured
        };
        let counts = &mut measured.counts;
        counts.input_length = inputs.length();
        counts.program = costs.into();
        counts.formulas.insert(FIVE_TAPES.to_owned(), first_bound);
        if let (Some(Bound::Linear(a, b)), Bound::Linear(c, d)) =
            (counts.formula(SPACE), self.with_word(self.compiled.cell_bound()))
        {
            counts.formulas.insert(SPACE.to_owned(), Bound::Linear(a * c, a * d + b));
        }
        Ok(measured)
    }
}
