//! Reads result files, also after a spreadsheet has saved them again.

use std::collections::HashMap;
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use csv::{ReaderBuilder, StringRecord, Trim};
use simcheck_base::{Diagnostic, Warnings};

use super::{Counts, Direction, FORMAT, Overhead, ProgramCosts, Row, Setup, labels, number, write};
use crate::{Job, Phases};

/// The columns that are written for people to use, and worked out afresh on reading.
const DERIVED: [&str; 3] = ["worst", "cells", "bound"];
/// How far down the header may stand, below titles and notes.
const HEADER_WITHIN: usize = 50;
/// A spreadsheet keeps this many significant digits.
const SPREADSHEET_DIGITS: u32 = 15;

/// The rows of a result file, and warnings about it. A last line that a kill cut short is left out.
///
/// # Errors
/// It is no result file, or a cell is wrong or has lost digits.
pub fn from_csv(text: &str) -> Result<(Vec<Row>, Vec<Diagnostic>), Diagnostic> {
    let (delimiter, start) = find_header(text)?;
    let mut reader = ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).trim(Trim::All);
    let mut reader = reader.from_reader(&text.as_bytes()[start..]);
    let (mut rows, mut warnings) = (Vec::<Row>::new(), Warnings::default());
    let mut header: Option<(StringRecord, HashMap<String, usize>)> = None;
    let mut record = StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| Diagnostic::new(error.to_string()))? {
        let (from, to) =
            (record.position().map_or(0, |position| position.byte()), reader.position().byte());
        let whole = text.get(start + from as usize..start + to as usize).unwrap_or_default();
        let skipped = whole.len() - whole.trim_start_matches('\n').len();
        let span = start + from as usize + skipped..start + from as usize + whole.trim_end().len();
        let Some((names, columns)) = &header else {
            header = Some((record.clone(), columns_of(&record, text, span)?));
            continue;
        };
        let is_last = !whole.ends_with('\n');
        // Joined files repeat the header.
        if record == *names || record.iter().all(str::is_empty) {
            continue;
        }
        let line = Line { text, span, record: &record, columns, delimiter };
        if is_last && line.cell("check").len() < super::SHORT_HASH_LEN {
            warnings.push(|| line.error("the last row was cut short, and is left out"));
        } else if record.iter().filter(|cell| !cell.is_empty()).count() < write::COLUMNS.len() / 2
            && line.cell("format").is_empty()
        {
            warnings.push(|| line.error("this line is not a row of results, and is left out"));
        } else {
            let mut row = line.row()?;
            if let Some(last) = rows.last().filter(|last| last.setup == row.setup) {
                row.setup = Arc::clone(&last.setup);
            }
            line.verify(&row, &mut warnings)?;
            rows.push(row);
        }
    }
    labels::unify(&mut rows, &mut warnings);
    Ok((rows, warnings.finish()))
}

fn normalized(name: &str) -> String {
    name.trim().trim_matches('"').trim().to_lowercase().replace([' ', '-'], "_")
}

/// The delimiter, and the offset of the header line.
fn find_header(text: &str) -> Result<(u8, usize), Diagnostic> {
    let mut offset = 0;
    for line in text.split_inclusive('\n').take(HEADER_WITHIN) {
        let names_columns = |&delimiter: &u8| {
            line.split(char::from(delimiter))
                .filter(|name| write::COLUMNS.contains(&&*normalized(name)))
                .count()
                >= 8
        };
        if let Some(delimiter) = b",;\t|".iter().copied().find(names_columns) {
            return Ok((delimiter, offset));
        }
        offset += line.len();
    }
    Err(Diagnostic::new("this is not a result file of simcheck: no line names its columns")
        .with_help("`ram-to-tm` and `tm-to-ram` write such files"))
}

fn columns_of(
    header: &StringRecord,
    text: &str,
    span: Range<usize>,
) -> Result<HashMap<String, usize>, Diagnostic> {
    let mut columns = HashMap::new();
    for (index, name) in header.iter().map(normalized).enumerate() {
        if write::COLUMNS.contains(&name.as_str()) && columns.insert(name.clone(), index).is_some()
        {
            return Err(Diagnostic::at(text, span, format!("the column `{name}` is there twice")));
        }
    }
    match write::COLUMNS.iter().find(|name| {
        !DERIVED.contains(name)
            && !write::SINCE_FORMAT_2.contains(name)
            && !columns.contains_key(**name)
    }) {
        Some(name) => Err(Diagnostic::at(text, span, format!("the column `{name}` is missing"))),
        None => Ok(columns),
    }
}

struct Line<'a> {
    text: &'a str,
    span: Range<usize>,
    record: &'a StringRecord,
    columns: &'a HashMap<String, usize>,
    delimiter: u8,
}

impl Line<'_> {
    fn row(&self) -> Result<Row, Diagnostic> {
        let setup = self.setup()?;
        let overhead = match setup.direction {
            Direction::RamToTm => Overhead::Machine {
                activities: [
                    self.number("search")?,
                    self.number("moving")?,
                    self.number("arithmetic")?,
                    self.number("input_output")?,
                ],
                cell_bound: self.parsed("cell_bound_formula")?,
            },
            Direction::TmToRam => Overhead::Program(Phases {
                load: self.number("load")?,
                simulate: self.number("simulate")?,
                unload: self.number("unload")?,
            }),
        };
        let cells = self
            .cell("tape_cells")
            .trim_matches(['[', ']'])
            .split_whitespace()
            .map(|cells| cells.parse().ok());
        let counts = Counts {
            ending: self.text("ending"),
            ended_at: self.text("ended_at"),
            input: self.text("input"),
            disagreement: match self.cell("agree").to_lowercase().as_str() {
                "yes" | "true" => None,
                "no" | "false" => Some(self.text("disagreement")),
                _ => return Err(self.bad("agree", "expected yes or no")),
            },
            input_length: self.number("input_length")?,
            program: ProgramCosts {
                uniform: self.number("uniform")?,
                bit: self.number("bit_cost")?,
                log: self.number("log_cost")?,
                space: (!self.cell("space").is_empty())
                    .then(|| self.number("space"))
                    .transpose()?,
                footprint: self.number("footprint")?,
            },
            steps: self.number("steps")?,
            cells: cells
                .collect::<Option<_>>()
                .ok_or_else(|| self.bad("tape_cells", "expected a list such as [12 7]"))?,
            bound: self.parsed("bound_formula")?,
            overhead,
        };
        Ok(Row {
            setup: Arc::new(setup),
            job: Job { n: self.number("n")?, trial: self.number("trial")? },
            counts,
            part: (!self.cell("shard").is_empty()).then(|| self.parsed("shard")).transpose()?,
        })
    }

    fn setup(&self) -> Result<Setup, Diagnostic> {
        let ["rows", format, "by", "simcheck", version] =
            self.cell("format").split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(self.bad("format", "expected `rows 2 by simcheck` and a version"));
        };
        if !format.parse().is_ok_and(|format: u32| (1..=FORMAT).contains(&format)) {
            let message = format!(
                "this row is in format {format}, but this simcheck reads formats up to {FORMAT}"
            );
            return Err(self.error(message).with_help(format!("use simcheck {version} or later")));
        }
        Ok(Setup {
            version: version.to_owned(),
            direction: self.parsed("direction")?,
            name: self.text("name"),
            title: self.text("title"),
            source_hash: self.text("source"),
            generator: self.text("generator"),
            seed: self.number("seed")?,
            measure: self.parsed("measure")?,
            variant: self.text("variant"),
        })
    }

    /// Compares the row with its check value, to tell rounding from a deliberate edit.
    fn verify(&self, row: &Row, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        if (row.setup.name.clone() + &row.setup.title).contains(char::REPLACEMENT_CHARACTER) {
            warnings.push(|| {
                self.error("the name or title is not UTF-8")
                    .with_help("save the file as CSV in UTF-8")
            });
        }
        if self.cell("check").eq_ignore_ascii_case(&write::check(row)) {
            return Ok(());
        }
        let numbers = write::numbers(row);
        let looks_rounded = |name: &&&str| {
            let cell = self.cell(name);
            number::parse(cell).is_some_and(|value| {
                let too_long = value >= 10u128.pow(SPREADSHEET_DIGITS) && value % 10 == 0;
                numbers.contains(&value) && (too_long || cell.contains(['e', 'E']))
            })
        };
        match write::COLUMNS.iter().filter(|name| !DERIVED.contains(name)).find(looks_rounded) {
            Some(name) => Err(self.bad(name, "it has lost digits: a spreadsheet rounded it").with_help(
                "use the file that simcheck wrote, or import the column into the spreadsheet as text",
            )),
            None => {
                warnings.push(|| self.error("the counts in this row were changed after simcheck wrote it"));
                Ok(())
            }
        }
    }

    fn cell(&self, name: &str) -> &str {
        self.columns.get(name).and_then(|&index| self.record.get(index)).unwrap_or_default()
    }

    fn text(&self, name: &str) -> String {
        let cell = self.cell(name);
        cell.strip_prefix('\'')
            .filter(|rest| rest.starts_with(write::needs_guard))
            .unwrap_or(cell)
            .to_owned()
    }

    fn number<T: TryFrom<u128>>(&self, name: &str) -> Result<T, Diagnostic> {
        let number = number::parse(self.cell(name)).and_then(|number| number.try_into().ok());
        number.ok_or_else(|| self.bad(name, "expected a whole number"))
    }

    fn parsed<T: FromStr<Err = Diagnostic>>(&self, name: &str) -> Result<T, Diagnostic> {
        self.cell(name).parse().map_err(|error: Diagnostic| self.bad(name, error.message()))
    }

    fn bad(&self, name: &str, why: &str) -> Diagnostic {
        let (cell, mut quoted) = (self.cell(name), false);
        let mut cells = self.text.get(self.span.clone()).unwrap_or_default().split(|c| {
            quoted ^= c == '"';
            !quoted && c == char::from(self.delimiter)
        });
        let place = self.columns.get(name).and_then(|&index| cells.nth(index));
        let message = format!("the column `{name}` holds `{cell}`: {why}");
        match place {
            Some(place) => Diagnostic::about(self.text, place, message),
            None => self.error(message),
        }
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.text, self.span.start..self.span.start, message)
    }
}
