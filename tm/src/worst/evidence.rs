//! What the rules that words put to use say about an alphabet.

use std::collections::{BTreeMap, BTreeSet};

use super::coverage::{Use, explore};
use super::runner::{AtChoice, Runner};
use crate::machine::{Action, Machine, Rule, StateId, Tape};

/// New states are many if they are one in this many of the states at work.
const MANY: usize = 5;

pub(super) type Alphabet = BTreeSet<char>;

/// What words over one alphabet put to use, beyond those over another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gain {
    Nothing,
    /// Rules that read the input, in states that were at work before.
    Rules,
    FewStates,
    ManyStates,
}

pub(super) struct Evidence<'a> {
    runner: Runner<'a>,
    example: &'a [char],
    tried: BTreeMap<Alphabet, Vec<Use>>,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(machine: &'a Machine, example: &'a [char]) -> Self {
        let runner =
            Runner::new(machine, &[example, &['0', '1', 'a', 'b']].concat(), AtChoice::PickAny);
        Self { runner, example, tried: BTreeMap::new() }
    }

    /// How many alphabets have been explored.
    pub(super) fn tried(&self) -> usize {
        self.tried.len()
    }

    pub(super) fn gain(&mut self, old: &Alphabet, new: &Alphabet) -> Gain {
        let old_rules = self.used(old, Use::Later);
        let old_places: BTreeSet<*const Rule> =
            old_rules.iter().copied().map(std::ptr::from_ref).collect();
        let new_states = states(self.used(new, Use::Later));
        let gained = new_states.difference(&states(old_rules)).count();
        let is_new = |&rule: &&Rule| !old_places.contains(&std::ptr::from_ref(rule));
        match gained {
            0 if self.used(new, Use::OnFreshInput).iter().any(is_new) => Gain::Rules,
            0 => Gain::Nothing,
            _ if MANY * gained < new_states.len() => Gain::FewStates,
            _ => Gain::ManyStates,
        }
    }

    /// Whether the rules for `symbol` are of little use unless it is added to `alphabet`.
    pub(super) fn is_mostly_for_input(&mut self, alphabet: &Alphabet, symbol: char) -> bool {
        let mut for_symbol = |alphabet: &Alphabet| {
            let mut rules = self.used(alphabet, Use::Later);
            rules.retain(|rule| on_input_tape(rule).read == Some(symbol));
            rules
        };
        let without = for_symbol(alphabet);
        let with = for_symbol(&extended(alphabet, symbol));
        let busy = |rules: &[&Rule]| rules.iter().filter(|rule| does_more_than_pass(rule)).count();
        without.is_empty() && !with.is_empty() || busy(&with) > 2 * busy(&without)
    }

    /// Whether some state reads input over `new`, but nothing except blanks over `old`.
    pub(super) fn has_new_reader(&mut self, old: &Alphabet, new: &Alphabet) -> bool {
        let blank = self.runner.machine().blank();
        let readers = |mut rules: Vec<&Rule>| {
            rules.retain(|rule| on_input_tape(rule).read != Some(blank));
            states(rules)
        };
        let old_readers = readers(self.used(old, Use::Later));
        !readers(self.used(new, Use::OnFreshInput)).is_subset(&old_readers)
    }

    /// Whether each state that meets `present` in fresh input would go on with `absent` too.
    pub(super) fn first_pass_takes_both(
        &mut self,
        alphabet: &Alphabet,
        present: char,
        absent: char,
    ) -> bool {
        let machine = self.runner.machine();
        let reads =
            |rule: &Rule, symbol| on_input_tape(rule).read.is_none_or(|read| read == symbol);
        let takes_absent = |state: StateId| {
            machine.rules_of(state).iter().any(|rule| goes_on(machine, rule) && reads(rule, absent))
        };
        let mut first_readings = self.used(alphabet, Use::OnFreshInput);
        first_readings.retain(|rule| reads(rule, present));
        states(first_readings).into_iter().all(takes_absent)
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

pub(super) fn extended(alphabet: &Alphabet, symbol: char) -> Alphabet {
    alphabet.iter().copied().chain([symbol]).collect()
}

pub(super) fn on_input_tape(rule: &Rule) -> Action {
    rule.actions()[Tape::INPUT.index()]
}

fn states(rules: Vec<&Rule>) -> BTreeSet<StateId> {
    rules.into_iter().map(Rule::state).collect()
}

/// Rules that end a run are often there just to reject what cannot occur.
fn goes_on(machine: &Machine, rule: &Rule) -> bool {
    rule.target().is_some_and(|next| !machine.rules_of(next).is_empty())
}

fn does_more_than_pass(rule: &Rule) -> bool {
    rule.target() != Some(rule.state())
        || rule.actions().iter().any(|action| action.write.is_some() && action.write != action.read)
}
