//! The SRRAM executor. Each instruction takes the quickest of four paths that can perform it:
//!
//! | path | for | in |
//! |---|---|---|
//! | trees | operands of up to 63 bits, in code that runs often | `tree` |
//! | one at a time | the same operands elsewhere, and just before the limit on steps | `word_loop` |
//! | in place | comparing long operands, masking them, and changing their ends | `in_place` |
//! | the general path | all else on long operands, far registers, and writes to the input | `general`, `operations` |
//!
//! The first three start from the table that `code` makes, and the first two share the definitions
//! in `words`. The general path runs the program's own instructions, and the tests hold the others
//! to it.

mod code;
mod coverage;
pub(crate) mod forecast;
mod general;
mod guard;
mod in_place;
mod operations;
mod preloaded;
mod run;
#[cfg(test)]
mod tests;
mod tree;
mod word_loop;
mod words;

use simcheck_base::{Limit, Limits, Watch};

pub(crate) use general::working_bytes;
pub use general::{Effect, Step};
pub use run::{Costs, Run, Status};

use crate::inputs::Inputs;
use crate::memory::Memory;
use crate::program::{Instruction, Next, Position, Program};
use crate::value::Bits;
use code::{Code, Counter};
use guard::Guard;
use tree::Trees;
use words::{State, Tally};

/// The most instructions in one turn of the word loop, after which the limits are checked.
const MAX_WORD_STEPS: u64 = 1 << 16;

/// The clock is read after this many instructions, or this bit-oriented cost. Either is a few
/// milliseconds' work at most.
const POLL_STEPS: u64 = 1 << 12;
const POLL_COST: u128 = 1 << 24;

/// A run in progress, which can be paused, inspected and resumed.
pub struct Execution<'p> {
    program: &'p Program,
    code: Code,
    trees: Trees,
    counter: Counter,
    memory: Memory,
    /// Space and footprint are filled in on demand.
    costs: Costs,
    peak_footprint: u64,
    /// The input registers' share of the footprint, until one is changed.
    input_footprint: Option<u64>,
    /// The lengths of the register numbers of a list's empty items, which the footprint includes.
    empty_items: u64,
    /// The registers that hold input, or none once one has been changed.
    guard: Guard,
}

impl Program {
    /// Runs it with `inputs` in registers 1 to n.
    pub fn run(&self, inputs: &[Bits], limits: &Limits) -> Run {
        Execution::new(self, inputs).run(limits)
    }

    /// As [`run`](Self::run), for inputs that may end in a list.
    pub fn run_on(&self, inputs: &Inputs, limits: &Limits) -> Run {
        Execution::on(self, inputs).run(limits)
    }
}

impl<'p> Execution<'p> {
    /// A run of `program` that is about to start, with `inputs` in registers 1 to n.
    pub fn new(program: &'p Program, inputs: &[Bits]) -> Self {
        Self::with_items(program, inputs, 0, &[])
    }

    /// As [`new`](Self::new), for inputs that may end in a list.
    pub fn on(program: &'p Program, inputs: &Inputs) -> Self {
        let (first_item, items) = inputs.items();
        Self::with_items(program, inputs.strings(), first_item, items)
    }

    fn with_items(program: &'p Program, inputs: &[Bits], first_item: u64, items: &[Bits]) -> Self {
        let guard = Guard::new(inputs.len(), first_item, items.len());
        let (code, layout) = Code::lower(program);
        let mut memory = Memory::for_program(layout.constants, layout.dense_registers, inputs);
        let mut empty_items = 0;
        for (item, register) in items.iter().zip(first_item..) {
            memory.set(&register.into(), item.clone());
            if item.is_empty() {
                empty_items += Bits::from(register).len();
            }
        }
        Self {
            program,
            counter: code.start,
            trees: Trees::default(),
            code,
            costs: Costs::default(),
            peak_footprint: memory.usage.bits,
            input_footprint: Some(memory.usage.bits),
            empty_items,
            guard,
            memory,
        }
    }

    /// Runs until it stops. [`Limits::max_steps`] counts from the start of the run.
    pub fn advance(&mut self, limits: &Limits) -> Status {
        loop {
            if let Err(status) = self.advance_to(&[], 0, limits) {
                return status;
            }
        }
    }

    /// Runs until it is about to perform an instruction at one of the `marks`, having performed
    /// `passes` such instructions on the way.
    ///
    /// # Errors
    /// It stopped before that.
    pub fn advance_to(
        &mut self,
        marks: &[Position],
        passes: u64,
        limits: &Limits,
    ) -> Result<(), Status> {
        if self.code.set_marks(marks) {
            // The trees have a node for each mark.
            self.trees.clear();
        }
        self.run_to_mark(passes, limits)
    }

    /// Performs one basic instruction and describes it.
    ///
    /// # Errors
    /// It has stopped instead.
    pub fn step(&mut self, limits: &Limits) -> Result<Step, Status> {
        let (position, instruction) = self.current()?;
        let watch = limits.watch();
        watch.check().map_err(Status::Limit)?;
        let operands = instruction.sources().map(|source| self.memory.read(source).0).collect();
        let cost_before = self.costs.bit;
        let effect = self.perform_within(instruction, limits, &watch)?;
        Ok(Step { position, operands, bit_cost: self.costs.bit - cost_before, effect })
    }

    /// What the program does next.
    pub fn upcoming(&self) -> Next {
        self.code.meaning(self.counter)
    }

    /// The costs so far.
    pub fn costs(&self) -> Costs {
        let space = self.input_footprint.map(|inputs| self.peak_footprint - inputs);
        Costs { space, footprint: self.peak_footprint + self.empty_items, ..self.costs }
    }

    /// The registers as they are now.
    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    /// Ends the run, which stopped with `status`.
    pub fn finish(self, status: Status) -> Run {
        let position = self.code.position(self.counter);
        Run { status, position, costs: self.costs(), memory: self.memory }
    }

    fn run(mut self, limits: &Limits) -> Run {
        let status = self.advance(limits);
        self.finish(status)
    }

    fn run_to_mark(&mut self, mut passes: u64, limits: &Limits) -> Result<(), Status> {
        let watch = limits.watch();
        let mut next_poll = (self.costs.uniform, self.costs.bit);
        loop {
            let steps = limits.max_steps.saturating_sub(self.costs.uniform).min(MAX_WORD_STEPS);
            self.trees.fit_into(limits.max_memory.saturating_sub(self.memory.bytes()));
            self.run_words(steps, &mut passes);
            let (_, instruction) = self.current()?;
            if self.code[self.counter].marked {
                let Some(fewer) = passes.checked_sub(1) else { return Ok(()) };
                passes = fewer;
            }
            if self.costs.uniform >= next_poll.0 || self.costs.bit >= next_poll.1 {
                watch.check().map_err(Status::Limit)?;
                next_poll = (self.costs.uniform + POLL_STEPS, self.costs.bit + POLL_COST);
            }
            let has_steps = self.costs.uniform < limits.max_steps;
            if !has_steps || self.perform_in_place(instruction, limits.max_memory).is_none() {
                self.perform_within(instruction, limits, &watch)?;
            }
        }
    }

    /// Performs up to `steps` instructions, of which up to `passes` are marked, and stops before any
    /// that needs the general path.
    fn run_words(&mut self, steps: u64, passes: &mut u64) {
        let mut state = State {
            base: self.memory.base,
            nothing_far: self.memory.far.is_empty(),
            guard: self.guard,
            usage: self.memory.usage,
            peak_footprint: self.peak_footprint,
            costs: Tally::default(),
            steps_left: steps,
            passes_left: *passes,
        };
        let cells = &mut self.memory.cells;
        self.counter = word_loop::run(self.counter, &self.code, &mut self.trees, cells, &mut state);
        *passes = state.passes_left;
        self.memory.usage = state.usage;
        self.peak_footprint = state.peak_footprint;
        self.costs.uniform += steps - state.steps_left;
        self.costs.bit += u128::from(state.costs.bit);
        self.costs.log += u128::from(state.costs.log);
    }

    fn perform_within(
        &mut self,
        instruction: &Instruction,
        limits: &Limits,
        watch: &Watch,
    ) -> Result<Effect, Status> {
        if self.costs.uniform >= limits.max_steps {
            return Err(Status::Limit(Limit::Steps));
        }
        self.perform(instruction, limits.max_memory, watch).map_err(Status::Limit)
    }

    fn current(&self) -> Result<(Position, &'p Instruction), Status> {
        match self.upcoming() {
            Next::Perform(position) => {
                let primitive = &self.program.sequence().instructions()[position.index()];
                primitive.basic().map(|instruction| (position, instruction)).ok_or(Status::Inaction)
            }
            Next::Terminate => Err(Status::Terminated),
            Next::Inaction => Err(Status::Inaction),
        }
    }
}
