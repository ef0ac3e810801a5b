//! The kinds of RAM program, and the way into the SRRAM form.

use std::fmt;

use crate::program::{Action, BinaryOp, Instruction, Primitive, Sequence, Source, UnaryOp};
use crate::thread::{Branching, Thread};

/// A kind of RAM program. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Only `add:s:#1:d`, `mov` and comparisons.
    Successor,
    /// Only `add`, `sub`, `mov` and comparisons.
    Standard,
    /// One repetition and no prefix; comparisons, and only they, are tested, as `+a; #l`.
    Srram,
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Successor => "successor RAM",
            Self::Standard => "standard RAM",
            Self::Srram => "SRRAM",
        })
    }
}

impl Sequence<Action> {
    /// The narrowest kind of RAM program that this very term is, if any.
    pub fn class(&self) -> Option<Class> {
        let mut class = Class::Successor;
        let mut rest = self.prefix().is_empty().then(|| self.cycle())?;
        loop {
            rest = match rest {
                [] => return Some(class),
                [Primitive::Jump(_) | Primitive::Halt, rest @ ..] => rest,
                [
                    Primitive::Positive(Action::Ram(Instruction::Compare(..))),
                    Primitive::Jump(_),
                    rest @ ..,
                ] => rest,
                [Primitive::Plain(Action::Ram(instruction)), rest @ ..] => {
                    class = class.max(narrowest_with(instruction)?);
                    rest
                }
                _ => return None,
            };
        }
    }

    /// A term in the SRRAM form that behaves alike; abstract instructions may be plain or tested.
    ///
    /// The form has no test on an instruction such as `add`. Since that always replies true, the
    /// other branch is left out: the thread is then another, but no memory can tell.
    ///
    /// Returns `None` if the result would have 2³¹ instructions or more.
    pub fn srram_form(&self) -> Option<Self> {
        let normal = self.normal_form();
        if normal.class().is_some() {
            return Some(normal);
        }
        let laid_out = Thread::extract(self).lay_out(|action| match action {
            Action::Ram(Instruction::Compare(..)) => Branching::Always,
            Action::Ram(_) => Branching::Never,
            Action::Abstract(_) => Branching::AsNeeded,
        });
        laid_out.map(|sequence| sequence.normal_form())
    }
}

/// `None` for a comparison, which may not stand alone.
fn narrowest_with(instruction: &Instruction) -> Option<Class> {
    Some(match instruction {
        Instruction::Compare(..) => return None,
        Instruction::Unary(UnaryOp::Mov, ..) => Class::Successor,
        Instruction::Binary(BinaryOp::Add, _, Source::Immediate(one), _) if *one == 1.into() => {
            Class::Successor
        }
        Instruction::Binary(BinaryOp::Add | BinaryOp::Sub, ..) => Class::Standard,
        _ => Class::Srram,
    })
}
