//! What is fixed before any rule of the two-tape machine is made: its symbols and its geometry.

use std::collections::HashMap;

use simcheck_tm::{Move, Tape};

use crate::compile::tm_to_tm::address::Addresses;
use crate::compile::tm_to_tm::plan::{NodeId, Plan};
use crate::compile::tm_to_tm::side::Side;
use crate::compile::tm_to_tm::symbols::SpareSymbols;

/// The tape with the input. Left of the unread input it is a stack that grows to the left.
pub(super) const SCRATCH: Tape = Tape::INPUT;
/// The tape with the tracks.
pub(super) const ZONES: Tape = Tape::new(1);

/// Decimal, since every move of a head writes and reads an address.
const ADDRESS_DIGITS: &[char] = &['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];

/// The symbols that the two-tape machine has beside the source's.
#[derive(Clone, Copy, Debug)]
pub(super) struct Marks {
    /// A cell of a zone that holds nothing. On the scratch tape, a unit of length.
    pub hole: char,
    /// A cell of tape 1 whose symbol is still in the input.
    pub unread: char,
    /// Between the two halves of a zone.
    pub middle: char,
    /// Between two zones.
    pub border: char,
    /// After the outermost zone.
    pub end: char,
    /// Left and right of the home column.
    pub brackets: [char; 2],
}

impl Marks {
    pub fn bracket(&self, side: Side) -> char {
        self.brackets[usize::from(side == Side::Right)]
    }
}

/// A move of one of the source's heads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct HeadMove {
    pub tape: Tape,
    pub side: Side,
}

impl HeadMove {
    /// Whether the head may reach a cell that is still in the input.
    pub fn meets_input(self) -> bool {
        self == Self { tape: Tape::INPUT, side: Side::Right }
    }
}

#[derive(Clone, Debug)]
pub(in crate::compile::tm_to_tm) struct TwoTapes {
    pub(super) plan: Plan,
    pub(super) marks: Marks,
    /// For each move that the source makes, the nodes that can follow it.
    pub(super) addresses: HashMap<HeadMove, Addresses<NodeId>>,
}

impl TwoTapes {
    pub fn new(plan: Plan) -> Self {
        let taken = plan.inputs.symbols.iter().chain(ADDRESS_DIGITS);
        let mut spare = SpareSymbols::besides(taken.copied());
        let marks = Marks {
            hole: spare.take_like('.'),
            unread: spare.take_like('?'),
            middle: spare.take_like('+'),
            border: spare.take_like('|'),
            end: spare.take_like('#'),
            brackets: [spare.take_like('['), spare.take_like(']')],
        };
        let mut callers: HashMap<HeadMove, Vec<NodeId>> = HashMap::new();
        for (movement, side) in [(Move::Left, Side::Left), (Move::Right, Side::Right)] {
            for (tape, then) in plan.after_moves(movement) {
                callers.entry(HeadMove { tape, side }).or_default().push(then);
            }
        }
        let numbered = |(head_move, nodes)| (head_move, Addresses::new(ADDRESS_DIGITS, nodes));
        Self { addresses: callers.into_iter().map(numbered).collect(), plan, marks }
    }

    /// The cells in a column.
    pub(super) fn tracks(&self) -> usize {
        self.plan.inputs.tape_count()
    }

    pub(super) fn blank(&self) -> char {
        self.plan.inputs.blank
    }

    /// What the zones can hold on the track of `tape`.
    pub(super) fn contents(&self, tape: Tape) -> impl Iterator<Item = char> {
        let unread = (tape == Tape::INPUT).then_some(self.marks.unread);
        self.plan.inputs.alphabet(tape).iter().copied().chain(unread)
    }

    /// The cells of a column that come before that of `tape`, for a head that moves to `side`.
    pub(super) fn cells_before(&self, tape: Tape, side: Side) -> usize {
        match side {
            Side::Left => self.tracks() - 1 - tape.index(),
            Side::Right => tape.index(),
        }
    }

    /// The count of cells passed in a column, after one more.
    pub(super) fn one_more(&self, passed: usize) -> usize {
        (passed + 1) % self.tracks()
    }

    /// The cells in one half of the zone at `level`.
    pub(super) fn half_zone(&self, level: u32) -> u64 {
        (self.tracks() as u64) << level
    }

    /// The distance from a bracket to the outer border of the zone at `level`.
    pub(super) fn reach(&self, level: u32) -> u64 {
        (0..=level).map(|inner| 2 * self.half_zone(inner) + 2).sum()
    }

    /// The position of a bracket. The left end of zone 0 is at 0.
    pub(super) fn bracket_position(&self, side: Side) -> i64 {
        let left = self.reach(0) as i64;
        if side == Side::Left { left } else { left + self.tracks() as i64 + 1 }
    }
}
