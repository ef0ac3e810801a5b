//! Tells an SRRAM program from the other things that a file may hold, without parsing it.

use simcheck_base::text;

use super::basic::is_mnemonic;
use super::equations;
use crate::markdown;
use crate::program::Program;

const PIECES_SAMPLED: usize = 2000;
const CHARS_PER_PIECE: usize = 200;

impl Program {
    /// Whether `text` is meant as a `.pga` file, with mistakes in it or without: it holds recursion
    /// equations, or more of it looks like SRRAM instructions than like anything else. In a
    /// Markdown page, the first fenced block that holds a program decides.
    pub fn detect(text: &str) -> bool {
        let code = markdown::first_program(text);
        is_term(&code) || equations::detect(&code)
    }
}

/// Whether a block of a page is a program. Pseudocode such as `x = 1` starts as equations do, so
/// those must be free of mistakes.
pub(crate) fn is_program_among_prose(code: &str) -> bool {
    is_term(code) || equations::are_valid(code)
}

fn is_term(text: &str) -> bool {
    let code = text.lines().map(|line| line.split("//").next().unwrap_or(line));
    let pieces = code.flat_map(|line| line.split(|c| text::plain(c) == ';'));
    let pieces = pieces.filter(|piece| !piece.trim().is_empty()).take(PIECES_SAMPLED);
    pieces.map(evidence).sum::<i32>() > 0
}

/// 1 for what only a term holds between two semicolons, -1 for what no term does, and else 0.
fn evidence(piece: &str) -> i32 {
    let plain: String = piece.trim().chars().take(CHARS_PER_PIECE).map(text::plain).collect();
    let parts =
        Vec::from_iter(plain.split(':').map(|part| part.trim_matches([' ', '(', '+', '-'])));
    let is_word = |part: &&str| !part.is_empty() && !part.contains(' ');
    let has_operands = |three: &[&str]| is_mnemonic(three[0]) && is_word(&three[1]);
    let last = parts[parts.len() - 1];
    let terminates = last
        .strip_prefix('!')
        .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with([')', '^', '*']));
    let declares = last.starts_with("let ") && last.contains('=') && !last.contains(['(', '"']);
    // Two operands after a word that is no mnemonic: a misspelt instruction.
    let is_misspelt = parts.len() > 2 && plain.contains(|c: char| c.is_ascii_alphabetic());
    if parts.windows(3).any(has_operands) || terminates || declares {
        1
    } else if parts.iter().all(is_word) {
        i32::from(is_misspelt)
    } else if last.is_empty() || last.starts_with(['#', ')']) {
        0
    } else {
        -1
    }
}
