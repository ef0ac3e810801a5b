//! Takes a generator's text apart, character by character.

use simcheck_base::{Diagnostic, text};

/// Bounds the recursion of the parser, and of everything that walks what it built.
const DEEPEST: usize = 500;

pub(super) struct Scanner<'t> {
    pub(super) text: &'t str,
    pub(super) rest: &'t str,
    /// The brackets that are open.
    depth: usize,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, rest: text, depth: 0 }
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    pub(super) fn take(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let taken = chars.next();
        self.rest = chars.as_str();
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.peek().is_some() && self.eat_adjacent(wanted)
    }

    pub(super) fn eat_adjacent(&mut self, wanted: char) -> bool {
        self.rest.chars().next().map(text::plain) == Some(wanted) && self.take().is_some()
    }

    /// Takes `name` if an opening bracket follows at once.
    pub(super) fn eat_function(&mut self, name: &str) -> bool {
        self.peek();
        let after = self.rest.strip_prefix(name).filter(|after| after.starts_with('('));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    /// Follows an opening bracket.
    pub(super) fn enter(&mut self) -> Result<(), Diagnostic> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.error(format!("brackets nest at most {DEEPEST} deep")));
        }
        Ok(())
    }

    /// Takes the bracket that closes the last one entered.
    pub(super) fn leave(&mut self, close: char) -> Result<(), Diagnostic> {
        self.depth -= 1;
        self.expect(close)
    }

    pub(super) fn expect(&mut self, wanted: char) -> Result<(), Diagnostic> {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(format!("expected `{wanted}`"))) }
    }

    pub(super) fn number<T: std::str::FromStr>(&mut self, what: &str) -> Result<T, Diagnostic> {
        self.peek();
        let digits = self.take_while(|c| c.is_ascii_digit());
        digits.parse().map_err(|_| Diagnostic::about(self.text, digits, format!("expected {what}")))
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::about(self.text, &self.rest[..0], message)
    }
}
