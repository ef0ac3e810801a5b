//! A nondeterministic machine as a deterministic one that tries every branch, after Sipser.
//!
//! An *address* says which option to take at each step. In one *round* the table copies the input
//! to the work tapes and replays one address there. The addresses of one length make a *level*.
//! Here a source with one tape has taken two of the three steps of an address:
//!
//! ```text
//! input     [ _ _ _ a b _ _ _ ]
//! work      [ _ _ _ x y _ _ _ ]     three blanks on each side: no branch reaches a bracket
//! address   [ . 1 1 _ +
//!               │ │   └ some branch of this level is still running at the end of its address
//!               │ └ not replayed yet
//!               └ option 1, of several; `.` is the last option, or the only one
//! ```
//!
//! The next address raises the last digit that was replayed, and has 1 everywhere after it. So a
//! level has a round for each branch that exists, and none for the other strings of digits.

mod bounds;
mod census;
mod layout;
mod machine;
mod state;
mod table;
mod walk;

pub(crate) use census::Census;
pub use machine::DeterministicMachine;
pub(crate) use machine::tape_names;
pub(crate) use state::{ROUND_BEGINS, Task};
pub(crate) use walk::Walk;
