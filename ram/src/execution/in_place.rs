//! Instructions that use long operands where they lie: comparisons, masks such as `and:8:#1:9`, and
//! changes at an end of a register such as `shr:8:8` or `or:8:#1:8`. A program that packs or unpacks
//! a long word consists of these, and the general path would take most of its time handing over
//! operands.

use super::code::{Op, Operand};
use super::{Execution, coverage};
use crate::memory::Memory;
use crate::program::{BinaryOp, Instruction};

impl Execution<'_> {
    /// Performs `instruction`, which the counter points at. Returns `None`, and changes nothing, if
    /// it needs the general path.
    #[inline]
    pub(super) fn perform_in_place(
        &mut self,
        instruction: &Instruction,
        max_memory: u64,
    ) -> Option<()> {
        let op = self.code[self.counter].op?;
        if op.left.indirect || op.right.indirect || op.destination.indirect {
            return None;
        }
        let left = &self.memory.cells[op.left.cell.index()];
        let right = &self.memory.cells[op.right.cell.index()];
        let left_cost = u64::from(op.left.fixed_cost) + left.len;
        let right_cost = u64::from(op.right.fixed_cost) + right.len;
        let reply = match instruction {
            Instruction::Compare(comparison, ..) => comparison.holds(left, right),
            _ => self.assign_in_place(instruction, &op, max_memory).map(|()| true)?,
        };
        coverage::note(|| format!("in place {:?}", op.opcode));
        self.move_on(instruction, [left_cost, right_cost], op.destination.fixed_cost.into(), reply);
        Some(())
    }

    #[inline]
    fn assign_in_place(
        &mut self,
        instruction: &Instruction,
        op: &Op,
        max_memory: u64,
    ) -> Option<()> {
        let cell = op.destination.cell.index();
        let register = (cell - self.memory.base) as u64;
        if self.guard.covers(register) {
            return None;
        }
        let len = |source: Operand| self.memory.cells[source.cell.index()].len;
        let width = len(op.left).max(len(op.right));
        self.reserve(&register.into(), Memory::value_bytes(width + 1), max_memory).ok()?;

        let overwrites_left = op.left.cell == op.destination.cell;
        match *instruction {
            Instruction::Unary(unary, ..) if overwrites_left => {
                self.memory.update(cell, |bits| unary.apply_to(bits));
            }
            Instruction::Binary(binary, ..) if overwrites_left || binary == BinaryOp::And => {
                let left = &self.memory.cells[op.left.cell.index()];
                let right = &self.memory.cells[op.right.cell.index()];
                let digit = binary.lowest_digit(left, right)?;
                self.memory.update(cell, |bits| binary.put_lowest_digit(bits, digit, width));
            }
            _ => return None,
        }
        self.peak_footprint = self.peak_footprint.max(self.memory.usage.bits);
        Some(())
    }
}
