//! Pushing and popping, and the work of a head in terms of them.
//!
//! A stack of n cells is never longer than n codes. Each function returns the most that its
//! instructions can cost.

use simcheck_ram::BinaryOp::{Add, And};
use simcheck_ram::UnaryOp::{Shl, Shr};
use simcheck_tm::{Move, Tape};

use super::registers::TapeRegisters;
use crate::compile::tm_to_ram::blocks::Heads;
use crate::compile::tm_to_ram::codes::Codes;
use crate::compile::tm_to_ram::emitter::Emitter;
use crate::compile::tm_to_ram::operand::Place::{Packed, Small};
use crate::compile::tm_to_ram::operand::{Cost, Number};
use crate::compile::tm_to_ram::registers::Register;

pub(super) struct Translator<'m> {
    pub(super) codes: &'m Codes,
    pub(super) out: Emitter,
}

impl Translator<'_> {
    /// Puts the code in `symbol` on top of `stack`.
    pub(super) fn push(&mut self, symbol: Register, stack: Register) -> Cost {
        let mut cost = Cost::default();
        for _ in 0..self.codes.width() {
            cost += self.out.unary(Shl, Packed(stack), Packed(stack));
        }
        // A sum has no leading zeros, so blanks at the bottom of a stack take no space.
        cost + self.out.binary(Add, Packed(stack), Small(symbol), Packed(stack))
    }

    /// Takes the top of `stack` off into `symbol`. An empty stack gives a blank.
    pub(super) fn pop(&mut self, stack: Register, symbol: Register) -> Cost {
        let mask = Number((1 << self.codes.width()) - 1);
        let mut cost = self.out.binary(And, Packed(stack), mask, Packed(symbol));
        // That string is as long as the stack. Adding 0 drops its leading zeros.
        cost += self.out.binary(Add, Packed(symbol), Number(0), Small(symbol));
        for _ in 0..self.codes.width() {
            cost += self.out.unary(Shr, Packed(stack), Packed(stack));
        }
        cost
    }
}

impl Heads for Translator<'_> {
    fn out(&mut self) -> &mut Emitter {
        &mut self.out
    }

    fn scanned(&self, tape: Tape) -> Register {
        TapeRegisters::of(tape).scanned
    }

    /// The symbol under a head is always in its register.
    fn read(&mut self, _: Tape) -> Cost {
        Cost::default()
    }

    fn write(&mut self, tape: Tape, code: u64) -> Cost {
        self.out.mov(Number(code), Small(TapeRegisters::of(tape).scanned))
    }

    fn move_head(&mut self, tape: Tape, movement: Move) -> Cost {
        let TapeRegisters { left, scanned, right } = TapeRegisters::of(tape);
        match movement {
            Move::Stay => Cost::default(),
            Move::Left => self.push(scanned, right) + self.pop(left, scanned),
            Move::Right => self.push(scanned, left) + self.pop(right, scanned),
        }
    }
}
