//! The result of a run.

use std::fmt::{self, Write};
use std::ops::RangeInclusive;
use std::sync::Arc;

use simcheck_base::Limit;

use super::alphabet::Cell;
use super::tape::{Span, TapeBuffer};
use crate::machine::{Edge, Machine, Next, StateId, Tape, Verdict};

/// Why a run is not going on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The machine stopped in an accepting state.
    Accepted,
    /// The machine stopped in a rejecting state.
    Rejected,
    /// The machine stopped in a state without a verdict.
    Halted,
    /// The machine could take another step.
    Limit(Limit),
}

/// The last configuration of a run, and its counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub(super) status: Status,
    pub(super) state: StateId,
    pub(super) steps: u64,
    pub(super) group_steps: Vec<u64>,
    pub(super) tapes: Vec<TapeContents>,
    pub(super) output: Tape,
    pub(super) edge_moves: u64,
}

impl Status {
    /// That of a run of `machine` that has stopped in `state`.
    pub(super) fn on_stopping(machine: &Machine, state: StateId) -> Self {
        match machine.verdict(state) {
            Some(Verdict::Accept) => Self::Accepted,
            Some(Verdict::Reject) => Self::Rejected,
            None => Self::Halted,
        }
    }
}

impl Run {
    /// One that was made without an engine.
    pub(crate) fn halted(
        machine: &Machine,
        state: StateId,
        steps: u64,
        tapes: Vec<TapeContents>,
    ) -> Self {
        let status = Status::on_stopping(machine, state);
        let output = machine.output_tape();
        Self { status, state, steps, group_steps: vec![steps], tapes, output, edge_moves: 0 }
    }

    /// Why it ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The last state.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The number of steps taken.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The steps taken from the states of each [`Group`](super::Group), from group 0 up to the
    /// highest. Without groups there is one entry.
    pub fn group_steps(&self) -> &[u64] {
        &self.group_steps
    }

    /// How many steps tried to move a head off a [one-way](crate::Edge) tape. If none did, the run
    /// is the same as on two-way tapes.
    pub fn edge_moves(&self) -> u64 {
        self.edge_moves
    }

    /// Whether it has come to a choice of `machine`, and so goes no further by itself.
    pub fn is_at_choice(&self, machine: &Machine) -> bool {
        let has_left_the_tape = machine.edge() == Edge::Halt && self.edge_moves > 0;
        let rule = machine.rule_for(self.state, &self.scanned());
        !has_left_the_tape && rule.is_some_and(|rule| matches!(rule.next(), Next::Ambiguous(_)))
    }

    /// The symbols under the heads.
    pub fn scanned(&self) -> Vec<char> {
        self.tapes.iter().map(|tape| tape.symbol_at(tape.head)).collect()
    }

    /// The leftmost blank-free word on the output tape.
    pub fn output(&self) -> String {
        let tape = self.tape(self.output);
        tape.symbols().take_while(|&symbol| symbol != tape.blank()).collect()
    }

    /// One of the tapes.
    ///
    /// # Panics
    /// If the machine has no such tape.
    pub fn tape(&self, tape: Tape) -> &TapeContents {
        &self.tapes[tape.index()]
    }

    /// Every tape, in order.
    pub fn tapes(&self) -> &[TapeContents] {
        &self.tapes
    }
}

/// Symbol numbers, in one byte each if the alphabet allows.
#[derive(Clone)]
pub(super) enum Codes {
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

/// A tape at the end of a run. It is displayed without its outer blanks.
#[derive(Clone)]
pub struct TapeContents {
    alphabet: Arc<[char]>,
    codes: Codes,
    first: i64,
    head: i64,
    visited: RangeInclusive<i64>,
}

impl TapeContents {
    pub(super) fn new<C: Cell>(
        mut buffer: TapeBuffer<C>,
        alphabet: Arc<[char]>,
        wrap: fn(Vec<C>) -> Codes,
    ) -> Self {
        let marked = |cell: &C| *cell != C::default();
        let end = buffer.cells.iter().rposition(marked).map_or(0, |last| last + 1);
        buffer.cells.truncate(end);
        let start = buffer.cells.iter().position(marked);
        buffer.cells.drain(..start.unwrap_or(0));
        buffer.cells.shrink_to_fit();
        Self {
            alphabet,
            first: start.map_or(0, |start| buffer.position(start)),
            head: buffer.position(buffer.head),
            visited: buffer.visited_positions(),
            codes: wrap(buffer.cells),
        }
    }

    /// The tape that holds `cells` from the first `visited` cell on.
    pub(crate) fn of_codes(
        alphabet: Arc<[char]>,
        cells: Vec<u32>,
        head: i64,
        visited: RangeInclusive<i64>,
    ) -> Self {
        let [origin, head, last] =
            [0, head, *visited.end()].map(|position| (position - visited.start()) as usize);
        let visited = Span { low: 0, high: last };
        Self::new(
            TapeBuffer { cells, head, visited, dirty: Span::EMPTY, origin },
            alphabet,
            Codes::Wide,
        )
    }

    /// The position of the head, which started at 0.
    pub fn head(&self) -> i64 {
        self.head
    }

    /// The positions that the head visited.
    pub fn visited(&self) -> RangeInclusive<i64> {
        self.visited.clone()
    }

    /// How many cells the head visited, at least 1.
    pub fn cells(&self) -> u64 {
        self.visited.end().abs_diff(*self.visited.start()) + 1
    }

    /// The position of the leftmost symbol other than the blank, or 0 if there is none.
    pub fn first(&self) -> i64 {
        self.first
    }

    /// The symbols from [`first`](Self::first) to the last that is not the blank.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator + Clone {
        let len = match &self.codes {
            Codes::Narrow(codes) => codes.len(),
            Codes::Wide(codes) => codes.len(),
        };
        (0..len).map(|index| self.get(index))
    }

    /// The symbol at any position.
    pub fn symbol_at(&self, position: i64) -> char {
        let index = position.checked_sub(self.first).and_then(|i| usize::try_from(i).ok());
        index.map_or(self.blank(), |index| self.get(index))
    }

    fn get(&self, index: usize) -> char {
        let code = match &self.codes {
            Codes::Narrow(codes) => codes.get(index).map(|cell| cell.code()),
            Codes::Wide(codes) => codes.get(index).copied(),
        };
        self.alphabet[code.unwrap_or(0) as usize]
    }

    fn blank(&self) -> char {
        self.alphabet[0]
    }
}

impl PartialEq for TapeContents {
    fn eq(&self, other: &Self) -> bool {
        (self.first, self.head, self.blank()) == (other.first, other.head, other.blank())
            && self.visited == other.visited
            && self.symbols().eq(other.symbols())
    }
}

impl Eq for TapeContents {}

impl fmt::Display for TapeContents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbols().try_for_each(|symbol| f.write_char(symbol))
    }
}

impl fmt::Debug for TapeContents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TapeContents")
            .field("head", &self.head)
            .field("visited", &self.visited)
            .field("first", &self.first)
            .field("symbols", &format_args!("{self}"))
            .finish()
    }
}
