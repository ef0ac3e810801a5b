//! Operands of the compiled program, and the most that each can cost.

use std::ops::{Add, AddAssign};

use simcheck_ram::{Destination, Source};

use super::registers::{Register, bit_len};

/// At most `per_length·ℓ + fixed`, where no address or packed string in use is longer than ℓ bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub(super) per_length: u64,
    pub(super) fixed: u64,
}

impl Cost {
    const ZERO: Self = Self { per_length: 0, fixed: 0 };
    const LONG: Self = Self { per_length: 1, fixed: 0 };

    fn plus(self, bits: u64) -> Self {
        Self { fixed: self.fixed + bits, ..self }
    }

    /// A bound on both.
    pub(super) fn max(self, other: Self) -> Self {
        Self {
            per_length: self.per_length.max(other.per_length),
            fixed: self.fixed.max(other.fixed),
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { per_length: self.per_length + other.per_length, fixed: self.fixed + other.fixed }
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// A register, with what is known about the length of its value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    /// It holds a flag or a symbol's code.
    Small(Register),
    /// It holds an address.
    Address(Register),
    /// The cell whose address is in this register.
    Cell(Register),
    /// It holds many symbols in one string: a packed word, or a stack.
    Packed(Register),
}

/// An immediate operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Number(pub(super) u64);

pub(super) trait Operand {
    /// The source and its cost, where no symbol's code is longer than `code_width`.
    fn source(self, code_width: u64) -> (Source, Cost);
}

impl Operand for Number {
    fn source(self, _: u64) -> (Source, Cost) {
        (Source::Immediate(self.0.into()), Cost::ZERO.plus(bit_len(self.0)))
    }
}

impl Operand for Place {
    fn source(self, code_width: u64) -> (Source, Cost) {
        let (destination, reaching) = self.destination();
        let value = match self {
            Self::Small(_) | Self::Cell(_) => Cost::ZERO.plus(code_width),
            Self::Address(_) | Self::Packed(_) => Cost::LONG,
        };
        let source = match destination {
            Destination::Direct(register) => Source::Direct(register),
            Destination::Indirect(register) => Source::Indirect(register),
        };
        (source, reaching + value)
    }
}

impl Place {
    pub(super) fn destination(self) -> (Destination, Cost) {
        match self {
            Self::Cell(Register(i)) => {
                (Destination::Indirect(i.into()), Cost::LONG.plus(bit_len(i)))
            }
            Self::Small(Register(i)) | Self::Address(Register(i)) | Self::Packed(Register(i)) => {
                (Destination::Direct(i.into()), Cost::ZERO.plus(bit_len(i)))
            }
        }
    }
}
