//! The basic instructions of an SRRAM.

use std::fmt;

use crate::value::Natural;

/// Where an operand comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// `#i`: the shortest bit string for i.
    Immediate(Natural),
    /// `i`: the content of register i.
    Direct(Natural),
    /// `@i`: the content of the register whose number is in register i.
    Indirect(Natural),
}

impl Source {
    /// The number written in the operand.
    pub fn number(&self) -> &Natural {
        let (Self::Immediate(number) | Self::Direct(number) | Self::Indirect(number)) = self;
        number
    }
}

/// Where a result goes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    /// `i`: register i.
    Direct(Natural),
    /// `@i`: the register whose number is in register i.
    Indirect(Natural),
}

impl Destination {
    /// The number written in the operand.
    pub fn number(&self) -> &Natural {
        let (Self::Direct(number) | Self::Indirect(number)) = self;
        number
    }
}

/// Declares a family of operations with their mnemonics.
macro_rules! operations {
    ($(#[$doc:meta])* $family:ident { $($(#[$variant_doc:meta])* $variant:ident = $mnemonic:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $family {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $family {
            /// Every operation of this family.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in programs.
            pub const fn mnemonic(self) -> &'static str {
                match self {
                    $(Self::$variant => $mnemonic,)*
                }
            }
        }
    };
}

operations! {
    /// An operation on two bit strings. Arithmetic drops leading zeros; logic keeps them.
    BinaryOp {
        /// The sum.
        Add = "add",
        /// The difference, or 0 if it would be negative.
        Sub = "sub",
        /// The product.
        Mul = "mul",
        /// The quotient rounded down, or 0 for a divisor of 0.
        Div = "div",
        /// Bitwise conjunction.
        And = "and",
        /// Bitwise disjunction.
        Or = "or",
        /// Bitwise exclusive or.
        Xor = "xor",
    }
}

operations! {
    /// An operation on one bit string. Each leaves the empty string empty.
    UnaryOp {
        /// Bitwise negation.
        Not = "not",
        /// Adds a least significant 0.
        Shl = "shl",
        /// Drops the least significant bit.
        Shr = "shr",
        /// Makes the most significant bit the least significant.
        Rol = "rol",
        /// Makes the least significant bit the most significant.
        Ror = "ror",
        /// Changes nothing.
        Mov = "mov",
    }
}

operations! {
    /// A comparison of the numbers that two bit strings represent.
    Comparison {
        /// Equal.
        Eq = "eq",
        /// Greater than.
        Gt = "gt",
    }
}

/// A basic instruction. A comparison replies with its result; the others reply true.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// `op:left:right:destination`.
    Binary(BinaryOp, Source, Source, Destination),
    /// `op:source:destination`.
    Unary(UnaryOp, Source, Destination),
    /// `op:left:right`.
    Compare(Comparison, Source, Source),
}

impl Instruction {
    /// The name of its operation.
    pub fn mnemonic(&self) -> &'static str {
        match self {
            Self::Binary(op, ..) => op.mnemonic(),
            Self::Unary(op, ..) => op.mnemonic(),
            Self::Compare(op, ..) => op.mnemonic(),
        }
    }

    /// Its one or two source operands.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        let (first, second) = match self {
            Self::Binary(_, left, right, _) | Self::Compare(_, left, right) => (left, Some(right)),
            Self::Unary(_, source, _) => (source, None),
        };
        std::iter::once(first).chain(second)
    }

    /// Its destination, unless it is a comparison.
    pub fn destination(&self) -> Option<&Destination> {
        match self {
            Self::Binary(.., destination) | Self::Unary(.., destination) => Some(destination),
            Self::Compare(..) => None,
        }
    }

    /// Its bit-oriented cost, given those of its sources and destination (0 for any it lacks).
    pub fn bit_cost(&self, sources: [u64; 2], destination: u64) -> u128 {
        let [left, right] = sources.map(u128::from);
        let multiplies = matches!(self, Self::Binary(BinaryOp::Mul | BinaryOp::Div, ..));
        u128::from(destination) + if multiplies { left * right } else { left.max(right) }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Immediate(number) => write!(f, "#{number}"),
            Self::Direct(register) => write!(f, "{register}"),
            Self::Indirect(register) => write!(f, "@{register}"),
        }
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Direct(register) => write!(f, "{register}"),
            Self::Indirect(register) => write!(f, "@{register}"),
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.mnemonic())?;
        self.sources().try_for_each(|source| write!(f, ":{source}"))?;
        self.destination().map_or(Ok(()), |destination| write!(f, ":{destination}"))
    }
}

/// A basic instruction of a term in program algebra at large.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// An SRRAM instruction.
    Ram(Instruction),
    /// A name with no meaning attached, such as `a` or `in:1.get`.
    Abstract(String),
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ram(instruction) => instruction.fmt(f),
            Self::Abstract(name) => f.write_str(name),
        }
    }
}
