//! Any text as LaTeX that pdflatex sets with no package, in outline fonts only.

use unicode_normalization::char::is_combining_mark;

use super::scripts::{Script, look_up};

/// A word that is wider than this many letters may be broken across lines.
const LONG_WORD: usize = 16;

/// Letters that count twice in the width of a word.
const WIDE: &str = "MWЖЉЊМФШЩЫЮ";

/// Accented letters that the default font encoding cannot build.
const MISSING_LATIN: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

/// Characters that math mode has. Their text-mode commands would load bitmap fonts.
const MATH: &str = r"$\mathdollar µ\mu ×\times ÷\div ·\cdot −- ±\pm ≤\leq ≥\geq ≠\neq ≈\approx ∞\infty √\surd ∈\in
    →\rightarrow ←\leftarrow ↔\leftrightarrow ¬\neg ∧\wedge ∨\vee ⊔\sqcup ␣\sqcup ⊢\vdash ⊣\dashv
    ▷\triangleright •\bullet °^\circ ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6
    ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁿ^n ᵏ^k ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9";

/// Characters that need a command or a look-alike in text mode.
const TEXT: &str = r#"_\_ %\% &\& #\# {\{ }\} \\textbackslash{} ~\textasciitilde{}
    ^\textasciicircum{} <\textless{} >\textgreater{} |\textbar{} "{\ttfamily\char34} …\dots{}
    –\textendash{} —\textemdash{} ‘{`} ’{'} “{``} ”{''} `{`} '{'} [{[} ]{]} *{*}
    ș\textcommabelow{s} ț\textcommabelow{t} Ș\textcommabelow{S} Ț\textcommabelow{T}"#;

/// The letters that the stand-in for a character takes, as in `[U+4E2D]`.
const STAND_IN_LETTERS: usize = 8;

/// Text as LaTeX.
#[derive(Default)]
pub(super) struct Escaped {
    pub(super) tex: String,
    /// The characters that are shown as their code points.
    pub(super) missing: Vec<char>,
}

/// Escapes text whose only white space is the space.
pub(super) fn escape(text: &[char]) -> Escaped {
    let mut escaped = Escaped::default();
    for (at, word) in text.split(|&c| c == ' ').enumerate() {
        if at > 0 {
            escaped.tex.push(' ');
        }
        for (at, part) in unbroken_parts(word).into_iter().enumerate() {
            if at > 0 {
                escaped.tex += r"\allowbreak{}";
            }
            escaped.push(part);
        }
    }
    escaped
}

impl Escaped {
    fn push(&mut self, part: &[char]) {
        let script = |at: usize| Script::of(part[at], part[..at].last().copied());
        let mut at = 0;
        while let Some(&c) = part.get(at) {
            if let Some(first) = script(at) {
                let end = (at..part.len()).find(|&next| script(next) != Some(first));
                let end = end.unwrap_or(part.len());
                self.tex += &first.set(&part[at..end]);
                at = end;
                continue;
            }
            // `--` and `,,` would be set as one glyph.
            if matches!(c, '-' | ',') && part[..at].ends_with(&[c]) {
                self.tex += "{}";
            }
            match escape_char(c) {
                Some(tex) => self.tex += &tex,
                None => {
                    self.tex += &format!("{{[U+{:04X}]}}", u32::from(c));
                    self.missing.push(c);
                }
            }
            at += 1;
        }
    }
}

/// A long word, cut where a line may end.
fn unbroken_parts(word: &[char]) -> Vec<&[char]> {
    let letters = |at: usize| match Script::of(word[at], word[..at].last().copied()) {
        _ if WIDE.contains(word[at]) => 2,
        Some(_) => usize::from(!is_combining_mark(word[at])),
        None => escape_char(word[at]).map_or(STAND_IN_LETTERS, |_| 1),
    };
    if (0..word.len()).map(letters).sum::<usize>() <= LONG_WORD {
        return vec![word];
    }
    let mut parts = Vec::new();
    let mut start = 0;
    let mut unbroken = 0;
    for at in 0..word.len() {
        let is_after_joint = matches!(word[..at].last(), Some('_' | '/'));
        if is_after_joint || unbroken + letters(at) > LONG_WORD {
            parts.push(&word[start..at]);
            start = at;
            unbroken = 0;
        }
        unbroken += letters(at);
    }
    parts.push(&word[start..]);
    parts
}

/// What math mode calls a sign.
pub(super) fn math_symbol(c: char) -> Option<&'static str> {
    look_up(MATH, c)
}

/// `None` for a character that LaTeX has no glyph for.
fn escape_char(c: char) -> Option<String> {
    if c.is_ascii_alphanumeric() {
        Some(c.into())
    } else if let Some(text) = look_up(TEXT, c) {
        Some(text.to_owned())
    } else if let Some(math) = math_symbol(c) {
        Some(format!("${{{math}}}$"))
    } else {
        let is_latin = ('À'..='ž').contains(&c) && !MISSING_LATIN.contains(c);
        (c.is_ascii_graphic() || is_latin).then(|| c.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tex(text: &str) -> String {
        escape(&text.chars().collect::<Vec<_>>()).tex
    }

    #[test]
    fn special_characters_stay_text() {
        assert_eq!(tex("_ % & # { }"), r"\_ \% \& \# \{ \}");
        assert_eq!(tex(r"\a<$"), r"\textbackslash{}a\textless{}${\mathdollar}$");
        assert_eq!(tex("~^"), r"\textasciitilde{}\textasciicircum{}");
        assert_eq!(tex("--x [1]"), "-{}-x {[}1{]}");
    }

    #[test]
    fn other_scripts_degrade_visibly() {
        assert_eq!(tex("Gödel ω²"), r"Gödel ${\omega}$${^2}$");
        assert_eq!(tex("ą 中 🦫"), "{[U+0105]} {[U+4E2D]} {[U+1F9AB]}");
    }

    #[test]
    fn only_long_words_may_break() {
        assert_eq!(tex("a_b"), r"a\_b");
        assert_eq!(tex("multiplication_table"), r"multiplication\_\allowbreak{}table");
        assert_eq!(tex(&"x".repeat(40)).matches("allowbreak").count(), 2);
        assert_eq!(tex(&"W".repeat(40)).matches("allowbreak").count(), 4);
    }
}
