//! Splits one line into labels, a mnemonic and an operand, in any dialect.

use simcheck_base::{closest, text};

use super::comments;
use crate::accumulator::integer::Integer;
use crate::accumulator::program::Condition;
use crate::program::BinaryOp;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Opcode {
    Load,
    LoadConstant,
    Store,
    Compute(BinaryOp),
    Read,
    Write,
    Jump(Condition),
    Nothing,
    Halt,
    /// `HALT` under a name that is also a favourite label.
    End,
}

/// The book's twelve come first.
pub(super) const MNEMONICS: [(&str, Opcode); 21] = [
    ("LOAD", Opcode::Load),
    ("STORE", Opcode::Store),
    ("ADD", Opcode::Compute(BinaryOp::Add)),
    ("SUB", Opcode::Compute(BinaryOp::Sub)),
    ("MULT", Opcode::Compute(BinaryOp::Mul)),
    ("DIV", Opcode::Compute(BinaryOp::Div)),
    ("READ", Opcode::Read),
    ("WRITE", Opcode::Write),
    ("JUMP", Opcode::Jump(Condition::Always)),
    ("JGTZ", Opcode::Jump(Condition::Positive)),
    ("JZERO", Opcode::Jump(Condition::Zero)),
    ("HALT", Opcode::Halt),
    ("MUL", Opcode::Compute(BinaryOp::Mul)),
    ("JMP", Opcode::Jump(Condition::Always)),
    ("GOTO", Opcode::Jump(Condition::Always)),
    ("JGZ", Opcode::Jump(Condition::Positive)),
    ("JGZERO", Opcode::Jump(Condition::Positive)),
    ("JZ", Opcode::Jump(Condition::Zero)),
    ("LOADIMM", Opcode::LoadConstant),
    ("NOP", Opcode::Nothing),
    ("END", Opcode::End),
];

pub(super) fn opcode(word: &str) -> Option<Opcode> {
    MNEMONICS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, opcode)| opcode)
}

/// The mnemonic that `word` is, or looks like a slip for.
pub(super) fn nearest_mnemonic(word: &str) -> Option<&'static str> {
    closest(word, MNEMONICS.map(|(name, _)| name))
}

/// The parts of a line, all of them slices of it.
pub(super) struct Line<'s> {
    pub(super) labels: Vec<&'s str>,
    /// The mnemonic, if all is well, and what follows it.
    pub(super) tokens: Vec<&'s str>,
    /// From its mark on.
    pub(super) comment: &'s str,
}

impl<'s> Line<'s> {
    pub(super) fn split(line: &'s str) -> Self {
        let first = Self::split_at(line, comments::start(line));
        match first.hash_constant_len() {
            Some(len) => {
                let end = line.len() - first.comment.len() + len;
                Self::split_at(line, end + comments::start(&line[end..]))
            }
            None => first,
        }
    }

    fn split_at(line: &'s str, comment_start: usize) -> Self {
        let (code, comment) = line.split_at(comment_start);
        let tokens = tokenize(code);
        let mut labels = Vec::new();
        let mut rest = &tokens[..];
        while let [label, end, after @ ..] = rest
            && is_word(label)
            && (mark(end) == Some(':') || *end == ")" && is_line_number(label))
        {
            labels.push(*label);
            rest = after;
        }
        if starts_with_bare_label(rest) {
            labels.push(rest[0]);
            rest = &rest[1..];
        }
        Self { labels, tokens: rest.to_vec(), comment }
    }

    /// The length of the `#10` of `ADD #10`, which is a constant and no comment because it stands
    /// where an operand is due.
    fn hash_constant_len(&self) -> Option<usize> {
        let [mnemonic] = self.tokens[..] else { return None };
        let after_mark = self.comment.strip_prefix(|c| text::plain(c) == '#')?;
        let number = match opcode(mnemonic)? {
            Opcode::Load | Opcode::Store | Opcode::Compute(_) => after_mark.trim_start(),
            // `WRITE # 2 numbers` is complete without an operand.
            Opcode::Write => after_mark,
            _ => return None,
        };
        let len = number.find(|c| !is_word_char(c)).unwrap_or(number.len());
        number[..len].parse::<Integer>().ok()?;
        Some(self.comment.len() - number.len() + len)
    }

    /// What follows emuStudio's `<input>`, if this is such a line.
    pub(super) fn input_values(&self) -> Option<&[&'s str]> {
        match &self.tokens[..] {
            ["<", key, ">", values @ ..] if key.eq_ignore_ascii_case("input") => Some(values),
            _ => None,
        }
    }

    /// The label or number that it jumps to, if it is a jump.
    pub(super) fn jump_target(&self) -> Option<&'s str> {
        match self.tokens[..] {
            [word, target] if matches!(opcode(word), Some(Opcode::Jump(_))) => Some(target),
            _ => None,
        }
    }
}

/// Whether the first of `tokens` is a label without a colon.
fn starts_with_bare_label(tokens: &[&str]) -> bool {
    let [first, second, after @ ..] = tokens else { return false };
    match (opcode(first), opcode(second)) {
        // `JUMP write` goes to a label that is spelt like a mnemonic.
        (Some(Opcode::Jump(_)), Some(_)) => !after.is_empty(),
        (Some(Opcode::End) | None, Some(_)) => is_word(first),
        (Some(_), Some(second)) => second != Opcode::End,
        (_, None) => is_line_number(first) && second.starts_with(char::is_alphabetic),
    }
}

/// `3` or `3.`.
fn is_line_number(word: &str) -> bool {
    word.trim_end_matches('.').parse::<u64>().is_ok()
}

/// The plain form of a token that is one mark.
pub(super) fn mark(token: &str) -> Option<char> {
    token.chars().next().map(text::plain).filter(|_| !is_word(token))
}

pub(super) fn is_word(token: &str) -> bool {
    token.chars().next().is_some_and(is_word_char)
}

/// A sign belongs to its number, and a label may hold a hyphen.
fn is_word_char(c: char) -> bool {
    let c = text::plain(c);
    c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | '+' | '$' | '\'')
}

/// Words, and marks of one character.
fn tokenize(mut code: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = code.chars().next() {
        let word_len = code.find(|c| !is_word_char(c)).unwrap_or(code.len());
        let (token, rest) = code.split_at(word_len.max(first.len_utf8()));
        if text::plain(first) != ' ' {
            tokens.push(token);
        }
        code = rest;
    }
    tokens
}
