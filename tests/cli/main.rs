//! The `simcheck` binary, used as people and scripts use it.

mod algebra;
mod checks;
#[cfg(unix)]
mod docs;
mod errors;
mod files;
mod harness;
mod records;
mod runs;
