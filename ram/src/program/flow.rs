//! Control flow with the jumps taken out.

use super::{Position, Primitive, Sequence};
use crate::value::Natural;

/// What happens next, once any jumps have been followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Next {
    /// The basic instruction at this position is performed.
    Perform(Position),
    /// Execution terminates.
    Terminate,
    /// Nothing, for ever: `#0`, a cycle of jumps, or the end of a finite sequence.
    Inaction,
}

/// The control-flow graph of a [`Sequence`]. Its nodes are the basic instructions.
#[derive(Clone, Debug)]
pub struct Flow {
    start: Next,
    /// What follows each basic instruction on a false and on a true reply.
    successors: Vec<[Next; 2]>,
}

impl Flow {
    /// What happens first.
    pub fn start(&self) -> Next {
        self.start
    }

    /// What follows the basic instruction at `position` if it replies `reply`.
    pub fn after(&self, position: Position, reply: bool) -> Next {
        self.successors[position.index()][usize::from(reply)]
    }

    /// The basic instructions that some sequence of replies leads to, in order.
    pub fn reachable(&self) -> Vec<Position> {
        let mut seen = vec![false; self.successors.len()];
        let mut pending = vec![self.start()];
        while let Some(next) = pending.pop() {
            if let Next::Perform(position) = next
                && !std::mem::replace(&mut seen[position.index()], true)
            {
                pending.extend(self.successors[position.index()]);
            }
        }
        (0..)
            .map(Position)
            .zip(seen)
            .filter_map(|(position, seen)| seen.then_some(position))
            .collect()
    }
}

impl<A> Sequence<A> {
    /// Resolves every jump, in time proportional to the number of instructions.
    pub fn flow(&self) -> Flow {
        let entries = self.entries();
        let successors = self.iter().map(|(position, instruction)| {
            let distances = match instruction {
                Primitive::Positive(_) => [2, 1],
                Primitive::Negative(_) => [1, 2],
                _ => [1, 1],
            };
            distances.map(|distance: u64| {
                self.after(position, &distance.into())
                    .map_or(Next::Inaction, |at| entries[at.index()])
            })
        });
        Flow { start: entries[0], successors: successors.collect() }
    }

    /// What happens on arriving at each position.
    fn entries(&self) -> Vec<Next> {
        let next = |end| match end {
            End::At(index) => match self.instructions()[index] {
                Primitive::Halt => Next::Terminate,
                _ => Next::Perform(Position(index as u32)),
            },
            End::Inaction | End::Beyond(..) => Next::Inaction,
        };
        self.chain_ends().into_iter().map(next).collect()
    }

    /// Where control that arrives at each position comes to rest.
    pub(crate) fn chain_ends(&self) -> Vec<End<'_>> {
        let mut ends = vec![None; self.instructions().len()];
        let mut chain = Vec::new();
        for (mut at, _) in self.iter() {
            let end = loop {
                if let Some(known) = ends[at.index()] {
                    break known;
                }
                // Provisional, and final if the chain comes back here.
                ends[at.index()] = Some(End::Inaction);
                chain.push(at.index());
                let Primitive::Jump(length) = &self.instructions()[at.index()] else {
                    break End::At(at.index());
                };
                match self.after(at, length) {
                    Some(next) => at = next,
                    None => break End::Beyond(at.index(), length),
                }
            };
            chain.drain(..).for_each(|index| ends[index] = Some(end));
        }
        ends.into_iter().flatten().collect()
    }
}

/// Where a chain of jumps ends.
#[derive(Clone, Copy)]
pub(crate) enum End<'a> {
    /// At the instruction with this index, which is no jump.
    At(usize),
    /// In `#0` or a cycle of jumps.
    Inaction,
    /// Past the end, by the jump with this index and length. No axiom shortens such a jump.
    Beyond(usize, &'a Natural),
}
