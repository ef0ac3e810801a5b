//! Compiles short assignments together with the node that follows them.
//!
//! Going from one boxed node to the next takes about as long as `add:2:#1:2` itself. So
//! `mov:#5:3; add:2:#1:2; +gt:2:#9` is not three boxes but one, of the type
//!
//! ```text
//! Assignment<set, Assignment<count, Comparison>>
//! ```
//!
//! The Rust compiler makes one function of each such type. To keep their number down, only the three
//! kinds of [`Short`] assignment are fused, and at most two in a row.

use super::node::{Assignment, Form, Node, Path};
use crate::execution::code::{Op, Opcode};
use crate::execution::words::{Constant, Length, Shape};

#[derive(Clone, Copy)]
pub(super) struct Short {
    pub(super) path: Path,
    pub(super) op: Op,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// `mov:#c:r`
    Set(Constant),
    /// `add:r:#c:r` or `sub:r:#c:r`, where the constant has no excess.
    Count(Constant),
    /// `mov:@p:r`
    Load,
}

impl Kind {
    pub(super) fn shape(self) -> Shape {
        match self {
            Self::Set(constant) => Shape::set(constant),
            Self::Count(constant) => Shape::with_constant(constant),
            Self::Load => Shape::LOAD,
        }
    }
}

/// Up to two short assignments in a row.
#[derive(Default)]
pub(super) struct Prefix {
    earlier: Option<Short>,
    last: Option<Short>,
}

impl Prefix {
    pub(super) fn is_empty(&self) -> bool {
        self.last.is_none()
    }

    pub(super) fn is_full(&self) -> bool {
        self.earlier.is_some()
    }

    pub(super) fn push(&mut self, short: Short) {
        self.earlier = self.last.replace(short);
    }

    /// One node for the assignments and then `node`.
    pub(super) fn before(self, node: impl Node) -> Box<dyn Node> {
        Prepend(self.last, Prepend(self.earlier, Boxed)).finish(node)
    }
}

/// What remains to be done with a node. It is a trait because a closure cannot be generic.
trait Finish {
    fn finish(self, node: impl Node) -> Box<dyn Node>;
}

struct Boxed;

impl Finish for Boxed {
    fn finish(self, node: impl Node) -> Box<dyn Node> {
        Box::new(node)
    }
}

/// Puts an assignment before the node and goes on. Without an assignment it is done.
struct Prepend<F>(Option<Short>, F);

impl<F: Finish> Finish for Prepend<F> {
    fn finish(self, next: impl Node) -> Box<dyn Node> {
        let Self(short, rest) = self;
        let Some(Short { path, op, kind }) = short else { return Box::new(next) };
        match kind {
            Kind::Set(constant) => rest.finish(Assignment { path, op, form: set(constant), next }),
            Kind::Count(constant) => {
                rest.finish(Assignment { path, op, form: count(op.opcode, constant), next })
            }
            Kind::Load => rest.finish(Assignment { path, op, form: load(), next }),
        }
    }
}

fn set(constant: Constant) -> impl Form {
    move |_| (Opcode::Mov, Shape::set(constant))
}

fn load() -> impl Form {
    |_| (Opcode::Mov, Shape::LOAD)
}

/// While the length stays, subtracting is adding the negative, so the two share their code. A
/// difference below zero wraps round to 64 bits, which is never the length that it had.
fn count(opcode: Opcode, constant: Constant) -> impl Form {
    let adds = opcode == Opcode::Add;
    let word = if adds { constant.word } else { constant.word.wrapping_neg() };
    move |length| {
        let constant = Constant { excess: 0, ..constant };
        match length {
            Length::MustStay => (Opcode::Add, Shape::with_constant(Constant { word, ..constant })),
            Length::MayChange if adds => (Opcode::Add, Shape::with_constant(constant)),
            Length::MayChange => (Opcode::Sub, Shape::with_constant(constant)),
        }
    }
}
