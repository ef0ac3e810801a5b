//! Runs an accumulator RAM program, counting its steps and logarithmic cost.

use simcheck_base::{Limit, Limits, Watch};

use super::differences::Differences;
use super::program::{Condition, Instruction, Operand, Statement};
use super::registers::Registers;
use super::{Cause, Effect, Fault, Integer, Program, Rounding, Run, Status, Step};
use crate::execution::{forecast, working_bytes};
use crate::program::{BinaryOp, Destination};
use crate::value::Natural;

/// The logarithmic cost after which the clock is read again.
const POLL_COST: u128 = 1 << 16;

/// A run in progress, which can be stepped through.
pub struct Execution<'p> {
    program: &'p Program,
    /// What is left of the input.
    input: &'p [Integer],
    rounding: Rounding,
    counter: usize,
    registers: Registers,
    output: Vec<Integer>,
    output_bytes: u64,
    steps: u64,
    log_cost: u128,
    differences: Differences,
}

/// Why an instruction is not performed.
enum Stop {
    Fault(Cause),
    Limit(Limit),
}

impl<'p> Execution<'p> {
    /// A run of `program` that is about to start.
    pub fn new(program: &'p Program, input: &'p [Integer], rounding: Rounding) -> Self {
        Self {
            program,
            input,
            rounding,
            counter: 0,
            registers: Registers::new(),
            output: Vec::new(),
            output_bytes: 0,
            steps: 0,
            log_cost: 0,
            differences: Differences::new(program, rounding),
        }
    }

    /// Runs until it stops. [`Limits::max_steps`] counts from the start of the run.
    pub fn advance(&mut self, limits: &Limits) -> Status {
        let watch = limits.watch();
        let mut next_poll = self.log_cost;
        loop {
            if self.log_cost >= next_poll && self.counter < self.program.statements.len() {
                if let Err(limit) = watch.check() {
                    return Status::Limit(limit);
                }
                next_poll = self.log_cost + POLL_COST;
            }
            if let Err(status) = self.perform(limits, &watch) {
                return status;
            }
        }
    }

    /// Performs one instruction and describes it.
    ///
    /// # Errors
    /// It has stopped instead.
    pub fn step(&mut self, limits: &Limits) -> Result<Step, Status> {
        let Statement { instruction, line } = self.current()?;
        let watch = limits.watch();
        watch.check().map_err(Status::Limit)?;
        let (effect, log_cost) = self.perform(limits, &watch)?;
        Ok(Step { line: *line, instruction: instruction.to_string(), log_cost, effect })
    }

    /// The number of instructions performed so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The logarithmic cost of those instructions.
    pub fn log_cost(&self) -> u128 {
        self.log_cost
    }

    /// The most bits that its registers have held at one time, not counting those that hold 0.
    pub fn space(&self) -> u64 {
        self.registers.most_bits()
    }

    /// How many integers of the input it has not read yet.
    pub fn unread(&self) -> usize {
        self.input.len()
    }

    /// Ends the run, which stopped with `status`.
    pub fn finish(self, status: Status) -> Run {
        let line = self.current().ok().map(|statement| statement.line);
        let Self { output, steps, log_cost, differences, .. } = self;
        Run { status, line, output, steps, log_cost, warnings: differences.warnings }
    }

    fn current(&self) -> Result<&'p Statement, Status> {
        self.program.statements.get(self.counter).ok_or(Status::Halted)
    }

    /// Changes nothing unless the whole instruction can be performed.
    fn perform(&mut self, limits: &Limits, watch: &Watch) -> Result<(Effect, u64), Status> {
        let statement @ Statement { instruction, line } = self.current()?;
        let (effect, cost) = self.plan(instruction, limits, watch).map_err(|stop| match stop {
            Stop::Fault(cause) => {
                self.differences.see(statement, Err(cause), &self.registers);
                Status::Fault(Fault { line: *line, cause })
            }
            Stop::Limit(limit) => Status::Limit(limit),
        })?;
        self.differences.see(statement, Ok(&effect), &self.registers);
        self.counter += 1;
        match (&effect, instruction) {
            (Effect::Stored(register, value), _) => self.registers.set(register, value.clone()),
            (Effect::Wrote(value), _) => {
                self.output_bytes += output_bytes(value);
                self.output.push(value.clone());
            }
            (Effect::Jumped(true), Instruction::Jump(_, target)) => self.counter = target.index,
            (Effect::Halted, _) => self.counter = self.program.statements.len(),
            _ => {}
        }
        if matches!(instruction, Instruction::Read(_)) {
            self.input = &self.input[1..];
        }
        self.steps += 1;
        self.log_cost += u128::from(cost);
        Ok((effect, cost))
    }

    /// What `instruction` would do, and its cost.
    fn plan(
        &self,
        instruction: &Instruction,
        limits: &Limits,
        watch: &Watch,
    ) -> Result<(Effect, u64), Stop> {
        if self.steps >= limits.max_steps {
            return Err(Stop::Limit(Limit::Steps));
        }
        let accumulator = self.registers.accumulator();
        let store = |place: &Destination, value: &Integer| {
            let (register, cost) = self.locate(place)?;
            self.reserve(Registers::bytes_for(register, value), limits)?;
            Ok((Effect::Stored(register.clone(), value.clone()), value.bit_len() + cost))
        };
        match instruction {
            Instruction::Load(operand) => {
                let (value, cost) = self.evaluate(operand)?;
                Ok((Effect::Stored(0.into(), value.clone()), cost))
            }
            Instruction::Store(place) => store(place, accumulator),
            Instruction::Read(place) => {
                store(place, self.input.first().ok_or(Stop::Fault(Cause::ExhaustedInput))?)
            }
            Instruction::Compute(op, operand) => {
                let (value, cost) = self.evaluate(operand)?;
                let result = self.compute(*op, value, limits, watch)?;
                Ok((Effect::Stored(0.into(), result), accumulator.bit_len() + cost))
            }
            Instruction::Write(operand) => {
                let (value, cost) = self.evaluate(operand)?;
                self.reserve(output_bytes(value), limits)?;
                Ok((Effect::Wrote(value.clone()), cost))
            }
            Instruction::Jump(Condition::Always, _) => Ok((Effect::Jumped(true), 1)),
            Instruction::Jump(condition, _) => {
                let taken = !accumulator.is_negative()
                    && accumulator.is_zero() == (*condition == Condition::Zero);
                Ok((Effect::Jumped(taken), accumulator.bit_len()))
            }
            Instruction::Nothing => Ok((Effect::Nothing, 1)),
            Instruction::Halt => Ok((Effect::Halted, 1)),
        }
    }

    fn compute(
        &self,
        op: BinaryOp,
        right: &Integer,
        limits: &Limits,
        watch: &Watch,
    ) -> Result<Integer, Stop> {
        let left = self.registers.accumulator();
        if op == BinaryOp::Div && right.is_zero() {
            return Err(Stop::Fault(Cause::DivisionByZero));
        }
        if left.bit_len().max(right.bit_len()) > 64 {
            let (left, right) = (left.magnitude().into(), right.magnitude().into());
            self.reserve(working_bytes(op, &left, &right), limits)?;
            forecast::check(op, &left, &right, watch).map_err(Stop::Limit)?;
        }
        Ok(match op {
            BinaryOp::Mul => left.times(right),
            BinaryOp::Div => left.over(right, self.rounding),
            BinaryOp::Sub => left.plus(&right.negated()),
            _ => left.plus(right),
        })
    }

    /// The value of an operand, and its cost.
    fn evaluate<'a>(&'a self, operand: &'a Operand) -> Result<(&'a Integer, u64), Stop> {
        let (value, cost) = match operand {
            Operand::Constant(number) => (number, 0),
            Operand::Register(place) => {
                self.locate(place).map(|(register, cost)| (self.registers.get(register), cost))?
            }
        };
        Ok((value, cost + value.bit_len()))
    }

    /// The register that is meant, and the cost of finding it.
    fn locate<'a>(&'a self, place: &'a Destination) -> Result<(&'a Natural, u64), Stop> {
        match place {
            Destination::Direct(register) => Ok((register, register.bit_len())),
            Destination::Indirect(register) => match self.registers.get(register) {
                pointer if pointer.is_negative() => Err(Stop::Fault(Cause::NegativeAddress)),
                pointer => Ok((pointer.magnitude(), register.bit_len() + pointer.bit_len())),
            },
        }
    }

    fn reserve(&self, bytes: u64, limits: &Limits) -> Result<(), Stop> {
        let fits = self.registers.bytes() + self.output_bytes + bytes <= limits.max_memory;
        fits.then_some(()).ok_or(Stop::Limit(Limit::Memory))
    }
}

fn output_bytes(value: &Integer) -> u64 {
    Registers::ENTRY_BYTES + value.bit_len() / 8
}
