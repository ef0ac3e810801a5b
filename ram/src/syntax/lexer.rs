//! Splits `.pga` text into tokens.

use std::ops::Range;

use simcheck_base::{Allowance, Diagnostic, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A mnemonic, label, register name or abstract instruction.
    Name,
    /// Digits, with any letters that are stuck to them.
    Number,
    /// A power pasted from typeset text, such as `³`.
    Superscript,
    Omega,
    Newline,
    /// One of `; : , = + - # @ ! ( ) ^ * { } \`, or `o < >` for the `∘ ⊴ ⊵` of threads.
    Mark(u8),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    pub(super) fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The ordinary digit for a superscript one.
pub(super) fn lowered(superscript: char) -> Option<char> {
    char::from_digit(SUPERSCRIPTS.iter().position(|&c| c == superscript)? as u32, 10)
}

fn is_omega(c: char) -> bool {
    matches!(c, 'ω' | '𝜔' | '𝛚' | '⍵' | 'ꞷ')
}

fn continues_word(c: char) -> bool {
    matches!(c, '_' | '.' | '\'') || c.is_alphanumeric() && !is_omega(c) && lowered(c).is_none()
}

/// The tokens of `source`, the last of which is [`Kind::End`].
pub(super) fn tokenize(source: &str, allowance: &mut Allowance) -> Result<Vec<Token>, Diagnostic> {
    if u32::try_from(source.len()).is_err() {
        return Err(Diagnostic::new("a program's text must be shorter than 4 GiB"));
    }
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = source[start..].chars().next() {
        let rest = &source[start..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let single = first.len_utf8();
        let (kind, len) = match text::plain(first) {
            ' ' => (None, single),
            '/' if rest.starts_with("//") => (None, run(|c| c != '\n')),
            '\n' => (Some(Kind::Newline), single),
            '<' if rest.starts_with("<|") => (Some(Kind::Mark(b'<')), 2),
            '|' if rest.starts_with("|>") => (Some(Kind::Mark(b'>')), 2),
            '⊴' | '⊲' | '◁' | '<' => (Some(Kind::Mark(b'<')), single),
            '⊵' | '⊳' | '▷' | '>' => (Some(Kind::Mark(b'>')), single),
            '∘' | '◦' | '○' => (Some(Kind::Mark(b'o')), single),
            c if is_omega(c) => (Some(Kind::Omega), single),
            c if lowered(c).is_some() => (Some(Kind::Superscript), run(|c| lowered(c).is_some())),
            c if ";:,=+-#@!()^*{}\\".contains(c) => (Some(Kind::Mark(c as u8)), single),
            c if c.is_ascii_digit() => (Some(Kind::Number), word_len(rest)),
            c if c.is_alphabetic() || c == '_' => (Some(Kind::Name), word_len(rest)),
            _ => return Err(stray(source, &rest[..single])),
        };
        allowance.take(usize::from(kind.is_some()), size_of::<Token>())?;
        tokens.extend(kind.map(|kind| Token {
            kind,
            start: start as u32,
            end: (start + len) as u32,
        }));
        start += len;
    }
    let end = source.trim_end().len() as u32;
    tokens.push(Token { kind: Kind::End, start: end, end });
    Ok(tokens)
}

/// A word with a dot may hold single slashes, as the register instruction `f.0/1` does.
fn word_len(text: &str) -> usize {
    let mut dotted = false;
    let end = text.char_indices().find(|&(at, c)| {
        dotted |= c == '.';
        !(continues_word(c) || c == '/' && dotted && text[at + 1..].starts_with(continues_word))
    });
    end.map_or(text.len(), |(at, _)| at)
}

fn stray(source: &str, character: &str) -> Diagnostic {
    text::undecodable(source, character).unwrap_or_else(|| {
        let message = format!("unexpected character `{}`", character.escape_debug());
        let error = Diagnostic::about(source, character, message);
        match character {
            "/" | "%" => error.with_help("a comment starts with `//`"),
            "[" | "]" => error.with_help("group instructions with `(` and `)`"),
            "?" => error.with_help("if this was `ω`, the file's encoding lost it: write `^w`"),
            _ => error,
        }
    })
}
