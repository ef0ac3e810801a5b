//! Runs the simulations between RAM programs and Turing machines.

mod compile;
#[allow(dead_code, unused_imports)]
mod figure;

pub use compile::{Activity, Bound, CompileError, CompiledMachine, CompiledProgram, Phases};
pub use figure::{FigureError, FigureFormat};
pub use simcheck_base::{Diagnostic, Interrupt, Limit, Limits};
pub use simcheck_ram as ram;
pub use simcheck_tm as tm;
