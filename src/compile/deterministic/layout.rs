//! The tapes and symbols of the table, and the words that it is made for.

use std::ops::RangeInclusive;

use simcheck_tm::{BuildError, Builder, Edge, Machine, Word};

use crate::compile::tm_to_tm::{Inputs, SpareSymbols};

/// The tape that keeps the input.
pub(super) const INPUT: usize = 0;
/// The copy of the source's first tape.
pub(super) const FIRST_WORK: usize = 1;

/// If an input may have blanks, the table looks past so many in a row for a further symbol.
const USUAL_GAP: usize = 15;
/// Unicode has more characters than this to spare.
const MOST_SYMBOLS: usize = 1 << 19;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// k.
    pub source_tapes: usize,
    pub edge: Edge,
    pub blank: char,
    /// The symbols of the inputs, sorted.
    pub input_symbols: Vec<char>,
    /// How many of an input's symbols lie left of the head.
    pub head: usize,
    /// The most blanks in a row that an input may have before a further symbol.
    pub gap: usize,
    pub left_mark: char,
    pub right_mark: char,
    /// One for each option of the widest choice, and at least one.
    pub digits: Vec<char>,
    /// Replaces a digit that turns out to name the last option of its step.
    pub last_option: char,
    /// Says that the level has a branch that is still running.
    pub running: char,
}

impl Layout {
    /// For the words over the symbols of `source`, and words like `sample`.
    pub fn new(source: &Machine, sample: &Word) -> Result<Self, BuildError> {
        let Inputs { blank, declared, head, symbols, .. } = Inputs::new(source, sample);
        let cases = source.states().flat_map(|state| source.cases_of(state));
        let options = cases.map(<[_]>::len).max().unwrap_or(1);
        let named = source.symbols();
        if options.max(symbols.len() + named.len()) > MOST_SYMBOLS {
            return Err(BuildError::TooLarge);
        }
        let mut spare = SpareSymbols::besides(symbols.into_iter().chain(named));
        let left_mark = spare.take_like('[');
        let right_mark = spare.take_like(']');
        // The source never sees the address tape, so its symbols are free there.
        let mut spare = SpareSymbols::besides([blank, left_mark]);
        let last_option = spare.take_like('.');
        let running = spare.take_like('+');
        let wishes = ('1'..='9').chain(std::iter::repeat('a')).take(options);
        let has_gaps = declared.contains(&blank);
        let layout = Self {
            source_tapes: source.tape_count(),
            edge: source.edge(),
            blank,
            input_symbols: declared,
            head,
            gap: if has_gaps { USUAL_GAP.max(sample.longest_gap(blank)) } else { 0 },
            left_mark,
            right_mark,
            digits: wishes.map(|wish| spare.take_like(wish)).collect(),
            last_option,
            running,
        };
        layout.check_size()?;
        Ok(layout)
    }

    /// Refuses at once what the builder would refuse only after filling the memory.
    fn check_size(&self) -> Result<(), BuildError> {
        let fewest_rules = 2 * (self.tape_count() + self.head + self.gap);
        let fits = fewest_rules <= Builder::MAX_RULES
            && fewest_rules.saturating_mul(self.tape_count()) <= Builder::MAX_ACTIONS;
        fits.then_some(()).ok_or(BuildError::TooLarge)
    }

    pub fn tape_count(&self) -> usize {
        self.source_tapes + 2
    }

    pub fn work_tapes(&self) -> RangeInclusive<usize> {
        FIRST_WORK..=self.source_tapes
    }

    /// The input tape and the work tapes, whose marks are equally far apart.
    pub fn marked_tapes(&self) -> RangeInclusive<usize> {
        INPUT..=self.source_tapes
    }

    pub fn address_tape(&self) -> usize {
        self.source_tapes + 1
    }

    pub fn is_two_way(&self) -> bool {
        self.edge == Edge::Open
    }

    /// Whether the table is made for `word`.
    pub fn suits(&self, word: &Word) -> bool {
        word.tape_count() == 1
            && word.head() == self.head
            && word.longest_gap(self.blank) <= self.gap
            && word.symbols().iter().all(|symbol| self.input_symbols.binary_search(symbol).is_ok())
    }

    /// The cells between the marks at level 0: `word` without closing blanks, and its head's cell.
    pub fn width(&self, word: &Word) -> usize {
        let last = word.symbols().iter().rposition(|&symbol| symbol != self.blank);
        last.unwrap_or(0).max(self.head) + 1
    }
}
