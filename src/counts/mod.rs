//! What is counted in one run of both sides, and why a run may give no counts.

mod cause;
mod machine_run;
mod measure;
mod run;
mod stride;

pub use cause::Cause;
pub(crate) use machine_run::{MachineRun, MachineRunner};
pub use measure::Measure;
pub(crate) use run::{ACTIVITIES, CELL_BOUND, PHASES};
pub use run::{Counts, Overhead, ProgramCosts};
pub(crate) use stride::{Progress, advance_within};
