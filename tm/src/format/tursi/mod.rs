//! Tursi: `STATE READ WRITE MOVE NEXT` on each line, and commands such as `#! start q0`.

mod commands;
mod line;
mod read;
mod tape;
mod write;

pub(super) use commands::is_in;
pub(super) use read::read;
pub(super) use tape::typed_command;
pub(super) use write::{spelling, write};
