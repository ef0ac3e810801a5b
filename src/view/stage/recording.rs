//! A whole run, ready for the page.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use crate::compile::Bound;
use crate::simulation::Simulation;

pub(in crate::view) struct Recording {
    pub(in crate::view) simulation: Simulation,
    /// The simulation in words.
    pub(in crate::view) caption: String,
    /// From the source down.
    pub(in crate::view) layers: Vec<Value>,
    /// What the chart shows.
    pub(in crate::view) costs: Value,
    /// Those of the lowest layer.
    pub(in crate::view) steps: RangeInclusive<u64>,
    pub(in crate::view) reaches_the_end: bool,
    /// How the source repeats itself, if it is known never to halt.
    pub(in crate::view) endless: Option<String>,
}

/// A bound in the variable called `x`.
pub(super) fn bound_json(bound: Bound, x: &str) -> Value {
    let (shape, constants) = match bound {
        Bound::Linear(a, b) => ("polynomial", vec![a, b]),
        Bound::Quadratic(a, b, c) => ("polynomial", vec![a, b, c]),
        Bound::Linearithmic(a, b) => ("linearithmic", vec![a, b]),
    };
    let constants = Vec::from_iter(constants.iter().map(u64::to_string));
    json!({ "shape": shape, "constants": constants, "formula": bound.formula(x) })
}
