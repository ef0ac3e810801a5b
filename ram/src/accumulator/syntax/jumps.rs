//! Jumps to numbers, in a program whose lines carry none.
//!
//! Some simulators count instructions from 0 and others from 1, and a file does not say which. In
//!
//! ```text
//! READ 1
//! LOAD 1
//! JZERO 5
//! WRITE 1
//! HALT
//! ```
//!
//! only a count from 1 has an instruction 5. With `JZERO 4` both counts would fit, and the reader
//! takes 0 and warns.

use simcheck_base::{Diagnostic, Warnings};

use crate::accumulator::program::JumpsFrom;

const HOW_TO_CHOOSE: &str = "with --jumps-from, or with a line `//! jumps-from:";

/// A jump's number, and its text in the source.
#[derive(Clone, Copy)]
pub(super) struct Counted<'s> {
    pub number: usize,
    pub text: &'s str,
}

/// What the last `//! jumps-from: 1` line of `source` says.
pub(super) fn noted(source: &str) -> Result<Option<JumpsFrom>, Diagnostic> {
    let notes = source.lines().filter_map(|line| line.trim_start().strip_prefix("//!"));
    let is_key = |key: &str| key.replace(['-', '_', ' '], "").eq_ignore_ascii_case("jumpsfrom");
    let note = notes.filter_map(|note| note.split_once(':')).rfind(|(key, _)| is_key(key));
    let read =
        |value: &str| value.parse().map_err(|error: Diagnostic| error.moved_to(source, value));
    note.map(|(_, value)| read(value.trim())).transpose()
}

/// How a program of `len` instructions that says nothing about it counts, going by its `jumps`.
/// `is_zero_dialect` is for the mnemonics of a simulator that is known to count from 0.
pub(super) fn infer(
    source: &str,
    jumps: &[Counted],
    len: usize,
    is_zero_dialect: bool,
    warnings: &mut Warnings,
) -> JumpsFrom {
    if jumps.iter().any(|jump| jump.number == 0) {
        return JumpsFrom::Zero;
    }
    // The number after the last instruction's ends the run, but is seldom written.
    let highest_from_zero = if is_zero_dialect { len } else { len - 1 };
    if let Some(jump) = jumps.iter().find(|jump| jump.number > highest_from_zero) {
        let message = format!(
            "jumps are taken to count instructions from 1, since a count from 0 ends at {}",
            len - 1
        );
        let help = format!("confirm that {HOW_TO_CHOOSE} 1`");
        warnings.push(|| Diagnostic::about(source, jump.text, message).with_help(help));
        return JumpsFrom::One;
    }
    if let Some(jump) = jumps.first().filter(|_| !is_zero_dialect) {
        let message = "jumps to numbers are taken to count instructions from 0";
        let help = format!("if they count from 1, say so {HOW_TO_CHOOSE} 1`");
        warnings.push(|| Diagnostic::about(source, jump.text, message).with_help(help));
    }
    JumpsFrom::Zero
}

/// The index of the statement that `jump` means; `len` for the end of the program.
pub(super) fn index(
    source: &str,
    jump: Counted,
    from: JumpsFrom,
    len: usize,
) -> Result<usize, Diagnostic> {
    let first = usize::from(from == JumpsFrom::One);
    jump.number.checked_sub(first).filter(|&index| index <= len).ok_or_else(|| {
        Diagnostic::about(source, jump.text, format!("there is no instruction {}", jump.number))
            .with_help(format!("they are counted from {first} to {}", first + len - 1))
    })
}
