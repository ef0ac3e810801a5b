//! The plain engine: one step at a time. It is the reference for the fast one.

use super::Group;
use super::alphabet::{Alphabet, Cell};
use super::table::Table;
use super::tape::Strip;
use crate::{Limit, Machine, StateId, Word};

/// A configuration of a machine, its counters, and the table that moves it on.
#[derive(Debug)]
pub(super) struct Plain<C> {
    pub table: Table<C>,
    pub strips: Vec<Strip<C>>,
    pub state: StateId,
    pub steps: u64,
    /// The group of each state.
    pub groups: Vec<Group>,
    pub group_steps: Vec<u64>,
    /// Some tape may have to grow before the next step.
    pub cramped: bool,
}

impl<C: Cell> Plain<C> {
    pub fn new(machine: &Machine, input: &Word, alphabet: &Alphabet) -> Self {
        let word = input.symbols().iter().map(|&symbol| alphabet.cell(symbol));
        let mut strips = vec![Strip::new(word, input.head())];
        strips.resize_with(machine.tape_count(), || Strip::new(std::iter::empty(), 0));
        Self {
            table: Table::new(machine, alphabet),
            strips,
            state: machine.start(),
            steps: 0,
            groups: vec![Group(0); machine.states().len()],
            group_steps: vec![0],
            cramped: false,
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.table.find(self.state, &self.strips).is_none()
    }

    pub fn tape_bytes(&self) -> u64 {
        self.strips.iter().map(Strip::bytes).sum()
    }

    /// Grows the tapes until the next step is safe, keeping them within `max_bytes` together.
    pub fn make_room(&mut self, max_bytes: u64) -> Result<(), Limit> {
        let mut used = self.tape_bytes();
        for strip in &mut self.strips {
            while strip.is_cramped() {
                used -= strip.bytes();
                strip.grow(max_bytes.saturating_sub(used + strip.bytes()))?;
                used += strip.bytes();
            }
        }
        self.cramped = false;
        Ok(())
    }

    /// Takes `count` steps, or fewer if the machine stops or a tape has to grow.
    pub fn walk(&mut self, count: u64) {
        let (mut state, mut taken) = (self.state, 0);
        while taken < count && !self.cramped {
            let Some(transition) = self.table.find(state, &self.strips) else { break };
            for op in self.table.ops(transition) {
                let strip = &mut self.strips[usize::from(op.tape)];
                if let Some(cell) = op.write {
                    strip.cells[strip.head] = cell;
                }
                strip.head = strip.head.wrapping_add_signed(op.shift.into());
                if strip.head < strip.low || strip.head > strip.high {
                    strip.low = strip.low.min(strip.head);
                    strip.high = strip.high.max(strip.head);
                    self.cramped |= strip.is_cramped();
                }
            }
            self.group_steps[self.groups[state.index()].index()] += 1;
            state = transition.next;
            taken += 1;
        }
        self.state = state;
        self.steps += taken;
    }
}
