//! The sizes that the fast engine works with. Results never depend on them.

/// Time in estimated processor cycles. Counting it instead of reading a clock is free, and makes
/// every run repeat the same decisions.
pub type Work = u64;

#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The mean time between two probes.
    pub probe_interval: Work,
    /// What a probe lets each method lose on the loop that it finds.
    pub grant: Work,
    /// Which of the [`Method`](super::method::Method)s are used.
    pub methods: [bool; 3],
    /// With fewer steps left than this, no skip is tried.
    pub shortest_skip: u64,
    /// What the caches may hold even if the tapes are short.
    pub base_bytes: u64,
    /// The most windows that one table remembers.
    pub max_windows: usize,
    /// The smallest leaf of a tree. Leaves are about twice as long on average.
    pub min_leaf: usize,
    /// The most cells that go into a tree between two looks at the limits.
    pub max_refresh: usize,
    /// How often an inner node is crossed before crossings of it are remembered.
    pub maturity: u8,
    /// The most cells of other tapes that a remembered crossing may depend on.
    pub max_sights: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            probe_interval: 1 << 18,
            grant: 1 << 13,
            methods: [true; 3],
            shortest_skip: 32,
            base_bytes: 48 << 20,
            max_windows: 1 << 14,
            min_leaf: 32,
            max_refresh: 1 << 20,
            maturity: 12,
            max_sights: 256,
        }
    }
}
