//! The machine model that every format is read into and every engine runs.

mod builder;
mod choice;
mod doubt;
mod edge;
pub(crate) mod overlap;
mod rule;
mod word;

use std::collections::BTreeSet;
use std::ops::Range;

use simcheck_base::Notes;

pub use builder::{BuildError, Builder};
pub(crate) use choice::Choices;
pub use edge::Edge;
pub(crate) use edge::WALL;
pub use rule::{Action, Move, Next, Rule};
pub use word::Word;

/// A state of one machine. The states of a machine are numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// Its place in a table with one entry per state.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A tape of a machine. It is displayed counting from 1, as files count tapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tape(pub(crate) u16);

impl Tape {
    /// The tape that holds the input.
    pub const INPUT: Self = Self(0);

    /// The tape at `index`, counting from 0.
    pub const fn new(index: u16) -> Self {
        Self(index)
    }

    /// Its place in a list with one entry per tape.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::fmt::Display for Tape {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (self.index() + 1).fmt(f)
    }
}

/// What it means to stop in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The input is accepted.
    Accept,
    /// The input is rejected.
    Reject,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct State {
    name: Box<str>,
    verdict: Option<Verdict>,
    rules: Range<usize>,
}

/// A transition table.
///
/// The first rule of the current state that matches applies, and is one step. The machine stops
/// when none does, with the verdict of the state that it is in. A state that stops the machine on
/// entry is a state without rules. If the machine [has choices](Self::has_choices), a run stops at
/// one, and [`explore`](Self::explore) follows them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    tapes: u16,
    blank: char,
    states: Vec<State>,
    /// Grouped by state, and in order of precedence within one.
    rules: Vec<Rule>,
    start: StateId,
    output: Tape,
    input_alphabet: Option<Vec<char>>,
    /// `None` if nothing says how many.
    input_tapes: Option<u16>,
    notes: Notes,
    has_choices: bool,
    edge: Edge,
    /// What the engines run, if the tapes are one-way.
    walled: Option<Box<Machine>>,
}

impl Machine {
    /// The number of tapes, at least 1.
    pub fn tape_count(&self) -> usize {
        usize::from(self.tapes)
    }

    /// Every tape, in order.
    pub fn tapes(&self) -> impl ExactSizeIterator<Item = Tape> + use<> {
        (0..self.tapes).map(Tape)
    }

    /// The symbol of an unwritten cell.
    pub fn blank(&self) -> char {
        self.blank
    }

    /// The state in which a run starts.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The tape whose leftmost blank-free word is the output.
    pub fn output_tape(&self) -> Tape {
        self.output
    }

    /// The symbols that an input may hold, if the machine restricts them.
    pub fn input_alphabet(&self) -> Option<&[char]> {
        self.input_alphabet.as_deref()
    }

    /// How many tapes, from the first, are meant to take a word. A run may be given more or fewer.
    pub fn input_tapes(&self) -> usize {
        self.declared_input_tapes().unwrap_or(1)
    }

    pub(crate) fn declared_input_tapes(&self) -> Option<usize> {
        self.input_tapes.map(usize::from)
    }

    /// Whether its tapes are one-way.
    pub fn edge(&self) -> Edge {
        self.edge
    }

    /// The title, generators and default input that its file gave.
    pub fn notes(&self) -> &Notes {
        &self.notes
    }

    /// Every state, in order of [`StateId::index`].
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    /// The name of a state of this machine.
    pub fn name(&self, state: StateId) -> &str {
        &self.states[state.index()].name
    }

    /// The verdict of a run that stops in `state`.
    pub fn verdict(&self, state: StateId) -> Option<Verdict> {
        self.states[state.index()].verdict
    }

    /// Every rule, grouped by state.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rules of `state`, in order of precedence.
    pub fn rules_of(&self, state: StateId) -> &[Rule] {
        &self.rules[self.states[state.index()].rules.clone()]
    }

    /// The first rule of `state` that matches the symbols under the heads.
    pub fn rule_for(&self, state: StateId, scanned: &[char]) -> Option<&Rule> {
        self.rules_of(state).iter().find(|rule| rule.matches(scanned))
    }

    /// The symbols other than the blank that the rules or the input alphabet name, sorted.
    pub fn symbols(&self) -> Vec<char> {
        let mut symbols: BTreeSet<char> = self.input_alphabet.iter().flatten().copied().collect();
        for action in self.rules.iter().flat_map(Rule::actions) {
            symbols.extend(action.read.into_iter().chain(action.write));
        }
        symbols.remove(&self.blank);
        symbols.into_iter().collect()
    }

    /// The table for the engines, which has the same states.
    pub(crate) fn for_engines(&self) -> &Self {
        self.walled.as_deref().unwrap_or(self)
    }

    /// The machine with `rules` in place of its own. Those of one state are in order of precedence.
    fn with_rules(mut self, mut rules: Vec<Rule>) -> Self {
        // The sort is stable, so precedence within a state survives.
        rules.sort_by_key(Rule::state);
        self.states.iter_mut().for_each(|state| state.rules = 0..0);
        let mut first = 0;
        for group in rules.chunk_by(|a, b| a.state() == b.state()) {
            self.states[group[0].state().index()].rules = first..first + group.len();
            first += group.len();
        }
        let has_choices =
            (0..rules.len()).any(|at| choice::options_of_first(&rules[at..]).len() > 1);
        Self { rules, has_choices, ..self }
    }
}
