//! Chooses the sizes of a sweep, from runs of the source alone.
//!
//! Only exact counts go into the choice, never a clock, so every shard and every rerun gets the
//! same sizes.

use std::ops::RangeInclusive;

use simcheck_base::{Limit, Limits};

use super::options::Options;
use super::subject::{Probe, Subject, Supply};
use crate::counts::Cause;
use crate::record::Job;
use crate::simulation::Simulation;

/// A next size should multiply the cost by something in this range.
const GROWTH: RangeInclusive<f64> = 1.8..=2.3;
/// Where no size does, this will do.
const LEAST_GROWTH: f64 = 1.35;
/// A next size is at most this many times the last, so that a cost like log n gets enough sizes.
const WIDEST_STEP: u64 = 16;
/// Where the cost rises and falls with n, a size is the dearest of this many in a row.
const NEIGHBOURS: u64 = 8;
/// No polynomial cost rises by this factor from one size to the next.
const SUDDEN_RISE: f64 = 300.0;
/// Sizes stay below 10¹⁵, so that a spreadsheet keeps their digits.
const LARGEST_SIZE: u64 = 1 << 49;
/// Small sizes are often special cases; this many are tried before giving up on all.
const FIRST_SIZES: usize = 4;
/// Memory for any probe, and more for each unit of cost that it is allowed.
const PROBE_BYTES: (u64, f64) = (4 << 20, 64.0);

/// The runs of a sweep, smallest first.
pub(super) fn jobs(subject: &dyn Subject, options: &Options) -> Vec<Job> {
    let supply = subject.supply();
    let trials =
        if supply == (Supply::Generated { random: true }) { options.trials.max(1) } else { 1 };
    let is_alone =
        options.simulation.is_some_and(|simulation| !simulation.direction().has_target());
    let mut planner = Planner {
        subject,
        trials,
        budget: options.budget as f64,
        limits: &options.limits,
        prefers_round: is_alone && trials > 1,
        is_uneven: false,
    };
    planner.is_uneven = options.sizes.is_empty()
        && supply == (Supply::Generated { random: false })
        && planner.cost_falls();
    let mut sizes = match supply {
        Supply::Given(jobs) => return jobs,
        _ if !options.sizes.is_empty() => options.sizes.clone(),
        Supply::Generated { random: false } if is_alone => {
            planner.with_other_parity(planner.doubling_sizes(1))
        }
        Supply::Generated { .. } => planner.doubling_sizes(1),
        Supply::Searched(sizes) if *sizes.end() >= LARGEST_SIZE => {
            planner.with_other_parity(planner.doubling_sizes(*sizes.start()))
        }
        // Even a few short words may have trees of runs beyond any budget.
        Supply::Searched(sizes) if options.simulation == Some(Simulation::Deterministic) => {
            let affordable = planner.doubling_sizes(*sizes.start());
            affordable.into_iter().map(|n| n.min(*sizes.end())).collect()
        }
        // The cost stops growing, or has no pattern, and these sizes show that.
        Supply::Searched(sizes) => {
            let rising = std::iter::successors(Some(*sizes.start()), |n| Some(n + 1 + n / 3));
            rising.take_while(|n| sizes.contains(n)).chain([*sizes.end()]).collect()
        }
        Supply::Sampled => planner.samples(),
    };
    sizes.sort_unstable();
    sizes.dedup();
    sizes.into_iter().flat_map(|n| (1..=trials).map(move |trial| Job { n, trial })).collect()
}

/// The most steps that a run of a chosen size can take on the source side.
pub(super) fn affordable_steps(subject: &dyn Subject, options: &Options) -> u64 {
    subject.affordable_steps(options.budget as f64).max(1)
}

struct Planner<'a> {
    subject: &'a dyn Subject,
    trials: u32,
    budget: f64,
    limits: &'a Limits,
    /// Random inputs have no exact formula to confirm at odd sizes. Their growth shows best at sizes
    /// that stand alike on the steps that powers of two make in a cost.
    prefers_round: bool,
    /// Whether only some n are slow, such as the primes. Sizes chosen by cost alone would avoid them.
    is_uneven: bool,
}

impl Planner<'_> {
    fn doubling_sizes(&self, smallest: u64) -> Vec<u64> {
        let mut first_sizes = (smallest..).take(FIRST_SIZES);
        let first =
            first_sizes.find_map(|n| Some((n, self.probe_size(n, self.budget / 8.0, f64::MAX)?)));
        // With no size that stops, the sweep is the one run that shows it.
        let Some((mut n, mut probe)) = first else { return vec![smallest] };
        let (mut sizes, mut left, mut gap) = (vec![n], self.budget - probe.work, 1);
        while let Some((next, measured)) = self.next_size(n, gap, probe.cost.max(1.0), left) {
            let (next, measured) = self.rounded(n, next, left).unwrap_or((next, measured));
            // A target that was quick a size ago may never stop here. The sweep has to show that.
            if measured.work.is_infinite() && SUDDEN_RISE * probe.work < self.budget {
                sizes.push(next);
            }
            left -= measured.work;
            // Among large numbers, no slow one may be near.
            let has_lost_slow_sizes = self.is_uneven && measured.cost < probe.cost / 2.0;
            if left < 0.0 || has_lost_slow_sizes {
                break;
            }
            // A word that fills its size lets a formula in n give the count exactly.
            let filled = measured.found_length.filter(|&length| length > n && 2 * length > next);
            let next = filled.or(measured.dearest_size).unwrap_or(next);
            sizes.push(next);
            (gap, n, probe) = (next - n, next, measured);
        }
        sizes
    }

    /// In place of the size `next` after `n`, the nearest power of two or one and a half times such
    /// a power, if that is a step of about the same length.
    fn rounded(&self, n: u64, next: u64, work: f64) -> Option<(u64, Probe)> {
        let step = next as f64 / n as f64;
        let power = 1 << next.ilog2();
        let candidates = match step {
            _ if !self.prefers_round => return None,
            1.6.. => vec![power, 2 * power],
            1.2.. => vec![power, power + power / 2, 2 * power],
            _ => return None,
        };
        let further = candidates.into_iter().filter(|&size| size > n && size <= LARGEST_SIZE);
        let size = further.min_by_key(|size| size.abs_diff(next))?;
        Some((size, self.probe(size, work, f64::MAX)?))
    }

    /// `sizes`, and if the larger half are all even or all odd, the neighbours of two cheap ones
    /// among them. A formula is then seen to hold, or to fail, at both kinds.
    fn with_other_parity(&self, mut sizes: Vec<u64>) -> Vec<u64> {
        let larger = &sizes[sizes.len() / 2..];
        if !self.is_uneven && larger.len() >= 4 && larger.iter().all(|n| n % 2 == larger[0] % 2) {
            let fills = |&n: &u64| {
                let probe = self.probe(n, self.budget / 4.0, f64::MAX);
                probe.is_some_and(|probe| probe.found_length.is_none_or(|length| length == n))
            };
            let neighbours: Vec<u64> = larger[..2].iter().map(|n| n + 1).filter(fills).collect();
            sizes.extend(neighbours);
        }
        sizes
    }

    /// The size after `n`. The search gallops from the last gap, so it takes small strides for a
    /// program whose cost explodes, and then bisects.
    fn next_size(&self, n: u64, gap: u64, cost: f64, work: f64) -> Option<(u64, Probe)> {
        let (mut low, mut high, mut stride) = (n, None, gap);
        let mut just_short = None;
        let furthest = n.max(1).saturating_mul(WIDEST_STEP);
        loop {
            let size = match high {
                None => Some(furthest.min(n + stride)).filter(|&size| size <= LARGEST_SIZE)?,
                // No size is in range, so a modest step is better than a leap.
                Some(high) if high == low + 1 => {
                    return just_short.or_else(|| Some((high, self.probe(high, work, f64::MAX)?)));
                }
                Some(high) => low + (high - low) / 2,
            };
            match self.probe(size, work, GROWTH.end() * cost) {
                Some(probe) if GROWTH.contains(&(probe.cost / cost)) => return Some((size, probe)),
                Some(probe) if probe.cost < GROWTH.start() * cost => {
                    if size == furthest {
                        return Some((size, probe));
                    }
                    just_short = (probe.cost >= LEAST_GROWTH * cost).then_some((size, probe));
                    (low, stride) = (size, 2 * stride);
                }
                _ => high = Some(size),
            }
            if self.limits.interrupt.is_raised() {
                return None;
            }
        }
    }

    /// Whether, among some small sizes in a row, one costs clearly less than an earlier one.
    fn cost_falls(&self) -> bool {
        let probes = (40..40 + 2 * NEIGHBOURS)
            .map_while(|n| self.probe_size(n, self.budget / 500.0, f64::MAX));
        let costs: Vec<f64> = probes.map(|probe| probe.cost).collect();
        costs.windows(2).any(|pair| pair[0] > 1.5 * pair[1])
    }

    /// As [`probe_size`](Self::probe_size). Where the cost is uneven, it is that of the dearest
    /// size from `n` on, with the work of them all.
    fn probe(&self, n: u64, work: f64, cost: f64) -> Option<Probe> {
        if !self.is_uneven {
            return self.probe_size(n, work, cost);
        }
        (n..n + NEIGHBOURS).try_fold(Probe::default(), |dearest, size| {
            let probe = Probe { dearest_size: Some(size), ..self.probe_size(size, work, cost)? };
            let work = dearest.work + probe.work;
            Some(Probe { work, ..if probe.cost > dearest.cost { probe } else { dearest } })
        })
    }

    /// The greatest cost among the trials of size `n`, and their work together; `None` if one is
    /// beyond what `work` pays for or the memory holds, or far beyond `cost`.
    fn probe_size(&self, n: u64, work: f64, cost: f64) -> Option<Probe> {
        let steps = self.subject.affordable_steps(work / f64::from(self.trials));
        let longest = self.subject.affordable_length(work);
        let bytes = PROBE_BYTES.0.saturating_add((PROBE_BYTES.1 * cost.min(longest)) as u64);
        let limits = self.limits_for(steps.min(cost as u64), bytes);
        (1..=self.trials).try_fold(Probe::default(), |sum, trial| {
            match self.subject.probe(Job { n, trial }, &limits) {
                Ok(probe) if probe.bytes > self.limits.max_memory as f64 => None,
                Ok(probe) => Some(Probe {
                    cost: sum.cost.max(probe.cost),
                    work: sum.work + probe.work,
                    ..probe
                }),
                // The sweep itself reports this, if the size is chosen.
                Err(Cause::Nondeterministic(_) | Cause::Endless(..) | Cause::NoHaltingInput) => {
                    Some(Probe {
                        cost: sum.cost.max(n as f64),
                        work: sum.work + n as f64 * 1000.0,
                        ..sum
                    })
                }
                Err(_) => None,
            }
        })
    }

    /// Powers of two along the one run, and its end if the budget reaches that far.
    fn samples(&self) -> Vec<u64> {
        // The samples before the last add up to about as much work again.
        let allowed = self.budget / 2.0;
        let mut reach = self.subject.affordable_steps(allowed).clamp(1, LARGEST_SIZE);
        let end = loop {
            let probe =
                self.subject.probe(Job { n: reach, trial: 1 }, &self.limits_for(reach, u64::MAX));
            match probe {
                Ok(probe) if probe.steps < reach && probe.work <= 2.0 * allowed => {
                    break probe.steps;
                }
                Ok(probe) if probe.work <= allowed => break 1 << reach.ilog2(),
                Err(cause) if cause.limit() != Some(Limit::Memory) => break reach,
                _ if reach == 1 => break 1,
                _ => reach = 1 << (reach - 1).ilog2(),
            }
        };
        let powers = std::iter::successors(Some(2u64), |steps| steps.checked_mul(2));
        powers.take_while(|&steps| steps + steps / 3 < end).chain([end]).collect()
    }

    /// The user's step limit and timeout apply to the sweep's runs, not to its planning.
    fn limits_for(&self, steps: u64, bytes: u64) -> Limits {
        let mut limits = self
            .limits
            .clone()
            .with_max_steps(steps)
            .with_max_memory(bytes.min(self.limits.max_memory));
        limits.timeout = None;
        limits
    }
}
