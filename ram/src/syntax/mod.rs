//! Reads `.pga` text: the paper's notation, with labels and register names as sugar.

mod advice;
mod basic;
mod cursor;
mod detect;
mod entry;
mod equations;
mod expansion;
mod lexer;
mod list_items;
mod names;
mod term;

pub(crate) use detect::is_program_among_prose;
