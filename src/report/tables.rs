//! The tables of a report, for the terminal and for LaTeX alike.

use super::counted::Counted;
use super::names::{label, power_of_time, times_log};
use super::series::Series;
use crate::figure::{Cell, Column, Label, Names, Table};
use crate::record::Row;
use crate::simulation::{Description, Role};
use crate::verdict::{Exponent, slope};

/// With its heading and a caption, a LaTeX table of more sizes would be taller than a page.
const SIZES_ON_A_PAGE: usize = 40;

impl Series {
    /// A heading, then a line for the dearest run of each size, with the slope up to it.
    pub fn table(&self) -> Vec<Vec<String>> {
        sizes(self, &self.worst().collect::<Vec<_>>()).to_text()
    }
}

/// The LaTeX table for one or more sweeps.
pub(super) fn for_paper(all: &[&Series]) -> Table {
    let [only] = all else { return sweeps(all) };
    let worst: Vec<&Row> = only.worst().collect();
    let stride = worst.len().div_ceil(SIZES_ON_A_PAGE).max(1);
    // Counted from the end, to keep the largest size.
    let rows: Vec<&Row> = worst.into_iter().rev().step_by(stride).rev().collect();
    let remark = (stride > 1).then(|| format!("To fit a page, one size in {stride} is shown."));
    Table { remark, ..sizes(only, &rows) }
}

/// A line for each of `rows`, which are runs of `series` in order of size.
fn sizes(series: &Series, rows: &[&Row]) -> Table {
    let description = series.description();
    if !description.direction.has_target() {
        return sizes_alone(series, rows);
    }
    let power = series.order().degree;
    let column = |heading: Vec<Label>, cell: &dyn Fn(&Row) -> Cell| {
        Column::new(heading, rows.iter().map(|row| cell(row)))
    };
    let per = Label::text(unit(description)) + Label::text("/");
    let ratio = |row: &Row| {
        let (time, cost) = point(row);
        Cell::Ratio(cost * series.order().without_divisor(time) / time.powi(power))
    };

    // The further columns go first, but the last of them, such as the total, outlasts the slope.
    let further = description.more_columns.len();
    let mut columns = vec![
        column(vec![Label::math("n", "$n$")], &|row| Cell::Count(row.job.n.into())),
        column(vec![power_of_time(1)], &|row| Cell::Count(row.source_cost())),
        column(cost_heading(description), &|row| Cell::Count(row.target_cost())),
        column(
            vec![
                Label::text(unit(description))
                    + times_log(series.order())
                    + Label::text("/")
                    + power_of_time(power),
            ],
            &ratio,
        )
        .optional(further + 3),
        column(vec![per, Label::text("bound")], &|row| percent(share_of_bound(row)))
            .optional(further + 1),
        if series.order().base.is_some() { factors(rows) } else { slopes(rows, point, "T") }
            .optional(further),
    ];
    for (at, quantity) in description.more_columns.iter().enumerate() {
        let cell = |row: &Row| (quantity.of)(&row.counts).map_or(Cell::Nothing, Cell::Count);
        let turn = if at + 1 == further { further + 2 } else { at };
        columns.push(column(vec![label(quantity.name)], &cell).optional(turn));
    }
    Table { names: None, columns, remark: None }
}

/// The same for a source that ran alone. Its slope is that of T against n.
fn sizes_alone(series: &Series, rows: &[&Row]) -> Table {
    let all: Vec<&Row> = series.rows().iter().collect();
    let counts = |counted: Counted, heading: Label| {
        // Which space is defined depends on every run.
        let values = counted.values(&all)?;
        let value = |row: &&Row| values[all.partition_point(|other| other.job < row.job)];
        Some(Column::new(vec![heading], rows.iter().map(value).map(Cell::Count)))
    };
    let named = |counted: Counted| counts(counted, Label::text(counted.name(&all)));
    let point = |row: &Row| (row.job.n as f64, row.source_cost() as f64);
    let columns = [
        Some(Column::new(
            vec![Label::math("n", "$n$")],
            rows.iter().map(|row| Cell::Count(row.job.n.into())),
        )),
        named(Counted::Instructions).map(|column| column.optional(2)),
        counts(Counted::SourceTime, power_of_time(1)),
        Some(slopes(rows, point, "n").optional(0)),
        named(Counted::SourceSpace).map(|column| column.optional(1)),
    ];
    Table { names: None, columns: columns.into_iter().flatten().collect(), remark: None }
}

/// The slope on logarithmic axes from each of `rows` to the next, against the variable `x`.
fn slopes(rows: &[&Row], point: impl Fn(&Row) -> (f64, f64), x: &str) -> Column {
    let cells = (0..rows.len()).map(|at| {
        let slope =
            at.checked_sub(1).and_then(|before| slope(point(rows[before]), point(rows[at])));
        slope.map_or(Cell::Nothing, |slope| Cell::Words(decimal(slope, 2)))
    });
    Column::new(vec![Label::text("slope "), against(x)], cells)
}

/// By what factor cost/(T + N) grows for each step of T, from each of `rows` to the next.
fn factors(rows: &[&Row]) -> Column {
    let point = |row: &Row| {
        (row.source_cost() as f64, row.target_cost() as f64 / row.size_in_theorem().max(1) as f64)
    };
    let cells = (0..rows.len()).map(|at| {
        let factor = at.checked_sub(1).and_then(|before| {
            let [from, to] = [rows[before], rows[at]].map(point);
            Some((to.1 / from.1).powf(1.0 / (to.0 - from.0))).filter(|_| to.0 > from.0)
        });
        factor.map_or(Cell::Nothing, |factor| Cell::Words(decimal(factor, 2)))
    });
    Column::new(vec![Label::text("factor "), Label::text("per step")], cells)
}

fn against(variable: &str) -> Label {
    Label::math(&format!("in {variable}"), &format!("in ${variable}$"))
}

/// One line for each sweep.
pub(super) fn sweeps(all: &[&Series]) -> Table {
    let column = |heading: Vec<Label>, cell: &dyn Fn(&Series) -> Cell| {
        Column::new(heading, all.iter().map(|series| cell(series)))
    };
    let of_largest = |heading: Vec<Label>, cell: fn(&Row) -> Cell| {
        column(heading, &|series| {
            series.worst().max_by_key(|row| row.source_cost()).map_or(Cell::Nothing, cell)
        })
    };
    let common = |word: fn(&Description) -> &'static str, general: &'static str| {
        let mut words = all.iter().map(|series| word(series.description()));
        words.next().filter(|&first| words.all(|word| word == first)).unwrap_or(general)
    };
    let words = |lines: &[&str]| -> Vec<Label> { lines.iter().copied().map(Label::text).collect() };
    let unit = common(unit, "cost");
    let per = format!("{unit}/");
    let at_that_time = vec![Label::text("at that ") + power_of_time(1)];

    let mut columns = vec![
        of_largest(vec![Label::math("n", "$n$")], |row| Cell::Count(row.job.n.into())),
        of_largest(vec![Label::text("largest "), power_of_time(1)], |row| {
            Cell::Count(row.source_cost())
        })
        .optional(3),
    ];
    let of_simulations = [
        of_largest([words(&[&format!("{unit} ")]), at_that_time.clone()].concat(), |row| {
            Cell::Count(row.target_cost())
        })
        .optional(2),
        column(
            vec![Label::text("exponent of "), Label::text(&format!("{unit} ")) + against("T")],
            &|series| exponent(series.verdict().exponent),
        )
        .left_aligned(),
        of_largest([words(&[&per, "bound "]), at_that_time].concat(), |row| {
            percent(share_of_bound(row))
        })
        .optional(0),
        column(words(&["highest ", &per, "bound"]), &|series| percent(series.verdict().closest))
            .optional(1),
        column(words(&["verdict"]), &|series| {
            Cell::Words(Label::text(&series.verdict().outcome.to_string()))
        })
        .left_aligned(),
    ];
    if all.iter().any(|series| series.setup().direction.has_target()) {
        columns.extend(of_simulations);
    }
    let names = Names {
        heading: Label::text(common(source_kind, "source")),
        rows: all.iter().map(|series| Label::text(series.label())).collect(),
    };
    Table { names: Some(names), columns, remark: None }
}

fn source_kind(description: &Description) -> &'static str {
    if description.direction.is_from_program() { "program" } else { "machine" }
}

/// What the simulating side's time is called.
fn unit(description: &Description) -> &'static str {
    if description.direction.is_to_machine() { "steps" } else { "cost" }
}

/// Such as `steps`, or `simulate cost` for the cost of one phase.
fn cost_heading(description: &Description) -> Vec<Label> {
    description.target_cost_heading.split_inclusive(' ').map(Label::text).collect()
}

fn point(row: &Row) -> (f64, f64) {
    (row.source_cost() as f64, row.target_cost() as f64)
}

fn share_of_bound(row: &Row) -> Option<f64> {
    row.check(Role::Time).map(|check| check.share())
}

fn decimal(value: f64, places: usize) -> Label {
    Label::math(&format!("{value:.places$}"), &format!("${value:.places$}$"))
}

/// With its error, unless that is too small to show.
fn exponent(exponent: Option<Exponent>) -> Cell {
    let Some(Exponent { value, error, .. }) = exponent else { return Cell::Nothing };
    let error = error.filter(|&error| error >= 0.0005);
    let error = error.map(|error| Label::math(" ± ", r"\,$\pm$\,") + decimal(error, 3));
    Cell::Words(decimal(value, 3) + error.unwrap_or_default())
}

fn percent(share: Option<f64>) -> Cell {
    let Some(percent) = share.map(|share| 100.0 * share) else { return Cell::Nothing };
    Cell::Words(if percent > 0.0 && percent < 0.01 {
        Label::math("<0.01%", r"${<}0.01$\%")
    } else {
        decimal(percent, if percent < 9.995 { 2 } else { 1 }) + Label::text("%")
    })
}
