//! Errors and warnings that point into a source text.

use std::fmt;
use std::ops::Range;

/// A mistake in a source text: what is wrong, where, and how to fix it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    help: Option<String>,
    place: Option<Place>,
    is_memory_limit: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    span: Range<usize>,
    line: usize,
    column: usize,
}

impl Diagnostic {
    /// A diagnostic about a text as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            help: None,
            place: None,
            is_memory_limit: false,
        }))
    }

    /// That a text is too large to read in the memory allowed.
    pub fn memory_limit() -> Self {
        let mut diagnostic = Self::new("reading this would take more memory than the limit allows");
        diagnostic.0.is_memory_limit = true;
        diagnostic
    }

    /// Whether it reports the memory limit, and no mistake.
    pub fn is_memory_limit(&self) -> bool {
        self.0.is_memory_limit
    }

    /// A diagnostic about the bytes `span` of `source`, clamped to whole characters of it.
    ///
    /// Takes time proportional to `span.start`, to find the line.
    pub fn at(source: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let boundary = |offset: usize| {
            (0..=offset.min(source.len())).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0)
        };
        let start = boundary(span.start);
        let before = &source[..start];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let mut diagnostic = Self::new(message);
        diagnostic.0.place = Some(Place {
            span: start..boundary(span.end).max(start),
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        });
        diagnostic
    }

    /// A diagnostic about `part`, a slice of `source`. Any other string gives no place.
    pub fn about(source: &str, part: &str, message: impl Into<String>) -> Self {
        match part.as_ptr().addr().checked_sub(source.as_ptr().addr()) {
            Some(start) if start + part.len() <= source.len() => {
                Self::at(source, start..start + part.len(), message)
            }
            _ => Self::new(message),
        }
    }

    /// The same diagnostic, but [`about`](Self::about) `part` of `source`.
    #[must_use]
    pub fn moved_to(self, source: &str, part: &str) -> Self {
        let mut moved = Self::about(source, part, self.0.message);
        moved.0.help = self.0.help;
        moved
    }

    /// Adds the suggested fix.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Suggests the candidate that `word` looks like a misspelling of, if there is one.
    #[must_use]
    pub fn suggesting<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(word, candidates) {
            Some(meant) => self.with_help(format!("did you mean `{meant}`?")),
            None => self,
        }
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The suggested fix.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The bytes of the source that are meant.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.place.as_ref().map(|place| place.span.clone())
    }

    /// The line and column, both counted from 1; columns count characters.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position() {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, " ({help})"))
    }
}

impl std::error::Error for Diagnostic {}

/// Collects a reader's warnings. Only the first few are built, so that a generated file with a
/// million faults neither floods the terminal nor takes quadratic time to locate them.
#[derive(Debug, Default)]
pub struct Warnings {
    shown: Vec<Diagnostic>,
    hidden: usize,
}

impl Warnings {
    const MOST_SHOWN: usize = 20;

    /// Records one warning.
    pub fn push(&mut self, warning: impl FnOnce() -> Diagnostic) {
        if self.shown.len() < Self::MOST_SHOWN {
            self.shown.push(warning());
        } else {
            self.hidden += 1;
        }
    }

    /// The warnings, with a last one that counts those left out.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        if self.hidden > 0 {
            self.shown
                .push(Diagnostic::new(format!("{} more warnings are not shown", self.hidden)));
        }
        self.shown
    }
}

/// The candidate within a typing slip or two of `word`, ignoring case.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 100;
    if word.len() > LONGEST_NAME {
        return None;
    }
    let word = word.to_lowercase();
    let tolerated = match word.chars().count() {
        // Any two letters are one slip apart.
        1 => 0,
        len => len.div_ceil(3).min(3),
    };
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST_NAME)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerated)
        .min()
        .map(|(_, candidate)| candidate)
}

/// "did you mean …?" for the keywords that `word` is with two neighbours swapped, or with a letter
/// left out or doubled. Unlike [`closest`] it never changes a letter, which in a short keyword
/// tends to change the meaning.
pub fn mistyped<'a>(word: &str, keywords: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let letters = |text: &str| Vec::from_iter(text.chars().flat_map(char::to_lowercase));
    let typed = letters(word);
    let is_slip_for = |keyword: &&str| {
        let meant = letters(keyword);
        let same = typed.iter().zip(&meant).take_while(|(a, b)| a == b).count();
        match (&typed[same..], &meant[same..]) {
            ([a, b, rest @ ..], [c, d, more @ ..]) if (a, b, rest) == (d, c, more) => true,
            (rest, [_, more @ ..]) if rest == more => typed.len() > 1,
            ([extra, rest @ ..], more) => rest == more && typed[..same].last() == Some(extra),
            _ => false,
        }
    };
    let meant = Vec::from_iter(keywords.into_iter().filter(is_slip_for));
    (!meant.is_empty()).then(|| format!("did you mean `{}`?", meant.join("` or `")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let source = "first\nωω here";
        let diagnostic = Diagnostic::about(source, &source[11..], "odd").with_help("fix it");
        assert_eq!(diagnostic.to_string(), "line 2, column 4: odd (fix it)");
    }

    #[test]
    fn spans_are_clamped_to_characters() {
        assert_eq!(Diagnostic::at("aω", 2..99, "odd").span(), Some(1..3));
    }

    #[test]
    fn suggestions_are_near_misses_only() {
        assert_eq!(closest("MVO", ["add", "mov"]), Some("mov"));
        assert_eq!(closest("frobnicate", ["add", "mov"]), None);
    }

    #[test]
    fn a_mistyped_keyword_has_no_letter_of_its_own() {
        let meant = |word| mistyped(word, ["add", "and", "mov", "gt", "or"]);
        for word in ["MVO", "mv", "moov", "movv"] {
            assert_eq!(meant(word).unwrap(), "did you mean `mov`?");
        }
        assert_eq!(meant("ad").unwrap(), "did you mean `add` or `and`?");
        assert!(["mod", "lt", "gte", "nor", "o", ""].iter().all(|word| meant(word).is_none()));
    }

    #[test]
    fn warnings_past_the_cap_are_counted() {
        let mut warnings = Warnings::default();
        (0..25).for_each(|_| warnings.push(|| Diagnostic::new("odd")));
        let shown = warnings.finish();
        assert_eq!(shown.len(), 21);
        assert_eq!(shown[20].message(), "5 more warnings are not shown");
    }
}
