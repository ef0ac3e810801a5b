//! Records a trace by taking its steps symbolically.
//!
//! The tapes are not touched. For each cell around the heads, the recording notes where its symbol
//! comes from: the cell itself at first, and later another cell or a constant. When a step depends
//! on a symbol, the cell that it came from gets a guard.

use std::array;

use super::symbolic::{Output, SymbolSet, SymbolicSteps};
use crate::engine::Group;
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::kernel::scan::Scan;
use crate::engine::fast::loops::registry::Registry;
use crate::engine::fast::tuning::Tuning;
use crate::engine::fast::vector::WIDTH;
use crate::engine::plain::Plain;
use crate::engine::table::{Entry, LANES, Row};
use crate::machine::{StateId, Tape};

/// The time of a recording for each of its tapes, and for each of its steps.
const TRACK_CYCLES: Cycles = 1500;
const STEP_CYCLES: Cycles = 80;
/// A walk of this many cells is left to a scan.
const LONG_WALK: usize = 24;
/// Guards are numbered below this.
pub const NO_GUARD: u8 = u8::MAX;

/// Where a symbol comes from.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Constant(u8),
    /// What a cell of one of the recording's tracks held at the start.
    Cell {
        track: u8,
        cell: u8,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub source: Source,
    /// The first symbols for which the steps are the same.
    pub allowed: SymbolSet,
    pub guard: u8,
}

/// The cells around the head of one tape.
pub struct Track {
    pub tape: Tape,
    pub head: u8,
    /// The leftmost and the rightmost cell visited. They fit in one vector.
    pub reach: [u8; 2],
    /// The other track from which it has got symbols.
    pub other: Option<u8>,
    pub cells: [Cell; 2 * WIDTH],
}

impl Track {
    /// The cell on which the head starts.
    pub const START: u8 = WIDTH as u8;

    fn is_full(&self) -> bool {
        usize::from(self.reach[1] - self.reach[0]) == WIDTH - 1
    }
}

/// Why a trace is no longer.
#[derive(Clone, Copy, Debug)]
pub enum Ending {
    /// It has come to a loop that is usually long.
    BeforeLoop,
    /// It has begun a long walk on this tape, which the scan finishes.
    InScan(Tape, Scan),
    /// A head has crossed a whole vector, so it may be inside a long loop.
    AtEdge,
    /// It is long enough, or cannot take the next step.
    Elsewhere,
}

pub struct Recording {
    pub ending: Ending,
    pub steps: u32,
    pub group_steps: Vec<(Group, u32)>,
    /// The state after the steps.
    pub state: StateId,
    /// The tapes that the steps use.
    pub tracks: Vec<Track>,
    /// The number of cells that have a guard.
    pub guards: u8,
    /// The time that recording took.
    pub cycles: Cycles,
    /// How likely a run from the same state is to go this way, judging by earlier recordings.
    chance: f32,
    alphabet: SymbolSet,
}

impl Recording {
    /// The next steps of `plain`. It ends early if they become less likely than `least_chance`.
    pub fn make(
        plain: &mut Plain<u8>,
        symbolic_steps: &mut SymbolicSteps,
        loops: &Registry,
        tuning: &Tuning,
        least_chance: f32,
    ) -> Self {
        let mut recording = Self {
            ending: Ending::Elsewhere,
            steps: 0,
            group_steps: Vec::new(),
            state: plain.state,
            tracks: Vec::with_capacity(plain.buffers.len()),
            guards: 0,
            cycles: 0,
            chance: 1.0,
            alphabet: SymbolSet::below(plain.table.radix()),
        };
        loop {
            let state = recording.state;
            let Some(row) = plain.table.dense(state) else { break };
            let Some(entry) = recording.step(plain, &row, symbolic_steps) else { break };
            let next_row = &plain.table.rows[recording.state.index()];
            if loops.starts_long_runs(next_row) {
                recording.ending = Ending::BeforeLoop;
            } else if let Some(scan) = recording.long_walk(plain, state, &row, entry) {
                recording.ending = Ending::InScan(row.layout.tapes[0], scan);
            } else if recording.tracks.iter().any(Track::is_full) {
                recording.ending = Ending::AtEdge;
            } else if recording.steps <= tuning.trace_steps + rank(recording.state)
                && recording.chance > least_chance
                && usize::from(recording.guards) + LANES < NO_GUARD.into()
            {
                continue;
            }
            break;
        }
        recording
    }

    /// The number of the track for `tape`, which is added if it is new.
    fn track(&mut self, tape: Tape) -> usize {
        self.tracks.iter().position(|track| track.tape == tape).unwrap_or_else(|| {
            let track = self.tracks.len() as u8;
            let cells = array::from_fn(|cell| Cell {
                source: Source::Cell { track, cell: cell as u8 },
                allowed: self.alphabet,
                guard: NO_GUARD,
            });
            let head = Track::START;
            self.tracks.push(Track { tape, head, reach: [head; 2], other: None, cells });
            self.cycles += TRACK_CYCLES;
            track.into()
        })
    }

    /// The symbol that `source` stands for in this run.
    fn symbol(&self, source: Source, plain: &Plain<u8>) -> u8 {
        match source {
            Source::Constant(symbol) => symbol,
            Source::Cell { track, cell } => {
                let buffer = &plain.buffers[self.tracks[usize::from(track)].tape.index()];
                buffer.cells[buffer.head + usize::from(cell) - usize::from(Track::START)]
            }
        }
    }

    /// Adds the step of `row`, unless the machine stops, or a tape would get symbols from two others.
    fn step<'p>(
        &mut self,
        plain: &'p Plain<u8>,
        row: &Row,
        symbolic_steps: &mut SymbolicSteps,
    ) -> Option<&'p Entry<u8>> {
        let lanes = row.layout.lanes();
        let mut tracks = [0; LANES];
        let mut sources = [Source::Constant(0); LANES];
        let mut scanned = [0; LANES];
        for (lane, &tape) in lanes.iter().enumerate() {
            tracks[lane] = self.track(tape);
            let track = &self.tracks[tracks[lane]];
            sources[lane] = track.cells[usize::from(track.head)].source;
            scanned[lane] = self.symbol(sources[lane], plain);
        }
        let scanned = &scanned[..row.layout.digits().len()];
        let (step, entry, share) = symbolic_steps.get(&plain.table, row, scanned, &mut self.cycles);

        // Stopping depends on the symbols too, or this trace would be cut short for all of them.
        let mut is_news = false;
        for (&source, &symbols) in sources.iter().zip(&step.symbols[..scanned.len()]) {
            is_news |= self.guard(source, symbols);
        }
        if is_news && share < 0.5 {
            self.chance *= share;
        }
        let next = entry.next?;
        let output = |lane: usize| match step.outputs[lane] {
            Output::Constant(symbol) => Source::Constant(symbol),
            Output::CopyOf(lane) => sources[usize::from(lane)],
        };
        for (lane, &own) in tracks[..lanes.len()].iter().enumerate() {
            if let Source::Cell { track, .. } = output(lane)
                && usize::from(track) != own
                && *self.tracks[own].other.get_or_insert(track) != track
            {
                return None;
            }
        }
        for (lane, &own) in tracks[..lanes.len()].iter().enumerate() {
            let track = &mut self.tracks[own];
            track.cells[usize::from(track.head)].source = output(lane);
            track.head = track.head.wrapping_add_signed(entry.shift[lane]);
            track.reach = [track.reach[0].min(track.head), track.reach[1].max(track.head)];
        }
        match self.group_steps.iter_mut().find(|(group, _)| *group == row.group) {
            Some((_, steps)) => *steps += 1,
            None => self.group_steps.push((row.group, 1)),
        }
        self.state = next;
        self.steps += 1;
        self.cycles += STEP_CYCLES;
        Some(entry)
    }

    /// Notes that `source` has to hold one of `symbols`. Returns whether that was not yet known.
    fn guard(&mut self, source: Source, symbols: SymbolSet) -> bool {
        let Source::Cell { track, cell } = source else { return false };
        let cell = &mut self.tracks[usize::from(track)].cells[usize::from(cell)];
        if cell.guard == NO_GUARD && symbols != self.alphabet {
            cell.guard = self.guards;
            self.guards += 1;
        }
        let before = cell.allowed;
        cell.allowed.0 &= symbols.0;
        cell.allowed != before
    }

    /// The scan for the steps like `taken`, if that was a step of a long walk: it stayed in `state`,
    /// whose `row` reads one tape, and did nothing but move on that tape.
    fn long_walk(
        &mut self,
        plain: &Plain<u8>,
        state: StateId,
        row: &Row,
        taken: &Entry<u8>,
    ) -> Option<Scan> {
        let pace = taken.shift[0];
        let walks = |entry: &Entry<u8>| {
            let only_moves = entry.keep == [!0; LANES] && entry.shift[1..] == [0; LANES - 1];
            entry.next == Some(state) && only_moves && entry.shift[0] == pace
        };
        if pace == 0 || row.layout.read > 1 || !walks(taken) {
            return None;
        }
        let entries = plain.table.entries_of(row);
        let track = self.track(row.layout.tapes[0]);
        let track = &self.tracks[track];
        let is_passed = |distance: usize| {
            let cell =
                usize::from(track.head).wrapping_add_signed(isize::from(pace) * distance as isize);
            let symbol = track.cells.get(cell).map(|cell| self.symbol(cell.source, plain));
            symbol.is_none_or(|symbol| walks(&entries[usize::from(symbol)]))
        };
        if !(0..LONG_WALK).all(is_passed) {
            return None;
        }
        Scan::until(&entries.iter().map(|entry| !walks(entry)).collect::<Vec<bool>>(), pace)
    }
}

/// A number below 256 that looks random. A trace ends soonest at a state of low rank, so that traces
/// which began at different places come to share their ends, and fewer of them are needed.
fn rank(state: StateId) -> u32 {
    (state.index() as u32).wrapping_mul(0x9e37_79b9) >> 24
}
