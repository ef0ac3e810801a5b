//! The two constructions of the paper's Theorem 4, two that give a machine fewer tapes, and one
//! that rids it of choices, each with the bound that follows from it.

mod bound;
mod deterministic;
mod error;
mod landmarks;
mod ram_to_tm;
mod suitable;
mod tm_to_ram;
mod tm_to_tm;

pub use bound::Bound;
pub(crate) use bound::{approximately, beyond_any_count};
pub use deterministic::DeterministicMachine;
pub(crate) use deterministic::{Census, Task, Walk, tape_names};
pub use error::CompileError;
pub(crate) use landmarks::Landmarks;
pub use ram_to_tm::{Activity, CompiledMachine, LineProfile, Profile};
pub(crate) use ram_to_tm::{FrontBound, Itemised};
pub(crate) use suitable::{check_one_word, check_suitable};
pub(crate) use tm_to_ram::{Codes, Holds, TapePlace};
pub use tm_to_ram::{CompiledProgram, Layout, Phase, Phases};
pub(crate) use tm_to_tm::TrackMarks;
pub use tm_to_tm::{
    Configuration, DecodedTape, Part, ReducedExecution, ReducedMachine, ReducedRun, Stretch, Tapes,
    UnfitWord, Zone,
};
