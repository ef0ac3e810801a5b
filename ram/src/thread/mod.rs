//! Thread algebra: the behaviour of an instruction sequence, and what it does with a memory.
//!
//! ```
//! use simcheck_ram::thread::Thread;
//! use simcheck_ram::{Action, Sequence};
//!
//! let thread = Thread::extract(&Sequence::<Action>::parse("(a; -b; !)^ω")?);
//! assert_eq!(thread.to_string(), "X0 = a ∘ X1\nX1 = X0 ⊴ b ⊵ S");
//! assert_eq!(thread, Thread::parse("Loop = a o (Loop <| b |> S)")?);
//! # Ok::<(), simcheck_ram::Diagnostic>(())
//! ```

mod builder;
mod difference;
mod extraction;
mod instruction;
mod interaction;
mod layout;
mod partition;
mod print;
mod projection;

use std::hash::Hash;

pub(crate) use builder::Builder;
pub use difference::{Event, Witness};
pub use instruction::BasicInstruction;
pub use interaction::{Interaction, Ram, Used};
pub(crate) use layout::Branching;

/// A regular thread over basic actions of type `A`.
///
/// It is kept as its fewest recursion equations in a fixed order, so `==` decides whether two
/// threads are the same behaviour.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Thread<A> {
    /// Each one once, in order of first use.
    actions: Vec<A>,
    /// In depth-first order from the root, true replies first.
    nodes: Vec<Node>,
    root: Term,
}

/// An index into a thread's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ActionId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Node {
    /// `None` is tau.
    action: Option<ActionId>,
    /// After a false and after a true reply.
    next: [Term; 2],
}

/// A variable of a thread's equations. The thread itself is `X0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(u32);

impl Variable {
    /// Its index in [`Thread::equations`].
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a thread goes on as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// `S`: termination.
    Stop,
    /// `D`: inaction.
    Dead,
    /// The thread that this variable's equation defines.
    Variable(Variable),
}

/// `variable = on_true ⊴ action ⊵ on_false`.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation<'t, A> {
    /// What it defines.
    pub variable: Variable,
    /// The basic action, or `None` for the internal action tau.
    pub action: Option<&'t A>,
    /// What follows a true reply.
    pub on_true: Term,
    /// What follows a false reply.
    pub on_false: Term,
}

impl<A> Thread<A> {
    /// `S`, which terminates.
    pub fn stop() -> Self {
        Self { actions: Vec::new(), nodes: Vec::new(), root: Term::Stop }
    }

    /// `D`, which does nothing and never terminates.
    pub fn dead() -> Self {
        Self { root: Term::Dead, ..Self::stop() }
    }

    /// Its fewest recursion equations, one action each. `S` and `D` have none.
    pub fn equations(&self) -> impl ExactSizeIterator<Item = Equation<'_, A>> {
        self.nodes.iter().enumerate().map(|(index, node)| Equation {
            variable: Variable(index as u32),
            action: self.action(node),
            on_true: node.next[1],
            on_false: node.next[0],
        })
    }

    fn action(&self, node: &Node) -> Option<&A> {
        node.action.map(|id| &self.actions[id.0 as usize])
    }
}

impl<A: Clone + Eq + Hash> Thread<A> {
    /// `on_true ⊴ action ⊵ on_false`, where no action is tau.
    pub fn postconditional(on_true: &Self, action: Option<&A>, on_false: &Self) -> Self {
        let mut builder = Builder::new();
        let next = [on_false, on_true].map(|thread| builder.include(thread));
        let root = builder.push(action, next);
        builder.finish(root)
    }

    /// The thread with each basic action replaced, such as names by what they stand for.
    ///
    /// # Errors
    /// The first error that `replace` returns.
    pub fn try_map<B: Clone + Eq + Hash, E>(
        &self,
        replace: impl FnMut(&A) -> Result<B, E>,
    ) -> Result<Thread<B>, E> {
        let actions = self.actions.iter().map(replace).collect::<Result<_, E>>()?;
        let mut builder = Builder::new();
        let root = builder.include(&Thread { actions, nodes: self.nodes.clone(), root: self.root });
        Ok(builder.finish(root))
    }
}

impl Term {
    fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Stop | Self::Dead => None,
        }
    }

    /// Numbers `S`, `D` and the variables from 0, for tables that cover them all.
    fn slot(self) -> usize {
        match self {
            Self::Stop => 0,
            Self::Dead => 1,
            Self::Variable(variable) => Self::CONSTANTS + variable.index(),
        }
    }

    const CONSTANTS: usize = 2;

    /// The variable of the node with this index.
    pub(crate) fn node(index: usize) -> Self {
        Self::Variable(Variable(index as u32))
    }
}
