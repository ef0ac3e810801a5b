//! What registers hold and what numbers them.

mod bits;
mod long;
mod natural;

pub use bits::Bits;
pub use natural::Natural;

/// The length of the shortest bit string for `number`; that for 0 is one bit long.
pub(crate) const fn word_len(number: u64) -> u64 {
    (number | 1).ilog2() as u64 + 1
}
