//! Any text as LaTeX that pdflatex sets with no package, in outline fonts only.

/// Starts the stand-in for a character that LaTeX has no glyph for.
pub(super) const CODE_POINT: &str = "{[U+";

/// A word that is wider than this many letters may be broken across lines.
const LONG_WORD: usize = 16;

/// Accented letters that the default font encoding cannot build.
const MISSING_LATIN: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

/// Characters that math mode has. Their text-mode commands would load bitmap fonts.
const MATH: &str = r"$\mathdollar α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta
    ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon
    φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi
    Ψ\Psi Ω\Omega ×\times ÷\div ·\cdot −- ±\pm ≤\leq ≥\geq ≠\neq ≈\approx ∞\infty √\surd ∈\in
    →\rightarrow ←\leftarrow ↔\leftrightarrow ¬\neg ∧\wedge ∨\vee ⊔\sqcup ␣\sqcup ⊢\vdash ⊣\dashv
    ▷\triangleright •\bullet °^\circ ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6
    ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁿ^n ᵏ^k ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9";

/// Characters that need a command or a look-alike in text mode.
const TEXT: &str = r#"_\_ %\% &\& #\# {\{ }\} \\textbackslash{} ~\textasciitilde{}
    ^\textasciicircum{} <\textless{} >\textgreater{} |\textbar{} "{\ttfamily\char34} …\dots{}
    –\textendash{} —\textemdash{} ‘{`} ’{'} “{``} ”{''} `{`} '{'} [{[} ]{]} *{*}
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX"#;

/// Escapes text whose only white space is the space.
pub(super) fn escape(text: &[char]) -> String {
    text.split(|&c| c == ' ').map(escape_word).collect::<Vec<_>>().join(" ")
}

fn escape_word(word: &[char]) -> String {
    let pieces: Vec<String> = word.iter().map(|&c| escape_char(c)).collect();
    let letters = |piece: &String| if piece.starts_with(CODE_POINT) { 8 } else { 1 };
    let long = pieces.iter().map(letters).sum::<usize>() > LONG_WORD;
    let mut tex = String::new();
    let mut unbroken = 0;
    for (at, piece) in pieces.iter().enumerate() {
        let previous = at.checked_sub(1).map(|before| word[before]);
        if long && (unbroken >= LONG_WORD || matches!(previous, Some('_' | '/'))) {
            tex += r"\allowbreak{}";
            unbroken = 0;
        }
        // `--` and `,,` would be set as one glyph.
        if matches!(previous, Some('-' | ',')) && previous == Some(word[at]) {
            tex += "{}";
        }
        tex += piece;
        unbroken += letters(piece);
    }
    tex
}

fn escape_char(c: char) -> String {
    // Each entry of a table is a character followed by its replacement.
    let look_up = |table: &'static str| table.split_whitespace().find_map(|e| e.strip_prefix(c));
    if c.is_ascii_alphanumeric() {
        c.into()
    } else if let Some(text) = look_up(TEXT) {
        text.to_owned()
    } else if let Some(math) = look_up(MATH) {
        format!("${{{math}}}$")
    } else if c.is_ascii_graphic() || (('À'..='ž').contains(&c) && !MISSING_LATIN.contains(c)) {
        c.into()
    } else {
        format!("{CODE_POINT}{:04X}]}}", u32::from(c))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tex(text: &str) -> String {
        escape(&text.chars().collect::<Vec<_>>())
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
    }
}
