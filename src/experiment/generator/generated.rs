//! One generated input.

use num_bigint::BigUint;
use simcheck_ram::Bits;
use simcheck_ram::accumulator::Integer;

use super::error::GenerateError;
use super::item::Token;

#[derive(Debug, Default)]
pub(in crate::experiment) struct Generated {
    pub(super) tokens: Vec<Token>,
    /// The numbers that do not fit a token, by the index of the token that holds their place.
    pub(super) large: Vec<(usize, BigUint)>,
}

impl Generated {
    pub(super) fn into_tokens(self) -> Result<Vec<Token>, GenerateError> {
        if self.large.is_empty() { Ok(self.tokens) } else { Err(GenerateError::NumberTooLarge) }
    }

    /// A word of the symbols `0` and `1`, as a bit string.
    pub(in crate::experiment) fn into_bits(self) -> Bits {
        self.tokens.into_iter().map(|token| token == Token::from(b'1')).collect()
    }

    /// What a generator of numbers made.
    pub(in crate::experiment) fn into_integers(self) -> Vec<Integer> {
        let mut integers: Vec<Integer> = self.tokens.into_iter().map(Integer::from).collect();
        for (index, number) in self.large {
            let bits: Bits = (0..number.bits()).map(|place| number.bit(place)).collect();
            integers[index] = Integer::new(false, bits.number());
        }
        integers
    }
}
