//! What is fixed before any rule of the one-tape machine is made.

use simcheck_tm::{Move, Tape};

use super::marks::{ADDRESS_DIGITS, Marks, Place};
use crate::compile::tm_to_tm::address::Addresses;
use crate::compile::tm_to_tm::plan::{NodeId, Plan};

/// The blanks in a row that are taken for the end of the input, when it has to be erased.
const USUAL_GAP: usize = 16;
/// The output is carried several symbols at a time, as long as they have this few combinations.
const MOST_HANDFULS: usize = 32;
const MOST_HELD: u32 = 4;

#[derive(Clone, Debug)]
pub(in crate::compile::tm_to_tm) struct OneTape {
    pub(super) plan: Plan,
    pub(super) marks: Marks,
    /// The moves to the right, which may run into the end mark: their tape, and what follows them.
    pub(super) addresses: Addresses<(Tape, NodeId)>,
}

impl OneTape {
    pub fn new(plan: Plan) -> Self {
        let marks = Marks::new(&plan.inputs);
        let addresses = Addresses::new(ADDRESS_DIGITS, plan.after_moves(Move::Right));
        Self { plan, marks, addresses }
    }

    /// The cells in a column.
    pub(super) fn tracks(&self) -> usize {
        self.plan.inputs.tape_count()
    }

    pub(super) fn blank(&self) -> char {
        self.plan.inputs.blank
    }

    /// The cell for a blank right of its head.
    pub(super) fn padding(&self) -> char {
        self.marks.encode(Place::After, self.blank())
    }
}

/// How many blanks in a row end the erasing of the input.
pub(super) fn final_gap(plan: &Plan) -> usize {
    USUAL_GAP.max(plan.inputs.longest_gap + 1)
}

/// How many symbols of the output are carried at a time.
pub(super) fn handful(plan: &Plan) -> usize {
    let letters = plan.inputs.alphabet(plan.output_tape).len() - 1;
    let fits = |&count: &u32| letters.saturating_pow(count) <= MOST_HANDFULS;
    (1..=MOST_HELD).rfind(fits).unwrap_or(1) as usize
}
