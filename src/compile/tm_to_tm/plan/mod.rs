//! The source's steps, broken into operations on one tape at a time.
//!
//! A machine with fewer tapes cannot look at all heads at once. So the rules
//!
//! ```text
//! compare 0,0 -> compare *,* R,L
//! compare 1,1 -> compare *,* R,L
//! compare *,* -> no      *,* S,S
//! ```
//!
//! become a graph, in which equal parts are shared:
//!
//! ```text
//! read 1 ─0─ read 2 ─0─┬─ move 2 left ── move 1 right ── enter compare
//!        ─1─ read 2 ─1─┘
//!        anything else, at any read ── enter no
//! ```
//!
//! Both constructions make a few states for each node, which is why their tables grow with the
//! source's rules. All reads of a step come before its first change.

mod decision;
mod replay;

use simcheck_tm::{Machine, Move, StateId, Tape, Verdict};

pub(super) use replay::{Replay, replay};

use super::inputs::Inputs;

/// A node of a [`Plan`]. It is greater than the nodes that it leads to within a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct NodeId(u32);

impl NodeId {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// Branches on the symbol under a head. The cases are sorted.
    Read { tape: Tape, cases: Vec<(char, NodeId)>, otherwise: NodeId },
    /// Writes and moves on one tape.
    Act { tape: Tape, write: Option<char>, movement: Move, then: NodeId },
    /// The step is over, and the next one starts in this state.
    Enter(StateId),
    /// No rule applies.
    Stop { state: StateId, ending: EndingId },
}

impl Node {
    /// The tape that it reads or changes.
    pub fn tape(&self) -> Option<Tape> {
        match *self {
            Self::Read { tape, .. } | Self::Act { tape, .. } => Some(tape),
            Self::Enter(_) | Self::Stop { .. } => None,
        }
    }

    /// The nodes that can follow it within a step.
    pub fn successors(&self) -> Vec<NodeId> {
        match self {
            Self::Read { cases, otherwise, .. } => {
                cases.iter().map(|&(_, next)| next).chain([*otherwise]).collect()
            }
            Self::Act { then, .. } => vec![*then],
            Self::Enter(_) | Self::Stop { .. } => Vec::new(),
        }
    }
}

/// The node that a read with these `cases` goes to on `symbol`.
pub(super) fn branch(cases: &[(char, NodeId)], otherwise: NodeId, symbol: char) -> NodeId {
    let found = cases.binary_search_by_key(&symbol, |&(case, _)| case);
    found.map_or(otherwise, |index| cases[index].1)
}

/// One of the ways in which the source can stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct EndingId(u32);

/// What the new machine has to keep of the way in which the source stopped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ending {
    pub verdict: Option<Verdict>,
    /// The two rules that both apply, if the source is nondeterministic there.
    pub ambiguity: Option<Box<[String; 2]>>,
}

/// The graph for all states that the source can reach.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub inputs: Inputs,
    pub output_tape: Tape,
    /// Where a run begins: with the moves that bring head 1 from the first symbol of the input to
    /// its starting cell, if there are any.
    pub start: NodeId,
    nodes: Vec<Node>,
    /// By node: the state for which it was first made.
    owners: Vec<StateId>,
    /// By state: the first node of its step, which is a read or an act.
    roots: Vec<Option<NodeId>>,
    endings: Vec<Ending>,
    /// By state.
    names: Vec<String>,
}

impl Plan {
    pub fn new(source: &Machine, inputs: Inputs) -> Self {
        decision::plan(source, inputs)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The first node of a step in `state`, which the source can reach.
    pub fn root(&self, state: StateId) -> NodeId {
        self.roots[state.index()].expect("every state that a node enters is planned")
    }

    pub fn ending(&self, id: EndingId) -> &Ending {
        &self.endings[id.0 as usize]
    }

    pub fn ending_count(&self) -> usize {
        self.endings.len()
    }

    /// The name of a state of the source.
    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// The start of the names of a node's states, such as `compare.7-read2`.
    pub fn label(&self, id: NodeId) -> String {
        let owner = self.name(self.owners[id.index()]);
        match self.node(id) {
            Node::Read { tape, .. } => format!("{owner}.{}-read{tape}", id.0),
            Node::Act { tape, .. } => format!("{owner}.{}-act{tape}", id.0),
            Node::Enter(state) => format!("to-{}", self.name(*state)),
            Node::Stop { .. } => format!("{owner}.stop"),
        }
    }

    /// The name of the state in which the new machine stops.
    pub fn ending_label(&self, id: EndingId) -> &'static str {
        match self.ending(id) {
            Ending { ambiguity: Some(_), .. } => "ambiguous",
            Ending { verdict: Some(Verdict::Accept), .. } => "accept",
            Ending { verdict: Some(Verdict::Reject), .. } => "reject",
            Ending { verdict: None, .. } => "halt",
        }
    }

    /// Whether the source stops in `state`, with these symbols under its heads.
    pub fn stops(&self, state: StateId, scanned: impl Fn(Tape) -> char) -> bool {
        let mut node = self.node(self.root(state));
        while let Node::Read { tape, cases, otherwise } = node {
            node = self.node(branch(cases, *otherwise, scanned(*tape)));
        }
        matches!(node, Node::Stop { .. })
    }

    /// The greatest sum of costs along one step. `cost` gets a node and the one before it.
    pub fn costliest_step(&self, cost: impl Fn(Option<&Node>, &Node) -> u64) -> u64 {
        // By node: the most that the nodes after it can cost.
        let mut rest: Vec<u64> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let through = |next: NodeId| cost(Some(node), self.node(next)) + rest[next.index()];
            let most = node.successors().into_iter().map(through).max();
            rest.push(most.unwrap_or(0));
        }
        let roots = self.roots.iter().flatten();
        roots.map(|&root| cost(None, self.node(root)) + rest[root.index()]).max().unwrap_or(0)
    }

    /// The nodes that follow a `movement` of each head, with that head's tape.
    pub fn after_moves(&self, movement: Move) -> impl Iterator<Item = (Tape, NodeId)> {
        self.nodes.iter().filter_map(move |node| match *node {
            Node::Act { tape, movement: made, then, .. } if made == movement => Some((tape, then)),
            _ => None,
        })
    }
}
