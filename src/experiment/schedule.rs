//! Spreads the runs of a sweep over threads.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use simcheck_base::{Limit, Limits};

use crate::counts::Cause;
use crate::record::Job;

/// Runs `jobs`, which are in order of size, and hands each outcome to `finished`.
///
/// The longest runs start first, so that no thread is left alone with one at the end. One thread
/// works from the short end, so that an interrupted sweep has rows to show. Each run gets an equal
/// share of the memory; one that needs more is run again, alone, with all of it.
pub(super) fn run<T>(
    jobs: Vec<Job>,
    threads: usize,
    limits: &Limits,
    measure: impl Fn(Job, &Limits) -> Result<T, Cause> + Sync,
    finished: impl Fn(Job, Result<T, Cause>) + Sync,
) {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = if threads == 0 { cores } else { threads }.min(jobs.len());
    let pool = (threads > 1)
        .then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok())
        .flatten();
    let (queue, too_big) = (Mutex::new(VecDeque::from(jobs)), Mutex::new(Vec::new()));
    if let Some(pool) = pool {
        let share = limits.clone().with_max_memory(limits.max_memory / threads as u64);
        pool.broadcast(|thread| {
            let next = || {
                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                if thread.index() == 0 { queue.pop_front() } else { queue.pop_back() }
            };
            while let Some(job) = next().filter(|_| !limits.interrupt.is_raised()) {
                match measure(job, &share) {
                    Err(cause) if cause.limit() == Some(Limit::Memory) => {
                        too_big.lock().unwrap_or_else(PoisonError::into_inner).push(job);
                    }
                    outcome => finished(job, outcome),
                }
            }
        });
    }
    let mut alone = too_big.into_inner().unwrap_or_else(PoisonError::into_inner);
    alone.extend(queue.into_inner().unwrap_or_else(PoisonError::into_inner));
    alone.sort_unstable();
    for job in alone.into_iter().take_while(|_| !limits.interrupt.is_raised()) {
        finished(job, measure(job, limits));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_too_big_for_its_share_gets_all_the_memory() {
        let jobs = [10, 70, 200].map(|n| Job { n, trial: 1 }).to_vec();
        let outcomes = Mutex::new(Vec::new());
        run(
            jobs,
            2,
            &Limits::default().with_max_memory(100),
            |job, limits| {
                if job.n <= limits.max_memory {
                    Ok(limits.max_memory)
                } else {
                    Err(Cause::InputTooLong)
                }
            },
            |job, outcome| outcomes.lock().unwrap().push((job.n, outcome.ok())),
        );
        assert_eq!(outcomes.into_inner().unwrap(), [(10, Some(50)), (70, Some(100)), (200, None)]);
    }
}
