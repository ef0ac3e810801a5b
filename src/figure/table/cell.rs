//! What a cell holds, and how it is written.

use simcheck_base::text::grouped;

use crate::figure::label::Label;
use crate::figure::ruler::raised;

/// Rounding a smaller count would make it no shorter.
pub(super) const LEAST_ROUNDED: u128 = 10_000_000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Nothing,
    Words(Label),
    /// Has every digit, unless LaTeX lacks the room.
    Count(u128),
    /// Has three significant digits.
    Ratio(f64),
}

impl Cell {
    pub(super) fn text(&self) -> String {
        match *self {
            Self::Count(count) => grouped(count),
            Self::Ratio(ratio) if ratio.is_finite() => {
                in_full(ratio).unwrap_or_else(|| format!("{ratio:.2e}"))
            }
            Self::Words(ref label) => label.unicode().to_owned(),
            Self::Nothing | Self::Ratio(_) => "-".to_owned(),
        }
    }

    /// The cell in LaTeX. The label's Unicode form looks the same, so that it can be measured.
    pub(super) fn typeset(&self, is_rounded: bool) -> Label {
        match *self {
            Self::Count(count) if is_rounded && count >= LEAST_ROUNDED => scientific(count as f64),
            Self::Count(count) => {
                let digits = grouped(count);
                Label::math(&digits.replace(',', "\u{2009}"), &digits.replace(',', r"\,"))
            }
            Self::Ratio(ratio) if ratio.is_finite() => {
                in_full(ratio).map_or_else(|| scientific(ratio), |digits| Label::text(&digits))
            }
            Self::Words(ref label) => label.clone(),
            Self::Nothing | Self::Ratio(_) => Label::math("–", "--"),
        }
    }
}

/// The digits and the exponent of `value` to three significant digits.
fn split(value: f64) -> (String, i32) {
    let text = format!("{value:.2e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (digits.to_owned(), exponent.parse().unwrap_or(0))
}

/// `None` if it needs a power of ten.
fn in_full(value: f64) -> Option<String> {
    let (_, exponent) = split(value);
    let places = (2 - exponent).max(0) as usize;
    (-3..=4).contains(&exponent).then(|| format!("{value:.places$}"))
}

fn scientific(value: f64) -> Label {
    let (digits, exponent) = split(value);
    let unicode = format!("{digits}·10{}", raised(&exponent.to_string()));
    Label::math(&unicode, &format!(r"${digits}{{\cdot}}10^{{{exponent}}}$"))
}
