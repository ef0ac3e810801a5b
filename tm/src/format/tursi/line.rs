//! Splits a line into its rule and its commands. `#!` starts a command, `##` is the symbol `#`,
//! and any other `#` starts a comment:
//!
//! ```text
//! scan ## 1 R done #! end done #! fill _ # turns a # into a 1
//! └───── rule ───┘ └ command ┘ └command┘ └───── comment ────┘
//! ```

use crate::format::scan::{is_space, only_char};

/// The words of a line, as slices of it in which `#` is still doubled.
pub(super) struct Line<'a> {
    pub rule: Vec<&'a str>,
    /// Each with its name first. A lone `#!` is left out.
    pub commands: Vec<Vec<&'a str>>,
}

/// The lines of `text`.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    // Tursi's manual suggests the no-break space as a symbol. Where it never stands alone, it came
    // from a word processor.
    let stands_alone = |word: &str| only_char(word).is_some_and(is_space);
    let is_symbol = text.split_ascii_whitespace().any(stands_alone);
    let separates = move |c: char| c.is_ascii_whitespace() || !is_symbol && is_space(c);
    text.lines().map(move |line| {
        let mut parts = parts(line)
            .into_iter()
            .map(|part| Vec::from_iter(part.split(separates).filter(|word| !word.is_empty())));
        let rule = parts.next().unwrap_or_default();
        Line { rule, commands: parts.filter(|words| !words.is_empty()).collect() }
    })
}

/// The text before the first command, and then that of each command.
fn parts(line: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut searched = 0;
    while let Some(found) = line[searched..].find('#') {
        let mark = searched + found;
        match line.as_bytes().get(mark + 1) {
            Some(b'#') => {}
            Some(b'!') => {
                parts.push(&line[start..mark]);
                start = mark + 2;
            }
            _ => {
                parts.push(&line[start..mark]);
                return parts;
            }
        }
        searched = mark + 2;
    }
    parts.push(&line[start..]);
    parts
}

pub(super) fn unescaped(word: &str) -> String {
    word.replace("##", "#")
}

pub(super) fn escaped(word: &str) -> String {
    word.replace('#', "##")
}
