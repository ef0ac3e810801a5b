//! Instruction sequences over any set of basic instructions.

use std::fmt;

use crate::value::Natural;

/// A primitive instruction over basic instructions of type `A`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Primitive<A> {
    /// `a`: performs it and goes on.
    Plain(A),
    /// `+a`: performs it, and skips one instruction if the reply is false.
    Positive(A),
    /// `-a`: performs it, and skips one instruction if the reply is true.
    Negative(A),
    /// `#l`: goes on at the l-th next instruction; `#0` is inaction.
    Jump(Natural),
    /// `!`: terminates.
    Halt,
}

impl<A> Primitive<A> {
    /// The basic instruction that it performs, if any.
    pub fn basic(&self) -> Option<&A> {
        match self {
            Self::Plain(basic) | Self::Positive(basic) | Self::Negative(basic) => Some(basic),
            Self::Jump(_) | Self::Halt => None,
        }
    }
}

/// The place of a primitive instruction in a [`Sequence`]: in its prefix, or in the first round
/// of its cycle. It is displayed counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub(crate) u32);

impl Position {
    /// Its index in [`Sequence::instructions`].
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.index() + 1).fmt(f)
    }
}

/// A non-empty instruction sequence `prefix; (cycle)^ω`, of which either part may be missing.
/// Every closed term denotes one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sequence<A> {
    instructions: Vec<Primitive<A>>,
    prefix_len: usize,
}

impl<A> Sequence<A> {
    /// The sequence `prefix; (cycle)^ω`, or `None` if it has no instructions or 2³¹ and more.
    pub fn new(mut prefix: Vec<Primitive<A>>, cycle: Vec<Primitive<A>>) -> Option<Self> {
        let prefix_len = prefix.len();
        prefix.extend(cycle);
        Self::split_at(prefix, prefix_len)
    }

    /// As [`new`](Self::new), for the two parts in one list.
    pub(crate) fn split_at(instructions: Vec<Primitive<A>>, prefix_len: usize) -> Option<Self> {
        (1..1 << 31).contains(&instructions.len()).then_some(Self { instructions, prefix_len })
    }

    /// The instructions that are passed at most once.
    pub fn prefix(&self) -> &[Primitive<A>] {
        &self.instructions[..self.prefix_len]
    }

    /// The instructions that repeat for ever; none if the sequence is finite.
    pub fn cycle(&self) -> &[Primitive<A>] {
        &self.instructions[self.prefix_len..]
    }

    /// The prefix, then the cycle once.
    pub fn instructions(&self) -> &[Primitive<A>] {
        &self.instructions
    }

    /// Every position, with its instruction.
    pub fn iter(&self) -> impl Iterator<Item = (Position, &Primitive<A>)> {
        (0..).map(Position).zip(&self.instructions)
    }

    /// The position `distance` instructions after `from`, or `None` past the end.
    pub(crate) fn after(&self, from: Position, distance: &Natural) -> Option<Position> {
        let (from, len) = (u64::from(from.0), self.instructions.len() as u64);
        let (prefix, cycle) = (self.prefix_len as u64, self.cycle().len() as u64);
        let index = match distance.to_u64().and_then(|distance| from.checked_add(distance)) {
            Some(index) if index < len => index,
            _ if cycle == 0 => return None,
            _ => prefix + (from + distance.modulo(cycle) + cycle - prefix % cycle) % cycle,
        };
        Some(Position(index as u32))
    }
}

impl<A: fmt::Display> fmt::Display for Primitive<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(basic) => write!(f, "{basic}"),
            Self::Positive(basic) => write!(f, "+{basic}"),
            Self::Negative(basic) => write!(f, "-{basic}"),
            Self::Jump(length) => write!(f, "#{length}"),
            Self::Halt => f.write_str("!"),
        }
    }
}

/// The term on one line; with `{:#}`, one instruction a line, a test sharing its successor's.
impl<A: fmt::Display> fmt::Display for Sequence<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut follows_test = false;
        for (index, instruction) in self.instructions.iter().enumerate() {
            if index > 0 {
                let indent = if index > self.prefix_len { ";\n " } else { ";\n" };
                f.write_str(if f.alternate() && !follows_test { indent } else { "; " })?;
            }
            if index == self.prefix_len {
                f.write_str("(")?;
            }
            write!(f, "{instruction}")?;
            follows_test = matches!(instruction, Primitive::Positive(_) | Primitive::Negative(_));
        }
        if self.cycle().is_empty() { Ok(()) } else { f.write_str(")^ω") }
    }
}
