//! What a tree keeps when its tape changes. Comparing the engines shows only that it keeps nothing
//! wrong.

use super::index::TapeIndex;
use super::memo::{Crossing, Entrance, Offset};
use super::tree::Node;
use crate::engine::fast::loops::routine::{LoopState, RoutineId};
use crate::engine::fast::tuning::Tuning;
use crate::engine::tape::{Span, TapeBuffer};

const CELLS: usize = 2560;
const LEAVES: usize = 64;

fn entrance() -> Entrance {
    Entrance::new(RoutineId(0), LoopState(0), 0)
}

fn cache_everywhere(node: &mut Node) {
    let crossing =
        Crossing { steps: 1, state: LoopState(0), shift: 1, side_shifts: [Offset(0); 2] };
    node.memo.insert(entrance(), crossing, &[], |_| None, 5);
    if node.height > 0 {
        node.expand(Tuning::default().leaf_cells);
        node.children.iter_mut().for_each(cache_everywhere);
    }
}

fn is_cached(node: &Node) -> bool {
    node.memo.get(entrance(), |_| None).is_some()
}

fn cached_leaves(node: &Node) -> usize {
    let below: usize = node.children.iter().map(cached_leaves).sum();
    below + usize::from(node.height == 0 && is_cached(node))
}

/// The root after `change`, on an irregular tape whose crossings tell the symbols 1 and 2 from 3
/// and 4, but no more.
fn root_after(change: impl FnOnce(&mut [u8])) -> Node {
    let symbol = |cell: usize| 1 + (cell * cell * cell / 7).count_ones() as u8 % 4;
    let mut buffer = TapeBuffer::new((0..CELLS).map(symbol), 0);
    let cells = buffer.head..buffer.head + CELLS;
    buffer.visited = Span { low: cells.start, high: cells.end - 1 };
    let mut index = TapeIndex::default();
    index.update(&mut buffer, &Tuning::default());
    cache_everywhere(&mut index.root);
    assert_eq!(cached_leaves(&index.root), LEAVES);
    for cell in cells.clone() {
        let low = if buffer.cells[cell] < 3 { 1 } else { 3 };
        assert!(index.ranges.narrow_if_within(&buffer.cells, cell..cell + 1, low, low + 1));
    }

    change(&mut buffer.cells[cells]);
    buffer.dirty = buffer.visited;
    index.update(&mut buffer, &Tuning::default());
    assert_eq!(index.root.len, CELLS);
    index.root
}

#[test]
fn writes_that_no_step_would_notice_keep_every_crossing() {
    let root = root_after(|cells| cells.iter_mut().for_each(|cell| *cell += *cell % 2));
    assert!(is_cached(&root));
    assert_eq!(cached_leaves(&root), LEAVES);
}

#[test]
fn another_write_clears_only_the_nodes_above_it() {
    let root = root_after(|cells| cells[1000] = 5 - cells[1000]);
    assert!(!is_cached(&root));
    assert_eq!(cached_leaves(&root), LEAVES - 1);
}

#[test]
fn moved_cells_keep_their_crossings() {
    for root in [
        root_after(|cells| cells[500..].rotate_left(7)),
        root_after(|cells| cells[500..].rotate_right(7)),
    ] {
        assert!(!is_cached(&root));
        assert!((LEAVES - 4..LEAVES).contains(&cached_leaves(&root)), "{}", cached_leaves(&root));
    }
}

#[test]
fn a_crossing_is_cached_whole_up_to_its_limits() {
    let side_shifts = [Offset(-254), Offset(254)];
    let crossing = Crossing {
        steps: Crossing::MAX_STEPS,
        state: LoopState(255),
        shift: -1 << 30,
        side_shifts,
    };
    let mut node = Node::default();
    node.memo.insert(entrance(), crossing, &[], |_| None, 5);
    let cached = node.memo.get(entrance(), |_| None).unwrap();
    assert_eq!(format!("{cached:?}"), format!("{crossing:?}"));
}
