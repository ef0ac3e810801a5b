//! Assembles a [`Machine`] and keeps its invariants.

use std::collections::HashMap;

use simcheck_base::Notes;

use super::{Choices, Edge, Machine, Rule, State, StateId, Tape, Verdict, choice, edge, overlap};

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
    /// The number of tapes that take a word is out of range.
    #[error("1 to {tapes} of its tapes can take a word, not {count}")]
    InputTapes {
        /// The number that was asked for.
        count: usize,
        /// The machine's tapes.
        tapes: u16,
    },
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
    choices: Choices,
}

impl Machine {
    /// A builder for changing its settings, but not its states.
    pub(crate) fn into_builder(self) -> Builder {
        let machine = Self { walled: None, ..self };
        Builder { machine, ids: HashMap::new(), choices: Choices::First }
    }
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
            input_tapes: None,
            notes: Notes::default(),
            has_choices: false,
            edge: Edge::Open,
            walled: None,
        };
        Ok(machine.into_builder())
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
        if found != expected {
            return Err(BuildError::RuleWidth { expected, found });
        }
        check_size(self.machine.rules.len() + 1, expected)?;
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

    /// Says that the first `count` tapes take a word each.
    ///
    /// # Errors
    /// The machine has no such tape.
    pub fn input_tapes(&mut self, count: usize) -> Result<(), BuildError> {
        let tapes = self.machine.tapes;
        let known = u16::try_from(count).ok().filter(|count| (1..=tapes).contains(count));
        self.machine.input_tapes = Some(known.ok_or(BuildError::InputTapes { count, tapes })?);
        Ok(())
    }

    /// Makes the tapes one-way, or two-way.
    pub fn edge(&mut self, edge: Edge) {
        self.machine.edge = edge;
    }

    /// Lets every rule that matches apply, and not only the first. If that leaves a choice, a state
    /// without a verdict rejects.
    pub fn nondeterministic(&mut self) {
        self.choices(Choices::All);
    }

    pub(crate) fn choices(&mut self, choices: Choices) {
        self.choices = choices;
    }

    /// Attaches a title, generators and a default input.
    pub fn notes(&mut self, notes: Notes) {
        self.machine.notes = notes;
    }

    /// Finishes the machine.
    ///
    /// # Errors
    /// `start` is not a state of this builder, or its choices make the table too large.
    pub fn build(mut self, start: StateId) -> Result<Machine, BuildError> {
        self.check(start)?;
        let rules = std::mem::take(&mut self.machine.rules);
        let mut machine = Machine { start, ..self.machine }.with_rules(rules);
        if self.choices != Choices::First {
            let mut work = overlap::SPARE_WORK;
            let mut rules = Vec::new();
            for state in machine.states() {
                let own = machine.rules_of(state);
                rules.extend(choice::spelt_out(own, self.choices, &machine.states, &mut work)?);
                check_size(rules.len(), machine.tape_count())?;
            }
            machine = machine.with_rules(rules);
        }
        if machine.has_choices {
            for state in &mut machine.states {
                state.verdict.get_or_insert(Verdict::Reject);
            }
        }
        if machine.edge != Edge::Open {
            let walled = edge::walled(&machine, Self::MAX_ACTIONS).ok_or(BuildError::TooLarge)?;
            machine.walled = Some(Box::new(walled));
        }
        Ok(machine)
    }

    fn check(&self, state: StateId) -> Result<(), BuildError> {
        let known = state.index() < self.machine.states.len();
        known.then_some(()).ok_or(BuildError::UnknownState)
    }
}

fn check_size(rules: usize, tapes: usize) -> Result<(), BuildError> {
    let fits = rules <= Builder::MAX_RULES && rules.saturating_mul(tapes) <= Builder::MAX_ACTIONS;
    fits.then_some(()).ok_or(BuildError::TooLarge)
}
