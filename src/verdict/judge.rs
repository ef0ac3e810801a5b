//! From the rows of a sweep to one word and one sentence.

use std::fmt;

use simcheck_base::text::grouped;

use super::claims::{self, Finding};
use super::exponential;
use super::fit::{self, Exponent, FEWEST_SIZES, NARROWEST_RANGE, Point};
use super::rising::{self, Sample};
use super::trend::{self, Trend};
use crate::record::{Row, Setup};
use crate::simulation::{Order, Role};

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
    /// The heart of that sentence, for a line on a terminal.
    pub headline: String,
    /// Of the target's cost against the source's, over the dearest runs of the largest sizes.
    pub exponent: Option<Exponent>,
    /// The greatest fraction of its closed-form bound that any run's cost reached.
    pub closest: Option<f64>,
    /// The same for a compiled machine's visited cells.
    pub closest_cells: Option<f64>,
    /// What to try, if the runs measured nothing.
    pub advice: Option<String>,
    /// How the runs stand to each claim.
    pub claims: Vec<Finding>,
    /// The exponent of the whole cost, where the verdict covers only a part of it.
    pub total_exponent: Option<Exponent>,
}

impl Verdict {
    /// Judges the rows of one sweep, which are in order of size and trial.
    pub fn of(rows: &[Row]) -> Self {
        Self::with_unfinished(rows, 0)
    }

    /// Whether a check failed: the theorem is exceeded, or a claim could not be checked.
    pub fn is_failure(&self) -> bool {
        self.outcome == Outcome::Exceeds || self.claims.iter().any(|claim| !claim.holds)
    }

    /// As [`of`](Self::of), for a sweep in which `unfinished` further runs gave no row.
    pub(crate) fn with_unfinished(rows: &[Row], unfinished: usize) -> Self {
        let worst: Vec<&Row> = rows.iter().filter(|row| row.is_worst_among(rows)).collect();
        let failure = failure(rows);
        let no_growth = failure.is_none().then(|| no_growth(rows)).flatten();
        let advice = no_growth.as_ref().map(|_| advice(&rows[0].setup).to_owned());
        let (outcome, reason, headline) = match failure.or(no_growth).or_else(|| one_sided(rows)) {
            Some((outcome, reason)) => (outcome, reason.clone(), reason),
            None => by_trend(&worst, unfinished),
        };
        // A slope through noise, or through exponential growth, would look like a result.
        let has_slope = advice.is_none() && rows.iter().all(|row| row.order().base.is_none());
        let exponent_of = |cost: &dyn Fn(&Row) -> Option<u128>| {
            let points =
                worst.iter().filter_map(|row| Some((row.source_cost() as f64, cost(row)? as f64)));
            Exponent::fit(&fit::window(points)).filter(|_| has_slope)
        };
        let greatest_share = |role: Role| {
            let checks = rows.iter().filter(|row| row.agrees()).filter_map(|row| row.check(role));
            checks.map(|check| check.share()).reduce(f64::max)
        };
        let total = |row: &Row| {
            (row.description().scope?.1.of)(&row.counts).filter(|&total| total > row.target_cost())
        };
        let counts_cells = rows.iter().any(|row| row.cell_bound().is_some());
        Self {
            outcome,
            reason,
            headline,
            exponent: exponent_of(&|row| (row.description().target_cost.of)(&row.counts)),
            total_exponent: exponent_of(&total),
            closest: greatest_share(Role::Time),
            closest_cells: greatest_share(Role::Space).filter(|_| counts_cells),
            claims: claims::findings(rows),
            advice,
        }
    }
}

/// A broken bound, a disagreement, an edited record or a missing count, none of which a trend can outweigh.
fn failure(rows: &[Row]) -> Option<(Outcome, String)> {
    if let Some(reason) = claims::first_broken(rows) {
        return Some((Outcome::Exceeds, reason));
    }
    let disagreement = rows.iter().find_map(|row| {
        let how = row.counts.disagreement.as_ref()?;
        Some(format!("the two sides disagree at n = {}: {how}", row.job.n))
    });
    let altered = rows.iter().find(|row| row.is_altered);
    let altered = altered
        .map(|row| format!("the row for n = {} was changed after it was measured", row.job.n));
    let fault = disagreement.or(altered).or_else(|| claims::first_unchecked(rows));
    fault.map(|reason| (Outcome::Inconclusive, reason))
}

/// The verdict on a sweep whose T does not grow with n.
fn no_growth(rows: &[Row]) -> Option<(Outcome, String)> {
    let sample = |row: &Row| Sample {
        n: row.job.n,
        time: row.source_cost(),
        input_length: row.counts.input_length,
    };
    let samples: Vec<Sample> = rows.iter().map(sample).collect();
    if rising::time_grows(&samples)? {
        return None;
    }
    let most = samples.iter().map(|sample| sample.time).max()?;
    let has_target = rows[0].setup.direction.has_target();
    let consequence = if has_target { ", so there is no overhead to measure" } else { "" };
    let reason = format!(
        "T does not grow with n: up to n = {} it is at most {}{consequence}",
        grouped(samples.last()?.n),
        grouped(most)
    );
    Some((Outcome::Inconclusive, reason))
}

/// The verdict on a sweep that has no trend to judge, whatever its counts.
fn one_sided(rows: &[Row]) -> Option<(Outcome, String)> {
    let setup = &rows.first()?.setup;
    let reason = if setup.reads_no_input() {
        "the program reads no input, so it has one run and nothing that could grow"
    } else if !setup.direction.has_target() {
        "nothing simulated the source, so there is no theorem to check"
    } else {
        return None;
    };
    Some((Outcome::Inconclusive, reason.to_owned()))
}

fn advice(setup: &Setup) -> &'static str {
    if setup.direction.is_from_program() {
        "these inputs may be unread, or end a run early: try `--gen worst`, or another kind, \
         such as --gen 'number(n)' or --gen 'ones(n)'"
    } else if setup.searched_alphabet().is_some() {
        "the search found no inputs that take ever longer: check the alphabet (--alphabet), \
         give the file an example input, or describe the inputs with --gen"
    } else {
        "these inputs may end a run early: let `--gen worst` search for others, or describe \
         them, as in --gen 'a^n b^n'"
    }
}

/// The outcome, its reason and its headline.
fn by_trend(worst: &[&Row], unfinished: usize) -> (Outcome, String, String) {
    let Some(last) = worst.last() else {
        let reason = "no run finished";
        return (Outcome::Inconclusive, reason.to_owned(), reason.to_owned());
    };
    // A stated bound may have any shape, so the cost is held against the bound itself.
    let is_stated = last.setup.stated_bound.is_some();
    let order = if is_stated { Order::STATED } else { last.order() };
    if let Some(base) = order.base {
        return by_factor(worst, base, unfinished);
    }
    let name = order.name.text;
    let point = |row: &&Row| {
        let bound = row.check(Role::Time).filter(|_| is_stated);
        let x = bound.map_or(row.size_in_theorem() as f64, |bound| bound.ceiling.approximately());
        (x, row.target_cost() as f64)
    };
    let points: Vec<Point> = worst.iter().map(point).collect();
    // The points may be against T + N, in which the input alone can span a decade.
    let times = || worst.iter().map(|row| row.source_cost().max(1) as f64);
    let is_narrow =
        times().fold(0.0, f64::max) < NARROWEST_RANGE * times().fold(f64::MAX, f64::min);
    let trend = match trend::judge(&points, order) {
        _ if !order.is_derived && trend::outruns_every_power(&points, order) => Trend::Faster,
        trend if trend != Trend::TooFewSizes && is_narrow => Trend::TooNarrow,
        // A bound that hardly grows gives no slope, so the cost must not grow either.
        Trend::TooNarrow if is_stated => {
            let (early, late) = worst.split_at(worst.len() / 2);
            let most = |rows: &[&Row]| rows.iter().map(|row| row.target_cost()).max();
            if most(late) > most(early) { Trend::Unsettled } else { Trend::Within }
        }
        Trend::ByLogFactor if is_stated => Trend::Faster,
        trend => trend,
    };
    if unfinished > 0 && last.setup.comparison.is_some() && trend == Trend::Within {
        let reason = "some runs did not finish, and the target may never stop on their inputs";
        return (Outcome::Inconclusive, reason.to_owned(), reason.to_owned());
    }
    let (outcome, finding) = match trend {
        Trend::TooFewSizes => {
            (Outcome::Inconclusive, format!("but a trend takes {FEWEST_SIZES} well-spaced sizes"))
        }
        Trend::TooNarrow => (
            Outcome::Inconclusive,
            format!("but T varies by less than a factor of {NARROWEST_RANGE}"),
        ),
        Trend::Within => {
            let tolerance = trend::tolerance_in_words(order);
            (
                Outcome::Consistent,
                format!("and the largest sizes grow no faster than {name}, {tolerance}"),
            )
        }
        Trend::ByLogFactor => {
            (Outcome::Inconclusive, format!("but the largest sizes grow like {name} log T"))
        }
        Trend::Unsettled => (
            Outcome::Inconclusive,
            format!("but growth has not settled at or below {name} by the largest sizes"),
        ),
        // Below a derived bound of this order, such growth can only be a passing phase.
        Trend::Faster if order.is_derived => {
            (Outcome::Inconclusive, format!("but the largest sizes still grow faster than {name}"))
        }
        Trend::Faster => {
            (Outcome::Exceeds, format!("but the largest sizes grow steadily faster than {name}"))
        }
    };
    let runs = judged_runs(unfinished);
    let scope =
        last.description().scope.map(|(scope, _)| format!("in {scope}, ")).unwrap_or_default();
    let opening = if order.is_derived {
        format!("{scope}{runs} is within the bounds")
    } else if last.setup.comparison.is_some() {
        "no bound was stated for the target".to_owned()
    } else {
        format!("no bound in {} time is known for this program", last.setup.measure)
    };
    let headline = match trend {
        Trend::Within if is_stated => {
            "the target keeps to its bound, and grows no faster".to_owned()
        }
        Trend::Within if order.is_derived || last.setup.comparison.is_some() => {
            format!("the simulation grows no faster than the theorem's {name}")
        }
        Trend::Within => format!("the simulation grows no faster than {name}; no theorem says so"),
        Trend::TooFewSizes | Trend::TooNarrow => format!("no bound is broken, {finding}"),
        Trend::ByLogFactor => {
            format!("at the largest sizes the simulation grows like {name} log T")
        }
        Trend::Unsettled => format!("the simulation's growth has not settled at or below {name}"),
        Trend::Faster => format!("at the largest sizes the simulation grows faster than {name}"),
    };
    (outcome, format!("{opening}, {finding}"), headline)
}

/// As [`by_trend`], for a theorem that allows a factor of `base` for each step of T.
fn by_factor(worst: &[&Row], base: u64, unfinished: usize) -> (Outcome, String, String) {
    let run = |row: &&Row| exponential::Run {
        time: row.source_cost() as f64,
        input_length: row.counts.input_length as f64,
        cost: row.target_cost() as f64,
    };
    let (trend, factor) = exponential::judge(&Vec::from_iter(worst.iter().map(run)), base);
    let opening = format!("{} is within the bounds", judged_runs(unfinished));
    let Some(factor) = factor else {
        let finding = format!(
            "but a trend takes {FEWEST_SIZES} well-spaced sizes, whose costs vary by a factor of \
             {NARROWEST_RANGE}"
        );
        let headline = format!("no bound is broken, {finding}");
        return (Outcome::Inconclusive, format!("{opening}, {finding}"), headline);
    };
    let growth = format!("steps/(T + N) grows by a factor of {factor:.2} for each step of T");
    let (outcome, joint, headline) = match trend {
        Trend::Within => {
            (Outcome::Consistent, "and", format!("grows no faster than the theorem's {base}^T"))
        }
        // Below a derived bound, such growth can only be a passing phase.
        Trend::Faster => {
            (Outcome::Inconclusive, "but", format!("still grows faster than {base}^T"))
        }
        _ => (Outcome::Inconclusive, "but", format!("has not settled at or below {base}^T")),
    };
    let reason = format!(
        "{opening}, {joint} at the largest sizes the simulation {headline}, to within {}% in the \
         exponent: {growth}",
        100.0 * exponential::TOLERANCE
    );
    (outcome, reason, format!("the simulation {headline}: {growth}"))
}

fn judged_runs(unfinished: usize) -> &'static str {
    if unfinished > 0 { "every finished run" } else { "every run" }
}
