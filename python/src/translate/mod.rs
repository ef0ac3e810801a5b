//! Turns a function into [code](crate::code).
//!
//! Every value carries its kind in its lowest bits, so `a + b` could always be a row of tests and a
//! case for each pair of kinds and signs. But the translator keeps [facts](crate::facts) as it goes, and
//! writes only the cases that can occur. After `if n < 2: return n`, `n - 1` is one `sub`.
//!
//! What holds at the top of a loop depends on the end of its body, and what a list holds on all stores
//! into it. So the first pass is too hopeful, notes what it has met in its [`Knowledge`], and is thrown
//! away. Passes are made until one learns nothing.
//!
//! Most built-in functions, and the rarer cases of the operators, are Python too: see `builtins.py`.

mod arithmetic;
mod builtin;
mod call;
mod condition;
mod expression;
mod flow;
mod iteration;
mod knowledge;
mod module;
mod routine;
mod scope;
mod sequence;
mod start_up;
mod statement;

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};

use simcheck_base::Diagnostic;

use crate::code::{Code, Instruction, Label, Register, Routine, RoutineId, VariableInfo};
use crate::facts::{Fact, Kinds, Part, State};
use crate::layout;
use crate::shape::Shape;
use crate::syntax::{Definition, Module, Refusal, Span};
use flow::LoopExits;
use knowledge::{Knowledge, Numbers, Plan, Sharing};
use routine::Waiting;
use scope::{Identities, Scope, ScopeId};

/// Of a program, before it is tidied.
const MOST_INSTRUCTIONS: usize = 100_000;
/// Beyond so many, functions are no longer written out where they are called.
const MANY_INSTRUCTIONS: usize = 20_000;
/// Constructs inside each other, through all calls that are written out.
const DEEPEST: usize = 2000;
/// For all passes together, in constructs times the facts that are known at each.
const MOST_WORK: u64 = 400_000_000;

type Made<T> = Result<T, Diagnostic>;

pub(crate) struct Request<'a> {
    pub(crate) text: &'a str,
    pub(crate) module: &'a Module,
    pub(crate) function: &'a Definition,
    /// Of its first parameters. The others take their defaults.
    pub(crate) shapes: &'a [Shape],
}

/// What a translation may do, beside returning a value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conduct {
    /// Each with its line and its cause.
    pub(crate) faults: Vec<(u32, String)>,
    /// The arguments that it may change in place.
    pub(crate) changed: Vec<usize>,
    pub(crate) returns_only_none: bool,
    /// The statements that look like a file's examples, but have to run before the function.
    pub(crate) examples: Vec<Span>,
}

type Translated = (Code, Conduct);

/// A value at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Held {
    Word(u64),
    In(Register),
}

impl Held {
    const NONE: Self = Self::Word(layout::NONE);

    const fn integer(number: i128) -> Self {
        Self::Word(layout::word(number))
    }
}

/// What lasts from one pass to the next.
#[derive(Default)]
struct Memory {
    plan: Plan,
    sharing: Sharing,
    knowledge: Knowledge,
    identities: Identities,
    sites: Numbers<(knowledge::Place, Option<usize>)>,
    variables: Vec<VariableInfo>,
    work: u64,
}

/// One pass.
struct Translator<'a> {
    request: &'a Request<'a>,
    builtins: &'a Module,
    line_starts: &'a [u32],
    memory: &'a mut Memory,

    scopes: HashMap<ScopeId, Scope<'a>>,
    scope: ScopeId,
    /// The innermost construct, and the innermost that the user wrote.
    span: Span,
    user_span: Span,
    line: Option<u32>,
    nesting: usize,
    /// The statement at the top level, if the function has not been called yet.
    starting_at: Option<Span>,

    routine: RoutineId,
    routines: BTreeMap<RoutineId, Routine>,
    waiting: VecDeque<Waiting<'a>>,
    code: Vec<Instruction>,
    code_before: usize,
    conduct: Conduct,
    next_label: u32,
    next_temporary: u32,

    /// `None` where no run gets.
    state: Option<State>,
    /// What the jumps so far bring to each label that is still to come.
    arriving: HashMap<Label, State>,
    loop_exits: Vec<LoopExits>,
    loop_depth: u32,
    /// The scopes of this routine that have begun and not ended.
    active: Vec<ScopeId>,
}

/// Also gives the parts of the arguments that are used as lists, though they are integers.
/// Needs a [large stack](crate::stack).
pub(crate) fn translate(request: &Request<'_>) -> (Made<Translated>, BTreeSet<Part>) {
    let mut memory = Memory::default();
    let translated = settle(request, &mut memory);
    (translated, memory.knowledge.too_shallow)
}

/// Makes passes until one learns nothing.
fn settle(request: &Request<'_>, memory: &mut Memory) -> Made<Translated> {
    let builtins = builtin::module()?;
    let line_ends = request.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
    let line_starts = Vec::from_iter([0].into_iter().chain(line_ends));
    loop {
        let plan = memory.plan.clone();
        let sharing = memory.sharing.clone();
        let knowledge = memory.knowledge.clone();
        let translated = Translator::new(request, builtins, &line_starts, memory).pass();
        if memory.plan != plan {
            let Memory { plan, work, .. } = std::mem::take(memory);
            *memory = Memory { plan, work, ..Memory::default() };
        } else if memory.sharing != sharing {
            memory.knowledge = Knowledge::default();
        } else if translated.is_err() || memory.knowledge == knowledge {
            return translated;
        }
    }
}

impl<'a> Translator<'a> {
    fn new(
        request: &'a Request<'a>,
        builtins: &'a Module,
        line_starts: &'a [u32],
        memory: &'a mut Memory,
    ) -> Self {
        Self {
            request,
            builtins,
            line_starts,
            memory,
            scopes: HashMap::from([(ScopeId::MODULE, Scope::default())]),
            scope: ScopeId::MODULE,
            span: request.function.span,
            user_span: request.function.span,
            line: None,
            nesting: 0,
            starting_at: None,
            routine: RoutineId::MAIN,
            routines: BTreeMap::new(),
            waiting: VecDeque::new(),
            code: Vec::new(),
            code_before: 0,
            conduct: Conduct::default(),
            next_label: 0,
            next_temporary: 0,
            state: Some(State::default()),
            arriving: HashMap::new(),
            loop_exits: Vec::new(),
            loop_depth: 0,
            active: vec![ScopeId::MODULE],
        }
    }

    fn pass(mut self) -> Made<Translated> {
        let sites = self.main()?;
        // In the order of the first calls, so that each is known for the earliest statement that needs it.
        while let Some(waiting) = self.waiting.pop_front() {
            self.write_routine(waiting)?;
        }
        let is_changed =
            |sites: &BTreeSet<_>| !sites.is_disjoint(&self.memory.knowledge.changed_sites);
        let changed = (0..sites.len()).filter(|&argument| is_changed(&sites[argument])).collect();
        let count = self.routines.keys().last().map_or(0, |last| last.0 + 1);
        let routines =
            (0..count).map(|id| self.routines.remove(&RoutineId(id)).unwrap_or_default());
        let routines = routines.collect();
        let mut variables = self.memory.variables.clone();
        self.memory.sharing.keys().for_each(|shared| variables[shared.0 as usize].is_shared = true);
        let code = Code { routines, variables, next_label: self.next_label };
        Ok((code, Conduct { changed, ..self.conduct }))
    }

    /// Lets `make` translate the construct at `span`, unless no run gets there.
    fn at<T>(
        &mut self,
        span: Span,
        unreached: T,
        make: impl FnOnce(&mut Self) -> Made<T>,
    ) -> Made<T> {
        let Some(state) = &self.state else { return Ok(unreached) };
        self.memory.work += 20 + state.len() as u64;
        let most = if self.memory.plan.saves_code { MOST_INSTRUCTIONS } else { MANY_INSTRUCTIONS };
        let is_too_large = self.code_before + self.code.len() > most || self.nesting > DEEPEST;
        if is_too_large || self.memory.work > MOST_WORK {
            self.memory.plan.saves_code |= is_too_large;
            return Err(self
                .error("the function is too large to translate")
                .with_help("split it up"));
        }
        let outer = (self.span, self.user_span);
        self.span = span;
        if !self.is_in_builtin() {
            self.user_span = span;
        }
        self.nesting += 1;
        let made = make(self);
        self.nesting -= 1;
        (self.span, self.user_span) = outer;
        made
    }

    fn line_of(&self, span: Span) -> u32 {
        self.line_starts.partition_point(|&start| start <= span.start) as u32
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.user_span.error(self.request.text, message)
    }

    fn refuse<T>(&self, refusal: Refusal) -> Made<T> {
        Err(refusal.at(self.request.text, self.user_span))
    }

    fn fact(&self, value: Held) -> Fact {
        let Some(state) = &self.state else { return Fact::default() };
        match value {
            Held::Word(word) => Fact::of_word(word),
            Held::In(register) => {
                let unbound = || Fact::of_singles(Kinds::UNBOUND);
                let mut fact = state.get(register).cloned().unwrap_or_else(unbound);
                if let Register::Variable(variable) = register {
                    let own = crate::facts::Symbol::Value(variable);
                    fact.integer = fact.integer.map(|bounds| bounds.equal_to(own));
                }
                fact
            }
        }
    }

    fn kinds(&self, value: Held) -> Kinds {
        self.fact(value).kinds()
    }
}
