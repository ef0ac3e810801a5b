//! Carries out the plan: visits a head mark, reads or writes there, and moves the mark.
//!
//! Every cell says whether it lies before or after the head of its track. So the machine walks to
//! the right track within the column that it is in, learns the direction there, and goes straight
//! to the mark. It never goes beyond the marks, and heads that stay together cost little.

use std::cmp::Ordering;

use simcheck_tm::Tape;

use super::layout::OneTape;
use super::marks::Place;
use super::state::{Grow, Remark, Rules, State, Visit};
use crate::compile::tm_to_tm::assembler::{Line, Touch, any, on};
use crate::compile::tm_to_tm::plan::{Node, NodeId, branch};
use crate::compile::tm_to_tm::side::Side;

/// The steps from one track to a mark on another that is `columns` away, with the step on the mark.
pub(super) fn visit_steps(tracks: u64, from: Tape, to: Tape, columns: u64) -> u64 {
    let walk = if from == to { 2 } else { from.index().abs_diff(to.index()) as u64 };
    walk + tracks * columns
}

/// The further steps to move a mark to the next column.
pub(super) fn remark_steps(tracks: u64) -> u64 {
    tracks
}

impl OneTape {
    /// The rule that does `touch` on a cell of track `from`, and sets out for `next`.
    pub(super) fn leave(&self, touch: Touch, from: Tape, next: NodeId) -> Line<State, 1> {
        match *self.plan.node(next) {
            Node::Enter(state) => {
                let (side, visit) = self.set_out(from, self.plan.root(state));
                touch.go(side.movement()).then(State::Begin(state, visit))
            }
            Node::Stop { state, ending } => {
                let place = self.place_before(from.index());
                touch.left().then(State::Stopped { state, ending, place })
            }
            Node::Read { .. } | Node::Act { .. } => {
                let (side, visit) = self.set_out(from, next);
                touch.go(side.movement()).then(visit)
            }
        }
    }

    /// The place of the cell left of one at `place`.
    pub(super) fn place_before(&self, place: usize) -> usize {
        (place + self.tracks() - 1) % self.tracks()
    }

    /// The first move from track `from` towards the track of `node`, and the state after it.
    fn set_out(&self, from: Tape, node: NodeId) -> (Side, Visit) {
        let to = self.track_of(node);
        let cells = from.index().abs_diff(to.index());
        match to.cmp(&from) {
            Ordering::Less => (Side::Left, walk(node, Side::Left, cells - 1)),
            Ordering::Greater => (Side::Right, walk(node, Side::Right, cells - 1)),
            // Some formats have no stay moves.
            Ordering::Equal => (Side::Left, walk(node, Side::Right, 1)),
        }
    }

    fn track_of(&self, node: NodeId) -> Tape {
        self.plan.node(node).tape().expect("only reads and acts are visited")
    }

    pub(super) fn visit(&self, state: Visit) -> Rules {
        match state {
            Visit::Walk { node, side, cells } => {
                vec![any().go(side.movement()).then(walk(node, side, cells - 1))]
            }
            Visit::Look(node) => {
                let symbols = self.plan.inputs.alphabet(self.track_of(node)).iter();
                let after = symbols.map(|&symbol| on(self.marks.encode(Place::After, symbol)));
                let mut rules = self.on_mark(node);
                rules.extend(after.map(|cell| cell.left().then(Visit::Seek(node, Side::Left))));
                rules.push(any().right().then(Visit::Seek(node, Side::Right)));
                rules
            }
            Visit::Seek(node, side) => {
                let mut rules = self.on_mark(node);
                rules.push(any().go(side.movement()).then(state));
                rules
            }
        }
    }

    /// For each symbol under the mark, does all that the plan has for this track from `node` on.
    fn on_mark(&self, node: NodeId) -> Rules {
        let track = self.track_of(node);
        let under = |symbol| self.marks.encode(Place::Under(track), symbol);
        let rule_for = |&symbol: &char| {
            let mut next = node;
            while let Node::Read { tape, cases, otherwise } = self.plan.node(next)
                && *tape == track
            {
                next = branch(cases, *otherwise, symbol);
            }
            let seen = on(under(symbol));
            match *self.plan.node(next) {
                Node::Act { tape, write, movement, then } if tape == track => {
                    match Side::of(movement) {
                        Some(side) => self.unmark(seen, write.unwrap_or(symbol), tape, side, then),
                        None => self.leave(seen.put(write.map(under)), track, then),
                    }
                }
                _ => self.leave(seen, track, next),
            }
        };
        self.plan.inputs.alphabet(track).iter().map(rule_for).collect()
    }

    /// Leaves `symbol` behind a head that moves to `side`.
    fn unmark(
        &self,
        seen: Touch,
        symbol: char,
        tape: Tape,
        side: Side,
        then: NodeId,
    ) -> Line<State, 1> {
        let behind = self.marks.encode(place_on(side.opposite()), symbol);
        let remark = Remark { tape, then, side, cells: self.tracks() - 1 };
        seen.put(behind).go(side.movement()).then(remark)
    }

    pub(super) fn remark(&self, state: Remark) -> Rules {
        let Remark { tape, then, side, cells } = state;
        let mut rules = Vec::new();
        // Going right, the mark enters the next column `tape.index()` cells before it arrives.
        if side == Side::Right && cells == tape.index() {
            let grow = Grow::MoveEnd(self.addresses.of((tape, then)));
            rules.push(on(self.marks.end).put(self.marks.filler).right().then(grow));
        }
        if cells > 0 {
            let onwards = Remark { cells: cells - 1, ..state };
            if side == Side::Left {
                // The tracks stay free of true blanks, so that the first one shows their left end.
                let padding = self.marks.encode(Place::Before, self.blank());
                rules.push(on(self.blank()).put(padding).left().then(onwards));
            }
            rules.push(any().go(side.movement()).then(onwards));
            return rules;
        }
        let mark = |cell, symbol| {
            self.leave(on(cell).put(self.marks.encode(Place::Under(tape), symbol)), tape, then)
        };
        for &symbol in self.plan.inputs.alphabet(tape) {
            rules.push(mark(self.marks.encode(place_on(side), symbol), symbol));
        }
        if side == Side::Left {
            rules.push(mark(self.blank(), self.blank()));
        }
        rules
    }
}

fn walk(node: NodeId, side: Side, cells: usize) -> Visit {
    if cells == 0 { Visit::Look(node) } else { Visit::Walk { node, side, cells } }
}

/// The place of the cells on one side of a head.
fn place_on(side: Side) -> Place {
    match side {
        Side::Left => Place::Before,
        Side::Right => Place::After,
    }
}
