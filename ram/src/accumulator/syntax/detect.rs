//! Tells an accumulator RAM program from the other things that a file may hold.

use super::comments;
use super::line::{Line, Opcode, is_word, mark, nearest_mnemonic, opcode};
use crate::markdown;

/// Whether `text` is meant as an accumulator RAM program, with mistakes in it or without.
///
/// At least half of its lines must look like instructions. In a Markdown page, those are the lines
/// of the first fenced block that holds a program.
pub fn detect(text: &str) -> bool {
    is_program(&markdown::first_program(text))
}

/// As [`detect`], for a text that is no page.
pub(crate) fn is_program(text: &str) -> bool {
    const SAMPLE: usize = 500;
    const LONGEST_LINE: usize = 500;
    let text = comments::without_blocks(text);
    let cut = |line: &str| line.char_indices().nth(LONGEST_LINE).map_or(line.len(), |(at, _)| at);
    let lines = text.lines().map(|line| Line::split(&line[..cut(line)]));
    let lines = lines.filter(|line| !line.tokens.is_empty() && line.input_values().is_none());
    let lines: Vec<Line<'_>> = lines.take(SAMPLE).collect();
    let with_operand = lines.iter().filter(|line| has_operand(&line.tokens)).count();
    let bare = || {
        lines.iter().filter_map(|line| match line.tokens[..] {
            // Many a language has lines that say `end`.
            [word] if opcode(word) == Some(Opcode::End) => {
                (with_operand > 0).then_some(Opcode::End)
            }
            [word] if line.labels.is_empty() => opcode(word),
            // `accept: halt` is a machine's header, so a label needs more evidence.
            [word] if with_operand > 0 => opcode(word).filter(|&opcode| opcode == Opcode::Halt),
            _ => None,
        })
    };
    // Bare words are also abstract instructions, as in `read; write; !`.
    let may_be_a_term = lines.iter().any(|line| line.tokens.contains(&"!"))
        || matches!(&lines[..], [only] if only.comment.starts_with(';'));
    let halts = !may_be_a_term && bare().any(|opcode| opcode == Opcode::Halt);
    (with_operand > 0 || halts) && 2 * (with_operand + bare().count()) >= lines.len()
}

fn has_operand(tokens: &[&str]) -> bool {
    let is_number = |word: &str| word.ends_with(|c: char| c.is_ascii_digit());
    match *tokens {
        [word, operand] if opcode(word).is_some() => is_word(operand),
        [word, operand] => is_number(operand) && nearest_mnemonic(word).is_some(),
        // `read^3` is a power of an abstract instruction.
        [word, mode, _] if mode == "^" && word.as_bytes().as_ptr_range().end == mode.as_ptr() => {
            false
        }
        [word, mode, operand] => {
            matches!(mark(mode), Some('=' | '#' | '*' | '^'))
                && is_number(operand)
                && !operand.starts_with(char::is_alphabetic)
                && nearest_mnemonic(word).is_some()
        }
        // The reader explains that an indexed operand is not read.
        [word, .., "[", index, "]"] => opcode(word).is_some() && is_number(index),
        _ => false,
    }
}
