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
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigUint;

use super::Bits;

/// The spare bits that a number of `bits` gets when it has run out: whole words, about a sixteenth.
fn reserve_for(bits: u64) -> u64 {
    (bits / 16 + 1).next_multiple_of(64)
}

/// A number that does not fit a word. Copies that differ only by shifts share their digits.
#[derive(Clone)]
pub(crate) struct Long {
    digits: Arc<BigUint>,
    spare: u64,
}

impl Long {
    pub(super) fn shared(number: impl Into<Arc<BigUint>>) -> Arc<Self> {
        Arc::new(Self { digits: number.into(), spare: 0 })
    }

    /// The bits of the number, up to its highest one.
    pub(crate) fn bits(&self) -> u64 {
        self.digits.bits() - self.spare
    }

    pub(super) fn bit(&self, index: u64) -> bool {
        self.digits.bit(self.spare + index)
    }

    fn set_bit(&mut self, index: u64, bit: bool) {
        Arc::make_mut(&mut self.digits).set_bit(self.spare + index, bit);
    }

    fn digit(&self, index: u64) -> u64 {
        let mut digits = self.digits.iter_u64_digits();
        let low = digits.nth((index + self.spare / 64) as usize).unwrap_or(0);
        let high = digits.next().unwrap_or(0);
        ((u128::from(high) << 64 | u128::from(low)) >> (self.spare % 64)) as u64
    }

    /// The number without spare bits.
    pub(crate) fn exact(&self) -> Arc<BigUint> {
        match self.spare {
            0 => Arc::clone(&self.digits),
            spare => Arc::new(&*self.digits >> spare),
        }
    }

    #[cfg(test)]
    pub(crate) fn has_spare_bits(&self) -> bool {
        self.spare > 0
    }

    fn compare(&self, other: &Self) -> Ordering {
        if self.spare == 0 && other.spare == 0 {
            return self.digits.cmp(&other.digits);
        }
        let from_the_top = || (0..self.bits().div_ceil(64)).rev();
        let digits = |long| from_the_top().map(move |index| Self::digit(long, index));
        self.bits().cmp(&other.bits()).then_with(|| digits(self).cmp(digits(other)))
    }
}

impl PartialEq for Long {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }
}

impl Eq for Long {}

impl Hash for Long {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exact().hash(state);
    }
}

impl Bits {
    /// The bits of the number, up to its highest one.
    pub(crate) fn significant_bits(&self) -> u64 {
        match &self.big {
            Some(long) => long.bits(),
            None => u64::from(u64::BITS - self.word.leading_zeros()),
        }
    }

    /// The lowest digit of the number in base 2⁶⁴.
    pub(crate) fn lowest_digit(&self) -> u64 {
        self.big.as_ref().map_or(self.word, |long| long.digit(0))
    }

    /// Replaces that digit. The number may no longer fit the length.
    pub(crate) fn set_lowest_digit(&mut self, digit: u64) {
        let mut changes = self.lowest_digit() ^ digit;
        let Some(long) = &mut self.big else {
            self.word = digit;
            return;
        };
        while changes != 0 {
            let place = changes.trailing_zeros();
            Arc::make_mut(long).set_bit(place.into(), digit >> place & 1 == 1);
            changes &= changes - 1;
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
        let word = std::mem::take(&mut self.word);
        let long = self.big.get_or_insert_with(|| Long::shared(BigUint::from(word)));
        Arc::make_mut(long).set_bit(last, bit);
        self.tidy();
    }

    /// Drops the first bit of a string that is not empty.
    pub(crate) fn shift_right(&mut self) {
        self.len -= 1;
        self.word >>= 1;
        if let Some(long) = &mut self.big {
            Arc::make_mut(long).spare += 1;
            self.tidy();
        }
    }

    /// Puts `bit` in front.
    pub(crate) fn shift_left(&mut self, bit: bool) {
        self.len += 1;
        match &mut self.big {
            None if self.word.leading_zeros() > 0 => self.word <<= 1,
            None => {
                let word = std::mem::take(&mut self.word);
                self.big = Some(Long::shared(BigUint::from(word) << 1u8));
            }
            Some(long) => {
                let long = Arc::make_mut(long);
                if long.spare == 0 {
                    long.spare = reserve_for(long.digits.bits());
                    long.digits = Arc::new(&*long.digits << long.spare);
                }
                long.spare -= 1;
            }
        }
        self.set_lowest_digit(self.lowest_digit() & !1 | u64::from(bit));
    }

    /// Moves a number that has become small into the word, and drops a surplus of spare bits.
    fn tidy(&mut self) {
        let Some(long) = &self.big else { return };
        if long.bits() <= 64 {
            self.word = long.digit(0);
            self.big = None;
        } else if long.spare > 2 * reserve_for(long.bits()) {
            self.big = Some(Long::shared(long.exact()));
        }
    }

    /// Compares the numbers that two strings represent.
    pub(crate) fn compare_numbers(&self, other: &Self) -> Ordering {
        match (&self.big, &other.big) {
            (None, None) => self.word.cmp(&other.word),
            (None, Some(_)) => Ordering::Less,
            (Some(_), None) => Ordering::Greater,
            (Some(one), Some(another)) => one.compare(another),
        }
    }
}
