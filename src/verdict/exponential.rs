//! Whether exact counts grow like (T + N)·b^T, or faster.
//!
//! Divide each cost by T + N. From one size to the next, that quotient grows by some factor for
//! each step that T grows: from 100 at T = 10 to 800 at T = 13, the factor is 2. The theorem allows
//! b. A factor that is still small, but climbs towards b, decides nothing.

use super::fit::{FEWEST_SIZES, NARROWEST_RANGE, Point};
use super::trend::Trend;

/// The sizes that are judged, where there are that many.
const WINDOW_SIZES: usize = 5;
/// Between sizes whose costs are closer than this factor, growth is mostly chance.
const LEAST_SPACING: f64 = 1.5;
/// How far the logarithm of the factor may pass that of b, as a part of it.
pub(super) const TOLERANCE: f64 = 0.05;

/// One size's dearest run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) time: f64,
    pub(super) input_length: f64,
    pub(super) cost: f64,
}

/// The trend of the largest of `runs` against this `base`, and their factor for each step of T.
pub(super) fn judge(runs: &[Run], base: u64) -> (Trend, Option<f64>) {
    let largest = window(runs);
    if largest.len() < FEWEST_SIZES {
        return (Trend::TooFewSizes, None);
    }
    let logs = Vec::from_iter(
        largest.iter().map(|run| (run.time, (run.cost / (run.time + run.input_length)).ln())),
    );
    let rate = |from: Point, to: Point| (to.1 - from.1) / (to.0 - from.0);
    let overall = rate(logs[0], logs[logs.len() - 1]);
    // Each is halfway between two sizes.
    let rates = Vec::from_iter(
        logs.windows(2).map(|pair| (pair[0].0.midpoint(pair[1].0), rate(pair[0], pair[1]))),
    );
    let allowed = (1.0 + TOLERANCE) * (base as f64).ln();
    let last = rates[rates.len() - 1];
    let climbs = rates.windows(2).all(|pair| pair[1].1 > pair[0].1);
    let at_twice_the_time = last.1 + rate(rates[0], last) * last.0;
    let trend = if rates.iter().all(|&(_, rate)| rate > allowed) {
        Trend::Faster
    } else if overall > allowed || last.1 > allowed || climbs && at_twice_the_time > allowed {
        Trend::Unsettled
    } else {
        Trend::Within
    };
    (trend, Some(overall.exp()))
}

/// The largest runs that are well spaced, in order. Empty unless their costs span a decade.
fn window(runs: &[Run]) -> Vec<Run> {
    let mut runs = Vec::from_iter(runs.iter().copied().filter(|run| run.time > 0.0));
    runs.sort_by(|a, b| b.time.total_cmp(&a.time).then(b.cost.total_cmp(&a.cost)));
    let mut window: Vec<Run> = Vec::new();
    let is_wide = |window: &[Run]| match window {
        [largest, .., smallest] => largest.cost >= NARROWEST_RANGE * smallest.cost,
        _ => false,
    };
    for run in runs {
        if window.len() >= WINDOW_SIZES && is_wide(&window) {
            break;
        }
        let is_apart =
            |larger: &Run| larger.time > run.time && larger.cost >= LEAST_SPACING * run.cost;
        if window.last().is_none_or(is_apart) {
            window.push(run);
        }
    }
    if !is_wide(&window) {
        return Vec::new();
    }
    window.reverse();
    window
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trend(last: u32, base: u64, cost: fn(f64) -> f64) -> Trend {
        let run = |time: f64| Run { time, input_length: time, cost: cost(time).round() };
        judge(&Vec::from_iter((1..=last).map(f64::from).map(run)), base).0
    }

    #[test]
    fn growth_is_sorted_at_the_base() {
        assert_eq!(trend(20, 2, |t| 30.0 * t * t.exp2()), Trend::Within);
        assert_eq!(trend(60, 2, |t| 30.0 * t * t * (t / 3.0).exp2()), Trend::Within);
        assert_eq!(trend(900, 2, |t| 30.0 * t * t), Trend::Within);
        assert_eq!(trend(20, 2, |t| 30.0 * t * 2.2f64.powf(t)), Trend::Faster);
        assert_eq!(trend(20, 3, |t| 30.0 * t * 2.2f64.powf(t)), Trend::Within);
    }

    #[test]
    fn a_factor_that_climbs_is_not_within_though_it_is_still_small() {
        assert_eq!(trend(20, 2, |t| 30.0 * t * (t * t / 60.0).exp2()), Trend::Unsettled);
    }

    #[test]
    fn thin_evidence_is_not_judged() {
        assert_eq!(trend(3, 2, |t| 30.0 * t * t.exp2()), Trend::TooFewSizes);
        assert_eq!(trend(50, 2, |t| 1000.0 + t), Trend::TooFewSizes);
    }
}
