//! Makes one of the two tapes a copy of the source's output tape.
//!
//! One sweep from the right end collects the output track on the scratch tape, without its holes.
//! There it adjoins the unread input, so if it is track 1, that is all. Any other track must not
//! be followed by the input. So the sweep also erases the zones, and the track is copied back.

use simcheck_tm::Tape;

use super::layout::{SCRATCH, TwoTapes, ZONES};
use super::state::{Output, Rules, State, rule};
use crate::compile::tm_to_tm::assembler::{any, on};
use crate::compile::tm_to_tm::plan::EndingId;
use crate::compile::tm_to_tm::side::Side;

impl TwoTapes {
    /// The new machine's output tape.
    pub(super) fn output_tape(&self) -> Tape {
        if self.plan.output_tape == Tape::INPUT { SCRATCH } else { ZONES }
    }

    /// The most steps for the output, when the outermost zones are at `level`.
    pub(super) fn output_steps(&self, level: u32) -> u64 {
        // The track has 4·2^level − 1 symbols.
        let copying = if self.output_tape() == ZONES { 4 << level } else { 0 };
        3 * self.reach(level) + 2 * self.tracks() as u64 + 2 + copying
    }

    pub(super) fn output(&self, ending: EndingId, state: Output) -> Rules {
        let marks = self.marks;
        let track = self.plan.output_tape;
        let symbols = self.plan.inputs.alphabet(track).iter().copied();
        let copies_back = self.output_tape() == ZONES;
        let erased = copies_back.then_some(self.blank());
        let to = |state| State::Output(ending, state);
        match state {
            Output::ToEnd => {
                let scratch = if copies_back { any().put(marks.end).left() } else { any() };
                vec![
                    rule(
                        scratch,
                        on(marks.end).put(erased).left(),
                        to(Output::Collect { passed: 0 }),
                    ),
                    rule(any(), any().right(), to(state)),
                ]
            }
            Output::Collect { passed } => {
                let onwards = to(Output::Collect { passed: self.one_more(passed) });
                let mut rules = Vec::new();
                if passed == 0 {
                    let next = if copies_back { to(Output::CopyBack) } else { State::Done(ending) };
                    rules.push(rule(any().right(), on(marks.end).put(erased), next));
                    let pass = |mark| rule(any(), on(mark).put(erased).left(), to(state));
                    rules.extend([marks.middle, marks.border].map(pass));
                    rules.extend(marks.brackets.map(pass));
                }
                if passed == self.cells_before(track, Side::Left) {
                    let collect = |symbol| {
                        rule(any().put(symbol).left(), on(symbol).put(erased).left(), onwards)
                    };
                    rules.extend(symbols.map(collect));
                }
                rules.push(rule(any(), any().put(erased).left(), onwards));
                rules
            }
            Output::CopyBack => {
                let copy = |symbol| {
                    rule(on(symbol).put(self.blank()).right(), any().put(symbol).right(), to(state))
                };
                let finish = rule(on(marks.end).put(self.blank()), any(), State::Done(ending));
                symbols.map(copy).chain([finish]).collect()
            }
        }
    }
}
