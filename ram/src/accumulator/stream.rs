//! Streams of integers: as typed, and as one bit string for an SRRAM.

use std::iter;

use simcheck_base::{Diagnostic, text};

use super::Integer;
use crate::value::Bits;

/// Reads integers that are separated by white space or commas.
///
/// # Errors
/// Anything else; the diagnostic points into `typed`.
pub fn parse_stream(typed: &str) -> Result<Vec<Integer>, Diagnostic> {
    let words = typed.split(|c| matches!(text::plain(c), ' ' | '\n' | ','));
    words.filter(|word| !word.is_empty()).map(|word| super::syntax::integer(typed, word)).collect()
}

/// A stream as one bit string, least significant bit first.
///
/// Each integer x stands for the number 2|x|, plus 1 if x is negative. If that number has w bits,
/// the string holds w − 1 zeros, a one, and then those w bits. Zeros at the very end are left off.
/// An SRRAM takes an integer off such a string with a fixed number of instructions.
pub fn encode_stream(stream: &[Integer]) -> Bits {
    let mut bits = Vec::new();
    for integer in stream {
        let field = Bits::from(&integer.packed());
        bits.extend((1..=field.len()).map(|place| place == field.len()).chain(field.iter()));
    }
    bits.truncate(bits.iter().rposition(|&bit| bit).map_or(0, |last| last + 1));
    bits.into_iter().collect()
}

/// The stream that [`encode_stream`] turns into `bits`, if there is one.
pub fn decode_stream(bits: &Bits) -> Option<Vec<Integer>> {
    let mut stream = Vec::new();
    let mut rest = bits.iter();
    while let Some(zeros) = rest.position(|bit| bit) {
        let negative = rest.next().unwrap_or(false);
        let magnitude: Bits = rest.by_ref().chain(iter::repeat(false)).take(zeros).collect();
        stream.push(Integer::new(negative, magnitude.number()));
    }
    (encode_stream(&stream) == *bits).then_some(stream)
}
