//! Theorem 4(a): a program as a five-tape Turing machine over `0`, `1` and blank.

mod activity;
mod assembler;
mod bounds;
mod describe;
mod foreign_table;
mod gadgets;
mod instruction;
mod itemised;
mod machine;
mod profile;
mod readout;

pub use activity::Activity;
pub use machine::CompiledMachine;
pub use profile::{LineProfile, Profile};
