//! Rows as CSV. `docs/results.md` describes the columns.

use super::{FORMAT, Overhead, Row, short_hash};

/// The columns, in the order written.
pub(super) const COLUMNS: [&str; 38] = [
    "name",
    "n",
    "trial",
    "worst",
    "agree",
    "ending",
    "ended_at",
    "input",
    "input_length",
    "uniform",
    "bit_cost",
    "log_cost",
    "space",
    "footprint",
    "load",
    "simulate",
    "unload",
    "steps",
    "search",
    "moving",
    "arithmetic",
    "input_output",
    "cells",
    "tape_cells",
    "bound",
    "bound_formula",
    "cell_bound_formula",
    "disagreement",
    "direction",
    "measure",
    "generator",
    "seed",
    "variant",
    "title",
    "source",
    "shard",
    "format",
    "check",
];

/// The columns that files of format 1 lack.
pub(super) const SINCE_FORMAT_2: [&str; 2] = ["ended_at", "input"];

/// Whether a file that starts with `bytes` is a result file of any format, as simcheck writes them.
pub(crate) fn starts_with_header(bytes: &[u8]) -> bool {
    let first: Vec<&str> =
        COLUMNS.into_iter().filter(|name| !SINCE_FORMAT_2.contains(name)).collect();
    bytes.starts_with(&header()) || bytes.starts_with(format!("{}\n", first.join(",")).as_bytes())
}

/// The first line of a result file.
pub(crate) fn header() -> Vec<u8> {
    record(COLUMNS.map(String::from))
}

/// One line of a result file. `worst` is `None` while other runs of its size may still come.
pub(crate) fn line(row: &Row, worst: Option<bool>) -> Vec<u8> {
    let (setup, counts) = (&row.setup, &row.counts);
    let yes_no = |yes: bool| if yes { "yes" } else { "no" }.to_owned();
    let (phases, activities) = match counts.overhead {
        Overhead::Program(phases) => (Some([phases.load, phases.simulate, phases.unload]), None),
        Overhead::Machine { activities, .. } => (None, Some(activities)),
    };
    let phase = |index: usize| optional(phases.map(|phases| phases[index]));
    let activity = |index: usize| optional(activities.map(|activities| activities[index]));
    let tape_cells: Vec<String> = counts.cells.iter().map(u64::to_string).collect();
    record([
        text(&setup.name),
        row.job.n.to_string(),
        row.job.trial.to_string(),
        optional(worst.map(yes_no)),
        yes_no(row.agrees()),
        text(&counts.ending),
        text(&counts.ended_at),
        text(&counts.input),
        counts.input_length.to_string(),
        counts.program.uniform.to_string(),
        counts.program.bit.to_string(),
        counts.program.log.to_string(),
        optional(counts.program.space),
        counts.program.footprint.to_string(),
        phase(0),
        phase(1),
        phase(2),
        counts.steps.to_string(),
        activity(0),
        activity(1),
        activity(2),
        activity(3),
        row.total_cells().to_string(),
        // The brackets keep a spreadsheet from reading `12 345` as one number.
        format!("[{}]", tape_cells.join(" ")),
        counts.bound.digits_at(row.scale()),
        counts.bound.to_string(),
        optional(row.cell_bound()),
        text(counts.disagreement.as_deref().unwrap_or_default()),
        setup.direction.to_string(),
        setup.measure.to_string(),
        text(&setup.generator),
        setup.seed.to_string(),
        text(&setup.variant),
        text(&setup.title),
        text(&setup.source_hash),
        optional(row.part.as_ref()),
        format!("rows {FORMAT} by simcheck {}", setup.version),
        check(row),
    ])
}

/// A whole result file for the rows of one sweep, which are in order of size and trial.
pub fn to_csv(rows: &[Row]) -> Vec<u8> {
    let lines = rows.iter().map(|row| line(row, Some(row.is_worst_among(rows))));
    std::iter::once(header()).chain(lines).flatten().collect()
}

/// The numbers that are read back from a row, whose digits a spreadsheet might round.
pub(super) fn numbers(row: &Row) -> Vec<u128> {
    let (counts, program) = (&row.counts, row.counts.program);
    let mut numbers = vec![program.bit, program.log];
    let space = program.space.unwrap_or_default();
    let words = [
        row.setup.seed,
        row.job.n,
        counts.input_length,
        program.uniform,
        space,
        program.footprint,
        counts.steps,
    ];
    numbers.extend(words.map(u128::from));
    match counts.overhead {
        Overhead::Program(phases) => numbers.extend([phases.load, phases.simulate, phases.unload]),
        Overhead::Machine { activities, .. } => numbers.extend(activities.map(u128::from)),
    }
    numbers
}

pub(super) fn check(row: &Row) -> String {
    short_hash(&numbers(row).iter().map(u128::to_string).collect::<Vec<_>>().join(" "))
}

/// Whether a spreadsheet would take a cell that starts with this for a formula, or eat it.
pub(super) fn needs_guard(first: char) -> bool {
    matches!(first, '=' | '+' | '-' | '@' | '\'' | '\t' | '\r')
}

fn text(text: &str) -> String {
    if text.starts_with(needs_guard) { format!("'{text}") } else { text.to_owned() }
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn record(fields: [String; COLUMNS.len()]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(&fields);
    writer.into_inner().unwrap_or_default()
}
