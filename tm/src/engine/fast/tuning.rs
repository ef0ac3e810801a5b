//! The sizes that the fast engine works with. Results never depend on them.

use fearless_simd::Level;

use super::budget::Cycles;
use super::method::Method;

#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The mean time between two samples, while they find nothing new.
    pub sample_interval: Cycles,
    /// What each method may lose in that time.
    pub grant: Cycles,
    /// Which of [`Method::ALL`] are used.
    pub methods: [bool; Method::ALL.len()],
    /// Whether traces are used.
    pub traces: bool,
    /// Whether the stopwatch is used.
    pub is_timed: bool,
    /// The vector instructions to use.
    pub level: Level,
    /// With fewer steps left than this, no skip is tried.
    pub shortest_skip: u64,
    /// What the caches may hold even if the tapes are short.
    pub base_bytes: u64,
    /// The most windows that one cache of strides holds.
    pub max_windows: usize,
    /// A loop with a kernel is swept only if the kernel takes this long for a run of it.
    pub long_run: Cycles,
    /// The usual length of a tree's lowest nodes.
    pub leaf_cells: usize,
    /// The most cells of a node that are crossed one by one. A longer node gets children.
    pub max_leaf_cells: usize,
    /// How often a node with children is crossed unchanged before its crossings are cached.
    pub warm_up: u8,
    /// The most cells of other tapes that a cached crossing may depend on.
    pub max_side_cells: u8,
    /// With changes over fewer cells than this, a tree does not look for cells that have moved.
    pub shortest_move: usize,
    /// A trace goes on for at least this many steps, if it can.
    pub trace_steps: u32,
    /// If this many traces have seldom been replayed, shorter ones replace them.
    pub many_traces: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            sample_interval: 1 << 19,
            grant: 1 << 13,
            methods: [true; Method::ALL.len()],
            traces: true,
            is_timed: true,
            level: Level::new(),
            shortest_skip: 32,
            base_bytes: 48 << 20,
            max_windows: 1 << 14,
            long_run: 400,
            leaf_cells: 40,
            max_leaf_cells: 8192,
            warm_up: 2,
            max_side_cells: u8::MAX,
            shortest_move: 128,
            trace_steps: 128,
            many_traces: 2048,
        }
    }
}
