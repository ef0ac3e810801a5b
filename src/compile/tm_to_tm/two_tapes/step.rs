//! Carries out the plan in the home column, which has the symbols under all heads.
//!
//! Reading and writing need no travel. To move a head, the machine leaves a return address on the
//! scratch tape, and calls the gadgets that shift its track. Between calls, the head of the scratch
//! tape is on the free cell next to the unread input.

use std::cmp::Ordering;

use simcheck_tm::{Move, Tape};

use super::layout::{HeadMove, TwoTapes};
use super::load::FETCH_STEPS;
use super::state::{Load, Push, Rules, State, Visit, rule};
use crate::compile::tm_to_tm::address::{Digits, Reading};
use crate::compile::tm_to_tm::assembler::{Line, Touch, any, on};
use crate::compile::tm_to_tm::plan::{Node, NodeId};
use crate::compile::tm_to_tm::side::Side;

/// The steps from one track of the home column to another, with the step that reads or writes.
pub(super) fn visit_steps(from: Tape, to: Tape) -> u64 {
    from.index().abs_diff(to.index()).max(1) as u64
}

impl TwoTapes {
    /// The most further steps for a move, apart from shifting the track: the rest of the address,
    /// reading it, and fetching input.
    pub(super) fn call_steps(&self, head_move: HeadMove) -> u64 {
        let digits = self.addresses.get(&head_move).map_or(1, |addresses| addresses.width());
        2 * u64::from(digits) - 1 + if head_move.meets_input() { FETCH_STEPS } else { 0 }
    }

    /// The rule that does `scratch`, and `home` on track `from`, and sets out for `next`.
    pub(super) fn leave(
        &self,
        scratch: Touch,
        home: Touch,
        from: Tape,
        next: NodeId,
    ) -> Line<State, 2> {
        let (movement, state) = match *self.plan.node(next) {
            Node::Enter(state) => {
                let (movement, visit) = self.towards(from, self.plan.root(state));
                (movement, State::Begin(state, visit))
            }
            Node::Stop { state, ending } => (Move::Stay, State::Stopped(state, ending)),
            Node::Read { .. } | Node::Act { .. } => {
                let (movement, visit) = self.towards(from, next);
                (movement, State::Visit(visit))
            }
        };
        rule(scratch, home.go(movement), state)
    }

    /// The move from track `from` towards the track of `node`, and the state after it.
    fn towards(&self, from: Tape, node: NodeId) -> (Move, Visit) {
        let movement = match self.plan.node(node).tape().cmp(&Some(from)) {
            Ordering::Less => Move::Left,
            Ordering::Equal => Move::Stay,
            Ordering::Greater => Move::Right,
        };
        let at = from.index().wrapping_add_signed(movement.offset().into());
        (movement, Visit { node, at: Tape::new(at as u16) })
    }

    pub(super) fn visit(&self, Visit { node, at }: Visit) -> Rules {
        match *self.plan.node(node) {
            Node::Read { tape, ref cases, otherwise } if tape == at => {
                let cases = cases.iter().map(|&(symbol, next)| (on(symbol), next));
                let all = cases.chain([(any(), otherwise)]);
                all.map(|(seen, next)| self.leave(any(), seen, at, next)).collect()
            }
            Node::Act { tape, write, movement, then } if tape == at => {
                let home = any().put(write);
                vec![match Side::of(movement) {
                    Some(side) => {
                        let head_move = HeadMove { tape, side };
                        self.call(home, head_move, self.addresses[&head_move].of(then))
                    }
                    None => self.leave(any(), home, at, then),
                }]
            }
            _ => vec![self.leave(any(), any(), at, node)],
        }
    }

    /// The rule that does `home`, and writes the first of the digits that are `left`.
    pub(super) fn call(&self, home: Touch, head_move: HeadMove, left: Digits) -> Line<State, 2> {
        let (digit, rest) = self.addresses[&head_move].write(left);
        let next = match rest {
            Some(rest) => State::Call(head_move, rest),
            None => {
                let passed = self.cells_before(head_move.tape, head_move.side.opposite());
                State::Push(head_move, Push::Lift { passed })
            }
        };
        rule(any().put(digit).left(), home, next)
    }

    pub(super) fn read_address(&self, head_move: HeadMove, so_far: Digits) -> Rules {
        let follow = |(digit, reading)| {
            let erase = on(digit).put(self.blank());
            match reading {
                Reading::Partial(read) => {
                    rule(erase.right(), any(), State::Return(head_move, read))
                }
                Reading::Complete(then) if head_move.meets_input() => {
                    rule(erase, any(), State::Load(Load::Check(then)))
                }
                Reading::Complete(then) => self.leave(erase, any(), head_move.tape, then),
            }
        };
        self.addresses[&head_move].read(so_far).map(follow).collect()
    }
}
