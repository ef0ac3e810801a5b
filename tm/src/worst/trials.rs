//! The search's quick runs and its changes to words, for a tester that looks for wrong answers.

use super::mutate::mutated;
use super::random::Random;
use super::runner::{AtChoice, Ending, Runner};
use crate::engine::Run;
use crate::machine::{Machine, Word};
use crate::repetition::Repetition;

/// How a quick run ended.
#[derive(Clone, Debug)]
pub enum Tried {
    /// As on the engines, except that it counts no moves off an edge.
    Halted(Run),
    /// It met a choice, and only one of the runs from there was followed.
    Chose,
    /// It never halts.
    Endless(Repetition),
    /// It used all the steps that it was given, and perhaps some hundred more.
    Unfinished,
}

/// Very many short runs of one machine, and the rules that each used.
#[derive(Clone, Debug)]
pub struct Trials<'m> {
    runner: Runner<'m>,
    /// By rule: how often the last run used it.
    counts: Vec<u32>,
    /// The rules whose count is not 0.
    used: Vec<usize>,
    cells_seen: usize,
}

impl<'m> Trials<'m> {
    /// For words over `alphabet` and the machine's own symbols.
    pub fn new(machine: &'m Machine, alphabet: &[char]) -> Self {
        let mut runner = Runner::new(machine, alphabet, AtChoice::PickAny);
        // It is for the caller to say what is well formed.
        runner.input_tapes = 1;
        Self { runner, counts: vec![0; machine.rules().len()], used: Vec::new(), cells_seen: 0 }
    }

    /// `None` if `input` places the head, or has a symbol that these trials are not for.
    pub fn run(&mut self, input: &Word, most_steps: u64) -> Option<Tried> {
        let Self { runner, counts, used, .. } = self;
        used.drain(..).for_each(|rule| counts[rule] = 0);
        let joined = input.joined();
        if input.head() > 0 || !joined.iter().all(|&symbol| runner.knows(symbol)) {
            return None;
        }
        let trial = runner.run_observed(&joined, most_steps, |rule, _| {
            let count = &mut counts[rule.index()];
            used.extend((*count == 0).then_some(rule.index()));
            *count = count.saturating_add(1);
        });
        self.cells_seen = trial.cells_seen;
        Some(match trial.ending {
            _ if runner.has_picked => Tried::Chose,
            Ending::Halted(..) => Tried::Halted(runner.to_run()),
            Ending::Endless(repetition) => Tried::Endless(repetition),
            Ending::Unfinished => Tried::Unfinished,
            Ending::Choice | Ending::Malformed | Ending::TooWide => Tried::Chose,
        })
    }

    /// The places in [`Machine::rules`] that the last run used, each with how often.
    pub fn uses(&self) -> impl Iterator<Item = (usize, u32)> {
        self.used.iter().map(|&rule| (rule, self.counts[rule]))
    }

    /// How many cells of tape 1, from the start rightwards, the last run came to.
    pub fn cells_seen(&self) -> usize {
        self.cells_seen
    }

    /// The effort of all runs so far, in steps of a one-tape machine or their like.
    pub fn work(&self) -> u64 {
        self.runner.work
    }
}

/// Random choices that are the same on every computer for the same seed.
pub struct Dice(Random);

impl Dice {
    /// Those of `seed`.
    pub fn new(seed: u64) -> Self {
        Self(Random::new(seed))
    }

    /// A number from 0 to `bound` − 1, or 0 if there is none.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound)
    }

    /// A number from 1 to `most`, more often a small one.
    pub fn small(&mut self, most: usize) -> usize {
        self.0.small(most)
    }

    /// A changed copy of `word`, which often has `target` symbols. `alphabet` must not be empty.
    pub fn mutated(&mut self, word: &[char], target: usize, alphabet: &[char]) -> Vec<char> {
        mutated(word, target, alphabet, &mut self.0)
    }
}
