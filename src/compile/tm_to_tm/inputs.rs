//! The words that a table is made for, and the symbols that can therefore be on each tape.

use std::collections::BTreeSet;

use simcheck_tm::{Machine, Tape, Word};

/// A word that a [`ReducedMachine`](super::ReducedMachine) was not made for. The machine from
/// [`for_inputs_like`](super::ReducedMachine::for_inputs_like) takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UnfitWord {
    /// The word has a symbol that the table does not know as an input symbol.
    #[error("the table was not made for inputs with the symbol {0:?}")]
    Symbol(char),
    /// The head starts elsewhere in the word.
    #[error("the table was made for {expected} input symbols left of the head, not {found}")]
    Head {
        /// The symbols left of the head in the words that the table takes.
        expected: usize,
        /// Those in this word.
        found: usize,
    },
    /// The word has more blanks in a row than a one-tape table can erase its way past.
    #[error("the table was made for inputs with at most {most} blanks in a row, not {found}")]
    Gap {
        /// The [longest gap](Word::longest_gap) in the words that the table takes.
        most: usize,
        /// That in this word.
        found: usize,
    },
    /// A further tape has a word too.
    #[error("the table was made for a word on tape 1 only")]
    FurtherTape,
}

/// What is known about the inputs when the table is made.
#[derive(Clone, Debug)]
pub(in crate::compile) struct Inputs {
    pub blank: char,
    /// The symbols that the new machine declares for its input, sorted.
    pub declared: Vec<char>,
    /// How many symbols lie left of the head.
    pub head: usize,
    /// The most blanks in a row in the sample word.
    pub longest_gap: usize,
    /// By tape: the symbols that can be on it, sorted, the blank among them.
    alphabets: Vec<Vec<char>>,
    /// The symbols that can be on any tape, sorted.
    pub symbols: Vec<char>,
}

impl Inputs {
    /// The words that `source` declares or names the symbols of, and words like `sample`.
    pub fn new(source: &Machine, sample: &Word) -> Self {
        let blank = source.blank();
        let mut declared: BTreeSet<char> = match source.input_alphabet() {
            Some(symbols) => symbols.iter().copied().collect(),
            None => source.symbols().into_iter().chain([blank]).collect(),
        };
        declared.extend(sample.symbols());
        let mut alphabets = vec![BTreeSet::from([blank]); source.tape_count()];
        alphabets[Tape::INPUT.index()].extend(&declared);
        for rule in source.rules() {
            for (alphabet, action) in alphabets.iter_mut().zip(rule.actions()) {
                alphabet.extend(action.write);
            }
        }
        let symbols: BTreeSet<char> = alphabets.iter().flatten().copied().collect();
        let gaps = sample.symbols().split(|&symbol| symbol != blank);
        Self {
            blank,
            declared: Vec::from_iter(declared),
            head: sample.head(),
            longest_gap: gaps.map(<[char]>::len).max().unwrap_or(0),
            alphabets: alphabets.into_iter().map(Vec::from_iter).collect(),
            symbols: Vec::from_iter(symbols),
        }
    }

    /// The source's number of tapes.
    pub fn tape_count(&self) -> usize {
        self.alphabets.len()
    }

    /// The source's tapes.
    pub fn tapes(&self) -> impl Iterator<Item = Tape> + use<> {
        (0..self.tape_count() as u16).map(Tape::new)
    }

    /// The symbols that can be on `tape`, sorted, the blank among them.
    pub fn alphabet(&self, tape: Tape) -> &[char] {
        &self.alphabets[tape.index()]
    }

    pub fn can_hold(&self, tape: Tape, symbol: char) -> bool {
        self.alphabet(tape).binary_search(&symbol).is_ok()
    }

    /// Checks the head and the symbols of `word`. Gaps matter to only one construction.
    pub fn check(&self, word: &Word) -> Result<(), UnfitWord> {
        if word.tape_count() > 1 {
            return Err(UnfitWord::FurtherTape);
        }
        if word.head() != self.head {
            return Err(UnfitWord::Head { expected: self.head, found: word.head() });
        }
        let unknown = word.symbols().iter().find(|&&symbol| !self.can_hold(Tape::INPUT, symbol));
        unknown.map_or(Ok(()), |&symbol| Err(UnfitWord::Symbol(symbol)))
    }
}
