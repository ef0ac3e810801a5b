//! Where the steps of a machine with fewer tapes go.

/// What a step of a [`ReducedMachine`](super::ReducedMachine) is spent on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Part {
    /// Laying out the tracks, and taking the input in.
    Load,
    /// Making room for cells that no head has reached before.
    Grow,
    /// On one tape: going from one head mark to another.
    Travel,
    /// On two tapes: moving symbols between zones.
    Rebuild,
    /// Reading and writing for the source, and the fixed cost of moving one of its heads.
    Step,
    /// Writing the output.
    Output,
}

impl Part {
    /// One word in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Load => "load",
            Self::Grow => "grow",
            Self::Travel => "travel",
            Self::Rebuild => "rebuild",
            Self::Step => "step",
            Self::Output => "output",
        }
    }
}
