//! The memory that reading one text may take.

use crate::diagnostic::Diagnostic;

/// The bytes that a reader has left. It takes from them before it allocates, so that a short text
/// such as `a^4000000` cannot fill the memory before a run's own limit applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowance(u64);

impl Allowance {
    /// No limit but each reader's own.
    pub const UNLIMITED: Self = Self(u64::MAX);

    /// What reading may always take, so that a tiny limit stops the run and not the reader.
    const LEAST: u64 = 4 << 20;

    /// An allowance of `max_memory` bytes, or of 4 MiB if that is more.
    pub fn new(max_memory: u64) -> Self {
        Self(max_memory.max(Self::LEAST))
    }

    /// What is left.
    pub const fn bytes(self) -> u64 {
        self.0
    }

    /// Takes the room for `count` things of `bytes_each`.
    ///
    /// # Errors
    /// There is not that much left. The diagnostic [says so](Diagnostic::is_memory_limit).
    pub fn take(&mut self, count: usize, bytes_each: usize) -> Result<(), Diagnostic> {
        let bytes = (count as u64).saturating_mul(bytes_each as u64);
        self.0 = self.0.checked_sub(bytes).ok_or_else(Diagnostic::memory_limit)?;
        Ok(())
    }
}
