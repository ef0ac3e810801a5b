//! Makes a new word from one that ran long.
//!
//! A machine that checks its input usually wants several parts of it to grow together, so most
//! changes touch several places at once. From `aabb`:
//!
//! | change | may give |
//! |---|---|
//! | lengthen runs of equal symbols | `aaaaabbbbb` |
//! | scale them | `aaaaaabbbbbb` |
//! | repeat stretches | `aababb` |
//! | insert the same symbols in several places | `acabcb` |
//! | shorten some runs and lengthen others | `abbb` |

use super::random::Random;

/// A changed copy of `word`, with symbols from `alphabet`. Changes that can fill up to `target`
/// symbols often do; the result may be of any length.
pub(super) fn mutated(
    word: &[char],
    target: usize,
    alphabet: &[char],
    random: &mut Random,
) -> Vec<char> {
    let mut changer = Changer { word: word.to_vec(), target, alphabet, random };
    changer.change();
    while changer.random.one_in(3) && changer.word.len() <= 2 * target {
        changer.change();
    }
    changer.word
}

/// A symbol, and how often it stands in a row.
type Run = (char, usize);

struct Changer<'a> {
    word: Vec<char>,
    target: usize,
    alphabet: &'a [char],
    random: &'a mut Random,
}

impl Changer<'_> {
    fn change(&mut self) {
        match self.random.below(20) {
            _ if self.word.is_empty() => self.insert_alike(),
            0..=3 => self.lengthen_runs(),
            4 => self.scale_runs(),
            5..=6 => self.trade_lengths(),
            7..=9 => self.repeat_stretches(),
            10..=12 => self.insert_alike(),
            13..=14 => self.overwrite(),
            15 => self.rename(),
            16 => self.delete(),
            17..=18 => self.move_stretch(),
            _ => self.append_copy(),
        }
    }

    fn symbol(&mut self) -> char {
        *self.random.pick(self.alphabet)
    }

    /// How often to add `each` more symbols: once, a few times, or until the word is full.
    fn times(&mut self, each: usize) -> usize {
        let fitting = self.target.saturating_sub(self.word.len()) / each.max(1);
        match self.random.below(3) {
            0 => 1,
            1 => self.random.small(fitting),
            _ => fitting.max(1),
        }
    }

    fn runs(&self) -> Vec<Run> {
        self.word.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect()
    }

    fn set_runs(&mut self, runs: &[Run]) {
        self.word.clear();
        for &(symbol, len) in runs {
            self.word.extend(std::iter::repeat_n(symbol, len));
        }
    }

    /// The places of some of `runs`.
    fn some_runs(&mut self, runs: &[Run]) -> Vec<usize> {
        let (symbol, len) = *self.random.pick(runs);
        let all = 0..runs.len();
        match self.random.below(7) {
            0 => all.collect(),
            1 => all.filter(|&i| runs[i].0 == symbol).collect(),
            2 => all.filter(|&i| runs[i].0 != symbol).collect(),
            3 => all.filter(|&i| runs[i].1 >= len).collect(),
            _ => (0..self.random.small(4)).map(|_| self.random.below(runs.len())).collect(),
        }
    }

    fn lengthen_runs(&mut self) {
        let mut runs = self.runs();
        let chosen = self.some_runs(&runs);
        let more = self.times(chosen.len());
        chosen.into_iter().for_each(|i| runs[i].1 += more);
        self.set_runs(&runs);
    }

    /// Multiplies some runs by a fraction, such as 2 or 3/2.
    fn scale_runs(&mut self) {
        let mut runs = self.runs();
        let mut chosen = self.some_runs(&runs);
        chosen.sort_unstable();
        chosen.dedup();
        let shortest = chosen.iter().map(|&i| runs[i].1).min().unwrap_or(1);
        let parts = if self.random.one_in(2) { 1 } else { shortest };
        let more = self.times(chosen.iter().map(|&i| runs[i].1 / parts).sum());
        chosen.into_iter().for_each(|i| runs[i].1 += runs[i].1 / parts * more);
        self.set_runs(&runs);
    }

    fn trade_lengths(&mut self) {
        let mut runs = self.runs();
        let shorter = self.some_runs(&runs);
        let longer = self.some_runs(&runs);
        let amount = self.random.small(self.word.len() / 2);
        let mut freed = 0;
        for i in shorter {
            // A run may be a separator, which has to stay.
            let taken = amount.min(runs[i].1 - 1);
            runs[i].1 -= taken;
            freed += taken;
        }
        let each = freed / longer.len().max(1);
        longer.into_iter().for_each(|i| runs[i].1 += each);
        self.set_runs(&runs);
    }

    fn repeat_stretches(&mut self) {
        let longest = if self.random.one_in(4) { self.word.len() } else { 4 };
        let mut stretches: Vec<_> = (0..self.random.small(3))
            .map(|_| self.random.stretch(self.word.len(), longest))
            .collect();
        // From the right, so that the places of the others stay.
        stretches.sort_by_key(|stretch| std::cmp::Reverse(stretch.end));
        let times = self.times(stretches.iter().map(ExactSizeIterator::len).sum());
        for stretch in stretches {
            let copies = self.word[stretch.clone()].repeat(times);
            self.word.splice(stretch.end..stretch.end, copies);
        }
    }

    /// Inserts the same one or two symbols in up to three places, or in two that mirror each other.
    fn insert_alike(&mut self) {
        let len = self.word.len();
        let symbols: Vec<char> = (0..self.random.small(2)).map(|_| self.symbol()).collect();
        let mut places: Vec<usize> =
            (0..self.random.small(3)).map(|_| self.random.below(len + 1)).collect();
        if let [first, second] = &mut places[..] {
            match self.random.below(3) {
                0 => *second = len - *first,
                1 => *second = (*first + len.div_ceil(2)).min(len),
                _ => {}
            }
        }
        places.sort_unstable();
        let times =
            if self.random.one_in(4) { self.times(places.len() * symbols.len()) } else { 1 };
        for &place in places.iter().rev() {
            self.word.splice(place..place, symbols.repeat(times));
        }
    }

    fn overwrite(&mut self) {
        let longest = if self.random.one_in(2) { 1 } else { self.word.len() };
        let stretch = self.random.stretch(self.word.len(), longest);
        let symbol = self.symbol();
        self.word[stretch].fill(symbol);
    }

    /// Puts one symbol for another throughout, or swaps the two.
    fn rename(&mut self) {
        let old = *self.random.pick(&self.word);
        let new = self.symbol();
        let swap = self.random.one_in(2);
        for symbol in &mut self.word {
            if *symbol == old {
                *symbol = new;
            } else if *symbol == new && swap {
                *symbol = old;
            }
        }
    }

    fn delete(&mut self) {
        for _ in 0..self.random.small(3) {
            let stretch = self.random.stretch(self.word.len(), 3);
            self.word.drain(stretch);
        }
    }

    /// Reverses a stretch, or moves its start to its end.
    fn move_stretch(&mut self) {
        let len = self.word.len();
        let stretch = if self.random.one_in(4) { 0..len } else { self.random.stretch(len, len) };
        let part = &mut self.word[stretch];
        if self.random.one_in(3) {
            part.reverse();
        } else {
            part.rotate_left(self.random.below(part.len()));
        }
    }

    /// Appends the word itself or its reverse, perhaps after a separator.
    fn append_copy(&mut self) {
        let mut copy = self.word.clone();
        if self.random.one_in(2) {
            copy.reverse();
        }
        if self.random.one_in(2) {
            copy.insert(0, self.symbol());
        }
        self.word.extend(copy);
    }
}
