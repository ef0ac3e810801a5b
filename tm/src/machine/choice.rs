//! Nondeterministic choices, within a table in which the first matching rule decides.
//!
//! A choice is a rule that stops the machine, followed by its *options*: rules that read the same.
//! If both `q a -> q a R` and `q * -> p * R` may apply, the table has
//!
//! ```text
//! q a -> (a choice)
//! q a -> q a R        its first option
//! q a -> p * R        its second
//! q * -> p * R
//! ```
//!
//! So whatever knows only deterministic machines stops at a choice, and never picks an option.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::overlap::{Reads, overlaps};
use super::{Action, BuildError, Machine, Move, Next, Rule, State, StateId};

/// Which of the rules that match may apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Choices {
    /// Only the first.
    #[default]
    First,
    /// The first, and those that read just what it reads. Morphett's simulator chooses so.
    Alike,
    All,
}

impl Machine {
    /// Whether it is nondeterministic: somewhere, several rules may apply.
    pub fn has_choices(&self) -> bool {
        self.has_choices
    }

    /// The rules that may apply in `state` on these symbols: none if the machine stops there, one,
    /// or the options of a choice.
    pub fn options(&self, state: StateId, scanned: &[char]) -> &[Rule] {
        let rules = self.rules_of(state);
        let first = rules.iter().position(|rule| rule.matches(scanned));
        first.map_or(&[], |first| options_of_first(&rules[first..]))
    }

    /// The rules of `state` in groups, in order of precedence. The first group that matches decides.
    /// It is a rule that takes a step or stops the machine, or the options of a choice.
    pub fn cases_of(&self, state: StateId) -> impl Iterator<Item = &[Rule]> {
        let mut rest = self.rules_of(state);
        std::iter::from_fn(move || {
            let first = rest.get(..1)?;
            let options = options_of_first(rest);
            let is_choice = options.len() > 1;
            rest = &rest[if is_choice { 1 + options.len() } else { 1 }..];
            Some(if is_choice { options } else { first })
        })
    }

    /// The machine without the options of its choices, at which it still stops. That is all that a
    /// deterministic run can use of it.
    #[doc(hidden)]
    pub fn without_options(&self) -> Cow<'_, Self> {
        if !self.has_choices {
            return Cow::Borrowed(self);
        }
        let mut rules = Vec::new();
        let mut rest = self.rules();
        while let Some(first) = rest.first() {
            let options = if first.target().is_some() { 0 } else { options_of_first(rest).len() };
            rules.push(first.clone());
            rest = &rest[1 + options..];
        }
        Cow::Owned(self.clone().with_rules(rules))
    }
}

/// The rules that may apply where the first of `rules` is the first to match.
pub(super) fn options_of_first(rules: &[Rule]) -> &[Rule] {
    let first = &rules[0];
    match first.next() {
        Next::State(_) => &rules[..1],
        Next::Stop => &[],
        Next::Ambiguous(_) => {
            let is_option = |rule: &&Rule| {
                let mut pairs = rule.actions().iter().zip(first.actions());
                rule.state() == first.state()
                    && rule.target().is_some()
                    && pairs.all(|(one, other)| one.read == other.read)
            };
            let count = rules[1..].iter().take_while(is_option).count();
            if count > 1 { &rules[1..=count] } else { &[] }
        }
    }
}

/// The `rules` of one state, of which `choices` may apply, as at the top of the file.
pub(super) fn spelt_out(
    rules: &[Rule],
    choices: Choices,
    states: &[State],
    work: &mut usize,
) -> Result<Vec<Rule>, BuildError> {
    let reads = |rule: &Rule| Reads::from_iter(rule.actions().iter().map(|action| action.read));
    let all_reads = Vec::from_iter(rules.iter().map(reads));
    let mut cases: Vec<(Reads, Vec<usize>)> = Vec::new();
    if choices == Choices::All {
        let found = overlaps(&all_reads, work)?;
        cases.extend(found.into_iter().map(|overlap| (overlap.reads, overlap.rules)));
    }
    let mut places: FxHashMap<Reads, usize> =
        cases.iter().enumerate().map(|(place, (reads, _))| (reads.clone(), place)).collect();
    for (rule, reads) in all_reads.into_iter().enumerate() {
        let place = *places.entry(reads.clone()).or_insert(cases.len());
        if place == cases.len() {
            cases.push((reads, Vec::new()));
        }
        cases[place].1.push(rule);
    }
    let mut table = Vec::new();
    for (reads, members) in cases {
        let members = Vec::from_iter(members.into_iter().map(|member| &rules[member]));
        table.extend(case(&reads, &members, states));
    }
    Ok(table)
}

/// The rules for `reads`, on which each of `members` may apply.
fn case(reads: &Reads, members: &[&Rule], states: &[State]) -> Vec<Rule> {
    let narrowed = |rule: &Rule| {
        let actions = rule.actions().iter().zip(reads);
        let actions = Vec::from_iter(actions.map(|(action, &read)| Action { read, ..*action }));
        Rule::new(rule.state(), actions, rule.next().clone())
    };
    // Rules that do the same here are no choice.
    let effect = |rule: &Rule| {
        let actions = rule.actions().iter().zip(reads);
        let changes = actions.map(|(action, read)| (action.write.or(*read), action.movement));
        (rule.target(), Vec::from_iter(changes))
    };
    let mut effects = FxHashSet::default();
    let steps = members.iter().copied().filter(|rule| rule.target().is_some());
    let distinct = Vec::from_iter(steps.filter(|rule| effects.insert(effect(rule))));
    match distinct[..] {
        [] => vec![narrowed(members[0])],
        [only] => vec![narrowed(only)],
        [first, second, ..] => {
            let actions = reads.iter().map(|&read| Action { read, ..Action::default() });
            let both = Box::new([first, second].map(|rule| described(rule, states)));
            let choice = Rule::new(first.state(), Vec::from_iter(actions), Next::Ambiguous(both));
            std::iter::once(choice).chain(distinct.into_iter().map(narrowed)).collect()
        }
    }
}

/// `rule` as a `.tm` file has it, in backticks.
fn described(rule: &Rule, states: &[State]) -> String {
    const MOST_TAPES: usize = 8;
    const LONGEST_NAME: usize = 40;
    let name =
        |state: StateId| String::from_iter(states[state.index()].name.chars().take(LONGEST_NAME));
    let list = |item: fn(&Action) -> char| {
        let items = rule.actions().iter().take(MOST_TAPES).map(|action| item(action).to_string());
        Vec::from_iter(items).join(",")
    };
    let reads = list(|action| action.read.unwrap_or('*'));
    let writes = list(|action| action.write.unwrap_or('*'));
    let moves = list(|action| match action.movement {
        Move::Left => 'L',
        Move::Stay => 'S',
        Move::Right => 'R',
    });
    let next = rule.target().map(name).unwrap_or_default();
    format!("`{} {reads} -> {next} {writes} {moves}`", name(rule.state()))
}
