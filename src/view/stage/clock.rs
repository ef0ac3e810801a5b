//! One time limit for the several runs of a recording.

use simcheck_base::{Limits, Watch};

pub(super) struct Clock {
    limits: Limits,
    watch: Watch,
}

impl Clock {
    pub(super) fn start(limits: &Limits) -> Self {
        Self { limits: limits.clone(), watch: limits.watch() }
    }

    /// The limits that are left, with a pause after `steps`.
    pub(super) fn until(&self, steps: u64) -> Limits {
        self.limits.within(&self.watch).with_max_steps(steps)
    }

    /// The limits that are left, with none on steps.
    pub(super) fn left(&self) -> Limits {
        self.until(u64::MAX)
    }
}
