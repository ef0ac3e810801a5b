//! Numbers the symbols of a run, so that cells are small and tables dense.

use std::fmt::Debug;
use std::ops::{BitAnd, BitOr, Not};

use rustc_hash::FxHashMap;

use crate::machine::{Edge, Machine, Rule, WALL, Word};

/// The number of a symbol as a tape stores it. The default, 0, is the blank.
pub trait Cell:
    Copy + Debug + Default + Ord + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    /// The cell that holds symbol number `code`, which must fit.
    fn from_code(code: u32) -> Self;
    fn code(self) -> u32;
}

impl Cell for u8 {
    fn from_code(code: u32) -> Self {
        code as u8
    }
    fn code(self) -> u32 {
        self.into()
    }
}

impl Cell for u32 {
    fn from_code(code: u32) -> Self {
        code
    }
    fn code(self) -> u32 {
        self
    }
}

/// Every symbol that can stand on a tape during one run: the blank, and then the others in the
/// order of their characters. Symbols that a machine treats alike, such as digits, thus tend to
/// have neighbouring numbers, and the fast engine can test for them as a range.
#[derive(Clone, Debug)]
pub struct Alphabet {
    symbols: Vec<char>,
    ascii: [Option<u32>; 128],
    others: FxHashMap<char, u32>,
}

impl Alphabet {
    pub fn new(machine: &Machine, input: &Word) -> Self {
        let mut alphabet =
            Self { symbols: Vec::new(), ascii: [None; 128], others: FxHashMap::default() };
        alphabet.add(machine.blank());
        for action in machine.rules().iter().flat_map(Rule::actions) {
            action.read.into_iter().chain(action.write).for_each(|symbol| alphabet.add(symbol));
        }
        machine.tapes().flat_map(|tape| input.on(tape)).for_each(|&symbol| alphabet.add(symbol));
        if machine.edge() != Edge::Open {
            alphabet.add(WALL);
        }

        let mut symbols = std::mem::take(&mut alphabet.symbols);
        symbols[1..].sort_unstable();
        alphabet.ascii.fill(None);
        alphabet.others.clear();
        symbols.into_iter().for_each(|symbol| alphabet.add(symbol));
        alphabet
    }

    fn add(&mut self, symbol: char) {
        let next = self.symbols.len() as u32;
        let code = match self.ascii.get_mut(symbol as usize) {
            Some(slot) => slot.get_or_insert(next),
            None => self.others.entry(symbol).or_insert(next),
        };
        if *code == next {
            self.symbols.push(symbol);
        }
    }

    /// The symbols in order of their numbers.
    pub fn symbols(&self) -> &[char] {
        &self.symbols
    }

    /// The cell for a symbol of the machine or its input.
    pub fn cell<C: Cell>(&self, symbol: char) -> C {
        C::from_code(match self.ascii.get(symbol as usize) {
            Some(&Some(code)) => code,
            _ => self.others[&symbol],
        })
    }

    pub fn symbol(&self, cell: impl Cell) -> char {
        self.symbols[cell.code() as usize]
    }
}
