//! What suggests that an input is not what its user meant.

use std::collections::BTreeSet;

use simcheck_base::Diagnostic;

use super::{Machine, Tape, Word};

impl Machine {
    /// Warns of symbols in `word` at which the machine can only stop, as with `_` typed for a blank
    /// that is a space; and of line breaks that no rule names.
    #[doc(hidden)]
    pub fn doubt_about(&self, word: &Word) -> Option<Diagnostic> {
        // A word is checked against a declared alphabet when it is read.
        if self.input_alphabet().is_some() {
            return None;
        }
        self.tapes().take(word.tape_count()).find_map(|tape| self.doubt_on(tape, word.on(tape)))
    }

    fn doubt_on(&self, tape: Tape, word: &[char]) -> Option<Diagnostic> {
        let reads = || self.rules().iter().map(|rule| rule.actions()[tape.index()].read);
        let has_wildcard = reads().any(|read| read.is_none());
        let blank = self.blank();
        let named: BTreeSet<char> = reads().flatten().filter(|&symbol| symbol != blank).collect();
        let strangers = word.iter().filter(|&&symbol| symbol != blank && !named.contains(&symbol));
        let unread: BTreeSet<char> =
            strangers.filter(|symbol| !has_wildcard || symbol.is_control()).copied().collect();
        if unread.is_empty() {
            return None;
        }
        let place = if self.tape_count() > 1 { format!(" on tape {tape}") } else { String::new() };
        let verb = if has_wildcard { "names" } else { "reads" };
        let message = format!("the input has {}, which no rule {verb}{place}", listed(&unread));
        if has_wildcard {
            return Some(
                Diagnostic::new(message).with_help("it is taken as a symbol like any other"),
            );
        }
        let mut help = format!("the machine stops if it gets there; its blank is {}", spelt(blank));
        if !named.is_empty() {
            help += &format!(", and its rules read {}", listed(&named));
        }
        Some(Diagnostic::new(message).with_help(help))
    }
}

fn listed(symbols: &BTreeSet<char>) -> String {
    const MOST_SHOWN: usize = 20;
    let mut shown = Vec::from_iter(symbols.iter().take(MOST_SHOWN).copied().map(spelt));
    shown.extend((symbols.len() > MOST_SHOWN).then(|| "...".to_owned()));
    shown.join(", ")
}

fn spelt(symbol: char) -> String {
    match symbol {
        ' ' => "a space".to_owned(),
        '\n' => "a line break".to_owned(),
        _ if symbol.is_whitespace() || symbol.is_control() => format!("U+{:04X}", symbol as u32),
        _ => format!("`{symbol}`"),
    }
}
