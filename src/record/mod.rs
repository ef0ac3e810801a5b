//! Rows: the record of a sweep, from which verdicts and figures can be made again.

mod job;
mod labels;
mod number;
mod read;
mod row;
mod search;
mod setup;
mod shard;
pub(crate) mod write;

use sha2::{Digest, Sha256};

pub use job::Job;
pub use read::from_csv;
pub use row::{Counts, Overhead, ProgramCosts, Row};
pub(crate) use search::{WORST, searched_alphabet};
pub use setup::{Direction, Measure, Setup};
pub(crate) use shard::Part;
pub use shard::Shard;
pub use write::to_csv;

/// The version of the CSV format.
const FORMAT: u32 = 2;
const SHORT_HASH_LEN: usize = 9;

/// The prefix keeps a hash that looks like a number from being read as one.
pub(crate) fn hash(text: &str) -> String {
    let digits: String = Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect();
    format!("sha256:{digits}")
}

fn short_hash(text: &str) -> String {
    hash(text).replacen("sha256:", "x", 1)[..SHORT_HASH_LEN].to_owned()
}
