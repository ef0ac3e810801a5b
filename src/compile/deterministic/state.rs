//! The states of the table, with their names and what they are for.

use simcheck_tm::{Machine, StateId, Verdict};

/// The name of the state that the table is in once in each round.
pub(crate) const ROUND_BEGINS: &str = "round.begin";

/// What a step of the table is spent on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Marking the ends of the input.
    Load,
    /// Erasing the work tapes, copying the input, and moving heads to and from that.
    Reset,
    /// Taking the source's steps.
    Replay,
    /// Finding the next address.
    Address,
    /// Taking the marks off the output tape.
    Output,
}

impl Task {
    pub(crate) const ALL: [Self; 5] =
        [Self::Load, Self::Reset, Self::Replay, Self::Address, Self::Output];
}

/// In the order in which a run meets them. A number is that of the moves still to make, unless its
/// comment says otherwise. `is_new_level` holds from a level's last address to the next one's first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    ToInputStart(usize),
    PastHead(usize),
    /// Has seen so many blanks in a row.
    ToInputEnd(usize),
    BackOverGap(usize),

    Copy {
        is_new_level: bool,
    },
    PutLeftMark,
    Return,
    Begin,
    PlaceHead(usize),

    /// The work tapes show the source in this state.
    Replay(StateId),
    /// The same, but a head has left its one-way tape, which stops the branch.
    OffTheEdge(StateId),
    /// A head has moved left on a one-way tape.
    CheckEdge(StateId),

    NoteRunning,
    Count,
    ToAddressEnd {
        is_new_level: bool,
    },
    Decide,
    Lengthen,
    Gather {
        tape: usize,
        is_new_level: bool,
    },
    PutRightMark,

    EraseRightMark(Option<Verdict>),
    EraseLeftMark(Option<Verdict>),
    Done(Option<Verdict>),
}

impl State {
    /// No two states have the same.
    pub fn name(self, source: &Machine) -> String {
        let gadget = |is_new_level| if is_new_level { "level" } else { "round" };
        let ending = |verdict| match verdict {
            Some(Verdict::Accept) => "accept",
            Some(Verdict::Reject) => "reject",
            None => "halt",
        };
        match self {
            Self::ToInputStart(moves) => format!("load.start{moves}"),
            Self::PastHead(moves) => format!("load.head{moves}"),
            Self::ToInputEnd(blanks) => format!("load.end{blanks}"),
            Self::BackOverGap(moves) => format!("load.back{moves}"),
            Self::Copy { is_new_level } => format!("{}.copy", gadget(is_new_level)),
            Self::PutLeftMark => "level.left-mark".to_owned(),
            Self::Return => "round.return".to_owned(),
            Self::Begin => ROUND_BEGINS.to_owned(),
            Self::PlaceHead(moves) => format!("round.head{moves}"),
            Self::Replay(state) => format!("replay.{}", source.name(state)),
            Self::OffTheEdge(state) => format!("off-edge.{}", source.name(state)),
            Self::CheckEdge(state) => format!("edge.{}", source.name(state)),
            Self::NoteRunning => "round.running".to_owned(),
            Self::Count => "round.count".to_owned(),
            Self::ToAddressEnd { is_new_level } => format!("{}.forward", gadget(is_new_level)),
            Self::Decide => "level.decide".to_owned(),
            Self::Lengthen => "level.lengthen".to_owned(),
            Self::Gather { tape, is_new_level } => {
                format!("{}.gather{}", gadget(is_new_level), tape + 1)
            }
            Self::PutRightMark => "level.right-mark".to_owned(),
            Self::EraseRightMark(verdict) => format!("{}.right-mark", ending(verdict)),
            Self::EraseLeftMark(verdict) => format!("{}.left-mark", ending(verdict)),
            Self::Done(verdict) => format!("{}.done", ending(verdict)),
        }
    }

    /// What its steps count for, and what it does in a few words.
    pub fn purpose(self) -> (Task, &'static str) {
        match self {
            Self::ToInputStart(_)
            | Self::PastHead(_)
            | Self::ToInputEnd(_)
            | Self::BackOverGap(_) => (Task::Load, "marking the ends of the input"),
            Self::Gather { .. } => (Task::Reset, "moving a head to its right mark"),
            Self::Copy { .. } => (Task::Reset, "erasing the work tapes and copying the input"),
            Self::PutLeftMark | Self::PutRightMark => (Task::Reset, "making room for a new level"),
            Self::Return | Self::PlaceHead(_) => (Task::Reset, "moving the heads to their start"),
            Self::Begin => (Task::Reset, "beginning a round"),
            Self::Replay(_) | Self::OffTheEdge(_) => (Task::Replay, "replaying a branch"),
            Self::CheckEdge(_) => (Task::Replay, "keeping the heads on their tapes"),
            Self::NoteRunning => (Task::Address, "noting that a branch is still running"),
            Self::Count | Self::ToAddressEnd { .. } => (Task::Address, "finding the next address"),
            Self::Decide => (Task::Address, "looking whether any branch is still running"),
            Self::Lengthen => (Task::Address, "lengthening the address"),
            Self::EraseRightMark(_) | Self::EraseLeftMark(_) => {
                (Task::Output, "erasing the marks around the output")
            }
            Self::Done(_) => (Task::Output, "finished"),
        }
    }
}
