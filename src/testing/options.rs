//! What can be chosen about a test.

use simcheck_ram::accumulator::Rounding;

use super::cases::Cases;
use crate::answer::Comparison;
use crate::counts::Measure;
use crate::growth::Class;

/// How a [`Tester`](super::Tester) tests. The default works everything out from the reference.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestOptions {
    /// Inputs to try first, perhaps with the results that are expected.
    pub cases: Option<Cases>,
    /// What must agree with the reference.
    pub comparison: Option<Comparison>,
    /// The generators of the well-formed inputs, as in [`Options`](crate::Options).
    pub generators: Vec<String>,
    /// A reference machine's input symbols, as in [`Options`](crate::Options).
    pub alphabet: Option<String>,
    /// The fastest growth that passes.
    pub at_most: Option<Class>,
    /// The time of a program whose growth is named.
    pub measure: Measure,
    /// The steps within which an answer is due. If `None`, a file that is merely slow passes.
    pub max_steps: Option<u64>,
    /// How an accumulator RAM program divides.
    pub rounding: Rounding,
    /// The seed of every random input.
    pub seed: u64,
}

impl Default for TestOptions {
    fn default() -> Self {
        Self {
            cases: None,
            comparison: None,
            generators: Vec::new(),
            alphabet: None,
            at_most: None,
            measure: Measure::Uniform,
            max_steps: None,
            rounding: Rounding::default(),
            seed: 1,
        }
    }
}
