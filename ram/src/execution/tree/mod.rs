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

/// A tree is made when the word loop comes to its root this often. By then, making it takes about
/// as long as its instructions have taken so far.
const HOT_VISITS: u16 = 64;
/// A tree ends at an instruction that has had fewer visits than this. Most branches of a large
/// program are seldom taken, and making their nodes would take longer than running them.
const WARM_VISITS: u16 = HOT_VISITS / 4;
/// No more trees are made once they take this many bytes.
const MAX_BYTES: u64 = 24 << 20;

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
    /// Of the trees, and of `by_root` and `joins`.
    bytes: u64,
    /// What the memory limit leaves for those.
    room: u64,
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
        *visits == HOT_VISITS && self.bytes < MAX_BYTES && self.get(root).is_none()
    }

    /// Makes the tree for the operation at `root`, unless it would take more than the room that is
    /// left. It holds for as long as the marks in `code` and the `guard` stay as they are.
    #[cold]
    pub(super) fn insert(&mut self, root: Counter, code: &Code, constants: &[Bits], guard: &Guard) {
        if self.by_root.is_empty() {
            let list_bytes = (code.len() * (size_of::<Option<Tree>>() + size_of::<bool>())) as u64;
            if list_bytes > self.room {
                return;
            }
            self.by_root = (0..code.len()).map(|_| None).collect();
            self.joins = code.joins();
            self.bytes = list_bytes;
        }
        let mut builder = Builder::new(code, &self.joins, &self.visits, constants, guard);
        let node = builder.tree(root);
        if self.bytes + builder.bytes <= self.room {
            self.bytes += builder.bytes;
            self.by_root[root.index()] = Some(Tree { root: node, depth: builder.depth });
        }
    }

    /// Lets trees grow over all of `code`, as if it had run often.
    #[cfg(test)]
    pub(super) fn warm_up(&mut self, code: &Code) {
        self.visits = vec![WARM_VISITS; code.len()];
        self.room = u64::MAX;
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Keeps the trees within `room` bytes from now on. If they take more, all are dropped.
    #[inline]
    pub(super) fn fit_into(&mut self, room: u64) {
        self.room = room;
        if self.bytes > room {
            self.clear();
        }
    }

    /// Drops every tree.
    pub(super) fn clear(&mut self) {
        if !self.by_root.is_empty() {
            *self = Self { room: self.room, ..Self::default() };
        }
    }
}
