//! Finds the rule of a state that has too many tapes or symbols for a dense row.

use std::collections::BTreeMap;

use super::alphabet::{Alphabet, Cell};
use crate::machine::{Rule, Tape};

/// The symbols that rules ask for, sorted, each with the number of the first rule that does.
type Keys<C> = Vec<(Vec<C>, usize)>;

/// The rules of one state, sorted by what they read.
#[derive(Debug)]
pub struct Sparse<'m, C> {
    rules: &'m [Rule],
    /// One for each set of tapes that some rule reads.
    patterns: Vec<(Vec<Tape>, Keys<C>)>,
}

impl<'m, C: Cell> Sparse<'m, C> {
    pub fn new(rules: &'m [Rule], alphabet: &Alphabet) -> Self {
        let mut patterns: BTreeMap<Vec<Tape>, Keys<C>> = BTreeMap::new();
        for (number, rule) in rules.iter().enumerate() {
            let tapes = reads(rule).map(|(tape, _)| tape).collect();
            let key = reads(rule).map(|(_, symbol)| alphabet.cell(symbol)).collect();
            patterns.entry(tapes).or_default().push((key, number));
        }
        for keys in patterns.values_mut() {
            keys.sort_unstable();
            keys.dedup_by(|later, earlier| later.0 == earlier.0);
        }
        Self { rules, patterns: patterns.into_iter().collect() }
    }

    /// The first rule that matches when `scan` gives the symbol under each head.
    pub fn find(&self, scan: impl Fn(Tape) -> C) -> Option<&'m Rule> {
        let matches = self.patterns.iter().filter_map(|(tapes, keys)| {
            let scanned = || tapes.iter().map(|&tape| scan(tape));
            let found = keys.binary_search_by(|(key, _)| key.iter().copied().cmp(scanned()));
            found.ok().map(|found| keys[found].1)
        });
        matches.min().map(|number| &self.rules[number])
    }

    /// How many binary searches [`find`](Self::find) makes.
    pub fn searches(&self) -> usize {
        self.patterns.len()
    }
}

/// The tapes on which `rule` asks for a symbol, with those symbols.
pub fn reads(rule: &Rule) -> impl Iterator<Item = (Tape, char)> {
    let actions = rule.actions().iter().enumerate();
    actions.filter_map(|(tape, action)| Some((Tape::new(tape as u16), action.read?)))
}
