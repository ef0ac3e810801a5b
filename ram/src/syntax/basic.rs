//! Parses basic instructions.

use simcheck_base::Diagnostic;

use super::advice;
use super::cursor::Cursor;
use super::lexer::Kind;
use super::names::{Names, Use};
use crate::program::{Action, BinaryOp, Comparison, Destination, Instruction, Source, UnaryOp};

/// A type of basic instruction that the parser can produce.
pub(crate) trait Basic: Clone {
    fn from_ram(instruction: Instruction) -> Self;
    /// `None` if the type has no abstract instructions.
    fn from_name(name: String) -> Option<Self>;
    fn is_comparison(&self) -> bool;
}

impl Basic for Instruction {
    fn from_ram(instruction: Instruction) -> Self {
        instruction
    }

    fn from_name(_: String) -> Option<Self> {
        None
    }

    fn is_comparison(&self) -> bool {
        matches!(self, Self::Compare(..))
    }
}

impl Basic for Action {
    fn from_ram(instruction: Instruction) -> Self {
        Self::Ram(instruction)
    }

    fn from_name(name: String) -> Option<Self> {
        (!is_tau(&name)).then_some(Self::Abstract(name))
    }

    fn is_comparison(&self) -> bool {
        matches!(self, Self::Ram(Instruction::Compare(..)))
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

impl<'s> Names<'s> {
    /// Parses the basic instruction that starts with the next token.
    pub(super) fn basic<A: Basic>(&mut self, cursor: &mut Cursor<'s>) -> Result<A, Diagnostic> {
        let token = cursor.peek();
        if !cursor.eat(Kind::Name) {
            return Err(cursor.expected("a basic instruction such as `gt:1:#0`"));
        }
        let name = cursor.text(token);
        let Some(operation) = operation(name) else {
            return abstract_name(cursor, name).and_then(A::from_name).ok_or_else(|| {
                let mnemonics = Vec::from_iter(operations().map(|(mnemonic, _)| mnemonic));
                cursor
                    .error(token, format!("unknown instruction `{name}`"))
                    .with_help(advice::for_unknown(name, &mnemonics))
            });
        };
        let stands_alone = !matches!(cursor.peek().kind, COLON | Kind::Number | Kind::Name);
        match A::from_name(name.to_owned()).filter(|_| stands_alone) {
            Some(action) => Ok(action),
            None => self.operands(cursor, name, operation).map(A::from_ram),
        }
    }

    fn operands(
        &mut self,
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

    fn source(&mut self, cursor: &mut Cursor<'s>) -> Result<Source, Diagnostic> {
        if !cursor.eat(COLON) {
            return Err(cursor.expected("`:` and a source operand"));
        }
        if cursor.eat(Kind::Mark(b'#')) {
            self.number(cursor, Use::Constant, "a natural number").map(Source::Immediate)
        } else if cursor.eat(Kind::Mark(b'@')) {
            self.number(cursor, Use::Register, "a register").map(Source::Indirect)
        } else {
            self.number(cursor, Use::Register, "an operand such as `#1`, `1` or `@1`")
                .map(Source::Direct)
        }
    }

    fn destination(&mut self, cursor: &mut Cursor<'s>) -> Result<Destination, Diagnostic> {
        if !cursor.eat(COLON) {
            return Err(cursor.expected("`:` and a destination"));
        }
        if cursor.peek().kind == Kind::Mark(b'#') {
            Err(cursor
                .error(cursor.peek(), "a destination cannot be immediate")
                .with_help("expected a register, such as `1` or `@1`"))
        } else if cursor.eat(Kind::Mark(b'@')) {
            self.number(cursor, Use::Register, "a register").map(Destination::Indirect)
        } else {
            self.number(cursor, Use::Register, "a destination such as `1` or `@1`")
                .map(Destination::Direct)
        }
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
