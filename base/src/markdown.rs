//! The fenced blocks of a Markdown page.

use std::borrow::Cow;
use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::text::plain;

const SHORTEST_FENCE: usize = 3;

/// The lines between two fences.
#[derive(Clone, Debug)]
pub struct Block<'p> {
    page: &'p str,
    span: Range<usize>,
    opening: Fence,
}

impl<'p> Block<'p> {
    /// Its bytes in the page.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Whether its fences are made of `~`, and not of backticks.
    pub fn has_tildes(&self) -> bool {
        self.opening.mark == '~'
    }

    /// Its text, with spaces for the `>` marks of any quotation around it.
    pub fn code(&self) -> Cow<'p, str> {
        let text = &self.page[self.span()];
        if self.opening.quotes == 0 {
            return text.into();
        }
        let unquoted = |line: &str| {
            let lead = line.len() - line.trim_start_matches([' ', '\t', '>']).len();
            line[..lead].replacen('>', " ", self.opening.quotes) + &line[lead..]
        };
        text.split_inclusive('\n').map(unquoted).collect()
    }

    /// Its [`code`](Self::code) after spaces for the prose, so that diagnostics point into the page.
    pub fn in_place(&self) -> String {
        let prose = self.page[..self.span.start].bytes();
        String::from_iter(prose.map(|byte| if byte == b'\n' { '\n' } else { ' ' })) + &self.code()
    }

    /// The warning that this block is passed over, since an earlier one holds a `noun`.
    pub fn passed_over(&self, noun: &str) -> Diagnostic {
        let message = format!("only the first {noun} of the page is read, not this one");
        Diagnostic::at(self.page, self.span.start..self.span.start, message)
    }
}

/// The blocks of `page`, in order.
///
/// As in CommonMark, a block ends at a bare fence of its own mark that is at least as long as its
/// first. Where the page has none, its author is taken to mean any fence of that mark.
pub fn blocks(page: &str) -> impl Iterator<Item = Block<'_>> {
    let mut from = 0;
    // Remembered, since looking for a proper end again and again would take quadratic time.
    let mut is_sloppy = false;
    std::iter::from_fn(move || {
        let (first_line, opening) = fences(page, from).next()?;
        let ends = || fences(page, first_line.end).filter(|(_, fence)| fence.mark == opening.mark);
        let proper = if is_sloppy { None } else { ends().find(|(_, end)| end.closes(opening)) };
        is_sloppy = proper.is_none();
        let last_line = proper.or_else(|| ends().next());
        let last_line = last_line.map_or(page.len()..page.len(), |(line, _)| line);
        from = last_line.end;
        Some(Block { page, span: first_line.end..last_line.start, opening })
    })
}

/// The fences from byte `from` on, each with the bytes of its line.
fn fences(page: &str, from: usize) -> impl Iterator<Item = (Range<usize>, Fence)> {
    let mut end = from;
    page[from..].split_inclusive('\n').filter_map(move |line| {
        end += line.len();
        Some((end - line.len()..end, Fence::on(line)?))
    })
}

#[derive(Clone, Copy, Debug)]
struct Fence {
    mark: char,
    len: usize,
    /// Whether words follow it, such as a language's name.
    has_info: bool,
    /// How many quotations it is in.
    quotes: usize,
}

impl Fence {
    /// A fence may be indented, quoted, or follow the mark of a list item.
    fn on(line: &str) -> Option<Self> {
        let mut rest = line.trim_start_matches(is_space);
        let mut quotes = 0;
        while let Some(after) = rest.strip_prefix('>').or_else(|| after_list_mark(rest)) {
            quotes += usize::from(rest.starts_with('>'));
            rest = after.trim_start_matches(is_space);
        }
        let mark = rest.chars().next().filter(|mark| matches!(mark, '`' | '~'))?;
        let info = rest.trim_start_matches(mark);
        let len = rest.len() - info.len();
        // Backticks that close on the same line are inline code.
        let is_inline = mark == '`' && info.contains('`');
        let has_info = !info.chars().all(is_space);
        (len >= SHORTEST_FENCE && !is_inline).then_some(Self { mark, len, has_info, quotes })
    }

    fn closes(self, opening: Self) -> bool {
        self.len >= opening.len && !self.has_info
    }
}

/// What follows `-`, `*`, `+`, `1.` or `1)`.
fn after_list_mark(text: &str) -> Option<&str> {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if after_digits.len() < text.len() {
        after_digits.strip_prefix(['.', ')'])
    } else {
        // `--` starts a comment in some programs.
        text.strip_prefix(['-', '*', '+']).filter(|after| !after.starts_with('-'))
    }
}

fn is_space(c: char) -> bool {
    matches!(plain(c), ' ' | '\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_ends_at_a_fence_like_its_first() {
        for (page, expected) in [
            ("~~~\na\n~~~\nprose\n```\nb\n```", &["a\n", "b\n"][..]),
            ("~~~ {.tm} `x` ~\na\n~~~~~ \n", &["a\n"]),
            ("````\n```\na\n```\n````", &["```\na\n```\n"]),
            ("~~~\n```\n~~~ no\n~~~", &["```\n~~~ no\n"]),
            ("````\na\n```\nprose\n```\nb", &["a\n", "b"]),
            ("> 1. ```\n>    > a\n>    ```", &["     > a\n"]),
            ("```a```\n~~\n-- ~~~~\n", &[]),
        ] {
            assert_eq!(Vec::from_iter(blocks(page).map(|block| block.code())), expected, "{page}");
        }
    }
}
