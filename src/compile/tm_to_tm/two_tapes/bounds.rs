//! Adds up the gadgets' bounds. `docs/derivations/two-tapes.md` has the derivation, with the same letters.

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Move, Tape, Word};

use super::layout::{HeadMove, TwoTapes};
use super::step::visit_steps;
use crate::compile::bound::Bound;
use crate::compile::tm_to_tm::plan::{Node, Plan, replay};
use crate::compile::tm_to_tm::side::Side;

fn head_move(node: &Node) -> Option<HeadMove> {
    match *node {
        Node::Act { tape, movement, .. } => Some(HeadMove { tape, side: Side::of(movement)? }),
        _ => None,
    }
}

/// How full the zones of one track are: bit i is set if zone i on that side is empty.
#[derive(Clone, Copy, Default)]
struct EmptyZones {
    left: u64,
    right: u64,
}

impl EmptyZones {
    /// Moves the head to `side`, and returns the level that the shift goes to.
    fn shift(&mut self, side: Side) -> u32 {
        let (ahead, behind) = match side {
            Side::Left => (&mut self.left, &mut self.right),
            Side::Right => (&mut self.right, &mut self.left),
        };
        let level = ahead.trailing_ones();
        let zone = 1 << level;
        // The zones further in are half full now. This one was full if the one behind was empty.
        *ahead &= !(zone - 1);
        if *behind & zone == 0 {
            *ahead |= zone;
        }
        *behind &= !zone;
        level
    }
}

impl TwoTapes {
    pub(super) fn closed_step_bound(&self) -> Bound {
        let k = self.tracks() as u64;
        let longest_visit = 1.max(k - 1);
        // The levels above 0 cost a move 7k each, and 8 together.
        let per_move = |head_move| self.call_steps(head_move) + self.shift_steps(0) + 8;
        let mut moves = self.plan.costliest_step(|_, node| head_move(node).is_some().into());
        let mut local = self.plan.costliest_step(|_, node| {
            node.tape().map_or(0, |_| longest_visit) + head_move(node).map_or(0, per_move)
        });
        if self.plan.inputs.head > 0 {
            // Bringing head 1 to its starting cell takes a visit and a move for each symbol.
            moves = moves.max(1);
            local = local.max(1 + per_move(HeadMove { tape: Tape::INPUT, side: Side::Right }));
        }
        let extending = 24 * k + 8;
        let output = 14 * k + 9;
        let loading = self.load_steps() - self.plan.inputs.head as u64;
        Bound::Linearithmic(7 * k * moves, local + extending + output + loading)
    }

    pub(super) fn closed_cell_bound(&self) -> Bound {
        let k = self.tracks() as u64;
        let digits = self.addresses.values().map(|addresses| addresses.width()).max();
        Bound::Linear(9 * k + 6, u64::from(digits.unwrap_or(0)) + 5)
    }

    pub(super) fn itemise(&self, word: &Word, steps: u64, limits: &Limits) -> Result<u128, Limit> {
        /// No tape that fits in memory has more levels.
        const LEVELS: u32 = 44;
        let shift_steps = Vec::from_iter((0..LEVELS).map(|level| self.shift_steps(level)));
        let calls =
            |tape| [Side::Left, Side::Right].map(|side| self.call_steps(HeadMove { tape, side }));
        let call_steps = Vec::from_iter(self.plan.inputs.tapes().map(calls));
        let mut empty_zones = vec![EmptyZones::default(); self.tracks()];
        let mut top_level = 0;
        let mut track = Tape::INPUT;
        let mut total = u128::from(self.load_steps());
        let replay = replay(&self.plan, word, steps, limits, |node, _| {
            let Some(tape) = node.tape() else { return };
            let mut cost = visit_steps(track, tape);
            track = tape;
            if let Some(HeadMove { side, .. }) = head_move(node) {
                let level = empty_zones[tape.index()].shift(side);
                cost += call_steps[tape.index()][usize::from(side == Side::Right)];
                cost += shift_steps[level as usize];
                if level > top_level {
                    cost += 2 * self.extend_steps(level);
                    top_level = level;
                }
            }
            total += u128::from(cost);
        })?;
        Ok(total + u128::from(if replay.stopped { self.output_steps(top_level) } else { 0 }))
    }
}

/// The most rules that the table for `plan` can have.
pub(in crate::compile::tm_to_tm) fn most_rules(plan: &Plan) -> u128 {
    let inputs = &plan.inputs;
    let k = inputs.tape_count() as u128;
    let symbols_on = |tape| inputs.alphabet(tape).len() as u128;
    let fetch = symbols_on(Tape::INPUT) + 2;
    let load = inputs.head as u128 + 5 * k + 9 + fetch;
    // Seven kinds of state count cells, and six lift or put down symbols.
    let shift = |tape| 11 * k + 6 * symbols_on(tape) + 72;
    let shifts: u128 = inputs.tapes().map(|tape| 2 * shift(tape)).sum();
    let for_node = |node: &Node| match *node {
        Node::Read { ref cases, .. } => k + cases.len() as u128,
        Node::Act { movement: Move::Stay, .. } => k,
        Node::Act { tape: Tape::INPUT, movement: Move::Right, .. } => k + 4 + fetch,
        Node::Act { .. } => k + 4,
        Node::Enter(state) => k + plan.node(plan.root(state)).successors().len() as u128,
        Node::Stop { .. } => 2,
    };
    let steps: u128 = plan.nodes().iter().map(for_node).sum();
    let output = k + 2 * symbols_on(plan.output_tape) + 9;
    load + shifts + steps + plan.ending_count() as u128 * output
}
