//! Builds the plan: decides, for each state, in which order the tapes are read and changed.
//!
//! The first rule that can still match names the next tape to read, so a tape that no rule tests
//! is never read. Each answer narrows the rules down. With many overlapping wildcards that could
//! branch into symbols to the power of tapes. So the work has a budget in proportion to the rules,
//! and a list of rules that exceeds it is cut in two: the second half is tried where the first
//! fails, reading some tapes again.

use std::collections::{BTreeMap, HashMap};

use simcheck_tm::{Machine, Move, Next, Rule, StateId, Tape};

use super::{Ending, EndingId, Node, NodeId, Plan};
use crate::compile::tm_to_tm::inputs::Inputs;

/// The work allowed for each rule and each of its tests.
const WORK_PER_TEST: usize = 8;
/// The most reads in a row that several rules may share, which bounds the recursion.
const MOST_SHARED_READS: usize = 64;

pub(super) fn plan(source: &Machine, inputs: Inputs) -> Plan {
    let states = source.states();
    let mut planner = Planner {
        source,
        plan: Plan {
            inputs,
            output_tape: source.output_tape(),
            start: NodeId(0),
            nodes: Vec::new(),
            owners: Vec::new(),
            roots: vec![None; states.len()],
            endings: Vec::new(),
            names: states.map(|state| source.name(state).to_owned()).collect(),
        },
        node_ids: HashMap::new(),
        ending_ids: HashMap::new(),
        state: source.start(),
        pending: Vec::new(),
    };
    let mut start = planner.enter(source.start());
    for _ in 0..planner.plan.inputs.head {
        let approach =
            Node::Act { tape: Tape::INPUT, write: None, movement: Move::Right, then: start };
        start = planner.add(approach);
    }
    while let Some(state) = planner.pending.pop() {
        if planner.plan.roots[state.index()].is_none() {
            planner.plan.roots[state.index()] = Some(planner.step(state));
        }
    }
    Plan { start, ..planner.plan }
}

struct Planner<'a> {
    source: &'a Machine,
    plan: Plan,
    node_ids: HashMap<Node, NodeId>,
    ending_ids: HashMap<Ending, EndingId>,
    /// The state whose step is being planned.
    state: StateId,
    /// States that some node enters.
    pending: Vec<StateId>,
}

/// One try at a graph for a list of rules.
struct Attempt<'a> {
    rules: &'a [&'a Rule],
    /// Where to go if none of them matches.
    failure: NodeId,
    work_left: usize,
    /// By the rules that can still match and the tapes read so far.
    known: HashMap<(Vec<usize>, Vec<Tape>), NodeId>,
}

impl Planner<'_> {
    /// The first node of a step in `state`.
    fn step(&mut self, state: StateId) -> NodeId {
        self.state = state;
        let inputs = &self.plan.inputs;
        let can_match = |rule: &&Rule| tests(rule).all(|(tape, read)| inputs.can_hold(tape, read));
        let mut rules: Vec<&Rule> = self.source.rules_of(state).iter().filter(can_match).collect();
        let mut failure = None;
        if let Some(total) = rules.iter().position(|rule| tests(rule).next().is_none()) {
            failure = Some(rules[total]);
            rules.truncate(total + 1);
        }
        let failure = match failure {
            Some(rule) => self.apply(rule, None),
            None => self.stop(None),
        };
        let root = self.decide(&rules, failure);
        if self.plan.node(root).tape().is_some() {
            return root;
        }
        // The constructions count a step when it sets out for its first tape, so it needs one.
        self.add(Node::Read { tape: Tape::INPUT, cases: Vec::new(), otherwise: root })
    }

    /// Applies the first of `rules` that matches, or goes to `failure`.
    fn decide(&mut self, rules: &[&Rule], failure: NodeId) -> NodeId {
        let size: usize = rules.iter().map(|rule| 1 + tests(rule).count()).sum();
        let mut attempt =
            Attempt { rules, failure, work_left: WORK_PER_TEST * size, known: HashMap::new() };
        let nodes_before = self.plan.nodes.len();
        if let Some(root) = self.narrow(&mut attempt, (0..rules.len()).collect(), &[]) {
            return root;
        }
        for node in self.plan.nodes.drain(nodes_before..) {
            self.node_ids.remove(&node);
        }
        self.plan.owners.truncate(nodes_before);
        // A single rule never fails above, so this ends.
        let (first, second) = rules.split_at(rules.len() / 2);
        let second = self.decide(second, failure);
        self.decide(first, second)
    }

    /// The graph for the `candidates`, which all match on the tapes that have been `read`.
    /// `None` if the budget runs out.
    fn narrow(
        &mut self,
        attempt: &mut Attempt,
        candidates: Vec<usize>,
        read: &[Tape],
    ) -> Option<NodeId> {
        let rules = attempt.rules;
        let Some(&first) = candidates.first() else { return Some(attempt.failure) };
        let untested = tests(rules[first]).find(|(tape, _)| !read.contains(tape));
        let Some((tape, _)) = untested.filter(|_| candidates.len() > 1) else {
            return Some(self.try_rule(rules[first], read, attempt.failure));
        };
        let key = (candidates, read.to_vec());
        if let Some(&node) = attempt.known.get(&key) {
            return Some(node);
        }
        if read.len() == MOST_SHARED_READS {
            return None;
        }

        let mut by_symbol: BTreeMap<char, Vec<usize>> = BTreeMap::new();
        let mut wildcards = Vec::new();
        for &candidate in &key.0 {
            match rules[candidate].actions()[tape.index()].read {
                Some(symbol) => by_symbol.entry(symbol).or_default().push(candidate),
                None => wildcards.push(candidate),
            }
        }
        let work = key.0.len() + by_symbol.len() * wildcards.len();
        attempt.work_left = attempt.work_left.checked_sub(work)?;

        let read = [read, &[tape]].concat();
        let mut cases = Vec::new();
        for (symbol, mut matching) in by_symbol {
            matching.extend(&wildcards);
            matching.sort_unstable();
            cases.push((symbol, self.narrow(attempt, matching, &read)?));
        }
        let otherwise = match cases.last() {
            Some(&(_, last)) if cases.len() == self.plan.inputs.alphabet(tape).len() => last,
            _ => self.narrow(attempt, wildcards, &read)?,
        };
        let node = self.read(tape, cases, otherwise);
        attempt.known.insert(key, node);
        Some(node)
    }

    /// Makes the tests of `rule` on the tapes that have not been `read`, then applies it.
    fn try_rule(&mut self, rule: &Rule, read: &[Tape], failure: NodeId) -> NodeId {
        let remaining = Vec::from_iter(tests(rule).filter(|(tape, _)| !read.contains(tape)));
        let last_read = remaining.last().map(|&(tape, _)| tape).or(read.last().copied());
        let mut node = self.apply(rule, last_read);
        for (tape, symbol) in remaining.into_iter().rev() {
            node = self.read(tape, vec![(symbol, node)], failure);
        }
        node
    }

    /// The changes that `rule` makes. To save travel, they begin on the tape that was read last,
    /// and end on the one that the next state reads first.
    fn apply(&mut self, rule: &Rule, last_read: Option<Tape>) -> NodeId {
        let target = match rule.next() {
            Next::State(target) => *target,
            Next::Ambiguous(rules) => return self.stop(Some(rules.clone())),
            _ => return self.stop(None),
        };
        let next_test = self.source.rules_of(target).first().and_then(|rule| tests(rule).next());
        let next_read = next_test.map(|(tape, _)| tape);
        let mut changes = Vec::new();
        for (tape, action) in self.source.tapes().zip(rule.actions()) {
            let write = action.write.filter(|_| action.write != action.read);
            if write.is_some() || action.movement != Move::Stay {
                changes.push((tape, write, action.movement));
            }
        }
        changes.sort_by_key(|&(tape, ..)| (Some(tape) != last_read, Some(tape) == next_read));
        let mut then = self.enter(target);
        for (tape, write, movement) in changes.into_iter().rev() {
            then = self.add(Node::Act { tape, write, movement, then });
        }
        then
    }

    fn read(&mut self, tape: Tape, mut cases: Vec<(char, NodeId)>, otherwise: NodeId) -> NodeId {
        cases.retain(|&(_, next)| next != otherwise);
        if cases.is_empty() { otherwise } else { self.add(Node::Read { tape, cases, otherwise }) }
    }

    fn enter(&mut self, state: StateId) -> NodeId {
        self.pending.push(state);
        self.add(Node::Enter(state))
    }

    fn stop(&mut self, ambiguity: Option<Box<[String; 2]>>) -> NodeId {
        let ending = Ending { verdict: self.source.verdict(self.state), ambiguity };
        let ending = *self.ending_ids.entry(ending).or_insert_with_key(|ending| {
            self.plan.endings.push(ending.clone());
            EndingId(self.plan.endings.len() as u32 - 1)
        });
        self.add(Node::Stop { state: self.state, ending })
    }

    /// The node equal to `node`, which is made if there is none.
    fn add(&mut self, node: Node) -> NodeId {
        *self.node_ids.entry(node).or_insert_with_key(|node| {
            self.plan.nodes.push(node.clone());
            self.plan.owners.push(self.state);
            NodeId(self.plan.nodes.len() as u32 - 1)
        })
    }
}

/// The tapes on which `rule` asks for a symbol, with those symbols.
fn tests(rule: &Rule) -> impl Iterator<Item = (Tape, char)> {
    let actions = rule.actions().iter().enumerate();
    actions.filter_map(|(tape, action)| Some((Tape::new(tape as u16), action.read?)))
}
