//! Bit strings.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;
use simcheck_base::Diagnostic;

use super::long::Long;
use super::natural::{Natural, Repr};

/// A bit string of any length, least significant bit first.
///
/// It is not a number: the empty string, `0` and `00` differ, though all three represent zero.
/// Clones share their bits.
// Equality is derived, so that `Bits::EMPTY` can be a pattern.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Bits {
    pub(crate) len: u64,
    /// The number represented, if it fits; else 0.
    pub(crate) word: u64,
    /// The number represented, exactly when it does not fit a word.
    pub(crate) big: Option<Arc<Long>>,
}

impl Bits {
    /// The string of no bits, which an unused register holds.
    pub const EMPTY: Self = Self::from_word(0, 0);

    /// Reads an input as users type it: a decimal, `0x…` or `0b…` number, or `bits:0110` for an
    /// exact string.
    ///
    /// # Errors
    /// Anything else; the diagnostic points into `text`.
    pub fn from_input(text: &str) -> Result<Self, Diagnostic> {
        let parsed = match text.split_at_checked(5) {
            Some((prefix, bits)) if prefix.eq_ignore_ascii_case("bits:") => bits.parse(),
            _ => text.parse().map(|number: Natural| Self::from(&number)),
        };
        parsed.map_err(|error| match error.help() {
            Some(_) => error,
            None => Diagnostic::new(error.message()).with_help(
                "an input is a natural number such as 42, 0x2a or 0b101010, or bits:0110",
            ),
        })
    }

    /// The number of bits, leading zeros included.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits, least significant first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = bool> {
        (0..self.len).map(|index| self.bit(index))
    }

    /// The number that it represents.
    pub fn number(&self) -> Natural {
        self.big.as_ref().map_or(self.word.into(), |long| Natural::from_big(long.exact()))
    }

    pub(crate) fn bit(&self, index: u64) -> bool {
        match &self.big {
            Some(long) => long.bit(index),
            None => index < 64 && self.word >> index & 1 == 1,
        }
    }

    /// `word` must fit in `len` bits.
    pub(crate) const fn from_word(word: u64, len: u64) -> Self {
        Self { len, word, big: None }
    }

    /// `number` must fit in `len` bits.
    pub(crate) fn from_big(number: BigUint, len: u64) -> Self {
        match u64::try_from(&number) {
            Ok(word) => Self::from_word(word, len),
            Err(_) => Self { len, word: 0, big: Some(Long::shared(number)) },
        }
    }

    /// The shortest string for `number`.
    pub(crate) fn shortest(number: BigUint) -> Self {
        let len = number.bits().max(1);
        Self::from_big(number, len)
    }
}

/// The shortest string for the number.
impl From<u64> for Bits {
    fn from(word: u64) -> Self {
        Self::from_word(word, super::word_len(word))
    }
}

/// The shortest string for the number.
impl From<&Natural> for Bits {
    fn from(number: &Natural) -> Self {
        match &number.0 {
            Repr::Word(word) => (*word).into(),
            Repr::Big(big) => {
                Self { len: big.bits(), word: 0, big: Some(Long::shared(Arc::clone(big))) }
            }
        }
    }
}

/// Least significant bit first.
impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let (mut digits, mut len) = (Vec::<u32>::new(), 0);
        for bit in bits {
            match digits.last_mut() {
                Some(last) if len % 32 != 0 => *last |= u32::from(bit) << (len % 32),
                _ => digits.push(bit.into()),
            }
            len += 1;
        }
        Self::from_big(BigUint::new(digits), len)
    }
}

/// Zeros and ones, least significant first, as [`Display`](fmt::Display) writes them.
impl FromStr for Bits {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        match text.match_indices(|c| c != '0' && c != '1').next() {
            Some((_, stray)) => {
                Err(Diagnostic::about(text, stray, format!("`{stray}` is not a bit")))
            }
            None => Ok(text.bytes().map(|digit| digit == b'1').collect()),
        }
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(|bit| if bit { '1' } else { '0' }).collect::<String>())
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bits:{self}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_are_numbers_or_exact_strings() {
        for (typed, bits) in [
            ("6", "011"),
            ("0x6", "011"),
            ("0b00110", "011"),
            ("0", "0"),
            ("bits:0100", "0100"),
            ("bits:", ""),
        ] {
            assert_eq!(Bits::from_input(typed).unwrap().to_string(), bits);
        }
        for typed in ["", "-1", "+1", "0x", "1.5", "bits:2", "_", "0bω"] {
            assert!(Bits::from_input(typed).is_err(), "{typed}");
        }
    }

    #[test]
    fn the_empty_string_is_a_pattern() {
        assert!(matches!(Bits::default(), Bits::EMPTY) && !matches!(Bits::from(0), Bits::EMPTY));
    }

    #[test]
    fn leading_zeros_do_not_change_the_number() {
        let padded: Bits = format!("101{}", "0".repeat(100)).parse().unwrap();
        assert_eq!((padded.len(), padded.number()), (103, 5.into()));
    }
}
