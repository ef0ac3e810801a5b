//! Searches for the inputs on which a machine runs longest.
//!
//! A theorem's T is the greatest time over the inputs of a length, and random words seldom come
//! near it: most machines reject them at once. The search finds long runs by trying. What it finds
//! is the worst found, which need not be the worst case.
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
//!
//! # Built-in guesses
//!
//! The search knows no particular machine, but it expects the habits of machines from courses.
//!
//! | it guesses that | in |
//! |---|---|
//! | a symbol that is read but never written is input, and one whose rules are used anyway is a marker | `alphabet` |
//! | digits and `a` to `d` are likelier input than signs, and `x` to `z` and capitals the least likely | `alphabet` |
//! | a wildcard stands for `0` and `1`, or for `a` and `b`; both bits, or all ten digits, go together | `alphabet` |
//! | the form of the worst inputs shows within 48 symbols, or in the example | `words` |
//! | good words have long runs, repeated or mirrored stretches, and parts that grow together | `mutate` |
//! | each part of a long input is a short block, repeated a·k + b times, with a up to 8 | `pump` |
//! | the slow values of k are all, those of one remainder, or primes, triangular numbers, squares, Fibonacci numbers, or powers of 2 or 3 | `rounds` |
//! | what holds up to two million steps or 20,000 symbols holds beyond | `finals` |
//! | a tape takes a word if many rules wait for symbols that nothing writes there | `tapes` |
//! | the head starts on the first symbol | `runner` |
//!
//! Where the runs themselves speak against a guess, [`WorstInputs::doubt`] says so.

// The stages are `words`, `heats`, `finals` and `records`, in that order. The search was tuned on
// the machines in the tests, so judge a change on others.
mod alphabet;
mod between;
mod blank_tape;
mod buffer;
mod coverage;
mod curve;
mod doubt;
mod enumerate;
mod evidence;
mod family;
mod finals;
mod heats;
mod left_out;
mod mutate;
mod pattern;
mod pump;
mod random;
mod records;
mod rounds;
mod runner;
mod tapes;
mod trials;
mod words;

pub use alphabet::{input_alphabet, input_alphabets};
pub use blank_tape::takes_no_input;
pub use doubt::Doubt;
pub use left_out::LeftOut;
pub use pattern::{Part, Pattern};
pub use tapes::input_tapes;
#[doc(hidden)]
pub use trials::{Dice, Trials, Tried};

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use crate::machine::{Machine, Word};
use curve::Curve;
use records::Records;
use runner::{AtChoice, Runner};
use words::Words;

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
    records: Records,
    /// The last size at which there is news.
    last_size: u64,
    doubt: Option<Doubt>,
    left_out: Vec<LeftOut>,
    mostly_end_at_choices: bool,
    /// How many symbols of a pattern only part the words of two tapes.
    partings: u64,
    machine: PhantomData<&'m Machine>,
}

impl<'m> WorstInputs<'m> {
    /// Searches the words over `alphabet`, starting from `example`, which may be empty. It takes
    /// a few seconds at most, and its result depends on the arguments alone. Inputs that lead to a
    /// choice are left out. For a machine that takes several words, they are [joined](Word::joined).
    pub fn search(machine: &'m Machine, alphabet: &[char], example: &Word, seed: u64) -> Self {
        Self::search_with(machine, alphabet, example, seed, AtChoice::Stop, 1)
    }

    /// As [`search`](Self::search), but by the [time](crate::Exploration::steps) of all runs together.
    pub fn search_with_choices(
        machine: &'m Machine,
        alphabet: &[char],
        example: &Word,
        seed: u64,
    ) -> Self {
        Self::search_with(machine, alphabet, example, seed, AtChoice::Explore, 1)
    }

    /// As [`search_with_choices`](Self::search_with_choices), with a small part of the work. It
    /// needs an `example` that is already close.
    #[doc(hidden)]
    pub fn search_quickly(
        machine: &'m Machine,
        alphabet: &[char],
        example: &Word,
        seed: u64,
    ) -> Self {
        const HASTE: u64 = 12;
        Self::search_with(machine, alphabet, example, seed, AtChoice::Explore, HASTE)
    }

    fn search_with(
        machine: &'m Machine,
        alphabet: &[char],
        example: &Word,
        seed: u64,
        at_choice: AtChoice,
        haste: u64,
    ) -> Self {
        let mut alphabet =
            if alphabet.is_empty() { vec![machine.blank()] } else { alphabet.to_vec() };
        let partings = input_tapes(machine) as u64 - 1;
        alphabet.extend((partings > 0).then_some(Word::NEXT_TAPE));
        let runner = Runner::new(machine, &alphabet, at_choice);
        let mut words = Words::search(runner, &alphabet, &example.joined(), seed, haste);
        let finalists = heats::finalists(&mut words);
        let winner = finals::winner(finalists, &mut words);
        let is_beaten = winner.as_ref().is_some_and(|winner| winner.is_beaten);
        let records = Records::new(&mut words, winner);
        let doubt = Doubt::about(&records, &words, is_beaten);
        if let Some(family) = records.family() {
            words.left_out.retain(|input| !input.is_explained_by(&family.hopeful_curve()));
        }
        let last_size = match doubt {
            _ if records.family().is_some() => u64::MAX,
            Some(Doubt::NoFamily { longest }) => longest,
            _ => words.longest() as u64,
        };
        Self {
            records,
            last_size,
            doubt,
            mostly_end_at_choices: words.mostly_end_at_choices(),
            partings,
            left_out: words.left_out,
            machine: PhantomData,
        }
    }

    /// The worst input found of at most `n` symbols, or `None` if the machine halted on none. This
    /// runs nothing, so it is quick for any `n`.
    pub fn at(&self, n: u64) -> Option<Input> {
        self.records.at(n.saturating_add(self.partings))
    }

    /// The sizes worth running: from the first that has an input, to the last at which there is
    /// news. Where no pattern runs ever longer, that is the greatest length that was searched.
    pub fn sizes(&self) -> RangeInclusive<u64> {
        let size = |len: u64| if len == u64::MAX { len } else { len.saturating_sub(self.partings) };
        self.records.first_len().map_or(1..=1, |first| size(first).max(1)..=size(self.last_size))
    }

    /// Whether most of the words that it tried are left out for a choice.
    pub fn mostly_end_at_choices(&self) -> bool {
        self.mostly_end_at_choices
    }

    /// Examples of the inputs on which the machine did not halt: at most one with a proof, one
    /// without, and one with a choice.
    pub fn left_out(&self) -> &[LeftOut] {
        &self.left_out
    }

    /// What suggests that the true worst case grows faster than the time of these inputs.
    pub fn doubt(&self) -> Option<Doubt> {
        self.doubt
    }

    /// Whether the time of these inputs clearly grows faster than that of `other`, or grows as
    /// fast and is half as long again.
    pub fn outruns(&self, other: &Self) -> bool {
        self.curve().outruns(&other.curve())
    }

    fn curve(&self) -> Curve {
        self.records.curve(self.last_size)
    }
}
