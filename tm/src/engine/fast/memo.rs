//! Remembers what read-only loops did inside one node.
//!
//! One head is in the node, and the other heads of the loop are on *side* tapes. A crossing is
//! filed under the state and the symbols under the side heads, and then in a decision tree over
//! just those side cells that it went on to visit. So a search that tells two keys apart by their
//! first bits is remembered for every key that starts with those bits.

/// The most side tapes.
pub const MAX_SIDES: usize = 2;
/// The number of lists that the entrances of a node are spread over.
const LISTS: usize = 4;
const ITEM_WORDS: usize = 3;
const CROSSING_WORDS: usize = 5;
/// Marks the first word of a [`Crossing`].
const CROSSING: u32 = 1 << 31;

/// How a head enters a node.
#[derive(Clone, Copy, Debug)]
pub struct Entrance([u32; 2]);

impl Entrance {
    /// `row` is that of the state in its routine. `offset` counts from the start of the node, or
    /// if negative from its end.
    pub fn new(routine: u16, row: u32, offset: i8, scanned: &[u8]) -> Self {
        let scanned = scanned.iter().fold(0, |bits, &symbol| bits << 8 | u32::from(symbol));
        Self([row << 8 | u32::from(offset as u8), u32::from(routine) << 16 | scanned])
    }

    fn list(self) -> usize {
        let hash = (self.0[0] ^ self.0[1].rotate_left(3)).wrapping_mul(0x9e37_79b9);
        (hash >> (32 - LISTS.ilog2())) as usize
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

/// All in one piece, which saves most cache misses. A link is an index into it, or 0 for none.
///
/// It starts with a link for each list. An item of a list is a link to the next, an entrance, and
/// the root of its tree. A tree is a crossing, or a sight and a link for each symbol.
#[derive(Debug, Default)]
pub struct Memo(Vec<u32>);

impl Memo {
    /// Where the tree for `entrance` starts, or else where the link at the end of its list is.
    #[inline(always)]
    fn root(&self, entrance: Entrance) -> Result<usize, usize> {
        let mut link = entrance.list();
        while let Some(item) = self.follow(link) {
            if self.0[item + 1..item + ITEM_WORDS] == entrance.0 {
                return Ok(item + ITEM_WORDS);
            }
            link = item;
        }
        Err(link)
    }

    fn follow(&self, link: usize) -> Option<usize> {
        self.0.get(link).map(|&target| target as usize).filter(|&target| target != 0)
    }

    /// The crossing from `entrance`, if it is known for the symbols that `look` finds.
    #[inline(always)]
    pub fn recall(
        &self,
        entrance: Entrance,
        mut look: impl FnMut(Sight) -> Option<u8>,
    ) -> Option<Crossing> {
        let (words, mut at) = (&self.0, self.root(entrance).ok()?);
        while words[at] & CROSSING == 0 {
            let symbol = look(Sight { side: (words[at] >> 16) as u8, offset: words[at] as i16 })?;
            at = self.follow(at + 1 + usize::from(symbol))?;
        }
        let &[row, low, high, shift, sides] = words[at..].first_chunk()?;
        Some(Crossing {
            steps: u64::from(low) | u64::from(high) << 32,
            row: row & !CROSSING,
            shift: shift as i32,
            side_shifts: [sides as i16, (sides >> 16) as i16],
        })
    }

    /// Files a crossing that saw `sights`, in that order, over an alphabet of `radix` symbols.
    pub fn remember(
        &mut self,
        entrance: Entrance,
        sights: impl ExactSizeIterator<Item = (Sight, u8)>,
        radix: usize,
        crossing: Crossing,
    ) {
        let (root, words) = (self.root(entrance), &mut self.0);
        let most = LISTS + ITEM_WORDS + sights.len() * (1 + radix) + CROSSING_WORDS;
        if words.capacity() - words.len() < most {
            // Doubling would undo at once what `halve` has gained.
            words.reserve_exact(most + words.len() / 4 + 16);
        }
        words.resize(words.len().max(LISTS), 0);
        let mut at = root.unwrap_or_else(|link| {
            words[link] = words.len() as u32;
            words.extend([0, entrance.0[0], entrance.0[1]]);
            words.len()
        });
        // The machine is deterministic, so equal symbols so far mean the same next sight.
        for (sight, symbol) in sights {
            if at == words.len() {
                words.push(u32::from(sight.side) << 16 | u32::from(sight.offset as u16));
                words.resize(at + 1 + radix, 0);
            }
            let link = at + 1 + usize::from(symbol);
            if words[link] == 0 {
                words[link] = words.len() as u32;
            }
            at = words[link] as usize;
        }
        if at == words.len() {
            let Crossing { steps, row, shift, side_shifts: [first, second] } = crossing;
            let sides = u32::from(first as u16) | u32::from(second as u16) << 16;
            words.extend([CROSSING | row, steps as u32, (steps >> 32) as u32, shift as u32, sides]);
        }
    }

    /// Forgets the half that was filed last. What recurs often is likely to have come early.
    pub fn halve(&mut self, radix: usize) {
        let cut = self.0.len() / 2;
        let mut links: Vec<(usize, bool)> = (0..LISTS).map(|list| (list, true)).collect();
        let mut end = 0;
        while let Some((link, is_list)) = links.pop() {
            let Some(mut at) = self.follow(link) else { continue };
            if at >= cut {
                self.0[link] = 0;
                continue;
            } else if is_list {
                links.push((at, true));
                at += ITEM_WORDS;
            }
            let is_sight = self.0[at] & CROSSING == 0;
            links.extend((at + 1..=at + radix).filter(|_| is_sight).map(|link| (link, false)));
            end = end.max(at + if is_sight { 1 + radix } else { CROSSING_WORDS });
        }
        self.0.truncate(end);
        self.0.shrink_to_fit();
    }

    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<u32>()
    }
}
