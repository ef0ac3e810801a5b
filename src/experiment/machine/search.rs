//! The worst inputs found, as a supply of inputs for a sweep.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::{Mutex, OnceLock, PoisonError};

use simcheck_base::{Diagnostic, Limit};
use simcheck_tm::worst::WorstInputs;
use simcheck_tm::{Machine, Word};

use super::spelling;
use crate::counts::Cause;

pub(super) struct Search<'m> {
    machine: &'m Machine,
    alphabet: Vec<char>,
    example: Word,
    seed: u64,
    /// Searching takes a second or two, so it waits until an input is wanted.
    found: OnceLock<WorstInputs<'m>>,
    /// The generators of the sizes so far. Planning and running both ask for them.
    generators: Mutex<HashMap<u64, Option<String>>>,
}

impl<'m> Search<'m> {
    /// # Errors
    /// `alphabet` is empty, or goes beyond the symbols that are `allowed`.
    pub(super) fn new(
        machine: &'m Machine,
        mut alphabet: Vec<char>,
        allowed: Option<&[char]>,
        example: Word,
        seed: u64,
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
        Ok(Self {
            machine,
            alphabet,
            example,
            seed,
            found: OnceLock::new(),
            generators: Mutex::default(),
        })
    }

    pub(super) fn alphabet(&self) -> &[char] {
        &self.alphabet
    }

    /// The generator that asks for this search again.
    pub(super) fn describe(&self) -> String {
        let symbols: Vec<String> = self.alphabet.iter().copied().map(spelling::symbol).collect();
        format!("worst(n, {})", symbols.join(" "))
    }

    pub(super) fn sizes(&self) -> RangeInclusive<u64> {
        self.found().sizes()
    }

    /// A generator that makes the worst input found for size `n`.
    pub(super) fn generator(&self, n: u64) -> Result<String, Cause> {
        let found = self.found();
        let mut known = self.generators.lock().unwrap_or_else(PoisonError::into_inner);
        let generator =
            known.entry(n).or_insert_with(|| found.at(n).as_ref().map(spelling::generator));
        generator.clone().ok_or(Cause::NoHaltingInput)
    }

    /// Inputs that did not halt, as generators, and what became of them.
    pub(super) fn left_out(&self) -> Vec<(String, Cause)> {
        let inputs = self.found().left_out().iter().map(|input| {
            let cause = match &input.repetition {
                Some(repetition) => Cause::Endless(repetition.describe(self.machine), input.steps),
                None => Cause::Machine(Limit::Steps, input.steps),
            };
            (spelling::spell(&input.word), cause)
        });
        inputs.collect()
    }

    fn found(&self) -> &WorstInputs<'m> {
        self.found.get_or_init(|| {
            WorstInputs::search(self.machine, &self.alphabet, &self.example, self.seed)
        })
    }
}
