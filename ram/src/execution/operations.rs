//! The operations of the instruction set on bit strings of any length.
//!
//! Operands are taken by value: one that no register shares any more gives its buffer to the
//! result, and one that is shared is only read. Shifts, and most operations of a long value with a
//! short one, touch only its ends.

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
        let big = bits.big.map(|long| long.exact());
        match big {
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
    pub fn apply(self, mut left: Bits, mut right: Bits) -> Bits {
        let commutes = !matches!(self, Self::Sub | Self::Div);
        let width = left.len.max(right.len);
        if commutes && left.big.is_none() {
            std::mem::swap(&mut left, &mut right);
        }
        if let Some(digit) = self.lowest_digit(&left, &right) {
            self.put_lowest_digit(&mut left, digit, width);
            return left;
        }

        let mut left = Operand::from(left);
        let mut right = Operand::from(right);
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

    /// The lowest digit of the result, if `right` has no other and nothing carries over.
    #[inline]
    pub(super) fn lowest_digit(self, left: &Bits, right: &Bits) -> Option<u64> {
        let short = right.big.is_none().then_some(right.word)?;
        let digit = left.lowest_digit();
        match self {
            Self::Add => digit.checked_add(short),
            Self::Sub => digit.checked_sub(short),
            Self::And => Some(digit & short),
            Self::Or => Some(digit | short),
            Self::Xor => Some(digit ^ short),
            Self::Mul | Self::Div => None,
        }
    }

    /// Turns `left` into the result, given its [`lowest_digit`](Self::lowest_digit) and the length
    /// of the longer operand. A conjunction needs nothing of `left`.
    #[inline]
    pub(super) fn put_lowest_digit(self, left: &mut Bits, digit: u64, width: u64) {
        if self == Self::And {
            *left = Bits::from_word(digit, width);
            return;
        }
        left.set_lowest_digit(digit);
        let is_bitwise = matches!(self, Self::Or | Self::Xor);
        left.len = if is_bitwise { width } else { left.significant_bits().max(1) };
    }

    /// [`apply`](Self::apply) on numbers, in a machine word where the result fits one.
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
    pub fn apply(self, mut bits: Bits) -> Bits {
        self.apply_to(&mut bits);
        bits
    }

    #[inline]
    pub(super) fn apply_to(self, bits: &mut Bits) {
        let len = bits.len;
        if len == 0 {
            return;
        }
        match self {
            Self::Mov => {}
            Self::Not => {
                let number = Operand::from(std::mem::take(bits));
                *bits = Bits::from_big(((BigUint::ONE << len) - 1u8) ^ &*number, len);
            }
            Self::Shl => bits.shift_left(false),
            Self::Shr => bits.shift_right(),
            Self::Rol => {
                let last = bits.bit(len - 1);
                if last {
                    bits.flip_last();
                }
                bits.shift_left(last);
                bits.len = len;
            }
            Self::Ror => {
                let first = bits.bit(0);
                bits.shift_right();
                bits.len = len;
                if first {
                    bits.flip_last();
                }
            }
        }
    }
}

impl Comparison {
    /// The reply: a comparison of the numbers that the strings represent.
    pub fn holds(self, left: &Bits, right: &Bits) -> bool {
        let wanted = match self {
            Self::Eq => Ordering::Equal,
            Self::Gt => Ordering::Greater,
        };
        left.compare_numbers(right) == wanted
    }
}

#[cfg(test)]
mod tests {
    use std::hash::{BuildHasher, RandomState};

    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use super::*;

    /// The definition, on a list of bits.
    fn apply_literally(op: UnaryOp, bits: &mut Vec<bool>) {
        match op {
            _ if bits.is_empty() => {}
            UnaryOp::Mov => {}
            UnaryOp::Not => bits.iter_mut().for_each(|bit| *bit = !*bit),
            UnaryOp::Shl => bits.insert(0, false),
            UnaryOp::Shr => drop(bits.remove(0)),
            UnaryOp::Rol => bits.rotate_right(1),
            UnaryOp::Ror => bits.rotate_left(1),
        }
    }

    fn number_of(bits: &[bool]) -> BigUint {
        let digits: Vec<u8> = bits.iter().map(|&bit| bit.into()).collect();
        BigUint::from_radix_le(&digits, 2).unwrap()
    }

    /// The definition, on numbers.
    fn combine_literally(op: BinaryOp, bits: &[bool], short: u64) -> Vec<bool> {
        let number = number_of(bits);
        let width = Some((bits.len() as u64).max(Bits::from(short).len()));
        let short = BigUint::from(short);
        let (result, len) = match op {
            BinaryOp::Add => (number + short, None),
            BinaryOp::Sub => (number.max(short.clone()) - short, None),
            BinaryOp::Mul => (number * short, None),
            BinaryOp::Div if short.bits() == 0 => (short, None),
            BinaryOp::Div => (number / short, None),
            BinaryOp::And => (number & short, width),
            BinaryOp::Or => (number | short, width),
            BinaryOp::Xor => (number ^ short, width),
        };
        (0..len.unwrap_or(result.bits().max(1))).map(|place| result.bit(place)).collect()
    }

    #[test]
    fn a_string_that_grows_and_shrinks_follows_the_definitions_and_leaves_its_copies_alone() {
        let short = prop_oneof![0..4u64, any::<u64>(), Just(u64::MAX)];
        let unary = prop_oneof![select(UnaryOp::ALL), select(&[UnaryOp::Shl, UnaryOp::Shr][..])];
        let rounds =
            (unary, prop_oneof![1..4, 1..200], select(BinaryOp::ALL), short, any::<bool>());
        let mut runner = TestRunner::deterministic();
        let hasher = RandomState::new();
        let mut bits = Bits::from(1);
        let mut model = vec![true];
        let mut copy = (bits.clone(), model.clone());
        let mut with_spare_bits = 0;
        for _ in 0..3000 {
            let (unary, times, binary, short, keeps_copy) =
                rounds.new_tree(&mut runner).unwrap().current();
            for _ in 0..times {
                bits = unary.apply(bits);
                apply_literally(unary, &mut model);
            }
            with_spare_bits +=
                u32::from(bits.big.as_ref().is_some_and(|long| long.has_spare_bits()));
            let plain: Bits = model.iter().copied().collect();
            assert_eq!(bits.iter().collect::<Vec<bool>>(), model, "{unary:?}");
            assert_eq!((&bits, bits.number()), (&plain, plain.number()));
            assert_eq!(hasher.hash_one(&bits), hasher.hash_one(&plain));
            assert_eq!(bits.compare_numbers(&copy.0), number_of(&model).cmp(&number_of(&copy.1)));
            assert_eq!(copy.0.iter().collect::<Vec<bool>>(), copy.1);
            if keeps_copy {
                copy = (bits.clone(), model.clone());
            }

            bits = binary.apply(bits, short.into());
            model = combine_literally(binary, &model, short);
            assert_eq!(bits.iter().collect::<Vec<bool>>(), model, "{binary:?} {short}");
        }
        assert!(with_spare_bits > 300, "{with_spare_bits}");
    }
}
