//! Rewrites what js-yaml 3.6, the site's parser, lets pass into YAML that a strict parser takes.
//!
//! ```text
//! s: {                          s: { a: {write: x, R: t} }
//! a: {write: x, R: t}    ──►
//! }#note
//! ```
//!
//! Comments become spaces, so that none needs a space before it. The lines of `{…}` and `[…]` are
//! joined, so that their indentation does not matter. Tabs and typeset spaces become plain ones,
//! except in quotes. Each character is replaced by exactly one, so places are easy to map back.

use crate::format::scan::is_space;

/// The rewritten text.
pub(super) struct Strict {
    pub text: String,
    /// For each line break that became a space, the line (from 1) and column (from 0) after it.
    joins: Vec<(usize, usize)>,
}

impl Strict {
    pub fn new(original: &str) -> Self {
        let mut scanner = Scanner { chars: original.chars().collect(), ..Scanner::default() };
        while scanner.at < scanner.chars.len() {
            scanner.token();
        }
        scanner.breaks_to_join.sort_unstable();
        let mut strict = Self { text: String::with_capacity(original.len()), joins: Vec::new() };
        let mut line = 1;
        let mut column = 0;
        for (index, mut c) in scanner.chars.into_iter().enumerate() {
            column += 1;
            if scanner.breaks_to_join.get(strict.joins.len()) == Some(&index) {
                strict.joins.push((line, column));
                c = ' ';
            } else if c == '\n' {
                line += 1;
                column = 0;
            }
            strict.text.push(c);
        }
        strict
    }

    /// The line and column in the original text.
    pub fn original_place(&self, line: usize, column: usize) -> (usize, usize) {
        let before = self.joins.partition_point(|&join| join <= (line, column));
        match self.joins[..before].last() {
            Some(&(joined, start)) if joined == line => (line + before, column - start),
            _ => (line + before, column),
        }
    }
}

#[derive(Default)]
struct Scanner {
    chars: Vec<char>,
    at: usize,
    line_start: usize,
    /// How many brackets are open.
    depth: usize,
    /// The line breaks inside them. They are joined once all are closed, so that the error for a
    /// missing bracket points at the right line.
    open_breaks: Vec<usize>,
    breaks_to_join: Vec<usize>,
}

impl Scanner {
    fn token(&mut self) {
        let first = self.chars[self.at];
        match first {
            '#' => return self.comment(),
            '\'' | '"' => return self.quoted(first),
            '|' | '>' if self.depth == 0 => return self.block_of_text(),
            '\n' => {
                self.open_breaks.extend((self.depth > 0).then_some(self.at));
                self.line_start = self.at + 1;
            }
            '[' | '{' => self.depth += 1,
            ']' | '}' => {
                self.depth = self.depth.saturating_sub(1);
                if self.depth == 0 {
                    self.breaks_to_join.append(&mut self.open_breaks);
                }
            }
            ',' | ':' => {}
            '-' | '?' if self.is_gap(self.at + 1) => {}
            '&' | '*' | '!' => {
                return self.skip_while(|s| !s.is_gap(s.at) && !s.is_bracket_mark(s.at));
            }
            _ if is_space(first) => self.chars[self.at] = ' ',
            _ => return self.plain(),
        }
        self.at += 1;
    }

    fn comment(&mut self) {
        let start = self.at;
        self.skip_while(|s| s.chars[s.at] != '\n');
        self.chars[start..self.at].fill(' ');
    }

    fn quoted(&mut self, quote: char) {
        self.at += 1;
        while let Some(&c) = self.chars.get(self.at) {
            self.at += 1;
            match c {
                // A doubled `'` may as well close one string and open the next.
                _ if c == quote => return,
                '\\' if quote == '"' => self.at += 1,
                '\n' if !self.is_gap(self.at) => self.breaks_to_join.push(self.at - 1),
                _ => {}
            }
        }
    }

    /// A scalar without quotes.
    fn plain(&mut self) {
        let start = self.at;
        self.at += 1;
        self.skip_while(|s| match s.chars[s.at] {
            '\n' => false,
            '#' => !s.is_gap(s.at - 1),
            ':' => !s.is_gap(s.at + 1) && !s.is_bracket_mark(s.at + 1),
            _ => !s.is_bracket_mark(s.at),
        });
        self.chars[start..self.at].iter_mut().filter(|c| is_space(**c)).for_each(|c| *c = ' ');
    }

    /// The `|` of an exported file, and the lines below it that are indented further.
    fn block_of_text(&mut self) {
        let outer = self.indentation(self.line_start);
        self.skip_while(|s| s.chars[s.at] != '\n');
        while self.at < self.chars.len() {
            let start = self.at + 1;
            let indentation = self.indentation(start);
            if indentation <= outer && !self.is_gap(start + indentation) {
                return;
            }
            self.chars[start..start + indentation].fill(' ');
            self.at = start;
            self.skip_while(|s| s.chars[s.at] != '\n');
        }
    }

    fn skip_while(&mut self, goes_on: impl Fn(&Self) -> bool) {
        while self.at < self.chars.len() && goes_on(self) {
            self.at += 1;
        }
    }

    fn indentation(&self, line_start: usize) -> usize {
        self.chars[line_start..].iter().take_while(|&&c| c != '\n' && is_space(c)).count()
    }

    /// Whether white space or the end of the text is at `index`.
    fn is_gap(&self, index: usize) -> bool {
        self.chars.get(index).is_none_or(|&c| is_space(c))
    }

    /// Whether a bracket or a comma is at `index`, and has a meaning there.
    fn is_bracket_mark(&self, index: usize) -> bool {
        self.depth > 0 && self.chars.get(index).is_some_and(|&c| ",[]{}".contains(c))
    }
}
