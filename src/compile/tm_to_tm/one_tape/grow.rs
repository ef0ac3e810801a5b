//! Adds a column on the right, when a head mark runs into the end mark.
//!
//! The column gets the next cell of the input, whatever that holds. So the machine never needs to
//! know where the input ends. All moves share this gadget, and leave their address in the field
//! behind the end mark. For two tracks, the address `10` and the unread input `yz`:
//!
//! ```text
//! _ab#00yz   →   _ab^#10z   →   _aby#10z   →   aby-#10z
//! ```

use simcheck_tm::Tape;

use super::layout::OneTape;
use super::marks::Place;
use super::state::{Grow, Remark, Room, Rules, State, Widen};
use super::widen;
use crate::compile::tm_to_tm::address::{Digits, Reading};
use crate::compile::tm_to_tm::assembler::{any, on};
use crate::compile::tm_to_tm::side::Side;

impl OneTape {
    /// The most steps that a move takes in addition, to add a column to `columns` columns.
    pub(super) fn grow_steps(&self, columns: u64) -> u128 {
        let tracks = self.tracks() as u64;
        // The field is crossed four times, and the new column three times.
        let crossings = 4 * u64::from(self.addresses.width()) + 3 * tracks + 3;
        widen::steps(tracks * columns + 1, tracks - 1) + u128::from(crossings)
    }

    pub(super) fn grow(&self, state: Grow) -> Rules {
        let filler = self.marks.filler;
        match state {
            Grow::MoveEnd(address) => {
                vec![any().put(self.marks.end).right().then(Grow::WriteAddress(address))]
            }
            Grow::WriteAddress(left) => match self.addresses.write(left) {
                (digit, Some(rest)) => {
                    vec![any().put(digit).right().then(Grow::WriteAddress(rest))]
                }
                // The field has moved one cell, so its last digit replaces an input symbol.
                (digit, None) => {
                    let symbols = self.plan.inputs.alphabet(Tape::INPUT).iter();
                    let take = |&input| on(input).put(digit).left().then(Grow::CarryInput(input));
                    symbols.map(take).collect()
                }
            },
            Grow::CarryInput(symbol) => {
                let next = if self.tracks() == 1 { Grow::ToEnd } else { Grow::StepBack };
                let cell = self.marks.encode(Place::After, symbol);
                vec![on(filler).put(cell).right().then(next), any().left().then(state)]
            }
            Grow::StepBack => vec![any().left().then(State::Widen(Room::NewColumn, Widen::Lift))],
            Grow::Pad => vec![
                on(filler).put(self.padding()).left().then(state),
                any().right().then(Grow::ToEnd),
            ],
            Grow::ToEnd => vec![
                on(self.marks.end).right().then(to_last_digit(self.addresses.width() - 1)),
                any().right().then(state),
            ],
            Grow::ToLastDigit(cells) => vec![any().right().then(to_last_digit(cells - 1))],
            Grow::ReadAddress(so_far) => {
                let follow = |(digit, reading)| match reading {
                    Reading::Partial(read) => on(digit).left().then(Grow::ReadAddress(read)),
                    Reading::Complete((tape, then)) => {
                        let cells = self.tracks() - Tape::index(tape);
                        on(digit).left().then(Grow::Return { tape, then, cells })
                    }
                };
                self.addresses.read(so_far).map(follow).collect()
            }
            Grow::Return { tape, then, cells: 1 } => {
                vec![any().left().then(Remark { tape, then, side: Side::Right, cells: 0 })]
            }
            Grow::Return { tape, then, cells } => {
                vec![any().left().then(Grow::Return { tape, then, cells: cells - 1 })]
            }
        }
    }
}

fn to_last_digit(cells: u32) -> Grow {
    if cells == 0 { Grow::ReadAddress(Digits::default()) } else { Grow::ToLastDigit(cells) }
}
