//! From rows to what a reader sees: verdicts, tables and figures, and the files that hold them.

mod bounds;
mod charts;
mod folder;
mod journal;
mod measured;
mod merge;
mod names;
mod series;
mod sweeps;
mod tables;

pub use folder::{Folder, OutputError};
pub use journal::Journal;
pub use measured::{Ending, WorstFound};
pub use series::Series;
pub use sweeps::Report;
