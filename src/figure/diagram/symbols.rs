//! The colours of tape symbols.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::figure::Label;
use crate::figure::style::Colour;

/// Light enough for a black head and black letters. The first four differ in grey.
const COLOURS: [u32; 8] =
    [0xBFDDF2, 0x579DD2, 0xF3A83E, 0xFAF0B4, 0x2FA583, 0xDDA0C4, 0xD9622B, 0x9A86CF];
const OTHERS: Colour = Colour::hex(0xB4B4B4);

/// Numbers the blank 0, then the symbols that have a colour of their own, then all others as one.
pub(super) struct Symbols {
    blank: char,
    /// Sorted.
    coloured: Vec<char>,
    has_others: bool,
}

impl Symbols {
    /// Gives the colours to the commonest of `shown`.
    pub(super) fn new(blank: char, shown: impl Iterator<Item = char>) -> Self {
        let mut counts = BTreeMap::<char, usize>::new();
        shown.filter(|&c| c != blank).for_each(|c| *counts.entry(c).or_default() += 1);
        let mut coloured: Vec<char> = counts.keys().copied().collect();
        coloured.sort_by_key(|c| Reverse(counts[c]));
        coloured.truncate(COLOURS.len());
        coloured.sort_unstable();
        Self { blank, has_others: counts.len() > coloured.len(), coloured }
    }

    /// Its place in the [`palette`](Self::palette).
    pub(super) fn number(&self, symbol: char) -> u8 {
        if symbol == self.blank {
            return 0;
        }
        self.coloured.binary_search(&symbol).unwrap_or(self.coloured.len()) as u8 + 1
    }

    pub(super) fn palette(&self) -> Vec<Colour> {
        let own = COLOURS[..self.coloured.len()].iter().map(|&rgb| Colour::hex(rgb));
        [Colour::WHITE].into_iter().chain(own).chain(self.has_others.then_some(OTHERS)).collect()
    }

    /// The symbols that the legend names.
    pub(super) fn coloured(&self) -> &[char] {
        &self.coloured
    }

    /// The legend entry for each colour of the palette.
    pub(super) fn names(&self) -> Vec<String> {
        let own = self.coloured.iter().map(|&symbol| letter(symbol));
        let others = self.has_others.then(|| "others".to_owned());
        ["blank".to_owned()].into_iter().chain(own).chain(others).collect()
    }
}

/// A symbol as it can be seen.
pub(super) fn label(symbol: char) -> Label {
    let symbol = if symbol.is_whitespace() { '␣' } else { symbol };
    Label::text(&symbol.to_string())
}

pub(super) fn letter(symbol: char) -> String {
    label(symbol).unicode().to_owned()
}
