//! Stops a program by its cost. A few instructions on huge operands can take any time, so a limit on
//! instructions alone does not bound a run.

use simcheck_base::{Limit, Limits};

/// Where a program stands after it was advanced.
pub(crate) struct Progress {
    /// `None` if it has stopped by itself.
    pub(crate) limit: Option<Limit>,
    pub(crate) steps: u64,
    pub(crate) cost: u128,
}

/// Calls `advance` for `stride` instructions at a time, until the program stops or reaches a limit.
/// A cost above `most_cost` counts as the limit on steps.
pub(crate) fn advance_within(
    limits: &Limits,
    most_cost: u128,
    stride: u64,
    mut advance: impl FnMut(&Limits) -> Progress,
) -> Progress {
    let mut next = limits.clone().with_max_steps(0);
    loop {
        next.max_steps = limits.max_steps.min(next.max_steps.saturating_add(stride));
        let progress = advance(&next);
        let may_go_on = progress.steps < limits.max_steps && progress.cost <= most_cost;
        if progress.limit != Some(Limit::Steps) || !may_go_on {
            return progress;
        }
    }
}

impl Progress {
    pub(crate) fn of_program(execution: &mut simcheck_ram::Execution<'_>, limits: &Limits) -> Self {
        let limit = match execution.advance(limits) {
            simcheck_ram::Status::Limit(limit) => Some(limit),
            _ => None,
        };
        let costs = execution.costs();
        Self { limit, steps: costs.uniform, cost: costs.bit }
    }

    pub(crate) fn of_accumulator(
        execution: &mut simcheck_ram::accumulator::Execution<'_>,
        limits: &Limits,
    ) -> Self {
        let limit = match execution.advance(limits) {
            simcheck_ram::accumulator::Status::Limit(limit) => Some(limit),
            _ => None,
        };
        Self { limit, steps: execution.steps(), cost: execution.log_cost() }
    }
}
