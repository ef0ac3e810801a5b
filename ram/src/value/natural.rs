//! Unbounded natural numbers.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;
use simcheck_base::Diagnostic;

/// A natural number of any size: a register number, an immediate operand or a jump length.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(super) Repr);

/// `Big` holds only numbers above `u64::MAX`, so the derived comparisons are numeric.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Repr {
    Word(u64),
    Big(Arc<BigUint>),
}

impl Natural {
    /// Reading decimal takes quadratic time; this many digits take about a second.
    const MAX_DECIMAL_DIGITS: usize = 1_000_000;

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Repr::Word(word) => Some(word),
            Repr::Big(_) => None,
        }
    }

    /// The length of its shortest bit string, which is 1 for 0.
    #[inline]
    pub fn bit_len(&self) -> u64 {
        match &self.0 {
            Repr::Word(word) => super::word_len(*word),
            Repr::Big(big) => big.bits(),
        }
    }

    /// The remainder after division by `modulus`, which is not 0.
    pub(crate) fn modulo(&self, modulus: u64) -> u64 {
        match &self.0 {
            Repr::Word(word) => word % modulus,
            Repr::Big(big) => (&**big % modulus).iter_u64_digits().next().unwrap_or(0),
        }
    }

    pub(crate) fn from_big(big: impl Into<Arc<BigUint>>) -> Self {
        let big = big.into();
        Self(u64::try_from(&*big).map_or(Repr::Big(big), Repr::Word))
    }
}

impl From<u64> for Natural {
    fn from(word: u64) -> Self {
        Self(Repr::Word(word))
    }
}

/// Decimal, `0x…` or `0b…`, most significant digit first, with any `_` between digits.
impl FromStr for Natural {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let (digits, radix, kind) = match text.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => (digits, 16, "hexadecimal"),
            Some(("0b" | "0B", digits)) => (digits, 2, "binary"),
            _ => (text, 10, "decimal"),
        };
        let stray = digits.match_indices(|c: char| !c.is_digit(radix) && c != '_').next();
        if let Some((_, stray)) = stray {
            return Err(Diagnostic::about(text, stray, format!("`{stray}` is not a {kind} digit")));
        }
        if let Ok(word) = u64::from_str_radix(digits, radix) {
            return Ok(word.into());
        }
        if radix == 10 && digits.len() > Self::MAX_DECIMAL_DIGITS {
            let limit = Self::MAX_DECIMAL_DIGITS;
            return Err(Diagnostic::new(format!("a decimal number has at most {limit} digits"))
                .with_help("write it in hexadecimal, as 0x…"));
        }
        BigUint::parse_bytes(digits.as_bytes(), radix)
            .map(Self::from_big)
            .ok_or_else(|| Diagnostic::new(format!("expected {kind} digits")))
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Word(word) => word.fmt(f),
            Repr::Big(big) => big.fmt(f),
        }
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
