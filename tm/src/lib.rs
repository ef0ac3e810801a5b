//! Deterministic Turing machines with any number of two-way tapes.

mod engine;
mod examples;
mod format;
mod machine;
mod repetition;
pub mod worst;

pub use engine::{Engine, Execution, Group, Run, Status, TapeContents};
pub use examples::EXAMPLES;
pub use format::{Format, Loaded, Unrepresentable};
pub use machine::{
    Action, BuildError, Builder, Machine, Move, Next, Rule, StateId, Tape, Verdict, Word,
};
pub use repetition::Repetition;
pub use simcheck_base::{Allowance, Diagnostic, Example, Interrupt, Limit, Limits, Notes};
