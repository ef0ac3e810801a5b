//! From rows to what a reader sees: verdicts, tables and figures, and the files that hold them.

mod bounds;
mod charts;
mod counted;
mod curve;
mod file;
mod folder;
mod growth_charts;
mod growth_tables;
mod journal;
mod live_file;
mod lock;
mod meaning;
mod measured;
mod merge;
mod names;
mod series;
mod sweeps;
mod tables;
mod times;

pub use counted::Counted;
pub use curve::Curve;
pub use file::{OutputError, Replace};
pub use folder::Folder;
pub use journal::Journal;
pub use measured::{Ending, WorstFound};
pub use series::Series;
pub use sweeps::Report;
