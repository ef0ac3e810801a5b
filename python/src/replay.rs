//! A run of a translation, seen as lines and variables of Python.

use std::collections::BTreeMap;

use simcheck_ram::{Bits, Effect, Execution, Limit, Limits, Memory, Next, Position, Status, Step};

use crate::code::{Mark, RoutineId};
use crate::layout::Decoder;
use crate::translation::Translation;

/// Of a value that is shown.
const MOST_ITEMS: u64 = 40;
const MOST_BITS: u64 = 512;
const MOST_CHARS: usize = 100;

/// A variable's function, or an empty text for the module, and its name.
pub type Name = (String, String);

/// The instructions in a row that are for one line of Python.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Turn {
    /// Counted from 1.
    pub line: u32,
    /// How many they are.
    pub instructions: u64,
    /// Their bit-oriented cost.
    pub bit_cost: u128,
    /// The variables whose values are new.
    pub changes: Vec<(Name, String)>,
}

/// Takes a run from turn to turn.
pub struct Replay<'t> {
    translation: &'t Translation,
    /// The word that each variable was last given, and its register.
    words: BTreeMap<Name, (u64, Bits)>,
    /// The same, before each call that has not returned.
    callers: Vec<BTreeMap<Name, (u64, Bits)>>,
    shown: BTreeMap<Name, String>,
}

impl<'t> Replay<'t> {
    /// For a run that is about to start.
    pub fn new(translation: &'t Translation) -> Self {
        Self { translation, words: BTreeMap::new(), callers: Vec::new(), shown: BTreeMap::new() }
    }

    /// The line of the next turn; `None` if the run has ended. The set-up counts towards the `def`.
    pub fn upcoming_line(&self, execution: &Execution<'_>) -> Option<u32> {
        let Next::Perform(position) = execution.upcoming() else { return None };
        Some(self.translation.origin(position).unwrap_or(self.translation.first_line))
    }

    /// Performs the next turn, unless the run has ended.
    ///
    /// # Errors
    /// A limit stopped it.
    pub fn turn(
        &mut self,
        execution: &mut Execution<'_>,
        limits: &Limits,
    ) -> Result<Option<Turn>, Limit> {
        let Some(line) = self.upcoming_line(execution) else { return Ok(None) };
        let before = execution.costs();
        let watch = limits.watch();
        loop {
            match execution.step(&limits.within(&watch)) {
                Ok(step) => self.follow(&step),
                Err(Status::Limit(limit)) => return Err(limit),
                Err(_) => break,
            }
            let Next::Perform(next) = execution.upcoming() else { break };
            if self.starts_turn(next, self.upcoming_line(execution) == Some(line)) {
                break;
            }
        }
        let costs = execution.costs();
        let instructions = costs.uniform - before.uniform;
        let changes = self.changes(execution.memory());
        Ok(Some(Turn { line, instructions, bit_cost: costs.bit - before.bit, changes }))
    }

    fn starts_turn(&self, next: Position, is_on_same_line: bool) -> bool {
        match self.translation.mark(next) {
            // Finding the way back belongs to the `return`.
            Mark::Returns => false,
            Mark::IsBackFromCall => true,
            _ => !is_on_same_line,
        }
    }

    fn follow(&mut self, step: &Step) {
        let variables = &self.translation.variables;
        let is_saved = |register: &u64| {
            let variable = &variables[register];
            variable.routine != RoutineId::MAIN && !variable.is_shared
        };
        match self.translation.mark(step.position) {
            Mark::Calls => {
                let own = self.words.iter().filter(|(_, (register, _))| is_saved(register));
                self.callers.push(own.map(|(name, word)| (name.clone(), word.clone())).collect());
            }
            // The program restores only what it will need again.
            Mark::IsBackFromCall => {
                self.words.retain(|_, (register, _)| !is_saved(register));
                self.words.extend(self.callers.pop().unwrap_or_default());
            }
            _ => {}
        }
        if let Effect::Wrote(register, word) = &step.effect
            && let Some((&register, variable)) =
                register.to_u64().and_then(|one| variables.get_key_value(&one))
        {
            let name = (variable.function.clone().unwrap_or_default(), variable.name.clone());
            self.words.insert(name, (register, word.clone()));
        }
    }

    fn changes(&mut self, memory: &Memory) -> Vec<(Name, String)> {
        let now = self
            .words
            .iter()
            .filter_map(|(name, (_, word))| Some((name.clone(), shown(word, memory)?)));
        let before = std::mem::replace(&mut self.shown, now.collect());
        let changed = self.shown.iter().filter(|&(name, value)| before.get(name) != Some(value));
        changed.map(|(name, value)| (name.clone(), value.clone())).collect()
    }

    /// `name`, with its function if another has a variable of that name too.
    pub fn label(&self, (function, name): &Name) -> String {
        let mut all = self.translation.variables.values();
        let is_ambiguous =
            all.any(|other| other.name == *name && other.function.as_ref() != Some(function));
        if is_ambiguous && !function.is_empty() {
            format!("{name} (in {function})")
        } else {
            name.clone()
        }
    }

    /// The variables after the last turn.
    pub fn variables(&self) -> impl Iterator<Item = (&Name, &str)> {
        self.shown.iter().map(|(name, value)| (name, value.as_str()))
    }
}

/// In ASCII. A long value loses its end.
fn shown(word: &Bits, memory: &Memory) -> Option<String> {
    if word.len() > MOST_BITS {
        return Some(format!("(about {} bits)", word.len()));
    }
    let mut text = Decoder::first_items(memory, MOST_ITEMS).value(word)?.to_string();
    if text.len() > MOST_CHARS {
        text.truncate(MOST_CHARS);
        text += "...";
    }
    Some(text)
}
