//! Deterministic Turing machines with any number of two-way tapes.

mod machine;

pub use machine::{
    Action, BuildError, Builder, Machine, Move, Next, Rule, StateId, Tape, Verdict, Word,
};
pub use simcheck_base::{Diagnostic, Example, Interrupt, Limit, Limits, Notes};
