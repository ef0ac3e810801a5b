//! Walks over the tokens, and words the errors about them.

use simcheck_base::{Allowance, Diagnostic};

use super::lexer::{Kind, Token, tokenize};
use crate::value::Natural;

pub(super) struct Cursor<'s> {
    pub(super) source: &'s str,
    tokens: Vec<Token>,
    next: usize,
    /// The line of the next token.
    pub(super) line: u32,
}

impl<'s> Cursor<'s> {
    pub(super) fn new(source: &'s str, allowance: &mut Allowance) -> Result<Self, Diagnostic> {
        Ok(Self { source, tokens: tokenize(source, allowance)?, next: 0, line: 1 })
    }

    /// The token `ahead` places after the next one; the end repeats.
    pub(super) fn peek_at(&self, ahead: usize) -> Token {
        self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self) -> Token {
        self.peek_at(0)
    }

    pub(super) fn take(&mut self) -> Token {
        let token = self.peek();
        self.next += 1;
        self.line += u32::from(token.kind == Kind::Newline);
        token
    }

    /// Where the token that was taken last ends.
    pub(super) fn end_of_last(&self) -> usize {
        self.tokens[self.next.clamp(1, self.tokens.len()) - 1].span().end
    }

    /// Takes the next token if it is of this kind.
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek().kind == kind;
        if found {
            self.take();
        }
        found
    }

    /// Takes any line breaks, and tells whether there was one.
    pub(super) fn eat_newlines(&mut self) -> bool {
        let line = self.line;
        while self.eat(Kind::Newline) {}
        self.line > line
    }

    pub(super) fn text(&self, token: Token) -> &'s str {
        &self.source[token.span()]
    }

    pub(super) fn number(&self, token: Token) -> Result<Natural, Diagnostic> {
        let word = self.text(token);
        word.parse().map_err(|error: Diagnostic| error.moved_to(self.source, word))
    }

    pub(super) fn error(&self, token: Token, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.source, token.span(), message)
    }

    /// The error for a next token that is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the program".to_owned(),
            Kind::Newline => "the end of the line".to_owned(),
            _ => format!("`{}`", self.text(token).chars().take(40).collect::<String>()),
        };
        self.error(token, format!("expected {what}, found {found}"))
    }
}
