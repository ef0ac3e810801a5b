//! Any machine as one with one tape (Hartmanis and Stearns) or two (Hennie and Stearns).
//!
//! The source's steps are first broken into operations on single tapes, in `plan`. Each
//! construction then says which states carry out an operation, and `assembler` makes the table.

mod address;
mod assembler;
mod configuration;
mod construction;
mod execution;
#[cfg(test)]
mod gadget_rig;
mod inputs;
mod one_tape;
mod part;
mod plan;
mod reduced;
mod side;
mod symbols;
mod two_tapes;

pub(crate) use configuration::TrackMarks;
pub use configuration::{Configuration, DecodedTape, Stretch, Zone};
pub use execution::{ReducedExecution, ReducedRun};
pub(super) use inputs::Inputs;
pub use inputs::UnfitWord;
pub use part::Part;
pub use reduced::{ReducedMachine, Tapes};
pub(super) use symbols::SpareSymbols;
