//! The way back from a thread to an instruction sequence.

use super::{Term, Thread};
use crate::program::{Primitive, Sequence};

/// Whether an action becomes a test.
pub(crate) enum Branching {
    Always,
    /// It goes on as after a true reply.
    Never,
    /// If the reply matters.
    AsNeeded,
}

impl<A: Clone> Thread<A> {
    /// An instruction sequence with this behaviour (Proposition 1): one repetition, with at most
    /// three instructions for each equation and one more.
    ///
    /// Returns `None` if the thread performs tau, which no instruction does, or the sequence would
    /// have 2³¹ instructions or more.
    pub fn to_sequence(&self) -> Option<Sequence<A>> {
        self.lay_out(|_| Branching::AsNeeded)
    }

    pub(crate) fn lay_out(&self, branching: impl Fn(&A) -> Branching) -> Option<Sequence<A>> {
        let mut cycle = Vec::new();
        let mut place_of = vec![None; Term::CONSTANTS + self.nodes.len()];
        let mut jumps = Vec::new();
        let mut pending = vec![self.root];
        let mut jump = |cycle: &mut Vec<_>, to: Term| {
            jumps.extend((to != Term::Dead).then_some((cycle.len(), to)));
            cycle.push(Primitive::Jump(0.into()));
        };
        while let Some(mut term) = pending.pop() {
            if place_of[term.slot()].is_some() {
                continue;
            }
            // Each equation is followed by its successor for as long as that has no place yet.
            while let (Term::Variable(variable), None) = (term, place_of[term.slot()]) {
                place_of[term.slot()] = Some(cycle.len());
                let node = &self.nodes[variable.index()];
                let (action, [on_false, on_true]) = (self.action(node)?, node.next);
                let tested = match branching(action) {
                    Branching::Always => true,
                    Branching::Never => false,
                    Branching::AsNeeded => on_true != on_false,
                };
                if tested {
                    cycle.push(Primitive::Positive(action.clone()));
                    jump(&mut cycle, on_true);
                    pending.extend((on_true != Term::Dead).then_some(on_true));
                } else {
                    cycle.push(Primitive::Plain(action.clone()));
                }
                term = if tested { on_false } else { on_true };
            }
            if term == Term::Stop {
                place_of[term.slot()] = Some(cycle.len());
                cycle.push(Primitive::Halt);
            } else {
                jump(&mut cycle, term);
            }
        }
        // The repetition itself leads from the end to the start.
        if jumps.last() == Some(&(cycle.len() - 1, self.root)) {
            jumps.pop();
            cycle.pop();
        }
        for (from, to) in jumps {
            let length = (place_of[to.slot()]? + cycle.len() - from) % cycle.len();
            cycle[from] = Primitive::Jump((length as u64).into());
        }
        Sequence::new(Vec::new(), cycle)
    }
}
