//! The plain engine: one step at a time. It is the reference for the fast one.

use std::array;

use super::alphabet::{Alphabet, Cell};
use super::one_tape::OneTape;
use super::table::Table;
use super::tape::{Span, Strip};
use crate::{Limit, Machine, StateId, Word};

/// The tapes and searches that sparse steps may take between two looks at the limits.
const SPARSE_EFFORT: usize = 1 << 18;

/// A configuration of a machine, its counters, and the table that moves it on.
#[derive(Debug)]
pub struct Plain<'m, C> {
    pub table: Table<'m, C>,
    one_tape: Option<OneTape<C>>,
    pub strips: Vec<Strip<C>>,
    pub state: StateId,
    pub steps: u64,
    pub group_steps: Vec<u64>,
    /// Some tape may have to grow before the next step.
    pub cramped: bool,
    /// What sparse steps have taken since the last look at the limits.
    pub effort: usize,
}

impl<'m, C: Cell> Plain<'m, C> {
    pub fn new(machine: &'m Machine, input: &Word, alphabet: Alphabet) -> Self {
        let word = input.symbols().iter().map(|&symbol| alphabet.cell(symbol));
        let mut strips = vec![Strip::new(word, input.head())];
        strips.resize_with(machine.tape_count(), || Strip::new(std::iter::empty(), 0));
        let table = Table::new(machine, alphabet);
        Self {
            one_tape: OneTape::new(&table),
            table,
            strips,
            state: machine.start(),
            steps: 0,
            group_steps: vec![0],
            cramped: false,
            effort: 0,
        }
    }

    /// The symbol under a head.
    pub fn scan(&self, tape: u16) -> C {
        self.strips[usize::from(tape)].scanned()
    }

    pub fn has_stopped(&mut self) -> bool {
        let (row, scan) = (self.table.dense(self.state), |tape| self.scan(tape));
        let next = match row {
            Some(row) => self.table.entry(&row, scan).next,
            None => self.table.sparse[&self.state].find(scan).and_then(|rule| rule.target()),
        };
        next.is_none()
    }

    pub fn tape_bytes(&self) -> u64 {
        self.strips.iter().map(Strip::bytes).sum()
    }

    /// Grows the tapes until the next step is safe, keeping them within `max_bytes` together.
    pub fn make_room(&mut self, max_bytes: u64) -> Result<(), Limit> {
        let mut used = self.tape_bytes();
        for strip in &mut self.strips {
            while strip.is_cramped() {
                let before = strip.bytes();
                strip.grow(max_bytes.saturating_sub(used))?;
                used += strip.bytes() - before;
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
    /// It returns on entering a hooked state.
    pub fn walk(&mut self, count: u64) {
        let end = self.steps + count;
        let mut going = count > 0 && self.can_walk();
        if let (true, Some(one_tape), [_]) = (going, &mut self.one_tape, &self.group_steps[..]) {
            let strip = &mut self.strips[0];
            let taken = one_tape.walk(&self.table, strip, &mut self.state, count);
            self.cramped = strip.is_cramped();
            return self.count(taken);
        }
        while going {
            let lanes = self.table.rows[self.state.index()].layout.count;
            going = match lanes {
                1 => self.walk_dense::<1>(end),
                2 => self.walk_dense::<2>(end),
                3 => self.walk_dense::<3>(end),
                4 => self.walk_dense::<4>(end),
                5 => self.walk_dense::<5>(end),
                6 => self.walk_dense::<6>(end),
                7 => self.walk_dense::<7>(end),
                8 => self.walk_dense::<8>(end),
                _ if self.table.dense(self.state).is_some() => true,
                _ => self.step_sparse() && self.steps < end,
            };
        }
    }

    /// Steps for as long as the states have the same `N` lanes, whose heads stay in registers.
    /// Returns whether the walk goes on in a state with other lanes.
    #[inline(always)]
    fn walk_dense<const N: usize>(&mut self, mut end: u64) -> bool {
        let (rows, entries) = (&self.table.rows[..], &self.table.entries[..]);
        let (mut state, mut steps) = (self.state, self.steps);
        let mut row = &rows[state.index()];
        let (layout, layout_id, radix) = (&row.layout, row.layout_id, self.table.radix());
        let weights: [usize; N] = array::from_fn(|lane| match lane {
            0 => 1,
            _ if lane < layout.read.into() => radix.pow(lane as u32),
            _ => 0,
        });
        let tapes: [usize; N] = array::from_fn(|lane| layout.tapes[lane].into());
        let strips = self.strips.get_disjoint_mut(tapes).expect("lanes are distinct tapes");
        let mut heads: [usize; N] = array::from_fn(|lane| strips[lane].head);
        let mut changed = [false; N];
        let mut shift = [0; N];
        let going = loop {
            let cells: [C; N] = array::from_fn(|lane| strips[lane].cells[heads[lane]]);
            let key: usize = (0..N).map(|lane| cells[lane].code() as usize * weights[lane]).sum();
            let entry = &entries[row.first as usize + key];
            let Some(next) = entry.next else { break false };
            self.group_steps[row.group.index()] += 1;
            // Most steps stay in their state and move as the last one did. Since that is a branch
            // which the processor predicts, the next step need not wait for this one's entry.
            if next != state || (0..N).any(|lane| isize::from(entry.shift[lane]) != shift[lane]) {
                (state, row) = (next, &rows[next.index()]);
                shift = array::from_fn(|lane| entry.shift[lane].into());
            }
            for lane in 0..N {
                let (strip, head) = (&mut *strips[lane], &mut heads[lane]);
                let cell = cells[lane] & entry.keep[lane] | entry.write[lane];
                strip.cells[*head] = cell;
                changed[lane] |= cell != cells[lane];
                *head = head.wrapping_add_signed(shift[lane]);
                if !strip.visited.contains(*head) && strip.visit(Span::at(*head)) {
                    (self.cramped, end) = (true, 0);
                }
            }
            steps += 1;
            if steps >= end || row.hooked {
                break false;
            }
            if row.layout_id != layout_id {
                break true;
            }
        };
        (0..N).for_each(|lane| strips[lane].arrive(heads[lane], steps - self.steps, changed[lane]));
        (self.state, self.steps) = (state, steps);
        going
    }

    /// Returns whether it took a step and the walk goes on.
    #[inline(never)]
    fn step_sparse(&mut self) -> bool {
        let sparse = &self.table.sparse[&self.state];
        self.effort += sparse.searches() + self.strips.len();
        let Some(rule) = sparse.find(|tape| self.scan(tape)) else { return false };
        let Some(next) = rule.target() else { return false };
        for (action, strip) in rule.actions().iter().zip(&mut self.strips) {
            if let Some(symbol) = action.write {
                strip.cells[strip.head] = self.table.alphabet.cell(symbol);
                strip.dirty.include(Span::at(strip.head));
            }
            strip.head = strip.head.wrapping_add_signed(action.movement.offset().into());
            self.cramped |= strip.visit(Span::at(strip.head));
        }
        self.count(1);
        self.state = next;
        self.can_walk() && !self.table.rows[next.index()].hooked
    }
}
