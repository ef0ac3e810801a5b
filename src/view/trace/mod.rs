//! Records a range of steps of one machine or program: how it starts, and what each step changes.

mod branches;
mod changes;
mod machine;
mod marks;
mod program;
mod splice;
mod table;

pub(super) use branches::Branches;
pub(super) use changes::Changes;
pub(super) use machine::{MachineTrace, ending, has_stopped};
pub(super) use marks::Marks;
pub(super) use program::{ProgramTrace, has_ended};
pub(super) use table::Table;
