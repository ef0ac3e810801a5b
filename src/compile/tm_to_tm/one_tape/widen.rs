//! Inserts cells, by shifting everything on their left further left.
//!
//! The unread input on the right cannot be shifted, since nothing marks its end. Each pass inserts
//! one filler, and the fillers themselves count the passes. With the head on `c`:
//!
//! ```text
//! __abcde   →   _abc^de   →   abc^^de
//! ```
//!
//! It ends on the last filler.

use simcheck_tm::Tape;

use super::layout::OneTape;
use super::marks::Place;
use super::state::{Grow, Load, Room, Rules, State, Widen};
use crate::compile::tm_to_tm::assembler::{any, on};

/// The steps to insert `count` fillers behind `length` cells. Pass p takes 2·length + 2p.
pub(super) fn steps(length: u64, count: u64) -> u128 {
    u128::from(count) * u128::from(2 * length + count + 1)
}

impl OneTape {
    pub(super) fn widen(&self, room: Room, state: Widen) -> Rules {
        let filler = self.marks.filler;
        let to = |state| State::Widen(room, state);
        // Writes `symbol`, and takes what was there to the left.
        let exchange = |symbol: char| {
            let cells = self.shifted_cells(room).into_iter();
            cells.map(move |cell| on(cell).put(symbol).left().then(to(Widen::Carry(cell))))
        };
        match state {
            Widen::Lift => exchange(filler).chain([on(filler).left().then(to(state))]).collect(),
            Widen::Carry(held) => {
                let put_down = on(self.blank()).put(held).right().then(to(Widen::Return));
                exchange(held).chain([put_down]).collect()
            }
            Widen::Return => {
                vec![on(filler).right().then(to(Widen::Count(1))), any().right().then(to(state))]
            }
            Widen::Count(count) if count < self.fillers(room) => vec![
                on(filler).right().then(to(Widen::Count(count + 1))),
                any().left().then(to(Widen::Lift)),
            ],
            Widen::Count(_) => vec![any().left().then(self.after_widening(room))],
        }
    }

    fn fillers(&self, room: Room) -> usize {
        match room {
            Room::Field => self.addresses.width() as usize + 1,
            Room::FirstColumns | Room::NewColumn => self.tracks() - 1,
        }
    }

    fn after_widening(&self, room: Room) -> State {
        match room {
            Room::Field => Load::Field(self.addresses.width()).into(),
            Room::FirstColumns => Load::Pad.into(),
            Room::NewColumn => Grow::Pad.into(),
        }
    }

    fn shifted_cells(&self, room: Room) -> Vec<char> {
        if room == Room::NewColumn {
            return self.marks.cells.clone();
        }
        let symbols = self.plan.inputs.alphabet(Tape::INPUT).iter();
        symbols.map(|&symbol| self.marks.encode(Place::After, symbol)).collect()
    }
}
