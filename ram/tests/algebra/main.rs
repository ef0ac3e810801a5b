//! Program algebra and thread algebra, through the public interface. Each axiom is a property test
//! under its name.

/// Seeded properties, with this many cases each.
macro_rules! properties {
    ($cases:literal; $($tests:tt)*) => {
        proptest::proptest! {
            #![proptest_config(proptest::test_runner::Config {
                cases: $cases,
                rng_seed: proptest::test_runner::RngSeed::Fixed(1),
                failure_persistence: None,
                ..Default::default()
            })]
            $($tests)*
        }
    };
}

mod equations;
mod executor;
mod extraction_axioms;
mod forms;
mod memory_axioms;
mod program_axioms;
mod random;
mod rewriting;
mod thread_axioms;
mod threads;

use std::hash::Hash;

use simcheck_ram::thread::Thread;
use simcheck_ram::{Action, Limits, Sequence};

fn parse(term: &str) -> Sequence<Action> {
    Sequence::parse(term).unwrap_or_else(|error| panic!("{term}: {error}"))
}

fn extract(term: &str) -> Thread<Action> {
    Thread::extract(&parse(term))
}

/// `action ∘ rest`, where no action is tau.
fn prefix<A: Clone + Eq + Hash>(action: Option<&A>, rest: &Thread<A>) -> Thread<A> {
    Thread::postconditional(rest, action, rest)
}

fn project<A: Clone>(depth: u64, thread: &Thread<A>) -> Thread<A> {
    thread.project(depth, &Limits::default()).unwrap()
}
