//! turingmachine.io's YAML, bare or as the site exports it.

mod read;
mod table;
mod write;
mod yaml;

pub(super) use read::read;
pub(super) use write::{spelling, write};
