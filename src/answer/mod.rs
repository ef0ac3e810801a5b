//! What a machine or program makes of an input, and when two answers are the same. Both a sweep
//! with a target of the user's and a test against a reference go by this.

mod compare;
mod input;
mod purpose;
mod reading;
mod skeleton;

pub use compare::Comparison;
pub(crate) use compare::{Answer, shown};
pub(crate) use input::{Input, respelt};
pub(crate) use purpose::{Purpose, Sample};
pub(crate) use reading::{Place, Reading};
pub(crate) use skeleton::{Separators, Skeleton};
