//! The registers that mean the same in every layout.

use simcheck_ram::{Bits, Memory};

/// A register of the compiled program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Register(pub(super) u64);

pub(super) const OUTPUT: Register = Register(0);
pub(super) const INPUT: Register = Register(1);
/// The number of the current state.
pub(super) const STATE: Register = Register(3);

impl Register {
    pub(super) fn content(self, memory: &Memory) -> &Bits {
        memory.get(&self.0.into())
    }

    /// The number that it holds, or `None` if that has more than 64 bits.
    pub(super) fn value(self, memory: &Memory) -> Option<u64> {
        self.content(memory).number().to_u64()
    }
}

/// The length of `number` in binary.
pub(super) fn bit_len(number: u64) -> u64 {
    Bits::from(number).len()
}

/// The space that registers 0 to `last` take for their own numbers, and [`STATE`] for its content.
pub(super) fn fixed_space(last: u64, states: usize) -> u64 {
    (0..=last).map(bit_len).sum::<u64>() + bit_len(states as u64)
}
