//! The loop for instructions whose operands are shorter than a machine word.
//!
//! It runs a tree where there is one, if the steps that are left cover its longest path, and else
//! one instruction. Say a loop of 3 instructions may take 281 steps. It goes round 63 times one
//! instruction at a time, which is 189 steps. Then it gets a tree of 9 steps, which runs 10 times,
//! and the last 2 steps go one at a time again. So a run stops at the exact step, though nothing
//! inside a tree counts steps.

use super::code::{Code, Counter, Op, Opcode};
use super::coverage;
use super::tree::Trees;
use super::words::{Length, Shape, State, Tally, Words, keep_branch};
use crate::value::Bits;

/// Runs from `counter`, and gives that of the first instruction that needs the general path, or for
/// which `state` has no step or pass left.
#[inline]
pub(super) fn run(
    mut counter: Counter,
    code: &Code,
    trees: &mut Trees,
    cells: &mut [Bits],
    state: &mut State,
) -> Counter {
    loop {
        if trees.get(counter).is_some() {
            match run_trees(counter, trees, cells, state) {
                Ok(next) => counter = next,
                Err(stopped_at) => return stopped_at,
            }
        }
        let entry = &code[counter];
        let Some(op) = &entry.op else { return counter };
        if trees.visit(counter, code) {
            trees.insert(counter, code, &cells[..state.base], &state.guard);
            continue;
        }
        let Some(reply) = run_one(op, entry.marked, cells, state) else { return counter };
        counter = entry.next[0];
        if reply {
            keep_branch();
            counter = entry.next[1];
        }
    }
}

/// Goes from tree to tree for as long as there is one that the steps left are sure to cover.
///
/// # Errors
/// A tree stopped before the instruction at this counter.
#[inline(never)]
fn run_trees(
    mut counter: Counter,
    trees: &Trees,
    cells: &mut [Bits],
    state: &mut State,
) -> Result<Counter, Counter> {
    while let Some(tree) = trees.get(counter).filter(|tree| tree.depth <= state.steps_left) {
        counter = tree.root.run(cells, state, 0)?;
    }
    Ok(counter)
}

/// Performs `op` if it can and may, and gives its reply.
#[inline(always)]
fn run_one(op: &Op, marked: bool, cells: &mut [Bits], state: &mut State) -> Option<bool> {
    if state.steps_left == 0 {
        return None;
    }
    let passes_left = state.passes_left.checked_sub(marked.into())?;
    let mut words = Words { cells, state, shared_cost: 0 };
    let reply = match op.opcode {
        Opcode::Eq => words.compare(op, Shape::ANY).map(|(x, y)| x == y)?,
        Opcode::Gt => words.compare(op, Shape::ANY).map(|(x, y)| x > y)?,
        opcode => words.assign(op, opcode, Shape::ANY, Length::MayChange).map(|()| true)?,
    };
    coverage::note(|| format!("one {:?}", op.opcode));
    words.state.passes_left = passes_left;
    words.state.charge(1, Tally::fixed(op, Shape::ANY), words.shared_cost);
    Some(reply)
}
