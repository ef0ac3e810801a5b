//! Finite approximations, and depth.

use simcheck_base::{Limit, Limits};

use super::{Node, Term, Thread};

/// The bytes for each equation while it is being reduced.
const NODE_BYTES: u64 = 128;

impl<A> Thread<A> {
    /// The most actions that it can perform, or `None` if there is no most.
    pub fn depth(&self) -> Option<u64> {
        let successors =
            |index: usize| self.nodes[index].next.into_iter().filter_map(Term::variable);
        let mut unvisited_ways_in = vec![0u32; self.nodes.len()];
        for variable in (0..self.nodes.len()).flat_map(successors) {
            unvisited_ways_in[variable.index()] += 1;
        }
        // Takes the equations off in layers; those on or behind a cycle are never reached.
        let mut layer: Vec<usize> =
            (0..self.nodes.len()).filter(|&index| unvisited_ways_in[index] == 0).collect();
        let (mut depth, mut visited) = (0, 0);
        while !layer.is_empty() {
            depth += 1;
            visited += layer.len();
            let next = layer.into_iter().flat_map(successors).filter_map(|variable| {
                unvisited_ways_in[variable.index()] -= 1;
                (unvisited_ways_in[variable.index()] == 0).then_some(variable.index())
            });
            layer = next.collect();
        }
        (visited == self.nodes.len()).then_some(depth)
    }
}

impl<A: Clone> Thread<A> {
    /// The approximation that is inactive after `depth` actions (PR1–PR4). Equal subthreads are
    /// shared, so it has at most `depth` times as many equations.
    ///
    /// # Errors
    /// The limit on time or memory that stopped it.
    pub fn project(&self, depth: u64, limits: &Limits) -> Result<Self, Limit> {
        if depth == 0 {
            return Ok(Self::dead());
        }
        let watch = limits.watch();
        let most = (limits.max_memory / NODE_BYTES).min(1 << 30) as usize;
        // Each layer holds copies of the equations that this many actions lead to. Until a layer is
        // visited, its copies still name the original's variables.
        let mut copies: Vec<Node> = self.nodes.first().copied().into_iter().collect();
        let mut latest_copy = vec![0; self.nodes.len()];
        let mut layer = 0..copies.len();
        for remaining in (0..depth).rev() {
            if layer.is_empty() {
                break;
            }
            if copies.len() > most {
                return Err(Limit::Memory);
            }
            watch.check()?;
            for index in layer.clone() {
                copies[index].next = copies[index].next.map(|term| match term {
                    _ if remaining == 0 => Term::Dead,
                    Term::Variable(original) => {
                        let copy = &mut latest_copy[original.index()];
                        if *copy < layer.end {
                            *copy = copies.len();
                            copies.push(self.nodes[original.index()]);
                        }
                        Term::node(*copy)
                    }
                    _ => term,
                });
            }
            layer = layer.end..copies.len();
        }
        Ok(Self::reduced(&self.actions, &copies, self.root))
    }
}
