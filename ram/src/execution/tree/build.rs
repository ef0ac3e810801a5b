//! Walks the code from a root, and chooses the node for each instruction.
//!
//! ```text
//! mov:@2:7; +eq:7:#0; #a; +eq:7:#1; #b; xor:7:8:8; …
//! ```
//!
//! The `mov` is a short assignment, so it waits in a [`Prefix`]. The two tests are of one register,
//! and become one [`Switch`] with that prefix fused in. Its children are built in the same way from
//! `a`, from `b` and from the `xor`, which gets an [`Assignment`] compiled for direct operands.

use super::WARM_VISITS;
use super::fuse::{Kind, Prefix, Short};
use super::node::{Assignment, Case, Comparison, Form, Leaf, Mark, Node, Path, Switch};
use crate::execution::code::{Code, Counter, Op, Opcode, Operand};
use crate::execution::guard::Guard;
use crate::execution::words::{Constant, Length, MAX_LEN, Shape, Tally};
use crate::value::Bits;

/// A path longer than this ends where it joins another. Going on means a copy of what follows in
/// each, and more copies than this cost more in the processor's cache than they save.
const MAX_STEPS_TO_JOIN: u64 = 6;
/// The most instructions on one path. Unoptimised code takes a stack frame for each.
const MAX_DEPTH: u64 = 32;
/// A tree stops growing at this many instructions.
const MAX_SIZE: usize = 256;

pub(super) struct Builder<'a> {
    code: &'a Code,
    joins: &'a [bool],
    visits: &'a [u16],
    /// The cells before that of register 0.
    constants: &'a [Bits],
    guard: &'a Guard,
    /// The instructions in the tree so far.
    size: usize,
    /// What its nodes take.
    pub(super) bytes: u64,
    /// Those on its longest path.
    pub(super) depth: u64,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        code: &'a Code,
        joins: &'a [bool],
        visits: &'a [u16],
        constants: &'a [Bits],
        guard: &'a Guard,
    ) -> Self {
        Self { code, joins, visits, constants, guard, size: 0, bytes: 0, depth: 0 }
    }

    pub(super) fn tree(&mut self, root: Counter) -> Box<dyn Node> {
        self.node(Path::empty(root))
    }

    /// The node at the end of `path`, with all below it.
    fn node(&mut self, path: Path) -> Box<dyn Node> {
        let node = self.uncounted_node(path);
        self.counted(node)
    }

    fn counted(&mut self, node: Box<dyn Node>) -> Box<dyn Node> {
        /// What an allocator adds to each box.
        const OVERHEAD: usize = 16;
        self.bytes += (size_of_val(&*node) + OVERHEAD) as u64;
        node
    }

    fn uncounted_node(&mut self, mut path: Path) -> Box<dyn Node> {
        if self.needs_mark(path) && self.op_after(path).is_some() {
            let next = self.node(Path { has_passed_mark: true, ..path });
            return Box::new(Mark { path, next });
        }
        let mut prefix = Prefix::default();
        while let Some(short) = self.short(path).filter(|_| !prefix.is_full()) {
            prefix.push(short);
            [_, path] = self.take(path, &short.op, short.kind.shape());
        }
        let Some(op) = self.op_after(path) else {
            self.depth = self.depth.max(path.steps);
            return prefix.before(Leaf(path));
        };
        if self.needs_mark(path) || self.short(path).is_some() {
            return prefix.before(self.node(path));
        }
        if let Some(switch) = self.switch(path, op.left) {
            return prefix.before(switch);
        }
        let node = match (op.opcode, self.constant(op.right, op.left)) {
            (Opcode::Gt, Some(constant)) if !op.left.indirect => {
                let shape = move || Shape::with_constant(constant);
                return prefix.before(self.compare(path, op, shape, |x, y| x > y));
            }
            (Opcode::Eq | Opcode::Gt, _) => self.other_comparison(path, op),
            _ => self.other_assignment(path, op),
        };
        if prefix.is_empty() { node } else { prefix.before(self.counted(node)) }
    }

    /// The operation at the end of `path`, unless the tree should end there.
    fn op_after(&self, path: Path) -> Option<Op> {
        let is_late_join = self.joins[path.end.index()] && path.steps > MAX_STEPS_TO_JOIN;
        let is_full = path.steps == MAX_DEPTH || self.size >= MAX_SIZE;
        let is_cold = self.visits[path.end.index()] < WARM_VISITS;
        self.code[path.end].op.filter(|_| !is_late_join && !is_full && !is_cold)
    }

    fn needs_mark(&self, path: Path) -> bool {
        self.code[path.end].marked && !path.has_passed_mark
    }

    /// Counts `op`, at the end of `path`, into the tree. Gives the paths after a false and a true reply.
    fn take(&mut self, path: Path, op: &Op, shape: Shape) -> [Path; 2] {
        self.size += 1;
        self.code[path.end].next.map(|end| path.then(Tally::fixed(op, shape), end))
    }

    fn short(&self, path: Path) -> Option<Short> {
        let op = self.op_after(path).filter(|_| !self.needs_mark(path))?;
        let kind = match op.opcode {
            Opcode::Mov if op.left.indirect => Kind::Load,
            Opcode::Mov => Kind::Set(self.constant(op.left, op.right)?),
            Opcode::Add | Opcode::Sub if op.left == op.destination => {
                Kind::Count(self.cheap_constant(&op)?)
            }
            _ => return None,
        };
        self.writes_directly(&op).then_some(Short { path, op, kind })
    }

    fn other_assignment(&mut self, path: Path, op: Op) -> Box<dyn Node> {
        use Opcode::{Add, And, Div, Mov, Mul, Not, Or, Rol, Ror, Shl, Shr, Sub, Xor};
        let reads_directly = !op.left.indirect && !op.right.indirect;
        let is_direct = reads_directly && self.writes_directly(&op);
        // The arms look alike, but each closure makes a function of its own.
        match op.opcode {
            Add if is_direct => self.assign(path, op, |_| (Add, Shape::BINARY)),
            Sub if is_direct => self.assign(path, op, |_| (Sub, Shape::BINARY)),
            Mul if is_direct => self.assign(path, op, |_| (Mul, Shape::BINARY)),
            Div if is_direct => self.assign(path, op, |_| (Div, Shape::BINARY)),
            And if is_direct => self.assign(path, op, |_| (And, Shape::BINARY)),
            Or if is_direct => self.assign(path, op, |_| (Or, Shape::BINARY)),
            Xor if is_direct => self.assign(path, op, |_| (Xor, Shape::BINARY)),
            Not if is_direct => self.assign(path, op, |_| (Not, Shape::UNARY)),
            Shl if is_direct => self.assign(path, op, |_| (Shl, Shape::UNARY)),
            Shr if is_direct => self.assign(path, op, |_| (Shr, Shape::UNARY)),
            Rol if is_direct => self.assign(path, op, |_| (Rol, Shape::UNARY)),
            Ror if is_direct => self.assign(path, op, |_| (Ror, Shape::UNARY)),
            Mov if is_direct => self.assign(path, op, |_| (Mov, Shape::UNARY)),
            Mov if reads_directly && op.destination.indirect => {
                self.assign(path, op, |_| (Mov, Shape::STORE))
            }
            opcode => self.assign(path, op, move |_| (opcode, Shape::ANY)),
        }
    }

    fn assign(&mut self, path: Path, op: Op, form: impl Form) -> Box<dyn Node> {
        let (_, shape) = form(Length::MayChange);
        let [_, after] = self.take(path, &op, shape);
        Box::new(Assignment { path, op, form, next: self.node(after) })
    }

    fn other_comparison(&mut self, path: Path, op: Op) -> Box<dyn Node> {
        let is_direct = !op.left.indirect && !op.right.indirect;
        match (op.opcode, self.constant(op.right, op.left)) {
            (Opcode::Eq, Some(constant)) if is_direct => {
                let shape = move || Shape::with_constant(constant);
                Box::new(self.compare(path, op, shape, |x, y| x == y))
            }
            (Opcode::Eq, _) if is_direct => {
                Box::new(self.compare(path, op, || Shape::BINARY, |x, y| x == y))
            }
            (Opcode::Eq, _) => Box::new(self.compare(path, op, || Shape::ANY, |x, y| x == y)),
            _ if is_direct => Box::new(self.compare(path, op, || Shape::BINARY, |x, y| x > y)),
            _ => Box::new(self.compare(path, op, || Shape::ANY, |x, y| x > y)),
        }
    }

    fn compare<S, H>(&mut self, path: Path, op: Op, shape: S, holds: H) -> Comparison<S, H>
    where
        S: Fn() -> Shape,
        H: Fn(u64, u64) -> bool,
    {
        let children = self.take(path, &op, shape()).map(|after| self.node(after));
        Comparison { path, op, shape, holds, children }
    }

    /// The tests of `register` that start at the end of `start`, if there are any.
    fn switch(&mut self, start: Path, register: Operand) -> Option<Switch> {
        let mut path = start;
        let first = self.case(&mut path, register)?;
        let more = std::array::from_fn(|_| self.case(&mut path, register));
        Some(Switch { path: start, cell: register.cell, first, more, otherwise: self.node(path) })
    }

    /// Takes the test at the end of `path` if it fits a [`Switch`], and follows its false reply.
    fn case(&mut self, path: &mut Path, register: Operand) -> Option<Case> {
        let op = self.op_after(*path).filter(|_| !self.needs_mark(*path))?;
        let fits = op.opcode == Opcode::Eq && op.left == register && !register.indirect;
        let constant = self.cheap_constant(&op).filter(|_| fits)?;
        let [if_false, if_true] = self.take(*path, &op, Shape::with_constant(constant));
        *path = if_false;
        Some(Case { number: constant.word, node: self.node(if_true) })
    }

    /// Whether the destination is a register that holds no input.
    fn writes_directly(&self, op: &Op) -> bool {
        let register = op.destination.cell.index() - self.constants.len();
        !op.destination.indirect && !self.guard.covers(register as u64)
    }

    /// `source`, if it is a word-sized constant.
    fn constant(&self, source: Operand, other_source: Operand) -> Option<Constant> {
        let &Bits { word, len, .. } = self.constants.get(source.cell.index())?;
        let excess = len.saturating_sub(other_source.fixed_cost.into());
        (len <= MAX_LEN).then_some(Constant { word, len, excess })
    }

    /// The right source, if it is a constant that never costs more than the left one.
    fn cheap_constant(&self, op: &Op) -> Option<Constant> {
        self.constant(op.right, op.left).filter(|constant| constant.excess == 0)
    }
}
