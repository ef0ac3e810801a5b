//! Collects equations in any order, and reduces them to a thread.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{ActionId, Node, Term, Thread, partition};

pub(crate) struct Builder<A> {
    ids: FxHashMap<A, ActionId>,
    actions: Vec<A>,
    nodes: Vec<Node>,
}

impl<A: Clone + Eq + Hash> Builder<A> {
    pub(crate) fn new() -> Self {
        Self { ids: FxHashMap::default(), actions: Vec::new(), nodes: Vec::new() }
    }

    /// Adds an equation. `next` is for a false and a true reply, and may name equations to come.
    pub(crate) fn push(&mut self, action: Option<&A>, next: [Term; 2]) -> Term {
        let node = match action {
            Some(action) => Node { action: Some(self.intern(action)), next },
            // T1: tau always gets a true reply.
            None => Node { action: None, next: [next[1]; 2] },
        };
        self.nodes.push(node);
        Term::node(self.nodes.len() - 1)
    }

    /// Adds the equations of `thread`, and returns what stands for it.
    pub(super) fn include(&mut self, thread: &Thread<A>) -> Term {
        let offset = self.nodes.len();
        let moved = |term: Term| term.variable().map_or(term, |x| Term::node(offset + x.index()));
        for node in &thread.nodes {
            self.push(thread.action(node), node.next.map(moved));
        }
        moved(thread.root)
    }

    pub(crate) fn finish(self, root: Term) -> Thread<A> {
        Thread::reduced(&self.actions, &self.nodes, root)
    }

    fn intern(&mut self, action: &A) -> ActionId {
        self.ids.get(action).copied().unwrap_or_else(|| {
            let id = ActionId(self.actions.len() as u32);
            self.ids.insert(action.clone(), id);
            self.actions.push(action.clone());
            id
        })
    }
}

impl<A: Clone> Thread<A> {
    /// The thread that `root` stands for. No two of `actions` may be equal.
    pub(super) fn reduced(actions: &[A], nodes: &[Node], root: Term) -> Self {
        let (mut nodes, root) = minimal(nodes, root);
        let mut new_ids = vec![None; actions.len()];
        let mut used = Vec::new();
        for id in nodes.iter_mut().filter_map(|node| node.action.as_mut()) {
            *id = *new_ids[id.0 as usize].get_or_insert_with(|| {
                used.push(actions[id.0 as usize].clone());
                ActionId(used.len() as u32 - 1)
            });
        }
        Self { actions: used, nodes, root }
    }
}

/// One node for each behaviour that `root` reaches, in depth-first order.
fn minimal(nodes: &[Node], root: Term) -> (Vec<Node>, Term) {
    let classes = partition::behaviours(nodes);
    let mut renamed: Vec<Option<Term>> = vec![None; classes.len()];
    let mut kept: Vec<Node> = Vec::new();
    let mut pending = vec![root];
    while let Some(term) = pending.pop() {
        renamed[classes[term.slot()] as usize].get_or_insert_with(|| {
            let Term::Variable(variable) = term else { return term };
            kept.push(nodes[variable.index()]);
            pending.extend(nodes[variable.index()].next);
            Term::node(kept.len() - 1)
        });
    }
    let rename = |term: Term| renamed[classes[term.slot()] as usize].unwrap_or(term);
    kept.iter_mut().for_each(|node| node.next = node.next.map(rename));
    (kept, rename(root))
}
