//! A shortest way to tell two threads apart.

use std::fmt;

use super::{Term, Thread};

/// What a thread does next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event<A> {
    /// It terminates.
    Stop,
    /// It is inactive.
    Dead,
    /// It performs the internal action.
    Tau,
    /// It performs this basic action.
    Basic(A),
}

/// `S`, `D`, `tau` or the basic action.
impl<A: fmt::Display> fmt::Display for Event<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stop => Term::Stop.fmt(f),
            Self::Dead => Term::Dead.fmt(f),
            Self::Tau => f.write_str("tau"),
            Self::Basic(action) => action.fmt(f),
        }
    }
}

/// Shows that two threads differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness<A> {
    /// The actions that both perform, each with the reply that it gets.
    pub steps: Vec<(Event<A>, bool)>,
    /// What the first thread does then.
    pub first: Event<A>,
    /// What the second does instead.
    pub second: Event<A>,
}

/// Where the two threads are after the same replies.
#[derive(Clone, Copy)]
struct Pair {
    terms: [Term; 2],
    /// The pair before it, and the reply there.
    from: Option<(usize, bool)>,
}

impl<A: Clone + PartialEq> Thread<A> {
    /// A shortest witness that `other` behaves differently, if it does.
    ///
    /// This is Hopcroft and Karp's method, which visits no more pairs than there are equations.
    /// In breadth-first order, a pair that it skips follows from pairs that are no deeper.
    pub fn difference(&self, other: &Self) -> Option<Witness<A>> {
        let offset = Term::CONSTANTS + self.nodes.len();
        let mut assumed_equal = Sets::new(offset + Term::CONSTANTS + other.nodes.len());
        let mut pairs = vec![Pair { terms: [self.root, other.root], from: None }];
        let mut at = 0;
        while let Some(&Pair { terms: [mine, theirs], .. }) = pairs.get(at) {
            if assumed_equal.join(mine.slot(), offset + theirs.slot()) {
                let (first, second) = (self.event(mine), other.event(theirs));
                if first != second {
                    return Some(Witness { steps: self.steps_to(&pairs, at), first, second });
                }
                if let (Term::Variable(mine), Term::Variable(theirs)) = (mine, theirs) {
                    let nodes = [self.nodes[mine.index()], other.nodes[theirs.index()]];
                    pairs.extend([true, false].map(|reply| Pair {
                        terms: nodes.map(|node| node.next[usize::from(reply)]),
                        from: Some((at, reply)),
                    }));
                }
            }
            at += 1;
        }
        None
    }

    fn steps_to(&self, pairs: &[Pair], last: usize) -> Vec<(Event<A>, bool)> {
        let back = std::iter::successors(pairs[last].from, |&(before, _)| pairs[before].from);
        let mut steps: Vec<_> =
            back.map(|(before, reply)| (self.event(pairs[before].terms[0]), reply)).collect();
        steps.reverse();
        steps
    }

    fn event(&self, term: Term) -> Event<A> {
        match term {
            Term::Stop => Event::Stop,
            Term::Dead => Event::Dead,
            Term::Variable(variable) => {
                self.action(&self.nodes[variable.index()]).cloned().map_or(Event::Tau, Event::Basic)
            }
        }
    }
}

/// Disjoint sets, with path halving.
struct Sets {
    parents: Vec<usize>,
}

impl Sets {
    fn new(len: usize) -> Self {
        Self { parents: (0..len).collect() }
    }

    /// Tells whether the two were apart.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a] = b;
        a != b
    }

    fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }
}
