//! Hartmanis and Stearns: any machine on one tape, in O(T²) steps.
//!
//! The source's k tapes become k tracks, interleaved: a *column* is k neighbouring cells, one of
//! each track. A mark on each track stands for its head. For two tapes, with marks in brackets:
//!
//! ```text
//! tape 1:  a [b] c  d  e
//! tape 2:  x  y [z]
//!
//! a x [b] y c [z] # 0 1 d e
//! ```
//!
//! After the columns come an end mark, a field for a return address, and the input that no head
//! has reached yet. `docs/derivations/one-tape.md` explains the whole.

mod bounds;
mod grow;
mod layout;
mod load;
mod marks;
mod names;
mod output;
mod readout;
mod state;
mod step;
#[cfg(test)]
mod tests;
mod widen;

use simcheck_base::{Limit, Limits};
use simcheck_tm::{BuildError, Execution, StateId, Tape, Word};

pub(super) use bounds::most_rules;
pub(super) use layout::OneTape;

use super::assembler::{Assembled, Design, Purpose, assemble};
use super::configuration::{Configuration, TrackMarks};
use super::construction::Construction;
use super::plan::Plan;
use crate::compile::bound::Bound;
use state::{Output, Rules, State};

/// The rules of all gadgets together.
struct Table<'a>(&'a OneTape);

impl Design<1> for Table<'_> {
    type State = State;

    fn plan(&self) -> &Plan {
        &self.0.plan
    }

    fn rules(&self, state: &State) -> Rules {
        let Self(gadgets) = self;
        match *state {
            State::Load(state) => gadgets.load(state),
            State::Widen(room, state) => gadgets.widen(room, state),
            State::Begin(_, state) | State::Visit(state) => gadgets.visit(state),
            State::Remark(state) => gadgets.remark(state),
            State::Grow(state) => gadgets.grow(state),
            State::Stopped { ending, place, .. } => gadgets.output(ending, &Output::Rewind(place)),
            State::Output(ending, ref state) => gadgets.output(ending, state),
            State::Done(_) => Vec::new(),
        }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        (self.0.name(state), names::purpose(state))
    }
}

impl Construction for OneTape {
    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn table(&self) -> Result<Assembled, BuildError> {
        assemble(&Table(self), self.first_state().into())
    }

    fn heading(&self) -> String {
        self.legend()
    }

    fn track_marks(&self) -> TrackMarks {
        let meaning = |&cell: &char| {
            let (place, symbol) = self.marks.decode(cell)?;
            Some((cell, symbol, matches!(place, marks::Place::Under(_))))
        };
        let cells = self.marks.cells.iter().filter_map(meaning).collect();
        TrackMarks::Columns { end: self.marks.end, cells }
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

    fn longest_gap(&self) -> Option<usize> {
        // Only with the output on another tape does the unread input have to be erased.
        (self.plan.output_tape != Tape::INPUT).then(|| layout::final_gap(&self.plan) - 1)
    }

    fn decode(&self, execution: &Execution, word: &Word, state: StateId) -> Option<Configuration> {
        Some(Configuration { state, tapes: self.read_tracks(execution, word)?, zones: Vec::new() })
    }
}
