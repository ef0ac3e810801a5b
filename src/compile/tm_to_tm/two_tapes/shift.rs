//! Moves a head, by shifting its track past the home column.
//!
//! A zone is empty, or has symbols in its outer half, or is full. The zones at one level on the two
//! sides hold one zone's worth together. Here is one track while its head moves right, where level 1
//! is the first with a symbol on the right:
//!
//! ```text
//! before   #ab+..|c+d[e].+.|..+fg#
//! push     #ab+cd|e+.[.].+.|..+fg#     e, d and c are lifted, and dealt out again
//! pull     #ab+cd|e+.[f].+g|..+..#     f and g likewise
//! ```
//!
//! Each trip lifts symbols to the scratch tape on its way out, and deals them out on its way home.
//! The scratch tape is a stack, so they keep their order. All zones further in end up half full,
//! and so level i is not needed again for 2ⁱ moves.

use simcheck_tm::Move;

use super::layout::{HeadMove, TwoTapes};
use super::state::{Deal, Pull, Push, Rules, State, Trip, rule};
use crate::compile::tm_to_tm::address::Digits;
use crate::compile::tm_to_tm::assembler::{any, on};
use crate::compile::tm_to_tm::side::Side;

impl Trip {
    /// The side of the home column that it goes to.
    pub fn side(self, head_move: HeadMove) -> Side {
        match self {
            Self::Push => head_move.side.opposite(),
            Self::Pull => head_move.side,
        }
    }

    /// The moves away from home and towards it.
    pub fn out_and_back(self, head_move: HeadMove) -> (Move, Move) {
        let side = self.side(head_move);
        (side.movement(), side.opposite().movement())
    }
}

impl TwoTapes {
    /// The most steps of a shift that goes as far as `level`. One trip turns at the middle of that
    /// zone and the other at its border. The rest is the peek and the home column.
    pub(super) fn shift_steps(&self, level: u32) -> u64 {
        let to_border = self.reach(level);
        let to_middle = to_border - self.half_zone(level) - 1;
        2 * to_middle + 2 * to_border + 4 * self.tracks() as u64 + 3
    }

    /// The way out behind the head: lifts the full zones, and finds half a zone for half of them.
    pub(super) fn push(&self, head_move: HeadMove, state: Push) -> Rules {
        let marks = self.marks;
        let side = Trip::Push.side(head_move);
        let (out, back) = Trip::Push.out_and_back(head_move);
        let own = self.cells_before(head_move.tape, side);
        let to = |state| State::Push(head_move, state);
        let fill = State::Deal(head_move, Trip::Push, Deal::Fill { passed: 0 });
        let walk = |seen, movement, next| rule(any(), on(seen).go(movement), next);
        let otherwise = |movement, next| rule(any(), any().go(movement), next);
        match state {
            Push::Lift { passed } => {
                let onwards = to(Push::Lift { passed: self.one_more(passed) });
                let mut rules = Vec::new();
                if passed == 0 {
                    let inner_marks = [marks.bracket(side), marks.middle, marks.border];
                    rules.extend(inner_marks.map(|mark| walk(mark, out, to(state))));
                    rules.push(self.begin_extending(head_move, Trip::Push));
                }
                if passed == own {
                    rules.push(rule(any().right(), on(marks.hole).go(out), to(Push::ToMiddle)));
                    rules.extend(self.lift(head_move, out, onwards));
                } else {
                    rules.push(otherwise(out, onwards));
                }
                rules
            }
            Push::ToMiddle => {
                vec![
                    walk(marks.middle, out, to(Push::Peek { passed: 0 })),
                    otherwise(out, to(state)),
                ]
            }
            Push::Peek { passed } if passed < own => {
                vec![otherwise(out, to(Push::Peek { passed: passed + 1 }))]
            }
            Push::Peek { .. } => {
                vec![
                    walk(marks.hole, out, to(Push::ToBorder)),
                    otherwise(back, to(Push::BackToMiddle)),
                ]
            }
            Push::ToBorder => vec![
                walk(marks.border, back, fill),
                walk(marks.end, back, fill),
                otherwise(out, to(state)),
            ],
            Push::BackToMiddle => vec![walk(marks.middle, back, fill), otherwise(back, to(state))],
        }
    }

    /// The way out ahead of the head: lifts the first half of a zone that is not empty.
    pub(super) fn pull(&self, head_move: HeadMove, state: Pull) -> Rules {
        let marks = self.marks;
        let side = Trip::Pull.side(head_move);
        let (out, back) = Trip::Pull.out_and_back(head_move);
        let own = self.cells_before(head_move.tape, side);
        let to = |state| State::Pull(head_move, state);
        let peek_after = |mark| rule(any(), on(mark).go(out), to(Pull::Peek { passed: 0 }));
        let otherwise = |movement, next| rule(any(), any().go(movement), next);
        match state {
            Pull::CrossHome => vec![peek_after(marks.bracket(side)), otherwise(out, to(state))],
            Pull::Peek { passed } if passed < own => {
                vec![otherwise(out, to(Pull::Peek { passed: passed + 1 }))]
            }
            Pull::Peek { passed } => {
                let onwards = to(Pull::Lift { passed: self.one_more(passed) });
                let mut rules = vec![rule(any(), on(marks.hole).go(out), to(Pull::SkipEmpty))];
                rules.extend(self.lift(head_move, out, onwards));
                rules
            }
            Pull::SkipEmpty => vec![
                peek_after(marks.middle),
                peek_after(marks.border),
                self.begin_extending(head_move, Trip::Pull),
                otherwise(out, to(state)),
            ],
            Pull::Lift { passed } => {
                let onwards = to(Pull::Lift { passed: self.one_more(passed) });
                let mut rules = Vec::new();
                if passed == 0 {
                    let deal = State::Deal(head_move, Trip::Pull, Deal::ToNextZone);
                    let turn = |mark| rule(any().right(), on(mark).go(back), deal);
                    rules.extend([marks.middle, marks.border, marks.end].map(turn));
                }
                if passed == own {
                    rules.extend(self.lift(head_move, out, onwards));
                } else {
                    rules.push(otherwise(out, onwards));
                }
                rules
            }
            Pull::Home { passed }
                if passed < self.cells_before(head_move.tape, side.opposite()) =>
            {
                vec![otherwise(back, to(Pull::Home { passed: passed + 1 }))]
            }
            Pull::Home { .. } => {
                self.put_down(head_move, Move::Stay, State::Return(head_move, Digits::default()))
            }
        }
    }

    /// The way home: fills the outer half of each zone from the scratch tape.
    pub(super) fn deal(&self, head_move: HeadMove, trip: Trip, state: Deal) -> Rules {
        let marks = self.marks;
        let side = trip.side(head_move);
        let (_, back) = trip.out_and_back(head_move);
        let to = |state| State::Deal(head_move, trip, state);
        let bracket = on(marks.bracket(side)).go(back);
        let at_home = match trip {
            Trip::Push => rule(any().left(), bracket, State::Pull(head_move, Pull::CrossHome)),
            Trip::Pull => rule(any(), bracket, State::Pull(head_move, Pull::Home { passed: 0 })),
        };
        let at_border = rule(any(), on(marks.border).go(back), to(Deal::Fill { passed: 0 }));
        let Deal::Fill { passed } = state else {
            return vec![at_home, at_border, rule(any(), any().go(back), to(state))];
        };
        let onwards = to(Deal::Fill { passed: self.one_more(passed) });
        let mut rules = Vec::new();
        if passed == 0 {
            rules.push(rule(any(), on(marks.middle).go(back), to(Deal::ToNextZone)));
            // Only a push fills an inner half, and only as its first.
            if trip == Trip::Push {
                rules.extend([at_home, at_border]);
            }
        }
        if passed == self.cells_before(head_move.tape, side.opposite()) {
            rules.extend(self.put_down(head_move, back, onwards));
        } else {
            rules.push(rule(any(), any().go(back), onwards));
        }
        rules
    }

    /// Moves a symbol from the track to the free cell of the scratch tape.
    fn lift(&self, head_move: HeadMove, movement: Move, next: State) -> Rules {
        let lift = |symbol| {
            rule(any().put(symbol).left(), on(symbol).put(self.marks.hole).go(movement), next)
        };
        self.contents(head_move.tape).map(lift).collect()
    }

    /// Moves the top symbol of the scratch tape to the track.
    fn put_down(&self, head_move: HeadMove, movement: Move, next: State) -> Rules {
        let put_down = |symbol| {
            rule(on(symbol).put(self.blank()).right(), any().put(symbol).go(movement), next)
        };
        self.contents(head_move.tape).map(put_down).collect()
    }
}
