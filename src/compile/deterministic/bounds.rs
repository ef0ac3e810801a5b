//! The bounds, from the steps of each gadget.
//!
//! Take a round of level L that replays d steps on k tapes. The input is w cells wide, and has h
//! symbols left of the head. Its gadgets take at most:
//!
//! ```text
//! copy            w + 2L + 1        one-way tapes have no room on the left, and take L fewer
//! return, begin   L + h + 2
//! replay          d + 1             on one-way tapes, (k + 1)·d more for the edges
//! count           d + 3
//! forward         L + 1
//! gather          (k + 1)·(w + L + 1), less the positions of the heads
//! ```
//!
//! The itemised bound adds that up over the rounds of a census. For the closed form, d ≤ L ≤ T,
//! h ≤ N, w ≤ N + 1, no head is left of -d, and a level has at most b^L rounds.

use simcheck_tm::Word;

use super::census::Census;
use super::layout::Layout;
use crate::compile::Bound;

/// Deciding, lengthening the address, and putting down two marks.
const LEVEL_STEPS: u64 = 4;

/// The sum of the table above, by what each term is a multiple of.
struct Round {
    per_level: u64,
    per_step: u64,
    per_cell: u64,
    fixed: u64,
}

impl Layout {
    fn round(&self) -> Round {
        let k = self.source_tapes as u64;
        Round {
            per_level: k + if self.is_two_way() { 5 } else { 4 },
            per_step: if self.is_two_way() { 2 } else { k + 3 },
            per_cell: k + 2,
            fixed: k + 9,
        }
    }

    /// Marking the input takes h + w + 2·gap + 4 steps, and unmarking the output 2·(w + 2T + 2).
    fn ends(&self, head: u128, width: u128, time: u128) -> u128 {
        head + 3 * width + 4 * time + 2 * self.gap as u128 + 8
    }

    pub fn itemised_bound(&self, word: &Word, census: &Census) -> u128 {
        let round = self.round();
        let head = self.head as u128;
        let width = self.width(word) as u128;
        let time = u128::from(census.last_level);
        let in_every_round = u128::from(round.per_cell) * width + head + u128::from(round.fixed);
        let rounds = u128::from(round.per_level) * census.levels
            + u128::from(round.per_step) * census.depths
            + in_every_round * census.rounds;
        rounds.saturating_add_signed(-census.head_positions)
            + u128::from(LEVEL_STEPS) * (time + 1)
            + self.ends(head, width, time)
    }

    /// In x = T + N.
    pub fn step_bound(&self) -> Bound {
        let round = self.round();
        let leftwards = if self.is_two_way() { self.source_tapes as u64 } else { 0 };
        // A round takes at most a·x + c steps, and the two ends 4x + e.
        let a = (round.per_level + round.per_step + leftwards).max(round.per_cell + 1);
        let c = round.fixed + round.per_cell + LEVEL_STEPS;
        let e = self.ends(0, 1, 0) as u64;
        match self.digits.len() as u64 {
            // T + 1 rounds.
            1 => Bound::Quadratic(a, a + c + 4, c + e),
            // 1 + b + … + b^T < 2·b^T rounds.
            options => Bound::Exponential(2 * a + 4, 2 * c + e, options),
        }
    }

    /// In T + N. A marked tape has at most w + 2T + gap + 2 visited cells, and the address T + 3.
    pub fn cell_bound(&self) -> Bound {
        let marked = self.source_tapes as u64 + 1;
        Bound::Linear(2 * marked + 1, marked * (self.gap as u64 + 3) + 3)
    }
}
