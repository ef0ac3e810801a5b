//! Control flow with the jumps taken out.

use super::{Position, Primitive, Sequence};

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
    /// What happens on arriving at each position.
    entries: Vec<Next>,
    /// What follows each basic instruction on a false and on a true reply.
    successors: Vec<[Next; 2]>,
}

impl Flow {
    /// What happens first.
    pub fn start(&self) -> Next {
        self.entries[0]
    }

    /// What happens when control arrives at `position` of the sequence.
    pub fn entering(&self, position: Position) -> Next {
        self.entries[position.index()]
    }

    /// What follows the basic instruction at `position` if it replies `reply`.
    pub fn after(&self, position: Position, reply: bool) -> Next {
        self.successors[position.index()][usize::from(reply)]
    }

    /// The basic instructions that some sequence of replies leads to, in order.
    pub fn reachable(&self) -> Vec<Position> {
        let mut seen = vec![false; self.entries.len()];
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
        Flow { successors: successors.collect(), entries }
    }

    fn entries(&self) -> Vec<Next> {
        let mut entries: Vec<Option<Next>> = vec![None; self.instructions().len()];
        let mut chain = Vec::new();
        for (first, _) in self.iter() {
            let mut at = Some(first);
            let end = loop {
                let Some(position) = at else { break Next::Inaction };
                if let Some(known) = entries[position.index()] {
                    break known;
                }
                // Provisional, and final if the chain comes back here.
                entries[position.index()] = Some(Next::Inaction);
                chain.push(position);
                match &self.instructions()[position.index()] {
                    Primitive::Jump(length) => at = self.after(position, length),
                    Primitive::Halt => break Next::Terminate,
                    _ => break Next::Perform(position),
                }
            };
            chain.drain(..).for_each(|position| entries[position.index()] = Some(end));
        }
        entries.into_iter().flatten().collect()
    }
}
