//! Reads result files, also after a spreadsheet has saved them again.

use std::ops::Range;
use std::str::FromStr;

use csv::{ReaderBuilder, StringRecord, Trim};
use simcheck_base::text::needs_guard;
use simcheck_base::{Diagnostic, Warnings};

use super::columns::{COLUMNS, Column, Kind};
use super::digest::SHORT_HASH_LEN;
use super::header::{self, Places};
use super::job::Job;
use super::line::Line;
use super::records::Records;
use super::row::Row;
use super::setup::Setup;
use super::write::FORMAT;
use super::{check, labels, number};
use crate::counts::Counts;
use crate::simulation::Simulation;

/// A spreadsheet keeps this many significant digits.
const SPREADSHEET_DIGITS: u32 = 15;
/// A line with fewer cells than this, and no format, is somebody's note.
const FEWEST_CELLS: usize = 18;

/// The finished rows of a result file, and warnings about it. [`Records::from_csv`] also gives the
/// runs that did not finish.
///
/// # Errors
/// It is no result file, or a cell is wrong or has lost digits.
pub fn from_csv(text: &str) -> Result<(Vec<Row>, Vec<Diagnostic>), Diagnostic> {
    Records::from_csv(text).map(|(records, warnings)| (records.rows, warnings))
}

impl Records {
    /// What a result file holds, and warnings about it. A last line that a kill cut short is left out.
    ///
    /// # Errors
    /// It is no result file, or a cell is wrong or has lost digits.
    pub fn from_csv(text: &str) -> Result<(Self, Vec<Diagnostic>), Diagnostic> {
        let (delimiter, start) = header::find(text)?;
        let mut reader = ReaderBuilder::new();
        reader.delimiter(delimiter).has_headers(false).flexible(true).trim(Trim::All);
        let mut reader = reader.from_reader(&text.as_bytes()[start..]);
        let mut records = Self::default();
        let mut warnings = Warnings::default();
        let mut places = Places::new();
        let mut record = StringRecord::new();
        while reader.read_record(&mut record).map_err(|error| Diagnostic::new(error.to_string()))? {
            let from = start + record.position().map_or(0, |position| position.byte()) as usize;
            let whole =
                text.get(from..start + reader.position().byte() as usize).unwrap_or_default();
            let skipped = whole.len() - whole.trim_start_matches('\n').len();
            let span = from + skipped..from + whole.trim_end().len().max(skipped);
            if header::is_header(&record) {
                places = header::places(&record).map_err(|why| Diagnostic::at(text, span, why))?;
                continue;
            }
            let cells = Cells { text, span, record: &record, places: &places, delimiter };
            match record.iter().filter(|cell| !cell.is_empty()).count() {
                0 => {}
                _ if !whole.ends_with('\n') && cells.is_cut_short() => {
                    warnings.push(|| cells.error("the last row was cut short, and is left out"));
                }
                ..FEWEST_CELLS if cells.get("format").is_empty() => {
                    warnings
                        .push(|| cells.error("this line is not a row of results, and is left out"));
                }
                _ => cells.verified_line(&mut warnings)?.add_to(&mut records),
            }
        }
        labels::unify(&mut records.rows, &mut warnings);
        Ok((records, warnings.finish()))
    }
}

/// One line of the text, cut into cells.
struct Cells<'a> {
    text: &'a str,
    span: Range<usize>,
    record: &'a StringRecord,
    places: &'a Places,
    delimiter: u8,
}

impl Cells<'_> {
    /// For a last line without a line end. An editor may have dropped just that.
    fn is_cut_short(&self) -> bool {
        let is_intact = self.line().is_ok_and(|(line, format)| self.has_check_of(&line, format));
        let lacks_cells = self.places.values().any(|&place| place >= self.record.len());
        !is_intact && (lacks_cells || self.get("check").len() < SHORT_HASH_LEN)
    }

    fn line(&self) -> Result<(Line, u32), Diagnostic> {
        let (format, version) = self.format()?;
        // Format 1 had one simulation for each direction, of the same name.
        let simulation: Simulation =
            self.parsed(if format == 1 { "direction" } else { "simulation" })?;
        let stop = (!self.get("stopped").is_empty()).then(|| self.parsed("stopped")).transpose()?;
        let mut line = Line {
            setup: Setup::blank(simulation, version),
            job: Job { n: 0, trial: 0 },
            part: None,
            counts: stop.is_none().then(Counts::blank),
            stop,
            input: String::new(),
            is_worst: None,
            is_altered: false,
        };
        for column in COLUMNS.iter() {
            self.read_cell(column, &mut line)?;
        }
        Ok((line, format))
    }

    fn read_cell(&self, column: &Column, line: &mut Line) -> Result<(), Diagnostic> {
        let cell = self.get(column.name);
        let not_a_number = || self.bad(column.name, "expected a whole number");
        match column.kind {
            // A blank line has a count wherever one is needed.
            Kind::Number { get, .. } if cell.is_empty() && get(line).is_none() => {}
            Kind::Number { set, .. } => {
                number::parse(cell)
                    .and_then(|number| set(line, number))
                    .ok_or_else(not_a_number)?;
            }
            Kind::Own if !cell.is_empty() => {
                let number = number::parse(cell).ok_or_else(not_a_number)?;
                line.counts.as_mut().map(|counts| counts.own.insert(column.name, number));
            }
            Kind::Value { set, .. } | Kind::Text { set, .. } => {
                let unguarded =
                    cell.strip_prefix('\'').filter(|rest| rest.starts_with(needs_guard));
                set(line, unguarded.unwrap_or(cell))
                    .map_err(|error| self.bad(column.name, error.message()))?;
            }
            Kind::Own | Kind::Derived(_) | Kind::Frame => {}
        }
        Ok(())
    }

    /// The version of the format, and that of simcheck.
    fn format(&self) -> Result<(u32, &str), Diagnostic> {
        let words: Vec<&str> = self.get("format").split_whitespace().collect();
        let ["rows", format, "by", "simcheck", version] = words[..] else {
            return Err(
                self.bad("format", &format!("expected `rows {FORMAT} by simcheck` and a version"))
            );
        };
        match format.parse() {
            Ok(format @ 1..=FORMAT) => Ok((format, version)),
            _ => {
                let message = format!(
                    "this row is in format {format}, but this simcheck reads formats up to {FORMAT}"
                );
                Err(self.error(message).with_help(format!("use simcheck {version} or later")))
            }
        }
    }

    /// The line, compared with its check value to tell rounding from a deliberate edit.
    fn verified_line(&self, warnings: &mut Warnings) -> Result<Line, Diagnostic> {
        let (mut line, format) = self.line()?;
        if (line.setup.name.clone() + &line.setup.title).contains(char::REPLACEMENT_CHARACTER) {
            warnings.push(|| {
                self.error("the name or title is not UTF-8")
                    .with_help("save the file as CSV in UTF-8")
            });
        }
        if self.has_check_of(&line, format) {
            return Ok(line);
        }
        let mut numbers = COLUMNS.iter().filter(|column| column.is_number());
        if let Some(column) = numbers.find(|column| self.looks_rounded(column.name)) {
            return Err(self.bad(column.name, "it has lost digits: a spreadsheet rounded it").with_help(
                "use the file that simcheck wrote, or import the column into the spreadsheet as text",
            ));
        }
        warnings.push(|| {
            self.error("the counts or bounds in this row were changed after simcheck wrote it")
        });
        line.is_altered = true;
        Ok(line)
    }

    fn has_check_of(&self, line: &Line, format: u32) -> bool {
        if format > 1 {
            return self.get("check").eq_ignore_ascii_case(&check::of(line));
        }
        // That hash leaves out the bound and the cells, but each stands in two columns.
        let Some(counts) = &line.counts else { return false };
        let description = line.setup.simulation.description();
        let time = (description.source_cost)(counts, line.setup.measure);
        let scale = if description.counts_input { counts.with_input(time) } else { time };
        let is_kept = |name: &str, digits: String| {
            let stated = number::parse(self.get(name)).filter(|_| !self.looks_rounded(name));
            stated.is_none_or(|stated| stated.to_string() == digits)
        };
        self.get("check").eq_ignore_ascii_case(&check::of_format_1(line))
            && is_kept("cells", counts.total_cells().to_string())
            && is_kept("bound", counts.bound.digits_at(scale))
    }

    fn looks_rounded(&self, name: &str) -> bool {
        let cell = self.get(name);
        let is_too_long =
            |value: u128| value >= 10u128.pow(SPREADSHEET_DIGITS) && value.is_multiple_of(10);
        number::parse(cell).is_some_and(|value| is_too_long(value) || cell.contains(['e', 'E']))
    }

    fn get(&self, name: &str) -> &str {
        self.places.get(name).and_then(|&index| self.record.get(index)).unwrap_or_default()
    }

    fn parsed<T: FromStr<Err = Diagnostic>>(&self, name: &str) -> Result<T, Diagnostic> {
        if !self.places.contains_key(name) {
            return Err(self.error(format!("the column `{name}` is missing")));
        }
        self.get(name).parse().map_err(|error: Diagnostic| self.bad(name, error.message()))
    }

    fn bad(&self, name: &str, why: &str) -> Diagnostic {
        let mut quoted = false;
        let mut cells = self.text.get(self.span.clone()).unwrap_or_default().split(|c| {
            quoted ^= c == '"';
            !quoted && c == char::from(self.delimiter)
        });
        let place = self.places.get(name).and_then(|&index| cells.nth(index));
        let message = format!("the column `{name}` holds `{}`: {why}", self.get(name));
        match place {
            Some(place) => Diagnostic::about(self.text, place, message),
            None => self.error(message),
        }
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.text, self.span.start..self.span.start, message)
    }
}
