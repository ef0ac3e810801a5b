//! Signed arithmetic on numbers that keep their sign in the lowest bit.

use super::listing::Label;
use super::{Translator, constant};
use crate::accumulator::integer::{Integer, Rounding};
use crate::accumulator::program::Operand;
use crate::program::BinaryOp::{self, Add, And, Div, Mul, Or, Sub, Xor};
use crate::program::Comparison::{Eq, Gt};
use crate::program::Source;
use crate::program::UnaryOp::{Mov, Shl, Shr};

impl Translator {
    /// Combines the accumulator with `operand`, and goes on at `next`.
    pub(super) fn compute(&mut self, op: BinaryOp, operand: &Operand, next: Label) {
        let value = self.operand(operand);
        match (op, operand) {
            (Mul | Div, Operand::Constant(number)) => self.scale_by_constant(op, number, next),
            (Mul | Div, _) => self.scale_by_register(op, &value, next),
            (_, Operand::Constant(number)) => self.add_constant(op, number, next),
            _ => self.add_register(op, &value, next),
        }
    }

    fn add_constant(&mut self, op: BinaryOp, number: &Integer, next: Label) {
        let even = Integer::new(false, number.magnitude().clone()).packed();
        let odd = Add.compute(&even, &1.into());
        self.code.binary(And, &self.accumulator, &self.one, &self.sign);
        let grows_if = number.is_negative() != (op == Sub);
        self.add_magnitude(grows_if, &Source::Immediate(even), &Source::Immediate(odd), next);
    }

    fn add_register(&mut self, op: BinaryOp, value: &Source, next: Label) {
        let Self { code, accumulator, sign, first: even, second: odd, zero, one, .. } = self;
        // Most programs never see a negative number, and need none of what follows this.
        let signed = code.label();
        code.binary(Or, accumulator, value, sign);
        code.binary(And, sign, one, sign);
        code.jump_if(Gt, sign, zero, signed);
        if op == Sub {
            code.jump_if(Gt, value, accumulator, signed);
        }
        code.binary(op, accumulator, value, accumulator);
        code.jump(next);

        code.place(signed);
        code.binary(Xor, accumulator, value, sign);
        code.binary(And, sign, one, sign);
        code.binary(Or, value, one, odd);
        code.binary(Sub, odd, one, even);
        let (even, odd) = (even.clone(), odd.clone());
        self.add_magnitude(op == Sub, &even, &odd, next);
    }

    /// Moves the accumulator by m: away from zero if the sign register is `grows_if`, and else
    /// towards zero and perhaps beyond. `even` is 2m, and `odd` is 2m + 1.
    fn add_magnitude(&mut self, grows_if: bool, even: &Source, odd: &Source, next: Label) {
        let Self { code, accumulator, sign, zero, one, .. } = self;
        let (grow, shrink) = (code.label(), code.label());
        code.jump_if(Eq, sign, &constant(grows_if.into()), grow);
        code.jump_if(Gt, accumulator, odd, shrink);
        // This flips the sign bit too, and may leave a negative zero.
        code.binary(Sub, odd, accumulator, accumulator);
        code.jump_if(Gt, accumulator, one, next);
        code.unary(Mov, zero, accumulator);
        code.jump(next);
        code.place(shrink);
        code.binary(Sub, accumulator, even, accumulator);
        code.jump(next);
        code.place(grow);
        code.binary(Add, accumulator, even, accumulator);
    }

    fn scale_by_constant(&mut self, op: BinaryOp, number: &Integer, next: Label) {
        let Self { code, accumulator, sign, zero, one, .. } = self;
        if op == Div && number.is_zero() {
            return code.jump_if(Eq, zero, zero, None);
        }
        code.binary(And, accumulator, one, sign);
        if number.is_negative() {
            code.binary(Xor, sign, one, sign);
        }
        self.scale(op, &Source::Immediate(number.magnitude().clone()), next);
    }

    fn scale_by_register(&mut self, op: BinaryOp, value: &Source, next: Label) {
        let Self { code, accumulator, sign, first: magnitude, zero, one, .. } = self;
        if op == Div {
            code.jump_if(Eq, value, zero, None);
        }
        code.binary(Xor, accumulator, value, sign);
        code.binary(And, sign, one, sign);
        code.unary(Shr, value, magnitude);
        let magnitude = magnitude.clone();
        self.scale(op, &magnitude, next);
    }

    /// Multiplies or divides by `magnitude`; the sign register has the sign of the result.
    fn scale(&mut self, op: BinaryOp, magnitude: &Source, next: Label) {
        let Self { code, accumulator, sign, zero, one, rounding, .. } = self;
        code.unary(Shr, accumulator, accumulator);
        if op == Div && *rounding == Rounding::Floor {
            let divide = code.label();
            code.jump_if(Eq, sign, zero, divide);
            code.binary(Add, accumulator, magnitude, accumulator);
            code.binary(Sub, accumulator, one, accumulator);
            code.place(divide);
        }
        code.binary(op, accumulator, magnitude, accumulator);
        code.jump_if(Eq, accumulator, zero, next);
        code.unary(Shl, accumulator, accumulator);
        code.binary(Add, accumulator, sign, accumulator);
    }
}
