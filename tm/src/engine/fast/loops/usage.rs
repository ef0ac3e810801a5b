//! What steps do to the tapes: read, write, move left, move right.

use crate::engine::table::{Entry, Row};
use crate::machine::Tape;

/// The most tapes that a loop can use. They are called its *lanes*.
pub const MAX_LANES: usize = 4;

/// A set of things that steps do to one tape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Uses(u8);

impl Uses {
    pub const READ: Self = Self(1);
    pub const WRITE: Self = Self(2);
    pub const LEFT: Self = Self(4);
    pub const RIGHT: Self = Self(8);

    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// What a step does to each tape that it uses at all.
    pub fn of<'a>(row: &'a Row, entry: &'a Entry<u8>) -> impl Iterator<Item = (Tape, Self)> + 'a {
        let uses = row.layout.lanes().iter().enumerate().map(|(lane, &tape)| {
            let only_if = |uses: Self, condition: bool| uses.0 * u8::from(condition);
            let bits = only_if(Self::READ, lane < row.layout.read.into())
                | only_if(Self::WRITE, entry.keep[lane] == 0)
                | only_if(Self::LEFT, entry.shift[lane] < 0)
                | only_if(Self::RIGHT, entry.shift[lane] > 0);
            (tape, Self(bits))
        });
        uses.filter(|(_, uses)| *uses != Self::default())
    }
}

/// What some steps do to all tapes, in order of tape number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Usage {
    lanes: [(Tape, Uses); MAX_LANES],
    count: usize,
}

impl Usage {
    pub const NONE: Self = Self { lanes: [(Tape::INPUT, Uses(0)); MAX_LANES], count: 0 };

    pub fn lanes(&self) -> &[(Tape, Uses)] {
        &self.lanes[..self.count]
    }

    pub fn of_tape(&self, tape: Tape) -> Uses {
        self.lanes().iter().find(|lane| lane.0 == tape).map(|lane| lane.1).unwrap_or_default()
    }

    pub fn writes(&self) -> bool {
        self.lanes().iter().any(|(_, uses)| uses.includes(Uses::WRITE))
    }

    /// Adds a step. Returns `None` if that makes too many tapes.
    pub fn add(&mut self, row: &Row, entry: &Entry<u8>) -> Option<()> {
        for (tape, uses) in Uses::of(row, entry) {
            match self.lanes().binary_search_by_key(&tape, |lane| lane.0) {
                Ok(lane) => self.lanes[lane].1.0 |= uses.0,
                Err(lane) => {
                    *self.lanes.get_mut(self.count)? = (tape, uses);
                    self.count += 1;
                    self.lanes[lane..self.count].rotate_right(1);
                }
            }
        }
        Some(())
    }
}
