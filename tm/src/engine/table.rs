//! The transition table in the form that the engines execute.
//!
//! A state looks only at the tapes that its rules read, and a transition touches only those that
//! it changes, so the size stays proportional to the machine's whatever the number of tapes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Cell};
use super::tape::Strip;
use crate::{Machine, Move, Rule, StateId};

/// The most tapes that index a dense row.
const DENSE_TAPES: usize = 4;
/// A dense row may have this many entries for each rule of its state.
const DENSE_ENTRIES_PER_RULE: usize = 64;

/// What a step does to one tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Op<C> {
    pub tape: u16,
    pub write: Option<C>,
    pub shift: i8,
}

/// A rule that takes a step.
#[derive(Clone, Debug)]
pub(super) struct Transition {
    pub next: StateId,
    ops: Range<u32>,
}

/// How a state finds its transition.
#[derive(Clone, Copy, Debug)]
enum Row {
    /// The symbols on `tapes[..count]` are the digits of an offset from `first` in `entries`.
    Dense { count: u8, tapes: [u16; DENSE_TAPES], first: u32 },
    /// An index into `sparse`.
    Sparse(u32),
}

/// The rules of one state that read exactly `tapes`, by the symbols that they read.
#[derive(Debug)]
struct Pattern<C> {
    tapes: Vec<u16>,
    rules: FxHashMap<Box<[C]>, u32>,
}

/// Marks an entry that no rule matches.
const NO_RULE: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Table<C> {
    radix: usize,
    rows: Vec<Row>,
    /// Indices into `transitions`, or `NO_RULE`.
    entries: Vec<u32>,
    sparse: Vec<Vec<Pattern<C>>>,
    /// One for each rule, in order of precedence; `None` stops the machine.
    transitions: Vec<Option<Transition>>,
    ops: Vec<Op<C>>,
}

impl<C: Cell> Table<C> {
    pub fn new(machine: &Machine, alphabet: &Alphabet) -> Self {
        let mut table = Self {
            radix: alphabet.symbols().len(),
            rows: Vec::with_capacity(machine.states().len()),
            entries: Vec::new(),
            sparse: Vec::new(),
            transitions: Vec::with_capacity(machine.rules().len()),
            ops: Vec::new(),
        };
        for state in machine.states() {
            let rules = machine.rules_of(state);
            let row = table.dense_row(rules, alphabet);
            let row = row.unwrap_or_else(|| table.sparse_row(rules, alphabet));
            table.rows.push(row);
            rules.iter().for_each(|rule| table.add_transition(rule, alphabet));
        }
        table
    }

    fn add_transition(&mut self, rule: &Rule, alphabet: &Alphabet) {
        let first = self.ops.len() as u32;
        for (tape, action) in (0..=u16::MAX).zip(rule.actions()) {
            let write = action.write.filter(|_| action.write != action.read);
            if write.is_some() || action.movement != Move::Stay {
                let write = write.map(|symbol| alphabet.cell(symbol));
                self.ops.push(Op { tape, write, shift: action.movement.offset() });
            }
        }
        let ops = first..self.ops.len() as u32;
        self.transitions.push(rule.target().map(|next| Transition { next, ops }));
    }

    fn dense_row(&mut self, rules: &[Rule], alphabet: &Alphabet) -> Option<Row> {
        let (mut tapes, mut count) = ([0; DENSE_TAPES], 0);
        for (tape, _) in rules.iter().flat_map(reads) {
            if !tapes[..count].contains(&tape) {
                *tapes.get_mut(count)? = tape;
                count += 1;
            }
        }
        let read = &tapes[..count];
        let size = self.radix.checked_pow(count as u32)?;
        let covered = |rule| self.radix.pow((count - reads(rule).count()) as u32);
        let work = rules.iter().map(covered).fold(size, usize::saturating_add);
        if work > DENSE_ENTRIES_PER_RULE * (rules.len() + 4) {
            return None;
        }
        let first = u32::try_from(self.entries.len()).ok()?;
        self.entries.resize(self.entries.len() + size, NO_RULE);
        for (number, rule) in rules.iter().enumerate().rev() {
            let id = (self.transitions.len() + number) as u32;
            fill(&mut self.entries[first as usize..], read, rule, alphabet, id);
        }
        Some(Row::Dense { count: count as u8, tapes, first })
    }

    fn sparse_row(&mut self, rules: &[Rule], alphabet: &Alphabet) -> Row {
        let mut patterns: FxHashMap<Vec<u16>, FxHashMap<Box<[C]>, u32>> = FxHashMap::default();
        for (id, rule) in (self.transitions.len() as u32..).zip(rules) {
            let tapes = reads(rule).map(|(tape, _)| tape).collect();
            let key = reads(rule).map(|(_, symbol)| alphabet.cell(symbol)).collect();
            patterns.entry(tapes).or_default().entry(key).or_insert(id);
        }
        let patterns = patterns.into_iter().map(|(tapes, rules)| Pattern { tapes, rules });
        self.sparse.push(patterns.collect());
        Row::Sparse(self.sparse.len() as u32 - 1)
    }

    /// The step that `state` takes on these tapes, or `None` if the machine stops.
    #[inline(always)]
    pub fn find(&self, state: StateId, strips: &[Strip<C>]) -> Option<&Transition> {
        let id = match &self.rows[state.index()] {
            Row::Dense { count, tapes, first } => {
                let digits = tapes.iter().take(usize::from(*count));
                let digits = digits.map(|&tape| strips[usize::from(tape)].scanned().code());
                let key = digits.fold(0, |key, digit| key * self.radix + digit as usize);
                self.entries[*first as usize + key]
            }
            Row::Sparse(row) => self.search(*row, strips),
        };
        self.transitions.get(id as usize)?.as_ref()
    }

    #[inline(never)]
    fn search(&self, row: u32, strips: &[Strip<C>]) -> u32 {
        let mut key = Vec::new();
        let matches = self.sparse[row as usize].iter().filter_map(|pattern| {
            key.clear();
            key.extend(pattern.tapes.iter().map(|&tape| strips[usize::from(tape)].scanned()));
            pattern.rules.get(key.as_slice()).copied()
        });
        matches.min().unwrap_or(NO_RULE)
    }

    pub fn ops(&self, transition: &Transition) -> &[Op<C>] {
        &self.ops[transition.ops.start as usize..transition.ops.end as usize]
    }
}

/// The tapes on which `rule` asks for a symbol, with those symbols.
fn reads(rule: &Rule) -> impl Iterator<Item = (u16, char)> {
    (0..=u16::MAX).zip(rule.actions()).filter_map(|(tape, action)| Some((tape, action.read?)))
}

/// Sets the entries that `rule` matches, in a row indexed by the symbols on `tapes`.
fn fill(row: &mut [u32], tapes: &[u16], rule: &Rule, alphabet: &Alphabet, id: u32) {
    let Some((&tape, rest)) = tapes.split_first() else { return row[0] = id };
    let mut parts = row.chunks_mut(row.len() / alphabet.symbols().len());
    match rule.actions()[usize::from(tape)].read {
        Some(symbol) => {
            let part = parts.nth(alphabet.cell::<u32>(symbol) as usize);
            part.into_iter().for_each(|part| fill(part, rest, rule, alphabet, id));
        }
        None => parts.for_each(|part| fill(part, rest, rule, alphabet, id)),
    }
}
