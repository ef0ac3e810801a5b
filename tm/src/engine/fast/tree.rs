//! Keeps a tree of the visited cells of one tape up to date.

use std::ops::Range;

use super::forest::{Forest, NodeId};
use super::tuning::Tuning;
use crate::engine::tape::{Span, Strip};

/// Only a long history of unlucky edits makes a tree this high. It is then built anew, so that
/// recursion over it stays shallow.
const MAX_HEIGHT: u8 = 40;

/// Equal to the tape on the cells that it covers, apart from those in [`Strip::dirty`].
#[derive(Clone, Copy, Debug)]
pub struct Tree {
    pub root: NodeId,
    /// The position of its first cell, which unlike an index survives growth of the buffer.
    first: i64,
}

impl Tree {
    /// The indices of the cells that it covers. All of them have been visited.
    pub fn cover(&self, forest: &Forest, strip: &Strip<u8>) -> Range<usize> {
        let start = (self.first + strip.origin as i64) as usize;
        start..start + forest.len(self.root)
    }

    /// How many cells have to be read, at most, for `tree` to equal all the visited cells.
    pub fn backlog(tree: Option<Self>, forest: &Forest, strip: &Strip<u8>) -> usize {
        let all = strip.visited.len();
        tree.map_or(all, |tree| all.min(all - forest.len(tree.root) + strip.dirty.len()))
    }

    /// Works off some of the [`backlog`](Self::backlog).
    pub fn refresh(
        tree: Option<Self>,
        forest: &mut Forest,
        strip: &mut Strip<u8>,
        tuning: &Tuning,
    ) -> Self {
        let (visited, most) = (strip.visited, tuning.max_refresh);
        let Some(tree) = tree.filter(|tree| forest.node(tree.root).height < MAX_HEIGHT) else {
            let mut leaves = Vec::new();
            let cells = &strip.cells[visited.low..][..visited.len().min(most)];
            forest.cut_leaves(cells, tuning.min_leaf, &mut leaves);
            strip.dirty = Span::EMPTY;
            return Self { root: crown(forest, leaves), first: strip.position(visited.low) };
        };
        let cover = tree.cover(forest, strip);
        let dirty = strip.dirty.low.max(cover.start)..(strip.dirty.high + 1).min(cover.end);
        strip.dirty = Span::EMPTY;
        let stale = if dirty.len() > most {
            strip.dirty = Span { low: dirty.start + most, high: dirty.end - 1 };
            dirty.start..dirty.start + most
        } else if !dirty.is_empty() {
            dirty
        } else if cover.end <= visited.high {
            cover.end..(visited.high + 1).min(cover.end + most)
        } else {
            visited.low.max(cover.start.saturating_sub(most))..cover.start
        };
        tree.splice(forest, strip, stale, tuning.min_leaf)
    }

    /// Cuts the leaves that hold `stale` anew, and replaces their ancestors. The range may lie
    /// just outside the tree, which then grows.
    fn splice(
        self,
        forest: &mut Forest,
        strip: &Strip<u8>,
        stale: Range<usize>,
        min: usize,
    ) -> Self {
        let cover = self.cover(forest, strip);
        let path_to = |cell: usize| {
            let cell = cell.clamp(cover.start, cover.end - 1);
            let (mut path, mut node, mut start) = (Vec::with_capacity(16), self.root, cover.start);
            while forest.node(node).height > 0 {
                let (index, offset) = forest.child_at(node, cell - start);
                path.push((node, index));
                (node, start) = (forest.children(node)[index], start + offset);
            }
            (path, start..start + forest.len(node))
        };
        let ((left_path, first), (right_path, last)) =
            (path_to(stale.start), path_to(stale.end - 1));
        let stale = stale.start.min(first.start)..stale.end.max(last.end);

        let (mut nodes, mut row) = (Vec::with_capacity(16), Vec::with_capacity(32));
        forest.cut_leaves(&strip.cells[stale.clone()], min, &mut nodes);
        for (&(left, before), &(right, after)) in left_path.iter().zip(&right_path).rev() {
            row.clear();
            row.extend(&forest.children(left)[..before]);
            row.append(&mut nodes);
            row.extend(&forest.children(right)[after + 1..]);
            forest.gather(&row, &mut nodes);
        }
        Self { root: crown(forest, nodes), first: strip.position(stale.start.min(cover.start)) }
    }
}

/// The one root over `nodes`.
fn crown(forest: &mut Forest, mut nodes: Vec<NodeId>) -> NodeId {
    while nodes.len() > 1 {
        forest.gather(&std::mem::take(&mut nodes), &mut nodes);
    }
    nodes[0]
}
