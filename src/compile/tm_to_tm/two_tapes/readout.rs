//! Reads the source's tapes and heads off the zones.
//!
//! Nothing records where a head is, but the zones on its left gain a symbol with every move to the
//! right. They began half full, so their surplus is its position.

use simcheck_tm::{Execution, StateId, Tape, Word};

use super::layout::{SCRATCH, TwoTapes, ZONES};
use crate::compile::tm_to_tm::configuration::{Configuration, DecodedTape, Stretch, Zone};
use crate::compile::tm_to_tm::side::Side;

/// Columns that lie together: half a zone, or the home column.
struct Block {
    first_cell: i64,
    columns: i64,
}

impl TwoTapes {
    /// `None` unless every mark is in its place, and each half of a zone is full or empty on each
    /// track.
    pub(super) fn read_zones(
        &self,
        execution: &Execution,
        word: &Word,
        state: StateId,
    ) -> Option<Configuration> {
        let left = self.zones_on(execution, Side::Left)?;
        let right = self.zones_on(execution, Side::Right)?;
        if left.len() != right.len() {
            return None;
        }
        let cells = self.bracket_position(Side::Left) + 1..=self.bracket_position(Side::Right) - 1;
        let home = Zone { level: None, cells };
        let zones = Vec::from_iter(left.into_iter().rev().chain([home]).chain(right));
        let tapes =
            self.plan.inputs.tapes().map(|tape| self.read_track(execution, word, &zones, tape));
        Some(Configuration { state, tapes: tapes.collect::<Option<_>>()?, zones })
    }

    /// The zones on one side, from the home column outwards.
    fn zones_on(&self, execution: &Execution, side: Side) -> Option<Vec<Zone>> {
        let outwards = i64::from(side.movement().offset());
        let mut inner = self.bracket_position(side);
        if execution.symbol_at(ZONES, inner) != self.marks.bracket(side) {
            return None;
        }
        let mut zones = Vec::new();
        loop {
            let level = zones.len() as u32;
            let middle = inner + outwards * (self.half_zone(level) as i64 + 1);
            let outer = 2 * middle - inner;
            zones.push(Zone {
                level: Some(level),
                cells: inner.min(outer) + 1..=inner.max(outer) - 1,
            });
            if execution.symbol_at(ZONES, middle) != self.marks.middle {
                return None;
            }
            match execution.symbol_at(ZONES, outer) {
                mark if mark == self.marks.end => return Some(zones),
                mark if mark == self.marks.border => inner = outer,
                _ => return None,
            }
        }
    }

    fn read_track(
        &self,
        execution: &Execution,
        word: &Word,
        zones: &[Zone],
        tape: Tape,
    ) -> Option<DecodedTape> {
        let stride = self.tracks() as i64;
        let levels = zones.len() / 2;
        // Head 1 starts on the word's first symbol.
        let start = if tape == Tape::INPUT { -(word.head() as i64) } else { 0 };
        let first = start - ((1 << levels) - 1);
        let mut symbols = Vec::new();
        let mut stretches = Vec::new();
        let mut head = None;
        let mut unread_cells = 0;
        for (zone, Block { first_cell, columns }) in zones.iter().flat_map(blocks) {
            let first_cell = first_cell + tape.index() as i64;
            let cells = (0..columns).map(|column| first_cell + column * stride);
            let found = Vec::from_iter(cells.map(|cell| execution.symbol_at(ZONES, cell)));
            if found.iter().all(|&symbol| symbol == self.marks.hole) {
                continue;
            }
            let position = first + symbols.len() as i64;
            if zone.level.is_none() {
                head = Some(position);
            }
            for symbol in found {
                if symbol == self.marks.unread && tape == Tape::INPUT {
                    unread_cells += 1;
                } else if unread_cells == 0 && self.plan.inputs.can_hold(tape, symbol) {
                    symbols.push(symbol);
                } else {
                    return None;
                }
            }
            let positions = position..=first + symbols.len() as i64 - 1;
            if !positions.is_empty() {
                stretches.push(Stretch { positions, tape: ZONES, first_cell, stride });
            }
        }
        if symbols.len() + unread_cells != (2 << levels) - 1 {
            return None;
        }
        if tape == Tape::INPUT {
            let unread = first + symbols.len() as i64;
            if execution.head(SCRATCH) != unread - 1 {
                return None;
            }
            let input = Stretch::of_unread_input(word, unread);
            let cells = input.iter().flat_map(Stretch::cells);
            symbols.extend(cells.map(|cell| execution.symbol_at(SCRATCH, cell)));
            stretches.extend(input);
        }
        Some(DecodedTape::new(head?, stretches, symbols, self.blank()))
    }
}

/// The blocks of a zone, from left to right.
fn blocks(zone: &Zone) -> impl Iterator<Item = (&Zone, Block)> {
    let first_cell = *zone.cells.start();
    let columns = 1 << zone.level.unwrap_or(0);
    let middle = first_cell.midpoint(*zone.cells.end());
    let second = zone.level.map(|_| Block { first_cell: middle + 1, columns });
    [Block { first_cell, columns }].into_iter().chain(second).map(move |block| (zone, block))
}
