//! Runs machines and counts every step.

mod alphabet;
mod execution;
mod fast;
mod plain;
mod restart;
mod run;
mod sparse;
mod table;
mod tape;
#[cfg(test)]
mod tests;

pub use execution::Execution;
pub use run::{Run, Status, TapeContents};

use simcheck_base::Limits;

use crate::machine::{Machine, Word};

/// How a machine is run. Every engine gives the same [`Run`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Remembers what stretches of a run did, and skips them when they recur.
    #[default]
    Fast,
    /// Takes one step at a time.
    Plain,
}

/// A set of states whose steps are counted together. Number groups from 0 without large gaps,
/// since [`Run::group_steps`] has an entry for each number up to the highest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group(pub u32);

impl Group {
    /// Its place in [`Run::group_steps`].
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl Machine {
    /// Runs the machine on the fast engine until it stops or reaches a limit.
    /// [`Execution`] gives more control.
    pub fn run(&self, input: &Word, limits: &Limits) -> Run {
        Execution::new(self, input, Engine::default()).run(limits)
    }
}
