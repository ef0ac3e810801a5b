//! The tables of a report, for the terminal and for LaTeX alike.

use simcheck_base::text::grouped;

use super::names::{label, power_of_time};
use super::series::Series;
use crate::figure::{Align, Label, Table};
use crate::record::Row;
use crate::simulation::Role;
use crate::verdict::slope;

impl Series {
    /// A heading, then a line for the dearest run of each size, with the slope up to it.
    pub fn table(&self) -> Vec<Vec<String>> {
        as_text(&sizes(self))
    }
}

/// The dearest run of each size of one sweep.
pub(super) fn sizes(series: &Series) -> Table {
    let description = series.description();
    let power = series.order().degree;
    let cost_heading = Label::text(description.target_cost_heading);
    let ratio_heading = match power {
        1 => Label::text("per step"),
        _ => cost_heading.clone() + Label::text("/") + power_of_time(power),
    };
    let mut heading = vec![Label::math("n", "$n$"), power_of_time(1), cost_heading, ratio_heading];
    heading.extend(["of bound", "slope"].map(Label::text));
    heading.extend(description.more_columns.iter().map(|column| label(column.name)));
    let point = |row: &Row| (row.source_cost() as f64, row.target_cost() as f64);
    let previous = std::iter::once(None).chain(series.worst().map(Some));
    let line = |(row, previous): (&Row, Option<&Row>)| {
        let (t, cost) = point(row);
        let mut cells =
            vec![count(row.job.n.into()), count(row.source_cost()), count(row.target_cost())];
        cells.extend([significant(cost / t.powi(power)), percent(share_of_bound(row))]);
        cells.push(decimal(previous.and_then(|previous| slope(point(previous), point(row))), 2));
        cells.extend(
            description
                .more_columns
                .iter()
                .map(|column| (column.of)(&row.counts).map_or_else(nothing, count)),
        );
        cells
    };
    Table {
        columns: heading.into_iter().map(|label| (label, Align::Right)).collect(),
        rows: series.worst().zip(previous).map(line).collect(),
    }
}

fn share_of_bound(row: &Row) -> Option<f64> {
    row.check(Role::Time).map(|check| check.share())
}

/// One line for each sweep.
pub(super) fn sweeps(all: &[&Series]) -> Table {
    let columns = vec![
        (Label::text("source"), Align::Left),
        (Label::math("largest T", "largest $T$"), Align::Right),
        (Label::text("its simulation"), Align::Right),
        (Label::text("exponent"), Align::Right),
        (Label::text("of bound"), Align::Right),
        (Label::text("closest"), Align::Right),
        (Label::text("verdict"), Align::Left),
    ];
    let line = |series: &&Series| {
        let (largest, verdict) =
            (series.worst().max_by_key(|row| row.source_cost()), series.verdict());
        let error = verdict.exponent.and_then(|exponent| exponent.error);
        let error = error.map(|error| Label::math(" ± ", r"\,$\pm$\,") + decimal(Some(error), 3));
        vec![
            Label::text(series.label()),
            largest.map_or_else(nothing, |row| count(row.source_cost())),
            largest.map_or_else(nothing, |row| count(row.target_cost())),
            decimal(verdict.exponent.map(|exponent| exponent.value), 3) + error.unwrap_or_default(),
            percent(largest.and_then(share_of_bound)),
            percent(verdict.closest),
            Label::text(&verdict.outcome.to_string()),
        ]
    };
    Table { columns, rows: all.iter().map(line).collect() }
}

pub(super) fn as_text(table: &Table) -> Vec<Vec<String>> {
    let heading = table.columns.iter().map(|(label, _)| label.unicode().to_owned()).collect();
    let rows =
        table.rows.iter().map(|row| row.iter().map(|label| label.unicode().to_owned()).collect());
    std::iter::once(heading).chain(rows).collect()
}

fn nothing() -> Label {
    Label::math("-", "--")
}

/// Every digit, in groups of three.
fn count(count: u128) -> Label {
    let digits = grouped(count);
    Label::math(&digits, &digits.replace(',', r"\,"))
}

fn decimal(value: Option<f64>, places: usize) -> Label {
    value.map_or_else(nothing, |value| {
        Label::math(&format!("{value:.places$}"), &format!("${value:.places$}$"))
    })
}

/// Three significant digits, with a power of ten where they would not fit.
fn significant(value: f64) -> Label {
    let scientific = format!("{value:.2e}");
    match scientific
        .split_once('e')
        .and_then(|(digits, power)| Some((digits, power.parse::<i32>().ok()?)))
    {
        Some((_, power @ -3..=4)) => {
            Label::text(&format!("{value:.*}", (2 - power).max(0) as usize))
        }
        Some((digits, power)) => {
            Label::math(&scientific, &format!(r"${digits} \cdot 10^{{{power}}}$"))
        }
        None => nothing(),
    }
}

fn percent(share: Option<f64>) -> Label {
    share.map_or_else(nothing, |share| significant(100.0 * share) + Label::text("%"))
}
