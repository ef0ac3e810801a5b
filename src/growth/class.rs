//! Classes of growth.

use std::fmt;
use std::str::FromStr;

use simcheck_base::Diagnostic;

/// A class of growth in n: a power of n times a power of log n, or exponential.
///
/// Faster classes are greater. It displays in ASCII, as `n^2 log n`; with `{:#}`, as `n² log n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Power(Power),
    Exponential,
}

impl Class {
    pub(crate) const CONSTANT: Self = Self(Kind::Power(Power::new(0, 0)));
    /// The class above every power.
    pub const EXPONENTIAL: Self = Self(Kind::Exponential);
}

impl From<Power> for Class {
    fn from(power: Power) -> Self {
        Self(Kind::Power(power))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Exponential => f.pad("exponential"),
            Kind::Power(power) if f.alternate() => f.pad(&power.in_unicode()),
            Kind::Power(power) => f.pad(&power.in_ascii()),
        }
    }
}

/// A class as it is displayed or usually written: `n log n`, `O(n^2)`, `n·log² n`, `linear`.
impl FromStr for Class {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let bare = |text: &str| {
            text.to_lowercase()
                .replace("**", "^")
                .replace([' ', '*', '·', '(', ')'], "")
                .replace("sqrt", "√")
        };
        let typed = bare(text);
        let typed = match typed.strip_prefix(['o', 'θ']).unwrap_or(&typed) {
            "constant" => "1",
            "logarithmic" => "logn",
            "linear" => "n",
            "quadratic" => "n^2",
            "cubic" => "n^3",
            other => other,
        };
        let powers = (0..=2 * Power::HIGHEST)
            .flat_map(|halves| (0..=3).map(move |logs| Power { halves, logs }.into()));
        let is_meant = |class: &Self| {
            [format!("{class}"), format!("{class:#}")].iter().any(|name| bare(name) == typed)
        };
        powers.chain([Self::EXPONENTIAL]).find(is_meant).ok_or_else(|| {
            Diagnostic::new("expected a class of growth, such as `n`, `n log n`, `n^2`, `n log^2 n` or `exponential`")
        })
    }
}

/// A power of n times a power of log n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Power {
    /// Twice the power of n, so that √n has a place.
    pub(super) halves: u32,
    pub(super) logs: u32,
}

impl Power {
    /// The highest power of n that is looked for.
    pub(super) const HIGHEST: u32 = 8;

    /// With a whole power of n.
    pub(super) const fn new(degree: u32, logs: u32) -> Self {
        Self { halves: 2 * degree, logs }
    }

    pub(super) fn of_n(self) -> f64 {
        f64::from(self.halves) / 2.0
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self { halves: self.halves + other.halves, logs: self.logs + other.logs }
    }

    pub(super) fn has_root(self) -> bool {
        self.halves % 2 == 1
    }

    /// Its own slope on logarithmic axes at `n`.
    pub(super) fn slope_at(self, n: f64) -> f64 {
        self.of_n() + f64::from(self.logs) / n.ln()
    }

    pub(super) fn in_unicode(self) -> String {
        let root = if self.has_root() { "√n" } else { "" };
        let of_n = raised("n", self.halves / 2) + root;
        joined(of_n, raised("log", self.logs))
    }

    fn in_ascii(self) -> String {
        let with_caret = |base: &str, power: f64| match power {
            0.0 => String::new(),
            1.0 => base.to_owned(),
            _ => format!("{base}^{power}"),
        };
        joined(with_caret("n", self.of_n()), with_caret("log", self.logs.into()))
    }
}

fn joined(of_n: String, log: String) -> String {
    match (of_n.is_empty(), log.is_empty()) {
        (true, true) => "1".to_owned(),
        (true, false) => format!("{log} n"),
        (false, true) => of_n,
        (false, false) => format!("{of_n} {log} n"),
    }
}

/// Such as `n³`; empty for the power 0.
pub(super) fn raised(base: &str, power: u32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match power {
        0 => String::new(),
        1 => base.to_owned(),
        2..=9 => format!("{base}{}", DIGITS[power as usize]),
        _ => format!("{base}^({power})"),
    }
}
