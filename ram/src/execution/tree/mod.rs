//! Compiles the code that runs often into *trees*: from one instruction, the root, a node for each
//! instruction that follows, and a branch at each comparison. The leaves say where to go on.
//!
//! The loop of `(mov:1:2; add:0:#1:0; sub:2:#1:2; +gt:2:#0; #3; !)^ω` becomes
//!
//! ```text
//! add; sub; gt ─false→ leaf: 3 steps, terminate
//!              └true→ add; sub; gt ─false→ leaf: 6 steps, terminate
//!                                  └true→ add; sub; gt ─false→ leaf: 9 steps, terminate
//!                                                      └true→ leaf: 9 steps, go to the root
//! ```
//!
//! That is quicker than one instruction at a time in three ways:
//! - There is one way to each leaf, so steps and fixed costs are summed in advance (`node`).
//! - Each node's code fits its opcode and the shape of its operands (`build`).
//! - Short assignments share a node with what follows, as on each line above (`fuse`).

mod build;
mod fuse;
mod node;

use super::code::{Code, Counter};
use super::guard::Guard;
use crate::value::Bits;
use build::Builder;
use node::Node;

/// A tree is made when the word loop comes to its root this often. By then, making it takes a
/// small part of the time that has gone by, so a short run loses little.
const HOT_VISITS: u16 = 200;
/// No more trees are made once they have this many instructions, at about 200 bytes each.
const MAX_TOTAL_SIZE: usize = 1 << 17;

pub(super) struct Tree {
    pub(super) root: Box<dyn Node>,
    /// The most instructions that it performs.
    pub(super) depth: u64,
}

/// The trees of a run, by the counter of their root.
#[derive(Default)]
pub(super) struct Trees {
    /// Empty until the first visit.
    visits: Vec<u16>,
    /// Empty until the first tree is made, and so is `joins`.
    by_root: Vec<Option<Tree>>,
    /// What [`Code::joins`] gives.
    joins: Vec<bool>,
    roots: Vec<Counter>,
    total_size: usize,
}

impl Trees {
    #[inline(always)]
    pub(super) fn get(&self, root: Counter) -> Option<&Tree> {
        self.by_root.get(root.index())?.as_ref()
    }

    /// Counts a visit to `root`, and says whether a tree should now be made there.
    #[inline(always)]
    pub(super) fn visit(&mut self, root: Counter, code: &Code) -> bool {
        if self.visits.is_empty() {
            self.visits = vec![0; code.len()];
        }
        let visits = &mut self.visits[root.index()];
        *visits = visits.saturating_add(1);
        *visits == HOT_VISITS && self.total_size < MAX_TOTAL_SIZE && self.get(root).is_none()
    }

    /// Makes the tree for the operation at `root`. It holds for as long as the marks in `code` and
    /// the `guard` stay as they are.
    #[cold]
    pub(super) fn insert(&mut self, root: Counter, code: &Code, constants: &[Bits], guard: &Guard) {
        if self.by_root.is_empty() {
            self.by_root.resize_with(code.len(), || None);
            self.joins = code.joins();
        }
        let mut builder = Builder::new(code, &self.joins, constants, guard);
        let node = builder.tree(root);
        self.total_size += builder.size;
        self.by_root[root.index()] = Some(Tree { root: node, depth: builder.depth });
        self.roots.push(root);
    }

    /// Drops every tree.
    pub(super) fn clear(&mut self) {
        for root in self.roots.drain(..) {
            self.by_root[root.index()] = None;
            if let Some(visits) = self.visits.get_mut(root.index()) {
                *visits = 0;
            }
        }
        self.total_size = 0;
    }
}
