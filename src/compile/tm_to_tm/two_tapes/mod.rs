//! Hennie and Stearns: any machine on two tapes, in O(T·log T) steps.
//!
//! The source's k tapes become k tracks on tape 2, interleaved: a *column* is k neighbouring cells,
//! one of each track. The symbols under the heads are always in the *home* column, and a head moves
//! by shifting its track. Holes, in zones that double in size, let most shifts stay near home.
//! One track with the symbols `a` to `g`, and its head on `d`:
//!
//! ```text
//!   zone 1  zone 0     zone 0  zone 1
//! # ab+..  | c+.  [d]  .+e  |  ..+fg #
//! ```
//!
//! Tape 1 has the input that no head has reached yet, and scratch space left of it.
//! `docs/derivations/two-tapes.md` explains the whole.

mod bounds;
mod extend;
mod layout;
mod load;
mod names;
mod output;
mod readout;
mod shift;
mod state;
mod step;
#[cfg(test)]
mod tests;

use simcheck_base::{Limit, Limits};
use simcheck_tm::{BuildError, Execution, StateId, Word};

pub(super) use bounds::most_rules;
pub(super) use layout::TwoTapes;

use super::assembler::{Assembled, Design, Purpose, any, assemble};
use super::configuration::{Configuration, TrackMarks};
use super::construction::Construction;
use super::plan::Plan;
use super::side::Side;
use crate::compile::bound::Bound;
use layout::ZONES;
use state::{Output, Rules, State};

/// The rules of all gadgets together.
struct Table<'a>(&'a TwoTapes);

impl Design<2> for Table<'_> {
    type State = State;

    fn plan(&self) -> &Plan {
        &self.0.plan
    }

    fn rules(&self, state: &State) -> Rules {
        let Self(gadgets) = self;
        match *state {
            State::Load(state) => gadgets.load(state),
            State::Begin(_, state) | State::Visit(state) => gadgets.visit(state),
            State::Call(head_move, left) => vec![gadgets.call(any(), head_move, left)],
            State::Push(head_move, state) => gadgets.push(head_move, state),
            State::Pull(head_move, state) => gadgets.pull(head_move, state),
            State::Deal(head_move, trip, state) => gadgets.deal(head_move, trip, state),
            State::Extend(head_move, trip, state) => gadgets.extend(head_move, trip, state),
            State::Return(head_move, so_far) => gadgets.read_address(head_move, so_far),
            State::Stopped(_, ending) => gadgets.output(ending, Output::ToEnd),
            State::Output(ending, state) => gadgets.output(ending, state),
            State::Done(_) => Vec::new(),
        }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        (self.0.name(*state), names::purpose(*state))
    }
}

impl Construction for TwoTapes {
    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn table(&self) -> Result<Assembled, BuildError> {
        let mut table = assemble(&Table(self), self.first_state())?;
        table.builder.output_tape(self.output_tape())?;
        Ok(table)
    }

    fn heading(&self) -> String {
        self.legend()
    }

    fn track_marks(&self) -> TrackMarks {
        TrackMarks::Zones { hole: self.marks.hole }
    }

    fn step_bound(&self) -> Bound {
        self.closed_step_bound()
    }

    fn cell_bound(&self) -> Bound {
        self.closed_cell_bound()
    }

    fn itemised_bound(&self, word: &Word, steps: u64, limits: &Limits) -> Result<u128, Limit> {
        self.itemise(word, steps, limits)
    }

    fn decode(&self, execution: &Execution, word: &Word, state: StateId) -> Option<Configuration> {
        self.read_zones(execution, word, state)
    }

    /// Steps begin in the home column, so this is the distance from there.
    fn steps_without_beginning(&self, execution: &Execution) -> u64 {
        let head = execution.head(ZONES);
        let left_of_home = self.bracket_position(Side::Left) - head;
        let right_of_home = head - self.bracket_position(Side::Right);
        left_of_home.max(right_of_home).max(0) as u64
    }
}
