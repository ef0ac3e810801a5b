//! Assembles a [`Machine`] and keeps its invariants.

use std::collections::HashMap;

use simcheck_base::Notes;

use super::{Machine, Rule, State, StateId, Tape, Verdict};

/// Why a machine cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The number of tapes is out of range.
    #[error("a machine has 1 to {most} tapes, not {0}", most = u16::MAX)]
    TapeCount(usize),
    /// A rule has too few or too many actions.
    #[error("the rule is for {found} tapes, but the machine has {expected}")]
    RuleWidth {
        /// The machine's tapes.
        expected: usize,
        /// The rule's actions.
        found: usize,
    },
    /// The output tape does not exist.
    #[error("there is no tape {0}")]
    UnknownTape(Tape),
    /// A state of another machine was used.
    #[error("a state does not belong to this machine")]
    UnknownState,
    /// The table is larger than [`Builder::MAX_RULES`] or [`Builder::MAX_ACTIONS`].
    #[error(
        "the table is too large: the limit is {} rules, and {} for rules times tapes",
        Builder::MAX_RULES,
        Builder::MAX_ACTIONS
    )]
    TooLarge,
}

/// A machine under construction.
#[derive(Debug)]
pub struct Builder {
    machine: Machine,
    ids: HashMap<Box<str>, StateId>,
}

impl Builder {
    /// The most rules in a table.
    pub const MAX_RULES: usize = 8_000_000;
    /// The most that the number of rules times the number of tapes may be.
    pub const MAX_ACTIONS: usize = 64_000_000;

    /// Starts a machine whose output is on tape 1 and whose input is unrestricted.
    ///
    /// # Errors
    /// No tapes, or more than 65,535.
    pub fn new(tapes: usize, blank: char) -> Result<Self, BuildError> {
        let count = u16::try_from(tapes).ok().filter(|&count| count > 0);
        let machine = Machine {
            tapes: count.ok_or(BuildError::TapeCount(tapes))?,
            blank,
            states: Vec::new(),
            rules: Vec::new(),
            start: StateId(0),
            output: Tape::INPUT,
            input_alphabet: None,
            notes: Notes::default(),
        };
        Ok(Self { machine, ids: HashMap::new() })
    }

    /// The state with this name, which is created if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let id = StateId(self.machine.states.len() as u32);
        self.machine.states.push(State { name: name.into(), verdict: None, rules: 0..0 });
        self.ids.insert(name.into(), id);
        id
    }

    /// Gives runs that stop in `state`, a state of this builder, a verdict.
    pub fn verdict(&mut self, state: StateId, verdict: Verdict) {
        self.machine.states[state.index()].verdict = Some(verdict);
    }

    /// Adds a rule, with lower precedence than those already in its state.
    ///
    /// # Errors
    /// The rule does not fit this machine, or the table is full.
    pub fn rule(&mut self, rule: Rule) -> Result<(), BuildError> {
        let (expected, found) = (self.machine.tape_count(), rule.actions().len());
        let count = self.machine.rules.len() + 1;
        if found != expected {
            return Err(BuildError::RuleWidth { expected, found });
        }
        if count > Self::MAX_RULES || count.saturating_mul(expected) > Self::MAX_ACTIONS {
            return Err(BuildError::TooLarge);
        }
        self.check(rule.state())?;
        rule.target().map_or(Ok(()), |target| self.check(target))?;
        self.machine.rules.push(rule);
        Ok(())
    }

    /// Chooses the output tape.
    ///
    /// # Errors
    /// The machine has no such tape.
    pub fn output_tape(&mut self, tape: Tape) -> Result<(), BuildError> {
        if tape.index() >= self.machine.tape_count() {
            return Err(BuildError::UnknownTape(tape));
        }
        self.machine.output = tape;
        Ok(())
    }

    /// Restricts inputs to these symbols, which may include the blank.
    pub fn input_alphabet(&mut self, symbols: impl IntoIterator<Item = char>) {
        let mut symbols: Vec<char> = symbols.into_iter().collect();
        symbols.sort_unstable();
        symbols.dedup();
        self.machine.input_alphabet = Some(symbols);
    }

    /// Attaches a title, generators and a default input.
    pub fn notes(&mut self, notes: Notes) {
        self.machine.notes = notes;
    }

    /// Finishes the machine.
    ///
    /// # Errors
    /// `start` is not a state of this builder.
    pub fn build(self, start: StateId) -> Result<Machine, BuildError> {
        self.check(start)?;
        let mut machine = Machine { start, ..self.machine };
        // The sort is stable, so precedence within a state survives.
        machine.rules.sort_by_key(Rule::state);
        let mut first = 0;
        for group in machine.rules.chunk_by(|a, b| a.state() == b.state()) {
            machine.states[group[0].state().index()].rules = first..first + group.len();
            first += group.len();
        }
        Ok(machine)
    }

    fn check(&self, state: StateId) -> Result<(), BuildError> {
        let known = state.index() < self.machine.states.len();
        known.then_some(()).ok_or(BuildError::UnknownState)
    }
}
