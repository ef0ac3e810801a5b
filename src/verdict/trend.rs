//! Whether exact counts grow like the theorem's shape, or faster.
//!
//! Both theorems say that cost/T grows at most linearly in some u: u = T for T², and u = log T for
//! T·log T. Judging cost/T against u is what tells T·log T from T·log² T, which no power law fitted
//! to the cost itself can do.

use super::fit::{Exponent, FEWEST_SIZES, NARROWEST_RANGE, Point, window};

/// The order of growth that a theorem allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Quadratic,
    Linearithmic,
}

impl Shape {
    fn u(self, x: f64) -> f64 {
        match self {
            Self::Quadratic => x,
            Self::Linearithmic => (x + 2.0).log2(),
        }
    }

    /// How far the slope of cost/T against u may pass 1. log T changes little over a decade, so the
    /// steps in address length move that slope more.
    fn tolerance(self) -> f64 {
        match self {
            Self::Quadratic => 0.1,
            Self::Linearithmic => 0.3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trend {
    TooFewSizes,
    TooNarrow,
    /// No faster than the shape.
    Within,
    /// Faster than the shape but slowing, or slower but with a faster term gaining.
    Unsettled,
    /// Faster than the shape at every step, and not slowing.
    Faster,
}

/// An excess that keeps this much of its size across the window is not fading.
const LASTING: f64 = 0.9;

/// Judges the largest of `points`, each the bound's variable and the target's cost.
pub(super) fn judge(points: &[Point], shape: Shape) -> Trend {
    let largest = window(points.iter().copied());
    let range = largest.first().zip(largest.last()).map_or(1.0, |(first, last)| last.0 / first.0);
    if points.len() < FEWEST_SIZES || range >= NARROWEST_RANGE && largest.len() < FEWEST_SIZES {
        return Trend::TooFewSizes;
    }
    if range < NARROWEST_RANGE {
        return Trend::TooNarrow;
    }
    let ratios: Vec<Point> = largest.iter().map(|&(x, y)| (shape.u(x), y / x)).collect();
    let excess: Vec<f64> = slopes(&ratios).iter().map(|slope| slope - 1.0).collect();
    let tolerance = shape.tolerance();
    let overall = Exponent::fit(&ratios).map_or(0.0, |fit| fit.value - 1.0);
    let lately = excess[excess.len() - 2..].iter().all(|&excess| excess > tolerance);
    if lasts(&excess, tolerance) {
        Trend::Faster
    } else if overall > tolerance
        || lately
        || climbs(&excess)
        || lasts(&curvature(&ratios), 1.5 * tolerance)
    {
        Trend::Unsettled
    } else {
        Trend::Within
    }
}

fn slopes(points: &[Point]) -> Vec<f64> {
    points
        .windows(2)
        .map(|pair| (pair[1].1 / pair[0].1).ln() / (pair[1].0 / pair[0].0).ln())
        .collect()
}

/// Whether every value is above `floor`, and the last about as large as any before it.
fn lasts(values: &[f64], floor: f64) -> bool {
    values.iter().all(|&value| value > floor && values[values.len() - 1] >= LASTING * value)
}

/// Whether the slope is past the shape's already, and rises at every step.
fn climbs(excess: &[f64]) -> bool {
    const ROUNDING: f64 = 1e-6;
    excess[0] > ROUNDING && excess.windows(2).all(|pair| pair[1] > pair[0] + ROUNDING)
}

/// How fast the increments of cost/T per unit of u grow. A term proportional to T cancels in them,
/// however large it is, and so cannot hide a faster one.
fn curvature(ratios: &[Point]) -> Vec<f64> {
    let increment = |pair: &[Point]| {
        ((pair[0].0 * pair[1].0).sqrt(), (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0))
    };
    let increments: Vec<Point> = ratios.windows(2).map(increment).collect();
    if increments.iter().all(|&(_, increment)| increment > 0.0) {
        slopes(&increments)
    } else {
        vec![0.0]
    }
}

#[cfg(test)]
mod tests {
    use super::Shape::{Linearithmic, Quadratic};
    use super::Trend::{Faster, TooFewSizes, TooNarrow, Unsettled, Within};
    use super::*;

    /// Rounded to whole numbers, as counts are, at T = 2⁴ to 2²⁰.
    fn series(cost: impl Fn(f64) -> f64) -> Vec<Point> {
        (4..=20).map(|power| 2f64.powi(power)).map(|t| (t, cost(t).round())).collect()
    }

    type Growth = fn(f64) -> f64;

    const FAMILY: [(&str, Growth); 6] = [
        ("T", |t| t),
        ("T log T", |t| t * t.log2()),
        ("T log² T", |t| t * t.log2().powi(2)),
        ("T²/log T", |t| t * t / t.log2()),
        ("T²", |t| t * t),
        ("T^2.3", |t| t.powf(2.3)),
    ];

    #[test]
    fn pure_series_are_sorted_at_the_shape() {
        for (shape, within) in [(Linearithmic, 2), (Quadratic, 5)] {
            for (rank, (name, cost)) in FAMILY.into_iter().enumerate() {
                let expected = if rank < within { Within } else { Faster };
                assert_eq!(judge(&series(cost), shape), expected, "{name} against {shape:?}");
            }
        }
    }

    #[test]
    fn a_large_lower_order_term_neither_accuses_nor_hides() {
        for (shape, within) in [(Linearithmic, 2), (Quadratic, 5)] {
            for (rank, (name, cost)) in FAMILY.into_iter().enumerate() {
                let with_constant = judge(&series(|t| cost(t) + 1e5), shape);
                let with_linear =
                    [1e3, 1e6].map(|factor| judge(&series(|t| cost(t) + factor * t), shape));
                for trend in with_linear.into_iter().chain([with_constant]) {
                    assert_eq!(
                        trend == Within,
                        rank < within,
                        "{name} against {shape:?}: {trend:?}"
                    );
                }
            }
        }
        assert_eq!(judge(&series(|t| t.powf(2.3) + 1000.0 * t * t), Quadratic), Unsettled);
        assert_eq!(judge(&series(|t| t * t.log2() * (t.log2() + 100.0)), Linearithmic), Unsettled);
    }

    #[test]
    fn exponential_growth_is_faster_than_either_shape() {
        for lower_order in [0.0, 10.0] {
            let points: Vec<Point> =
                (4..=100).map(f64::from).map(|t| (t, t.exp2() + lower_order * t)).collect();
            assert_eq!([Quadratic, Linearithmic].map(|shape| judge(&points, shape)), [Faster; 2]);
        }
    }

    #[test]
    fn a_slope_that_falls_towards_the_shape_is_not_faster() {
        // A long fixed start-up makes T grow more slowly than the work that costs steps.
        let points: Vec<Point> =
            (8..14).map(|power| 2f64.powi(power)).map(|n| (n + 400.0, n * n)).collect();
        assert_eq!(judge(&points, Quadratic), Unsettled);
    }

    #[test]
    fn thin_evidence_is_not_judged() {
        assert_eq!(judge(&[(10.0, 1e2), (1e3, 1e6), (1e5, 1e10)], Quadratic), TooFewSizes);
        let narrow: Vec<Point> = (10..50).map(f64::from).map(|t| (t, t * t)).collect();
        assert_eq!(judge(&narrow, Quadratic), TooNarrow);
        assert_eq!(judge(&[(7.0, 9.0); 9], Linearithmic), TooNarrow);
    }

    #[test]
    fn the_exponent_is_that_of_the_largest_sizes() {
        let fit = Exponent::fit(&window(series(|t| t * t + 1e6))).unwrap();
        assert!((fit.value - 2.0).abs() < 1e-3 && fit.error.unwrap() < 1e-3);
        assert_eq!((fit.range, fit.sizes), ((65536.0, 1048576.0), 5));
    }
}
