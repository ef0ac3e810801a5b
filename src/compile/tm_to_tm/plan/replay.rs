//! Runs the source along its plan, so that an itemised bound can charge each operation.

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Tape, Word};

use super::{Node, Plan, branch};

/// Source steps between two looks at the limits.
const STEPS_PER_CHECK: u64 = 1 << 14;

/// The source's tapes at the end of a replay.
pub(in crate::compile::tm_to_tm) struct Replay {
    tapes: Vec<GrowingTape>,
    /// Whether the source has stopped.
    pub stopped: bool,
}

impl Replay {
    /// The symbols of `tape` that may not be blank, with their columns.
    pub fn cells(&self, tape: Tape) -> impl Iterator<Item = (i64, char)> {
        let tape = &self.tapes[tape.index()];
        (-(tape.origin as i64)..).zip(tape.cells.iter().copied())
    }
}

/// Takes up to `steps` steps on `word`. `observe` gets every read, act and entry into a state, and
/// for the first two the column of their head. Column 0 of tape 1 has the word's first symbol.
pub(in crate::compile::tm_to_tm) fn replay(
    plan: &Plan,
    word: &Word,
    steps: u64,
    limits: &Limits,
    mut observe: impl FnMut(&Node, i64),
) -> Result<Replay, Limit> {
    let blank = plan.inputs.blank;
    let mut tapes = vec![GrowingTape::new(&[], blank); plan.inputs.tape_count()];
    tapes[Tape::INPUT.index()] = GrowingTape::new(word.symbols(), blank);
    let watch = limits.watch();
    let mut taken = 0;
    let mut next = plan.start;
    loop {
        let node = plan.node(next);
        next = match node {
            Node::Read { tape, cases, otherwise } => {
                let tape = &tapes[tape.index()];
                observe(node, tape.column());
                branch(cases, *otherwise, tape.scanned())
            }
            Node::Act { tape, write, movement, then } => {
                let tape = &mut tapes[tape.index()];
                observe(node, tape.column());
                tape.act(*write, movement.offset(), blank);
                *then
            }
            Node::Enter(state) => {
                observe(node, 0);
                if taken == steps && !plan.stops(*state, |tape| tapes[tape.index()].scanned()) {
                    return Ok(Replay { tapes, stopped: false });
                }
                if taken % STEPS_PER_CHECK == 0 {
                    watch.check()?;
                    if tapes.iter().map(GrowingTape::bytes).sum::<u64>() > limits.max_memory {
                        return Err(Limit::Memory);
                    }
                }
                taken += 1;
                plan.root(*state)
            }
            Node::Stop { .. } => return Ok(Replay { tapes, stopped: true }),
        };
    }
}

#[derive(Clone)]
struct GrowingTape {
    cells: Vec<char>,
    /// The index of column 0.
    origin: usize,
    /// The index of the cell under the head.
    head: usize,
}

impl GrowingTape {
    fn new(symbols: &[char], blank: char) -> Self {
        Self { cells: [symbols, &[blank]].concat(), origin: 0, head: 0 }
    }

    fn scanned(&self) -> char {
        self.cells[self.head]
    }

    fn column(&self) -> i64 {
        self.head as i64 - self.origin as i64
    }

    fn bytes(&self) -> u64 {
        size_of_val(&self.cells[..]) as u64
    }

    fn act(&mut self, write: Option<char>, offset: i8, blank: char) {
        if let Some(symbol) = write {
            self.cells[self.head] = symbol;
        }
        if self.head == 0 && offset < 0 {
            let added = self.cells.len();
            self.cells.splice(..0, std::iter::repeat_n(blank, added));
            self.origin += added;
            self.head += added;
        }
        self.head = self.head.wrapping_add_signed(offset.into());
        if self.head == self.cells.len() {
            self.cells.push(blank);
        }
    }
}
