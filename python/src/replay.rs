//! A run of a translation, seen as lines and variables of Python.

use std::collections::BTreeMap;

use simcheck_ram::{Bits, Effect, Memory, Position, Step};

use crate::code::{Mark, RoutineId};
use crate::layout::Decoder;
use crate::translation::Translation;

/// Of a value that is shown.
const MOST_ITEMS: u64 = 40;
const MOST_BITS: u64 = 512;
const MOST_CHARS: usize = 100;

/// A variable's function, or an empty text for the module, and its name.
pub type Name = (String, String);

/// Follows the instructions of a run. Those for one line of Python make up a *turn*.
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

    /// Whether a new turn starts with the instruction at `next`, after the one at `last`.
    pub fn starts_turn(&self, last: Position, next: Position) -> bool {
        let translation = self.translation;
        // Finding the way back belongs to the `return`.
        translation.mark(next) != Mark::Returns
            && (translation.origin(last) != translation.origin(next)
                || translation.mark(next) == Mark::IsBackFromCall)
    }

    /// Takes note of the next instruction of the run.
    pub fn follow(&mut self, step: &Step) {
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
            && let Some((&register, variable)) = register.to_u64().and_then(|one| variables.get_key_value(&one))
        {
            let name = (variable.function.clone().unwrap_or_default(), variable.name.clone());
            self.words.insert(name, (register, word.clone()));
        }
    }

    /// Between two turns: the variables whose values differ from the last time. One that has none now
    /// gets an empty text.
    pub fn changes(&mut self, memory: &Memory) -> Vec<(Name, String)> {
        let now = self.words.iter().filter_map(|(name, (_, word))| Some((name.clone(), shown(word, memory)?)));
        let before = std::mem::replace(&mut self.shown, now.collect());
        let lost = before.keys().filter(|name| !self.shown.contains_key(*name));
        let lost = lost.map(|name| (name.clone(), String::new()));
        let changed = self.shown.iter().filter(|&(name, value)| before.get(name) != Some(value));
        changed.map(|(name, value)| (name.clone(), value.clone())).chain(lost).collect()
    }

    /// The variables as of the last [`changes`](Self::changes).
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
