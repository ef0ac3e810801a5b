//! Watches a few plain steps to see what kind of loop the machine is in.

use crate::StateId;
use crate::engine::plain::Plain;
use crate::engine::table::{Entry, Row};

/// The most tapes that a loop can use.
pub const MAX_LANES: usize = 4;
/// The steps that a probe watches.
pub const PROBE_STEPS: u64 = 48;

/// A set of things that steps do to a tape.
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
    pub fn of<'a>(row: &'a Row, entry: &'a Entry<u8>) -> impl Iterator<Item = (u16, Self)> + 'a {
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

/// What some steps do to the tapes, in order of tape number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Profile {
    lanes: [(u16, Uses); MAX_LANES],
    count: usize,
}

impl Profile {
    pub fn lanes(&self) -> &[(u16, Uses)] {
        &self.lanes[..self.count]
    }

    pub fn uses(&self, tape: u16) -> Uses {
        self.lanes().iter().find(|lane| lane.0 == tape).map(|lane| lane.1).unwrap_or_default()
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

/// What a probe saw.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub state: StateId,
    /// Of the steps up to the last return to `state`, or of all if there was none.
    pub profile: Profile,
    /// The tape whose head got furthest, if those steps wrote nothing.
    pub swept: Option<u16>,
}

/// Takes up to `count` steps within one group.
pub fn sample(plain: &mut Plain<u8>, count: u64) -> Sample {
    let state = plain.state;
    let group = plain.table.rows[state.index()].group;
    let (mut seen, mut cycle) = (Profile::default(), None);
    let mut starts: Vec<(u16, usize)> = Vec::new();
    for _ in 0..count {
        let Some(row) = plain.table.dense(plain.state) else { break };
        let entry = plain.table.entry(&row, |tape| plain.scan(tape));
        if row.group != group || plain.cramped || seen.add(&row, entry).is_none() {
            break;
        }
        for &tape in row.layout.lanes() {
            if starts.iter().all(|start| start.0 != tape) {
                starts.push((tape, plain.strips[usize::from(tape)].head));
            }
        }
        plain.walk(1);
        if plain.state == state {
            cycle = Some(seen);
        }
    }
    let profile = cycle.unwrap_or(seen);
    let writes = profile.lanes().iter().any(|(_, uses)| uses.includes(Uses::WRITE));
    let distance =
        |&(tape, start): &(u16, usize)| plain.strips[usize::from(tape)].head.abs_diff(start);
    let swept = starts.into_iter().max_by_key(distance).filter(|_| !writes).map(|(tape, _)| tape);
    Sample { state, profile, swept }
}
