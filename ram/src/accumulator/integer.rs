//! Signed integers of any size.

use std::fmt;
use std::str::FromStr;

use simcheck_base::{Diagnostic, text};

use crate::program::BinaryOp;
use crate::value::Natural;

/// Which way `DIV` rounds a negative quotient.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// −7 / 2 is −3.
    #[default]
    TowardZero,
    /// −7 / 2 is −4.
    Floor,
}

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer {
    /// Never set for zero.
    negative: bool,
    magnitude: Natural,
}

impl Integer {
    /// The integer with this sign and absolute value.
    pub fn new(negative: bool, magnitude: Natural) -> Self {
        Self { negative: negative && magnitude.to_u64() != Some(0), magnitude }
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Its absolute value.
    pub fn magnitude(&self) -> &Natural {
        &self.magnitude
    }

    pub(super) fn is_zero(&self) -> bool {
        self.magnitude.to_u64() == Some(0)
    }

    /// Its logarithmic cost.
    pub(super) fn bit_len(&self) -> u64 {
        self.magnitude.bit_len()
    }

    pub(super) fn negated(&self) -> Self {
        Self::new(!self.negative, self.magnitude.clone())
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let (larger, smaller) =
            if self.magnitude < other.magnitude { (other, self) } else { (self, other) };
        let op = if self.negative == other.negative { BinaryOp::Add } else { BinaryOp::Sub };
        Self::new(larger.negative, op.compute(&larger.magnitude, &smaller.magnitude))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let magnitude = BinaryOp::Mul.compute(&self.magnitude, &other.magnitude);
        Self::new(self.negative != other.negative, magnitude)
    }

    /// `divisor` is not zero.
    pub(super) fn over(&self, divisor: &Self, rounding: Rounding) -> Self {
        let negative = self.negative != divisor.negative;
        let mut dividend = self.magnitude.clone();
        if negative && rounding == Rounding::Floor {
            let almost_one_more = BinaryOp::Sub.compute(&divisor.magnitude, &1.into());
            dividend = BinaryOp::Add.compute(&dividend, &almost_one_more);
        }
        Self::new(negative, BinaryOp::Div.compute(&dividend, &divisor.magnitude))
    }

    /// Twice its absolute value, plus one if it is negative: how an SRRAM register holds it.
    pub(super) fn packed(&self) -> Natural {
        let doubled = BinaryOp::Mul.compute(&self.magnitude, &2.into());
        BinaryOp::Add.compute(&doubled, &u64::from(self.negative).into())
    }
}

impl Default for Integer {
    fn default() -> Self {
        0.into()
    }
}

impl From<i64> for Integer {
    fn from(number: i64) -> Self {
        Self::new(number < 0, number.unsigned_abs().into())
    }
}

/// An optional sign, then a number as [`Natural`] reads it.
impl FromStr for Integer {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let negative = text.strip_prefix(|c| text::plain(c) == '-');
        let digits = negative.or_else(|| text.strip_prefix('+')).unwrap_or(text);
        let magnitude = digits.parse().map_err(|error: Diagnostic| match error.help() {
            Some(_) => error,
            None => {
                let shown: String = text.chars().take(40).collect();
                Diagnostic::about(text, text, format!("expected an integer, found `{shown}`"))
            }
        })?;
        Ok(Self::new(negative.is_some(), magnitude))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "", &self.magnitude.to_string())
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
