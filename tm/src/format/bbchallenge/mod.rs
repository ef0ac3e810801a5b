//! bbchallenge.org's text: a row per state, joined by `_`, with three characters per symbol.

mod layout;
mod read;
mod write;

pub(super) use layout::in_address;
pub(super) use read::read;
pub(super) use write::{spelling, write};

const MOST_STATES: usize = 26;
const MOST_SYMBOLS: usize = 10;
