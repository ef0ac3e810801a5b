//! Runs a read-only loop over the tree of the tape that it sweeps, a whole node at a time.

use std::array;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, End};
use super::forest::{Forest, NodeId};
use super::memo::{Crossing, Entrance, Sight};
use super::routine::Routine;
use super::tree::Tree;
use super::tuning::{Tuning, Work};
use crate::engine::tape::{Span, Strip};

/// The time of starting, of entering a node, of looking it up and of remembering a crossing.
const CALL_WORK: Work = 200;
const NODE_WORK: Work = 25;
const RECALL_WORK: Work = 40;
const REMEMBER_WORK: Work = 200;
/// The time of comparing or filing one side cell, and of one step inside a leaf.
const SIGHT_WORK: Work = 12;
const STEP_WORK: Work = 15;
/// A head within this many cells of an end of a node is taken to be entering it.
const EDGE: usize = 8;
/// If memos are still too large after this many halvings, nothing is kept.
const MAX_HALVINGS: u32 = 5;
/// What it costs, at most, to put a cell into a tree.
pub const CELL_WORK: Work = 4;
/// A node's length and the shift across it fit in 32 bits.
pub const MAX_CELLS: usize = 1 << 30;

/// All that is remembered about read-only loops.
#[derive(Debug, Default)]
pub struct Sweeper {
    forest: Forest,
    trees: FxHashMap<u16, Tree>,
    memo_bytes: usize,
    /// The side cells that the crossings under way have seen, as a side and an index.
    seen: Vec<(u8, usize)>,
}

impl Sweeper {
    pub fn bytes(&self) -> usize {
        self.forest.bytes() + self.memo_bytes
    }

    /// Gets down to `bytes`. It keeps the nodes that are on the tapes now, and as much of their
    /// memos as fits.
    pub fn evict(&mut self, bytes: usize, radix: usize) {
        let mut old = std::mem::take(self);
        // The trees need room to grow as well.
        if old.cells() > (bytes / 8) as u64 {
            return;
        }
        for (tape, mut tree) in old.trees {
            tree.root = self.forest.adopt(&mut old.forest, tree.root);
            self.trees.insert(tape, tree);
        }
        self.forest.work = 0;
        for _ in 0..MAX_HALVINGS {
            self.memo_bytes = self.forest.memos().map(|memo| memo.bytes()).sum();
            if self.bytes() <= bytes && self.forest.bytes() <= bytes / 2 {
                return;
            }
            self.forest.memos().for_each(|memo| memo.halve(radix));
        }
        *self = Self::default();
    }

    /// The cells of all trees.
    pub fn cells(&self) -> u64 {
        self.trees.values().map(|tree| self.forest.len(tree.root) as u64).sum()
    }

    /// How many cells of a tape have to be read before it can be swept.
    pub fn backlog(&self, tape: u16, strip: &Strip<u8>) -> usize {
        Tree::backlog(self.trees.get(&tape).copied(), &self.forest, strip)
    }

    /// Sweeps the tape of the first lane. `id` tells the cursor's routine from all others.
    pub fn run(&mut self, cursor: &mut Cursor, id: u16, tuning: &Tuning) -> End {
        let tape = cursor.tapes[0];
        let strip = &mut cursor.strips[usize::from(tape)];
        let mut tree = self.trees.get(&tape).copied();
        cursor.work += CALL_WORK;
        let tree = loop {
            match tree {
                Some(tree) if Tree::backlog(Some(tree), &self.forest, strip) == 0 => break tree,
                _ if cursor.work > cursor.deadline + CALL_WORK => return End::Pause,
                _ => {}
            }
            let fresh = Tree::refresh(tree, &mut self.forest, strip, tuning);
            cursor.work += CALL_WORK + std::mem::take(&mut self.forest.work);
            self.trees.insert(tape, fresh);
            tree = Some(fresh);
        };
        match cursor.tapes.len() - 1 {
            0 => self.sweep::<0>(cursor, tree, id, tuning),
            1 => self.sweep::<1>(cursor, tree, id, tuning),
            _ => self.sweep::<2>(cursor, tree, id, tuning),
        }
    }

    fn sweep<const S: usize>(
        &mut self,
        cursor: &mut Cursor,
        tree: Tree,
        id: u16,

        tuning: &Tuning,
    ) -> End {
        let strip = |lane: usize| &cursor.strips[usize::from(cursor.tapes[lane])];
        let cover = tree.cover(&self.forest, strip(0));
        self.seen.clear();
        let mut sweep = Sweep::<S> {
            store: self,
            routine: cursor.routine,
            id,
            tuning,
            cells: &strip(0).cells,
            sides: array::from_fn(|side| &strip(side + 1).cells[..]),
            visited: array::from_fn(|side| strip(side + 1).visited),
            at: Position {
                row: cursor.state << cursor.routine.row_bits,
                head: strip(0).head,
                side_heads: array::from_fn(|side| strip(side + 1).head),
                steps_left: cursor.steps_left,
            },
            work: cursor.work,
            deadline: cursor.deadline,
        };
        let end = sweep.cross(tree.root, cover).unwrap_or(End::Stuck);
        let Sweep { at, visited, work, .. } = sweep;
        (cursor.steps_left, cursor.work) = (at.steps_left, work);
        cursor.state = at.row >> cursor.routine.row_bits;
        let sides = at.side_heads.into_iter().zip(visited);
        let lanes = std::iter::once((at.head, Span::at(at.head))).chain(sides);
        for (&tape, (head, visited)) in cursor.tapes.iter().zip(lanes) {
            cursor.strips[usize::from(tape)].settle(head, visited, false);
        }
        end
    }
}

/// All that a read-only loop with `S` side tapes changes.
#[derive(Clone, Copy)]
struct Position<const S: usize> {
    row: u32,
    head: usize,
    side_heads: [usize; S],
    steps_left: u64,
}

struct Sweep<'a, const S: usize> {
    store: &'a mut Sweeper,
    routine: &'a Routine,
    id: u16,

    tuning: &'a Tuning,
    cells: &'a [u8],
    sides: [&'a [u8]; S],
    /// Of the side tapes. The tree holds only visited cells, so the main tape needs no such care.
    visited: [Span; S],
    at: Position<S>,
    work: Work,
    deadline: Work,
}

impl<const S: usize> Sweep<'_, S> {
    /// Runs until the head leaves `node`, which stands for `cells`, or else says why not.
    fn cross(&mut self, node: NodeId, cells: Range<usize>) -> Option<End> {
        self.work += NODE_WORK;
        let is_leaf = self.store.forest.node(node).height == 0;
        debug_assert!(!is_leaf || *self.store.forest.cells(node) == self.cells[cells.clone()]);
        let entered = self.store.forest.node_mut(node);
        // Filing does not repay itself for a start in the middle, nor in the short-lived nodes
        // over a cell that is often written.
        let (before, after) = (self.at.head - cells.start, cells.end - self.at.head);
        let maturity = if is_leaf { self.tuning.maturity / 8 } else { self.tuning.maturity };
        if entered.crossings < maturity || before.min(after) > EDGE {
            entered.crossings = entered.crossings.saturating_add(1);
            return if is_leaf {
                self.step_through(cells)
            } else {
                self.cross_children(node, cells)
            };
        }
        let offset = if before < after { before as i8 } else { -(after as i8) };
        let (start, mark) = (self.at, self.store.seen.len());
        let scanned: [u8; S] = array::from_fn(|side| self.sides[side][start.side_heads[side]]);
        let entrance = Entrance::new(self.id, start.row, offset, &scanned);
        if self.recall(node, entrance) {
            return cells.contains(&self.at.head).then_some(End::Exit);
        }
        self.store.seen.truncate(mark);
        let end = if is_leaf { self.step_through(cells) } else { self.cross_children(node, cells) };
        if end != Some(End::Pause) {
            self.remember(node, entrance, &start, mark);
        }
        end
    }

    fn cross_children(&mut self, node: NodeId, cells: Range<usize>) -> Option<End> {
        let (mut index, offset) = self.store.forest.child_at(node, self.at.head - cells.start);
        let mut child = self.store.forest.children(node)[index];
        let mut start = cells.start + offset;
        loop {
            let end = start + self.store.forest.len(child);
            if let Some(end) = self.cross(child, start..end) {
                return Some(end);
            } else if !cells.contains(&self.at.head) {
                return None;
            } else if self.work > self.deadline {
                return Some(End::Pause);
            }
            let leftwards = self.at.head < start;
            index = if leftwards { index - 1 } else { index + 1 };
            child = self.store.forest.children(node)[index];
            start = if leftwards { start - self.store.forest.len(child) } else { end };
        }
    }

    /// Takes the steps in a leaf one by one.
    fn step_through(&mut self, cells: Range<usize>) -> Option<End> {
        let Routine { steps, weights, .. } = self.routine;
        let (leaf, sides) = (&self.cells[cells.clone()], self.sides);
        let Position { mut row, head, mut side_heads, steps_left } = self.at;
        // Enough to cross a leaf, so that a short deadline cannot keep it from being remembered.
        let patience = self.deadline.saturating_sub(self.work) / STEP_WORK + 4 * leaf.len() as u64;
        let (mut offset, mut allowed, mut taken) =
            (head - cells.start, steps_left.min(patience), 0);
        let mut seen = side_heads.map(Span::at);
        let end = loop {
            let Some(&cell) = leaf.get(offset) else { break (allowed == 0).then_some(End::Pause) };
            let digit =
                |side: usize| usize::from(sides[side][side_heads[side]]) * weights[side + 1];
            let step = &steps[row as usize + usize::from(cell) + (0..S).map(digit).sum::<usize>()];
            if taken >= allowed {
                break Some(End::Pause);
            } else if step.is_exit() {
                break Some(End::Exit);
            }
            offset = offset.wrapping_add_signed(step.shift[0].into());
            for side in 0..S {
                let head = side_heads[side].wrapping_add_signed(step.shift[side + 1].into());
                side_heads[side] = head;
                if !seen[side].contains(head) {
                    seen[side].include(Span::at(head));
                    self.store.seen.push((side as u8, head));
                    self.visited[side].include(Span::at(head));
                    if self.visited[side].is_cramped(sides[side].len()) {
                        allowed = 0;
                    }
                }
            }
            (row, taken) = (step.next, taken + 1);
        };
        let head = cells.start.wrapping_add(offset);
        self.at = Position { row, head, side_heads, steps_left: steps_left - taken };
        self.work += taken * STEP_WORK;
        end
    }

    /// Repeats a remembered crossing, if there is one and it is within the limits.
    #[inline(always)]
    fn recall(&mut self, node: NodeId, entrance: Entrance) -> bool {
        let (at, Sweeper { forest, seen, .. }) = (&mut self.at, &mut *self.store);
        self.work += RECALL_WORK;
        let crossing = forest.node(node).memo.recall(entrance, |Sight { side, offset }| {
            let lane = usize::from(side);
            let index = at.side_heads.get(lane)?.wrapping_add_signed(offset.into());
            self.work += SIGHT_WORK;
            seen.push((side, index));
            // Visiting a new cell is left to single steps, which count it.
            self.visited[lane].contains(index).then(|| self.sides[lane][index])
        });
        let Some(crossing) = crossing.filter(|crossing| crossing.steps <= at.steps_left) else {
            return false;
        };
        at.row = crossing.row;
        at.steps_left -= crossing.steps;
        at.head = at.head.wrapping_add_signed(crossing.shift as isize);
        for (head, shift) in at.side_heads.iter_mut().zip(crossing.side_shifts) {
            *head = head.wrapping_add_signed(shift.into());
        }
        true
    }

    /// Files the crossing from `start` to here. Its sights are those from `mark` on.
    fn remember(&mut self, node: NodeId, entrance: Entrance, start: &Position<S>, mark: usize) {
        let Sweeper { forest, memo_bytes, seen, .. } = &mut *self.store;
        self.work += REMEMBER_WORK + SIGHT_WORK * (seen.len() - mark) as Work;
        let (mut spans, mut kept) = (start.side_heads.map(Span::at), mark);
        for sight in mark..seen.len() {
            let (side, index) = seen[sight];
            let span = &mut spans[usize::from(side)];
            seen[kept] = (side, index);
            kept += usize::from(!span.contains(index));
            span.include(Span::at(index));
        }
        seen.truncate(kept);
        if kept - mark > self.tuning.max_sights {
            return;
        }
        let offset = |side: usize, index: usize| index.wrapping_sub(start.side_heads[side]) as i16;
        let sights = seen[mark..].iter().map(|&(side, index)| {
            (
                Sight { side, offset: offset(side.into(), index) },
                self.sides[usize::from(side)][index],
            )
        });
        let side_shift = |side| self.at.side_heads.get(side).map_or(0, |&head| offset(side, head));
        let crossing = Crossing {
            steps: start.steps_left - self.at.steps_left,
            row: self.at.row,
            shift: self.at.head.wrapping_sub(start.head) as i32,
            side_shifts: array::from_fn(side_shift),
        };
        let memo = &mut forest.node_mut(node).memo;
        *memo_bytes -= memo.bytes();
        memo.remember(entrance, sights, self.routine.radix, crossing);
        *memo_bytes += memo.bytes();
    }
}
