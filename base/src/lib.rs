//! What the RAM and Turing machine crates of simcheck both need and neither owns: decoding a
//! source file, pointing at a mistake in it, and stopping a run that goes too far.

mod allowance;
mod construction;
mod diagnostic;
mod example;
mod limits;
pub mod markdown;
mod notes;
pub mod text;

pub use allowance::Allowance;
pub use construction::Construction;
pub use diagnostic::{Diagnostic, Warnings, closest, mistyped};
pub use example::Example;
pub use limits::{Interrupt, Limit, Limits, Watch};
pub use notes::Notes;
