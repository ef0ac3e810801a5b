//! Performs any one instruction, on operands of any length, within the limits.

use simcheck_base::{Limit, Watch};

use super::guard::Guard;
use super::{Execution, forecast};
use crate::memory::Memory;
use crate::program::{BinaryOp, Instruction, Position};
use crate::value::{Bits, Natural};

/// What a basic instruction did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It put this value in this register.
    Wrote(Natural, Bits),
    /// It compared, with this result.
    Replied(bool),
}

/// One executed basic instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Where it stands in the program.
    pub position: Position,
    /// The values of its sources.
    pub operands: Vec<Bits>,
    /// Its bit-oriented cost.
    pub bit_cost: u128,
    /// What it did.
    pub effect: Effect,
}

impl Execution<'_> {
    /// Performs `instruction`, which the counter points at, or changes nothing if a limit forbids it.
    pub(super) fn perform(
        &mut self,
        instruction: &Instruction,
        max_memory: u64,
        watch: &Watch,
    ) -> Result<Effect, Limit> {
        let mut operands = instruction.sources().map(|source| self.memory.read(source));
        let (left, left_cost) = operands.next().unwrap_or_default();
        let (right, right_cost) = operands.next().unwrap_or_default();
        drop(operands);
        let (effect, destination_cost) = match instruction {
            Instruction::Compare(op, ..) => (Effect::Replied(op.holds(&left, &right)), 0),
            Instruction::Unary(op, _, destination) => {
                let (register, cost) = self.memory.locate(destination);
                self.reserve(&register, Memory::value_bytes(left.len() + 1), max_memory)?;
                (self.write(register, || op.apply(left)), cost)
            }
            Instruction::Binary(op, _, _, destination) => {
                let (register, cost) = self.memory.locate(destination);
                self.reserve(&register, working_bytes(*op, &left, &right), max_memory)?;
                forecast::check(*op, &left, &right, watch)?;
                (self.write(register, || op.apply(left, right)), cost)
            }
        };
        let reply = effect != Effect::Replied(false);
        self.move_on(instruction, [left_cost, right_cost], destination_cost, reply);
        Ok(effect)
    }

    /// Charges for `instruction`, given the costs of its operands, and goes to what follows `reply`.
    #[inline]
    pub(super) fn move_on(
        &mut self,
        instruction: &Instruction,
        sources: [u64; 2],
        destination: u64,
        reply: bool,
    ) {
        self.costs.uniform += 1;
        self.costs.bit += instruction.bit_cost(sources, destination);
        self.costs.log += u128::from(sources[0] + sources[1] + destination);
        self.counter = self.code[self.counter].next[usize::from(reply)];
    }

    /// Trees give way to registers, so that they never end a run.
    #[inline]
    pub(super) fn reserve(
        &mut self,
        register: &Natural,
        bytes: u64,
        max_memory: u64,
    ) -> Result<(), Limit> {
        let spare = max_memory.checked_sub(self.memory.bytes_with(register) + bytes);
        self.trees.fit_into(spare.ok_or(Limit::Memory)?);
        Ok(())
    }

    fn write(&mut self, register: Natural, compute: impl FnOnce() -> Bits) -> Effect {
        let guarded = register.to_u64().is_some_and(|number| self.guard.covers(number));
        // Letting go of a long value first lets an operand that shared it be updated in place.
        if !guarded && self.memory.get(&register).len() > 64 {
            self.memory.set(&register, Bits::EMPTY);
        }
        let value = compute();
        let old = self.memory.set(&register, value.clone());
        if guarded && old != value {
            self.guard = Guard::default();
            self.input_footprint = None;
            // They took the slow way to the registers that were guarded.
            self.trees.clear();
        }
        self.peak_footprint = self.peak_footprint.max(self.memory.usage.bits);
        Effect::Wrote(register, value)
    }
}

/// The bytes that an operation needs for its result and on the way there.
pub(crate) fn working_bytes(op: BinaryOp, left: &Bits, right: &Bits) -> u64 {
    /// Long multiplication and division hold several partial results at once.
    const SCRATCH_FACTOR: u64 = 5;
    match op {
        BinaryOp::Mul | BinaryOp::Div => {
            SCRATCH_FACTOR * Memory::value_bytes(left.len() + right.len())
        }
        _ => Memory::value_bytes(left.len().max(right.len()) + 1),
    }
}
