//! State names that another format can spell.

use std::collections::{HashMap, HashSet};
use std::ops::Index;

use crate::machine::{Machine, StateId};

/// What every JavaScript object has already. The web simulators keep states in plain objects, so
/// they mistake these for states that they have seen.
const JAVASCRIPT_BUILT_INS: [&str; 12] = [
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
    "__proto__",
    "__defineGetter__",
    "__defineSetter__",
    "__lookupGetter__",
    "__lookupSetter__",
];

pub(super) fn is_javascript_built_in(name: &str) -> bool {
    JAVASCRIPT_BUILT_INS.contains(&name)
}

/// A distinct name for each state of a machine.
pub(in crate::format) struct Names(Vec<String>);

impl Names {
    /// Gives each state the name that `legal` proposes, with `_2`, `_3`, … on a clash. A state
    /// whose name needs no change always keeps it.
    pub fn new(machine: &Machine, legal: impl Fn(StateId) -> String) -> Self {
        let mut names: Vec<String> = machine.states().map(legal).collect();
        let (kept, changed): (Vec<_>, Vec<_>) =
            machine.states().partition(|&state| names[state.index()] == machine.name(state));
        if !changed.is_empty() {
            let mut unique = Unique::default();
            for state in kept.into_iter().chain(changed) {
                names[state.index()] = unique.claim(&names[state.index()]);
            }
        }
        Self(names)
    }

    /// As [`new`](Self::new), and a name that JavaScript has built in gets a `_` behind it.
    pub fn for_javascript(machine: &Machine, legal: impl Fn(StateId) -> String) -> Self {
        Self::new(machine, |state| {
            let name = legal(state);
            if is_javascript_built_in(&name) { name + "_" } else { name }
        })
    }
}

impl Index<StateId> for Names {
    type Output = str;

    fn index(&self, state: StateId) -> &str {
        &self.0[state.index()]
    }
}

/// Hands out each name once.
#[derive(Default)]
pub(in crate::format) struct Unique {
    taken: HashSet<String>,
    last_suffix: HashMap<String, usize>,
}

impl Unique {
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let suffix = self.last_suffix.entry(wanted.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        name
    }
}

/// `name` as one short, non-empty word, with `_` for spaces, `//` and whatever `clashes`.
pub(in crate::format) fn as_word(name: &str, clashes: impl Fn(char) -> bool) -> String {
    const LONGEST: usize = 200;
    // Backticks could pass for a Markdown fence.
    let fit = |c| if super::is_visible(c) && c != '`' && !clashes(c) { c } else { '_' };
    let word: String = name.chars().take(LONGEST).map(fit).collect();
    if word.is_empty() { "_".to_owned() } else { word.replace("//", "__") }
}
