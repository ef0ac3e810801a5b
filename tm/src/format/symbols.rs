//! Symbols that another format can spell.

use std::collections::{BTreeMap, BTreeSet};

use super::scan::is_space;
use crate::Machine;

/// Whether a file can show `c` as it is.
pub(super) fn is_visible(c: char) -> bool {
    !is_space(c) && !c.is_control() && !matches!(c, '\u{fffd}'..='\u{ffff}')
}

/// The default input, unless it places the head with Morphett's `*`, which no other format can.
pub(super) fn default_input(machine: &Machine) -> Option<&str> {
    let input = machine.notes().inputs.first()?;
    (!input.contains('*') || machine.symbols().contains(&'*')).then_some(input)
}

/// Every symbol that the machine or its default input names, the blank first.
pub(super) fn alphabet(machine: &Machine) -> Vec<char> {
    let mut symbols = BTreeSet::from_iter(machine.symbols());
    symbols.extend(default_input(machine).unwrap_or_default().chars());
    symbols.remove(&machine.blank());
    [machine.blank()].into_iter().chain(symbols).collect()
}

/// A one-to-one renaming of a machine's symbols.
pub(super) struct Spelling(BTreeMap<char, char>);

impl Spelling {
    /// Spells the blank as `blank`, and gives stand-ins to symbols that this displaces or that
    /// are not `legal`.
    pub fn new(machine: &Machine, blank: char, legal: impl Fn(char) -> bool) -> Self {
        let symbols = alphabet(machine);
        let used = BTreeSet::from_iter(symbols.iter().copied());
        let stand_ins = "#@$%&+=?".chars().chain('A'..='Z').chain('\u{c0}'..=char::MAX);
        let free = stand_ins.filter(|&c| c != blank && legal(c) && !used.contains(&c));
        let unfit = symbols[1..].iter().copied().filter(|&c| c == blank || !legal(c));
        let renamed = unfit.zip(free).chain([(machine.blank(), blank)]);
        Self(renamed.filter(|(old, new)| old != new).collect())
    }

    pub fn of(&self, symbol: char) -> char {
        self.0.get(&symbol).copied().unwrap_or(symbol)
    }

    pub fn word(&self, word: &str) -> String {
        word.chars().map(|symbol| self.of(symbol)).collect()
    }

    /// A comment line for each renamed symbol.
    pub fn legend(&self, comment: &str) -> String {
        let line = |(old, new)| format!("{comment} {new:?} stands for {old:?}.\n");
        self.0.iter().map(line).collect()
    }
}
