//! The error for operands such as `R2[1]`, `8(1)` and `[1]`, which other machines have.

use simcheck_base::Diagnostic;

use super::line::is_word;

/// Names for the memory as a whole, as in `R[1]`.
const MEMORY_NAMES: [&str; 4] = ["r", "c", "m", "mem"];

/// Refuses an operand with brackets. Its tokens are slices of `source`.
pub(super) fn refuse(source: &str, operand: &[&str]) -> Result<(), Diagnostic> {
    let Some(at) = operand.iter().position(|&token| matches!(token, "[" | "(")) else {
        return Ok(());
    };
    let (before, bracket, inside) = (&operand[..at], operand[at], &operand[at + 1..]);
    let base = before.last().filter(|base| is_word(base));
    let touches = |base: &&str| base.as_bytes().as_ptr_range().end == bracket.as_ptr();
    let holds_number = matches!(inside, [word, ")"] if word.parse::<u64>().is_ok());
    // `LOAD 1 (the count)` is a comment without its mark.
    if bracket == "(" && !holds_number && base.is_some_and(|base| !touches(base)) {
        return Ok(());
    }
    let is_memory = |base: &&str| MEMORY_NAMES.iter().any(|name| name.eq_ignore_ascii_case(base));
    let has_offset = inside.iter().any(|token| token.contains(['+', ',']));
    let (message, help) = if has_offset || base.is_some_and(|base| !is_memory(base)) {
        (
            "indexed operands are not read",
            "first add base and index into a spare register, as in `LOAD 1`, `ADD =2`, `STORE 9`; \
             the operand is then `*9`",
        )
    } else {
        (
            "operands in brackets are not read",
            "write `1` for register 1, and `*1` for the register whose number it holds",
        )
    };
    Err(Diagnostic::about(source, bracket, message).with_help(help))
}
