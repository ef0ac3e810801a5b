//! Parses basic instructions, and the register names that their operands may use.

use std::collections::HashMap;

use simcheck_base::{Diagnostic, closest};

use super::cursor::Cursor;
use super::lexer::Kind;
use crate::program::{Action, BinaryOp, Comparison, Destination, Instruction, Source, UnaryOp};
use crate::value::Natural;

/// A type of basic instruction that the parser can produce.
pub(crate) trait Basic: Clone {
    fn from_ram(instruction: Instruction) -> Self;
    /// `None` if the type has no abstract instructions.
    fn from_name(name: String) -> Option<Self>;
}

impl Basic for Instruction {
    fn from_ram(instruction: Instruction) -> Self {
        instruction
    }

    fn from_name(_: String) -> Option<Self> {
        None
    }
}

impl Basic for Action {
    fn from_ram(instruction: Instruction) -> Self {
        Self::Ram(instruction)
    }

    fn from_name(name: String) -> Option<Self> {
        (!is_tau(&name)).then_some(Self::Abstract(name))
    }
}

#[derive(Clone, Copy)]
enum Operation {
    Binary(BinaryOp),
    Unary(UnaryOp),
    Compare(Comparison),
}

fn operations() -> impl Iterator<Item = (&'static str, Operation)> {
    let binary = BinaryOp::ALL.iter().map(|&op| (op.mnemonic(), Operation::Binary(op)));
    let unary = UnaryOp::ALL.iter().map(|&op| (op.mnemonic(), Operation::Unary(op)));
    let compare = Comparison::ALL.iter().map(|&op| (op.mnemonic(), Operation::Compare(op)));
    binary.chain(unary).chain(compare)
}

fn operation(name: &str) -> Option<Operation> {
    operations().find(|(mnemonic, _)| mnemonic.eq_ignore_ascii_case(name)).map(|(_, op)| op)
}

pub(super) fn is_mnemonic(name: &str) -> bool {
    operation(name).is_some()
}

/// The internal action of threads, which is no basic instruction.
pub(super) fn is_tau(name: &str) -> bool {
    matches!(name, "tau" | "τ")
}

const COLON: Kind = Kind::Mark(b':');

/// The names that `let` has declared so far.
#[derive(Default)]
pub(super) struct Names<'s> {
    numbers: HashMap<&'s str, Natural>,
    last: Option<Natural>,
}

impl<'s> Names<'s> {
    /// Parses `a = 1, b, c` after `let`. A name without a number follows the one before it.
    pub(super) fn declare(&mut self, cursor: &mut Cursor<'s>) -> Result<(), Diagnostic> {
        loop {
            let token = cursor.peek();
            if !cursor.eat(Kind::Name) {
                return Err(cursor.expected("a register name"));
            }
            let number = match &self.last {
                _ if cursor.eat(Kind::Mark(b'=')) => self.number(cursor, "a register number")?,
                Some(last) => BinaryOp::Add.compute(last, &1.into()),
                None => {
                    return Err(cursor.expected("`=` and the number of the first named register"));
                }
            };
            let name = cursor.text(token);
            if self.numbers.insert(name, number.clone()).is_some() {
                return Err(cursor.error(token, format!("`{name}` is declared twice")));
            }
            self.last = Some(number);
            if !cursor.eat(Kind::Mark(b',')) {
                return Ok(());
            }
            cursor.eat_newlines();
        }
    }

    /// Parses the basic instruction that starts with the next token.
    pub(super) fn basic<A: Basic>(&self, cursor: &mut Cursor<'s>) -> Result<A, Diagnostic> {
        let token = cursor.peek();
        if !cursor.eat(Kind::Name) {
            return Err(cursor.expected("a basic instruction such as `gt:1:#0`"));
        }
        let name = cursor.text(token);
        let Some(operation) = operation(name) else {
            return abstract_name(cursor, name).and_then(A::from_name).ok_or_else(|| {
                let error = cursor.error(token, format!("unknown instruction `{name}`"));
                match closest(name, operations().map(|(mnemonic, _)| mnemonic)) {
                    _ if is_tau(name) => error.with_help("that name is the internal action's"),
                    _ if ["goto", "jump", "jmp"].contains(&name.to_lowercase().as_str()) => {
                        error.with_help("a jump is `#3` or `#label`")
                    }
                    _ if ["halt", "stop", "end"].contains(&name.to_lowercase().as_str()) => {
                        error.with_help("`!` terminates")
                    }
                    Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
                    None => {
                        let all: Vec<&str> = operations().map(|(mnemonic, _)| mnemonic).collect();
                        error.with_help(format!("the instructions are {}", all.join(", ")))
                    }
                }
            });
        };
        let stands_alone = !matches!(cursor.peek().kind, COLON | Kind::Number | Kind::Name);
        match A::from_name(name.to_owned()).filter(|_| stands_alone) {
            Some(action) => Ok(action),
            None => self.operands(cursor, name, operation).map(A::from_ram),
        }
    }

    fn operands(
        &self,
        cursor: &mut Cursor<'s>,
        name: &str,
        operation: Operation,
    ) -> Result<Instruction, Diagnostic> {
        let form = match operation {
            Operation::Binary(_) => "SOURCE:SOURCE:DESTINATION",
            Operation::Unary(_) => "SOURCE:DESTINATION",
            Operation::Compare(_) => "SOURCE:SOURCE",
        };
        let with_form = |error: Diagnostic| match error.help() {
            Some(_) => error,
            None => error.with_help(format!("the form is `{name}:{form}`")),
        };
        let first = self.source(cursor).map_err(with_form)?;
        let instruction = match operation {
            Operation::Binary(op) => self.source(cursor).and_then(|second| {
                Ok(Instruction::Binary(op, first, second, self.destination(cursor)?))
            }),
            Operation::Unary(op) => {
                self.destination(cursor).map(|to| Instruction::Unary(op, first, to))
            }
            Operation::Compare(op) => {
                self.source(cursor).map(|second| Instruction::Compare(op, first, second))
            }
        };
        if instruction.is_ok() && cursor.peek().kind == COLON {
            return Err(with_form(cursor.error(cursor.peek(), "too many operands")));
        }
        instruction.map_err(with_form)
    }

    fn source(&self, cursor: &mut Cursor<'s>) -> Result<Source, Diagnostic> {
        if !cursor.eat(COLON) {
            return Err(cursor.expected("`:` and a source operand"));
        }
        if cursor.eat(Kind::Mark(b'#')) {
            self.number(cursor, "a natural number").map(Source::Immediate)
        } else if cursor.eat(Kind::Mark(b'@')) {
            self.number(cursor, "a register").map(Source::Indirect)
        } else {
            self.number(cursor, "an operand such as `#1`, `1` or `@1`").map(Source::Direct)
        }
    }

    fn destination(&self, cursor: &mut Cursor<'s>) -> Result<Destination, Diagnostic> {
        if !cursor.eat(COLON) {
            return Err(cursor.expected("`:` and a destination"));
        }
        if cursor.peek().kind == Kind::Mark(b'#') {
            Err(cursor
                .error(cursor.peek(), "a destination cannot be immediate")
                .with_help("expected a register, such as `1` or `@1`"))
        } else if cursor.eat(Kind::Mark(b'@')) {
            self.number(cursor, "a register").map(Destination::Indirect)
        } else {
            self.number(cursor, "a destination such as `1` or `@1`").map(Destination::Direct)
        }
    }

    fn number(&self, cursor: &mut Cursor<'s>, what: &str) -> Result<Natural, Diagnostic> {
        let token = cursor.peek();
        if cursor.eat(Kind::Number) {
            return cursor.number(token);
        }
        if !cursor.eat(Kind::Name) {
            return Err(cursor.expected(what));
        }
        let name = cursor.text(token);
        self.numbers.get(name).cloned().ok_or_else(|| {
            cursor
                .error(token, format!("expected {what}, found the undeclared name `{name}`"))
                .with_help(format!("declare it first, as in `let {name} = 2`"))
                .suggesting(name, self.numbers.keys().copied())
        })
    }
}

/// The whole name of the abstract instruction that starts with `first`. Only a name with a dot, as
/// in `in:1.get`, may hold colons: without one, it is more likely a misspelt RAM instruction.
fn abstract_name(cursor: &mut Cursor<'_>, first: &str) -> Option<String> {
    let mut name = first.to_owned();
    while cursor.peek().kind == COLON {
        cursor.take();
        let part = cursor.take();
        matches!(part.kind, Kind::Name | Kind::Number).then_some(())?;
        name.extend([":", cursor.text(part)]);
    }
    (name.contains('.') || !name.contains(':')).then_some(name)
}
