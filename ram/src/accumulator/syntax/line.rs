//! Splits one line into labels, a mnemonic and an operand, in any dialect.

use simcheck_base::{closest, text};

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
}

/// The book's twelve come first.
pub(super) const MNEMONICS: [(&str, Opcode); 20] = [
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
        let starts_comment = |&(at, c): &(usize, char)| {
            matches!(text::plain(c), ';' | '#') || line[at..].starts_with("//")
        };
        let end = line.char_indices().find(starts_comment).map_or(line.len(), |(at, _)| at);
        let tokens = tokenize(&line[..end]);
        let (mut labels, mut rest) = (Vec::new(), &tokens[..]);
        while let [label, colon, after @ ..] = rest
            && is_word(label)
            && mark(colon) == Some(':')
        {
            labels.push(*label);
            rest = after;
        }
        if let [label, second, after @ ..] = rest
            && is_word(label)
            && opcode(second).is_some()
            // `JUMP write` goes to a label that is spelt like a mnemonic.
            && !(after.is_empty() && matches!(opcode(label), Some(Opcode::Jump(_))))
        {
            labels.push(*label);
            rest = &rest[1..];
        }
        Self { labels, tokens: rest.to_vec(), comment: &line[end..] }
    }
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
