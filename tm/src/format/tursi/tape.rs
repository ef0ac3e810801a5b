//! The `write` command, which fills the tape before a run. The head starts on cell 0.
//!
//! `#! write -2 ab 3< xy` puts `ab` on the cells from -2 on, and `xy` on those up to 3.

use std::collections::BTreeMap;

use simcheck_base::Diagnostic;

use super::line::{escaped, lines, unescaped};
use crate::format::scan::{Source, WRITE_COMMAND, quoted};
use crate::machine::Word;

const FARTHEST_CELL: i64 = 1_000_000;

/// The cells that have been written.
#[derive(Default)]
pub(super) struct Cells(BTreeMap<i64, char>);

impl Cells {
    /// Carries out a command with these arguments: one word, or pairs of a cell and a word. Like
    /// Tursi, it ignores a last cell that has no word.
    pub fn write(&mut self, source: Source<'_>, arguments: &[&str]) -> Result<(), Diagnostic> {
        if let [word] = arguments {
            self.0.extend((0..).zip(unescaped(word).chars()));
        }
        for pair in arguments.chunks_exact(2) {
            let word = unescaped(pair[1]);
            let last_cell = pair[0].strip_suffix('<');
            let cell = last_cell.unwrap_or(pair[0]).parse::<i64>().ok();
            let cell = cell.filter(|cell| (-FARTHEST_CELL..=FARTHEST_CELL).contains(cell));
            let cell = cell.ok_or_else(|| {
                let found = quoted(pair[0]);
                source
                    .about(pair[0], format!("expected a cell within a million of 0, found {found}"))
                    .with_help("`write` takes one word, or pairs of a cell's number and a word")
            })?;
            let first =
                if last_cell.is_some() { cell + 1 - word.chars().count() as i64 } else { cell };
            self.0.extend((first..).zip(word.chars()));
        }
        Ok(())
    }

    fn word(&self, blank: char) -> Word {
        let first = self.0.keys().next().map_or(0, |&cell| cell.min(0));
        let last = self.0.keys().next_back().map_or(-1, |&cell| cell.max(-1));
        let symbols = (first..=last).map(|cell| self.0.get(&cell).copied().unwrap_or(blank));
        Word::with_head(symbols.collect(), first.unsigned_abs() as usize)
    }

    /// The input that would be typed for them, if there are any.
    pub fn typed(&self, blank: char) -> Option<String> {
        let word = self.word(blank);
        let symbols = String::from_iter(word.symbols());
        match word.head() {
            0 => Some(symbols).filter(|symbols| !symbols.is_empty()),
            head => Some(format!("{WRITE_COMMAND}-{head} {}", escaped(&symbols))),
        }
    }
}

/// The tape for an input that starts with [`WRITE_COMMAND`].
pub(in crate::format) fn typed_command(typed: &str, blank: char) -> Result<Word, Diagnostic> {
    let mut cells = Cells::default();
    for command in lines(typed).flat_map(|line| line.commands) {
        match command[..] {
            ["write", ref arguments @ ..] => cells.write(Source(typed), arguments)?,
            _ => return Err(Source(typed).about(command[0], "an input can only `write`")),
        }
    }
    Ok(cells.word(blank))
}
