//! The `#!` commands, which say all that is not a rule.

use std::collections::HashSet;

use simcheck_base::{Diagnostic, Warnings};

use super::line::{Line, lines, unescaped};
use super::tape::Cells;
use crate::format::scan::{Source, only_char, quoted};

const NAMES: [&str; 6] = ["start", "end", "break", "fill", "write", "wildcard"];

/// Whether `text` has one of the commands, and a line that is at least nearly a rule. Without a
/// command, nothing tells Tursi's rules from those of many other simulators.
pub(in crate::format) fn is_in(text: &str) -> bool {
    let is_foreign_comment = |word: &&str| word.starts_with(';') || word.starts_with("//");
    let has_command = |line: Line| {
        !line.rule.iter().any(is_foreign_comment)
            && line.commands.iter().any(|command| NAMES.contains(&command[0]))
    };
    text.contains("#!")
        && lines(text).any(has_command)
        && lines(text).any(|line| (4..=6).contains(&line.rule.len()))
}

/// What the commands have said. Names and symbols are slices of the source, with `#` doubled.
#[derive(Default)]
pub(super) struct Settings<'a> {
    pub start: Option<&'a str>,
    pub ends: HashSet<&'a str>,
    fill: Option<&'a str>,
    pub wildcard: Option<&'a str>,
    pub cells: Cells,
}

impl<'a> Settings<'a> {
    pub fn obey(
        &mut self,
        source: Source<'_>,
        command: &[&'a str],
        warnings: &mut Warnings,
    ) -> Result<(), Diagnostic> {
        let name = command[0];
        let arguments = &command[1..];
        let mut set = |setting: &mut Option<&'a str>, what: &str| {
            let &[value] = arguments else {
                return Err(source.about(name, format!("expected {what} after `{name}`")));
            };
            if setting.replace(value).is_some_and(|earlier| earlier != value) {
                warnings.push(|| source.about(value, format!("this replaces an earlier `{name}`")));
            }
            Ok(value)
        };
        match name {
            "start" => set(&mut self.start, "one state").map(drop),
            "fill" => set(&mut self.fill, "one word").map(drop),
            "wildcard" => symbol(source, set(&mut self.wildcard, "one symbol")?).map(drop),
            "end" => {
                self.ends.extend(arguments);
                Ok(())
            }
            // A break state only pauses Tursi's window.
            "break" => Ok(()),
            "write" if arguments.is_empty() => Err(source.about(name, "expected a word to write")),
            "write" => {
                if arguments.len() > 1 && arguments.len() % 2 == 1 {
                    let cell = arguments[arguments.len() - 1];
                    warnings.push(|| source.about(cell, "no word follows this cell's number"));
                }
                self.cells.write(source, arguments)
            }
            _ => Err(source
                .about(name, format!("unknown command {}", quoted(name)))
                .with_help(format!("the commands are {}", NAMES.join(", ")))
                .suggesting(name, NAMES)),
        }
    }

    /// The symbol that `fill` repeats over the tape.
    pub fn blank(&self, source: Source<'_>, warnings: &mut Warnings) -> Result<char, Diagnostic> {
        let Some(fill) = self.fill else {
            warnings.push(|| {
                Diagnostic::new("there is no `#! fill` command, so the blank is `*`, as in Tursi")
            });
            return Ok('*');
        };
        let pattern = unescaped(fill);
        let blank = pattern.chars().next().filter(|&first| pattern.chars().all(|c| c == first));
        blank.ok_or_else(|| {
            source
                .about(
                    fill,
                    "a tape that is filled with a pattern of several symbols cannot be run",
                )
                .with_help(
                    "fill it with one symbol, and `write` as much of the pattern as is needed",
                )
        })
    }
}

pub(super) fn symbol(source: Source<'_>, word: &str) -> Result<char, Diagnostic> {
    only_char(&unescaped(word))
        .ok_or_else(|| source.about(word, format!("expected one symbol, found {}", quoted(word))))
}
