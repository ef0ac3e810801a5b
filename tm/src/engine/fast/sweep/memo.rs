//! The cached crossings of one node.
//!
//! One head is in the node, and the loop's other heads are on *side* tapes. A crossing is cached
//! under its [`Entrance`], and then in a decision tree over just the side cells that it visited.
//! Say a node holds the one key `10`, and a search compares it with a side tape:
//!
//! ```text
//! entrance ── cell 0? ─0─ crossing: mismatch, 4 steps
//!                     └1─ cell 1? ─0─ crossing: match, 2 steps
//!                                 └1─ crossing: mismatch, 7 steps
//! ```
//!
//! The first crossing serves every key that starts with 0.
//!
//! # Layout
//!
//! A memo is one list of 32-bit words, which saves most cache misses. It holds records of three
//! kinds. A link is the index of a record's first word. The first record is an entrance, and
//! nothing links to it, so 0 stands for no link. Records are only appended, so links lead forward.
//!
//! | record | words |
//! |---|---|
//! | entrance | link to the next entrance; the [`Entrance`]. The root of its tree follows at once. |
//! | question | `side << 16 \| offset`; then a link for each symbol of the alphabet |
//! | crossing | 96 bits: a one; state (8); side shifts (9 each); steps (37); shift (32) |

use crate::engine::fast::loops::registry::MAX_SIDES;
use crate::engine::fast::loops::routine::{LoopState, RoutineId};

const ENTRANCE_WORDS: usize = 2;
const CROSSING_WORDS: usize = 3;
const SIDE_BITS: u32 = 9;
const STEP_BITS: u32 = 37;
/// Tells the first word of a crossing from that of a question.
const IS_CROSSING: u32 = 1 << 31;

/// Which loop enters a node, in which state, and where.
#[derive(Clone, Copy, Debug)]
pub struct Entrance(u32);

impl Entrance {
    /// `offset` counts from the start of the node, or if negative from its end.
    pub fn new(routine: RoutineId, state: LoopState, offset: i8) -> Self {
        Self(u32::from(routine.0) << 16 | u32::from(state.0) << 8 | u32::from(offset as u8))
    }
}

/// A distance on a side tape from where its head was at the entrance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Offset(pub i16);

impl Offset {
    /// # Panics
    /// If it does not fit. A crossing that goes that far is not cached.
    pub fn between(start: usize, cell: usize) -> Self {
        let distance = cell.wrapping_sub(start) as isize;
        Self(i16::try_from(distance).expect("a cached crossing visits at most 255 side cells"))
    }

    pub fn from(self, start: usize) -> usize {
        start.wrapping_add_signed(self.0.into())
    }
}

/// What a question asks about.
#[derive(Clone, Copy, Debug)]
pub struct SideCell {
    pub side: usize,
    pub offset: Offset,
}

impl SideCell {
    fn pack(self) -> u32 {
        (self.side as u32) << 16 | u32::from(self.offset.0 as u16)
    }

    fn unpack(word: u32) -> Self {
        Self { side: (word >> 16) as usize, offset: Offset(word as i16) }
    }
}

/// The steps from an entrance until the head leaves the node or the loop ends.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub steps: u64,
    /// The state after them.
    pub state: LoopState,
    /// How far the head in the node moved.
    pub shift: i32,
    pub side_shifts: [Offset; MAX_SIDES],
}

impl Crossing {
    /// A longer one is not cached, but put together from those of the node's children.
    pub const MAX_STEPS: u64 = (1 << STEP_BITS) - 1;

    fn pack(self) -> [u32; CROSSING_WORDS] {
        let mut bits = 1 << u8::BITS | u64::from(self.state.0);
        for shift in self.side_shifts {
            bits = bits << SIDE_BITS | (shift.0 + (1 << (SIDE_BITS - 1))) as u64;
        }
        bits = bits << STEP_BITS | self.steps;
        [(bits >> 32) as u32, bits as u32, self.shift as u32]
    }

    fn unpack([high, low, shift]: [u32; CROSSING_WORDS]) -> Self {
        let bits = u64::from(high) << 32 | u64::from(low);
        let above_steps = |skipped: u32| bits >> (STEP_BITS + skipped);
        let side_shift =
            |bits: u64| Offset((bits % (1 << SIDE_BITS)) as i16 - (1 << (SIDE_BITS - 1)));
        Self {
            steps: bits & Self::MAX_STEPS,
            state: LoopState(above_steps(2 * SIDE_BITS) as u8),
            shift: shift as i32,
            side_shifts: [above_steps(SIDE_BITS), above_steps(0)].map(side_shift),
        }
    }
}

#[derive(Debug, Default)]
pub struct Memo {
    words: Vec<u32>,
}

impl Memo {
    /// The record that the link in word `link` leads to.
    fn follow(&self, link: usize) -> Option<usize> {
        Some(self.words[link] as usize).filter(|&record| record != 0)
    }

    /// The root of the tree for `entrance`, or else the last entrance record if there is any.
    #[inline(always)]
    fn root(&self, entrance: Entrance) -> Result<usize, Option<usize>> {
        if self.words.is_empty() {
            return Err(None);
        }
        let mut record = 0;
        while self.words[record + 1] != entrance.0 {
            record = self.follow(record).ok_or(Some(record))?;
        }
        Ok(record + ENTRANCE_WORDS)
    }

    /// The crossing from `entrance`, if it is cached for the symbols that `read` finds.
    #[inline(always)]
    pub fn get(
        &self,
        entrance: Entrance,
        mut read: impl FnMut(SideCell) -> Option<u8>,
    ) -> Option<Crossing> {
        let mut record = self.root(entrance).ok()?;
        while self.words[record] & IS_CROSSING == 0 {
            let symbol = read(SideCell::unpack(self.words[record]))?;
            record = self.follow(record + 1 + usize::from(symbol))?;
        }
        Some(Crossing::unpack(*self.words[record..].first_chunk()?))
    }

    /// Caches a crossing that visited each side tape from the first to the second offset in
    /// `reach`. `read` must find those cells. The alphabet has `radix` symbols.
    pub fn insert(
        &mut self,
        entrance: Entrance,
        crossing: Crossing,
        reach: &[[Offset; 2]],
        read: impl Fn(SideCell) -> Option<u8>,
        radix: usize,
    ) -> Option<()> {
        // Questions work outwards from the head, so those on a path cover an unbroken stretch.
        let mut asked = [[Offset(i16::MAX), Offset(i16::MIN)]; MAX_SIDES];
        let root = self.root(entrance);
        let missing_link = match root {
            Err(last) => last,
            Ok(mut record) => loop {
                if self.words[record] & IS_CROSSING != 0 {
                    return None;
                }
                let cell = SideCell::unpack(self.words[record]);
                let [low, high] = asked[cell.side];
                asked[cell.side] = [low.min(cell.offset), high.max(cell.offset)];
                let link = record + 1 + usize::from(read(cell)?);
                match self.follow(link) {
                    Some(next) => record = next,
                    None => break Some(link),
                }
            },
        };

        let count = |&[low, high]: &[Offset; 2]| (low.0..=high.0).len();
        let visited: usize = reach.iter().map(count).sum();
        let questions = visited.saturating_sub(asked.iter().map(count).sum());
        self.reserve(ENTRANCE_WORDS + questions * (1 + radix) + CROSSING_WORDS);
        if let Some(link) = missing_link {
            self.link_to_end(link);
        }
        if root.is_err() {
            self.words.extend([0, entrance.0]);
        }
        for (side, &[low, high]) in reach.iter().enumerate() {
            for offset in (low.0..=0).rev().chain(1..=high.0).map(Offset) {
                if !(asked[side][0]..=asked[side][1]).contains(&offset) {
                    let cell = SideCell { side, offset };
                    let symbol = read(cell).expect("the crossing has visited the cell");
                    let record = self.words.len();
                    self.words.push(cell.pack());
                    self.words.resize(record + 1 + radix, 0);
                    self.link_to_end(record + 1 + usize::from(symbol));
                }
            }
        }
        self.words.extend(crossing.pack());
        Some(())
    }

    /// Makes word `link` lead to the record that is appended next.
    fn link_to_end(&mut self, link: usize) {
        self.words[link] = self.words.len() as u32;
    }

    /// Grows by a quarter, since doubling would undo at once what [`halve`](Self::halve) gained.
    fn reserve(&mut self, words: usize) {
        if self.words.capacity() - self.words.len() < words {
            self.words.reserve_exact(words + self.words.len() / 4);
        }
    }

    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Forgets the half that was cached last. What recurs often is likely to have come early.
    pub fn halve(&mut self, radix: usize) {
        let cut = self.words.len() / 2;
        let mut kept = 0;
        let mut entrance = Some(0).filter(|_| cut > 0);
        let mut pending = Vec::new();
        while let Some(record) = entrance {
            pending.push(record + ENTRANCE_WORDS);
            entrance = self.follow_before(record, cut);
        }
        while let Some(record) = pending.pop() {
            if self.words[record] & IS_CROSSING == 0 {
                let links = record + 1..record + 1 + radix;
                kept = kept.max(links.end);
                pending.extend(links.filter_map(|link| self.follow_before(link, cut)));
            } else {
                kept = kept.max(record + CROSSING_WORDS);
            }
        }
        self.words.truncate(kept);
        self.words.shrink_to_fit();
    }

    /// Follows a link, or erases it if it leads to `cut` or beyond.
    fn follow_before(&mut self, link: usize, cut: usize) -> Option<usize> {
        if self.words[link] as usize >= cut {
            self.words[link] = 0;
        }
        self.follow(link)
    }

    pub fn bytes(&self) -> usize {
        self.words.capacity() * size_of::<u32>()
    }
}
