//! Turing machines with any number of tapes.

mod engine;
mod examples;
mod exploration;
mod format;
mod machine;
mod repetition;
pub mod worst;

pub use engine::{Engine, Execution, Run, Status, TapeContents};
pub use examples::EXAMPLES;
pub use exploration::Exploration;
pub use format::{Format, Loaded, Settings, Unrepresentable};
pub use machine::{
    Action, BuildError, Builder, Edge, Machine, Move, Next, Rule, StateId, Tape, Verdict, Word,
};
pub use simcheck_base::{
    Allowance, Construction, Diagnostic, Example, Interrupt, Limit, Limits, Notes,
};

// Released names that a user of the library does not need. They keep working.
#[doc(hidden)]
pub use engine::Group;
#[doc(hidden)]
pub use repetition::Repetition;
