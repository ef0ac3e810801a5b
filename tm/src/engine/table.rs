//! The transition table in the form that the engines execute.
//!
//! A state is lowered when a run first needs it. Its row is indexed by the tapes that its rules
//! read and no others, and a state whose row would be large is searched instead, so the size
//! stays proportional to the machine's whatever the number of tapes and symbols.

use rustc_hash::FxHashMap;

use super::Group;
use super::alphabet::{Alphabet, Cell};
use super::sparse::{Sparse, reads};
use crate::{Action, Machine, Move, Rule, StateId};

/// The most tapes that a dense row can touch.
pub const LANES: usize = 8;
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Layout {
    pub tapes: [u16; LANES],
    pub count: u8,
    pub read: u8,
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
            if wanted(action) && !self.lanes().contains(&(tape as u16)) {
                *self.tapes.get_mut(usize::from(self.count))? = tape as u16;
                self.count += 1;
            }
        }
        Some(())
    }

    pub fn lanes(&self) -> &[u16] {
        &self.tapes[..self.count.into()]
    }

    /// The tapes whose symbols are the digits of an offset in the row, least significant first.
    /// The first lane is always one of them.
    pub fn digits(&self) -> &[u16] {
        &self.tapes[..self.read.max(1).into()]
    }
}

/// How a state finds its step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Row {
    /// Without lanes if the state is sparse or not lowered yet.
    pub layout: Layout,
    /// Equal in two rows when their layouts are, and 0 when there are no lanes.
    pub layout_id: u32,
    /// Where it starts in [`Table::entries`].
    pub first: u32,
    pub group: Group,
    /// The fast engine wants to take over in this state.
    pub hooked: bool,
}

#[derive(Debug)]
pub struct Table<'m, C> {
    pub machine: &'m Machine,
    pub alphabet: Alphabet,
    pub rows: Vec<Row>,
    pub entries: Vec<Entry<C>>,
    pub sparse: FxHashMap<StateId, Sparse<'m, C>>,
    layout_ids: FxHashMap<Layout, u32>,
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
        if self.rows[state.index()].layout_id == 0
            && !self.sparse.contains_key(&state)
            && self.add_row(state).is_none()
        {
            self.sparse.insert(state, Sparse::new(self.machine.rules_of(state), &self.alphabet));
        }
        Some(self.rows[state.index()]).filter(|row| row.layout_id != 0)
    }

    fn add_row(&mut self, state: StateId) -> Option<()> {
        let (rules, radix) = (self.machine.rules_of(state), self.radix());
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
        let new_id = self.layout_ids.len() as u32 + 1;
        let layout_id = *self.layout_ids.entry(layout).or_insert(new_id);
        let row = &mut self.rows[state.index()];
        *row = Row { layout, layout_id, first: first as u32, ..*row };
        Some(())
    }

    fn stop() -> Entry<C> {
        let blanks = [C::default(); LANES];
        Entry { next: None, keep: [!C::default(); LANES], write: blanks, shift: [0; LANES] }
    }

    fn entry_for(&self, rule: &Rule, layout: &Layout) -> Entry<C> {
        let mut entry = Entry { next: rule.target(), ..Self::stop() };
        for (lane, &tape) in layout.lanes().iter().enumerate() {
            let action = rule.actions()[usize::from(tape)];
            if let Some(symbol) = action.write.filter(|_| action.write != action.read) {
                (entry.keep[lane], entry.write[lane]) = (C::default(), self.alphabet.cell(symbol));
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
    pub fn entry(&self, row: &Row, scan: impl Fn(u16) -> C) -> &Entry<C> {
        let digits = row.layout.digits().iter().map(|&tape| scan(tape).code() as usize);
        &self.entries[row.first as usize + digits.rfold(0, |key, digit| key * self.radix() + digit)]
    }
}

/// Sets the entries that `rule` matches, in a row indexed by the symbols on `digits`.
fn fill<T: Copy>(row: &mut [T], digits: &[u16], rule: &Rule, alphabet: &Alphabet, entry: &T) {
    let Some((&tape, rest)) = digits.split_last() else { return row[0] = *entry };
    let size = row.len() / alphabet.symbols().len();
    match rule.actions()[usize::from(tape)].read {
        Some(symbol) => {
            let first = alphabet.cell::<u32>(symbol) as usize * size;
            fill(&mut row[first..first + size], rest, rule, alphabet, entry);
        }
        None => row.chunks_mut(size).for_each(|part| fill(part, rest, rule, alphabet, entry)),
    }
}
