//! Makes words that use a machine's rules in new ways.
//!
//! A word is kept if it is the first to use some rule, to use it twice as often as before, or to use
//! it on the way to a success. New words are changed copies of those. A word that reaches a new rule is
//! also extended by each symbol, which walks down a chain of states one symbol at a time.

use std::collections::{HashSet, VecDeque};

use simcheck_tm::Machine;
use simcheck_tm::worst::{Dice, Trials};

use super::Draft;
use super::form::Form;

/// Words get this long, or three times as long as the machine has states.
const USUAL_LONGEST: usize = 130;
const LONGEST: usize = 1000;
/// So many successes of each length are kept.
const SUCCESSES_PER_LENGTH: usize = 4;
/// After so many words in a row that were tried before, an old one is given again.
const MOST_REPEATS: usize = 8;

pub(in crate::testing) struct Fuzzer {
    form: Form,
    symbols: Vec<char>,
    dice: Dice,
    longest: usize,
    /// By rule: a bit for each way in which it was used.
    ways: Vec<u64>,
    kept: Vec<Draft>,
    successes: Vec<Draft>,
    /// By length.
    success_counts: Vec<usize>,
    /// Extensions that have not been tried yet.
    waiting: VecDeque<Draft>,
    tried: HashSet<Draft>,
}

impl Fuzzer {
    pub(super) fn new(form: &Form, machine: &Machine, seed: u64) -> Self {
        let longest = (3 * machine.states().len()).clamp(USUAL_LONGEST, LONGEST);
        Self {
            form: form.clone(),
            symbols: form.symbols(),
            dice: Dice::new(seed),
            longest,
            ways: vec![0; machine.rules().len()],
            kept: Vec::new(),
            successes: Vec::new(),
            success_counts: vec![0; longest + 1],
            waiting: VecDeque::new(),
            tried: HashSet::new(),
        }
    }

    /// Takes note of the last run of `trials`, which was on `draft`.
    pub(in crate::testing) fn learn(
        &mut self,
        draft: &Draft,
        trials: &Trials<'_>,
        is_success: bool,
    ) {
        if draft.len() > self.longest {
            return;
        }
        let mut has_new_rule = false;
        let mut has_new_way = false;
        for (rule, count) in trials.uses() {
            let way = 1 << (2 * count.ilog2() + u32::from(is_success));
            has_new_rule |= self.ways[rule] == 0;
            has_new_way |= self.ways[rule] & way == 0;
            self.ways[rule] |= way;
        }
        if has_new_rule {
            self.extend(draft, trials.cells_seen());
        }
        if has_new_way {
            self.kept.push(draft.clone());
        }
        if is_success && (has_new_way || self.success_counts[draft.len()] < SUCCESSES_PER_LENGTH) {
            self.success_counts[draft.len()] += 1;
            self.successes.push(draft.clone());
        }
    }

    /// The next word to try. It need not be well formed.
    pub(in crate::testing) fn next(&mut self) -> Draft {
        let mut word = Draft::new();
        for _ in 0..MOST_REPEATS {
            word = self.waiting.pop_front().unwrap_or_else(|| self.changed());
            word.truncate(self.longest);
            word = self.form.with_all_tapes(word);
            if self.form.admits(&word) && self.tried.insert(word.clone()) {
                break;
            }
        }
        word
    }

    /// The successes, and the other words that were kept.
    pub(super) fn into_words(self) -> (Vec<Draft>, Vec<Draft>) {
        (self.successes, self.kept)
    }

    /// Queues `word` with each symbol at the last cell that the run saw, and at the end.
    fn extend(&mut self, word: &Draft, cells_seen: usize) {
        let last = cells_seen.saturating_sub(1).min(word.len());
        for &symbol in &self.symbols {
            self.waiting.push_back([&word[..], &[symbol]].concat());
            self.waiting.push_back([&word[..last], &[symbol], &word[last..]].concat());
            self.waiting.push_back(
                [&word[..last], &[symbol], word.get(last + 1..).unwrap_or_default()].concat(),
            );
        }
    }

    fn changed(&mut self) -> Draft {
        if self.symbols.is_empty() {
            return Draft::new();
        }
        let from_successes = self.dice.below(2) == 0;
        let mut word = self.parent(from_successes);
        let symbol = self.symbols[self.dice.below(self.symbols.len())];
        let len = word.len();
        let at = self.dice.below(len);
        // Some changes keep a word in the usual languages, which most changes of one symbol do not.
        match self.dice.below(12) {
            0 if len > 0 => [at, len - 1 - at].into_iter().for_each(|at| word[at] = symbol),
            1 if len > 0 => {
                let parts = 2 + self.dice.below(2);
                let period = (len + 1) / parts;
                (at % period.max(1)..len).step_by(period.max(1)).for_each(|at| word[at] = symbol);
            }
            2 if len > 0 => word.swap(at, self.dice.below(len)),
            3 => {
                let at = self.dice.below(len + 1);
                word.splice(at..at, self.parent(true));
            }
            4 => return near_miss(&word, &self.symbols, &mut self.dice),
            _ => {
                let room = if self.dice.below(4) == 0 { self.longest } else { 12 };
                let target = self.longest.min(len + self.dice.small(room));
                return self.dice.mutated(&word, target, &self.symbols);
            }
        }
        word
    }

    /// More often a recent one.
    fn parent(&mut self, from_successes: bool) -> Draft {
        let pool =
            if from_successes && !self.successes.is_empty() { &self.successes } else { &self.kept };
        let place = pool.len().checked_sub(self.dice.small(pool.len()));
        place.map(|place| pool[place].clone()).unwrap_or_default()
    }
}

/// `word` with one symbol added, dropped, replaced or moved; mostly at an end of a run of equal ones.
pub(super) fn near_miss(word: &[char], symbols: &[char], dice: &mut Dice) -> Draft {
    let is_boundary = |&at: &usize| at == 0 || at == word.len() || word[at - 1] != word[at];
    let boundaries = Vec::from_iter((0..=word.len()).filter(is_boundary));
    let at = match dice.below(4) {
        0 => dice.below(word.len() + 1),
        1 => boundaries[dice.below(boundaries.len())].saturating_sub(1),
        _ => boundaries[dice.below(boundaries.len())],
    };
    let mut word = word.to_vec();
    let Some(&symbol) = symbols.get(dice.below(symbols.len())) else { return word };
    match dice.below(4) {
        0 if at < word.len() => drop(word.remove(at)),
        1 if at < word.len() => word[at] = symbol,
        2 if 0 < at && at < word.len() => word.swap(at - 1, at),
        _ => word.insert(at, symbol),
    }
    word
}
