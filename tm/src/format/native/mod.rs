//! The `.tm` format.

mod headers;
mod line;
mod read;
mod shadow;
mod write;

pub(super) use read::read;
pub(super) use write::{spelling, write};
