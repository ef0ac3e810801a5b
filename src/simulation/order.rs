//! Orders of growth.

use super::name::Name;

/// T to a power, perhaps times or over log T, or times b^T.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Order {
    pub(crate) degree: i32,
    pub(crate) has_log: bool,
    pub(crate) is_over_log: bool,
    /// b, if it is exponential.
    pub(crate) base: Option<u64>,
    pub(crate) name: Name,
    /// Whether a derived bound of this order covers every run. Otherwise it is only a hypothesis,
    /// which growth can refute.
    pub(crate) is_derived: bool,
}

impl Order {
    /// That of a source beside itself.
    pub(crate) const NONE: Self = Self::new(1, false, Name::math("T", "$T$"));
    /// That of a cost against a bound that the user stated.
    pub(crate) const STATED: Self = Self::new(1, false, Name::plain("the stated bound"));
    pub(crate) const LINEARITHMIC: Self = Self::new(1, true, Name::math("T log T", r"$T \log T$"));
    pub(crate) const QUADRATIC: Self = Self::new(2, false, Name::math("T²", "$T^2$"));
    pub(crate) const CUBIC: Self = Self::new(3, false, Name::math("T³", "$T^3$"));

    pub(crate) const fn new(degree: i32, has_log: bool, name: Name) -> Self {
        Self { degree, has_log, is_over_log: false, base: None, name, is_derived: true }
    }

    pub(crate) const fn exponential(base: u64) -> Self {
        Self { base: Some(base), ..Self::new(1, false, Name::math("2^O(T)", "$2^{O(T)}$")) }
    }

    /// What a cost at this `time` is multiplied by, to leave only a power of T.
    pub(crate) fn without_divisor(self, time: f64) -> f64 {
        if self.is_over_log { (time + 2.0).log2() } else { 1.0 }
    }
}
