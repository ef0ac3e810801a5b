//! Verdicts, from rows alone.

mod claims;
mod exponential;
mod fit;
mod judge;
mod rising;
#[cfg(test)]
mod tests;
mod trend;

pub use claims::Finding;
pub use fit::Exponent;
pub(crate) use fit::slope;
pub use judge::{Outcome, Verdict};
