//! What is known of an integer: an interval, and how it compares with variables and lengths.
//!
//! In `while i < len(a): ... a[i]`, the test gives `i` the upper bound `Length(a) − 1`, so the index
//! needs no test of its own. In `for j in range(i, n)`, the bounds `j ≥ i` and `j ≤ n − 1` show that
//! neither `j - i` nor `n - j - 1` is negative.

use std::collections::BTreeMap;

use crate::code::Variable;

/// Beyond this, an end of an interval is [`FAR`], which stands for infinity.
pub(crate) const LARGEST: i128 = 1 << 60;
pub(crate) const FAR: i128 = 1 << 100;
/// Larger distances from a symbol are not worth keeping.
const FURTHEST: i128 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symbol {
    Value(Variable),
    Length(Variable),
}

/// Each symbol with a number that is added to it.
type Relations = BTreeMap<Symbol, i128>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub(crate) low: i128,
    pub(crate) high: i128,
    at_least: Relations,
    at_most: Relations,
}

impl Bounds {
    pub(crate) fn between(low: i128, high: i128) -> Self {
        Self {
            low: if low < -LARGEST { -FAR } else { low.min(LARGEST) },
            high: if high > LARGEST { FAR } else { high.max(-LARGEST) },
            at_least: Relations::new(),
            at_most: Relations::new(),
        }
    }

    pub(crate) fn exactly(number: i128) -> Self {
        Self::between(number, number)
    }

    pub(crate) fn any() -> Self {
        Self::between(-FAR, FAR)
    }

    pub(crate) fn natural() -> Self {
        Self::between(0, FAR)
    }

    #[must_use]
    pub(crate) fn equal_to(mut self, symbol: Symbol) -> Self {
        self.at_least.insert(symbol, 0);
        self.at_most.insert(symbol, 0);
        self
    }

    pub(crate) fn constant(&self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.low > self.high
    }

    /// The least that `self − other` can be.
    pub(crate) fn least_lead_over(&self, other: &Self) -> i128 {
        let by_symbols =
            self.at_least.iter().filter_map(|(symbol, own)| Some(own - other.most_above(*symbol)?));
        by_symbols.fold(self.low - other.high, i128::max)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let mut sum = Self::between(self.low + other.low, self.high + other.high);
        for (one, added) in [(self, other), (other, self)] {
            sum.add_lower(&one.at_least, added.low);
            sum.add_upper(&one.at_most, added.high);
        }
        sum
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let mut difference =
            Self::between(self.least_lead_over(other), -other.least_lead_over(self));
        difference.add_lower(&self.at_least, -other.high);
        difference.add_upper(&self.at_most, -other.low);
        difference
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let ends = [self.low, self.high];
        let products = ends.map(|own| [other.low, other.high].map(|end| own.saturating_mul(end)));
        let products = products.as_flattened().iter().copied();
        Self::between(products.clone().fold(FAR, i128::min), products.fold(-FAR, i128::max))
    }

    /// For a natural number and a positive `divisor`.
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        let high = if self.high == FAR { FAR } else { self.high / divisor.low.max(1) };
        let mut quotient = Self::between(self.low.max(0) / divisor.high.max(1), high);
        quotient.add_upper(&self.at_most, -i128::from(self.low > 0 && divisor.low > 1));
        quotient
    }

    /// Notes that `self ≤ other − gap`.
    pub(crate) fn keep_below(&mut self, other: &Self, gap: i128) {
        self.high = self.high.min(Self::between(-FAR, other.high - gap).high);
        self.add_upper(&other.at_most, -gap);
    }

    /// Notes that `self ≥ other + gap`.
    pub(crate) fn keep_above(&mut self, other: &Self, gap: i128) {
        self.low = self.low.max(Self::between(other.low + gap, FAR).low);
        self.add_lower(&other.at_least, gap);
    }

    /// What holds for both.
    pub(crate) fn join(&self, other: &Self) -> Self {
        let mut both = Self::between(self.low.min(other.low), self.high.max(other.high));
        let lower = |(&symbol, &own): (&Symbol, &i128)| {
            Some((symbol, own.min(*other.at_least.get(&symbol)?)))
        };
        both.at_least = self.at_least.iter().filter_map(lower).collect();
        let upper = |&symbol: &Symbol| {
            Some((symbol, self.most_above(symbol)?.max(other.most_above(symbol)?)))
        };
        both.at_most = self.at_most.keys().chain(other.at_most.keys()).filter_map(upper).collect();
        both
    }

    /// As [`join`](Self::join), but what `other` loosens jumps to one of a few values, so that going
    /// round a loop again and again soon changes nothing.
    pub(crate) fn widen(&self, other: &Self) -> Self {
        let mut both = self.join(other);
        if both.low < self.low {
            both.low = if both.low < -1 { -FAR } else { both.low.min(2) };
        }
        if both.high > self.high {
            both.high = if both.high > 1 { FAR } else { both.high.max(-1) };
        }
        both.at_least
            .retain(|symbol, added| self.at_least.get(symbol) == Some(added) || *added == 0);
        both.at_most
            .retain(|symbol, added| self.at_most.get(symbol) == Some(added) || added.abs() <= 1);
        both
    }

    pub(crate) fn forget_lower(&mut self, is_stale: impl Fn(Symbol) -> bool) {
        self.at_least.retain(|&symbol, _| !is_stale(symbol));
    }

    pub(crate) fn forget_upper(&mut self, is_stale: impl Fn(Symbol) -> bool) {
        self.at_most.retain(|&symbol, _| !is_stale(symbol));
    }

    /// The most by which it can exceed `symbol`. A counter that starts at 0 is not above any length.
    fn most_above(&self, symbol: Symbol) -> Option<i128> {
        let is_length = matches!(symbol, Symbol::Length(_));
        let implied = Some(self.high.max(-1)).filter(|&high| is_length && high <= 1);
        self.at_most.get(&symbol).copied().into_iter().chain(implied).min()
    }

    fn add_lower(&mut self, relations: &Relations, shift: i128) {
        for (symbol, added) in shifted(relations, shift) {
            let own = self.at_least.entry(symbol).or_insert(added);
            *own = added.max(*own);
        }
    }

    fn add_upper(&mut self, relations: &Relations, shift: i128) {
        for (symbol, added) in shifted(relations, shift) {
            let own = self.at_most.entry(symbol).or_insert(added);
            *own = added.min(*own);
        }
    }
}

fn shifted(relations: &Relations, shift: i128) -> impl Iterator<Item = (Symbol, i128)> {
    let all = relations.iter().map(move |(&symbol, added)| (symbol, added + shift));
    all.filter(|(_, added)| added.abs() <= FURTHEST)
}
