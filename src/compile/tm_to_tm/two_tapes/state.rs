//! The states of the two-tape machine, by gadget.
//!
//! A state that has to know which track it is on counts the cells that it has *passed* in the
//! current column. Borders and other marks lie between columns, so they are met at a count of 0.

use simcheck_tm::{StateId, Tape};

use super::layout::HeadMove;
use crate::compile::tm_to_tm::address::Digits;
use crate::compile::tm_to_tm::assembler::{Line, Touch};
use crate::compile::tm_to_tm::plan::{EndingId, NodeId};

pub(super) type Rules = Vec<Line<State, 2>>;

/// The rule that does one thing on the scratch tape and one on the zones, and enters `next`.
pub(super) fn rule(scratch: Touch, zones: Touch, next: State) -> Line<State, 2> {
    Line { actions: [scratch.0, zones.0], next }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Load(Load),
    /// A copy of the first state of a step, which is entered once for each step.
    Begin(StateId, Visit),
    Visit(Visit),
    /// Has these digits of a return address left to write.
    Call(HeadMove, Digits),
    Push(HeadMove, Push),
    Pull(HeadMove, Pull),
    Deal(HeadMove, Trip, Deal),
    Extend(HeadMove, Trip, Extend),
    /// Has read these digits of a return address.
    Return(HeadMove, Digits),
    /// A copy of [`Output::ToEnd`] that knows the state in which the source stopped.
    Stopped(StateId, EndingId),
    Output(EndingId, Output),
    Done(EndingId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Load {
    /// Has this many cells to go left on the scratch tape, to the cell before the word.
    BeforeWord(usize),
    /// Writes this cell of the first zones.
    Lay(usize),
    ToHome,
    /// Looks whether the cell under head 1 is unread, before going on to a node.
    Check(NodeId),
    Fetch(NodeId),
}

/// Is in the home column on the track of `at`, on the way to the track of `node` or there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Visit {
    pub node: NodeId,
    pub at: Tape,
}

/// The two round trips that move a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Trip {
    /// Into the zones behind the head.
    Push,
    /// Into the zones ahead of it.
    Pull,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Push {
    Lift {
        passed: usize,
    },
    /// Goes on to the middle of the first zone that has room.
    ToMiddle,
    /// Looks whether its outer half is empty too.
    Peek {
        passed: usize,
    },
    ToBorder,
    BackToMiddle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pull {
    CrossHome,
    /// Looks at the first column of half a zone.
    Peek {
        passed: usize,
    },
    SkipEmpty,
    Lift {
        passed: usize,
    },
    /// Writes the last symbol into the home column.
    Home {
        passed: usize,
    },
}

/// On the way home, with symbols on the scratch tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Deal {
    Fill { passed: usize },
    ToNextZone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Extend {
    Measure,
    ToBorder,
    LayInner,
    LayOuter { passed: usize },
    BackToMiddle,
    BackToBorder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Output {
    ToEnd,
    Collect { passed: usize },
    CopyBack,
}
