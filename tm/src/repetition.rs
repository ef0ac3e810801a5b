//! Proves that a run never ends, by finding a configuration that comes back.
//!
//! The rule `walk _ -> walk x R` repeats itself one cell further right at every step:
//!
//! ```text
//! now        a b [_] _ _ …
//! a step on  a b  x [_] _ …
//! ```
//!
//! The state is the same, and so is everything from the head rightwards. The head never went left,
//! so what it leaves behind cannot matter, and the next step does the same again.
//!
//! In general, take some steps that end in the state in which they began. They repeat for ever if,
//! on each tape,
//!
//! - the head is back on its cell, and the cells that it visited are as they were; or
//! - the head has shifted, and the tape is the old one shifted likewise, from the hindmost visited
//!   cell onwards without end.
//!
//! On a one-way tape the head must not shift left, nor shift right after it was held at the edge.
//!
//! The test is a proof, so it never stops a run that would have ended. It misses a machine that
//! counts or zigzags ever wider, since no configuration of that comes back.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::machine::{Action, Edge, Machine, StateId, Tape};

/// A stretch of a run that repeats for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repetition {
    /// The steps before it. The repeating may have begun earlier.
    pub start: u64,
    /// Its number of steps.
    pub period: u64,
    /// The state in which it begins and ends.
    pub state: StateId,
    /// How far it takes each head to the right. All are 0 for a loop in place.
    pub shifts: Vec<i64>,
}

impl Repetition {
    /// What `machine` does for ever, as the end of a sentence that starts with "it".
    pub fn describe(&self, machine: &Machine) -> String {
        let state = machine.name(self.state);
        let every =
            if self.period == 1 { "step".to_owned() } else { format!("{} steps", self.period) };
        let drifts = machine.tapes().zip(&self.shifts).filter(|&(_, &shift)| shift != 0);
        let drifts = drifts.map(|(tape, &shift)| {
            let way = if shift > 0 { "right" } else { "left" };
            if machine.tape_count() == 1 { way.to_owned() } else { format!("{way} on tape {tape}") }
        });
        match drifts.take(4).collect::<Vec<_>>().join(" and ").as_str() {
            "" => format!("returns to the same configuration, in state `{state}`, every {every}"),
            ways => format!("drifts {ways} over blanks, in state `{state}` every {every}"),
        }
    }
}

/// A paused run.
pub(crate) trait Configuration {
    fn state(&self) -> StateId;
    fn steps(&self) -> u64;
    fn head(&self, tape: Tape) -> i64;
    fn symbol_at(&self, tape: Tape, position: i64) -> char;
    /// The position of the first cell, if the tape is one-way.
    fn first_cell(&self, tape: Tape) -> Option<i64>;
    /// Cells outside this range are blank.
    fn extent(&self, tape: Tape) -> RangeInclusive<i64>;
}

/// Each look for a repetition comes after this many times the steps of the one before.
pub(crate) const SPACING: u64 = 4;
const LONGEST_PERIOD: u64 = 1 << 20;
/// Comparing tapes may take this many cells for each step of the look.
const CELLS_PER_STEP: u64 = 8;

/// Looks for a repetition that starts at `from`. The look takes about √steps steps on a copy, so
/// it costs little beside the run, yet in time it covers every period up to [`LONGEST_PERIOD`].
pub(crate) fn find(machine: &Machine, from: &impl Configuration) -> Option<Repetition> {
    let longest = (2 * from.steps().isqrt()).clamp(16, LONGEST_PERIOD);
    let mut cells_left = CELLS_PER_STEP * longest;
    let mut copies: Vec<_> = machine.tapes().map(|tape| TapeCopy::new(from, tape)).collect();
    let mut scanned: Vec<char> = copies.iter().map(TapeCopy::scanned).collect();
    let first_scanned = scanned.clone();
    let mut state = from.state();
    for period in 1..=longest {
        let rule = machine.rule_for(state, &scanned)?;
        state = rule.target()?;
        for ((copy, action), symbol) in copies.iter_mut().zip(rule.actions()).zip(&mut scanned) {
            copy.apply(action);
            *symbol = copy.scanned();
        }
        if machine.edge() == Edge::Halt && copies.iter().any(|copy| copy.was_held) {
            return None;
        }
        if state == from.state()
            && scanned == first_scanned
            && copies.iter_mut().all(|copy| copy.repeats(machine.blank(), &mut cells_left))
        {
            let shifts = copies.iter().map(|copy| copy.head - copy.first_head).collect();
            return Some(Repetition { start: from.steps(), period, state, shifts });
        }
    }
    None
}

/// One tape of a configuration, with the changes of some further steps.
struct TapeCopy<'c, C> {
    original: &'c C,
    tape: Tape,
    first_head: i64,
    head: i64,
    /// The cells visited since, from `leftmost` on.
    visited: VecDeque<char>,
    leftmost: i64,
    /// How many of them differ from the original.
    changed: usize,
    /// Whether the head has tried to leave a one-way tape.
    was_held: bool,
    /// The original's outermost symbols other than the blank, once they have been looked for.
    marked: Option<RangeInclusive<i64>>,
}

impl<'c, C: Configuration> TapeCopy<'c, C> {
    fn new(original: &'c C, tape: Tape) -> Self {
        let head = original.head(tape);
        let visited = VecDeque::from([original.symbol_at(tape, head)]);
        Self {
            original,
            tape,
            first_head: head,
            head,
            visited,
            leftmost: head,
            changed: 0,
            was_held: false,
            marked: None,
        }
    }

    fn rightmost(&self) -> i64 {
        self.leftmost + self.visited.len() as i64 - 1
    }

    fn before(&self, position: i64) -> char {
        self.original.symbol_at(self.tape, position)
    }

    fn now(&self, position: i64) -> char {
        let index = usize::try_from(position - self.leftmost).ok();
        index.and_then(|i| self.visited.get(i).copied()).unwrap_or_else(|| self.before(position))
    }

    fn scanned(&self) -> char {
        self.now(self.head)
    }

    fn apply(&mut self, action: &Action) {
        if let Some(symbol) = action.write {
            let before = self.before(self.head);
            let cell = &mut self.visited[(self.head - self.leftmost) as usize];
            self.changed += usize::from(symbol != before);
            self.changed -= usize::from(*cell != before);
            *cell = symbol;
        }
        self.head += i64::from(action.movement.offset());
        if self.original.first_cell(self.tape).is_some_and(|first| self.head < first) {
            self.head += 1;
            self.was_held = true;
        } else if self.head < self.leftmost {
            self.leftmost = self.head;
            self.visited.push_front(self.before(self.head));
        } else if self.head > self.rightmost() {
            self.visited.push_back(self.before(self.head));
        }
    }

    /// Whether this tape meets the condition at the top of the file. False once `cells_left` is spent.
    fn repeats(&mut self, blank: char, cells_left: &mut u64) -> bool {
        let shift = self.head - self.first_head;
        if shift == 0 {
            return self.changed == 0;
        }
        if self.was_held || shift < 0 && self.original.first_cell(self.tape).is_some() {
            return false;
        }
        let marked = self.marked(blank);
        let meets_more = if shift > 0 {
            *marked.end() > self.rightmost()
        } else {
            *marked.start() < self.leftmost
        };
        if meets_more && !marked.is_empty() {
            return false;
        }
        // Further ahead than the visited cells, both tapes are blank.
        (self.leftmost..=self.rightmost()).all(|position| {
            *cells_left = cells_left.saturating_sub(1);
            *cells_left > 0 && self.before(position) == self.now(position + shift)
        })
    }

    fn marked(&mut self, blank: char) -> RangeInclusive<i64> {
        let (original, tape) = (self.original, self.tape);
        let find = || {
            let is_marked = |&position: &i64| original.symbol_at(tape, position) != blank;
            let first = original.extent(tape).find(is_marked);
            let last = first.and_then(|_| original.extent(tape).rfind(is_marked));
            first.unwrap_or(1)..=last.unwrap_or(0)
        };
        self.marked.get_or_insert_with(find).clone()
    }
}
