//! The simulations. Each describes itself once, in its own folder, and has one entry in the list
//! below. Records, verdicts, tables, charts and the command line only read those descriptions.

mod alone;
mod chain;
mod claim;
mod construction;
mod description;
mod deterministic;
mod fewer_tapes;
mod given;
mod list;
mod move_to_front;
mod name;
mod order;
mod ram_to_tm;
mod stacks;
mod target;
#[cfg(test)]
mod tests;
mod tm_to_ram;

pub(crate) use alone::{ACCUMULATOR_LOG_COST, ACCUMULATOR_SPACE, ACCUMULATOR_STEPS};
pub(crate) use claim::{Check, Claim, Role, Standing, Terms};
pub use construction::Compiled;
pub(crate) use construction::Construction;
pub use description::Direction;
pub(crate) use description::{Breakdown, Description, Quantity};
pub(crate) use given::{Binding, Given, Samples, StatedBound};
pub use list::Simulation;
pub(crate) use name::Name;
pub(crate) use order::Order;
pub use target::Detail;
pub(crate) use target::{
    MachineTarget, Measured, ProgramTarget, Settings, WORK_PER_CONFIGURATION, WORK_PER_SYMBOL,
};
