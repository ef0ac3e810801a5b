//! Reads the source's tapes and heads off the tracks.

use simcheck_tm::{Execution, Tape, Word};

use super::layout::OneTape;
use super::marks::Place;
use crate::compile::tm_to_tm::configuration::{DecodedTape, Stretch};

impl OneTape {
    /// `None` unless each track has one head mark, and every other cell is on its proper side.
    pub(super) fn read_tracks(
        &self,
        execution: &Execution,
        word: &Word,
    ) -> Option<Vec<DecodedTape>> {
        let cell_at = |position| execution.symbol_at(Tape::INPUT, position);
        let visited = execution.visited(Tape::INPUT);
        let first = visited.clone().find(|&position| cell_at(position) != self.blank())?;
        let end = (first..=*visited.end()).find(|&position| cell_at(position) == self.marks.end)?;
        // The unread input has not moved, and the cell before it is the last one of track 1.
        let unread = end + i64::from(self.addresses.width()) + 1;
        let stride = self.tracks() as i64;

        let read_track = |tape: Tape| {
            let last_cell = end - stride + tape.index() as i64;
            let more_cells = (last_cell - first).div_euclid(stride);
            // Head 1 starts on the word's first symbol, in the column in which the others start.
            let last = unread - 1 + if tape == Tape::INPUT { 0 } else { word.head() as i64 };
            let track = Stretch {
                positions: last - more_cells..=last,
                tape: Tape::INPUT,
                first_cell: last_cell - more_cells * stride,
                stride,
            };
            let mut symbols = Vec::new();
            let mut head = None;
            for (position, cell) in track.positions.clone().zip(track.cells()) {
                let (place, symbol) = self.marks.decode(cell_at(cell))?;
                match (place, head) {
                    (Place::Before, None) | (Place::After, Some(_)) => {}
                    (Place::Under(marked), None) if marked == tape => head = Some(position),
                    _ => return None,
                }
                symbols.push(symbol);
            }
            let input = Stretch::of_unread_input(word, unread).filter(|_| tape == Tape::INPUT);
            symbols.extend(input.iter().flat_map(Stretch::cells).map(cell_at));
            let stretches = [track].into_iter().chain(input).collect();
            Some(DecodedTape::new(head?, stretches, symbols, self.blank()))
        };
        self.plan.inputs.tapes().map(read_track).collect()
    }
}
