//! The two constructions of the paper's Theorem 4, and two that give a machine fewer tapes, each
//! with the bound that follows from it.

mod bound;
mod error;
mod landmarks;
mod ram_to_tm;
mod suitable;
mod tm_to_ram;
mod tm_to_tm;

pub use bound::Bound;
pub(crate) use bound::approximately;
pub use error::CompileError;
pub(crate) use landmarks::Landmarks;
pub use ram_to_tm::{Activity, CompiledMachine, LineProfile, Profile};
pub(crate) use ram_to_tm::{FrontBound, Itemised};
pub(crate) use suitable::{check_one_word, check_suitable};
pub(crate) use tm_to_ram::{Codes, Holds};
pub use tm_to_ram::{CompiledProgram, Layout, Phase, Phases};
pub(crate) use tm_to_tm::TrackMarks;
pub use tm_to_tm::{
    Configuration, DecodedTape, Part, ReducedExecution, ReducedMachine, ReducedRun, Stretch, Tapes,
    UnfitWord, Zone,
};
