//! Verdicts, from rows alone.

mod fit;
mod growth;
#[cfg(test)]
mod tests;
mod trend;

use std::fmt;

use simcheck_base::text::grouped;

pub use fit::Exponent;
pub(crate) use fit::slope;

use crate::record::{Direction, Measure, Row, Setup};
use fit::{FEWEST_SIZES, NARROWEST_RANGE, Point};
use growth::Sample;
use trend::{Shape, Trend};

/// What the runs say about a theorem. Finitely many runs can refute a bound, but never establish one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Outcome {
    /// Every run is within the bounds, and the largest grow no faster than the theorem allows.
    Consistent,
    /// The runs do not say.
    Inconclusive,
    /// A run is above a bound, or growth that no derived bound limits is steadily too fast.
    Exceeds,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Consistent => "consistent",
            Self::Inconclusive => "inconclusive",
            Self::Exceeds => "exceeds",
        })
    }
}

/// The judgement of one sweep.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The judgement.
    pub outcome: Outcome,
    /// Why, in one sentence.
    pub reason: String,
    /// Of the target's cost against the source's, over the worst cases of the largest sizes.
    pub exponent: Option<Exponent>,
    /// The greatest fraction of its bound that any run's cost reached.
    pub closest: Option<f64>,
    /// The same for a compiled machine's visited cells.
    pub closest_cells: Option<f64>,
    /// What to try, if the runs measured nothing.
    pub advice: Option<String>,
}

impl Verdict {
    /// Judges the rows of one sweep, which are in order of size and trial.
    pub fn of(rows: &[Row]) -> Self {
        let agreeing = || rows.iter().filter(|row| row.agrees());
        let worst = || rows.iter().filter(|row| row.is_worst_among(rows));
        let greatest =
            |share: fn(&Row) -> Option<f64>| agreeing().filter_map(share).reduce(f64::max);
        let against_scale: Vec<Point> =
            worst().map(|row| (row.scale() as f64, row.target_cost() as f64)).collect();
        let failure = failure(rows);
        let no_growth = failure.is_none().then(|| no_growth(rows)).flatten();
        let advice = no_growth.as_ref().map(|_| advice(&rows[0].setup));
        let (outcome, reason) =
            failure.or(no_growth).unwrap_or_else(|| by_trend(rows, &against_scale));
        let against_source =
            worst().map(|row| (row.source_cost() as f64, row.target_cost() as f64));
        Self {
            outcome,
            reason,
            // A slope through noise would look like a result.
            exponent: Exponent::fit(&fit::window(against_source)).filter(|_| advice.is_none()),
            advice,
            closest: greatest(|row| Some(share_of_bound(row))),
            closest_cells: greatest(|row| {
                Some(row.total_cells() as f64 / row.cell_bound()?.at(row.space_scale()))
            }),
        }
    }
}

/// The target's cost as a fraction of its bound.
pub(crate) fn share_of_bound(row: &Row) -> f64 {
    row.target_cost() as f64 / row.counts.bound.at(row.scale()).max(1.0)
}

/// A disagreement or a broken bound, which no trend can outweigh.
fn failure(rows: &[Row]) -> Option<(Outcome, String)> {
    if let Some((row, how)) =
        rows.iter().find_map(|row| Some((row, row.counts.disagreement.as_ref()?)))
    {
        return Some((
            Outcome::Inconclusive,
            format!("the two sides disagree at n = {}: {how}", row.job.n),
        ));
    }
    rows.iter().find_map(|row| {
        let time = (row.counts.bound, row.scale(), row.target_cost(), "the simulation's cost");
        let cells = row.cell_bound().map(|bound| {
            (bound, row.space_scale(), row.total_cells(), "the number of visited cells")
        });
        let (bound, x, cost, what) =
            [time].into_iter().chain(cells).find(|&(bound, x, cost, _)| !bound.admits(x, cost))?;
        let reason = format!(
            "at n = {} {what}, {cost}, is above its bound, {}",
            row.job.n,
            bound.digits_at(x)
        );
        Some((Outcome::Exceeds, reason))
    })
}

/// The verdict on a sweep whose T does not grow with n.
fn no_growth(rows: &[Row]) -> Option<(Outcome, String)> {
    let sample = |row: &Row| Sample {
        n: row.job.n,
        time: row.source_cost(),
        input_length: row.counts.input_length,
    };
    let samples: Vec<Sample> = rows.iter().map(sample).collect();
    if growth::time_grows(&samples)? {
        return None;
    }
    let most = samples.iter().map(|sample| sample.time).max()?;
    let reason = format!(
        "T does not grow with n: up to n = {} it is at most {}, so there is no overhead to measure",
        grouped(samples.last()?.n),
        grouped(most)
    );
    Some((Outcome::Inconclusive, reason))
}

fn advice(setup: &Setup) -> String {
    match setup.direction {
        Direction::TmToRam if setup.searched_alphabet().is_some() => {
            "the search found no inputs that take ever longer: check the alphabet (--alphabet), \
             give the file an example input, or describe the inputs with --gen"
        }
        Direction::TmToRam => {
            "these inputs may end a run early: let `--gen worst` search for others, or describe \
             them, as in --gen 'a^n b^n'"
        }
        Direction::RamToTm => {
            "these inputs may be unread, or end a run early: try `--gen worst`, or another kind, \
             such as --gen 'number(n)' or --gen 'ones(n)'"
        }
    }
    .to_owned()
}

fn by_trend(rows: &[Row], points: &[Point]) -> (Outcome, String) {
    let Some(Row { setup, .. }) = rows.first() else {
        return (Outcome::Inconclusive, "no run finished".to_owned());
    };
    let (shape, order) = match setup.direction {
        Direction::RamToTm => (Shape::Quadratic, "T²"),
        Direction::TmToRam => (Shape::Linearithmic, "T log T"),
    };
    // The points may be against T + N, in which the input alone can span a decade.
    let times = || rows.iter().map(|row| row.source_cost().max(1) as f64);
    let is_narrow =
        times().fold(0.0, f64::max) < NARROWEST_RANGE * times().fold(f64::MAX, f64::min);
    let trend = match trend::judge(points, shape) {
        trend if trend != Trend::TooFewSizes && is_narrow => Trend::TooNarrow,
        trend => trend,
    };
    let (outcome, finding) = match trend {
        Trend::TooFewSizes => {
            (Outcome::Inconclusive, format!("but a trend takes {FEWEST_SIZES} well-spaced sizes"))
        }
        Trend::TooNarrow => (
            Outcome::Inconclusive,
            format!("but T varies by less than a factor of {NARROWEST_RANGE}"),
        ),
        Trend::Within => {
            (Outcome::Consistent, format!("and the largest sizes grow no faster than {order}"))
        }
        Trend::Unsettled => (
            Outcome::Inconclusive,
            format!("but growth has not settled at or below {order} by the largest sizes"),
        ),
        // The bound is derived for this measure, so such growth can only be a passing phase.
        Trend::Faster if setup.measure == Measure::Bit => {
            (Outcome::Inconclusive, format!("but the largest sizes still grow faster than {order}"))
        }
        Trend::Faster => {
            (Outcome::Exceeds, format!("but the largest sizes grow steadily faster than {order}"))
        }
    };
    (outcome, format!("every run is within the bounds, {finding}"))
}
