//! Takes a read-only loop across the nodes of a tree. To cross a node is to look in its memo, and
//! failing that to cross its children, or its cells one by one, and to cache the result.

mod cells;

use std::array;
use std::ops::Range;

use super::index::TapeIndex;
use super::memo::{Crossing, Entrance, Memo, Offset, SideCell};
use super::ranges::Ranges;
use super::read_step::ReadStep;
use super::tree::Node;
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::loops::routine::{LoopState, Routine, RoutineId};
use crate::engine::fast::loops::run::{End, LoopRun};
use crate::engine::fast::tuning::Tuning;
use crate::engine::tape::Span;

/// The time of starting, of entering a node, of a look-up, and of caching a crossing.
const START_CYCLES: Cycles = 50;
const NODE_CYCLES: Cycles = 20;
const LOOKUP_CYCLES: Cycles = 30;
const INSERT_CYCLES: Cycles = 200;
/// The time of asking about one side cell.
const QUESTION_CYCLES: Cycles = 12;
/// A head within this many cells of an end of a node is taken to be entering it.
const EDGE: usize = 8;
/// A node gets children once it has been crossed cell by cell this often.
const MISSES_TO_EXPAND: u8 = 8;

/// Runs a loop with `S` side tapes, whose steps are `table`, on an up-to-date `index`.
pub fn sweep<const S: usize>(
    run: &mut LoopRun,
    table: &[ReadStep],
    index: &mut TapeIndex,
    tuning: &Tuning,
) -> End {
    let side_heads = array::from_fn(|side| run.buffer(side + 1).head);
    let mut sweep = Sweep::<S> {
        id: run.id,
        routine: run.routine,
        table,
        tuning,
        tape: &run.buffer(0).cells,
        ranges: &mut index.ranges,
        allocated: &mut index.allocated,
        sides: Sides {
            cells: array::from_fn(|side| &run.buffer(side + 1).cells[..]),
            visited: array::from_fn(|side| run.buffer(side + 1).visited),
        },
        at: Position {
            state: run.state,
            head: run.buffer(0).head,
            side_heads,
            steps_left: run.steps_left,
        },
        reach: side_heads.map(Span::at),
        cycles: run.cycles + START_CYCLES,
        deadline: run.deadline,
    };

    let root = &mut index.root;
    let start = sweep.at;
    let entrance = Entrance::new(run.id, run.state, 0);
    let is_cached = index.sweeps.get(&start.head).is_some_and(|memo| sweep.replay(memo, entrance));
    let end = if is_cached {
        sweep.exit_within(index.start..index.start + root.len)
    } else {
        let is_warm = root.misses >= tuning.warm_up;
        let end = sweep.work_out(root, index.start);
        if is_warm && end != Some(End::Pause) {
            *sweep.allocated += 2 * size_of::<(usize, Memo)>();
            sweep.cache(index.sweeps.entry(start.head).or_default(), entrance, &start);
        }
        end
    };

    let Sweep { at, sides: Sides { visited, .. }, cycles, .. } = sweep;
    run.state = at.state;
    run.steps_left = at.steps_left;
    run.cycles = cycles;
    run.buffer_mut(0).settle(at.head, Span::at(at.head), false);
    for (side, visited) in visited.into_iter().enumerate() {
        run.buffer_mut(side + 1).settle(at.side_heads[side], visited, false);
    }
    // A head that has left the root is on a cell that no tree holds yet.
    end.unwrap_or(End::Stuck)
}

/// All that a read-only loop with `S` side tapes changes.
#[derive(Clone, Copy)]
struct Position<const S: usize> {
    state: LoopState,
    head: usize,
    side_heads: [usize; S],
    steps_left: u64,
}

struct Sides<'a, const S: usize> {
    cells: [&'a [u8]; S],
    /// The tree holds only visited cells, so the swept tape needs no such care.
    visited: [Span; S],
}

impl<const S: usize> Sides<'_, S> {
    /// The symbol in a cell, if that has been visited. A first visit is left to single steps,
    /// which count it.
    #[inline(always)]
    fn read(&self, side: usize, cell: usize) -> Option<u8> {
        self.visited.get(side)?.contains(cell).then(|| self.cells[side][cell])
    }
}

/// Its methods that return an `Option<End>` give `None` when the head has left the node.
struct Sweep<'a, const S: usize> {
    id: RoutineId,
    routine: &'a Routine,
    table: &'a [ReadStep],
    tuning: &'a Tuning,
    tape: &'a [u8],
    ranges: &'a mut Ranges,
    allocated: &'a mut usize,
    sides: Sides<'a, S>,
    at: Position<S>,
    /// The side cells on which the innermost crossing that is to be cached depends so far.
    reach: [Span; S],
    cycles: Cycles,
    deadline: Cycles,
}

impl<const S: usize> Sweep<'_, S> {
    /// Runs until the head leaves `node`, whose first cell is `start`.
    #[inline(always)]
    fn cross(&mut self, node: &mut Node, start: usize) -> Option<End> {
        self.cycles += NODE_CYCLES;
        let from_start = self.at.head - start;
        let from_end = node.len - from_start;
        // Don't cache a crossing that starts mid-node, or one of a node that has just changed:
        // they rarely recur.
        let is_cold = !node.children.is_empty() && node.misses < self.tuning.warm_up;
        if is_cold || from_start.min(from_end) > EDGE {
            return self.work_out(node, start);
        }
        let offset = if from_start < from_end { from_start as i8 } else { -(from_end as i8) };
        let entrance = Entrance::new(self.id, self.at.state, offset);
        if self.replay(&node.memo, entrance) {
            return self.exit_within(start..start + node.len);
        }
        self.work_out_and_cache(node, start, entrance)
    }

    /// A cached crossing that ends inside its node has come to an exit of the loop.
    fn exit_within(&self, cells: Range<usize>) -> Option<End> {
        cells.contains(&self.at.head).then_some(End::Exit)
    }

    #[inline(never)]
    fn work_out_and_cache(
        &mut self,
        node: &mut Node,
        start: usize,
        entrance: Entrance,
    ) -> Option<End> {
        let before = self.at;
        let outer_reach = std::mem::replace(&mut self.reach, before.side_heads.map(Span::at));
        let end = self.work_out(node, start);
        if end != Some(End::Pause) {
            self.cache(&mut node.memo, entrance, &before);
        }
        (0..S).for_each(|side| self.reach[side].include(outer_reach[side]));
        end
    }

    /// Crosses a node without its memo.
    #[inline(never)]
    fn work_out(&mut self, node: &mut Node, start: usize) -> Option<End> {
        node.misses = node.misses.saturating_add(1);
        if node.children.is_empty() {
            let is_costly = node.len > self.tuning.max_leaf_cells || node.misses > MISSES_TO_EXPAND;
            if node.height == 0 || !is_costly {
                return self.cross_cells(start..start + node.len);
            }
            node.expand(self.tuning.leaf_cells);
            *self.allocated += node.children.capacity() * size_of::<Node>();
        }

        let cells = start..start + node.len;
        let mut place = 0;
        let mut child_start = start;
        loop {
            while self.at.head >= child_start + node.children[place].len {
                child_start += node.children[place].len;
                place += 1;
            }
            if self.at.head < child_start {
                place -= 1;
                child_start -= node.children[place].len;
            }
            if let Some(end) = self.cross(&mut node.children[place], child_start) {
                return Some(end);
            } else if !cells.contains(&self.at.head) {
                return None;
            } else if self.cycles > self.deadline {
                return Some(End::Pause);
            }
        }
    }

    /// Repeats a cached crossing, if there is one and it is within the step limit.
    #[inline(always)]
    fn replay(&mut self, memo: &Memo, entrance: Entrance) -> bool {
        let at = &mut self.at;
        let mut reach = self.reach;
        let mut cycles = LOOKUP_CYCLES;
        let crossing = memo.get(entrance, |SideCell { side, offset }| {
            // A constant index keeps a single side in registers.
            let side = if S == 1 { 0 } else { side };
            let cell = offset.from(*at.side_heads.get(side)?);
            reach[side].include(Span::at(cell));
            cycles += QUESTION_CYCLES;
            self.sides.read(side, cell)
        });
        self.cycles += cycles;
        let Some(crossing) = crossing.filter(|crossing| crossing.steps <= at.steps_left) else {
            return false;
        };
        self.reach = reach;
        at.state = crossing.state;
        at.steps_left -= crossing.steps;
        at.head = at.head.wrapping_add_signed(crossing.shift as isize);
        for (head, shift) in at.side_heads.iter_mut().zip(crossing.side_shifts) {
            *head = shift.from(*head);
        }
        true
    }

    /// Caches the crossing from `start` to here, unless it depends on too many side cells.
    fn cache(&mut self, memo: &mut Memo, entrance: Entrance, start: &Position<S>) {
        let side_cells: usize = self.reach.iter().map(|span| span.len()).sum();
        let steps = start.steps_left - self.at.steps_left;
        if side_cells > self.tuning.max_side_cells.into() || steps > Crossing::MAX_STEPS {
            return;
        }
        self.cycles += INSERT_CYCLES + QUESTION_CYCLES * side_cells as Cycles;
        let offset = |side: usize, cell| Offset::between(start.side_heads[side], cell);
        let side_shift = |side| self.at.side_heads.get(side).map(|&head| offset(side, head));
        let crossing = Crossing {
            steps,
            state: self.at.state,
            shift: self.at.head.wrapping_sub(start.head) as i32,
            side_shifts: array::from_fn(|side| side_shift(side).unwrap_or_default()),
        };
        let reach: [[Offset; 2]; S] = array::from_fn(|side| {
            [offset(side, self.reach[side].low), offset(side, self.reach[side].high)]
        });
        let read = |SideCell { side, offset }| {
            self.sides.read(side, offset.from(*start.side_heads.get(side)?))
        };
        let bytes = memo.bytes();
        memo.insert(entrance, crossing, &reach, read, self.routine.radix);
        *self.allocated += memo.bytes() - bytes;
    }
}
