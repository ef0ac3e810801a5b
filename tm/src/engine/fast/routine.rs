//! A loop as a small machine of its own, without the names of its states and tapes.
//!
//! Copies of a loop have equal routines, and so share all that is remembered about them.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::account::{Purse, TooCostly};
use super::circuit::Circuit;
use super::probe::{MAX_LANES, Uses};
use super::tuning::Work;
use crate::StateId;
use crate::engine::table::{Row, Table};

/// The most steps in the table of a routine.
pub const MAX_STEPS: usize = 1 << 18;
/// The time that it takes to work out one of them.
const STEP_WORK: Work = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// Where the row of the next state starts.
    pub next: u32,
    /// A cell becomes `cell & keep | write`.
    pub keep: [u8; MAX_LANES],
    pub write: [u8; MAX_LANES],
    pub shift: [i8; MAX_LANES],
}

impl Step {
    /// Stands for a step that is not part of the loop, or for none. It is left to the plain engine.
    const EXIT: Self =
        Self { next: u32::MAX, keep: [0; MAX_LANES], write: [0; MAX_LANES], shift: [0; MAX_LANES] };

    pub fn is_exit(&self) -> bool {
        self.next == Self::EXIT.next
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Routine {
    /// What it does to each of its tapes.
    pub lanes: Vec<Uses>,
    /// The symbols under the heads, times these, add up to an offset in a row. The first is 1.
    pub weights: [usize; MAX_LANES],
    /// The row of state number `n` starts at `n << row_bits`.
    pub row_bits: u32,
    /// The number of symbols.
    pub radix: usize,
    pub steps: Vec<Step>,
}

impl Routine {
    /// The routine of `circuit`, whose tapes are `lanes`, with the state that has each number.
    /// `None` if it would be too large.
    pub fn new(
        circuit: &Circuit,
        lanes: &[(u16, Uses)],
        table: &Table<u8>,
        purse: &mut Purse,
    ) -> Result<Option<(Self, Vec<StateId>)>, TooCostly> {
        let (mut weights, mut size) = ([0; MAX_LANES], 1_usize);
        for (lane, (_, uses)) in lanes.iter().enumerate() {
            if lane == 0 || uses.includes(Uses::READ) {
                weights[lane] = size;
                size = size.saturating_mul(table.radix()).min(2 * MAX_STEPS);
            }
        }
        let row_bits = size.next_power_of_two().ilog2();
        let total = circuit.states.len() << row_bits;
        if total > MAX_STEPS {
            return Ok(None);
        }
        purse.pay(STEP_WORK * total as Work)?;

        let step = |row: &Row, key: usize| {
            let lane_of = |tape| lanes.iter().position(|lane| lane.0 == tape);
            let digit = |lane: usize| symbol_in(key, weights[lane], table.radix());
            let entry = table.entry(row, |tape| lane_of(tape).map_or(0, digit));
            let next = circuit.follow(row, entry).filter(|_| key < size)?;
            let mut step = Step { next: next as u32, keep: [!0; MAX_LANES], ..Step::EXIT };
            for (own, &tape) in row.layout.lanes().iter().enumerate() {
                if let Some(lane) = lane_of(tape) {
                    step.keep[lane] = entry.keep[own];
                    step.write[lane] = entry.write[own];
                    step.shift[lane] = entry.shift[own];
                }
            }
            Some(step)
        };
        let row =
            |(_, row): &(StateId, Row)| (0..1 << row_bits).map(|key| step(row, key)).collect();
        let rows: Vec<Vec<Option<Step>>> = circuit.states.iter().map(row).collect();

        let order = canonical_order(&rows);
        let mut starts = vec![0; order.len()];
        (0..).zip(&order).for_each(|(number, &old)| starts[old] = number << row_bits);
        let renumber = |step: Step| Step { next: starts[step.next as usize], ..step };
        let steps = order.iter().flat_map(|&old| &rows[old]);
        let steps = steps.map(|step| step.map_or(Step::EXIT, renumber)).collect();
        let lanes = lanes.iter().map(|lane| lane.1).collect();
        let states = order.iter().map(|&old| circuit.states[old].0).collect();
        Ok(Some((Self { lanes, weights, row_bits, radix: table.radix(), steps }, states)))
    }
}

/// Orders the rows of a loop breadth first, from one that is chosen by what it does, so that
/// copies of a loop come out alike. A tie can cost sharing, but not exactness.
fn canonical_order(rows: &[Vec<Option<Step>>]) -> Vec<usize> {
    let mut prints = vec![0; rows.len()];
    // Each round tells states apart by what happens one step later.
    for _ in 0..3 {
        let print = |row: &Vec<Option<Step>>| {
            let mut hasher = FxHasher::default();
            for step in row {
                step.map(|step| (prints[step.next as usize], step.write, step.shift))
                    .hash(&mut hasher);
            }
            hasher.finish()
        };
        prints = rows.iter().map(print).collect();
    }
    let mut order: Vec<usize> =
        (0..rows.len()).min_by_key(|&row| prints[row]).into_iter().collect();
    let mut listed: Vec<bool> = (0..rows.len()).map(|row| order.contains(&row)).collect();
    for position in 0..rows.len() {
        for step in rows[order[position]].iter().flatten() {
            if !std::mem::replace(&mut listed[step.next as usize], true) {
                order.push(step.next as usize);
            }
        }
    }
    order
}

/// The symbol that `key` holds for a lane of this `weight`, or the blank if the lane is not read.
pub fn symbol_in(key: usize, weight: usize, radix: usize) -> u8 {
    (key.checked_div(weight).unwrap_or(0) % radix) as u8
}
