//! Cases as CSV. Without a header, the last column is what is expected, and the others are inputs.

use simcheck_base::Diagnostic;

use super::lines::{is_comment, is_misspelt};
use super::{Case, verdict};

/// Tabs and semicolons first, since a comma may be a symbol or part of a list.
const DELIMITERS: [u8; 3] = *b"\t;,";

const MOST_TITLE_ROWS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Column {
    Input,
    Verdict,
    Output,
    /// Either of those two.
    Expected,
    /// For people to read.
    Remark,
}

impl Column {
    fn called(name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
        Some(match name.strip_prefix("expected").unwrap_or(&name) {
            "input" | "inputs" | "word" | "string" | "tape" | "inputtape" | "inputstring"
            | "argument" => Self::Input,
            "verdict" | "accept" | "accepts" | "accepted" => Self::Verdict,
            "output" => Self::Output,
            "result" | "answer" | "expect" => Self::Expected,
            "" if !name.is_empty() => Self::Expected,
            "name" | "id" | "case" | "test" | "note" | "notes" | "comment" | "description"
            | "points" => Self::Remark,
            _ => return None,
        })
    }
}

/// The delimiter, if `text` is surely CSV.
pub(super) fn evident_delimiter(text: &str) -> Option<u8> {
    DELIMITERS.into_iter().find(|&delimiter| {
        let cells = |line: &str| {
            Vec::from_iter(
                line.split(char::from(delimiter))
                    .map(|cell| cell.trim().trim_matches('"').to_owned()),
            )
        };
        let mut rows = rows_of(text).map(cells).peekable();
        let has_header =
            rows.peek().is_some_and(|first| first.len() > 1 && header(first).is_some());
        let ends_in_verdict =
            |row: Vec<String>| row.len() > 1 && verdict(&row[row.len() - 1]).is_some();
        has_header || delimiter != b'\t' && rows.peek().is_some() && rows.all(ends_in_verdict)
    })
}

/// The delimiter of a text that is known to be CSV.
pub(super) fn delimiter(text: &str) -> u8 {
    let is_in_all =
        |&delimiter: &u8| rows_of(text).all(|line| line.contains(char::from(delimiter)));
    evident_delimiter(text).or_else(|| DELIMITERS.into_iter().find(is_in_all)).unwrap_or(b',')
}

pub(super) fn parse(text: &str, delimiter: u8) -> Result<Vec<Case>, Diagnostic> {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    let mut columns: Option<Vec<Column>> = None;
    let mut cases = Vec::new();
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| is_row(line)) {
        let fault = |message: String| Diagnostic::about(text, line, message);
        let record = reader.from_reader(line.as_bytes()).records().next().transpose();
        let record = record.map_err(|error| fault(error.to_string()))?.unwrap_or_default();
        let mut cells = Vec::from_iter(record.iter().map(as_typed));
        // A spreadsheet writes a row of delimiters for an empty row.
        if cells.iter().all(String::is_empty) {
            continue;
        }
        // What stands above the header is a title.
        if cases.iter().all(|case: &Case| case.verdict.is_none())
            && cases.len() <= MOST_TITLE_ROWS
            && (columns.is_none() || cases.is_empty())
            && let Some(named) = header(&cells)
        {
            cases.clear();
            columns = Some(named);
            continue;
        }
        let kinds = columns.clone().unwrap_or_else(|| {
            cells.truncate(
                cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1),
            );
            unnamed_columns(&cells)
        });
        if cells.iter().skip(kinds.len()).any(|cell| !cell.is_empty()) {
            let message =
                format!("this row has {} cells, but the header names {}", cells.len(), kinds.len());
            return Err(
                fault(message).with_help("put a cell in double quotes if it holds the delimiter")
            );
        }
        cases.push(case(cells, &kinds, format!("line {number}")).map_err(fault)?);
    }
    Ok(cases)
}

fn case(cells: Vec<String>, columns: &[Column], place: String) -> Result<Case, String> {
    let mut case = Case { place, is_split: true, ..Case::default() };
    for (cell, column) in cells.into_iter().zip(columns) {
        match (column, verdict(&cell)) {
            (Column::Input, _) => case.fields.push(cell),
            (Column::Remark, _) => {}
            _ if cell.is_empty() => {}
            (Column::Verdict | Column::Expected, Some(verdict)) => case.verdict = Some(verdict),
            (Column::Verdict, None) if ["0", "1"].contains(&cell.as_str()) => {
                case.verdict = Some(cell == "1")
            }
            (Column::Verdict, None) => {
                return Err(format!("`{cell}` is no verdict: write `accept` or `reject`"));
            }
            (Column::Expected, None) if is_misspelt(&cell) => {
                return Err(format!(
                    "`{cell}` is no verdict: write `accept` or `reject`, or call the column `output`"
                ));
            }
            (Column::Output | Column::Expected, _) => case.output = Some(cell),
        }
    }
    Ok(case)
}

/// The columns that `cells` name, if one is an input. Any unknown column before the first result is
/// a further input, and any after it a remark.
fn header(cells: &[String]) -> Option<Vec<Column>> {
    let known = Vec::from_iter(cells.iter().map(|cell| Column::called(cell)));
    let is_result = |column: &Option<Column>| {
        matches!(column, Some(Column::Verdict | Column::Output | Column::Expected))
    };
    let first_result = known.iter().position(is_result);
    // `ab,accept` is a case.
    let names_result =
        cells.iter().zip(&known).any(|(cell, column)| is_result(column) && verdict(cell).is_none());
    let unknown = |place| {
        if first_result.is_some_and(|result| place < result) {
            Column::Input
        } else {
            Column::Remark
        }
    };
    let columns = known.iter().enumerate().map(|(place, column)| column.unwrap_or(unknown(place)));
    (known.contains(&Some(Column::Input)) || names_result && first_result > Some(0))
        .then(|| columns.collect())
}

fn unnamed_columns(cells: &[String]) -> Vec<Column> {
    let results: &[Column] = match cells {
        [_, _, .., last] if verdict(last).is_some() && cells.len() == 3 => {
            &[Column::Output, Column::Verdict]
        }
        [_, .., _] => &[Column::Expected],
        _ => &[],
    };
    [&vec![Column::Input; cells.len() - results.len()][..], results].concat()
}

/// Without what keeps a spreadsheet from dropping leading zeros: `'0011` and `="0011"`.
fn as_typed(cell: &str) -> String {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or(cell.strip_prefix('\'').filter(|rest| *rest != "'")).unwrap_or(cell).to_owned()
}

fn rows_of(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| is_row(line))
}

/// Excel may open a file with a line such as `sep=;`.
fn is_row(line: &str) -> bool {
    !(line.trim().is_empty() || is_comment(line) || line.starts_with("sep=") && line.len() == 5)
}
