//! A source that nothing simulates. Its runs are rows like any others, with no target and no claims.

use simcheck_base::Limits;
use simcheck_ram::{Costs, Inputs, Program};
use simcheck_tm::Word;

use super::construction::Construction;
use super::description::{Breakdown, Description, Direction, Quantity, Variable};
use super::name::Name;
use super::order::Order;
use super::target::{MachineTarget, Measured, ProgramTarget};
use super::{ram_to_tm, tm_to_ram};
use crate::counts::{Cause, Counts, Measure};

// An accumulator RAM program's own counts, as opposed to those of its SRRAM translation.
pub(crate) const ACCUMULATOR_STEPS: &str = "accumulator_steps";
pub(crate) const ACCUMULATOR_LOG_COST: &str = "accumulator_log_cost";
pub(crate) const ACCUMULATOR_SPACE: &str = "accumulator_space";

const NOT_COUNTED: Quantity = Quantity { name: Name::plain(""), of: |_| None };

pub(super) const PROGRAM: Description = Description {
    direction: Direction::Ram,
    target: "alone",
    title: "Programs",
    overhead: "none",
    construction: Construction::Nothing,
    layout: None,
    showcases: &[],

    own_counts: &[],

    source_cost: Counts::program_time,
    counts_input: false,
    target_cost: NOT_COUNTED,
    target_cost_heading: "",
    scope: None,
    scale: |_| None,
    variable: Variable::Time,
    order: |_, _| Order::NONE,
    claims: &[],

    source_space: NOT_COUNTED,
    source_memory: ram_to_tm::DESCRIPTION.source_memory,
    target_space: NOT_COUNTED,
    parts: &[],
    breakdown: Breakdown::Lines,
    more_columns: &[],
};

pub(super) const MACHINE: Description = Description {
    direction: Direction::Tm,
    title: "Turing machines",
    source_cost: tm_to_ram::DESCRIPTION.source_cost,
    source_memory: tm_to_ram::DESCRIPTION.source_memory,
    ..PROGRAM
};

/// Its rows also hold its own counts as the program's. It has no bit-oriented time.
pub(super) const ACCUMULATOR: Description = Description {
    construction: Construction::Untranslated,
    own_counts: &[ACCUMULATOR_STEPS, ACCUMULATOR_LOG_COST, ACCUMULATOR_SPACE],
    source_cost: |counts, measure| match measure {
        Measure::Uniform => counts.program.uniform.into(),
        Measure::Bit | Measure::Log => counts.program.log,
    },
    ..PROGRAM
};

/// The target that is not there.
pub(super) struct Nothing;

const WORK_PER_INSTRUCTION: f64 = 3.0;
const WORK_PER_BIT_COST: f64 = 0.03;
const WORK_PER_STEP: f64 = 1.0;
/// For a symbol or a bit that is made as input, or a cell that is visited.
const WORK_PER_SYMBOL: f64 = 25.0;

impl ProgramTarget for Nothing {
    fn work_per_instruction(&self) -> f64 {
        WORK_PER_INSTRUCTION
    }

    fn work(&self, inputs: &Inputs, costs: Costs) -> f64 {
        WORK_PER_INSTRUCTION * costs.uniform as f64
            + WORK_PER_BIT_COST * costs.bit as f64
            + WORK_PER_SYMBOL * inputs.length() as f64
    }

    fn measure(
        &self,
        _: &Program,
        inputs: &Inputs,
        run: &simcheck_ram::Run,
        _: &Limits,
    ) -> Result<Measured, Cause> {
        let mut counts = Counts::blank();
        counts.input_length = inputs.length();
        counts.program = run.costs().into();
        Ok(Measured::new(counts, None))
    }
}

impl MachineTarget for Nothing {
    fn work_per_step(&self) -> f64 {
        WORK_PER_STEP
    }

    fn work(&self, word: &Word, run: &simcheck_tm::Run) -> f64 {
        let cells: u64 = run.tapes().iter().map(|tape| tape.cells()).sum();
        let symbols = cells.max(word.total_len() as u64);
        WORK_PER_STEP * run.steps() as f64 + WORK_PER_SYMBOL * symbols as f64
    }

    fn measure(&self, word: &Word, run: &simcheck_tm::Run, _: &Limits) -> Result<Measured, Cause> {
        let mut counts = Counts::blank();
        counts.input_length = word.total_len() as u64;
        counts.set_machine(run);
        Ok(Measured::new(counts, None))
    }
}
