//! Counts the rounds that a source's tree of runs calls for, in one walk.
//!
//! A place at depth d ends a round of level d. If its branch stops there, it also ends a round of
//! every later level. The last level is over as soon as a branch accepts.

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Machine, Word};

use super::walk::Walk;

/// Steps between two looks at the clock.
const BURST: u64 = 1 << 12;

/// Sums over all rounds of the levels from 0 to the last.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Census {
    pub(super) last_level: u64,
    /// The steps in the tree, each counted once.
    pub(crate) tree_steps: u64,
    pub(crate) rounds: u128,
    /// Of the lengths of their addresses.
    pub(super) levels: u128,
    /// Of the lengths of their branches.
    pub(super) depths: u128,
    /// Of the places where their heads end, from the first cell of the input.
    pub(super) head_positions: i128,
}

impl Census {
    /// `last_level` is the time of `word`, or less. The limit on steps is on the whole tree.
    pub(crate) fn take(
        source: &Machine,
        word: &Word,
        last_level: u64,
        limits: &Limits,
    ) -> Result<Self, Limit> {
        let watch = limits.watch();
        let mut census = Self { last_level, ..Self::default() };
        let mut walk = Walk::new(source, word);
        // The last level that gets as far as the walk has.
        let mut reach = last_level;
        loop {
            census.add(&walk, if walk.has_stopped() { reach } else { walk.depth() });
            if walk.accepts() {
                reach = walk.depth().saturating_sub(1);
            }
            if !walk.advance(reach) {
                return Ok(census);
            }
            census.tree_steps += 1;
            if census.tree_steps > limits.max_steps {
                return Err(Limit::Steps);
            }
            if walk.bytes() > limits.max_memory {
                return Err(Limit::Memory);
            }
            if census.tree_steps.is_multiple_of(BURST) {
                watch.check()?;
            }
        }
    }

    /// Adds a round that ends where `walk` is, for each level from that depth to `last_level`.
    fn add(&mut self, walk: &Walk, last_level: u64) {
        let depth = u128::from(walk.depth());
        let last_level = u128::from(last_level);
        let rounds = last_level + 1 - depth;
        self.rounds += rounds;
        self.levels += rounds * (depth + last_level) / 2;
        self.depths += rounds * depth;
        self.head_positions += rounds as i128 * i128::from(walk.head_positions());
    }
}
