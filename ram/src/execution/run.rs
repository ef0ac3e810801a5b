//! The result of running a program.

use simcheck_base::Limit;

use crate::memory::Memory;
use crate::program::Position;
use crate::value::Bits;

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// It reached `!`.
    Terminated,
    /// It will never do anything again, and never terminate.
    Inaction,
    /// It could have gone on.
    Limit(Limit),
}

/// The exact costs of a run. Jumps and `!` are free under every measure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Costs {
    /// The number of basic instructions performed.
    pub uniform: u64,
    /// The bit-oriented time.
    pub bit: u128,
    /// The logarithmic time: the costs of all operands, whatever the operation.
    pub log: u128,
    /// The bit-oriented space, which leaves out the input registers and a list's items, or `None` if one was changed.
    pub space: Option<u64>,
    /// The most bits that the numbers and contents of all non-empty registers took at one time.
    /// An item of a list that starts empty adds the bits of its register's number.
    pub footprint: u64,
}

/// A run that has stopped.
#[derive(Clone, Debug)]
pub struct Run {
    pub(super) status: Status,
    pub(super) position: Option<Position>,
    pub(super) costs: Costs,
    pub(super) memory: Memory,
}

/// Runs of differently written programs can be equal, so [`Run::position`] is left out.
impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        self.status == other.status && self.costs == other.costs && self.memory == other.memory
    }
}

impl Eq for Run {}

impl Run {
    /// Why it stopped.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Where it stopped: the last basic instruction before inaction, or the one that a limit kept it
    /// from performing. `None` if it terminated, or was inactive from the start.
    /// [`Program::line`](crate::Program::line) gives the line.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// The content of register 0, if it terminated.
    pub fn output(&self) -> Option<&Bits> {
        (self.status == Status::Terminated).then(|| self.memory.get(&0.into()))
    }

    /// What it cost.
    pub fn costs(&self) -> Costs {
        self.costs
    }

    /// The registers as it left them.
    pub fn memory(&self) -> &Memory {
        &self.memory
    }
}
