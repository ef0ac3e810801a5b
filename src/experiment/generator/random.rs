//! Draws the random parts of an input.
//!
//! Stored rows name their inputs by generator and seed, so what is drawn may never change. That is
//! why this scales and shuffles the raw stream itself, and leaves neither to a library.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::item::{Shape, Token};

/// What a random part draws from, at one size.
#[derive(Clone, Copy, Debug)]
pub(super) enum Pool<'g> {
    Among(&'g [Token]),
    /// The integers from 1 on.
    UpTo(Token),
}

pub(super) struct Random(ChaCha8Rng);

impl Random {
    pub(super) fn new(key: [u64; 3], n: u64) -> Self {
        let mut seed = [0; 32];
        for (bytes, word) in seed.chunks_mut(8).zip(key.into_iter().chain([n])) {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        Self(ChaCha8Rng::from_seed(seed))
    }

    /// Fills `part` with tokens of `pool`.
    pub(super) fn fill(&mut self, part: &mut [Token], shape: Shape, pool: Pool<'_>) {
        match shape {
            Shape::Any => part.fill_with(|| self.pick(pool)),
            Shape::Palindrome => {
                for front in 0..part.len().div_ceil(2) {
                    part[front] = self.pick(pool);
                    part[part.len() - 1 - front] = part[front];
                }
            }
            Shape::Ascending => {
                self.fill(part, Shape::Any, pool);
                part.sort_unstable();
            }
            Shape::Descending => {
                self.fill(part, Shape::Ascending, pool);
                part.reverse();
            }
            Shape::Permutation => {
                part.iter_mut().zip(1..).for_each(|(token, value)| *token = value);
                self.shuffle(part);
            }
            Shape::Edges => self.fill_edges(part.as_chunks_mut().0, pool),
        }
    }

    /// Connects all vertices if there are enough edges, so that a search has the whole graph to do.
    fn fill_edges(&mut self, edges: &mut [[Token; 2]], vertices: Pool<'_>) {
        let vertex_count = vertices.len();
        let mut tree_edges = 0;
        if vertex_count > 1 && vertex_count - 1 <= edges.len() as u64 {
            // A random tree: in a random order, each vertex is joined to an earlier one.
            let mut order: Vec<Token> = (0..vertex_count).map(|at| vertices.get(at)).collect();
            self.shuffle(&mut order);
            for later in 1..order.len() {
                edges[later - 1] = [order[self.below(later as u64) as usize], order[later]];
            }
            tree_edges = order.len() - 1;
        }
        for edge in &mut edges[tree_edges..] {
            let from = self.below(vertex_count);
            let to = (from + 1 + self.below(vertex_count - 1)) % vertex_count;
            *edge = [vertices.get(from), vertices.get(to)];
        }
        self.shuffle(edges);
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
    }

    fn pick(&mut self, pool: Pool<'_>) -> Token {
        pool.get(self.below(pool.len()))
    }

    fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.0.next_u64()) * u128::from(bound)) >> 64) as u64
    }
}

impl Pool<'_> {
    /// At least 1: the integers up to 0 are taken to be 1 alone.
    fn len(self) -> u64 {
        match self {
            Self::Among(tokens) => tokens.len() as u64,
            Self::UpTo(largest) => largest.max(1) as u64,
        }
    }

    fn get(self, index: u64) -> Token {
        match self {
            Self::Among(tokens) => tokens[index as usize],
            Self::UpTo(_) => 1 + index as Token,
        }
    }
}
