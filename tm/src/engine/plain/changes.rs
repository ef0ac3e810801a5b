//! Tells which of the two loops for dense rows suits the machine at the moment.

/// Changes are counted over at least this many steps.
const COUNTED_STEPS: u64 = 1 << 12;
/// The branchless loop does not count them, so it is left again after this many times as long.
const BRANCHLESS_TURNS: u64 = 32;

/// Counts the steps that change the state or the direction of a head.
#[derive(Debug, Default)]
pub struct Changes {
    count: u64,
    /// The step at which counting begins. Before it, changes are taken to be frequent.
    since: u64,
}

impl Changes {
    pub fn add(&mut self, count: u64) {
        self.count += count;
    }

    /// Whether they were more than a fifth of the steps lately. `steps` is the run's count.
    pub fn are_frequent(&mut self, steps: u64) -> bool {
        let counted = steps.saturating_sub(self.since);
        if counted >= COUNTED_STEPS {
            let turns = if self.count > counted / 5 { BRANCHLESS_TURNS } else { 0 };
            *self = Self { count: 0, since: steps.saturating_add(counted.saturating_mul(turns)) };
        }
        steps < self.since
    }
}
