//! Text in a figure or table, kept both as Unicode and as LaTeX.

mod escape;
mod formula;
mod scripts;

use std::ops::Add;

use unicode_normalization::UnicodeNormalization;

use escape::Escaped;
pub(crate) use scripts::definitions_for;

/// Longer text loses its middle, so that no name can make a figure of any size.
const MAX_CHARS: usize = 240;

/// A title, axis label, legend entry or table cell. Labels are joined with `+`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Label {
    unicode: String,
    tex: String,
    /// The characters that `tex` shows as their code points.
    missing_in_tex: Vec<char>,
}

impl Label {
    /// Text that is shown as it is, whatever it holds.
    pub(crate) fn text(text: &str) -> Self {
        // Some systems store `ό` as a letter and an accent, which no painter would put together.
        let mut chars: Vec<char> =
            text.nfc().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
        if chars.len() > MAX_CHARS {
            chars.splice(MAX_CHARS / 2..chars.len() - MAX_CHARS / 2, ['…']);
        }
        let visible = |&c: &char| if is_control(c) { char::REPLACEMENT_CHARACTER } else { c };
        let Escaped { tex, missing } = escape::escape(&chars);
        Self { unicode: chars.iter().map(visible).collect(), tex, missing_in_tex: missing }
    }

    /// A formula of our own, as in `math("steps / T²", "steps $/\\,T^2$")`. `tex` is text-mode
    /// LaTeX and is not escaped.
    pub(crate) fn math(unicode: &str, tex: &str) -> Self {
        Self { unicode: unicode.to_owned(), tex: tex.to_owned(), missing_in_tex: Vec::new() }
    }

    /// A formula of our own as the terminal shows it, such as `5·(T + N)² + 43`.
    pub(crate) fn formula(formula: &str) -> Self {
        Self::math(&formula.replace("^T", "ᵀ"), &formula::to_tex(formula))
    }

    /// Whether there is nothing to show.
    pub(crate) fn is_empty(&self) -> bool {
        self.unicode.trim().is_empty()
    }

    /// The form for everything but LaTeX.
    pub(crate) fn unicode(&self) -> &str {
        &self.unicode
    }

    pub(crate) fn tex(&self) -> &str {
        &self.tex
    }

    /// How many characters LaTeX shows as a code point, which takes far more room.
    pub(crate) fn code_points_in_tex(&self) -> usize {
        self.missing_in_tex.len()
    }

    pub(super) fn missing_in_tex(&self) -> &[char] {
        &self.missing_in_tex
    }

    /// The characters of its text that no format shows.
    pub(super) fn controls(&self) -> impl Iterator<Item = char> {
        self.missing_in_tex.iter().copied().filter(|&c| is_control(c))
    }
}

impl Add for Label {
    type Output = Self;

    fn add(self, next: Self) -> Self {
        Self {
            unicode: self.unicode + &next.unicode,
            tex: self.tex + &next.tex,
            missing_in_tex: [self.missing_in_tex, next.missing_in_tex].concat(),
        }
    }
}

/// Characters that XML forbids, or that reorder the text around them.
pub(super) fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_users_part_of_a_joined_label_is_escaped() {
        let label = Label::text("50% of a_b: ") + Label::math("T²", "$T^2$");
        assert_eq!(label.unicode(), "50% of a_b: T²");
        assert_eq!(label.tex(), r"50\% of a\_b: $T^2$");
    }

    #[test]
    fn control_characters_show() {
        let label = Label::text("a\u{7}\nb");
        assert_eq!(label.unicode(), "a\u{FFFD} b");
        assert_eq!(label.tex(), r"a{[U+0007]} b");
    }

    #[test]
    fn a_letter_and_its_accent_are_one_character() {
        assert_eq!(Label::text("ο\u{301}"), Label::text("ό"));
    }

    #[test]
    fn endless_text_keeps_its_two_ends() {
        let label = Label::text(&format!("start{}end", "é".repeat(100_000)));
        assert_eq!(label.unicode().chars().count(), MAX_CHARS + 1);
        assert!(label.unicode().starts_with("start") && label.unicode().ends_with("end"));
    }
}
