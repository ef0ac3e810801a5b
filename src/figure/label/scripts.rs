//! Greek and Cyrillic words for pdflatex, whatever the paper's preamble.
//!
//! Their text fonts need an encoding that only a preamble can load. So each word is written twice:
//! as it is, and spelt out in fonts that every LaTeX has. `το ό` has the words `το` and `ό`, and
//! the second becomes
//!
//! ```text
//! \simcheckword{LGR}{ό}{03CC}{${\acute{o}}$}
//! ```
//!
//! The macro sets `ό` if the paper has loaded LGR, and else the formula. The digits then tell a PDF
//! reader what to copy and search for.

use unicode_normalization::UnicodeNormalization;

const WORD: &str = r"\simcheckword";

const DEFINITIONS: &str = r"% Greek and Cyrillic need no package. After \usepackage[LGR,T2A,T1]{fontenc} they take text fonts.
\protected\def\simcheckmark#1{\ifdefined\pdfliteral\ifnum\pdfoutput>0 \pdfliteral page{#1}\fi\fi}%
\protected\def\simcheckcyrillic{\font\simcheckfont=wncyr10 at\csname f@size\endcsname pt\simcheckfont}%
\protected\def\simcheckword#1#2#3#4{\leavevmode\ifcsname T@#1\endcsname{\fontencoding{#1}\selectfont#2}\else
  \simcheckmark{/Span<</ActualText<FEFF#3>>>BDC}\hbox{#4}\simcheckmark{EMC}\fi}%
";

/// Each entry is a letter and its formula.
const GREEK: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota
    κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi
    ψ\psi ω\omega ΑA ΒB Γ\Gamma Δ\Delta ΕE ΖZ ΗH Θ\Theta ΙI ΚK Λ\Lambda ΜM ΝN Ξ\Xi ΟO Π\Pi ΡP
    Σ\Sigma ΤT Υ\Upsilon Φ\Phi ΧX Ψ\Psi Ω\Omega";

/// Each entry is a character and its place in the AMS font `wncyr10`.
const CYRILLIC: &str = "Њ0 Љ1 Џ2 Э3 І4 Є5 Ђ6 Ћ7 њ8 љ9 џ10 э11 і12 є13 ђ14 ћ15 Ю16 Ж17 Й18 Ё19 Ѕ22
    Я23 ю24 ж25 й26 ё27 ѕ30 я31 «60 »62 А65 Б66 Ц67 Д68 Е69 Ф70 Г71 Х72 И73 Ј74 К75 Л76 М77 Н78 О79
    П80 Ч81 Р82 С83 Т84 У85 В86 Щ87 Ш88 Ы89 З90 Ь94 Ъ95 а97 б98 ц99 д100 е101 ф102 г103 х104 и105
    ј106 к107 л108 м109 н110 о111 п112 ч113 р114 с115 т116 у117 в118 щ119 ш120 ы121 з122 №125 ь126
    ъ127";

/// Marks the stressed vowel of a Cyrillic word. No letter has it built in.
const STRESS: char = '\u{301}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Script {
    Greek,
    Cyrillic,
}

impl Script {
    /// The script of a character that can be set after `previous`.
    pub(super) fn of(c: char, previous: Option<char>) -> Option<Self> {
        let is_stress = c == STRESS && previous.and_then(cyrillic_place).is_some();
        if is_stress || cyrillic_letter(c).is_some() {
            Some(Self::Cyrillic)
        } else {
            greek_letter(c).map(|_| Self::Greek)
        }
    }

    /// Sets characters that are all [`of`](Self::of) this script.
    pub(super) fn set(self, word: &[char]) -> String {
        let codes: String = word.iter().map(|&c| format!("{:04X}", u32::from(c))).collect();
        match self {
            Self::Greek => {
                // A letter on its own is most often a symbol, as in `λ-calculus`.
                if let [letter] = word
                    && let Some(formula) = look_up(GREEK, *letter)
                {
                    return format!("${{{}}}$", upright_if_capital(*letter, formula));
                }
                let text = String::from_iter(word);
                let spelt: String = word.iter().copied().filter_map(greek_letter).collect();
                format!("{WORD}{{LGR}}{{{text}}}{{{codes}}}{{${spelt}$}}")
            }
            Self::Cyrillic => {
                let mut text = String::new();
                let mut spelt = String::new();
                for letter in word.chunk_by(|_, &next| next == STRESS) {
                    let glyph = cyrillic_letter(letter[0]).unwrap_or_default();
                    if letter.len() > 1 {
                        text += &format!(r"\'{{{}}}", letter[0]);
                        spelt += &format!(r"{{\accent38{glyph}}}");
                    } else {
                        text.push(letter[0]);
                        // The braces keep the font from joining `т` and `с` into `ц`.
                        spelt += &format!("{{{glyph}}}");
                    }
                }
                format!(r"{WORD}{{T2A}}{{{text}}}{{{codes}}}{{\simcheckcyrillic{spelt}}}")
            }
        }
    }
}

/// The lines that must come before `tex`, within its group; none if it has no such word.
pub(crate) fn definitions_for(tex: &str) -> &'static str {
    if tex.contains(WORD) { DEFINITIONS } else { "" }
}

/// The replacement of `c`, in a table whose entries are a character followed by its replacement.
pub(super) fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split_whitespace().find_map(|entry| entry.strip_prefix(c))
}

fn upright_if_capital(letter: char, formula: &str) -> String {
    let needs_font = letter.is_uppercase() && !formula.starts_with('\\');
    if needs_font { format!(r"\mathrm{{{formula}}}") } else { formula.to_owned() }
}

/// A letter with its accents, in math mode.
fn greek_letter(c: char) -> Option<String> {
    let mut parts = std::iter::once(c).nfd();
    let base = parts.next()?;
    let letter = look_up(GREEK, base)?;
    let is_capital = base.is_uppercase();
    let mut formula = if is_capital { format!(r"\mathit{{{letter}}}") } else { letter.to_owned() };
    // Most of a capital's accents stand before it, and an iota stands after any letter.
    let mut before = String::new();
    let mut after = "";
    for mark in parts {
        let accent = match mark {
            '\u{300}' => r"\grave",
            '\u{301}' => r"\acute",
            '\u{308}' => r"\ddot",
            '\u{313}' => r"\mathaccent28711",
            '\u{314}' => r"\mathaccent28768",
            '\u{342}' => r"\tilde",
            '\u{345}' => {
                after = r"_{\!\iota}";
                continue;
            }
            _ => return None,
        };
        if is_capital && mark != '\u{308}' {
            before += &format!(r"{accent}{{\vphantom{{I}}\,}}");
        } else {
            formula = format!("{accent}{{{formula}}}");
        }
    }
    Some(format!("{before}{{{formula}}}{after}"))
}

fn cyrillic_place(c: char) -> Option<&'static str> {
    look_up(CYRILLIC, c)
}

/// A letter in `wncyr10`, or put together from its glyphs.
fn cyrillic_letter(c: char) -> Option<String> {
    let built = match c {
        'Ї' => r"\accent32\char4",
        'ї' => r"\accent32\char61",
        'Ў' => r"\accent36\char85",
        'ў' => r"\accent36\char117",
        'Ѓ' => r"\accent38\char71",
        'ѓ' => r"\accent38\char103",
        'Ќ' => r"\accent38\char75",
        'ќ' => r"\accent38\char107",
        'Ґ' => r"\char71\llap{\vrule width.03em height.85em depth-.66em\kern.07em}",
        'ґ' => r"\char103\llap{\vrule width.03em height.57em depth-.41em\kern.05em}",
        _ => return cyrillic_place(c).map(|place| format!(r"\char{place}")),
    };
    Some(built.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_alphabets_can_be_set() {
        let greek = "ΆΈΉΊΌΎΏΐΪΫάέήίΰϊϋόύώςἀἁἄὰᾶᾷῥἈ".chars().chain('α'..='ω').chain('Α'..='Ρ');
        for letter in greek.chain('Σ'..='Ω') {
            assert_eq!(Script::of(letter, None), Some(Script::Greek), "{letter}");
        }
        for letter in ('А'..='я').chain("ЁёЄєІіЇїҐґЎўЂђЈјЉљЊњЋћЏџЃѓЌќЅѕ".chars())
        {
            assert_eq!(Script::of(letter, None), Some(Script::Cyrillic), "{letter}");
        }
        assert_eq!(Script::of('ә', None), None);
        assert_eq!(Script::of(STRESS, Some('x')), None);
    }

    #[test]
    fn a_word_is_written_as_it_is_and_spelt_out() {
        assert_eq!(Script::Greek.set(&['ό']), r"\simcheckword{LGR}{ό}{03CC}{${\acute{o}}$}");
        assert_eq!(
            Script::Cyrillic.set(&['д', 'а', STRESS]),
            r"\simcheckword{T2A}{д\'{а}}{043404300301}{\simcheckcyrillic{\char100}{\accent38\char97}}"
        );
    }
}
