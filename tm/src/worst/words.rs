//! The first stage of the search: the longest-running word of each short length.
//!
//! After the file's example and all very short words, it takes one length after another, and
//! tries changed copies of the best words so far. Words are kept by how their runs end, so that
//! one that is accepted survives beside longer runs that reject: it may be the one that grows best.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::enumerate::short_words;
use super::left_out::LeftOut;
use super::mutate::mutated;
use super::random::Random;
use super::runner::{Ending, Runner, Trial};
use crate::machine::{StateId, Word};

/// The greatest length that is searched word by word, unless the example is longer.
const USUAL_REACH: usize = 48;
/// A longer example than this only tells the alphabet.
const LONGEST_EXAMPLE: usize = 250;
const SHORT_WORDS: usize = 6000;
const TRIES_PER_LENGTH: usize = 5000;
/// The work for all lengths together, in steps of a one-tape machine or their like.
const WORK: u64 = 150_000_000;
/// Lengths at which one run takes more work than this are left to patterns.
const DEAREST_RUN: u64 = 250_000;
/// The work for a run that is given a second, far longer chance, and how many get one at each length.
const SECOND_CHANCE: u64 = 1_000_000;
const SECOND_CHANCES: usize = 2;
/// Words kept for each length and ending.
const KEPT: usize = 3;

/// A word on which the machine halts.
#[derive(Clone, Debug, Default)]
pub(super) struct Halting {
    pub(super) word: Vec<char>,
    pub(super) steps: u64,
    /// How often the symbol changes. Of words that run equally long, the plainer is the better.
    changes: usize,
}

impl Halting {
    fn merit(&self) -> impl Ord + use<> {
        (self.steps, std::cmp::Reverse(self.changes))
    }
}

/// The kept words of one length, by last state and symbol. Each list has the best first.
type Shelf = BTreeMap<(StateId, char), Vec<Halting>>;

pub(super) struct Words<'a> {
    pub(super) runner: Runner<'a>,
    pub(super) alphabet: &'a [char],
    pub(super) random: Random,
    /// What the usual work of each stage is divided by.
    pub(super) haste: u64,
    /// By length.
    shelves: Vec<Shelf>,
    /// The most steps of a halting word of each length or less.
    records: Vec<u64>,
    /// The same for the [effort](Trial::effort).
    efforts: Vec<u64>,
    /// Words of up to this length have been searched.
    pub(super) reach: usize,
    tried: FxHashSet<Vec<char>>,
    second_chances: usize,
    pub(super) left_out: Vec<LeftOut>,
    /// How many of the words that were tried are left out for a choice.
    at_choices: usize,
}

impl<'a> Words<'a> {
    pub(super) fn search(
        runner: Runner<'a>,
        alphabet: &'a [char],
        example: &[char],
        seed: u64,
        haste: u64,
    ) -> Self {
        let is_usable =
            example.len() <= LONGEST_EXAMPLE && example.iter().all(|c| alphabet.contains(c));
        let example = if is_usable { example } else { &[] };
        let longest = USUAL_REACH.max(example.len() + 8) + runner.input_tapes - 1;
        let mut words = Self {
            runner,
            alphabet,
            random: Random::new(seed),
            haste,
            shelves: vec![Shelf::new(); longest + 1],
            records: vec![0; longest + 1],
            efforts: vec![0; longest + 1],
            reach: 0,
            tried: FxHashSet::default(),
            second_chances: 8 * SECOND_CHANCES,
            left_out: Vec::new(),
            at_choices: 0,
        };
        words.try_word(example.to_vec());
        short_words(alphabet, SHORT_WORDS / haste.isqrt() as usize, longest, |word| {
            let is_affordable =
                words.runner.work < WORK / 8 / haste && !words.is_too_dear(word.len());
            let whole = words.well_formed(word.to_vec());
            is_affordable
                && whole.len() <= longest
                && words.run_and_keep(whole).cells_seen > word.len()
        });
        let work_per_length = WORK / haste / longest as u64;
        while words.reach < longest && !words.is_too_dear(words.reach) {
            words.reach += 1;
            words.improve(words.reach, work_per_length);
        }
        words
    }

    pub(super) fn mostly_end_at_choices(&self) -> bool {
        2 * self.at_choices > self.tried.len()
    }

    /// The longest-running word of at most `n` symbols; of equals, the shortest.
    pub(super) fn best(&self, n: usize) -> Option<&Halting> {
        let shelves = self.shelves.iter().take(n.saturating_add(1));
        shelves.rev().filter_map(best_of).max_by_key(|halting| halting.steps)
    }

    /// The longest-running word of each length that has one.
    pub(super) fn best_of_each_length(&self) -> impl Iterator<Item = &Halting> {
        self.shelves.iter().filter_map(best_of)
    }

    /// The greatest length that a kept word can have.
    pub(super) fn longest(&self) -> usize {
        self.shelves.len() - 1
    }

    /// The steps of the longest run on at most `n` symbols.
    pub(super) fn record(&self, n: usize) -> u64 {
        self.records[n.min(self.longest())]
    }

    /// The steps that a word of `len` symbols is given at first.
    pub(super) fn allowance(&self, len: u64) -> u64 {
        8 * self.effort(len as usize) + 4 * len * len + 1000
    }

    /// A kept word of at most `len` symbols: mostly one of the best, and mostly a long one.
    pub(super) fn some_word(&mut self, len: usize) -> Vec<char> {
        let len = len.min(self.longest());
        let shorter_by = match self.random.below(4) {
            0 => self.random.below(len + 1),
            _ => self.random.small(7) - 1,
        };
        let most = len.saturating_sub(shorter_by);
        let nearest = (0..=most).rev().chain(most..=len).find(|&at| !self.shelves[at].is_empty());
        let Some(shelf) = nearest.map(|at| &self.shelves[at]) else { return Vec::new() };
        let alike = if self.random.one_in(2) {
            shelf.values().max_by_key(|alike| alike[0].merit())
        } else {
            shelf.values().nth(self.random.below(shelf.len()))
        };
        alike
            .map(|alike| alike[self.random.small(alike.len()) - 1].word.clone())
            .unwrap_or_default()
    }

    /// Runs `word`, unless it has been tried or is too long to keep.
    pub(super) fn try_word(&mut self, word: Vec<char>) {
        let word = self.well_formed(word);
        if word.len() <= self.longest() && !self.tried.contains(&word) {
            self.run_and_keep(word);
        }
    }

    fn effort(&self, n: usize) -> u64 {
        self.efforts[n.min(self.longest())]
    }

    /// `word` with as many tapes as the machine takes: the last ones are joined, or empty ones added.
    fn well_formed(&self, mut word: Vec<char>) -> Vec<char> {
        let mut missing = self.runner.input_tapes - 1;
        word.retain(|&symbol| {
            let is_kept = symbol != Word::NEXT_TAPE || missing > 0;
            missing -= usize::from(is_kept && symbol == Word::NEXT_TAPE);
            is_kept
        });
        word.extend(std::iter::repeat_n(Word::NEXT_TAPE, missing));
        word
    }

    fn is_too_dear(&self, len: usize) -> bool {
        self.effort(len) > self.runner.steps_for(DEAREST_RUN)
    }

    /// Spends `work` on words of about `len` symbols.
    fn improve(&mut self, len: usize, work: u64) {
        self.second_chances = SECOND_CHANCES;
        let until = self.runner.work + work;
        for _ in 0..TRIES_PER_LENGTH / self.haste as usize {
            if self.runner.work >= until {
                break;
            }
            let parent = self.some_word(len);
            let word = mutated(&parent, len, self.alphabet, &mut self.random);
            if word.len() <= len {
                self.try_word(word);
            }
        }
    }

    fn run_and_keep(&mut self, mut word: Vec<char>) -> Trial {
        let allowed = self.allowance(word.len() as u64);
        let mut trial = self.runner.run(&word, allowed);
        let is_open = |trial: &Trial| matches!(trial.ending, Ending::Unfinished | Ending::TooWide);
        if is_open(&trial) && self.second_chances > 0 {
            self.second_chances -= 1;
            trial = self.runner.run(
                &word,
                self.runner.steps_for(SECOND_CHANCE / self.haste.isqrt()).max(4 * allowed),
            );
            if is_open(&trial) {
                LeftOut::note(&mut self.left_out, &word, trial.steps, None, None);
            } else {
                self.second_chances += 1;
            }
        }
        self.tried.insert(word.clone());
        // What the head never saw, and blanks at the end, make no difference.
        if matches!(trial.ending, Ending::Halted(..) | Ending::Choice) {
            word.truncate(trial.cells_seen);
        }
        while word.last() == Some(&self.runner.machine().blank()) {
            word.pop();
        }
        match trial.ending {
            Ending::Halted(state, symbol) => {
                let efforts = self.efforts[word.len()..].iter_mut();
                efforts.for_each(|effort| *effort = trial.effort.max(*effort));
                self.keep(word, trial.steps, (state, symbol));
            }
            Ending::Choice => {
                self.at_choices += 1;
                LeftOut::note(&mut self.left_out, &word, trial.steps, None, self.runner.choice());
            }
            Ending::Endless(ref repetition) => {
                LeftOut::note(&mut self.left_out, &word, trial.steps, Some(repetition), None)
            }
            Ending::Unfinished | Ending::TooWide | Ending::Malformed => {}
        }
        trial
    }

    fn keep(&mut self, word: Vec<char>, steps: u64, ending: (StateId, char)) {
        for record in &mut self.records[word.len()..] {
            *record = steps.max(*record);
        }
        let alike = self.shelves[word.len()].entry(ending).or_default();
        if alike.iter().all(|other| other.word != word) {
            let changes = word.windows(2).filter(|pair| pair[0] != pair[1]).count();
            let new = Halting { word, steps, changes };
            let place = alike.partition_point(|other| other.merit() >= new.merit());
            alike.insert(place, new);
            alike.truncate(KEPT);
        }
    }
}

fn best_of(shelf: &Shelf) -> Option<&Halting> {
    shelf.values().map(|alike| &alike[0]).max_by_key(|halting| halting.merit())
}
