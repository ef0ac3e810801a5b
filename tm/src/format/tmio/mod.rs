//! turingmachine.io's YAML, bare or as the site exports it.

mod lenient;
mod read;
mod table;
mod typing;
mod write;
mod yaml;

pub(super) use read::read;
pub(super) use write::{spelling, write};
