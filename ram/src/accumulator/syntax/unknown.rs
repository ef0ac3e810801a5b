//! The error for a line that holds no known instruction.

use simcheck_base::{Diagnostic, mistyped};

use super::line::{Line, MNEMONICS, is_word, nearest_mnemonic, opcode};

/// Mnemonics of other machines, which are a letter away from one here that does something else.
const RECIPES: [(&[&str], &str); 8] = [
    (&["JNZ", "JNZERO", "JNE"], "jump over a `JUMP` with `JZERO`"),
    (&["JLZ", "JLTZ", "JNEG"], "jump over a `JUMP` with `JGTZ` and `JZERO`"),
    (&["JGEZ", "JGE"], "use both `JGTZ` and `JZERO`"),
    (&["JLEZ", "JLE"], "jump over a `JUMP` with `JGTZ`"),
    (&["MOD", "REM"], "a remainder takes `DIV`, `MULT` and `SUB`"),
    (&["INC", "DEC"], "use `ADD =1` or `SUB =1`"),
    (&["CLOAD", "CADD", "CSUB", "CMULT", "CDIV"], "a constant is an operand, as in `ADD =1`"),
    (&["STOP"], "`HALT` ends a run"),
];

pub(super) fn instruction(source: &str, line: &Line) -> Diagnostic {
    let is_slip = |word: &str| word.len() > 2 && nearest_mnemonic(word).is_some();
    let is_name = |word: &str| is_word(word) && word.starts_with(char::is_alphabetic);
    // After a label without a colon, the instruction is the second word.
    let culprit = match line.tokens[..] {
        [label, second, _, ..] if line.labels.is_empty() && is_name(label) && is_name(second) => {
            second
        }
        [first, second, ..] if !is_slip(first) && is_slip(second) => second,
        _ => line.tokens[0],
    };
    match line.labels.last().filter(|label| opcode(label).is_some() && !is_name(culprit)) {
        Some(label) => Diagnostic::about(source, label, format!("expected no `:` after `{label}`")),
        None => word(source, culprit),
    }
}

pub(super) fn word(source: &str, word: &str) -> Diagnostic {
    let mnemonics = MNEMONICS.map(|(name, _)| name);
    let is_word = |name: &&str| name.eq_ignore_ascii_case(word);
    let recipe = RECIPES.iter().find(|(names, _)| names.iter().any(is_word));
    let help = recipe
        .map(|(_, recipe)| (*recipe).to_owned())
        .or_else(|| mistyped(word, mnemonics))
        .unwrap_or_else(|| format!("the instructions are {}", mnemonics[..12].join(", ")));
    let shown: String = word.chars().take(40).collect();
    Diagnostic::about(source, word, format!("unknown instruction `{}`", shown.escape_debug()))
        .with_help(help)
}
