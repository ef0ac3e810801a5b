//! The two constructions of the paper's Theorem 4, each with the bound that follows from it.

mod bound;
mod error;
mod ram_to_tm;
mod tm_to_ram;

pub use bound::Bound;
pub(crate) use bound::approximately;
pub use error::CompileError;
pub use ram_to_tm::{Activity, CompiledMachine, LineProfile};
pub use tm_to_ram::{CompiledProgram, Layout, Phase, Phases};
