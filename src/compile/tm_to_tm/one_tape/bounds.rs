//! Adds up the gadgets' bounds. `docs/derivations/one-tape.md` has the derivation, with the same letters.

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Move, Tape, Word};

use super::layout::{OneTape, final_gap, handful};
use super::output::OutputSize;
use super::step::{remark_steps, visit_steps};
use crate::compile::bound::Bound;
use crate::compile::tm_to_tm::plan::{Node, Plan, Replay, replay};

/// Whether `node` needs a visit of its own. It does not if its tape was read just `before`.
fn needs_visit(before: Option<&Node>, node: &Node) -> bool {
    let just_read = before.filter(|before| matches!(before, Node::Read { .. }));
    node.tape().is_some() && node.tape() != just_read.and_then(Node::tape)
}

fn moves(node: &Node) -> bool {
    matches!(node, Node::Act { movement: Move::Left | Move::Right, .. })
}

/// The coefficients of x², x and 1 in `factor·(x + p)·(x + q)`.
fn product(factor: u64, p: u64, q: u64) -> [u64; 3] {
    [factor, factor * (p + q), factor * p * q]
}

impl OneTape {
    pub(super) fn closed_step_bound(&self) -> Bound {
        let k = self.tracks() as u64;
        let field = u64::from(self.addresses.width()) + 1;
        let handful = handful(&self.plan) as u64;
        let visits = self.plan.costliest_step(|before, node| needs_visit(before, node).into());
        let longest_walk = 2.max(k - 1);
        let local = self.plan.costliest_step(|before, node| {
            u64::from(needs_visit(before, node)) * longest_walk
                + u64::from(moves(node)) * remark_steps(k)
        });
        // Bringing head 1 to its starting cell takes a visit and a move for each symbol.
        let local = local.max(longest_walk + remark_steps(k));
        let terms = [
            // Loading x + 1 columns.
            product(k - 1, 1, 2),
            [0, 2 * field + k * k + 2, field * (field + 4) + k * k + k + 3],
            // Growing in each of x steps, from at most 2t columns in step t.
            product(2 * k * (k - 1), 0, 1),
            [0, self.grow_steps(0) as u64, 0],
            // Travel. With a single track, the machine is always at the mark.
            product(if k == 1 { 0 } else { k * visits }, 1, 2),
            [0, local, local],
            // The output: two crossings of 2x + 1 columns, the trips, and erasing the input.
            [0, 4 * k, 2 * k + field + 3],
            product(k - 1, 0, 1),
            [0, 2 * field + 4 + 2 * (k - 1), 2 * (k + handful)],
            [0, 1, final_gap(&self.plan) as u64],
        ];
        let sum = |power: usize| terms.iter().map(|term| term[power]).sum();
        Bound::Quadratic(sum(0), sum(1), sum(2))
    }

    pub(super) fn closed_cell_bound(&self) -> Bound {
        let k = self.tracks() as u64;
        let field = u64::from(self.addresses.width()) + 1;
        Bound::Linear(k, k + field + final_gap(&self.plan) as u64 + 2)
    }

    pub(super) fn itemise(&self, word: &Word, steps: u64, limits: &Limits) -> Result<u128, Limit> {
        let tracks = self.tracks() as u64;
        let first_word = word.symbols().iter().take_while(|&&symbol| symbol != self.blank());
        let mut last_column = first_word.count() as i64;
        let mut first_column = 0;
        let mut total = self.load_steps(last_column as u64 + 1);
        // Where the machine is, and whether it has just read there.
        let mut track = Tape::new(tracks as u16 - 1);
        let mut column = 0;
        let mut has_read = false;
        let replay = replay(&self.plan, word, steps, limits, |node, head| {
            let Some(tape) = node.tape() else {
                has_read = false;
                return;
            };
            if !has_read || tape != track {
                total += u128::from(visit_steps(tracks, track, tape, head.abs_diff(column)));
            }
            track = tape;
            column = head;
            has_read = matches!(node, Node::Read { .. });
            if let Node::Act { movement: movement @ (Move::Left | Move::Right), .. } = node {
                total += u128::from(remark_steps(tracks));
                column += i64::from(movement.offset());
                first_column = first_column.min(column);
                if column > last_column {
                    total += self.grow_steps(column.abs_diff(first_column));
                    last_column = column;
                }
            }
        })?;
        if replay.stopped {
            total += self.output_steps(&self.output_size(&replay, word, first_column, last_column));
        }
        Ok(total)
    }

    fn output_size(&self, replay: &Replay, word: &Word, first: i64, last: i64) -> OutputSize {
        let cells = replay.cells(self.plan.output_tape);
        let from_output = cells.skip_while(|&(_, symbol)| symbol == self.blank());
        let output = from_output.take_while(|&(_, symbol)| symbol != self.blank());
        let mut on_track = 0;
        let mut in_input = 0;
        for (column, _) in output {
            if column <= last {
                on_track += 1;
            } else if on_track > 0 {
                in_input += 1;
            }
        }
        let unread = (word.symbols().len() as u64).saturating_sub(last as u64 + 1);
        OutputSize { columns: last.abs_diff(first) + 1, on_track, in_input, unread }
    }
}

/// The most rules that the table for `plan` can have.
pub(in crate::compile::tm_to_tm) fn most_rules(plan: &Plan) -> u128 {
    /// No address is longer, in a plan that passes for its size.
    const FIELD: u128 = 24;
    let inputs = &plan.inputs;
    let k = inputs.tape_count() as u128;
    let symbols_on = |tape| inputs.alphabet(tape).len() as u128;
    let input = symbols_on(Tape::INPUT);
    let cells = 2 * inputs.symbols.len() as u128 + inputs.tapes().map(symbols_on).sum::<u128>();

    let widening = |cells: u128, fillers: u128| (cells + 1) * (cells + 1) + 2 * fillers + 2;
    let load = inputs.head as u128 + 2 * widening(input, k + FIELD) + cells + input + FIELD + 8;
    let grow = if k > 1 { widening(cells, k) } else { 0 } + 4 * input + FIELD + 8;

    let for_node = |node: &Node| match *node {
        // Looking and seeking, the walks there, and for a move the mark and its return address.
        Node::Read { tape, .. } => 4 * symbols_on(tape) + 3 + k,
        Node::Act { tape, movement: Move::Stay, .. } => 4 * symbols_on(tape) + 3 + k,
        Node::Act { tape, .. } => 5 * symbols_on(tape) + 12 + 3 * k,
        Node::Enter(state) => 2 * plan.node(plan.root(state)).tape().map_or(0, symbols_on) + 1 + k,
        Node::Stop { .. } => 2 * k,
    };
    let steps: u128 = plan.nodes().iter().map(for_node).sum();

    let letters = symbols_on(plan.output_tape) - 1;
    let handfuls = |most: usize| (0..=most as u32).map(|count| letters.pow(count)).sum::<u128>();
    let gathering = (handfuls(handful(plan) - 1) + 2) * (k + 3 * letters + 2);
    let carrying = 9 * handfuls(handful(plan));
    let erasing = 2 * FIELD + 2 * final_gap(plan) as u128;
    let output = 2 * k + gathering + carrying + 2 * input + erasing + 4;
    load + grow + steps + plan.ending_count() as u128 * output
}
