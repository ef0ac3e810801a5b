//! Stretches of tape as nodes of trees, where equal contents are the same node.
//!
//! Where a stretch is cut depends on the cells there and not on their position. So a stretch that
//! the machine moves or copies is mostly cut into the nodes that it had before.

use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::memo::Memo;
use super::tuning::Work;

const MAX_CHILDREN: usize = 8;
/// The time of finding a node by its contents, and of confirming a guess at it.
const INTERN_WORK: Work = 150;
const GUESS_WORK: Work = 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub u32);

#[derive(Debug)]
pub struct Node {
    /// The cells that it stands for.
    pub len: u32,
    /// 0 for a leaf. All children of a node have the same height.
    pub height: u8,
    /// How often it has been crossed, up to 255.
    pub crossings: u8,
    pub memo: Memo,
    /// Its part of [`Forest::cells`] if it is a leaf, or else of [`Forest::children`].
    parts: Range<u32>,
    /// The leaf that came after this one last time, or else itself.
    follower: NodeId,
}

#[derive(Debug, Default)]
pub struct Forest {
    nodes: Vec<Node>,
    cells: Vec<u8>,
    children: Vec<NodeId>,
    /// Nodes by the hash of their contents. A hit is always checked against the contents.
    index: FxHashMap<u64, NodeId>,
    /// The time spent on building.
    pub work: Work,
}

impl Forest {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    pub fn len(&self, id: NodeId) -> usize {
        self.node(id).len as usize
    }

    /// The contents of a leaf.
    pub fn cells(&self, id: NodeId) -> &[u8] {
        part(&self.cells, self.node(id))
    }

    pub fn children(&self, id: NodeId) -> &[NodeId] {
        part(&self.children, self.node(id))
    }

    /// The index of the child that holds cell `offset` of a node, and the offset of its first cell.
    pub fn child_at(&self, id: NodeId, offset: usize) -> (usize, usize) {
        let children = self.children(id);
        let (mut index, mut start) = (0, 0);
        while start + self.len(children[index]) <= offset {
            start += self.len(children[index]);
            index += 1;
        }
        (index, start)
    }

    pub fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
            + self.cells.capacity()
            + self.children.capacity() * size_of::<NodeId>()
            + self.index.capacity() * 20
    }

    /// Cuts `cells` into leaves of at least `min` cells, if there are that many.
    pub fn cut_leaves(&mut self, mut cells: &[u8], min: usize, leaves: &mut Vec<NodeId>) {
        while !cells.is_empty() {
            let previous = leaves.last().copied();
            let guess = previous.map(|leaf| self.node(leaf).follower).filter(|&guess| {
                let rest = cells.strip_prefix(self.cells(guess));
                self.len(guess) >= min && rest.is_some_and(|rest| !(1..min).contains(&rest.len()))
            });
            self.work += GUESS_WORK;
            let leaf = guess.unwrap_or_else(|| self.leaf(&cells[..first_cut(cells, min)]));
            if let Some(previous) = previous {
                self.node_mut(previous).follower = leaf;
            }
            cells = &cells[self.len(leaf)..];
            leaves.push(leaf);
        }
    }

    /// Gathers `nodes` under parents of at least two children, if there are that many.
    pub fn gather(&mut self, mut nodes: &[NodeId], parents: &mut Vec<NodeId>) {
        while !nodes.is_empty() {
            let is_cut = |&count: &usize| {
                count == MAX_CHILDREN || scatter(nodes[count - 1].0.into()).is_multiple_of(3)
            };
            let count = (2..nodes.len() - 1).find(is_cut).unwrap_or(nodes.len());
            let (children, rest) = nodes.split_at(count);
            parents.push(self.parent(children));
            nodes = rest;
        }
    }

    /// Copies a node of `old` with all below it, and moves their memos here.
    pub fn adopt(&mut self, old: &mut Self, id: NodeId) -> NodeId {
        let new = if old.node(id).height == 0 {
            self.leaf(old.cells(id))
        } else {
            let mut children = old.children(id).to_vec();
            children.iter_mut().for_each(|child| *child = self.adopt(old, *child));
            self.parent(&children)
        };
        let (old, node) = (old.node_mut(id), self.node_mut(new));
        if node.memo.bytes() == 0 {
            (node.crossings, node.memo) = (old.crossings, std::mem::take(&mut old.memo));
        }
        new
    }

    pub fn memos(&mut self) -> impl Iterator<Item = &mut Memo> {
        self.nodes.iter_mut().map(|node| &mut node.memo)
    }

    fn leaf(&mut self, cells: &[u8]) -> NodeId {
        self.work += cells.len() as Work;
        self.intern(cells, cells.len(), 0, |forest| &mut forest.cells)
    }

    fn parent(&mut self, children: &[NodeId]) -> NodeId {
        let len = children.iter().map(|&child| self.len(child)).sum();
        self.intern(children, len, self.node(children[0]).height + 1, |forest| &mut forest.children)
    }

    /// The node that consists of `parts`, which are kept in `store`.
    fn intern<T: Copy + Eq + Hash>(
        &mut self,
        parts: &[T],
        len: usize,
        height: u8,
        store: impl Fn(&mut Self) -> &mut Vec<T>,
    ) -> NodeId {
        self.work += INTERN_WORK;
        let hash = FxBuildHasher.hash_one(parts);
        if let Some(&id) = self.index.get(&hash).filter(|&&id| self.node(id).height == height) {
            let Range { start, end } = self.node(id).parts;
            if store(self)[start as usize..end as usize] == *parts {
                return id;
            }
        }
        let (id, start) = (NodeId(self.nodes.len() as u32), store(self).len() as u32);
        store(self).extend_from_slice(parts);
        let parts = start..start + parts.len() as u32;
        self.nodes.push(Node {
            len: len as u32,
            height,
            crossings: 0,
            memo: Memo::default(),
            parts,
            follower: id,
        });
        self.index.insert(hash, id);
        id
    }
}

fn part<'a, T>(store: &'a [T], node: &Node) -> &'a [T] {
    &store[node.parts.start as usize..node.parts.end as usize]
}

/// 32 well-mixed bits.
fn scatter(bits: u64) -> u32 {
    ((bits ^ 0x5851_f42d_4c95_7f2d).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// The length of the first leaf of `cells`. It leaves either none of them or at least `min`.
fn first_cut(cells: &[u8], min: usize) -> usize {
    let (longest, odds) = (4 * min, u32::MAX / min as u32);
    let is_cut = |&cut: &usize| {
        let ahead = cells[cut..].first_chunk().map(|&bytes| u64::from_le_bytes(bytes));
        cut == longest || ahead.is_some_and(|ahead| scatter(ahead) <= odds)
    };
    (min..=cells.len().saturating_sub(min)).find(is_cut).unwrap_or(cells.len())
}
