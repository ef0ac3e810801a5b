//! Records a Turing machine, as the rule that each step applies.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_base::{Diagnostic, Limits};
use simcheck_tm::{Engine, Execution, Group, Machine, Next, Rule, StateId, Status, Tape, Word};

use super::marks::Marks;
use super::table::{Table, column};
use crate::state_diagram::{actions_text, rule_text};
use crate::view::error::{ViewError, only_paused};
use crate::view::layer::{Doing, with};
use crate::view::listing::{listing, shortened};

/// The most cells on one tape at the first step.
const MAX_START_CELLS: u64 = 2_000_000;
/// The most of an output that is shown.
const OUTPUT_CHARS: usize = 200;
/// The states that make a mark.
const MARKED: Group = Group(1);

/// A rule, by its state and its place among that state's rules. Without a place, it is the return
/// to the start after a [branch](super::Branches) that ended in that state.
pub(super) type RuleId = (StateId, Option<usize>);

pub(in crate::view) struct MachineTrace<'m> {
    machine: &'m Machine,
    pub(in crate::view) steps: RangeInclusive<u64>,
    pub(in crate::view) marks: Marks,
    /// How the run ends, if it does so with the last step.
    pub(in crate::view) ending: Option<String>,
    /// The tapes at the first step.
    start: Vec<Value>,
    rules: Table<RuleId>,
    /// The number of each step's rule.
    applied: Vec<usize>,
    /// That of the rule after the last step.
    upcoming: Option<usize>,
    last_state: StateId,
}

/// Whether a run with this status is over, and not merely paused.
pub(in crate::view) fn has_stopped(status: Status) -> Result<bool, ViewError> {
    match status {
        Status::Limit(limit) => only_paused(limit).map(|()| false),
        _ => Ok(true),
    }
}

impl<'m> MachineTrace<'m> {
    /// There is a mark wherever the machine is in a state that `is_marked`.
    pub(in crate::view) fn record(
        machine: &'m Machine,
        word: &Word,
        steps: RangeInclusive<u64>,
        is_marked: impl Fn(StateId) -> bool,
        limits: &Limits,
    ) -> Result<Self, ViewError> {
        let watch = limits.watch();
        let until = |step| limits.within(&watch).with_max_steps(step);
        let first = *steps.start();
        // The fast engine pays only for the steps that are not recorded.
        let engine = if first == 0 { Engine::Plain } else { Engine::Fast };
        let mut execution = Execution::new(machine, word, engine)
            .with_groups(|state| if is_marked(state) { MARKED } else { Group(0) });
        let mut is_over = has_stopped(execution.advance(&until(first)))?;
        if execution.steps() < first {
            return Err(ViewError::EndsSooner(execution.steps()));
        }
        let start = machine.tapes().map(|tape| snapshot(&execution, word, tape));
        let start = start.collect::<Result<_, _>>()?;
        let before = execution.group_steps().get(MARKED.index()).copied().unwrap_or(0);
        let mut marks = Marks { before, steps: Vec::new() };
        let mut rules = Table::default();
        let mut applied = Vec::new();
        let upcoming = loop {
            let state = execution.state();
            let now = execution.steps();
            if is_marked(state) {
                marks.steps.push(now);
            }
            let scanned = execution.scanned();
            let matching = machine.rules_of(state).iter().position(|rule| rule.matches(&scanned));
            let Some(index) = matching else { break None };
            if is_over {
                refuse_a_choice(&machine.rules_of(state)[index], now)?;
                break None;
            }
            let rule = rules.number(&(state, Some(index)));
            if now == *steps.end() {
                break Some(rule);
            }
            applied.push(rule);
            is_over = has_stopped(execution.advance(&until(now + 1)))?;
        };
        let last_state = execution.state();
        let steps = first..=execution.steps();
        let ending = is_over.then(|| ending(&execution.finish()));
        Ok(Self { machine, steps, marks, ending, start, rules, applied, upcoming, last_state })
    }

    /// The steps that apply `path` from the start on `word`, of which the first has the number `first`.
    pub(super) fn along(
        machine: &'m Machine,
        word: &Word,
        first: u64,
        path: &[RuleId],
        last_state: StateId,
    ) -> Result<Self, ViewError> {
        let execution = Execution::new(machine, word, Engine::Plain);
        let start = machine.tapes().map(|tape| snapshot(&execution, word, tape));
        let mut rules = Table::default();
        Ok(Self {
            machine,
            steps: first..=first + path.len() as u64,
            marks: Marks::default(),
            ending: None,
            start: start.collect::<Result<_, _>>()?,
            applied: path.iter().map(|rule| rules.number(rule)).collect(),
            rules,
            upcoming: None,
            last_state,
        })
    }

    /// The state after `step` steps, if that was recorded.
    pub(in crate::view) fn state_at(&self, step: u64) -> Option<StateId> {
        if step == *self.steps.end() {
            return Some(self.last_state);
        }
        let rule = self.applied.get(step.checked_sub(*self.steps.start())? as usize)?;
        Some(self.rules.items()[*rule].0)
    }

    /// `describe` gives what the page needs to know of a state, beside its name.
    pub(in crate::view) fn to_json(&self, describe: impl Fn(StateId) -> (Doing, Value)) -> Value {
        let mut states = Table::default();
        let last_state = states.number(&self.last_state);
        let first_lines = self.first_lines();
        let rules = Vec::from_iter(self.rules.items().iter().map(|&(state, index)| {
            let Some(index) = index else {
                return json!({
                    "state": states.number(&state),
                    "next": states.number(&self.machine.start()),
                    "writes": [],
                    "moves": [],
                    "line": null,
                    "text": "",
                    "restarts": true,
                });
            };
            let rule = &self.machine.rules_of(state)[index];
            let actions = rule.actions().iter();
            json!({
                "state": states.number(&state),
                "next": states.number(&rule.target().unwrap_or(state)),
                "writes": Vec::from_iter(actions.clone().map(|action| action.write.map(u32::from))),
                "moves": Vec::from_iter(actions.map(|action| action.movement.offset())),
                "line": first_lines[state.index()] + index as u32,
                "text": actions_text(rule),
            })
        }));
        let state = |&state: &StateId| {
            let (doing, more) = describe(state);
            let named = json!({ "id": state.index(), "name": self.machine.name(state) });
            with(with(named, doing.to_json()), more)
        };
        json!({
            "kind": "machine",
            "first": self.steps.start(),
            "blank": u32::from(self.machine.blank()),
            "start": self.start,
            "states": Vec::from_iter(states.items().iter().map(state)),
            "rules": rules,
            "steps": column(&self.applied),
            "upcoming": self.upcoming,
            "lastState": last_state,
            "ending": self.ending,
        })
    }

    /// The table, with one rule a line.
    pub(in crate::view) fn listing(&self) -> Value {
        let first_lines = self.first_lines();
        let line = |&(state, index): &RuleId| Some(first_lines[state.index()] + index? as u32);
        let lines = self.machine.rules().iter().map(|rule| rule_text(self.machine, rule));
        listing(lines, None, &self.rules.items().iter().filter_map(line).collect())
    }

    /// For each state, the line of the [listing](Self::listing) that has its first rule.
    fn first_lines(&self) -> Vec<u32> {
        let mut lines = vec![0; self.machine.states().len()];
        for (index, rule) in self.machine.rules().iter().enumerate().rev() {
            lines[rule.state().index()] = index as u32 + 1;
        }
        lines
    }
}

fn snapshot(execution: &Execution, word: &Word, tape: Tape) -> Result<Value, ViewError> {
    let (left, right) = execution.visited(tape).into_inner();
    let (mut first, mut last) = (left, right);
    if tape == Tape::INPUT {
        let start = -(word.head() as i64);
        first = first.min(start);
        last = last.max(start + word.symbols().len() as i64 - 1);
    }
    if last.abs_diff(first) > MAX_START_CELLS {
        return Err(ViewError::TooLarge);
    }
    let cells = String::from_iter((first..=last).map(|cell| execution.symbol_at(tape, cell)));
    let head = execution.head(tape);
    Ok(json!({ "first": first, "cells": cells, "head": head, "visited": [left, right] }))
}

/// Fails if the machine stopped because two rules apply.
fn refuse_a_choice(rule: &Rule, steps: u64) -> Result<(), ViewError> {
    let Next::Ambiguous(rules) = rule.next() else { return Ok(()) };
    let [one, other] = &**rules;
    let message =
        format!("the machine is nondeterministic: at step {steps}, both {one} and {other} apply");
    let help = "--deterministic shows a machine that tries every choice";
    Err(ViewError::Source(Diagnostic::new(message).with_help(help)))
}

pub(in crate::view) fn ending(run: &simcheck_tm::Run) -> String {
    let status = match run.status() {
        Status::Accepted => "accepted",
        Status::Rejected => "rejected",
        _ => "halted",
    };
    match run.output() {
        output if output.is_empty() => status.to_owned(),
        output => format!("{status}, with output {}", shortened(&output, OUTPUT_CHARS)),
    }
}
