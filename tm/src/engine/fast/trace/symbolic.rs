//! Widens one entry of the table to all entries of its row that do the same.
//!
//! `lift 0,* -> skip _,0 R,R` and `lift 1,* -> skip _,1 R,R` are one symbolic step: it applies to 0
//! and 1 on the first lane, writes the constant `_` there, and gives the second lane a copy of the
//! first.

use std::array;

use rustc_hash::FxHashMap;

use crate::engine::fast::budget::Cycles;
use crate::engine::table::{Entry, LANES, Row, Table};

/// The time of comparing one more entry.
const ENTRY_CYCLES: Cycles = 60;

/// A bit for each symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SymbolSet(pub u64);

impl SymbolSet {
    pub const CAPACITY: usize = 64;

    pub fn of(symbol: u8) -> Self {
        Self(1 << symbol)
    }

    /// The first `count` symbols.
    pub fn below(count: usize) -> Self {
        Self(u64::MAX >> (Self::CAPACITY - count))
    }

    pub fn contains(self, symbol: u8) -> bool {
        self.0.wrapping_shr(symbol.into()) & 1 == 1
    }
}

/// What a step leaves under a head.
#[derive(Clone, Copy, Debug)]
pub enum Output {
    Constant(u8),
    /// The symbol that was under the head of this lane. A lane that copies itself is unchanged.
    CopyOf(u8),
}

/// For any choice from `symbols`, the step has the same next state, moves and `outputs`.
#[derive(Debug)]
pub struct SymbolicStep {
    /// For the lanes that index the row.
    pub symbols: [SymbolSet; LANES],
    pub outputs: [Output; LANES],
    /// How often it has been recorded.
    uses: u32,
}

/// The outputs that explain what some entries leave on one lane.
#[derive(Clone, Copy)]
struct Explanations {
    constant: Option<u8>,
    /// A bit for each lane that it may be a copy of.
    copies: u8,
}

impl Explanations {
    /// For one entry, whose place in its row stands for the symbols `scanned` on the first lanes.
    fn of(entry: &Entry<u8>, scanned: &[u8], lane: usize) -> Self {
        let written = match (entry.keep[lane], scanned.get(lane)) {
            (0, _) => entry.write[lane],
            (_, Some(&kept)) => kept,
            (_, None) => return Self { constant: None, copies: 1 << lane },
        };
        let copies =
            scanned.iter().rfold(0, |bits, &symbol| bits << 1 | u8::from(symbol == written));
        Self { constant: Some(written), copies }
    }

    /// Those that explain both, if there are any.
    fn and(self, other: Self) -> Option<Self> {
        let constant = self.constant.filter(|_| self.constant == other.constant);
        let copies = self.copies & other.copies;
        (constant.is_some() || copies != 0).then_some(Self { constant, copies })
    }

    /// The one that is cheapest to replay.
    fn best(self, lane: usize) -> Output {
        match self.constant {
            _ if self.copies >> lane & 1 == 1 => Output::CopyOf(lane as u8),
            Some(symbol) => Output::Constant(symbol),
            None => Output::CopyOf(self.copies.trailing_zeros() as u8),
        }
    }
}

impl SymbolicStep {
    /// Starts from entry `key` of a row, and adds one symbol after another while they agree.
    fn around(table: &Table<u8>, row: &Row, key: usize, cycles: &mut Cycles) -> Self {
        let entries = table.entries_of(row);
        let radix = table.radix();
        let digits = row.layout.digits().len();
        let weight = |lane: usize| radix.pow(lane as u32);
        let scanned = |key: usize| -> [u8; LANES] {
            array::from_fn(
                |lane| if lane < digits { (key / weight(lane) % radix) as u8 } else { 0 },
            )
        };
        let agree = |mut so_far: [Explanations; LANES], other: usize| {
            if entries[other].next != entries[key].next
                || entries[other].shift != entries[key].shift
            {
                return None;
            }
            let scanned = &scanned(other)[..digits];
            for (lane, so_far) in so_far.iter_mut().enumerate().take(row.layout.count.into()) {
                *so_far = so_far.and(Explanations::of(&entries[other], scanned, lane))?;
            }
            Some(so_far)
        };

        let first = scanned(key);
        let mut symbols = first.map(SymbolSet::of);
        let mut explanations =
            array::from_fn(|lane| Explanations::of(&entries[key], &first[..digits], lane));
        // The keys of all combinations of `symbols`.
        let mut keys = vec![key];
        for lane in 0..digits {
            let without_lane = |key: &usize| key - usize::from(first[lane]) * weight(lane);
            let others: Vec<usize> = keys.iter().map(without_lane).collect();
            for symbol in (0..radix).filter(|&symbol| symbol != usize::from(first[lane])) {
                let new_keys = others.iter().map(|other| other + symbol * weight(lane));
                *cycles += ENTRY_CYCLES * others.len() as Cycles;
                if let Some(common) = new_keys.clone().try_fold(explanations, agree) {
                    explanations = common;
                    symbols[lane].0 |= 1 << symbol;
                    keys.extend(new_keys);
                }
            }
        }
        Self { symbols, outputs: array::from_fn(|lane| explanations[lane].best(lane)), uses: 0 }
    }
}

/// The symbolic steps that have been worked out, by where their row starts in [`Table::entries`].
#[derive(Debug, Default)]
pub struct SymbolicSteps {
    by_row: FxHashMap<u32, Vec<SymbolicStep>>,
    count: usize,
}

impl SymbolicSteps {
    /// The symbolic step and the entry of `row` for the symbols `scanned` on its first lanes, and the
    /// share of the row's recorded steps that were this one. Adds the time for that to `cycles`.
    pub fn get<'t>(
        &mut self,
        table: &'t Table<u8>,
        row: &Row,
        scanned: &[u8],
        cycles: &mut Cycles,
    ) -> (&SymbolicStep, &'t Entry<u8>, f32) {
        let key = scanned.iter().rfold(0, |key, &digit| key * table.radix() + usize::from(digit));
        let steps = self.by_row.entry(row.first).or_default();
        let applies = |step: &SymbolicStep| {
            scanned.iter().zip(step.symbols).all(|(&symbol, symbols)| symbols.contains(symbol))
        };
        let place = steps.iter().position(applies).unwrap_or_else(|| {
            steps.push(SymbolicStep::around(table, row, key, cycles));
            self.count += 1;
            steps.len() - 1
        });
        *cycles += 2 * steps.len() as Cycles;
        steps[place].uses += 1;
        let all_uses: u32 = steps.iter().map(|step| step.uses).sum();
        let share = steps[place].uses as f32 / all_uses as f32;
        (&steps[place], &table.entries[row.first as usize + key], share)
    }

    pub fn bytes(&self) -> usize {
        32 * self.by_row.capacity() + 4 * self.count * size_of::<SymbolicStep>()
    }
}
