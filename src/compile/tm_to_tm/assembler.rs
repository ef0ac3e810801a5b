//! Turns a description of states into a table.
//!
//! A construction names its states by values, such as "carrying `a` to the left", and gives the
//! rules for any such value. The assembler starts from the first state and follows the rules, so
//! the table has exactly the states that can be reached, and equal values are one state.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use simcheck_tm::{Action, BuildError, Builder, Move, Next, Rule, StateId};

use super::part::Part;
use super::plan::{EndingId, Plan};

/// The states and rules of a construction with `TAPES` tapes.
pub(super) trait Design<const TAPES: usize> {
    type State: Clone + Eq + Hash;

    fn plan(&self) -> &Plan;

    /// The rules of `state`, in order of precedence.
    fn rules(&self, state: &Self::State) -> Vec<Line<Self::State, TAPES>>;

    /// A name, which need not be unique, and what the state is for.
    fn describe(&self, state: &Self::State) -> (String, Purpose);
}

/// What a state of the new machine is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// It is inside a gadget, which these few words describe.
    Gadget(Part, &'static str),
    /// It takes the first step towards a step of the source in this state, and no other step.
    Begin(StateId),
    /// The source has stopped in this state, and the output is not begun yet.
    Stopped(StateId),
    /// The new machine stops.
    Done(EndingId),
}

/// A rule without its state.
#[derive(Clone, Debug)]
pub(super) struct Line<State, const TAPES: usize> {
    pub actions: [Action; TAPES],
    pub next: State,
}

/// What a rule does on one tape, as in `on('a').put('b').go(Move::Left)`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch(pub Action);

/// Reads `symbol`.
pub(super) fn on(symbol: char) -> Touch {
    Touch(Action { read: Some(symbol), ..Action::default() })
}

/// Reads any symbol.
pub(super) fn any() -> Touch {
    Touch(Action::default())
}

impl Touch {
    pub fn put(self, symbol: impl Into<Option<char>>) -> Self {
        Self(Action { write: symbol.into(), ..self.0 })
    }

    pub fn go(self, movement: Move) -> Self {
        Self(Action { movement, ..self.0 })
    }

    pub fn left(self) -> Self {
        self.go(Move::Left)
    }

    pub fn right(self) -> Self {
        self.go(Move::Right)
    }

    /// The rule of a one-tape machine that does this and enters `next`.
    pub fn then<State>(self, next: impl Into<State>) -> Line<State, 1> {
        Line { actions: [self.0], next: next.into() }
    }
}

/// A finished table, short of its headers.
pub(super) struct Assembled {
    pub builder: Builder,
    pub start: StateId,
    /// By [`StateId::index`].
    pub purposes: Vec<Purpose>,
}

pub(super) fn assemble<const TAPES: usize, D: Design<TAPES>>(
    design: &D,
    start: D::State,
) -> Result<Assembled, BuildError> {
    let plan = design.plan();
    let mut assembler = Assembler {
        builder: Builder::new(TAPES, plan.inputs.blank)?,
        purposes: Vec::new(),
        ids: HashMap::new(),
        name_uses: HashMap::new(),
        pending: VecDeque::new(),
    };
    let start = assembler.id(design, start);
    while let Some((id, state)) = assembler.pending.pop_front() {
        for Line { actions, next } in design.rules(&state) {
            let next = assembler.id(design, next);
            assembler.builder.rule(Rule::new(id, actions, Next::State(next)))?;
        }
        if let Purpose::Done(ending) = assembler.purposes[id.index()] {
            let ending = plan.ending(ending);
            if let Some(verdict) = ending.verdict {
                assembler.builder.verdict(id, verdict);
            }
            if let Some(rules) = ending.ambiguity.clone() {
                let anywhere = [Action::default(); TAPES];
                assembler.builder.rule(Rule::new(id, anywhere, Next::Ambiguous(rules)))?;
            }
        }
    }
    Ok(Assembled { builder: assembler.builder, start, purposes: assembler.purposes })
}

struct Assembler<State> {
    builder: Builder,
    purposes: Vec<Purpose>,
    ids: HashMap<State, StateId>,
    name_uses: HashMap<String, u32>,
    /// The states that have no rules yet.
    pending: VecDeque<(StateId, State)>,
}

impl<State: Clone + Eq + Hash> Assembler<State> {
    fn id<const TAPES: usize>(
        &mut self,
        design: &impl Design<TAPES, State = State>,
        state: State,
    ) -> StateId {
        if let Some(&id) = self.ids.get(&state) {
            return id;
        }
        let (name, purpose) = design.describe(&state);
        let name = self.unique(&name);
        let id = self.builder.state(&name);
        self.purposes.push(purpose);
        self.ids.insert(state.clone(), id);
        self.pending.push_back((id, state));
        id
    }

    /// `name` in characters that every format takes, with `+2`, `+3`, … if it is in use.
    fn unique(&mut self, name: &str) -> String {
        const LONGEST: usize = 120;
        let fit = |c: char| if c.is_ascii_alphanumeric() || ".-".contains(c) { c } else { '_' };
        let name: String = name.chars().take(LONGEST).map(fit).collect();
        let uses = self.name_uses.entry(name.clone()).or_default();
        *uses += 1;
        if *uses == 1 { name } else { format!("{name}+{uses}") }
    }
}
