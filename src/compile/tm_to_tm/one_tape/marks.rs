//! The symbols of the one-tape machine.

use std::collections::HashMap;

use simcheck_tm::Tape;

use crate::compile::tm_to_tm::inputs::Inputs;
use crate::compile::tm_to_tm::symbols::SpareSymbols;

/// Binary, since the source often has these symbols anyway, and some formats spell out every
/// wildcard for every symbol.
pub(super) const ADDRESS_DIGITS: &[char] = &['0', '1'];

/// Where a cell lies, seen from the head of its track.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Before,
    /// The mark names the track, so that a search for it need not count cells.
    Under(Tape),
    After,
}

#[derive(Clone, Debug)]
pub(super) struct Marks {
    /// Ends the tracks on the right.
    pub end: char,
    /// A cell that has just been inserted.
    pub filler: char,
    /// Every symbol that a cell of a track can hold. None of them is the blank.
    pub cells: Vec<char>,
    encoded: HashMap<(Place, char), char>,
    decoded: HashMap<char, (Place, char)>,
}

impl Marks {
    pub fn new(inputs: &Inputs) -> Self {
        let mut spare = SpareSymbols::besides(inputs.symbols.iter().chain(ADDRESS_DIGITS).copied());
        let end = spare.take_like('#');
        let filler = spare.take_like('^');
        let mut pairs = vec![
            ((Place::Before, inputs.blank), spare.take_like('.')),
            ((Place::After, inputs.blank), spare.take_like('-')),
        ];
        for &symbol in inputs.symbols.iter().filter(|&&symbol| symbol != inputs.blank) {
            pairs.push(((Place::Before, symbol), spare.take()));
            pairs.push(((Place::After, symbol), symbol));
        }
        for tape in inputs.tapes() {
            for &symbol in inputs.alphabet(tape) {
                pairs.push(((Place::Under(tape), symbol), spare.take()));
            }
        }
        Self {
            end,
            filler,
            cells: pairs.iter().map(|&(_, cell)| cell).collect(),
            decoded: pairs.iter().map(|&(meaning, cell)| (cell, meaning)).collect(),
            encoded: pairs.into_iter().collect(),
        }
    }

    /// The cell for a symbol of the source at `place`.
    pub fn encode(&self, place: Place, symbol: char) -> char {
        self.encoded[&(place, symbol)]
    }

    pub fn decode(&self, cell: char) -> Option<(Place, char)> {
        self.decoded.get(&cell).copied()
    }
}
