//! The states of the one-tape machine, by gadget.
//!
//! A *place* is the index of a cell within its column, which is the index of its track.

use simcheck_tm::{StateId, Tape};

use crate::compile::tm_to_tm::address::Digits;
use crate::compile::tm_to_tm::assembler::Line;
use crate::compile::tm_to_tm::plan::{EndingId, NodeId};
use crate::compile::tm_to_tm::side::Side;

pub(super) type Rules = Vec<Line<State, 1>>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Load(Load),
    Widen(Room, Widen),
    /// A copy of the first state of a step, which is entered once for each step.
    Begin(StateId, Visit),
    Visit(Visit),
    Remark(Remark),
    Grow(Grow),
    /// A copy of [`Output::Rewind`] that knows the state in which the source stopped.
    Stopped {
        state: StateId,
        ending: EndingId,
        place: usize,
    },
    Output(EndingId, Output),
    Done(EndingId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Load {
    /// Has this many cells to go left, to the first symbol of the word.
    ToWord(usize),
    ToBlank,
    StepBack,
    /// Has this many digits of the address field left to write.
    Field(u32),
    /// Turns the fillers of a column into blanks.
    Pad,
    NextSymbol,
    /// Puts a head mark on this track.
    Mark(Tape),
}

/// What cells are inserted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Room {
    /// The end mark and the address field.
    Field,
    /// The other tracks of a column, while loading.
    FirstColumns,
    /// The other tracks of a column that is added later.
    NewColumn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Widen {
    Lift,
    Carry(char),
    Return,
    /// Has passed this many fillers.
    Count(usize),
}

/// On the way to the head mark that a node reads or acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Visit {
    /// Has `cells` cells to go within the column, to the node's track.
    Walk {
        node: NodeId,
        side: Side,
        cells: usize,
    },
    /// Is on the node's track, where the cell tells on which side the mark is.
    Look(NodeId),
    Seek(NodeId, Side),
}

/// Has taken the mark off a track, and has `cells` cells to go to where it belongs now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Remark {
    pub tape: Tape,
    pub then: NodeId,
    pub side: Side,
    pub cells: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Grow {
    /// Writes the end mark one cell further right, and knows the address to write after it.
    MoveEnd(Digits),
    WriteAddress(Digits),
    /// Takes an input symbol back to where the end mark was.
    CarryInput(char),
    StepBack,
    Pad,
    ToEnd,
    /// Has this many cells to go to the last digit.
    ToLastDigit(u32),
    ReadAddress(Digits),
    /// Has `cells` cells to go left, to the new cell of the head that moved.
    Return {
        tape: Tape,
        then: NodeId,
        cells: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Output {
    /// Goes to the left end, and is at this place.
    Rewind(usize),
    /// Erases up to the first symbol of the output, and is at this place.
    Skip(usize),
    /// Erases, and picks up the symbols of the output.
    Gather {
        place: usize,
        held: Vec<char>,
    },
    /// Takes symbols left to the end of the output so far.
    Carry(Vec<char>, Afterwards),
    Put(Vec<char>, Afterwards),
    /// Goes right to the first cell that is not erased.
    Resume,
    /// Has this many digits of the address field left to erase.
    EraseField(u32, Beyond),
    /// Is on the first unread symbol of the input, with the end mark on its left.
    TakeInput,
    /// Erases the old end mark.
    Unmark(char),
    ToInput,
    /// Erases the input, and has seen this many blanks in a row.
    EraseInput(usize),
}

/// What follows when symbols have been added to the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Afterwards {
    Gather,
    TakeInput,
    Stop,
}

/// What becomes of the unread input beyond the address field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Beyond {
    /// It has the output.
    Keep,
    /// It may continue the output.
    Append,
    /// It must not pass for the output, which is empty.
    Erase,
}

impl From<Load> for State {
    fn from(state: Load) -> Self {
        Self::Load(state)
    }
}

impl From<Visit> for State {
    fn from(state: Visit) -> Self {
        Self::Visit(state)
    }
}

impl From<Remark> for State {
    fn from(state: Remark) -> Self {
        Self::Remark(state)
    }
}

impl From<Grow> for State {
    fn from(state: Grow) -> Self {
        Self::Grow(state)
    }
}
