//! Remembers what read-only loops did inside nodes.
//!
//! One head is in the node, and the other heads of the loop are on *side* tapes. A crossing is
//! filed under the node, the state and the symbols under the side heads, and then in a decision
//! tree over just those side cells that it went on to visit. So a search that tells two keys
//! apart by their first bits is remembered for every key that starts with those bits.

use rustc_hash::FxHashMap;

use super::forest::NodeId;

/// The most side tapes.
pub const MAX_SIDES: usize = 2;
/// Marks the first word of a crossing. Without it, the word is a [`Sight`], and is followed by a
/// link for each symbol.
const CROSSING: u32 = 1 << 31;

/// How a head enters a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entrance(u64, u64);

impl Entrance {
    /// `row` is that of the state in its routine, and `offset` that of the head in the node.
    pub fn new(routine: u16, row: u32, node: NodeId, offset: usize, scanned: &[u8]) -> Self {
        let scanned = scanned.iter().fold(0, |bits, &symbol| bits << 8 | u64::from(symbol));
        let place = u64::from(node.0) | (offset as u64) << 32;
        Self(place, u64::from(row) | u64::from(routine) << 32 | scanned << 48)
    }
}

/// A cell of a side tape, relative to where its head was at the entrance.
#[derive(Clone, Copy, Debug)]
pub struct Sight {
    pub side: u8,
    pub offset: i16,
}

/// The steps from an entrance until the head leaves the node or the loop ends.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub steps: u64,
    pub row: u32,
    pub shift: i32,
    pub side_shifts: [i16; MAX_SIDES],
}

#[derive(Debug, Default)]
pub struct Memo {
    /// Links are indices into `words` plus 1, and 0 where nothing is known.
    roots: FxHashMap<Entrance, u32>,
    words: Vec<u32>,
}

impl Memo {
    /// The crossing from `entrance`, if it is known for the symbols that `look` finds.
    #[inline(always)]
    pub fn recall(
        &self,
        entrance: &Entrance,
        mut look: impl FnMut(Sight) -> Option<u8>,
    ) -> Option<Crossing> {
        let mut link = *self.roots.get(entrance)? as usize;
        loop {
            let word = self.words[link.checked_sub(1)?];
            if word & CROSSING != 0 {
                let &[low, high, shift, sides] = self.words[link..].first_chunk()?;
                return Some(Crossing {
                    steps: u64::from(low) | u64::from(high) << 32,
                    row: word & !CROSSING,
                    shift: shift as i32,
                    side_shifts: [sides as i16, (sides >> 16) as i16],
                });
            }
            let symbol = look(Sight { side: (word >> 16) as u8, offset: word as i16 })?;
            link = self.words[link + usize::from(symbol)] as usize;
        }
    }

    /// Files a crossing that saw `sights`, in that order, over an alphabet of `radix` symbols.
    pub fn remember(
        &mut self,
        entrance: Entrance,
        sights: impl Iterator<Item = (Sight, u8)>,
        radix: usize,
        crossing: Crossing,
    ) {
        let words = &mut self.words;
        let mut link = *self.roots.entry(entrance).or_insert(words.len() as u32 + 1) as usize;
        // The machine is deterministic, so equal symbols so far mean the same next sight.
        for (sight, symbol) in sights {
            if link > words.len() {
                words.push(u32::from(sight.side) << 16 | u32::from(sight.offset as u16));
                words.resize(link + radix, 0);
            }
            let branch = link + usize::from(symbol);
            if words[branch] == 0 {
                words[branch] = words.len() as u32 + 1;
            }
            link = words[branch] as usize;
        }
        if link > words.len() {
            let Crossing { steps, row, shift, side_shifts: [first, second] } = crossing;
            let sides = u32::from(first as u16) | u32::from(second as u16) << 16;
            words.extend([CROSSING | row, steps as u32, (steps >> 32) as u32, shift as u32, sides]);
        }
    }

    pub fn bytes(&self) -> usize {
        self.roots.capacity() * 30 + self.words.capacity() * size_of::<u32>()
    }
}
