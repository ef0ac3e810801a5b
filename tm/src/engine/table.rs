//! The transition table in the form that the engines execute.
//!
//! A state is lowered when a run first needs it. Its row is indexed by the tapes that its rules
//! read and no others, and a state whose row would be large is searched instead, so the size
//! stays proportional to the machine's whatever the number of tapes and symbols.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::Group;
use super::alphabet::{Alphabet, Cell};
use super::sparse::{Sparse, reads};
use crate::machine::{Action, Machine, Move, Rule, StateId, Tape};

/// The most tapes that a dense row can touch.
pub const LANES: usize = 8;
/// With at most this many tapes, all heads fit in the processor's registers.
pub const FEW_TAPES: usize = 4;
/// Filling a dense row may take this many writes for each rule of its state,
const WRITES_PER_RULE: usize = 8;
/// and this many more in all rows together.
const SPARE_WRITES: usize = 1 << 21;

/// One step, with what it does to each of the tapes of its row.
#[derive(Clone, Copy, Debug)]
pub struct Entry<C> {
    /// `None` stops the machine.
    pub next: Option<StateId>,
    /// A cell becomes `cell & keep | write`.
    pub keep: [C; LANES],
    pub write: [C; LANES],
    pub shift: [i8; LANES],
}

/// The tapes that a state touches, which are its lanes. Those that it reads come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub tapes: [Tape; LANES],
    pub count: u8,
    /// How many of them it reads.
    pub read: u8,
}

impl Default for Layout {
    fn default() -> Self {
        Self { tapes: [Tape::INPUT; LANES], count: 0, read: 0 }
    }
}

impl Layout {
    fn of(rules: &[Rule]) -> Option<Self> {
        let mut layout = Self::default();
        layout.add(rules, |action| action.read.is_some())?;
        layout.read = layout.count;
        layout.add(rules, |action| action.write.is_some() || action.movement != Move::Stay)?;
        // A state that touches nothing gets the first tape, to spare the engines a special case.
        layout.count = layout.count.max(1);
        Some(layout)
    }

    fn add(&mut self, rules: &[Rule], wanted: impl Fn(&Action) -> bool) -> Option<()> {
        for (tape, action) in rules.iter().flat_map(|rule| rule.actions().iter().enumerate()) {
            let tape = Tape::new(tape as u16);
            if wanted(action) && !self.lanes().contains(&tape) {
                *self.tapes.get_mut(usize::from(self.count))? = tape;
                self.count += 1;
            }
        }
        Some(())
    }

    pub fn lanes(&self) -> &[Tape] {
        &self.tapes[..self.count.into()]
    }

    /// The tapes whose symbols are the digits of an offset in the row, least significant first.
    /// The first lane is always one of them.
    pub fn digits(&self) -> &[Tape] {
        &self.tapes[..self.read.max(1).into()]
    }
}

/// A [`Layout`] the other way round, for a machine with at most [`FEW_TAPES`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ByTape {
    /// The symbols under the heads, times these, add up to an offset in the row.
    pub weights: [u32; FEW_TAPES],
    /// The lane of each tape. One that the state does not touch has a lane that does nothing.
    pub lanes: [u8; FEW_TAPES],
}

impl ByTape {
    fn of(layout: &Layout, radix: usize) -> Self {
        let place = |tapes: &[Tape], index| tapes.iter().position(|tape| tape.index() == index);
        let weight = |tape| place(layout.digits(), tape).map_or(0, |digit| radix.pow(digit as u32));
        let lane = |tape| place(layout.lanes(), tape).unwrap_or(LANES - 1);
        Self {
            weights: std::array::from_fn(|tape| weight(tape) as u32),
            lanes: std::array::from_fn(|tape| lane(tape) as u8),
        }
    }
}

/// The number of a [`Layout`] in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LayoutId(NonZeroU32);

/// The number of a *hot* state: one in which the fast engine wants to take over.
#[derive(Clone, Copy, Debug)]
pub struct HotId(NonZeroU32);

impl HotId {
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// How a state finds its step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Row {
    /// Without lanes if the state is sparse or not lowered yet.
    pub layout: Layout,
    pub layout_id: Option<LayoutId>,
    pub by_tape: ByTape,
    /// Where it starts in [`Table::entries`].
    pub first: u32,
    pub group: Group,
    pub hot: Option<HotId>,
}

#[derive(Debug)]
pub struct Table<'m, C> {
    pub machine: &'m Machine,
    pub alphabet: Alphabet,
    pub rows: Vec<Row>,
    pub entries: Vec<Entry<C>>,
    pub sparse: FxHashMap<StateId, Sparse<'m, C>>,
    layout_ids: FxHashMap<Layout, LayoutId>,
    spare_writes: usize,
}

impl<'m, C: Cell> Table<'m, C> {
    pub fn new(machine: &'m Machine, alphabet: Alphabet) -> Self {
        Self {
            machine,
            alphabet,
            rows: vec![Row::default(); machine.states().len()],
            entries: Vec::new(),
            sparse: FxHashMap::default(),
            layout_ids: FxHashMap::default(),
            spare_writes: SPARE_WRITES,
        }
    }

    /// The number of symbols.
    pub fn radix(&self) -> usize {
        self.alphabet.symbols().len()
    }

    /// Lowers `state` if need be. Returns its row, or `None` if it is in [`sparse`](Self::sparse).
    pub fn dense(&mut self, state: StateId) -> Option<Row> {
        if self.rows[state.index()].layout_id.is_none()
            && !self.sparse.contains_key(&state)
            && self.add_row(state).is_none()
        {
            self.sparse.insert(state, Sparse::new(self.machine.rules_of(state), &self.alphabet));
        }
        Some(self.rows[state.index()]).filter(|row| row.layout_id.is_some())
    }

    fn add_row(&mut self, state: StateId) -> Option<()> {
        let rules = self.machine.rules_of(state);
        let radix = self.radix();
        let layout = Layout::of(rules)?;
        let digits = layout.digits();
        let size = radix.checked_pow(digits.len() as u32)?;
        let covered = |rule| radix.pow((digits.len() - reads(rule).count()) as u32);
        let writes = rules.iter().map(covered).fold(size, usize::saturating_add);
        let excess = writes.saturating_sub(WRITES_PER_RULE * (rules.len() + 1));
        // No single row may use up what is spare.
        self.spare_writes -= Some(excess).filter(|&excess| excess <= self.spare_writes / 32)?;

        let first = self.entries.len();
        self.entries.resize(first + size, Self::stop());
        for rule in rules.iter().rev() {
            let entry = self.entry_for(rule, &layout);
            fill(&mut self.entries[first..], digits, rule, &self.alphabet, &entry);
        }
        let new_id = LayoutId(NonZeroU32::MIN.saturating_add(self.layout_ids.len() as u32));
        let layout_id = Some(*self.layout_ids.entry(layout).or_insert(new_id));
        let by_tape = ByTape::of(&layout, radix);
        let row = &mut self.rows[state.index()];
        *row = Row { layout, layout_id, by_tape, first: first as u32, ..*row };
        Some(())
    }

    fn stop() -> Entry<C> {
        let blanks = [C::default(); LANES];
        Entry { next: None, keep: [!C::default(); LANES], write: blanks, shift: [0; LANES] }
    }

    fn entry_for(&self, rule: &Rule, layout: &Layout) -> Entry<C> {
        let mut entry = Entry { next: rule.target(), ..Self::stop() };
        for (lane, &tape) in layout.lanes().iter().enumerate() {
            let action = rule.actions()[tape.index()];
            if let Some(symbol) = action.write.filter(|_| action.write != action.read) {
                entry.keep[lane] = C::default();
                entry.write[lane] = self.alphabet.cell(symbol);
            }
            entry.shift[lane] = action.movement.offset();
        }
        entry
    }

    /// Every entry of a dense row.
    pub fn entries_of(&self, row: &Row) -> &[Entry<C>] {
        &self.entries[row.first as usize..][..self.radix().pow(row.layout.digits().len() as u32)]
    }

    /// The entry of a dense row when `scan` gives the symbol under each head.
    pub fn entry(&self, row: &Row, scan: impl Fn(Tape) -> C) -> &Entry<C> {
        &self.entries[self.entry_index(row, scan)]
    }

    /// Where that entry is in [`entries`](Self::entries).
    pub fn entry_index(&self, row: &Row, scan: impl Fn(Tape) -> C) -> usize {
        let digits = row.layout.digits().iter().map(|&tape| scan(tape).code() as usize);
        row.first as usize + digits.rfold(0, |key, digit| key * self.radix() + digit)
    }
}

/// Sets the entries that `rule` matches, in a row indexed by the symbols on `digits`.
fn fill<T: Copy>(row: &mut [T], digits: &[Tape], rule: &Rule, alphabet: &Alphabet, entry: &T) {
    let Some((&tape, rest)) = digits.split_last() else { return row[0] = *entry };
    let size = row.len() / alphabet.symbols().len();
    match rule.actions()[tape.index()].read {
        Some(symbol) => {
            let first = alphabet.cell::<u32>(symbol) as usize * size;
            fill(&mut row[first..first + size], rest, rule, alphabet, entry);
        }
        None => row.chunks_mut(size).for_each(|part| fill(part, rest, rule, alphabet, entry)),
    }
}
