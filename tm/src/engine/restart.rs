//! Gets a run going again where the engines stop though the machine does not: on the wall of a
//! one-way tape, and at a choice for which an option was picked.

use std::collections::VecDeque;

use simcheck_base::{Limit, Limits};

use super::alphabet::Cell;
use super::plain::Plain;
use super::tape::Span;
use crate::machine::{Edge, Machine, Rule, WALL, Word};

#[derive(Debug)]
pub(super) struct Restarts<'m> {
    machine: &'m Machine,
    /// The position of the wall on each tape; empty for two-way tapes.
    walls: Vec<i64>,
    /// The steps that ended on a wall.
    pub edge_moves: u64,
    /// The options to take at the next choices.
    pub picks: VecDeque<u32>,
}

impl<'m> Restarts<'m> {
    /// Puts up the walls, for a run that has not begun.
    pub fn new<C: Cell>(machine: &'m Machine, input: &Word, plain: &mut Plain<'m, C>) -> Self {
        let mut walls = Vec::new();
        if machine.edge() != Edge::Open {
            walls.extend(machine.tapes().map(|tape| input.first(tape) - 1));
            let wall = plain.table.alphabet.cell(WALL);
            for (buffer, &position) in plain.buffers.iter_mut().zip(&walls) {
                let index = buffer.index(position);
                buffer.cells[index] = wall;
            }
        }
        Self { machine, walls, edge_moves: 0, picks: VecDeque::new() }
    }

    /// Whether the machine has stopped for good.
    pub fn is_over<C: Cell>(&self, plain: &mut Plain<'m, C>) -> bool {
        let has_left = self.edge_moves > 0 && self.machine.edge() == Edge::Halt;
        has_left || plain.has_stopped() && self.picked(plain).is_none()
    }

    /// Takes the next option, if the run is at a choice. Returns whether it did.
    pub fn take_pick<C: Cell>(
        &mut self,
        plain: &mut Plain<'m, C>,
        limits: &Limits,
    ) -> Result<bool, Limit> {
        let step = self.picked(plain).and_then(|rule| Some((rule, rule.target()?)));
        let Some((rule, next)) = step else { return Ok(false) };
        if plain.cramped {
            plain.make_room(limits.max_memory)?;
        }
        plain.apply(rule, next);
        self.picks.pop_front();
        Ok(true)
    }

    /// Puts each head that is on its wall back on the first cell.
    pub fn leave_walls<C: Cell>(&mut self, plain: &mut Plain<'m, C>) {
        let mut has_moved = false;
        for (buffer, &wall) in plain.buffers.iter_mut().zip(&self.walls) {
            if buffer.position(buffer.head) == wall {
                buffer.head += 1;
                has_moved = true;
            }
        }
        self.edge_moves += u64::from(has_moved);
    }

    /// Leaves the tapes as the machine knows them.
    pub fn remove_walls<C: Cell>(&self, plain: &mut Plain<'m, C>) {
        for (buffer, &position) in plain.buffers.iter_mut().zip(&self.walls) {
            let wall = buffer.index(position);
            buffer.cells[wall] = C::default();
            buffer.visited = Span { low: buffer.visited.low.max(wall + 1), ..buffer.visited };
        }
    }

    fn picked<C: Cell>(&self, plain: &Plain<'m, C>) -> Option<&'m Rule> {
        let &pick = self.picks.front()?;
        let scanned =
            self.machine.tapes().map(|tape| plain.table.alphabet.symbol(plain.scan(tape)));
        let options = self.machine.options(plain.state, &Vec::from_iter(scanned));
        options.get(pick as usize).filter(|_| options.len() > 1)
    }
}
