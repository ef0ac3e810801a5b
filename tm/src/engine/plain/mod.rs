//! The plain engine: one step at a time. It is the reference for the fast one.

mod changes;
mod dense;
mod one_tape;

use changes::Changes;
use one_tape::OneTape;
use simcheck_base::Limit;

use super::alphabet::{Alphabet, Cell};
use super::table::Table;
use super::tape::{Span, TapeBuffer};
use crate::machine::{Machine, Rule, StateId, Tape, Word};

/// The tapes and searches that sparse steps may take between two looks at the limits.
const SPARSE_EFFORT: usize = 1 << 18;

/// A configuration of a machine, its counters, and the table that moves it on.
#[derive(Debug)]
pub struct Plain<'m, C> {
    pub table: Table<'m, C>,
    one_tape: Option<OneTape<C>>,
    pub buffers: Vec<TapeBuffer<C>>,
    pub state: StateId,
    pub steps: u64,
    pub group_steps: Vec<u64>,
    /// Some tape may have to grow before the next step.
    pub cramped: bool,
    /// What sparse steps have taken since the last look at the limits.
    pub effort: usize,
    changes: Changes,
}

impl<'m, C: Cell> Plain<'m, C> {
    pub fn new(machine: &'m Machine, input: &Word, alphabet: Alphabet) -> Self {
        let buffer = |tape| {
            let word = input.on(tape).iter().map(|&symbol| alphabet.cell(symbol));
            TapeBuffer::new(word, input.first(tape).unsigned_abs() as usize)
        };
        let buffers = machine.tapes().map(buffer).collect();
        let table = Table::new(machine, alphabet);
        Self {
            one_tape: OneTape::new(&table),
            table,
            buffers,
            state: machine.start(),
            steps: 0,
            group_steps: vec![0],
            cramped: false,
            effort: 0,
            changes: Changes::default(),
        }
    }

    /// The symbol under a head.
    pub fn scan(&self, tape: Tape) -> C {
        self.buffers[tape.index()].scanned()
    }

    pub fn has_stopped(&mut self) -> bool {
        let row = self.table.dense(self.state);
        let scan = |tape| self.scan(tape);
        let next = match row {
            Some(row) => self.table.entry(&row, scan).next,
            None => self.table.sparse[&self.state].find(scan).and_then(|rule| rule.target()),
        };
        next.is_none()
    }

    pub fn tape_bytes(&self) -> u64 {
        self.buffers.iter().map(TapeBuffer::bytes).sum()
    }

    /// Grows the tapes until the next step is safe, keeping them within `max_bytes` together.
    pub fn make_room(&mut self, max_bytes: u64) -> Result<(), Limit> {
        let mut used = self.tape_bytes();
        for buffer in &mut self.buffers {
            while buffer.is_cramped() {
                let before = buffer.bytes();
                buffer.grow(max_bytes.saturating_sub(used))?;
                used += buffer.bytes() - before;
            }
        }
        self.cramped = false;
        Ok(())
    }

    /// Adds steps that were taken in the group of the current state.
    pub fn count(&mut self, steps: u64) {
        self.steps += steps;
        self.group_steps[self.table.rows[self.state.index()].group.index()] += steps;
    }

    /// Whether it can go on without growing a tape or looking at the limits.
    pub fn can_walk(&self) -> bool {
        !self.cramped && self.effort < SPARSE_EFFORT
    }

    /// Takes up to `count` steps: none only if the machine has stopped or it cannot walk.
    /// It returns on entering a hot state.
    pub fn walk(&mut self, count: u64) {
        let end = self.steps + count;
        let mut going = count > 0 && self.can_walk();
        let is_erratic = self.changes.are_frequent(self.steps);
        // Counting groups slows the one-tape loop to below a bet that mostly holds.
        let suits_one_tape = is_erratic || self.group_steps.len() == 1;
        if let Some(one_tape) = self.one_tape.as_mut().filter(|_| going && suits_one_tape) {
            let buffer = &mut self.buffers[0];
            let taken =
                one_tape.walk(&self.table, buffer, &mut self.state, &mut self.group_steps, count);
            self.cramped = buffer.is_cramped();
            self.steps += taken;
            return;
        }
        while going {
            let lanes = self.table.rows[self.state.index()].layout.count;
            going = match (lanes, self.buffers.len()) {
                (0, _) if self.table.dense(self.state).is_some() => true,
                (0, _) => self.step_sparse() && self.steps < end,
                (_, 2) if is_erratic => self.walk_branchless::<2>(end),
                (_, 3) if is_erratic => self.walk_branchless::<3>(end),
                (_, 4) if is_erratic => self.walk_branchless::<4>(end),
                (1, _) => self.walk_lanes::<1>(end),
                (2, _) => self.walk_lanes::<2>(end),
                (3, _) => self.walk_lanes::<3>(end),
                (4, _) => self.walk_lanes::<4>(end),
                (5, _) => self.walk_lanes::<5>(end),
                (6, _) => self.walk_lanes::<6>(end),
                (7, _) => self.walk_lanes::<7>(end),
                _ => self.walk_lanes::<8>(end),
            };
        }
    }

    /// Returns whether it took a step and the walk goes on.
    #[inline(never)]
    fn step_sparse(&mut self) -> bool {
        let sparse = &self.table.sparse[&self.state];
        self.effort += sparse.searches() + self.buffers.len();
        let Some(rule) = sparse.find(|tape| self.scan(tape)) else { return false };
        let Some(next) = rule.target() else { return false };
        self.apply(rule, next);
        self.can_walk() && self.table.rows[next.index()].hot.is_none()
    }

    /// Takes one step by `rule`, which leads to `next`. The tapes must not be cramped.
    pub fn apply(&mut self, rule: &Rule, next: StateId) {
        for (action, buffer) in rule.actions().iter().zip(&mut self.buffers) {
            if let Some(symbol) = action.write {
                buffer.cells[buffer.head] = self.table.alphabet.cell(symbol);
                buffer.dirty.include(Span::at(buffer.head));
            }
            buffer.head = buffer.head.wrapping_add_signed(action.movement.offset().into());
            self.cramped |= buffer.visit(Span::at(buffer.head));
        }
        self.count(1);
        self.state = next;
    }
}
