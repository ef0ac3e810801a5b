//! Hands out symbols that the source does not use.

use std::collections::HashSet;

/// The printable ASCII characters that need no quotes in a `.tm` file, the most readable first.
/// `_` is left out too, since other formats have it for the blank.
const PLAIN: &str =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789#$%&+=?@^~<>()[]{}|.-!\"\\/`";

pub(in crate::compile) struct SpareSymbols {
    taken: HashSet<char>,
    candidates: Box<dyn Iterator<Item = char>>,
}

impl SpareSymbols {
    pub fn besides(taken: impl IntoIterator<Item = char>) -> Self {
        // The range ends before the full-width forms, which a reader takes for their ASCII twins.
        let letters = ('\u{c0}'..'\u{d7a4}').filter(|symbol| symbol.is_alphabetic());
        let others = '\u{20000}'..=char::MAX;
        Self {
            taken: taken.into_iter().collect(),
            candidates: Box::new(PLAIN.chars().chain(letters).chain(others)),
        }
    }

    /// `wish` if it is free, or else any free symbol.
    pub fn take_like(&mut self, wish: char) -> char {
        if self.taken.insert(wish) { wish } else { self.take() }
    }

    pub fn take(&mut self) -> char {
        let free = self.candidates.find(|&symbol| self.taken.insert(symbol));
        free.expect("a source with a million symbols is refused for its size")
    }
}
