//! Rows: the record of a sweep, from which verdicts and figures can be made again.

mod check;
mod columns;
mod digest;
mod header;
mod job;
mod labels;
mod line;
mod number;
mod read;
mod records;
mod row;
mod search;
mod setup;
mod shard;
mod unfinished;
pub(crate) mod write;

pub(crate) use digest::hash;
pub(crate) use header::starts_with_header;
pub use job::Job;
pub use read::from_csv;
pub use records::Records;
pub use row::Row;
pub(crate) use search::{WORST, searched_alphabet};
pub use setup::Setup;
pub(crate) use shard::Part;
pub use shard::Shard;
pub use unfinished::{Reason, Side, Stop, Unfinished};
pub use write::to_csv;
