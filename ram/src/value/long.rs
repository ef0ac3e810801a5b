//! Changes at the ends of a long string, which take no time in proportion to its length.
//!
//! A long number may have *spare* bits below it, which are no part of it. A shift moves only the
//! border between the two. With the least significant bit first:
//!
//! ```text
//!                   spare | number
//! at first                | 1 0 1 1 … 1
//! after `shr`           1 | 0 1 1 … 1
//! after `shl`             | 0 0 1 1 … 1      the spare bit is cleared
//! after `shl`   0 0 … 0 0 | 0 0 0 1 1 … 1    none was left, so this one copies
//! ```
//!
//! A copy makes spare bits in proportion to the length, and another drops them when there are twice
//! as many. So shifts take constant time on average.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Bits;

/// The spare bits that a number of `bits` gets when it has run out: whole words, about a sixteenth.
fn reserve_for(bits: u64) -> u64 {
    (bits / 16 + 1).next_multiple_of(64)
}

impl Bits {
    /// The bits of the number, up to its highest one.
    pub(crate) fn significant_bits(&self) -> u64 {
        match &self.big {
            Some(big) => big.bits() - self.word,
            None => u64::from(u64::BITS - self.word.leading_zeros()),
        }
    }

    /// Digit `index` of the number in base 2⁶⁴.
    pub(crate) fn digit(&self, index: u64) -> u64 {
        let Some(big) = &self.big else { return if index == 0 { self.word } else { 0 } };
        let mut digits = big.iter_u64_digits();
        let low = digits.nth((index + self.word / 64) as usize).unwrap_or(0);
        let high = digits.next().unwrap_or(0);
        ((u128::from(high) << 64 | u128::from(low)) >> (self.word % 64)) as u64
    }

    /// Replaces digit 0 of the number. It may no longer fit the length.
    pub(crate) fn set_lowest_digit(&mut self, digit: u64) {
        let mut changes = self.digit(0) ^ digit;
        match &mut self.big {
            None => self.word = digit,
            Some(_) if changes == 0 => {}
            Some(big) => {
                let big = Arc::make_mut(big);
                while changes != 0 {
                    let place = changes.trailing_zeros();
                    big.set_bit(self.word + u64::from(place), digit >> place & 1 == 1);
                    changes &= changes - 1;
                }
            }
        }
    }

    /// Flips the last bit of a string that is not empty.
    pub(crate) fn flip_last(&mut self) {
        let last = self.len - 1;
        if last < 64 {
            self.word ^= 1 << last;
            return;
        }
        let bit = !self.bit(last);
        let big = self.big.get_or_insert_with(|| Arc::new(std::mem::take(&mut self.word).into()));
        Arc::make_mut(big).set_bit(self.word + last, bit);
        self.tidy();
    }

    /// Drops the first bit of a string that is not empty.
    pub(crate) fn shift_right(&mut self) {
        self.len -= 1;
        if self.big.is_some() {
            self.word += 1;
            self.tidy();
        } else {
            self.word >>= 1;
        }
    }

    /// Puts `bit` in front.
    pub(crate) fn shift_left(&mut self, bit: bool) {
        self.len += 1;
        match &mut self.big {
            None if self.word.leading_zeros() > 0 => self.word <<= 1,
            None => {
                let word = std::mem::take(&mut self.word);
                self.big = Some(Arc::new(BigUint::from(word) << 1u8));
            }
            Some(big) => {
                if self.word == 0 {
                    self.word = reserve_for(big.bits());
                    *big = Arc::new(&**big << self.word);
                }
                self.word -= 1;
            }
        }
        self.set_lowest_digit(self.digit(0) & !1 | u64::from(bit));
    }

    /// Moves a number that has become small into the word, and drops a surplus of spare bits.
    fn tidy(&mut self) {
        let bits = self.significant_bits();
        if bits <= 64 {
            self.word = self.digit(0);
            self.big = None;
        } else if self.word > 2 * reserve_for(bits) {
            self.big = self.exact_big();
            self.word = 0;
        }
    }

    /// The number without spare bits, if it does not fit a word.
    pub(crate) fn exact_big(&self) -> Option<Arc<BigUint>> {
        let big = self.big.as_ref()?;
        Some(if self.word == 0 { Arc::clone(big) } else { Arc::new(&**big >> self.word) })
    }

    /// Compares the numbers that two strings represent.
    pub(crate) fn compare_numbers(&self, other: &Self) -> Ordering {
        match (&self.big, &other.big) {
            (None, None) => self.word.cmp(&other.word),
            (Some(one), Some(another)) if self.word == 0 && other.word == 0 => one.cmp(another),
            _ => {
                let bits = self.significant_bits();
                let from_the_top = || (0..bits.div_ceil(64)).rev();
                let digits = |bits| from_the_top().map(move |index| Self::digit(bits, index));
                bits.cmp(&other.significant_bits()).then_with(|| digits(self).cmp(digits(other)))
            }
        }
    }
}
