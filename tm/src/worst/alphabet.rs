//! Works out which symbols belong in a machine's input, where its file does not say.
//!
//! A machine for aⁿbⁿ reads `a`, `b`, `X` and `Y`. Nothing writes `a` or `b`, so they come from
//! the input. `X` and `Y` are written, and words over `a` and `b` alone use all the rules for them,
//! so they are markers. Inputs with markers in them might run longer, but would be illegal.
//!
//! A machine that sorts `a` and `b` writes both. But on words of `a` alone its rules for `b` are
//! never used, so `b` is an input symbol, and likewise `a`.

use std::collections::{BTreeMap, BTreeSet};

use super::coverage::{Use, explore};
use super::runner::Runner;
use crate::machine::{Action, Machine, Rule, StateId, Tape, Word};

/// The most alphabets that are tried. Symbols that are undecided by then count as input.
const MOST_TRIED: usize = 60;

type Alphabet = BTreeSet<char>;

/// The symbols that inputs of `machine` are made of, in order: those that it declares, or else
/// those of `example` and those without which some of its rules would have no use. The blank is
/// among them if it separates parts of an input.
pub fn input_alphabet(machine: &Machine, example: &Word) -> Vec<char> {
    if let Some(declared) = machine.input_alphabet() {
        return declared.to_vec();
    }
    let blank = machine.blank();
    let mut example = example.symbols();
    while let [rest @ .., last] = example
        && *last == blank
    {
        example = rest;
    }
    let on_input_tape = || machine.rules().iter().map(on_input_tape);
    let written: Alphabet = on_input_tape()
        .filter(|action| action.write != action.read)
        .filter_map(|action| action.write)
        .chain([blank])
        .collect();
    let read: Alphabet = on_input_tape().filter_map(|action| action.read).collect();
    let certain: Alphabet = read.difference(&written).chain(example).copied().collect();
    let mut doubtful: Vec<char> = read.difference(&certain).copied().collect();
    doubtful.retain(|&symbol| symbol != blank);
    doubtful.sort_by_key(|&symbol| (marker_likeness(symbol), symbol));

    let runner = Runner::new(machine, &[example, &['0', '1']].concat());
    let mut judge = Judge { runner, example, tried: BTreeMap::new() };
    let mut alphabet = judge.with_needed(certain, &doubtful);
    judge.complete_digits(&mut alphabet, &read);
    if alphabet.iter().all(|&symbol| symbol == blank) {
        // Its rules take any symbol alike.
        alphabet.extend(['0', '1']);
    }
    if judge.is_separator(&alphabet) {
        alphabet.insert(blank);
    }
    alphabet.into_iter().collect()
}

/// Where either of two symbols would do for the input, custom decides.
fn marker_likeness(symbol: char) -> u8 {
    match symbol {
        '0' | '1' => 0,
        'a'..='d' => 1,
        '2'..='9' => 2,
        'x'..='z' | 'A'..='Z' => 4,
        _ => 3,
    }
}

fn on_input_tape(rule: &Rule) -> Action {
    rule.actions()[Tape::INPUT.index()]
}

struct Judge<'a> {
    runner: Runner<'a>,
    example: &'a [char],
    tried: BTreeMap<Alphabet, Vec<Use>>,
}

impl<'a> Judge<'a> {
    /// Adds the `doubtful` symbols that are needed, and drops those that later ones made needless.
    fn with_needed(&mut self, mut alphabet: Alphabet, doubtful: &[char]) -> Alphabet {
        let mut len_before = None;
        while len_before.replace(alphabet.len()) != Some(alphabet.len()) {
            for &symbol in doubtful {
                if !alphabet.contains(&symbol) && self.is_needed(&alphabet, symbol) {
                    alphabet.insert(symbol);
                }
            }
        }
        for &symbol in doubtful.iter().rev() {
            if alphabet.remove(&symbol) && self.is_needed(&alphabet, symbol) {
                alphabet.insert(symbol);
            }
        }
        alphabet
    }

    /// Whether adding `symbol` to `alphabet` puts a new state to work, or is what the rules for
    /// that symbol are mostly for. Tables often have a few rules for cases that cannot arise, so
    /// one more used rule is too little.
    fn is_needed(&mut self, alphabet: &Alphabet, symbol: char) -> bool {
        if self.tried.len() >= MOST_TRIED {
            return true;
        }
        let without = self.used(alphabet, Use::Later);
        let with = self.used(&extended(alphabet, symbol), Use::Later);
        let states = |rules: &[&Rule]| -> BTreeSet<StateId> {
            rules.iter().map(|rule| rule.state()).collect()
        };
        let count = |rules: &[&Rule], wanted: fn(&Rule) -> bool| {
            let for_symbol = rules.iter().filter(|rule| on_input_tape(rule).read == Some(symbol));
            for_symbol.filter(|rule| wanted(rule)).count()
        };
        !states(&with).is_subset(&states(&without))
            || count(&without, |_| true) == 0 && count(&with, |_| true) > 0
            || count(&with, does_more_than_pass) > 2 * count(&without, does_more_than_pass)
    }

    /// Arithmetic makes every digit from one, so no digit is needed, yet all are meant.
    fn complete_digits(&mut self, alphabet: &mut Alphabet, read: &Alphabet) {
        // A binary input may become a decimal output.
        if alphabet.range('2'..='9').next().is_some() && ('0'..='9').all(|d| read.contains(&d)) {
            alphabet.extend('0'..='9');
        }
        let machine = self.runner.machine();
        for (present, absent) in [('0', '1'), ('1', '0')] {
            if !alphabet.contains(&present) || absent == machine.blank() {
                continue;
            }
            let takes_absent = |state: StateId| {
                let mut rules =
                    machine.rules_of(state).iter().filter(|rule| goes_on(machine, rule));
                rules.any(|rule| on_input_tape(rule).read.is_none_or(|read| read == absent))
            };
            let mut first_readings = self.used(alphabet, Use::OnFreshInput);
            first_readings
                .retain(|rule| on_input_tape(rule).read.is_none_or(|read| read == present));
            if read.contains(&absent)
                && first_readings.iter().all(|rule| takes_absent(rule.state()))
            {
                alphabet.insert(absent);
            }
        }
    }

    /// Whether some state has nothing to read but input that comes after a blank.
    fn is_separator(&mut self, alphabet: &Alphabet) -> bool {
        let blank = self.runner.machine().blank();
        let readers = |rules: Vec<&Rule>| -> BTreeSet<StateId> {
            let reading = rules.into_iter().filter(|rule| on_input_tape(rule).read != Some(blank));
            reading.map(Rule::state).collect()
        };
        let without = readers(self.used(alphabet, Use::Later));
        let with = readers(self.used(&extended(alphabet, blank), Use::OnFreshInput));
        !with.is_subset(&without)
    }

    /// The rules after which a run goes on, and which words over `alphabet` use at `least` so.
    fn used(&mut self, alphabet: &Alphabet, least: Use) -> Vec<&'a Rule> {
        let machine = self.runner.machine();
        let uses = self.tried.entry(alphabet.clone()).or_insert_with(|| {
            explore(&mut self.runner, &Vec::from_iter(alphabet.iter().copied()), self.example)
        });
        let rules = machine.rules().iter().zip(uses.iter());
        rules
            .filter(|&(rule, &how)| how >= least && goes_on(machine, rule))
            .map(|(rule, _)| rule)
            .collect()
    }
}

fn extended(alphabet: &Alphabet, symbol: char) -> Alphabet {
    alphabet.iter().copied().chain([symbol]).collect()
}

/// Rules that end a run are often there just to reject what cannot occur.
fn goes_on(machine: &Machine, rule: &Rule) -> bool {
    rule.target().is_some_and(|next| !machine.rules_of(next).is_empty())
}

fn does_more_than_pass(rule: &Rule) -> bool {
    rule.target() != Some(rule.state())
        || rule.actions().iter().any(|action| action.write.is_some() && action.write != action.read)
}
