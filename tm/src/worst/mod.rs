//! Searches for the inputs on which a machine runs longest.
//!
//! A theorem's T is the greatest time over the inputs of a length, and random words seldom come
//! near it: most machines reject them at once. The search finds long runs by trying, and knows
//! nothing of any machine. What it finds is the worst found, which need not be the worst case.
//!
//! ```
//! use simcheck_tm::worst::{Input, WorstInputs, input_alphabet};
//! use simcheck_tm::{Machine, Word};
//!
//! // Goes on only while `a` and `b` alternate.
//! let machine = Machine::parse("even a -> odd a R\nodd b -> even b R")?;
//! let alphabet = input_alphabet(&machine, &Word::default());
//! let worst = WorstInputs::search(&machine, &alphabet, &Word::default(), 1);
//! let Some(Input::LastRound(pattern)) = worst.at(1000) else { panic!() };
//! assert_eq!(pattern.parts()[0].block, ['a', 'b']);
//! # Ok::<(), simcheck_tm::Diagnostic>(())
//! ```

mod alphabet;
mod blank_tape;
mod contest;
mod coverage;
mod enumerate;
mod family;
mod left_out;
mod mutate;
mod pattern;
mod pump;
mod random;
mod runner;
mod words;

pub use alphabet::input_alphabet;
pub use blank_tape::takes_no_input;
pub use left_out::LeftOut;
pub use pattern::{Part, Pattern};

use std::ops::RangeInclusive;

use crate::machine::{Machine, Word};
use family::{Family, Rounds, WORK_PER_SIZE};
use runner::Runner;
use words::{Halting, Words};

/// The worst input found of at most n symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// This one word.
    Word(Pattern),
    /// The word of the last round that has at most n symbols.
    LastRound(Pattern),
}

/// What a search found.
#[derive(Clone, Debug)]
pub struct WorstInputs<'m> {
    runner: Runner<'m>,
    /// The best word of at most each length, as far as words were kept.
    words: Vec<Option<Halting>>,
    /// The pattern for greater lengths, and the greatest at which it has been run.
    family: Option<(Family, u64)>,
    left_out: Vec<LeftOut>,
    choice: Option<Vec<char>>,
}

impl<'m> WorstInputs<'m> {
    /// Searches the words over `alphabet`, starting from `example`, which may be empty. It takes
    /// a few seconds at most, and its result depends on the arguments alone.
    pub fn search(machine: &'m Machine, alphabet: &[char], example: &Word, seed: u64) -> Self {
        let only_blank = [machine.blank()];
        let alphabet = if alphabet.is_empty() { &only_blank } else { alphabet };
        let mut words =
            Words::search(Runner::new(machine, alphabet), alphabet, example.symbols(), seed);
        let family = words.choice.is_none().then(|| contest::best_family(&mut words)).flatten();
        Self {
            runner: Runner::new(machine, alphabet),
            words: (0..=words.longest()).map(|len| words.best(len).cloned()).collect(),
            family,
            left_out: words.left_out,
            choice: words.choice,
        }
    }

    /// The worst input found of at most `n` symbols, or `None` if the machine halted on none. If
    /// one leads to a choice between two rules, it is that one, so that a run reports the choice.
    pub fn at(&self, n: u64) -> Option<Input> {
        if let Some(word) = self.choice.as_ref().filter(|word| word.len() as u64 <= n) {
            return Some(Input::Word(Pattern::of_word(word)));
        }
        let short = self.words[n.min(self.words.len() as u64 - 1) as usize].as_ref();
        let from_family = self.family.as_ref().and_then(|(family, confirmed)| {
            let is_known = n > *confirmed && family.rounds == Rounds::Last;
            let round = if is_known || n > WORK_PER_SIZE {
                *family.candidates(n).first()?
            } else {
                let (round, steps) = family.dearest(n, &mut self.runner.clone())?;
                short.is_none_or(|short| steps >= short.steps).then_some(round)?
            };
            Some(match family.rounds {
                Rounds::Last => Input::LastRound(family.pattern.clone()),
                Rounds::Irregular => Input::Word(family.pattern.frozen(round)),
            })
        });
        from_family.or_else(|| Some(Input::Word(Pattern::of_word(&short?.word))))
    }

    /// The sizes worth running: from the first that has an input, to the last at which there is
    /// news. Where no pattern runs ever longer, that is the greatest length that was searched.
    pub fn sizes(&self) -> RangeInclusive<u64> {
        if let Some(word) = &self.choice {
            return word.len() as u64..=word.len() as u64;
        }
        let Some(first) = self.words.iter().position(Option::is_some) else { return 1..=1 };
        let last = if self.family.is_some() { u64::MAX } else { self.words.len() as u64 - 1 };
        (first as u64).max(1)..=last
    }

    /// Examples of the inputs on which the machine did not halt: at most one with a proof, and one
    /// without.
    pub fn left_out(&self) -> &[LeftOut] {
        &self.left_out
    }
}
