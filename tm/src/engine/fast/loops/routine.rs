//! A loop as a small machine of its own, without the names of its states and tapes.
//!
//! Copies of a loop have equal routines, and so share all that is cached about them.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::component::Component;
use super::usage::{MAX_LANES, Uses};
use crate::engine::fast::budget::{AnalysisBudget, Cycles, TooCostly};
use crate::engine::table::{Row, Table};
use crate::machine::{StateId, Tape};

/// The most steps in the table of a routine.
pub const MAX_STEPS: usize = 1 << 18;
/// The time that it takes to work out one of them.
const STEP_CYCLES: Cycles = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RoutineId(pub u16);

impl RoutineId {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A state of a routine. They are numbered from 0, and there are at most 255.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoopState(pub u8);

impl LoopState {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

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

    /// What it leaves in a cell of `lane` that holds `symbol`.
    pub fn written(&self, lane: usize, symbol: u8) -> u8 {
        symbol & self.keep[lane] | self.write[lane]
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
    /// The routine of `component`, whose tapes are `lanes`, with the state that has each number.
    /// `None` if it would be too large.
    pub fn new(
        component: &Component,
        lanes: &[(Tape, Uses)],
        table: &Table<u8>,
        budget: &mut AnalysisBudget,
    ) -> Result<Option<(Self, Vec<StateId>)>, TooCostly> {
        let mut weights = [0; MAX_LANES];
        let mut size = 1_usize;
        for (lane, (_, uses)) in lanes.iter().enumerate() {
            if lane == 0 || uses.includes(Uses::READ) {
                weights[lane] = size;
                size = size.saturating_mul(table.radix()).min(2 * MAX_STEPS);
            }
        }
        let row_bits = size.next_power_of_two().ilog2();
        let total = component.states.len() << row_bits;
        if total > MAX_STEPS {
            return Ok(None);
        }
        budget.pay(STEP_CYCLES * total as Cycles)?;

        let step = |row: &Row, key: usize| {
            let lane_of = |tape| lanes.iter().position(|lane| lane.0 == tape);
            let digit = |lane: usize| symbol_in(key, weights[lane], table.radix());
            let entry = table.entry(row, |tape| lane_of(tape).map_or(0, digit));
            let next = component.follow(row, entry).filter(|_| key < size)?;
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
        let rows: Vec<Vec<Option<Step>>> = component.states.iter().map(row).collect();

        let order = canonical_order(&rows);
        let mut starts = vec![0; order.len()];
        (0..).zip(&order).for_each(|(number, &old)| starts[old] = number << row_bits);
        let renumber = |step: Step| Step { next: starts[step.next as usize], ..step };
        let steps = order.iter().flat_map(|&old| &rows[old]);
        let steps = steps.map(|step| step.map_or(Step::EXIT, renumber)).collect();
        let lanes = lanes.iter().map(|lane| lane.1).collect();
        let states = order.iter().map(|&old| component.states[old].0).collect();
        Ok(Some((Self { lanes, weights, row_bits, radix: table.radix(), steps }, states)))
    }

    pub fn state_count(&self) -> usize {
        self.steps.len() >> self.row_bits
    }

    /// Where the row of `state` starts in `steps`.
    pub fn row(&self, state: LoopState) -> u32 {
        u32::from(state.0) << self.row_bits
    }

    /// The state whose row starts at `row`.
    pub fn state(&self, row: u32) -> LoopState {
        LoopState((row >> self.row_bits) as u8)
    }

    /// The step in `row` when the heads are on `symbols`, one for each lane.
    #[inline]
    pub fn step(&self, row: u32, symbols: &[u8]) -> &Step {
        let digits = symbols.iter().zip(self.weights);
        let key: usize = digits.map(|(&symbol, weight)| usize::from(symbol) * weight).sum();
        &self.steps[row as usize + key]
    }

    pub fn does(&self, lane: usize, uses: Uses) -> bool {
        self.lanes[lane].includes(uses)
    }
}

/// Orders the rows of a loop breadth first, from one that is chosen by what it does, so that
/// copies of a loop come out alike. A tie can cost sharing, but not exactness.
fn canonical_order(rows: &[Vec<Option<Step>>]) -> Vec<usize> {
    let mut fingerprints = vec![0; rows.len()];
    // Each round tells states apart by what happens one step later.
    for _ in 0..3 {
        let fingerprint = |row: &Vec<Option<Step>>| {
            let mut hasher = FxHasher::default();
            for step in row {
                step.map(|step| (fingerprints[step.next as usize], step.write, step.shift))
                    .hash(&mut hasher);
            }
            hasher.finish()
        };
        fingerprints = rows.iter().map(fingerprint).collect();
    }
    let mut order: Vec<usize> =
        (0..rows.len()).min_by_key(|&row| fingerprints[row]).into_iter().collect();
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
