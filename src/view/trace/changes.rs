//! What the instructions of a program do to its registers, in a form that repeats.
//!
//! A step's cost and register are kept as differences from the last time at the same place, and
//! its value as a splice of another. A loop that walks along an array then has equal steps.

use std::hash::Hash;

use serde_json::{Value, json};

use super::splice::Splice;
use super::table::{Table, column};

/// A value of at most this length is spelt out.
const SHORT: usize = 6;

/// A text without its closing zeros, and its length with them. A mask leaves thousands.
#[derive(Clone, Debug, Default)]
struct Content {
    digits: String,
    len: usize,
}

impl Content {
    fn new(mut text: String) -> Self {
        let len = text.len();
        // For bits this search is much the quicker, and leaves nothing to trim.
        let past_ones = text.rfind('1').map_or(0, |last| last + 1);
        let rest = &text[past_ones..];
        let is_zeros = rest == "0".repeat(rest.len());
        text.truncate(if is_zeros { past_ones } else { len });
        Self { digits: text, len }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Write {
    register_change: i64,
    base: Base,
    splice: Splice,
    length_change: i64,
}

/// The value that a new one is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Base {
    Empty,
    Overwritten,
    Register(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Effect {
    place: usize,
    cost_change: i128,
    write: Option<Write>,
}

#[derive(Clone, Copy, Debug, Default)]
struct LastVisit {
    cost: u128,
    register: usize,
}

/// The steps of a program whose registers are named by an `R`. Values are ASCII text.
#[derive(Debug)]
pub(in crate::view) struct Changes<R> {
    registers: Table<R>,
    /// By the number of a register.
    contents: Vec<Content>,
    /// The values of the first registers, before the first step.
    start: Vec<String>,
    /// By place.
    last_visits: Vec<LastVisit>,
    effects: Table<Effect>,
    steps: Vec<usize>,
}

impl<R: Clone + Eq + Hash> Changes<R> {
    pub(in crate::view) fn new(start: impl IntoIterator<Item = (R, String)>) -> Self {
        let mut registers = Table::default();
        let start = Vec::from_iter(start.into_iter().map(|(register, value)| {
            registers.number(&register);
            value
        }));
        Self {
            registers,
            contents: start.iter().cloned().map(Content::new).collect(),
            start,
            last_visits: Vec::new(),
            effects: Table::default(),
            steps: Vec::new(),
        }
    }

    /// Adds a step at `place`. What it has `written` may resemble what is in the `sources`.
    pub(in crate::view) fn push(
        &mut self,
        place: usize,
        cost: u128,
        written: Option<(R, String)>,
        sources: &[&R],
    ) {
        self.last_visits.resize(self.last_visits.len().max(place + 1), LastVisit::default());
        let write = written.map(|(register, value)| self.write(place, &register, value, sources));
        let last_cost = std::mem::replace(&mut self.last_visits[place].cost, cost);
        let effect = Effect { place, cost_change: cost as i128 - last_cost as i128, write };
        self.steps.push(self.effects.number(&effect));
    }

    fn write(&mut self, place: usize, register: &R, value: String, sources: &[&R]) -> Write {
        let register = self.registers.number(register);
        self.contents.resize(self.registers.items().len(), Content::default());
        let new = Content::new(value);
        let from = |base, old: &Content| (base, Splice::between(&old.digits, &new.digits), old.len);
        let best = (new.len > SHORT).then(|| {
            let sources = sources.iter().filter_map(|source| self.registers.find(source));
            let others = sources.map(|source| from(Base::Register(source), &self.contents[source]));
            let all = others.chain([from(Base::Overwritten, &self.contents[register])]);
            all.min_by_key(|(_, splice, _)| splice.inserted.len() + splice.removed.min(SHORT))
        });
        let (base, splice, old_len) =
            best.flatten().unwrap_or_else(|| from(Base::Empty, &Content::default()));
        let length_change = new.len as i64 - old_len as i64;
        self.contents[register] = new;
        let last_register = std::mem::replace(&mut self.last_visits[place].register, register);
        Write {
            register_change: register as i64 - last_register as i64,
            base,
            splice,
            length_change,
        }
    }

    /// The place of a step, counted from the first that was added.
    pub(in crate::view) fn place_of(&self, step: usize) -> Option<usize> {
        Some(self.effects.items()[*self.steps.get(step)?].place)
    }

    /// `describe` gives a register's number, and its name or role.
    pub(in crate::view) fn to_json(&self, describe: impl Fn(&R) -> (String, String)) -> Value {
        let registers = self.registers.items().iter().map(describe);
        json!({
            "kind": "program",
            "registers": Vec::from_iter(registers),
            "start": self.start,
            "effects": Vec::from_iter(self.effects.items().iter().map(Effect::to_json)),
            "steps": column(&self.steps),
        })
    }
}

impl Effect {
    fn to_json(&self) -> Value {
        let Self { place, cost_change, write } = self;
        let Some(Write { register_change, base, splice, length_change }) = write else {
            return json!([place, cost_change]);
        };
        let base = match base {
            Base::Empty => json!("empty"),
            Base::Overwritten => json!("same"),
            Base::Register(register) => json!(register),
        };
        let Splice { at, removed, inserted } = splice;
        json!([place, cost_change, [register_change, base, at, removed, inserted, length_change]])
    }
}
