//! The values that a function takes and returns.

use std::fmt;
use std::str::FromStr;

use simcheck_base::{Diagnostic, text};
use simcheck_ram::accumulator::Integer;

/// Lists nest at most this deep in an argument or a result.
pub(crate) const DEEPEST: usize = 400;

/// A Python value. It prints as Python does, and with `{:#}` as JSON without spaces.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// `None`.
    None,
    /// `True` or `False`.
    Bool(bool),
    /// An integer of any size.
    Integer(Integer),
    /// A list.
    List(Vec<Value>),
    /// A tuple.
    Tuple(Vec<Value>),
}

impl Value {
    /// Those of a list or a tuple.
    pub fn items(&self) -> Option<&[Value]> {
        match self {
            Self::List(items) | Self::Tuple(items) => Some(items),
            _ => None,
        }
    }

    /// The bits of its integers, and one for each other value in it.
    pub fn bit_len(&self) -> u64 {
        match self {
            Self::Integer(integer) => integer.magnitude().bit_len(),
            _ => 1 + self.items().unwrap_or_default().iter().map(Self::bit_len).sum::<u64>(),
        }
    }

    /// Cuts `text` at the white space and commas that are outside all brackets.
    #[doc(hidden)]
    pub fn split(text: &str) -> Vec<&str> {
        let mut depth = 0_usize;
        let parts = text.split(|c: char| {
            depth = depth.saturating_add_signed(
                isize::from("[(".contains(c)) - isize::from("])".contains(c)),
            );
            depth == 0 && (c.is_whitespace() || c == ',')
        });
        parts.filter(|part| !part.is_empty()).collect()
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Integer(number.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_json = f.alternate();
        let (open, items, close) = match self {
            Self::None => return f.write_str(if is_json { "null" } else { "None" }),
            Self::Bool(truth) if is_json => return write!(f, "{truth}"),
            Self::Bool(truth) => return f.write_str(if *truth { "True" } else { "False" }),
            Self::Integer(integer) => return write!(f, "{integer}"),
            Self::Tuple(items) if !is_json => {
                ("(", items, if items.len() == 1 { ",)" } else { ")" })
            }
            Self::List(items) | Self::Tuple(items) => ("[", items, "]"),
        };
        f.write_str(open)?;
        for (place, item) in items.iter().enumerate() {
            if place > 0 {
                f.write_str(if is_json { "," } else { ", " })?;
            }
            item.fmt(f)?;
        }
        f.write_str(close)
    }
}

/// As in JSON or in Python: `-3`, `null`, `True`, `[[1,2],[3]]`, `(1, 2)`.
impl FromStr for Value {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let mut reader = Reader { text, rest: text };
        let value = reader.value(0)?;
        match reader.next_symbol() {
            None => Ok(value),
            Some(_) => Err(reader.error("expected the end of the argument")),
        }
    }
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
}

impl Reader<'_> {
    fn value(&mut self, depth: usize) -> Result<Value, Diagnostic> {
        if depth > DEEPEST {
            return Err(self.error(&format!("lists nest at most {DEEPEST} deep")));
        }
        if self.eat('[') {
            return Ok(Value::List(self.items(']', depth)?.0));
        }
        if self.eat('(') {
            let (mut items, has_comma) = self.items(')', depth)?;
            let only = items.pop_if(|_| !has_comma);
            return Ok(only.unwrap_or(Value::Tuple(items)));
        }
        let ends_word = |c: char| c.is_whitespace() || " ,[]()".contains(text::plain(c));
        let word = &self.rest[..self.rest.find(ends_word).unwrap_or(self.rest.len())];
        let value = match word {
            "null" | "None" => Value::None,
            "true" | "True" => Value::Bool(true),
            "false" | "False" => Value::Bool(false),
            _ => Value::Integer(word.parse().map_err(|_| {
                Diagnostic::about(
                    self.text,
                    word,
                    "expected an integer, a list, true, false or null",
                )
                .with_help("an argument is typed as in JSON, such as -3 or '[[1,2],[3,4]]'")
            })?),
        };
        self.rest = &self.rest[word.len()..];
        Ok(value)
    }

    /// Also whether there was a comma.
    fn items(&mut self, close: char, depth: usize) -> Result<(Vec<Value>, bool), Diagnostic> {
        let mut items = Vec::new();
        let mut has_comma = false;
        while !self.eat(close) {
            items.push(self.value(depth + 1)?);
            if self.eat(',') {
                has_comma = true;
            } else if self.next_symbol() != Some(close) {
                return Err(self.error(&format!("expected `,` or `{close}`")));
            }
        }
        Ok((items, has_comma))
    }

    fn next_symbol(&mut self) -> Option<char> {
        self.rest =
            self.rest.trim_start_matches(|c: char| c.is_whitespace() || text::plain(c) == ' ');
        self.rest.chars().next().map(text::plain)
    }

    fn eat(&mut self, symbol: char) -> bool {
        let is_next = self.next_symbol() == Some(symbol);
        if is_next {
            self.rest = &self.rest[self.rest.chars().next().map_or(0, char::len_utf8)..];
        }
        is_next
    }

    fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::about(self.text, &self.rest[..0], message)
    }
}
