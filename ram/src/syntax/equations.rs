//! Reads recursion equations. Their tokens and basic instructions are those of `.pga` text.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use simcheck_base::{Allowance, Diagnostic, Notes, Warnings, text};

use super::basic::is_tau;
use super::cursor::Cursor;
use super::lexer::{Kind, Token};
use super::names::Names;
use super::term::Parsed;
use crate::markdown::{self, Model};
use crate::program::{Action, Instruction};
use crate::thread::{Builder, Term, Thread};

const MAX_NESTING: usize = 1000;
/// What an action takes on its way from an equation to a running program.
const ACTION_BYTES: usize = 768;

impl Thread<Action> {
    /// Whether `text` starts as recursion equations do, with a name and `=`.
    pub fn detect(text: &str) -> bool {
        detect(&markdown::first_program(text))
    }

    /// Reads recursion equations such as `X = a ∘ (X ⊴ b ⊵ S)`, or in ASCII
    /// `X = a o (X <| b |> S)`. The first one defines the thread.
    ///
    /// # Errors
    /// The first mistake in them, such as a variable that is not defined.
    pub fn parse(source: &str) -> Result<Self, Diagnostic> {
        Self::parse_within(source, Allowance::UNLIMITED)
    }

    /// As [`parse`](Self::parse), in limited memory.
    ///
    /// # Errors
    /// Also that the equations need more.
    pub fn parse_within(source: &str, allowance: Allowance) -> Result<Self, Diagnostic> {
        Ok(markdown::read(Model::Srram, source, |code| parse(code, allowance))?.0)
    }
}

pub(crate) fn detect(source: &str) -> bool {
    let code = source.lines().map(|line| line.split("//").next().unwrap_or(line));
    let blank = |c: char| text::plain(c) == ' ';
    let first = code.map(|line| line.trim_matches(blank)).find(|line| !line.is_empty());
    first.and_then(|line| line.split_once('=')).is_some_and(|(name, _)| {
        let name = name.trim_end_matches(blank);
        name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || "_.'".contains(c))
    })
}

/// Whether `source` holds equations without a mistake, and few enough to check in passing.
pub(super) fn are_valid(source: &str) -> bool {
    const MOST_BYTES: u64 = 16 << 20;
    detect(source) && parse(source, Allowance::new(MOST_BYTES)).is_ok()
}

fn parse(source: &str, mut allowance: Allowance) -> Result<Thread<Action>, Diagnostic> {
    let mut parser = Parser {
        cursor: Cursor::new(source, &mut allowance)?,
        allowance,
        compositions: Vec::new(),
        definitions: FxHashMap::default(),
        order: Vec::new(),
    };
    parser.equations()?;
    parser.finish()
}

/// A program with the behaviour that the equations define.
pub(crate) fn parse_program(
    source: &str,
    allowance: Allowance,
) -> Result<Parsed<Instruction>, Diagnostic> {
    let mut warnings = Warnings::default();
    let notes = Notes::read(source, &mut warnings)?;
    let thread = parse(source, allowance)?.try_map(|action| match action {
        Action::Ram(instruction) => Ok(instruction.clone()),
        Action::Abstract(name) => Err(Diagnostic::new(format!("`{name}` is no RAM instruction"))),
    })?;
    let sequence = thread
        .to_sequence()
        .ok_or_else(|| Diagnostic::new("these equations perform tau, which no instruction does"))?;
    Ok(Parsed {
        sequence,
        origins: Vec::new(),
        register_names: BTreeMap::new(),
        notes,
        warnings: warnings.finish(),
    })
}

#[derive(Clone, Copy)]
enum Operand {
    Known(Term),
    Variable(Token),
}

struct Parser<'s> {
    cursor: Cursor<'s>,
    allowance: Allowance,
    /// Each with its action (`None` for tau) and what follows a false and a true reply.
    compositions: Vec<(Option<Action>, [Operand; 2])>,
    definitions: FxHashMap<&'s str, Operand>,
    /// The left-hand sides.
    order: Vec<Token>,
}

impl Parser<'_> {
    fn equations(&mut self) -> Result<(), Diagnostic> {
        self.cursor.eat_newlines();
        loop {
            self.equation()?;
            let marked = self.cursor.eat(Kind::Mark(b';')) || self.cursor.eat(Kind::Mark(b','));
            let separated = self.cursor.eat_newlines() || marked;
            match self.cursor.peek().kind {
                Kind::End => return Ok(()),
                _ if separated => {}
                _ => return Err(self.expected_in_term("the end of the equation")),
            }
        }
    }

    fn equation(&mut self) -> Result<(), Diagnostic> {
        let token = self.cursor.peek();
        if !self.cursor.eat(Kind::Name) {
            return Err(self.cursor.expected("an equation such as `X = a ∘ X`"));
        }
        let name = self.cursor.text(token);
        if constant(name).is_some() {
            return Err(self
                .cursor
                .error(token, format!("`{name}` is a constant, not a variable")));
        }
        if !self.cursor.eat(Kind::Mark(b'=')) {
            return Err(self.cursor.expected("`=`"));
        }
        let term = self.term(0)?;
        self.order.push(token);
        match self.definitions.insert(name, term) {
            Some(_) => Err(self.cursor.error(token, format!("`{name}` is defined twice"))),
            None => Ok(()),
        }
    }

    fn term(&mut self, nesting: usize) -> Result<Operand, Diagnostic> {
        let on_true = self.prefixed(nesting)?;
        if !self.cursor.eat(Kind::Mark(b'<')) {
            return Ok(on_true);
        }
        let action = self.action()?;
        if !self.cursor.eat(Kind::Mark(b'>')) {
            return Err(self.cursor.expected("`⊵` or `|>`"));
        }
        let on_false = self.prefixed(nesting)?;
        if self.cursor.peek().kind == Kind::Mark(b'<') {
            return Err(self
                .cursor
                .error(self.cursor.peek(), "this could be grouped in two ways")
                .with_help("put brackets around the inner `… ⊴ a ⊵ …`"));
        }
        Ok(self.compose(action, [on_false, on_true]))
    }

    /// `a ∘ b ∘ … ∘ atom`.
    fn prefixed(&mut self, nesting: usize) -> Result<Operand, Diagnostic> {
        let mut actions = Vec::new();
        self.cursor.eat_newlines();
        while self.cursor.peek().kind == Kind::Name
            && (self.is_prefixing(1) || self.cursor.peek_at(1).kind == Kind::Mark(b':'))
        {
            actions.push(self.action()?);
            if !self.is_prefixing(0) {
                return Err(self.cursor.expected("`∘` or `o`, and a thread"));
            }
            self.cursor.take();
            self.cursor.eat_newlines();
        }
        let last = self.atom(nesting)?;
        Ok(actions.into_iter().rfold(last, |rest, action| self.compose(action, [rest; 2])))
    }

    fn is_prefixing(&self, ahead: usize) -> bool {
        let token = self.cursor.peek_at(ahead);
        token.kind == Kind::Mark(b'o') || self.cursor.text(token) == "o"
    }

    fn atom(&mut self, nesting: usize) -> Result<Operand, Diagnostic> {
        let token = self.cursor.peek();
        if self.cursor.eat(Kind::Name) {
            return Ok(
                constant(self.cursor.text(token)).map_or(Operand::Variable(token), Operand::Known)
            );
        }
        if !self.cursor.eat(Kind::Mark(b'(')) {
            return Err(self.expected_in_term("a thread"));
        }
        if nesting == MAX_NESTING {
            let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
            return Err(self.cursor.error(token, message));
        }
        let term = self.term(nesting + 1)?;
        self.cursor.eat_newlines();
        if self.cursor.eat(Kind::Mark(b')')) { Ok(term) } else { Err(self.expected_in_term("`)`")) }
    }

    fn action(&mut self) -> Result<Option<Action>, Diagnostic> {
        self.allowance.take(1, ACTION_BYTES)?;
        let name = self.cursor.text(self.cursor.peek());
        if is_tau(name) {
            self.cursor.take();
            Ok(None)
        } else if self.cursor.peek().kind == Kind::Name && self.is_prefixing(1) {
            // In `add o X`, the `o` is no operand.
            self.cursor.take();
            Ok(Some(Action::Abstract(name.to_owned())))
        } else {
            Names::default().basic(&mut self.cursor).map(Some)
        }
    }

    fn compose(&mut self, action: Option<Action>, next: [Operand; 2]) -> Operand {
        self.compositions.push((action, next));
        Operand::Known(Term::node(self.compositions.len() - 1))
    }

    fn expected_in_term(&self, what: &str) -> Diagnostic {
        let forms = "a thread is `S`, `D`, a variable, `a o X` or `X <| a |> Y`";
        self.cursor.expected(what).with_help(forms)
    }

    fn finish(mut self) -> Result<Thread<Action>, Diagnostic> {
        let order = std::mem::take(&mut self.order);
        let variables = order.into_iter().map(|token| self.resolve(Operand::Variable(token)));
        let variables = variables.collect::<Result<Vec<Term>, _>>()?;
        let mut builder = Builder::new();
        for (action, [on_false, on_true]) in std::mem::take(&mut self.compositions) {
            let (on_true, on_false) = (self.resolve(on_true)?, self.resolve(on_false)?);
            builder.push(action.as_ref(), [on_false, on_true]);
        }
        Ok(builder.finish(variables[0]))
    }

    /// Follows equations of the form `X = Y`, and remembers where they led.
    fn resolve(&mut self, mut operand: Operand) -> Result<Term, Diagnostic> {
        let mut passed = Vec::new();
        loop {
            let token = match operand {
                Operand::Known(term) => {
                    self.definitions.extend(passed.into_iter().map(|name| (name, operand)));
                    return Ok(term);
                }
                Operand::Variable(token) => token,
            };
            let name = self.cursor.text(token);
            operand = *self.definitions.get(name).ok_or_else(|| self.undefined(token))?;
            if passed.len() == self.definitions.len() {
                return Err(self
                    .cursor
                    .error(token, format!("`{name}` is defined as itself, so any thread would do"))
                    .with_help("perform an action before coming back, as in `X = a o X`"));
            }
            passed.push(name);
        }
    }

    fn undefined(&self, token: Token) -> Diagnostic {
        let name = self.cursor.text(token);
        let error = self.cursor.error(token, format!("the variable `{name}` has no equation"));
        let error =
            error.with_help(format!("add one; an action needs a thread, as in `{name} o S`"));
        error.suggesting(name, self.definitions.keys().copied().chain(["S", "D"]))
    }
}

fn constant(name: &str) -> Option<Term> {
    match name {
        "S" => Some(Term::Stop),
        "D" => Some(Term::Dead),
        _ => None,
    }
}
