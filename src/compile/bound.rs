//! Upper bounds with explicit constants.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use simcheck_base::Diagnostic;

/// An upper bound on a cost, as a function of one number x. Its constants come from the
/// construction that it is about, never from runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// `a·x + b`.
    Linear(u64, u64),
    /// `(x + 1)·(a·⌈log₂(x + 2)⌉ + b)`.
    Linearithmic(u64, u64),
    /// `a·x² + b·x + c`.
    Quadratic(u64, u64, u64),
    /// `(a·x + b)·c^T`, for a time T of at most x. The methods here take T to be x.
    Exponential(u64, u64, u64),
}

/// A power of over so many bits is not worked out. It is far above any count, and any `f64`.
const LARGEST_POWER_BITS: u32 = 1024;

impl Bound {
    /// Whether `cost` is within the bound at `x`. The comparison is exact.
    pub fn admits(self, x: u128, cost: u128) -> bool {
        BigUint::from(cost) <= self.exactly(x)
    }

    /// The value at `x`, in decimal digits, since it may not fit any integer type. It is empty
    /// for an exponential bound of over 300 digits that is too large to work out.
    pub fn digits_at(self, x: u128) -> String {
        self.at_time(x, x).as_ref().map_or_else(String::new, BigUint::to_string)
    }

    /// The value at `x`, rounded.
    pub fn at(self, x: u128) -> f64 {
        approximately(&self.exactly(x))
    }

    /// The formula for people to read, with `x` as the name of its variable.
    pub fn formula(self, x: &str) -> String {
        match self {
            Self::Linear(a, b) => format!("{a}·{x} + {b}"),
            Self::Linearithmic(a, b) => {
                let sum = x.strip_prefix('(').and_then(|x| x.strip_suffix(')'));
                let x = sum.filter(|sum| !sum.contains('(')).unwrap_or(x);
                let factor = if a == 1 { String::new() } else { format!("{a}·") };
                format!("({x} + 1)·({factor}⌈log₂({x} + 2)⌉ + {b})")
            }
            Self::Quadratic(a, b, c) => format!("{a}·{x}² + {b}·{x} + {c}"),
            Self::Exponential(a, b, c) => format!("({a}·{x} + {b})·{c}^T"),
        }
    }

    /// This bound on a five-tape machine, plus the length of its input. That has a blank between two
    /// of the program's inputs, so it is at most N plus the `arity`.
    pub(crate) fn plus_word(self, arity: u64) -> Self {
        match self {
            Self::Linear(a, b) => Self::Linear(a + 1, b + arity),
            Self::Linearithmic(a, b) => Self::Linearithmic(a, b + 1 + arity),
            Self::Quadratic(a, b, c) => Self::Quadratic(a, b + 1, c + arity),
            Self::Exponential(a, b, c) => Self::Exponential(a + 1, b + arity, c),
        }
    }

    /// A bound of the same shape that is nowhere below either.
    pub(crate) fn covering(self, other: Self) -> Self {
        match (self, other) {
            (Self::Linear(a, b), Self::Linear(c, d)) => Self::Linear(a.max(c), b.max(d)),
            (Self::Linearithmic(a, b), Self::Linearithmic(c, d)) => {
                Self::Linearithmic(a.max(c), b.max(d))
            }
            (Self::Quadratic(a, b, c), Self::Quadratic(d, e, f)) => {
                Self::Quadratic(a.max(d), b.max(e), c.max(f))
            }
            _ => self,
        }
    }

    /// The value at `x`, or a [stand-in](beyond_any_count) that compares alike with every count.
    pub(crate) fn exactly(self, x: u128) -> BigUint {
        self.at_time(x, x).unwrap_or_else(beyond_any_count)
    }

    /// The value at `x` with T = `time`; `None` if its power is too large to work out.
    pub(crate) fn at_time(self, x: u128, time: u128) -> Option<BigUint> {
        let x = BigUint::from(x);
        Some(match self {
            Self::Linear(a, b) => x * a + b,
            // ⌈log₂(x + 2)⌉ is the length of x + 1 in binary.
            Self::Linearithmic(a, b) => (BigUint::from((&x + 1u8).bits()) * a + b) * (x + 1u8),
            Self::Quadratic(a, b, c) => (&x * a + b) * x + c,
            Self::Exponential(a, b, c) => {
                let factor = x * a + b;
                // Powers of 0 and 1 stay small, and so does any multiple of 0.
                let is_small = c < 2 || factor == BigUint::ZERO;
                let time = if is_small { time.min(1) } else { time };
                if time.saturating_mul(c.max(1).ilog2().into()) > LARGEST_POWER_BITS.into() {
                    return None;
                }
                factor * BigUint::from(c).pow(time as u32)
            }
        })
    }
}

/// Less than any value that [`Bound::at_time`] does not work out.
pub(crate) fn beyond_any_count() -> BigUint {
    BigUint::from(1u8) << LARGEST_POWER_BITS
}

pub(crate) fn approximately(number: &BigUint) -> f64 {
    number.iter_u32_digits().rev().fold(0.0, |high, low| high * 2f64.powi(32) + f64::from(low))
}

/// The form kept in CSV files, such as `quadratic 4 310 66`.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear(a, b) => write!(f, "linear {a} {b}"),
            Self::Linearithmic(a, b) => write!(f, "linearithmic {a} {b}"),
            Self::Quadratic(a, b, c) => write!(f, "quadratic {a} {b} {c}"),
            Self::Exponential(a, b, c) => write!(f, "exponential {a} {b} {c}"),
        }
    }
}

impl FromStr for Bound {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let mut words = text.split_whitespace();
        let shape = words.next().map(str::to_lowercase);
        let constants: Option<Vec<u64>> = words.map(|word| word.parse().ok()).collect();
        match (shape.as_deref(), constants.as_deref()) {
            (Some("linear"), Some(&[a, b])) => Ok(Self::Linear(a, b)),
            (Some("linearithmic"), Some(&[a, b])) => Ok(Self::Linearithmic(a, b)),
            (Some("quadratic"), Some(&[a, b, c])) => Ok(Self::Quadratic(a, b, c)),
            (Some("exponential"), Some(&[a, b, c])) => Ok(Self::Exponential(a, b, c)),
            _ => Err(Diagnostic::new("expected a bound such as `quadratic 4 310 66`")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_exact_at_the_edge_and_beyond_any_word() {
        for (bound, x, value) in [
            (Bound::Linear(13, 5), 10, 135),
            (Bound::Linearithmic(3, 1), 6, 70),
            (Bound::Linearithmic(3, 1), 7, 104),
            (Bound::Quadratic(2, 3, 4), 10, 234),
            (Bound::Exponential(2, 5, 3), 4, 1053),
        ] {
            assert!(bound.admits(x, value) && !bound.admits(x, value + 1), "{bound}");
            assert_eq!(bound.at(x), value as f64);
            assert_eq!(bound.to_string().parse(), Ok(bound));
        }
        assert_eq!(
            Bound::Quadratic(1, 0, 7).digits_at(10u128.pow(30)),
            format!("1{}7", "0".repeat(59))
        );
    }

    #[test]
    fn a_huge_power_is_compared_without_being_worked_out() {
        let bound = Bound::Exponential(2, 5, 3);
        assert_eq!(bound.at_time(10, 2), Some(225u8.into()));
        for x in [5_000_000, u128::MAX] {
            assert!(bound.admits(x, u128::MAX) && bound.at(x).is_infinite());
            assert_eq!(bound.digits_at(x), "");
            assert!(!Bound::Exponential(0, 0, 3).admits(x, 1));
            assert!(!Bound::Exponential(0, 7, 1).admits(x, 8));
        }
    }
}
