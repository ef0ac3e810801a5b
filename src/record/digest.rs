//! Hashes of texts.

use sha2::{Digest, Sha256};

pub(super) const SHORT_HASH_LEN: usize = 9;

/// The prefix keeps a hash that looks like a number from being read as one.
pub(crate) fn hash(text: &str) -> String {
    let digits: String = Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect();
    format!("sha256:{digits}")
}

pub(super) fn short_hash(text: &str) -> String {
    hash(text).replacen("sha256:", "x", 1)[..SHORT_HASH_LEN].to_owned()
}
