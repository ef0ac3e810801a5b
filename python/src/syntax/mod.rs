//! A Python file as a tree of the constructs that can be translated.
//!
//! Anything else stays in the tree as a [`Refusal`], which is an error only if the function gets there.

mod expressions;
mod names;
mod refusal;
mod statements;

use std::collections::BTreeSet;

use simcheck_base::Diagnostic;
use simcheck_ram::Natural;

pub(crate) use names::{NameSet, Names};
pub(crate) use refusal::Refusal;

/// The bytes of a construct in its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    fn of(node: &impl ruff_text_size::Ranged) -> Self {
        Self { start: node.start().into(), end: node.end().into() }
    }

    pub(crate) fn error(self, text: &str, message: impl Into<String>) -> Diagnostic {
        let rest = text.get(self.start as usize..self.end as usize).unwrap_or_default();
        let first_line = rest.lines().next().unwrap_or_default();
        let start = self.start as usize;
        Diagnostic::at(text, start..start + first_line.len(), message)
    }
}

#[derive(Debug)]
pub(crate) struct Module {
    /// Those at the top level, without a `__main__` block.
    pub(crate) statements: Vec<(Statement, Names)>,
    /// The names whose values may change in the middle of an expression: by `:=`, or by a call.
    pub(crate) unsteady: BTreeSet<String>,
    /// The names that some function declares `global`.
    pub(crate) globals: BTreeSet<String>,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) span: Span,
    pub(crate) kind: StatementKind,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Assign(Vec<Expression>, Expression),
    /// Such as `x += 1`.
    Update(Expression, Operator, Expression),
    Evaluate(Expression),
    Delete(Vec<Expression>),
    /// Each test with its block, and the block after `else`.
    If(Vec<(Expression, Vec<Statement>)>, Vec<Statement>),
    While(Expression, Blocks),
    For {
        target: Expression,
        items: Expression,
        blocks: Blocks,
    },
    Break,
    Continue,
    Return(Expression),
    /// With the exception in words.
    Raise(String),
    Assert(Expression),
    Define(Definition),
    /// Each name with what it stands for, such as `gcd` with `math.gcd`. A star is the name `*`.
    Import(Vec<(String, String)>),
    Refused(Refusal),
}

#[derive(Debug)]
pub(crate) struct Blocks {
    pub(crate) body: Vec<Statement>,
    /// What runs unless the loop ends in `break`.
    pub(crate) otherwise: Vec<Statement>,
}

/// A `def` or a `lambda`.
#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) body: Vec<Statement>,
    /// Of the body.
    pub(crate) names: Names,
    /// What keeps it from being called at all.
    pub(crate) refusal: Option<(Span, Refusal)>,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) default: Option<Expression>,
    pub(crate) is_keyword_only: bool,
    /// How deep its hint nests lists: 0 for `int`, 2 for `list[list[int]]`.
    pub(crate) hinted_depth: Option<u8>,
}

#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) span: Span,
    pub(crate) kind: ExpressionKind,
}

#[derive(Debug)]
pub(crate) enum ExpressionKind {
    Number(Natural),
    Bool(bool),
    None,
    Name(String),
    Attribute(Box<Expression>, String),
    /// `[a, b]` or `(a, b)`.
    Listed(SequenceKind, Vec<Expression>),
    Starred(Box<Expression>),
    Item(Box<Expression>, Box<Expression>),
    /// With its start, stop and step, which are `None` where left out.
    Slice(Box<Expression>, Box<[Expression; 3]>),
    Unary(UnaryOperator, Box<Expression>),
    Binary(Operator, Box<Expression>, Box<Expression>),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Compare(Box<Expression>, Vec<(Relation, Expression)>),
    /// The test, and the values if it holds and if not.
    Conditional(Box<[Expression; 3]>),
    /// `name := value`.
    Named(String, Box<Expression>),
    Call(Box<Call>),
    Lambda(Box<Definition>),
    Generator(Box<Comprehension>),
    Comprehension(Box<Comprehension>),
    /// A string, with the expressions in its braces.
    Text(Vec<Expression>),
    Refused(Refusal),
}

#[derive(Debug)]
pub(crate) struct Call {
    pub(crate) function: Expression,
    pub(crate) arguments: Vec<Expression>,
    pub(crate) keywords: Vec<(String, Expression)>,
}

#[derive(Debug)]
pub(crate) struct Comprehension {
    pub(crate) item: Expression,
    /// At least one.
    pub(crate) clauses: Vec<Clause>,
    /// Of the targets.
    pub(crate) names: Names,
}

/// `for target in items if test ...`
#[derive(Debug)]
pub(crate) struct Clause {
    pub(crate) target: Expression,
    pub(crate) items: Expression,
    pub(crate) tests: Vec<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum SequenceKind {
    List,
    Tuple,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOperator {
    Plus,
    Minus,
    Invert,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Is,
    IsNot,
    In,
    NotIn,
}

impl Module {
    /// Needs a [large stack](crate::stack).
    pub(crate) fn parse(text: &str) -> Result<Self, Diagnostic> {
        let parsed = ruff_python_parser::parse_module(text).map_err(|error| {
            Span::of(&error.location).error(text, format!("this is no Python: {}", error.error))
        })?;
        let body = &parsed.syntax().body;
        let mut statements = Vec::new();
        for statement in body.iter().filter(|statement| !statements::is_main_block(statement)) {
            let names = Names::of(std::slice::from_ref(statement));
            statements.extend(statements::statement(statement, 0).map(|read| (read, names)));
        }
        let all = Names::of(body);
        Ok(Self { statements, unsteady: all.unsteady, globals: all.any_globals })
    }

    /// The functions at its top level, in order.
    pub(crate) fn definitions(&self) -> impl DoubleEndedIterator<Item = &Definition> {
        self.statements.iter().filter_map(|(statement, _)| match &statement.kind {
            StatementKind::Define(definition) => Some(definition),
            _ => None,
        })
    }
}

impl Expression {
    /// The sequence and the parts, if it is a slice without a step.
    pub(crate) fn as_plain_slice(&self) -> Option<(&Self, &[Self; 3])> {
        let ExpressionKind::Slice(sequence, parts) = &self.kind else { return None };
        matches!(parts[2].kind, ExpressionKind::None).then_some((sequence, parts))
    }

    /// Whether it is the same value wherever it is evaluated, and no list.
    pub(crate) fn is_literal(&self) -> bool {
        match &self.kind {
            ExpressionKind::Number(_) | ExpressionKind::Bool(_) | ExpressionKind::None => true,
            ExpressionKind::Unary(_, operand) => matches!(operand.kind, ExpressionKind::Number(_)),
            // It is an error, but only if it is used.
            ExpressionKind::Refused(Refusal::FLOAT) => true,
            ExpressionKind::Text(parts) => parts.is_empty(),
            _ => false,
        }
    }
}
