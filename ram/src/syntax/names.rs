//! The names that `let` gives to numbers.

use std::collections::{BTreeMap, HashMap};

use simcheck_base::Diagnostic;

use super::cursor::Cursor;
use super::lexer::Kind;
use crate::program::BinaryOp;
use crate::value::Natural;

/// How an operand uses a name. A name may stand for a constant too, as in `#size`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Constant,
    Register,
}

struct Declaration {
    number: Natural,
    /// How many names came before it.
    order: usize,
    /// `Register` if any operand uses it so.
    used_as: Option<Use>,
}

/// The names that `let` has declared so far.
#[derive(Default)]
pub(super) struct Names<'s> {
    declared: HashMap<&'s str, Declaration>,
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
                _ if cursor.eat(Kind::Mark(b'=')) => {
                    self.number(cursor, Use::Constant, "a register number")?
                }
                Some(last) => BinaryOp::Add.compute(last, &1.into()),
                None => {
                    return Err(cursor.expected("`=` and the number of the first named register"));
                }
            };
            let name = cursor.text(token);
            self.last = Some(number.clone());
            let declaration = Declaration { number, order: self.declared.len(), used_as: None };
            if self.declared.insert(name, declaration).is_some() {
                return Err(cursor.error(token, format!("`{name}` is declared twice")));
            }
            if !cursor.eat(Kind::Mark(b',')) {
                return Ok(());
            }
            cursor.eat_newlines();
        }
    }

    /// Parses a number, or a name for one. `what` describes it for the error.
    pub(super) fn number(
        &mut self,
        cursor: &mut Cursor<'s>,
        used_as: Use,
        what: &str,
    ) -> Result<Natural, Diagnostic> {
        let token = cursor.peek();
        if cursor.eat(Kind::Number) {
            return cursor.number(token);
        }
        if !cursor.eat(Kind::Name) {
            return Err(cursor.expected(what));
        }
        let name = cursor.text(token);
        let Some(declaration) = self.declared.get_mut(name) else {
            return Err(cursor
                .error(token, format!("expected {what}, found the undeclared name `{name}`"))
                .with_help(format!("declare it first, as in `let {name} = 2`"))
                .suggesting(name, self.declared.keys().copied()));
        };
        declaration.used_as = declaration.used_as.max(Some(used_as));
        Ok(declaration.number.clone())
    }

    /// The name of each register that has one. Of several, a used one comes before an unused one,
    /// and then the first. A name that only stands for a constant names no register.
    pub(super) fn of_registers(self) -> BTreeMap<Natural, String> {
        let mut names = Vec::from_iter(self.declared);
        names.retain(|(_, declaration)| declaration.used_as != Some(Use::Constant));
        names.sort_by_key(|(_, declaration)| (declaration.used_as.is_none(), declaration.order));
        let mut registers = BTreeMap::new();
        for (name, declaration) in names {
            registers.entry(declaration.number).or_insert_with(|| name.to_owned());
        }
        registers
    }
}
