//! Exit statuses.

/// How a command ended, in order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Done,
    Limit,
    CheckFailed,
    BadInput,
}
