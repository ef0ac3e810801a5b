//! A small language for wiring gadgets into one transition table.
//!
//! Control is always at an *open* state, which has no rules yet. A gadget gives that state its
//! name and rules, and leaves another one open, so gadgets follow each other without glue steps.

use std::collections::HashMap;

use simcheck_ram::Position;
use simcheck_tm::{Action, BuildError, Builder, Group, Move, Next, Rule, StateId, Tape};

use super::Activity;

pub(crate) const BLANK: char = '_';
pub(crate) const DIGITS: [char; 2] = ['0', '1'];

pub(crate) const fn digit(bit: bool) -> char {
    if bit { '1' } else { '0' }
}

/// The tapes of a compiled machine, in order. Five is the most that JFLAP can show, so two have a
/// second job at times when they would be blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Track {
    /// The result of an operation; also [`Track::IN_OUT`].
    Result,
    /// The non-empty registers: `__address_value__address_value…`.
    Registers,
    /// The address being looked for.
    Address,
    /// The first operand.
    First,
    /// The second operand; also [`Track::SPARE`].
    Second,
}

impl Track {
    pub(crate) const COUNT: usize = 5;
    /// Holds the inputs at the start, and the output at the end.
    pub(crate) const IN_OUT: Self = Self::Result;
    /// Holds the entries behind one that is being removed.
    pub(crate) const SPARE: Self = Self::Second;

    pub(crate) const fn tape(self) -> Tape {
        Tape::new(self as u16)
    }

    /// Reads `symbol` on this tape.
    pub(crate) fn is(self, symbol: char) -> Touch {
        Touch { track: self, action: Action { read: Some(symbol), ..Action::default() } }
    }

    /// Writes `symbol` on this tape.
    pub(crate) fn put(self, symbol: char) -> Touch {
        self.go(Move::Stay).put(symbol)
    }

    /// Moves the head of this tape.
    pub(crate) fn go(self, movement: Move) -> Touch {
        Touch { track: self, action: Action { movement, ..Action::default() } }
    }
}

/// What a rule does on one tape. Several touches of one tape add up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touch {
    track: Track,
    action: Action,
}

impl Touch {
    pub(crate) fn put(mut self, symbol: char) -> Self {
        self.action.write = Some(symbol);
        self
    }

    pub(crate) fn go(mut self, movement: Move) -> Self {
        self.action.movement = movement;
        self
    }
}

/// Moves the heads of several tapes together.
pub(crate) fn together(tracks: &[Track], movement: Move) -> Vec<Touch> {
    tracks.iter().map(|track| track.go(movement)).collect()
}

/// A state that may not have been defined yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(u32);

/// What a state's steps are counted as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    /// `None` while the inputs are read and the output is written.
    pub(crate) instruction: Option<Position>,
    pub(crate) activity: Activity,
}

#[derive(Clone, Copy)]
enum Binding {
    Open,
    State(StateId),
    SameAs(Label),
}

pub(crate) struct Assembler {
    builder: Builder,
    bindings: Vec<Binding>,
    rules: Vec<(Label, [Action; Track::COUNT], Label)>,
    groups: Vec<Group>,
    origins: Vec<Origin>,
    open: Label,
    /// The start of every new state's name: the instruction, then the gadgets that it is inside.
    scope: String,
    /// How often each name has been used within the current instruction.
    uses: HashMap<String, u32>,
    origin: Origin,
}

/// A finished table, short of its start state and headers.
pub(crate) struct Assembled {
    pub(crate) builder: Builder,
    /// By [`StateId::index`]. The states of one origin make a group.
    pub(crate) groups: Vec<Group>,
    /// By [`Group::index`].
    pub(crate) origins: Vec<Origin>,
    bindings: Vec<Binding>,
}

impl Assembler {
    pub(crate) fn new() -> Result<Self, BuildError> {
        Ok(Self {
            builder: Builder::new(Track::COUNT, BLANK)?,
            bindings: vec![Binding::Open],
            rules: Vec::new(),
            groups: Vec::new(),
            origins: Vec::new(),
            open: Label(0),
            scope: String::new(),
            uses: HashMap::new(),
            origin: Origin { instruction: None, activity: Activity::InputOutput },
        })
    }

    /// The open state, to which the rules that leave a gadget lead.
    pub(crate) fn open(&self) -> Label {
        self.open
    }

    /// A label to be defined later.
    pub(crate) fn label(&mut self) -> Label {
        self.bindings.push(Binding::Open);
        Label(self.bindings.len() as u32 - 1)
    }

    /// Goes on at `label`, which must be undefined.
    pub(crate) fn resume(&mut self, label: Label) {
        self.open = label;
    }

    /// Makes the open state another name for `target`.
    pub(crate) fn goto(&mut self, target: Label) {
        self.bindings[self.open.0 as usize] = Binding::SameAs(target);
        self.open = self.label();
    }

    /// Ends one branch, and goes on at `other`. Returns the label at which the two meet again.
    pub(crate) fn otherwise(&mut self, other: Label) -> Label {
        std::mem::replace(&mut self.open, other)
    }

    /// Ends a branch at `meeting`, and goes on there.
    pub(crate) fn join(&mut self, meeting: Label) {
        self.goto(meeting);
        self.resume(meeting);
    }

    /// Starts the states of an instruction, or with `None` those of input or output.
    pub(crate) fn begin(&mut self, name: &str, instruction: Option<Position>) {
        self.scope = name.to_owned();
        self.uses.clear();
        self.origin = Origin { instruction, activity: Activity::InputOutput };
    }

    /// Builds a gadget, whose states get `name` in theirs and count as `activity`.
    pub(crate) fn gadget<T>(
        &mut self,
        name: &str,
        activity: Activity,
        build: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (scope_len, outer) = (self.scope.len(), self.origin.activity);
        self.scope.extend([".", name]);
        if self.origin.instruction.is_some() {
            self.origin.activity = activity;
        }
        let built = build(self);
        self.scope.truncate(scope_len);
        self.origin.activity = outer;
        built
    }

    /// Names the open state, and opens a new one.
    pub(crate) fn enter(&mut self, name: &str) -> Label {
        let entered = self.open;
        let mut name =
            if name.is_empty() { self.scope.clone() } else { format!("{}.{name}", self.scope) };
        let uses = self.uses.entry(name.clone()).or_default();
        *uses += 1;
        if *uses > 1 {
            name = format!("{name}-{uses}");
        }
        self.bindings[entered.0 as usize] = Binding::State(self.builder.state(&name));
        let group = self.group();
        self.groups.push(group);
        self.open = self.label();
        entered
    }

    /// Names the open state and further ones, for a gadget that moves among several.
    pub(crate) fn enter_all<const N: usize>(&mut self, names: [&str; N]) -> [Label; N] {
        names.map(|name| self.enter(name))
    }

    /// Adds a rule, below those that `state` already has.
    pub(crate) fn rule(&mut self, state: Label, touches: &[&[Touch]], next: Label) {
        let mut actions = [Action::default(); Track::COUNT];
        for Touch { track, action } in touches.iter().copied().flatten() {
            let sum = &mut actions[*track as usize];
            (sum.read, sum.write) = (action.read.or(sum.read), action.write.or(sum.write));
            if action.movement != Move::Stay {
                sum.movement = action.movement;
            }
        }
        self.rules.push((state, actions, next));
    }

    /// One unconditional step.
    pub(crate) fn step(&mut self, name: &str, touches: &[Touch]) {
        let state = self.enter(name);
        self.rule(state, &[touches], self.open);
    }

    /// Does `each` while the head of `ruler` is on a digit, and `last` at the first blank.
    pub(crate) fn scan(&mut self, name: &str, ruler: Track, each: &[Touch], last: &[Touch]) {
        let state = self.enter(name);
        self.rule(state, &[&[ruler.is(BLANK)], last], self.open);
        self.rule(state, &[each], state);
    }

    /// Whether anything leads to `label`.
    pub(crate) fn is_used(&self, label: Label) -> bool {
        self.rules.iter().any(|rule| rule.2 == label)
            || self
                .bindings
                .iter()
                .any(|binding| matches!(binding, Binding::SameAs(to) if *to == label))
    }

    /// Fails early if the table has outgrown what a machine may hold.
    pub(crate) fn check_size(&self, more_rules: u64) -> Result<(), BuildError> {
        let fits = self.rules.len() as u64 + more_rules <= Builder::MAX_RULES as u64;
        fits.then_some(()).ok_or(BuildError::TooLarge)
    }

    /// An instruction's states are built together, so its group is among the last few or is new.
    fn group(&mut self) -> Group {
        let mut recent = self.origins.iter().enumerate().rev().take(Activity::ALL.len());
        let known = recent.find(|(_, origin)| **origin == self.origin).map(|(index, _)| index);
        Group(known.unwrap_or_else(|| {
            self.origins.push(self.origin);
            self.origins.len() - 1
        }) as u32)
    }

    pub(crate) fn finish(self) -> Result<Assembled, BuildError> {
        let mut table = Assembled {
            builder: self.builder,
            groups: self.groups,
            origins: self.origins,
            bindings: self.bindings,
        };
        for (state, actions, next) in self.rules {
            let rule = Rule::new(table.state(state)?, actions, Next::State(table.state(next)?));
            table.builder.rule(rule)?;
        }
        Ok(table)
    }
}

impl Assembled {
    pub(crate) fn state(&self, mut label: Label) -> Result<StateId, BuildError> {
        loop {
            match self.bindings[label.0 as usize] {
                Binding::State(state) => return Ok(state),
                Binding::SameAs(other) => label = other,
                Binding::Open => return Err(BuildError::UnknownState),
            }
        }
    }
}
