//! Thread extraction.

use std::hash::Hash;

use super::{Builder, Term, Thread};
use crate::program::{Next, Sequence};

impl<A: Clone + Eq + Hash> Thread<A> {
    /// The behaviour of an instruction sequence (TE1–TE13).
    pub fn extract(sequence: &Sequence<A>) -> Self {
        let flow = sequence.flow();
        let reachable = flow.reachable();
        let mut node_at = vec![Term::Dead; sequence.instructions().len()];
        for (index, position) in reachable.iter().enumerate() {
            node_at[position.index()] = Term::node(index);
        }
        let term = |next: Next| match next {
            Next::Perform(position) => node_at[position.index()],
            Next::Terminate => Term::Stop,
            Next::Inaction => Term::Dead,
        };
        let mut builder = Builder::new();
        for position in reachable {
            let next = [false, true].map(|reply| term(flow.after(position, reply)));
            builder.push(sequence.instructions()[position.index()].basic(), next);
        }
        builder.finish(term(flow.start()))
    }
}
