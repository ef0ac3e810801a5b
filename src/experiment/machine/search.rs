//! The worst inputs found, as a supply of inputs for a sweep.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use simcheck_base::{Diagnostic, Limit};
use simcheck_tm::worst::{Doubt, WorstInputs, input_alphabets, input_tapes};
use simcheck_tm::{Machine, Word};

use super::spelling;
use crate::counts::Cause;

/// What is searched for, whatever the alphabet.
#[derive(Clone)]
pub(super) struct Goal<'m> {
    pub(super) machine: &'m Machine,
    pub(super) example: Word,
    pub(super) seed: u64,
    pub(super) follows_choices: bool,
    /// Whether a small part of the usual work has to do. Choices are then followed.
    pub(super) is_quick: bool,
}

pub(super) struct Search<'m> {
    goal: Goal<'m>,
    alphabet: Vec<char>,
    /// The alphabets that `alphabet` was chosen from, if it was in doubt.
    candidates: Vec<Vec<char>>,
    /// Searching takes a second or two, so it waits until an input is wanted.
    found: OnceLock<WorstInputs<'m>>,
}

impl<'m> Search<'m> {
    /// # Errors
    /// `alphabet` is empty, or goes beyond the symbols that are `allowed`.
    pub(super) fn new(
        goal: Goal<'m>,
        mut alphabet: Vec<char>,
        allowed: Option<&[char]>,
    ) -> Result<Self, Diagnostic> {
        alphabet.sort_unstable();
        alphabet.dedup();
        if allowed.is_some_and(<[char]>::is_empty) {
            return Err(Diagnostic::new(
                "the machine's empty `input:` header says that it takes no input",
            )
            .with_help("list its input symbols there, or remove the header"));
        }
        let declared = allowed.unwrap_or(&alphabet);
        if let Some(stranger) = alphabet.iter().find(|symbol| !declared.contains(symbol)) {
            return Err(Diagnostic::new(format!(
                "`{stranger}` is not in the machine's input alphabet"
            ))
            .with_help("choose among the symbols of its `input:` header"));
        }
        if alphabet.is_empty() {
            return Err(Diagnostic::new("there are no input symbols to search over")
                .with_help("name them with --alphabet"));
        }
        Ok(Self { goal, alphabet, candidates: Vec::new(), found: OnceLock::new() })
    }

    /// A search over the alphabet that the rules suggest. Where they suggest several, each is
    /// searched at once, and a less likely one is taken only if its runs are clearly longer.
    pub(super) fn over_likely_alphabet(goal: &Goal<'m>) -> Result<Self, Diagnostic> {
        let over = |alphabet| Self::new(goal.clone(), alphabet, None);
        let candidates = input_alphabets(goal.machine, &goal.example);
        let mut best = over(candidates.first().cloned().unwrap_or_default())?;
        for alphabet in candidates.iter().skip(1) {
            let rival = over(alphabet.clone())?;
            if rival.found().outruns(best.found()) {
                best = rival;
            }
        }
        Ok(Self { candidates, ..best })
    }

    pub(super) fn alphabet(&self) -> &[char] {
        &self.alphabet
    }

    pub(super) fn tape_count(&self) -> usize {
        input_tapes(self.goal.machine)
    }

    /// The generator that asks for this search again.
    pub(super) fn describe(&self) -> String {
        format!("worst(n, {})", spelling::alphabet(&self.alphabet))
    }

    pub(super) fn sizes(&self) -> RangeInclusive<u64> {
        self.found().sizes()
    }

    /// A generator that makes the worst input found for size `n`.
    pub(super) fn generator(&self, n: u64) -> Result<String, Cause> {
        self.found().at(n).as_ref().map(spelling::generator).ok_or(Cause::NoHaltingInput)
    }

    /// What suggests that the search has missed the worst inputs.
    pub(super) fn doubt(&self) -> Option<String> {
        self.found().doubt().map(describe_doubt)
    }

    /// That doubt, and those about the alphabet and the example.
    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        let about_family = self.doubt().map(|doubt| {
            Diagnostic::new(format!(
                "the worst case may grow faster than this sweep shows: {doubt}"
            ))
            .with_help("if you know inputs that run long, describe them with --gen")
        });
        let about_head = (self.goal.example.head() > self.leading_blanks()).then(|| {
            Diagnostic::new("the example starts with the head inside the word, but the search puts it on the first symbol")
                .with_help("add rules that move the head there, or the sweep may measure little")
        });
        let about_tapes = (self.tape_count() > self.goal.machine.input_tapes()).then(|| {
            let count = self.tape_count();
            Diagnostic::new(format!(
                "the rules expect a word on each of {count} tapes, so the search puts one there"
            ))
            .with_help("--input-tapes settles it")
        });
        let about_choices = (!self.goal.follows_choices && self.found().mostly_end_at_choices())
            .then(|| {
                Diagnostic::new("most inputs reach a choice, and are left out")
                    .with_help(Cause::FOR_CHOICES)
            });
        let all = [self.alphabet_warning(), about_tapes, about_head, about_choices, about_family];
        all.into_iter().flatten().collect()
    }

    fn leading_blanks(&self) -> usize {
        self.goal
            .example
            .symbols()
            .iter()
            .take_while(|&&symbol| symbol == self.goal.machine.blank())
            .count()
    }

    fn alphabet_warning(&self) -> Option<Diagnostic> {
        let quoted = |alphabet: &Vec<char>| format!("`{}`", spelling::alphabet(alphabet));
        let (last, others) = self.candidates.split_last().filter(|(_, rest)| !rest.is_empty())?;
        Some(Diagnostic::new(format!(
            "the input alphabet is in doubt: the search tried {} and {}, and took {}; --alphabet settles it",
            Vec::from_iter(others.iter().map(quoted)).join(", "),
            quoted(last),
            quoted(&self.alphabet),
        )))
    }

    /// Inputs that did not halt, as generators, and what became of them.
    pub(super) fn left_out(&self) -> Vec<(String, Cause)> {
        let inputs = self.found().left_out().iter().map(|input| {
            let cause = match (&input.repetition, &input.choice) {
                (Some(found), _) => Cause::Endless(found.describe(self.goal.machine), input.steps),
                (None, Some(_)) if self.goal.follows_choices => Cause::circling(input.steps),
                (None, Some(rules)) => Cause::Nondeterministic(rules.clone()),
                (None, None) => Cause::Machine(Limit::Steps, input.steps),
            };
            (spelling::spell(&input.word), cause)
        });
        inputs.collect()
    }

    fn found(&self) -> &WorstInputs<'m> {
        let Goal { machine, example, seed, follows_choices, is_quick } = &self.goal;
        let search = match (is_quick, follows_choices) {
            (true, _) => WorstInputs::search_quickly,
            (false, true) => WorstInputs::search_with_choices,
            (false, false) => WorstInputs::search,
        };
        self.found.get_or_init(|| search(machine, &self.alphabet, example, *seed))
    }
}

fn describe_doubt(doubt: Doubt) -> String {
    match doubt {
        Doubt::NoFamily { longest } => format!(
            "the long runs follow no pattern that the search knows, so its inputs stop growing at n = {longest}"
        ),
        Doubt::FamilyIsBeaten { len } => {
            format!("words of up to {len} symbols beat the best pattern found, by a growing factor")
        }
        Doubt::FixedCore => {
            "the best pattern found has a long, irregular part that does not grow".to_owned()
        }
        Doubt::UnreachedStates { count } => {
            format!("no input that was tried reached {count} of the states")
        }
        _ => "the search is unsure of its inputs".to_owned(),
    }
}
