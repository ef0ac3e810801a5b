//! Rewrites what js-yaml 3.6, the site's parser, lets pass into YAML that a strict parser takes.
//!
//! ```text
//! s: {                          s: { a: {write: x, R: t} }
//! a: {write: x, R: t}    ──►
//! }#note
//! ```
//!
//! - Comments become spaces, so that none needs a space before it.
//! - The lines of `{…}` and `[…]` are joined, so that their indentation does not matter.
//! - An entry that follows another's closing bracket or quote gets a line of its own.
//! - The gap in `[a, , b]` becomes an empty string.
//! - Tabs and typeset spaces become plain ones, except in quotes.

use crate::format::scan::is_space;

/// Deeper lines are not split, since each part would repeat the indentation.
const DEEPEST_SPLIT: usize = 32;

/// A line counted from 1, and a column counted from 0 in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    const START: Self = Self { line: 1, column: 0 };

    fn pass(&mut self, c: char) {
        self.column += 1;
        if c == '\n' {
            self.line += 1;
            self.column = 0;
        }
    }
}

/// The rewritten text.
pub(super) struct Strict {
    pub text: String,
    /// The place after each [`Edit`]: in this text, and in the original.
    edited: Vec<(Place, Place)>,
}

/// A change at some character that moves what follows it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Edit {
    /// This line break becomes a space.
    Join,
    /// A new line with this indentation starts here.
    Split(usize),
    /// `''` comes before this comma.
    EmptyItem,
}

impl Strict {
    pub fn new(original: &str) -> Self {
        let mut scanner = Scanner { chars: original.chars().collect(), ..Scanner::default() };
        while scanner.at < scanner.chars.len() {
            scanner.token();
        }
        scanner.edits.sort_unstable();
        let mut edits = scanner.edits.into_iter().peekable();
        let mut strict = Self { text: String::with_capacity(original.len()), edited: Vec::new() };
        let mut here = Place::START;
        let mut there = Place::START;
        for (index, c) in scanner.chars.into_iter().enumerate() {
            there.pass(c);
            let Some((_, edit)) = edits.next_if(|&(at, _)| at == index) else {
                strict.text.push(c);
                here.pass(c);
                continue;
            };
            let replacement = match edit {
                Edit::Join => " ".to_owned(),
                Edit::Split(indentation) => format!("\n{}{c}", " ".repeat(indentation)),
                Edit::EmptyItem => format!("''{c}"),
            };
            strict.text += &replacement;
            replacement.chars().for_each(|c| here.pass(c));
            // The character at a split starts a key, so its own place must map back too.
            let back = usize::from(matches!(edit, Edit::Split(_)));
            let [here, there] =
                [here, there].map(|place| Place { column: place.column - back, ..place });
            strict.edited.push((here, there));
        }
        strict
    }

    /// Where a place of this text is in the original.
    pub fn original(&self, place: Place) -> Place {
        let passed = self.edited.partition_point(|&(here, _)| here <= place);
        let Some(&(here, there)) = self.edited[..passed].last() else { return place };
        match place.line - here.line {
            0 => Place { column: there.column + (place.column - here.column), ..there },
            lines => Place { line: there.line + lines, ..place },
        }
    }
}

#[derive(Default)]
struct Scanner {
    chars: Vec<char>,
    at: usize,
    line_start: usize,
    /// The first character of the last token, or the line break after it outside brackets.
    last_mark: Option<char>,
    /// How many brackets are open.
    depth: usize,
    /// The line breaks inside them. They are joined once all are closed, so that the error for a
    /// missing bracket points at the right line.
    open_breaks: Vec<usize>,
    edits: Vec<(usize, Edit)>,
}

impl Scanner {
    fn token(&mut self) {
        let first = self.chars[self.at];
        let is_content = first != '#' && !is_space(first);
        let follows_closed_value =
            self.depth == 0 && matches!(self.last_mark, Some(']' | '}' | '\'' | '"'));
        if is_content && follows_closed_value && !":,]}".contains(first) {
            self.split();
        }
        self.skip_token(first);
        if is_content || first == '\n' && self.depth == 0 {
            self.last_mark = Some(first);
        }
    }

    fn split(&mut self) {
        let start = self.chars[self.line_start..].iter().take(DEEPEST_SPLIT + 1);
        let indentation = start.take_while(|&&c| c == ' ').count();
        if indentation <= DEEPEST_SPLIT {
            self.edits.push((self.at, Edit::Split(indentation)));
        }
    }

    fn skip_token(&mut self, first: char) {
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
                    self.edits.extend(self.open_breaks.drain(..).map(|at| (at, Edit::Join)));
                }
            }
            ',' if self.depth > 0 && matches!(self.last_mark, Some('[' | ',')) => {
                self.edits.push((self.at, Edit::EmptyItem));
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
                '\'' if quote == c && self.chars.get(self.at) == Some(&c) => self.at += 1,
                _ if c == quote => return,
                '\\' if quote == '"' => self.at += 1,
                '\n' if !self.is_gap(self.at) => self.edits.push((self.at - 1, Edit::Join)),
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
