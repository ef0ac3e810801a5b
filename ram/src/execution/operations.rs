//! The operations of the instruction set on bit strings of any length.
//!
//! Operands are taken by value: one that no register shares any more gives its buffer to the
//! result, and one that is shared is only read.

use std::cmp::Ordering;
use std::ops::Deref;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::program::{BinaryOp, Comparison, UnaryOp};
use crate::value::{Bits, Natural};

enum Operand {
    Owned(BigUint),
    Shared(Arc<BigUint>),
}

impl From<Bits> for Operand {
    fn from(bits: Bits) -> Self {
        match bits.big {
            Some(big) => Arc::try_unwrap(big).map_or_else(Self::Shared, Self::Owned),
            None => Self::Owned(bits.word.into()),
        }
    }
}

impl Deref for Operand {
    type Target = BigUint;

    fn deref(&self) -> &BigUint {
        match self {
            Self::Owned(number) => number,
            Self::Shared(number) => number,
        }
    }
}

/// Applies an operator in place if the left operand is owned, and by reference otherwise.
macro_rules! reusing {
    ($left:ident $operator:tt $right:expr) => {
        match $left {
            Operand::Owned(left) => left $operator $right,
            Operand::Shared(left) => &*left $operator $right,
        }
    };
}

impl BinaryOp {
    /// The result of the operation.
    pub fn apply(self, left: Bits, right: Bits) -> Bits {
        let width = left.len.max(right.len);
        let mut left = Operand::from(left);
        let mut right = Operand::from(right);
        let commutes = !matches!(self, Self::Sub | Self::Div);
        let reuse =
            |operand: &Operand| matches!(operand, Operand::Owned(_)).then(|| operand.bits());
        if commutes && reuse(&right) > reuse(&left) && right.bits() > 64 {
            std::mem::swap(&mut left, &mut right);
        }
        match self {
            Self::Add => Bits::shortest(reusing!(left + &*right)),
            Self::Sub if *left <= *right => 0.into(),
            Self::Sub => Bits::shortest(reusing!(left - &*right)),
            Self::Mul => Bits::shortest(reusing!(left * &*right)),
            Self::Div if right.bits() == 0 => 0.into(),
            Self::Div => Bits::shortest(reusing!(left / &*right)),
            Self::And => Bits::from_big(reusing!(left & &*right), width),
            Self::Or => Bits::from_big(reusing!(left | &*right), width),
            Self::Xor => Bits::from_big(reusing!(left ^ &*right), width),
        }
    }

    /// The same on numbers, in a machine word where the result fits one.
    pub(crate) fn compute(self, left: &Natural, right: &Natural) -> Natural {
        let word = left.to_u64().zip(right.to_u64()).and_then(|(left, right)| match self {
            Self::Add => left.checked_add(right),
            Self::Sub => left.checked_sub(right),
            Self::Mul => left.checked_mul(right),
            Self::Div => left.checked_div(right),
            _ => None,
        });
        word.map_or_else(|| self.apply(left.into(), right.into()).number(), Natural::from)
    }
}

impl UnaryOp {
    /// The result of the operation.
    pub fn apply(self, bits: Bits) -> Bits {
        let len = bits.len;
        if len == 0 || self == Self::Mov {
            return bits;
        }
        let first = bits.bit(0);
        let last = bits.bit(len - 1);
        let number = Operand::from(bits);
        let (result, len) = match self {
            Self::Mov => (BigUint::clone(&number), len),
            Self::Not => (((BigUint::ONE << len) - 1u8) ^ &*number, len),
            Self::Shl => (reusing!(number << 1u8), len + 1),
            Self::Shr => (reusing!(number >> 1u8), len - 1),
            Self::Rol => {
                let mut rotated = reusing!(number << 1u8);
                rotated.set_bit(len, false);
                rotated.set_bit(0, last);
                (rotated, len)
            }
            Self::Ror => {
                let mut rotated = reusing!(number >> 1u8);
                rotated.set_bit(len - 1, first);
                (rotated, len)
            }
        };
        Bits::from_big(result, len)
    }
}

impl Comparison {
    /// The reply: a comparison of the numbers that the strings represent.
    pub fn holds(self, left: &Bits, right: &Bits) -> bool {
        let wanted = match self {
            Self::Eq => Ordering::Equal,
            Self::Gt => Ordering::Greater,
        };
        left.number().cmp(&right.number()) == wanted
    }
}
