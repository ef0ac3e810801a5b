//! Hopcroft's partition refinement, which finds the equal behaviours in n·log n time.

use std::ops::Range;

use super::{Node, Term};

/// For each [slot](Term::slot), a number that it shares with exactly those that behave like it.
pub(super) fn behaviours(nodes: &[Node]) -> Vec<u32> {
    let actions = nodes.iter().map(|node| node.action.map_or(2, |id| 3 + id.0));
    let mut partition = Partition::by_key(&[0, 1].into_iter().chain(actions).collect::<Vec<_>>());
    let predecessors = [false, true].map(|reply| Predecessors::new(nodes, reply));
    // A split gives the new number to the smaller half, so going through the numbers in order
    // takes each slot as a splitter at most log n times.
    let (mut splitter, mut members) = (0, Vec::new());
    while splitter < partition.blocks.len() {
        members.clear();
        members.extend_from_slice(&partition.slots[partition.blocks[splitter].range()]);
        for predecessors in &predecessors {
            for &member in &members {
                predecessors.of(member).iter().for_each(|&slot| partition.mark(slot));
            }
            partition.split_marked();
        }
        splitter += 1;
    }
    partition.block_of
}

/// For each slot, the slots that lead to it on one reply.
pub(super) struct Predecessors {
    starts: Vec<u32>,
    slots: Vec<u32>,
}

impl Predecessors {
    pub(super) fn new(nodes: &[Node], reply: bool) -> Self {
        let targets = || nodes.iter().map(|node| node.next[usize::from(reply)].slot());
        let mut starts = vec![0; Term::CONSTANTS + nodes.len() + 1];
        targets().for_each(|target| starts[target] += 1);
        (1..starts.len()).for_each(|slot| starts[slot] += starts[slot - 1]);
        let mut slots = vec![0; nodes.len()];
        for (source, target) in (Term::CONSTANTS as u32..).zip(targets()) {
            starts[target] -= 1;
            slots[starts[target] as usize] = source;
        }
        Self { starts, slots }
    }

    pub(super) fn of(&self, slot: u32) -> &[u32] {
        &self.slots[self.starts[slot as usize] as usize..self.starts[slot as usize + 1] as usize]
    }
}

/// A run of [`Partition::slots`], whose marked members come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Block {
    fn new(start: u32, end: u32) -> Self {
        Self { start, marked_end: start, end }
    }

    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

struct Partition {
    slots: Vec<u32>,
    /// Where each slot is in `slots`.
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    /// The blocks that have a marked member.
    touched: Vec<u32>,
}

impl Partition {
    fn by_key(keys: &[u32]) -> Self {
        let mut slots: Vec<u32> = (0..keys.len() as u32).collect();
        slots.sort_by_key(|&slot| keys[slot as usize]);
        let (mut place_of, mut block_of) = (vec![0; keys.len()], vec![0; keys.len()]);
        let (mut blocks, mut place) = (Vec::new(), 0);
        for members in slots.chunk_by(|&a, &b| keys[a as usize] == keys[b as usize]) {
            let start = place;
            for &slot in members {
                (place_of[slot as usize], block_of[slot as usize]) = (place, blocks.len() as u32);
                place += 1;
            }
            blocks.push(Block::new(start, place));
        }
        Self { slots, place_of, block_of, blocks, touched: Vec::new() }
    }

    /// `slot` is not marked yet: it has only one successor for each reply.
    fn mark(&mut self, slot: u32) {
        let number = self.block_of[slot as usize];
        let block = &mut self.blocks[number as usize];
        if block.marked_end == block.start {
            self.touched.push(number);
        }
        let (from, to) = (self.place_of[slot as usize], block.marked_end);
        self.place_of.swap(slot as usize, self.slots[to as usize] as usize);
        self.slots.swap(from as usize, to as usize);
        block.marked_end += 1;
    }

    fn split_marked(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[number as usize];
            let (marked, unmarked) = (Block::new(start, marked_end), Block::new(marked_end, end));
            let mostly_marked = marked_end - start > end - marked_end;
            let (larger, smaller) =
                if mostly_marked { (marked, unmarked) } else { (unmarked, marked) };
            self.blocks[number as usize] = larger;
            if smaller.start < smaller.end {
                for &slot in &self.slots[smaller.range()] {
                    self.block_of[slot as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(smaller);
            }
        }
    }
}
