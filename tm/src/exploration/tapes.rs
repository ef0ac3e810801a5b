//! Tapes that configurations share, so that a step takes the same time however long they are.
//!
//! A tape is the symbol under its head and a stack on either side. A stack is a symbol on top of a
//! shorter stack, and equal stacks have the same number:
//!
//! ```text
//! a b [c] a      left: b on (a on empty)     right: a on empty
//! ```
//!
//! So a tape is three numbers, and a move makes at most one new stack. Outer blanks are left off, and
//! positions play no part, as in the textbooks' `ab q ca`. Only a one-way tape keeps the blanks on
//! its left, since they tell how far off the edge is.

use super::rows::Rows;
use crate::machine::{Action, Edge, Move};

/// The left stack, the symbol under the head, and the right stack.
pub(super) type Tape = [u32; 3];

const EMPTY: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Tapes {
    /// Each is its top symbol and the stack below.
    stacks: Rows,
    blank: u32,
    is_one_way: bool,
}

impl Tapes {
    pub(super) fn new(blank: char, edge: Edge) -> Self {
        Self { stacks: Rows::new(2), blank: blank.into(), is_one_way: edge != Edge::Open }
    }

    /// The tape that holds `left`, and then `right` from the head on.
    pub(super) fn holding(&mut self, left: &[char], right: &[char]) -> Tape {
        let left = left.iter().fold(EMPTY, |stack, &symbol| self.push_left(symbol.into(), stack));
        let right = right.iter().rfold(EMPTY, |stack, &symbol| self.push(symbol.into(), stack));
        let [scanned, right] = self.pop(right);
        [left, scanned, right]
    }

    /// Writes and moves. Returns whether the head tried to leave a one-way tape.
    #[inline]
    pub(super) fn apply(&mut self, tape: &mut Tape, action: &Action) -> bool {
        let [left, scanned, right] = tape;
        *scanned = action.write.map_or(*scanned, u32::from);
        match action.movement {
            Move::Stay => {}
            Move::Left if self.is_one_way && *left == EMPTY => return true,
            Move::Left => {
                *right = self.push(*scanned, *right);
                [*scanned, *left] = self.pop(*left);
            }
            Move::Right => {
                *left = self.push_left(*scanned, *left);
                [*scanned, *right] = self.pop(*right);
            }
        }
        false
    }

    pub(super) fn stacks(&self) -> &Rows {
        &self.stacks
    }

    fn push(&mut self, symbol: u32, stack: u32) -> u32 {
        let is_outer_blank = symbol == self.blank && stack == EMPTY;
        if is_outer_blank { EMPTY } else { self.stacks.number(&[symbol, stack]) }
    }

    fn push_left(&mut self, symbol: u32, stack: u32) -> u32 {
        if self.is_one_way {
            self.stacks.number(&[symbol, stack])
        } else {
            self.push(symbol, stack)
        }
    }

    /// The top symbol and the stack below it.
    fn pop(&self, stack: u32) -> [u32; 2] {
        if stack == EMPTY {
            return [self.blank, EMPTY];
        }
        let row = self.stacks.get(stack);
        [row[0], row[1]]
    }
}
