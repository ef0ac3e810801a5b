//! One line of a transition table.

use super::StateId;

/// Where a head goes after writing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Move {
    /// One cell to the left.
    Left,
    /// Nowhere.
    #[default]
    Stay,
    /// One cell to the right.
    Right,
}

impl Move {
    /// The change of position: -1, 0 or 1.
    pub const fn offset(self) -> i8 {
        match self {
            Self::Left => -1,
            Self::Stay => 0,
            Self::Right => 1,
        }
    }
}

/// What a rule does on one tape. The default leaves the tape alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Action {
    /// The symbol that must be under the head, or `None` for any.
    pub read: Option<char>,
    /// The symbol to write, or `None` to keep the cell.
    pub write: Option<char>,
    /// The move that follows.
    pub movement: Move,
}

/// What happens when a rule is the first to match.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Next {
    /// The machine writes, moves and enters this state: one step.
    State(StateId),
    /// The machine stops as if no rule matched. This cuts a hole in a later wildcard.
    Stop,
    /// The machine stops without a step, since two rules of a nondeterministic source apply here.
    /// The strings describe them as their file does. The rules right after this one that read the
    /// same are the [options](super::Machine::options).
    Ambiguous(Box<[String; 2]>),
}

/// A rule: in one state, on the symbols that it reads, it writes, moves and changes state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    state: StateId,
    actions: Box<[Action]>,
    next: Next,
}

impl Rule {
    /// A rule of `state` with one action per tape.
    pub fn new(state: StateId, actions: impl Into<Box<[Action]>>, next: Next) -> Self {
        Self { state, actions: actions.into(), next }
    }

    /// The state in which it applies.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// What it does on each tape.
    pub fn actions(&self) -> &[Action] {
        &self.actions
    }

    /// What follows.
    pub fn next(&self) -> &Next {
        &self.next
    }

    /// The state that it enters, unless it stops the machine.
    pub fn target(&self) -> Option<StateId> {
        match self.next {
            Next::State(state) => Some(state),
            Next::Stop | Next::Ambiguous(_) => None,
        }
    }

    /// Whether it matches the symbols under the heads.
    pub fn matches(&self, scanned: &[char]) -> bool {
        self.actions
            .iter()
            .zip(scanned)
            .all(|(action, &c)| action.read.is_none_or(|read| read == c))
    }
}
