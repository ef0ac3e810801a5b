//! A B-tree over the cells of a tape. A node knows only its length, not its position, so removing
//! or inserting cells changes just the nodes above that place, and the others keep their memos.
//!
//! Nodes get their children on demand. A long stretch that is always crossed in the same way thus
//! stays a few large nodes, while one that is searched for many keys is split down to the leaves.

use std::ops::Range;

use super::memo::Memo;

/// A node usually has `1 << FAN_OUT_BITS` children, and at most twice as many.
const FAN_OUT_BITS: u8 = 2;
const FAN_OUT: usize = 1 << FAN_OUT_BITS;

#[derive(Debug, Default)]
pub struct Node {
    /// The number of its cells.
    pub len: usize,
    /// 0 for a leaf. Children are one lower than their parent.
    pub height: u8,
    /// How often it has been crossed without its memo, up to 255.
    pub misses: u8,
    pub memo: Memo,
    /// Empty for a leaf, and until [`expand`](Self::expand) is called.
    pub children: Vec<Node>,
}

/// The usual length of a node, if that of a leaf is `leaf_cells`.
fn usual_len(height: u8, leaf_cells: usize) -> usize {
    leaf_cells.saturating_mul(FAN_OUT.saturating_pow(height.into()))
}

/// Childless nodes of about the usual length, with `len` cells together.
fn cut(len: usize, height: u8, leaf_cells: usize) -> impl Iterator<Item = Node> {
    let count = len.div_ceil(usual_len(height, leaf_cells));
    (0..count).map(move |part| Node { len: (len + part) / count, height, ..Node::default() })
}

impl Node {
    /// Gives children to a node that is no leaf.
    pub fn expand(&mut self, leaf_cells: usize) {
        self.children = cut(self.len, self.height - 1, leaf_cells).collect();
    }

    /// Clears the memos that depend on any of `cells`, which count from the node's first.
    pub fn invalidate(&mut self, cells: Range<usize>) {
        self.clear_memo();
        let mut start = 0;
        for child in &mut self.children {
            let end = start + child.len;
            if cells.start < end && start < cells.end {
                child.invalidate(cells.start.saturating_sub(start)..cells.end - start);
            }
            start = end;
        }
    }

    fn clear_memo(&mut self) {
        self.memo.clear();
        // A node that keeps changing needs children most, so its count goes on until it has them.
        if !self.children.is_empty() {
            self.misses = 0;
        }
    }

    /// Replaces `cells` of a root by `inserted` new ones, and clears the memos above that place.
    pub fn splice(&mut self, cells: Range<usize>, inserted: usize, leaf_cells: usize) {
        self.splice_below(cells, inserted, leaf_cells);
        while self.is_overfull(leaf_cells) {
            if !self.children.is_empty() {
                let children = std::mem::take(&mut self.children);
                self.children = gather(children, self.height);
            }
            self.height += 1;
        }
        while let [only] = &mut self.children[..] {
            *self = std::mem::take(only);
        }
    }

    /// As [`splice`](Self::splice), but may leave this node overfull.
    fn splice_below(&mut self, cells: Range<usize>, mut inserted: usize, leaf_cells: usize) {
        self.clear_memo();
        self.len = self.len - cells.len() + inserted;
        // Cutting a long insertion into leaves would cost more than the memos that this drops.
        if inserted / 2 > usual_len(self.height, leaf_cells) {
            self.children.clear();
        }
        let count = self.children.len();
        let mut start = 0;
        for (place, child) in self.children.iter_mut().enumerate() {
            let end = start + child.len;
            if cells.start < end || place + 1 == count {
                let part = cells.start.saturating_sub(start)..cells.end.min(end) - start;
                child.splice_below(part, std::mem::take(&mut inserted), leaf_cells);
                if cells.end <= end {
                    break;
                }
            }
            start = end;
        }
        if self.children.iter().any(|child| child.len == 0 || child.is_overfull(leaf_cells)) {
            self.rebalance(leaf_cells);
        }
    }

    fn is_overfull(&self, leaf_cells: usize) -> bool {
        match self.children.len() {
            0 => self.len / 2 > usual_len(self.height, leaf_cells),
            count => count > 2 * FAN_OUT,
        }
    }

    /// Drops the empty children, and splits the overfull ones.
    fn rebalance(&mut self, leaf_cells: usize) {
        for child in std::mem::take(&mut self.children) {
            if child.len > 0 && !child.is_overfull(leaf_cells) {
                self.children.push(child);
            } else if child.children.is_empty() {
                self.children.extend(cut(child.len, child.height, leaf_cells));
            } else {
                self.children.extend(gather(child.children, child.height));
            }
        }
    }

    /// Calls `action` on every memo from here down.
    pub fn for_each_memo(&mut self, action: &mut impl FnMut(&mut Memo)) {
        action(&mut self.memo);
        self.children.iter_mut().for_each(|child| child.for_each_memo(action));
    }

    /// Of its memo and all below it.
    pub fn bytes(&self) -> usize {
        let below: usize = self.children.iter().map(Self::bytes).sum();
        self.memo.bytes() + self.children.capacity() * size_of::<Self>() + below
    }
}

/// Parents of `height` over `nodes`, with about the usual number of children.
fn gather(nodes: Vec<Node>, height: u8) -> Vec<Node> {
    let total = nodes.len();
    let count = total / FAN_OUT;
    let mut nodes = nodes.into_iter();
    let parent = |part| {
        let children: Vec<Node> = nodes.by_ref().take((total + part) / count).collect();
        let len = children.iter().map(|child| child.len).sum();
        Node { len, height, children, ..Node::default() }
    };
    (0..count).map(parent).collect()
}
