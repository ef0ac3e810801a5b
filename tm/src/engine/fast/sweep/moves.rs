//! Guesses which cells a machine has moved, from the tape before and after.
//!
//! ```text
//! old   a b X X c d e f g h _ _
//! new   a b c d e f g h Y Y Y _
//! ```
//!
//! The middle of the changed part is `fg`, which the old tape has two cells further right. That
//! match extends to `cdefgh`.

use std::ops::Range;

use super::ranges::CHUNK;

/// The cells `from` of the old tape are on the new one at `to`.
pub struct Move {
    pub from: Range<usize>,
    pub to: usize,
}

impl Move {
    /// Looks for the middle of `changed` on the old tape, nearest first, and extends the match as
    /// far as it goes. Both its ends are within `dirty`.
    pub fn find(
        old: &[u8],
        new: &[u8],
        dirty: &Range<usize>,
        changed: &Range<usize>,
    ) -> Option<Self> {
        let old = &old[dirty.clone()];
        let new = &new[dirty.clone()];
        let pattern_len = (changed.len() / 2).min(2 * CHUNK);
        let middle = changed.start + (changed.len() - pattern_len) / 2 - dirty.start;
        let pattern = &new[middle..middle + pattern_len];
        let prefix = pattern.first_chunk::<8>()?;
        let matches = |&source: &usize| {
            let rest = old.get(source..).unwrap_or_default();
            rest.first_chunk() == Some(prefix) && rest.starts_with(pattern)
        };
        let source = (0..changed.len() / 2).find_map(|distance| {
            [middle + distance, middle.wrapping_sub(distance)].into_iter().find(matches)
        })?;
        let before = common_suffix(&old[..source], &new[..middle]);
        let after = common_prefix(&old[source..], &new[middle..]);
        let from = dirty.start + source - before..dirty.start + source + after;
        let is_worth_it = source != middle && from.len() >= changed.len() / 4;
        is_worth_it.then_some(Self { from, to: dirty.start + middle - before })
    }
}

fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    let chunks = one.as_chunks::<CHUNK>().0.iter().zip(other.as_chunks::<CHUNK>().0);
    let whole = CHUNK * chunks.take_while(|(a, b)| a == b).count();
    whole + one[whole..].iter().zip(&other[whole..]).take_while(|(a, b)| a == b).count()
}

fn common_suffix(one: &[u8], other: &[u8]) -> usize {
    let chunks = one.as_rchunks::<CHUNK>().1.iter().rev();
    let chunks = chunks.zip(other.as_rchunks::<CHUNK>().1.iter().rev());
    let whole = CHUNK * chunks.take_while(|(a, b)| a == b).count();
    let rest = one.iter().rev().skip(whole).zip(other.iter().rev().skip(whole));
    whole + rest.take_while(|(a, b)| a == b).count()
}
