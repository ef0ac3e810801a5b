//! A table, as exact text for the terminal, or as LaTeX of a given width.

mod cell;
mod contents;
mod fit;
#[cfg(test)]
mod tests;
mod tex;

pub(crate) use cell::Cell;
pub(crate) use contents::{Column, Names, Table};
