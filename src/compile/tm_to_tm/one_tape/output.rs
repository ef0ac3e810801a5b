//! Makes the first word of the output track the first word of the tape.
//!
//! It erases from the left end up to the word's first symbol, which stays. The other symbols are
//! picked up a few at a time and carried left to join it. What lies beyond the word can stay.
//!
//! ```text
//! .ax-y-x---#00   →   __x-y-x---#00   →   __xyx____-#00
//! ```
//!
//! If track 1 is the output, the word may go on in the unread input, or lie there altogether. If
//! another track is, and has no word, the unread input has to be erased.

use simcheck_tm::Tape;

use super::layout::{OneTape, final_gap, handful};
use super::marks::Place;
use super::state::{Afterwards, Beyond, Output, Rules, State};
use crate::compile::tm_to_tm::assembler::{Line, Touch, any, on};
use crate::compile::tm_to_tm::plan::EndingId;

/// What the cost of the output depends on.
pub(super) struct OutputSize {
    pub columns: u64,
    /// The symbols of the output that are on its track.
    pub on_track: u64,
    /// Those that follow them in the unread input.
    pub in_input: u64,
    /// The cells of the input that are unread.
    pub unread: u64,
}

impl OneTape {
    /// The most steps for the output.
    pub(super) fn output_steps(&self, size: &OutputSize) -> u128 {
        let tracks = self.tracks() as u128;
        let handful = handful(&self.plan) as u128;
        let field = u128::from(self.addresses.width()) + 1;
        let on_track = u128::from(size.on_track);
        // The round trip for a handful, after `gathered` symbols have left their columns.
        let trip = |gathered: u128| 2 * ((tracks - 1) * gathered + handful + 1);
        let full_trips: u128 = (1..=on_track / handful).map(|count| trip(count * handful)).sum();
        let input_trips = u128::from(size.in_input) * (2 * ((tracks - 1) * on_track + field) + 3);
        let must_erase = on_track == 0 && self.plan.output_tape != Tape::INPUT;
        let erasing = if must_erase { size.unread + final_gap(&self.plan) as u64 } else { 0 };
        let crossings = 2 * (tracks * u128::from(size.columns) + 1) + field + 1;
        crossings + full_trips + trip(on_track + 1) + input_trips + u128::from(erasing)
    }

    pub(super) fn output(&self, ending: EndingId, state: &Output) -> Rules {
        let blank = self.blank();
        let end = self.marks.end;
        let to = |state| State::Output(ending, state);
        let stay_in = || to(state.clone());
        match *state {
            Output::Rewind(place) => vec![
                on(blank).right().then(to(Output::Skip(self.place_after(place)))),
                any().left().then(to(Output::Rewind(self.place_before(place)))),
            ],
            Output::Skip(place) => self.skip(ending, place),
            Output::Gather { place, ref held } => self.gather(ending, place, held),
            Output::Carry(ref held, afterwards) => vec![
                on(blank).left().then(stay_in()),
                any().right().then(to(Output::Put(held.clone(), afterwards))),
            ],
            Output::Put(ref held, afterwards) => {
                let next = match (&held[1..], afterwards) {
                    ([], Afterwards::Gather) => to(Output::Resume),
                    ([], Afterwards::TakeInput) => to(Output::ToInput),
                    ([], Afterwards::Stop) => State::Done(ending),
                    (rest, _) => to(Output::Put(rest.to_vec(), afterwards)),
                };
                vec![any().put(held[0]).right().then(next)]
            }
            Output::Resume => {
                let place = self.place_after(self.plan.output_tape.index());
                let mut rules =
                    vec![on(blank).right().then(stay_in()), self.gather_at_end(ending, &[])];
                rules.extend(
                    self.gather(ending, place, &[]).into_iter().skip(usize::from(place == 0)),
                );
                rules
            }
            Output::EraseField(1, beyond) => vec![match beyond {
                Beyond::Keep => any().put(blank).right().then(State::Done(ending)),
                Beyond::Append => any().put(end).right().then(to(Output::TakeInput)),
                Beyond::Erase => any().put(blank).right().then(to(Output::EraseInput(0))),
            }],
            Output::EraseField(digits, beyond) => {
                vec![any().put(blank).right().then(to(Output::EraseField(digits - 1, beyond)))]
            }
            Output::TakeInput => {
                let take = |&symbol: &char| match symbol == blank {
                    true => on(blank).left().then(State::Done(ending)),
                    false => on(symbol).put(end).left().then(to(Output::Unmark(symbol))),
                };
                self.plan.inputs.alphabet(Tape::INPUT).iter().map(take).collect()
            }
            Output::Unmark(symbol) => {
                let carry = Output::Carry(vec![symbol], Afterwards::TakeInput);
                vec![any().put(blank).left().then(to(carry))]
            }
            Output::ToInput => {
                vec![on(end).right().then(to(Output::TakeInput)), any().right().then(stay_in())]
            }
            Output::EraseInput(blanks) => {
                let is_last = blanks + 1 == final_gap(&self.plan);
                let next =
                    if is_last { State::Done(ending) } else { to(Output::EraseInput(blanks + 1)) };
                vec![
                    on(blank).right().then(next),
                    any().put(blank).right().then(to(Output::EraseInput(0))),
                ]
            }
        }
    }

    fn skip(&self, ending: EndingId, place: usize) -> Rules {
        let to = |state| State::Output(ending, state);
        let mut rules = Vec::new();
        if place == 0 {
            let is_input = self.plan.output_tape == Tape::INPUT;
            rules.push(
                self.erase_field(ending, if is_input { Beyond::Keep } else { Beyond::Erase }),
            );
        }
        let next = self.place_after(place);
        if place == self.plan.output_tape.index() {
            let gather = to(Output::Gather { place: next, held: Vec::new() });
            let keep =
                |(cell, symbol): (Touch, char)| cell.put(symbol).right().then(gather.clone());
            rules.extend(self.output_cells().map(keep));
        }
        rules.push(any().put(self.blank()).right().then(to(Output::Skip(next))));
        rules
    }

    /// The rule for the end mark, if there can be one at `place`, comes first.
    fn gather(&self, ending: EndingId, place: usize, held: &[char]) -> Rules {
        let blank = self.blank();
        let to = |state| State::Output(ending, state);
        let onwards = |held| to(Output::Gather { place: self.place_after(place), held });
        let mut rules = Vec::new();
        if place == 0 {
            rules.push(self.gather_at_end(ending, held));
        }
        if place != self.plan.output_tape.index() {
            rules.push(any().put(blank).right().then(onwards(held.to_vec())));
            return rules;
        }
        for (cell, symbol) in self.output_cells() {
            let held = [held, &[symbol]].concat();
            rules.push(match held.len() < handful(&self.plan) {
                true => cell.put(blank).right().then(onwards(held)),
                false => cell.put(blank).left().then(to(Output::Carry(held, Afterwards::Gather))),
            });
        }
        rules.push(self.end_word(any(), ending, held));
        rules
    }

    fn gather_at_end(&self, ending: EndingId, held: &[char]) -> Line<State, 1> {
        let end = on(self.marks.end);
        if self.plan.output_tape != Tape::INPUT {
            self.end_word(end, ending, held)
        } else if held.is_empty() {
            self.erase_field(ending, Beyond::Append)
        } else {
            end.left().then(State::Output(ending, Output::Carry(held.to_vec(), Afterwards::Gather)))
        }
    }

    /// Erases the cell that ends the word, and puts down what is `held`.
    fn end_word(&self, cell: Touch, ending: EndingId, held: &[char]) -> Line<State, 1> {
        let next = match held {
            [] => State::Done(ending),
            _ => State::Output(ending, Output::Carry(held.to_vec(), Afterwards::Stop)),
        };
        cell.put(self.blank()).left().then(next)
    }

    fn erase_field(&self, ending: EndingId, beyond: Beyond) -> Line<State, 1> {
        let next = State::Output(ending, Output::EraseField(self.addresses.width(), beyond));
        on(self.marks.end).put(self.blank()).right().then(next)
    }

    /// The cells of the output track that hold a symbol other than the blank, with that symbol.
    fn output_cells(&self) -> impl Iterator<Item = (Touch, char)> {
        let tape = self.plan.output_tape;
        let symbols = self.plan.inputs.alphabet(tape).iter().copied();
        symbols.filter(|&symbol| symbol != self.blank()).flat_map(move |symbol| {
            let places = [Place::Before, Place::Under(tape), Place::After];
            places.map(|place| (on(self.marks.encode(place, symbol)), symbol))
        })
    }

    fn place_after(&self, place: usize) -> usize {
        (place + 1) % self.tracks()
    }
}
