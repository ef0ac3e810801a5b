//! Seeded random programs and machines through both compilers, checked against the bounds.

mod deterministic;
mod fewer_tapes;
mod machines;
mod move_to_front;
mod programs;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs `test` on `cases` values. `SIMCHECK_CASES` multiplies their number, for a longer hunt.
fn for_all<S: Strategy>(
    cases: u32,
    strategy: S,
    test: impl Fn(S::Value) -> Result<(), TestCaseError>,
) {
    let factor = std::env::var("SIMCHECK_CASES").map_or(1, |factor| factor.parse().unwrap());
    let config = Config {
        cases: cases * factor,
        max_global_rejects: 10 * cases * factor,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new(config).run(&strategy, test).unwrap();
}
