//! A whole run, ready for the page.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use crate::compile::{Bound, CompiledMachine};
use crate::simulation::Simulation;
use crate::view::trace::Marks;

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

impl Recording {
    /// Adds the `layer` of the program that the first was translated from, with the first's `marks`.
    pub(super) fn put_above_translation(&mut self, layer: Value, marks: &Marks) {
        self.layers[0]["title"] = "Its translation".into();
        self.layers[0]["marks"] = marks.to_json();
        self.layers.insert(0, layer);
        self.costs["layer"] = 1.into();
        self.costs["source"] = "cost of the translation, T".into();
    }
}

/// A bound in the variable called `x`.
pub(super) fn bound_json(bound: Bound, x: &str) -> Value {
    let shape = match bound {
        Bound::Linear(..) | Bound::Quadratic(..) => "polynomial",
        Bound::Linearithmic(..) => "linearithmic",
        Bound::Exponential(..) => "exponential",
    };
    json!({ "shape": shape, "constants": constants(bound), "formula": bound.formula(x) })
}

/// The best closed form of a five-tape machine.
pub(super) fn five_tape_bound_json(compiled: &CompiledMachine) -> Value {
    let Some(front) = compiled.bounds().front else {
        return bound_json(compiled.step_bound(), "(T + N)");
    };
    let constants = [front.per_register, front.rest].map(constants).concat();
    json!({ "shape": "perRegister", "constants": constants, "formula": compiled.bound_formula() })
}

fn constants(bound: Bound) -> Vec<String> {
    let constants = match bound {
        Bound::Linear(a, b) | Bound::Linearithmic(a, b) => vec![a, b],
        Bound::Quadratic(a, b, c) | Bound::Exponential(a, b, c) => vec![a, b, c],
    };
    constants.iter().map(u64::to_string).collect()
}
