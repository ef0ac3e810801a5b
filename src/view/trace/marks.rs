//! Where a layer is level with the one that it simulates.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::table::column;
use crate::view::error::ViewError;

/// Mark i is the step at which a layer shows the layer above after i steps of that one.
#[derive(Clone, Debug, Default)]
pub(in crate::view) struct Marks {
    /// How many lie before the recorded range.
    pub(in crate::view) before: u64,
    /// Those within it.
    pub(in crate::view) steps: Vec<u64>,
}

impl Marks {
    /// How many lie before the end of the range.
    pub(in crate::view) fn count(&self) -> u64 {
        self.before + self.steps.len() as u64
    }

    /// The steps of the layer above that the range touches, those under way at its ends included.
    pub(in crate::view) fn range_above(&self) -> RangeInclusive<u64> {
        self.before.saturating_sub(1)..=self.count()
    }

    /// Asks at each mark whether the layer above, at its step, is where this one says at its own.
    pub(in crate::view) fn check(
        &self,
        is_level: impl Fn(u64, u64) -> bool,
    ) -> Result<(), ViewError> {
        let mut pairs = (self.before..).zip(&self.steps);
        match pairs.find(|&(above, &own)| !is_level(above, own)) {
            Some((above, _)) => Err(ViewError::Disagreement(format!(
                "after {above} steps of the source, they are at different places"
            ))),
            None => Ok(()),
        }
    }

    pub(in crate::view) fn to_json(&self) -> Value {
        let previous = [0].iter().chain(&self.steps);
        let gaps = self.steps.iter().zip(previous).map(|(step, previous)| step - previous);
        json!({ "before": self.before, "gaps": column(gaps) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_mark_that_is_not_level_is_named() {
        let marks = Marks { before: 3, steps: vec![30, 40, 55, 66] };
        assert!(marks.check(|above, own| own >= 10 * above).is_ok());
        let error = marks.check(|above, own| own == 10 * above).unwrap_err();
        assert!(error.to_string().contains("after 5 steps"), "{error}");
    }
}
