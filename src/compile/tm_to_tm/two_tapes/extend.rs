//! Adds a zone, when a trip runs into the end mark.
//!
//! Half of the new zone is as long as all of the last one. That length is tallied on the scratch
//! tape, above whatever the trip has lifted, and then laid out twice. The inner half gets holes,
//! and the outer half gets cells that no head has visited. On the right of a single track:
//!
//! ```text
//! ].+.#   →   ].+.|..+??#
//! ```
//!
//! The trip goes on at the first cell of the new zone.

use simcheck_tm::Tape;

use super::layout::{HeadMove, TwoTapes};
use super::state::{Extend, Pull, Push, Rules, State, Trip, rule};
use crate::compile::tm_to_tm::assembler::{Line, any, on};
use crate::compile::tm_to_tm::side::Side;

impl TwoTapes {
    /// The steps that a trip takes in addition, to add the zone at `level`: it crosses the last
    /// zone twice, and each new half twice.
    pub(super) fn extend_steps(&self, level: u32) -> u64 {
        6 * self.half_zone(level) + 8
    }

    /// The rule of a trip for the end mark.
    pub(super) fn begin_extending(&self, head_move: HeadMove, trip: Trip) -> Line<State, 2> {
        let (_, back) = trip.out_and_back(head_move);
        let end = on(self.marks.end).put(self.marks.border).go(back);
        rule(any(), end, State::Extend(head_move, trip, Extend::Measure))
    }

    pub(super) fn extend(&self, head_move: HeadMove, trip: Trip, state: Extend) -> Rules {
        let marks = self.marks;
        let tally = marks.hole;
        let side = trip.side(head_move);
        let (out, back) = trip.out_and_back(head_move);
        let to = |state| State::Extend(head_move, trip, state);
        match state {
            Extend::Measure => {
                let turn = |mark| rule(any().right(), on(mark).go(out), to(Extend::ToBorder));
                vec![
                    turn(marks.border),
                    turn(marks.bracket(side)),
                    rule(any(), on(marks.middle).go(back), to(state)),
                    rule(any().put(tally).left(), any().go(back), to(state)),
                ]
            }
            Extend::ToBorder => vec![
                rule(any(), on(marks.border).go(out), to(Extend::LayInner)),
                rule(any(), any().go(out), to(state)),
            ],
            // Below the tallies there is always a return address.
            Extend::LayInner => vec![
                rule(on(tally).right(), any().put(marks.hole).go(out), to(state)),
                rule(
                    any().left(),
                    any().put(marks.middle).go(out),
                    to(Extend::LayOuter { passed: 0 }),
                ),
            ],
            Extend::LayOuter { passed } => {
                // Only the right side has to count, for the unread cells of track 1.
                let is_input = side == Side::Right && passed == Tape::INPUT.index();
                let passed = if side == Side::Right { self.one_more(passed) } else { 0 };
                let cell = any().put(is_input.then_some(marks.unread)).go(out);
                vec![
                    rule(on(tally).left(), cell, to(Extend::LayOuter { passed })),
                    rule(any().right(), any().put(marks.end).go(back), to(Extend::BackToMiddle)),
                ]
            }
            Extend::BackToMiddle => vec![
                rule(on(tally).put(self.blank()).right(), any().go(back), to(state)),
                rule(any().left(), any().go(back), to(Extend::BackToBorder)),
            ],
            Extend::BackToBorder => {
                let resume = match trip {
                    Trip::Push => State::Push(head_move, Push::Lift { passed: 0 }),
                    Trip::Pull => State::Pull(head_move, Pull::Peek { passed: 0 }),
                };
                vec![
                    rule(any(), on(marks.border).go(out), resume),
                    rule(any(), any().go(back), to(state)),
                ]
            }
        }
    }
}
