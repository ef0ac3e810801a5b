//! Why a generator has no input of some size.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::experiment) enum GenerateError {
    /// The input would have more tokens than are allowed.
    TooLong,
    DivisionByZero,
    /// A number has over 2²⁰ bits, or random ones are to have over 63.
    NumberTooLarge,
}
