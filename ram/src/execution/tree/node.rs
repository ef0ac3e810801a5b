//! The nodes of a tree. Each performs its instruction and then calls a child, which an optimised
//! build turns into a jump.
//!
//! A node adds only variable costs. The steps and fixed costs from the root down are summed in its
//! [`Path`], and are charged once, where the tree is left. That is at a [`Leaf`], or at a node that
//! cannot go on. If the third node of a tree meets a long operand, say, it charges 2 steps and the
//! fixed costs of two instructions, and gives its own counter as an error.

use std::hint::black_box;
use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::execution::code::{CellId, Counter, Op, Opcode};
use crate::execution::coverage;
use crate::execution::words::{Length, Read, Shape, State, Tally, Words, Write, keep_branch};
use crate::value::Bits;

/// The auto traits that an `Execution` has, and would lose by holding a bare trait object.
pub(in crate::execution) trait AutoTraits:
    Send + Sync + UnwindSafe + RefUnwindSafe + 'static
{
}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe + 'static> AutoTraits for T {}

/// The counter at a leaf, or as an error that of an instruction that was not performed.
type Exit = Result<Counter, Counter>;

pub(in crate::execution) trait Node: AutoTraits {
    /// Takes the fields of [`Words`] one by one, which keeps them in the processor's registers.
    fn run(&self, cells: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit;
}

/// The way from the root of a tree to a node.
#[derive(Clone, Copy)]
pub(super) struct Path {
    pub(super) steps: u64,
    pub(super) fixed_costs: Tally,
    /// The instruction that it leads to.
    pub(super) end: Counter,
    /// Whether a [`Mark`] has already taken a pass for that instruction.
    pub(super) has_passed_mark: bool,
}

impl Path {
    pub(super) fn empty(root: Counter) -> Self {
        Self { steps: 0, fixed_costs: Tally::default(), end: root, has_passed_mark: false }
    }

    /// The path after one more instruction, which has these fixed costs and leads to `end`.
    pub(super) fn then(mut self, fixed_costs: Tally, end: Counter) -> Self {
        self.fixed_costs.add(fixed_costs);
        Self { steps: self.steps + 1, end, has_passed_mark: false, ..self }
    }

    /// Leaves the tree before the instruction at the end.
    #[cold]
    #[inline(never)]
    fn give_up(&self, state: &mut State, shared_cost: u64) -> Exit {
        coverage::note(|| {
            if self.has_passed_mark { "gave up after a mark" } else { "gave up" }.into()
        });
        state.passes_left += u64::from(self.has_passed_mark);
        state.charge(self.steps, self.fixed_costs, shared_cost);
        // If the compiler sees that this is always an error, nodes call it where they could jump.
        black_box(Err(self.end))
    }
}

impl Node for Box<dyn Node> {
    #[inline(always)]
    fn run(&self, cells: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit {
        (**self).run(cells, state, shared_cost)
    }
}

pub(super) struct Leaf(pub(super) Path);

impl Node for Leaf {
    #[inline(always)]
    fn run(&self, _: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit {
        coverage::note(|| "leaf".into());
        let Self(path) = self;
        state.charge(path.steps, path.fixed_costs, shared_cost);
        Ok(path.end)
    }
}

/// Stands before the node of a marked instruction, and takes a pass.
pub(super) struct Mark {
    pub(super) path: Path,
    pub(super) next: Box<dyn Node>,
}

impl Node for Mark {
    fn run(&self, cells: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit {
        if state.passes_left == 0 {
            coverage::note(|| "stopped at a mark".into());
            return self.path.give_up(state, shared_cost);
        }
        coverage::note(|| "passed a mark".into());
        state.passes_left -= 1;
        self.next.run(cells, state, shared_cost)
    }
}

/// Gives the opcode and shape with which to perform an assignment. Each closure has a type of its
/// own, for which [`Words::assign`] is compiled with those two as constants.
pub(super) trait Form: Fn(Length) -> (Opcode, Shape) + AutoTraits {}

impl<F: Fn(Length) -> (Opcode, Shape) + AutoTraits> Form for F {}

/// If `N` is a node and not a box, the two are compiled as one.
pub(super) struct Assignment<F, N> {
    pub(super) path: Path,
    pub(super) op: Op,
    pub(super) form: F,
    pub(super) next: N,
}

impl<F: Form, N: Node> Node for Assignment<F, N> {
    #[inline(always)]
    fn run(&self, cells: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit {
        let length = self.first_guess();
        let mut words = Words { cells, state, shared_cost };
        match (self.perform(&mut words, length), length) {
            (Some(()), _) => self.next.run(words.cells, words.state, words.shared_cost),
            (None, Length::MustStay) => self.run_resizing(cells, state, shared_cost),
            (None, Length::MayChange) => self.path.give_up(state, shared_cost),
        }
    }
}

impl<F: Form, N: Node> Assignment<F, N> {
    /// A shift nearly always changes a length, and what a pointer leads to is hard to predict.
    #[inline(always)]
    fn first_guess(&self) -> Length {
        let (opcode, shape) = (self.form)(Length::MustStay);
        let may_point = matches!(shape.left, Read::Indirect | Read::Unknown)
            || matches!(shape.destination, Write::Indirect);
        let shifts = matches!(opcode, Opcode::Shl | Opcode::Shr);
        if may_point || shifts { Length::MayChange } else { Length::MustStay }
    }

    #[inline(always)]
    fn perform(&self, words: &mut Words, length: Length) -> Option<()> {
        let (opcode, shape) = (self.form)(length);
        words.assign(&self.op, opcode, shape, length)?;
        coverage::note(|| format!("{opcode:?} {shape} {length:?}"));
        coverage::note(|| format!("node {}", std::any::type_name::<Self>()));
        Some(())
    }

    /// Out of line, so that the common case needs few of the processor's registers.
    #[cold]
    #[inline(never)]
    fn run_resizing(&self, cells: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit {
        let mut words = Words { cells, state, shared_cost };
        match self.perform(&mut words, Length::MayChange) {
            Some(()) => run_out_of_line(&self.next, words.cells, words.state, words.shared_cost),
            None => self.path.give_up(state, shared_cost),
        }
    }
}

#[inline(never)]
fn run_out_of_line(
    node: &impl Node,
    cells: &mut [Bits],
    state: &mut State,
    shared_cost: u64,
) -> Exit {
    node.run(cells, state, shared_cost)
}

pub(super) struct Comparison<S, H> {
    pub(super) path: Path,
    pub(super) op: Op,
    /// This and `holds` are closures for the same reason as a [`Form`].
    pub(super) shape: S,
    pub(super) holds: H,
    /// For a false and a true reply.
    pub(super) children: [Box<dyn Node>; 2],
}

impl<S, H> Node for Comparison<S, H>
where
    S: Fn() -> Shape + AutoTraits,
    H: Fn(u64, u64) -> bool + AutoTraits,
{
    #[inline(always)]
    fn run(&self, cells: &mut [Bits], state: &mut State, shared_cost: u64) -> Exit {
        let mut words = Words { cells, state, shared_cost };
        let Some((left, right)) = words.compare(&self.op, (self.shape)()) else {
            return self.path.give_up(state, shared_cost);
        };
        coverage::note(|| format!("{:?} {}", self.op.opcode, (self.shape)()));
        let [if_false, if_true] = &self.children;
        if (self.holds)(left, right) {
            keep_branch();
            return if_true.run(words.cells, words.state, words.shared_cost);
        }
        if_false.run(words.cells, words.state, words.shared_cost)
    }
}

/// Tests in a row of whether one register equals a constant, which costs no more than it.
pub(super) struct Switch {
    pub(super) path: Path,
    pub(super) cell: CellId,
    pub(super) first: Case,
    /// They end at the first `None`.
    pub(super) more: [Option<Case>; 5],
    pub(super) otherwise: Box<dyn Node>,
}

pub(super) struct Case {
    pub(super) number: u64,
    pub(super) node: Box<dyn Node>,
}

impl Node for Switch {
    #[inline(always)]
    fn run(&self, cells: &mut [Bits], state: &mut State, mut shared_cost: u64) -> Exit {
        let Some((number, len)) = Words { cells, state, shared_cost }.peek(self.cell) else {
            return self.path.give_up(state, shared_cost);
        };
        shared_cost += len;
        if number == self.first.number {
            coverage::note(|| "first case".into());
            return self.first.node.run(cells, state, shared_cost);
        }
        for case in &self.more {
            let Some(case) = case else { break };
            shared_cost += len;
            if number == case.number {
                coverage::note(|| "later case".into());
                keep_branch();
                return case.node.run(cells, state, shared_cost);
            }
        }
        coverage::note(|| "no case".into());
        self.otherwise.run(cells, state, shared_cost)
    }
}
