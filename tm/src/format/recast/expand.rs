//! Turns ordered rules with wildcards into rules that match together only at a choice.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::{Spelling, alphabet};
use crate::machine::{Machine, Move, Next, Rule, StateId};
use crate::worst::input_tapes;

const MOST_RULES: usize = 1_000_000;
/// A bound on the symbols that are tried, including those that an earlier rule has taken.
const MOST_WORK: usize = 64_000_000;

/// The wildcards that a format can keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Wildcards {
    Never,
    /// Those on tapes that no rule of the state reads.
    Unread,
    /// One that ends the rules of a one-tape state, and matches what they do not.
    Fallback,
}

/// A rule, narrowed to some of what it matches.
pub(in crate::format) struct Case<'a> {
    reads: &'a [Option<char>],
    rule: &'a Rule,
    spelling: &'a Spelling,
    pub next: StateId,
}

impl Case<'_> {
    /// The symbol read on each tape, spelt for the format. `None` is a wildcard that was kept.
    pub fn read(&self, tape: usize) -> Option<char> {
        self.reads[tape].map(|symbol| self.spelling.of(symbol))
    }

    /// The symbol written. `None` leaves a cell that a wildcard read.
    pub fn write(&self, tape: usize) -> Option<char> {
        self.rule.actions()[tape].write.map(|symbol| self.spelling.of(symbol)).or(self.read(tape))
    }

    pub fn movement(&self, tape: usize) -> Move {
        self.rule.actions()[tape].movement
    }
}

pub(in crate::format) struct Expander<'a> {
    machine: &'a Machine,
    spelling: &'a Spelling,
    wildcards: Wildcards,
    /// The symbols that can be on each tape.
    alphabets: Vec<Vec<char>>,
    rules: usize,
    work: usize,
}

impl<'a> Expander<'a> {
    pub fn new(machine: &'a Machine, spelling: &'a Spelling, wildcards: Wildcards) -> Self {
        let mut written = vec![BTreeSet::from([machine.blank()]); machine.tape_count()];
        for rule in machine.rules() {
            written
                .iter_mut()
                .zip(rule.actions())
                .for_each(|(set, action)| set.extend(action.write));
        }
        written[..input_tapes(machine)].iter_mut().for_each(|set| set.extend(alphabet(machine)));
        let alphabets = written.into_iter().map(Vec::from_iter).collect();
        Self { machine, spelling, wildcards, alphabets, rules: 0, work: 0 }
    }

    /// Passes the cases of `state` to `emit`, which adds them to `text`.
    pub fn expand(
        &mut self,
        state: StateId,
        text: &mut String,
        mut emit: impl FnMut(&mut String, Case) -> Result<(), String>,
    ) -> Result<(), String> {
        let rules = self.machine.rules_of(state);
        if rules.is_empty() {
            return Ok(());
        }
        let spelt_out =
            Vec::from_iter((0..self.alphabets.len()).map(|t| self.spells_out(rules, t)));
        let mut taken = FxHashSet::default();
        for options in self.machine.cases_of(state) {
            let rule = &options[0];
            let mut reads = Vec::from_iter(rule.actions().iter().map(|action| action.read));
            let open =
                Vec::from_iter((0..reads.len()).filter(|&t| reads[t].is_none() && spelt_out[t]));
            let count =
                open.iter().fold(1, |n: usize, &t| n.saturating_mul(self.alphabets[t].len()));
            self.work = self.work.saturating_add(count.saturating_mul(reads.len()));
            if count > MOST_RULES || self.work > MOST_WORK {
                return Err(too_many());
            }
            for mut digits in 0..count {
                for &tape in open.iter().rev() {
                    let symbols = &self.alphabets[tape];
                    reads[tape] = Some(symbols[digits % symbols.len()]);
                    digits /= symbols.len();
                }
                let options = if taken.insert(reads.clone()) { options } else { &[] };
                for (rule, next) in options.iter().filter_map(|rule| Some((rule, rule.target()?))) {
                    emit(text, Case { reads: &reads, rule, spelling: self.spelling, next })?;
                    self.rules += 1;
                    if self.rules > MOST_RULES || text.len() > crate::format::MOST_FOREIGN_BYTES {
                        return Err(too_many());
                    }
                }
            }
            if super::is_total(rule) {
                break;
            }
        }
        Ok(())
    }

    fn spells_out(&self, rules: &[Rule], tape: usize) -> bool {
        match self.wildcards {
            Wildcards::Never => true,
            Wildcards::Unread => rules.iter().any(|rule| rule.actions()[tape].read.is_some()),
            Wildcards::Fallback => rules.iter().any(|rule| *rule.next() == Next::Stop),
        }
    }
}

fn too_many() -> String {
    "with its wildcards spelt out it is too large: the limit is a million rules and 128 MiB".into()
}
