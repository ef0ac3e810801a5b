//! The states and arrows of a diagram, before they have places.

use std::collections::BTreeMap;

use simcheck_tm::{Machine, Rule, Verdict};

use super::labels;
use crate::figure::Label;

/// A longer name loses its middle.
const NAME_CHARS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Plain,
    Accepting,
    Rejecting,
    /// No state, but where the rules lead that stop the machine without a step.
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) name: Label,
    pub(super) kind: Kind,
}

/// All the rules that lead from one node to another.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) lines: Vec<Label>,
}

#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// A state's node has its index.
    pub(super) nodes: Vec<Node>,
    pub(super) start: usize,
    pub(super) arrows: Vec<Arrow>,
}

impl Graph {
    pub(super) fn of(machine: &Machine) -> Self {
        // In several formats every working state rejects if it is stuck, which says nothing about it.
        let is_meant_to_reject = |state| machine.rules_of(state).is_empty();
        let mut nodes = Vec::from_iter(machine.states().map(|state| Node {
            name: name(machine.name(state)),
            kind: match machine.verdict(state) {
                Some(Verdict::Accept) => Kind::Accepting,
                Some(Verdict::Reject) if is_meant_to_reject(state) => Kind::Rejecting,
                _ => Kind::Plain,
            },
        }));
        let stop = nodes.len();
        let mut arrows = Vec::new();
        for state in machine.states() {
            let firsts = Vec::from_iter(machine.cases_of(state).map(|options| options[0].clone()));
            let is_numbered = order_matters(&firsts);
            // The options of a choice share a number.
            let cases = (1..).zip(machine.cases_of(state));
            let rules =
                cases.flat_map(|(number, options)| options.iter().map(move |rule| (number, rule)));
            let mut by_target: BTreeMap<usize, Vec<_>> = BTreeMap::new();
            for (number, rule) in rules {
                let to = rule.target().map_or(stop, |target| target.index());
                by_target.entry(to).or_default().push((is_numbered.then_some(number), rule));
            }
            arrows.extend(by_target.into_iter().map(|(to, rules)| Arrow {
                from: state.index(),
                to,
                lines: labels::lines(&rules).iter().map(|line| Label::text(line)).collect(),
            }));
        }
        if arrows.iter().any(|arrow| arrow.to == stop) {
            nodes.push(Node { name: Label::text("(stop)"), kind: Kind::Stop });
        }
        Self { nodes, start: machine.start().index(), arrows }
    }
}

fn name(name: &str) -> Label {
    let mut chars = Vec::from_iter(name.chars());
    if chars.len() > NAME_CHARS {
        chars.splice(NAME_CHARS / 2..chars.len() - NAME_CHARS / 2, ['…']);
    }
    Label::text(&String::from_iter(chars))
}

/// Whether two rules can match at once, other than a last one that takes whatever is left.
fn order_matters(rules: &[Rule]) -> bool {
    let reads_anything = |rule: &Rule| rule.actions().iter().all(|action| action.read.is_none());
    let rules = match rules {
        [others @ .., last] if reads_anything(last) => others,
        all => all,
    };
    let overlap = |one: &Rule, other: &Rule| {
        let mut pairs = one.actions().iter().zip(other.actions());
        pairs.all(|(one, other)| one.read.zip(other.read).is_none_or(|(one, other)| one == other))
    };
    (0..rules.len()).any(|at| rules[..at].iter().any(|earlier| overlap(earlier, &rules[at])))
}
