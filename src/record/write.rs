//! Rows as CSV.

use simcheck_base::text::spreadsheet_cell;

use super::check;
use super::columns::{COLUMNS, Column, Kind};
use super::line::Line;
use super::records::Records;
use super::row::Row;
use super::unfinished::Unfinished;

/// The version of the CSV format.
pub(super) const FORMAT: u32 = 2;

/// The first line of a result file.
pub(crate) fn header() -> Vec<u8> {
    record(COLUMNS.iter().map(|column| column.name.to_owned()))
}

/// The line of a finished run, while other runs of its size may still come.
pub(crate) fn row_line(row: &Row) -> Vec<u8> {
    line(&Line::of_row(row, None))
}

/// The line of a run that did not finish.
pub(crate) fn unfinished_line(run: &Unfinished) -> Vec<u8> {
    line(&Line::of_unfinished(run))
}

/// A whole result file for the rows of one sweep, which are in order of size and trial.
pub fn to_csv(rows: &[Row]) -> Vec<u8> {
    file(rows, &[])
}

impl Records {
    /// A whole result file, for the records of one sweep whose rows are in order of size and trial.
    pub fn to_csv(&self) -> Vec<u8> {
        file(&self.rows, &self.unfinished)
    }
}

fn file(rows: &[Row], unfinished: &[Unfinished]) -> Vec<u8> {
    let finished = rows.iter().map(|row| Line::of_row(row, Some(row.is_worst_among(rows))));
    let lines = finished.chain(unfinished.iter().map(Line::of_unfinished));
    std::iter::once(header()).chain(lines.map(|each| line(&each))).flatten().collect()
}

fn line(line: &Line) -> Vec<u8> {
    record(COLUMNS.iter().map(|column| cell(column, line)))
}

fn cell(column: &Column, line: &Line) -> String {
    match column.kind {
        Kind::Frame if column.name == "check" => check::of(line),
        Kind::Frame => format!("rows {FORMAT} by simcheck {}", line.setup.version),
        _ => spreadsheet_cell(column.cell(line)),
    }
}

fn record(fields: impl Iterator<Item = String>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(fields).expect("writing to memory cannot fail");
    writer.into_inner().expect("nor can flushing it")
}
