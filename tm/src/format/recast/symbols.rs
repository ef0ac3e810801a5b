//! Symbols that another format can spell.

use std::collections::{BTreeMap, BTreeSet};

use crate::format::Format;
use crate::format::scan::{WRITE_COMMAND, ascii, is_space};
use crate::machine::{Machine, Word};

/// Whether a file can show `c` as it is.
pub(in crate::format) fn is_visible(c: char) -> bool {
    !is_space(c) && !c.is_control() && !matches!(c, '\u{fffd}'..='\u{ffff}')
}

/// Whether `c` suits tools whose symbols are one UTF-16 unit, and cannot pass for syntax.
pub(in crate::format) fn is_portable(c: char) -> bool {
    is_visible(c) && c.len_utf16() == 1 && ascii(c) == c
}

/// The default input, with the head where Morphett's `*` or Tursi's `write` puts it.
pub(in crate::format) fn default_word(machine: &Machine) -> Option<Word> {
    let typed = machine.notes().inputs.first()?;
    if machine.notes().star_places_head {
        Format::Morphett.read_input(machine, typed).ok()
    } else if typed.starts_with(WRITE_COMMAND) {
        Format::Tursi.read_input(machine, typed).ok()
    } else {
        Some(typed.as_str().into())
    }
}

/// The default input, unless it has symbols left of the head.
pub(in crate::format) fn default_input(machine: &Machine) -> Option<String> {
    let word = default_word(machine).filter(|word| word.head() == 0)?;
    Some(String::from_iter(word.symbols()))
}

/// Every symbol that the machine or its default input names, the blank first.
pub(in crate::format) fn alphabet(machine: &Machine) -> Vec<char> {
    let mut symbols = BTreeSet::from_iter(machine.symbols());
    symbols.extend(default_word(machine).unwrap_or_default().symbols());
    symbols.remove(&machine.blank());
    [machine.blank()].into_iter().chain(symbols).collect()
}

/// A one-to-one renaming of a machine's symbols.
pub(in crate::format) struct Spelling(BTreeMap<char, char>);

impl Spelling {
    /// Spells the blank as `blank`, and gives stand-ins to symbols that this displaces or that
    /// are not `legal`.
    pub fn new(machine: &Machine, blank: char, legal: impl Fn(char) -> bool) -> Self {
        let symbols = alphabet(machine);
        let used = BTreeSet::from_iter(symbols.iter().copied());
        let stand_ins = "#@$%&+=?".chars().chain('A'..='Z').chain('\u{c0}'..=char::MAX);
        let free = stand_ins.filter(|&c| c != blank && legal(c) && !used.contains(&c));
        let unfit = symbols[1..].iter().copied().filter(|&c| c == blank || !legal(c));
        Self::from_pairs(unfit.zip(free).chain([(machine.blank(), blank)]))
    }

    pub fn from_pairs(old_and_new: impl Iterator<Item = (char, char)>) -> Self {
        Self(old_and_new.filter(|(old, new)| old != new).collect())
    }

    pub fn of(&self, symbol: char) -> char {
        self.0.get(&symbol).copied().unwrap_or(symbol)
    }

    pub fn word(&self, word: impl AsRef<str>) -> String {
        word.as_ref().chars().map(|symbol| self.of(symbol)).collect()
    }

    /// The part of `word` that is left of the head, and the rest.
    pub fn around_head(&self, word: &Word) -> (String, String) {
        let (left, right) = word.symbols().split_at(word.head());
        (self.word(String::from_iter(left)), self.word(String::from_iter(right)))
    }

    pub fn changes(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(old, new)| format!("{new:?} stands for {old:?}"))
    }
}
