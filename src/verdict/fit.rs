//! Slopes on logarithmic axes.

/// A measured point, with both coordinates positive.
pub(super) type Point = (f64, f64);

/// The fewest sizes that a trend is judged on.
pub(super) const FEWEST_SIZES: usize = 4;
/// The least factor between the smallest and the largest of them.
pub(super) const NARROWEST_RANGE: f64 = 10.0;
/// The sizes in a window, where there are that many.
const WINDOW_SIZES: usize = 5;
/// Points closer than this factor would give slopes that are mostly rounding and chance.
const LEAST_SPACING: f64 = 1.3;

/// A power law y = c·x^e, fitted to the largest sizes by least squares on logarithmic axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exponent {
    /// e.
    pub value: f64,
    /// Its standard error, or `None` for two points. Counts are exact, so it shows how far they
    /// are from a straight line, not noise in measuring.
    pub error: Option<f64>,
    /// The least and the greatest x fitted.
    pub range: (f64, f64),
    /// The number of sizes fitted.
    pub sizes: usize,
}

impl Exponent {
    /// `None` for fewer than two points.
    pub(super) fn fit(points: &[Point]) -> Option<Self> {
        let [first, .., last] = points else { return None };
        let count = points.len() as f64;
        let logs = || points.iter().map(|&(x, y)| (x.ln(), y.ln()));
        let (mean_x, mean_y) =
            logs().fold((0.0, 0.0), |(sx, sy), (x, y)| (sx + x / count, sy + y / count));
        let centred = || logs().map(|(x, y)| (x - mean_x, y - mean_y));
        let spread: f64 = centred().map(|(x, _)| x * x).sum();
        let value = centred().map(|(x, y)| x * y).sum::<f64>() / spread;
        let residual: f64 = centred().map(|(x, y)| (y - value * x).powi(2)).sum();
        let error = (points.len() > 2).then(|| (residual / (count - 2.0) / spread).sqrt());
        value.is_finite().then_some(Self {
            value,
            error,
            range: (first.0, last.0),
            sizes: points.len(),
        })
    }
}

/// The slope on logarithmic axes from one point to another.
pub(super) fn raw_slope(from: Point, to: Point) -> f64 {
    (to.1 / from.1).ln() / (to.0 / from.0).ln()
}

/// The same for people to read; `None` if they are too close in x or not positive.
pub(crate) fn slope(from: Point, to: Point) -> Option<f64> {
    Some(raw_slope(from, to))
        .filter(|slope| from.0 > 0.0 && slope.is_finite() && (to.0 / from.0).ln().abs() > 1e-3)
}

/// The largest points, well spaced and in order: five or more, and a decade, if there are that many.
pub(super) fn window(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut points: Vec<Point> = points.into_iter().filter(|&(x, y)| x > 0.0 && y > 0.0).collect();
    points.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)));
    let mut window: Vec<Point> = Vec::new();
    for &point in &points {
        if window.len() >= WINDOW_SIZES
            && window[0].0 / window[window.len() - 1].0 >= NARROWEST_RANGE
        {
            break;
        }
        if window.last().is_none_or(|larger| larger.0 / point.0 >= LEAST_SPACING) {
            window.push(point);
        }
    }
    // A range too narrow to thin still has an exponent.
    if let ([only], Some(&smallest)) = (&window[..], points.last())
        && smallest.0 < only.0
    {
        window.push(smallest);
    }
    window.reverse();
    window
}
