//! Spreads the input over track 1, up to and including its first blank.
//!
//! For two tracks and an address field of one digit, with `-` for a blank on a track:
//!
//! ```text
//! xy_z   →   xy-z   →   xy-#0z   →   xy--#0z   →   xy---#0z   →   x-y---#0z
//! ```
//!
//! Then the first column gets the head marks. What lies beyond the blank stays where it is.

use simcheck_tm::Tape;

use super::layout::OneTape;
use super::marks::{ADDRESS_DIGITS, Place};
use super::state::{Load, Room, Rules, State, Widen};
use super::widen;
use crate::compile::tm_to_tm::assembler::{any, on};

impl OneTape {
    pub(super) fn first_state(&self) -> Load {
        to_word(self.plan.inputs.head)
    }

    /// The steps to load `columns` columns: the symbols before the first blank, and that blank.
    pub(super) fn load_steps(&self, columns: u64) -> u128 {
        let tracks = self.tracks() as u64;
        let field = u64::from(self.addresses.width()) + 1;
        let to_blank = self.plan.inputs.head as u64 + columns + 1;
        let each_column = |length| widen::steps(length, tracks - 1) + u128::from(tracks);
        let spreading: u128 = (1..=columns).map(each_column).sum();
        widen::steps(columns, field) + spreading + u128::from(to_blank + field + 1 + tracks)
    }

    pub(super) fn load(&self, state: Load) -> Rules {
        let blank = self.blank();
        match state {
            Load::ToWord(cells) => vec![any().left().then(to_word(cells - 1))],
            Load::ToBlank => vec![
                on(blank).put(self.padding()).right().then(Load::StepBack),
                any().right().then(state),
            ],
            Load::StepBack => vec![any().left().then(State::Widen(Room::Field, Widen::Lift))],
            Load::Field(0) => vec![any().put(self.marks.end).left().then(Load::NextSymbol)],
            Load::Field(digits) => {
                vec![any().put(ADDRESS_DIGITS[0]).left().then(Load::Field(digits - 1))]
            }
            Load::Pad => vec![
                on(self.marks.filler).put(self.padding()).left().then(state),
                any().left().then(Load::NextSymbol),
            ],
            Load::NextSymbol => {
                let mut rules = vec![on(blank).right().then(Load::Mark(Tape::INPUT))];
                match self.tracks() {
                    1 => rules.push(any().left().then(state)),
                    _ => rules.extend(self.widen(Room::FirstColumns, Widen::Lift)),
                }
                rules
            }
            Load::Mark(tape) => {
                let symbols = self.plan.inputs.alphabet(tape).iter();
                let mark = |&symbol| {
                    let marked = on(self.marks.encode(Place::After, symbol))
                        .put(self.marks.encode(Place::Under(tape), symbol));
                    match tape.index() + 1 {
                        next if next < self.tracks() => {
                            marked.right().then(Load::Mark(Tape::new(next as u16)))
                        }
                        _ => self.leave(marked, tape, self.plan.start),
                    }
                };
                symbols.map(mark).collect()
            }
        }
    }
}

fn to_word(cells: usize) -> Load {
    if cells == 0 { Load::ToBlank } else { Load::ToWord(cells) }
}
