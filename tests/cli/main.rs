//! The `simcheck` binary, used as people and scripts use it.

mod algebra;
mod checks;
mod claims;
mod deterministic;
#[cfg(unix)]
mod docs;
mod errors;
mod figures;
mod files;
mod growth;
mod guesses;
mod harness;
mod lists;
mod printing;
mod python;
mod records;
mod runs;
mod searches;
mod settings;
mod tapes;
mod targets;
mod testing;
mod view;
