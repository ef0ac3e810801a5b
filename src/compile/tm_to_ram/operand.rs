//! Operands of the compiled program, and the most that each can cost.

use std::ops::{Add, AddAssign};

use simcheck_ram::{Bits, Destination, Source};

use super::layout::Register;

/// At most `per_address·ℓ + fixed`, where no address in use is longer than ℓ bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub(super) per_address: u64,
    pub(super) fixed: u64,
}

impl Cost {
    const ZERO: Self = Self { per_address: 0, fixed: 0 };
    const ADDRESS: Self = Self { per_address: 1, fixed: 0 };

    fn plus(self, bits: u64) -> Self {
        Self { fixed: self.fixed + bits, ..self }
    }

    /// A bound on both.
    pub(super) fn max(self, other: Self) -> Self {
        Self {
            per_address: self.per_address.max(other.per_address),
            fixed: self.fixed.max(other.fixed),
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { per_address: self.per_address + other.per_address, fixed: self.fixed + other.fixed }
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
    /// It holds a packed word, which has no part in simulating steps and no known cost.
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
        (Source::Immediate(self.0.into()), Cost::ZERO.plus(len(self.0)))
    }
}

impl Operand for Place {
    fn source(self, code_width: u64) -> (Source, Cost) {
        let (destination, reaching) = self.destination();
        let value = match self {
            Self::Small(_) | Self::Cell(_) => Cost::ZERO.plus(code_width),
            Self::Address(_) | Self::Packed(_) => Cost::ADDRESS,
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
                (Destination::Indirect(i.into()), Cost::ADDRESS.plus(len(i)))
            }
            Self::Small(Register(i)) | Self::Address(Register(i)) | Self::Packed(Register(i)) => {
                (Destination::Direct(i.into()), Cost::ZERO.plus(len(i)))
            }
        }
    }
}

fn len(number: u64) -> u64 {
    Bits::from(number).len()
}
