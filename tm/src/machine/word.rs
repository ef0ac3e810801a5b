//! The input of a run.

use super::Tape;

/// What the tapes hold at the start: a word on tape 1, and perhaps one on each of the next tapes.
/// Every head is on cell 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    symbols: Vec<char>,
    head: usize,
    /// From tape 2 on. The last is not empty.
    further: Vec<Vec<char>>,
}

impl Word {
    /// Stands between the words of two tapes in their [joined](Self::joined) form. Unicode keeps
    /// this character for a program's own use.
    #[doc(hidden)]
    pub const NEXT_TAPE: char = '\u{10fffe}';

    /// A word whose symbol number `head` lies under the head, which may be just past the end.
    pub fn with_head(symbols: Vec<char>, head: usize) -> Self {
        Self { head: head.min(symbols.len()), symbols, further: Vec::new() }
    }

    /// The same with `words` on tape 2, tape 3 and so on, from their heads rightwards.
    #[must_use]
    pub fn with_further_tapes(self, words: impl IntoIterator<Item = Vec<char>>) -> Self {
        let mut further = Vec::from_iter(words);
        further.truncate(further.iter().rposition(|word| !word.is_empty()).map_or(0, |at| at + 1));
        Self { further, ..self }
    }

    /// The symbols on tape 1 from left to right. They may include the blank.
    pub fn symbols(&self) -> &[char] {
        &self.symbols
    }

    /// How many of them lie left of the head.
    pub fn head(&self) -> usize {
        self.head
    }

    /// The symbols on any tape.
    pub fn on(&self, tape: Tape) -> &[char] {
        match tape.index().checked_sub(1) {
            None => &self.symbols,
            Some(index) => self.further.get(index).map_or(&[], Vec::as_slice),
        }
    }

    /// The position of the first cell of its word on `tape`.
    pub fn first(&self, tape: Tape) -> i64 {
        if tape == Tape::INPUT { -(self.head as i64) } else { 0 }
    }

    /// The number of the last tape that has a symbol, and at least 1.
    pub fn tape_count(&self) -> usize {
        1 + self.further.len()
    }

    /// The number of symbols on all tapes together.
    pub fn total_len(&self) -> usize {
        self.symbols.len() + self.further.iter().map(Vec::len).sum::<usize>()
    }

    /// The words of all tapes in a row, with [`NEXT_TAPE`](Self::NEXT_TAPE) between them.
    #[doc(hidden)]
    pub fn joined(&self) -> Vec<char> {
        let further = self.further.iter().flat_map(|word| [&[Self::NEXT_TAPE], &word[..]]);
        self.symbols.iter().chain(further.flatten()).copied().collect()
    }

    /// The input whose [joined](Self::joined) form this is.
    #[doc(hidden)]
    pub fn split(joined: &[char]) -> Self {
        let mut words = joined.split(|&symbol| symbol == Self::NEXT_TAPE).map(<[char]>::to_vec);
        Self::with_head(words.next().unwrap_or_default(), 0).with_further_tapes(words)
    }

    /// The most blanks in a row on tape 1 that have a further symbol after them.
    pub fn longest_gap(&self, blank: char) -> usize {
        // The last run of blanks ends the word, so it is no gap.
        let gaps = self.symbols.rsplit(|&symbol| symbol != blank).skip(1);
        gaps.map(<[char]>::len).max().unwrap_or(0)
    }
}

/// Exactly these characters, from the head rightwards.
impl From<&str> for Word {
    fn from(symbols: &str) -> Self {
        symbols.chars().collect()
    }
}

impl FromIterator<char> for Word {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self::with_head(symbols.into_iter().collect(), 0)
    }
}
