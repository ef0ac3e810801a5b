use std::path::PathBuf;

use clap::Args;
use serde_json::{Map, Value, json};
use simcheck::{Counted, Document, Folder, Language, Measure, Model, Options, Report};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::RoundingFlag;
use crate::cli::json;
use crate::cli::source::ReadingFlags;
use crate::cli::sweep::{self, Finished, SweepFlags, growth, summary};

/// What the folder and the figures of several files are called.
const COMBINED: &str = "combined";

/// Say how the time and space of machines or programs grow with the input
///
/// Nothing is compiled, so this reaches larger sizes than ram-to-tm and tm-to-ram, and chooses its
/// inputs as they do. Several files share one table and one figure.
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck measure course.jff
  simcheck measure course.jff --gen 'a^n b^n' --sizes 1..50+1 --all-rows
  simcheck measure sort mergesort --measure uniform --format pdf,tex")]
pub(crate) struct Flags {
    /// Files, `-` for standard input, bundled examples, or short terms or bbchallenge texts themselves
    #[arg(value_name = "FILE", required = true)]
    files: Vec<String>,
    #[command(flatten)]
    reading: ReadingFlags,
    #[command(flatten)]
    sweep: SweepFlags,
    /// A program's time measure: bit, log or uniform [default: bit; log for an accumulator RAM]
    #[arg(long, value_name = "MEASURE", help_heading = "For programs")]
    measure: Option<Measure>,
    #[command(flatten, next_help_heading = "For programs")]
    rounding: RoundingFlag,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let max_memory = self.sweep.limits.max_memory;
        if let [only] = &self.files[..] {
            let document = self.reading.load_to_run(console, only, Language::Pga, max_memory)?;
            let options = self.options(&document, &[])?;
            let finished = self.sweep.run(console, &document, options, false)?;
            return Ok(finished.present(console, &self.sweep.summary, Value::Null));
        }
        // One file that cannot be read does not keep the others from being measured.
        let mut documents = Vec::new();
        let mut files = Vec::new();
        let mut exit = Exit::Done;
        for file in &self.files {
            match self.reading.for_several().load_to_run(console, file, Language::Pga, max_memory) {
                Ok(document) => {
                    documents.push(document);
                    files.push(file.as_str());
                }
                Err(failure) => {
                    console.error(&failure);
                    exit = exit.max(failure.exit());
                }
            }
        }
        if documents.is_empty() {
            return Err(Failure::new("none of the files can be read"));
        }
        Ok(self.compare(console, documents, &files)?.max(exit))
    }

    /// The options for one of `all`. In a mixed list, each flag is for the files that it suits.
    fn options(&self, document: &Document, all: &[Document]) -> Result<Options, Failure> {
        let is_machine = |document: &Document| matches!(document.model(), Model::Machine(..));
        let is_mixed = all.iter().any(|other| is_machine(other) != is_machine(document));
        let mut options = self.sweep.options(document)?.alone(document);
        options.rounding = self.rounding.rounding();
        if let Some(measure) = self.measure.filter(|_| !(is_mixed && is_machine(document))) {
            options.measure = measure;
        }
        if is_mixed && !is_machine(document) {
            options.alphabet = None;
        }
        Ok(options)
    }

    /// Makes a sweep of each document, and one report of them all.
    fn compare(
        &self,
        console: &mut Console,
        documents: Vec<Document>,
        files: &[&str],
    ) -> Result<Exit, Failure> {
        self.sweep.warn_of_sizes(console);
        let documents = with_distinct_names(documents);
        let skipping = documents.iter().filter(|document| !document.skipped_lines().is_empty());
        let skipped: Map<String, Value> = skipping
            .map(|document| (document.name().to_owned(), document.skipped_lines().into()))
            .collect();
        if !skipped.is_empty() {
            console.add_to_json("skipped_lines", skipped.into());
        }
        let mut shared =
            self.sweep.destination(COMBINED, &self.options(&documents[0], &documents)?);
        shared.stem = COMBINED.to_owned();
        let mut sweeps: Vec<Finished> = Vec::new();
        let mut exit = Exit::Done;
        for (document, file) in documents.iter().zip(files) {
            let options = self.options(document, &documents)?;
            if options.limits.interrupt.is_raised() {
                break;
            }
            let mut to = self.sweep.destination(document.name(), &options);
            to.folder.clone_from(&shared.folder);
            to.formats = &[];
            console.set_subject(Some(file));
            match sweep::run(console, document, options, &to, &self.sweep.figures) {
                Ok(finished) => {
                    exit = exit.max(finished.complain(console));
                    sweeps.push(finished);
                }
                Err(failure) => {
                    console.error(&failure);
                    exit = exit.max(failure.exit());
                }
            }
            console.set_subject(None);
        }

        let series = sweeps.iter().flat_map(|finished| finished.report.series().to_vec());
        let report =
            self.sweep.figures.apply(console, Report::combining(series.collect()), shared.formats);
        let mut files: Vec<PathBuf> =
            report.write(&Folder::create(&shared.folder)?, &shared.stem, shared.formats)?;
        files.extend(sweeps.iter().flat_map(|finished| finished.files.clone()));
        if console.wants_json() {
            let series = Value::from_iter(sweeps.iter().map(Finished::to_json));
            console.json(&json!({ "series": series, "files": json::paths(&files) }));
        } else {
            self.print(console, &report, &sweeps);
            console.wrote(&files);
        }
        Ok(exit)
    }

    fn print(&self, console: &mut Console, report: &Report, sweeps: &[Finished]) {
        let budget = sweeps.first().and_then(|finished| finished.budget);
        if self.sweep.summary.all_rows || report.series().len() < 2 {
            for series in report.series() {
                summary::print(console, series, &self.sweep.summary, budget);
                console.line("");
            }
        }
        if report.series().len() < 2 {
            return;
        }
        let table = report.growth_table();
        let text_columns: Vec<usize> = (0..table[0].len()).filter(|&column| column != 1).collect();
        console.table(&table, &text_columns);
        console.line("");
        summary::print_by_group(console, report, "n is", |series| Some(series.meaning_of_n()));
        summary::print_by_group(console, report, "time is", |series| {
            Some(series.curve(Counted::SourceTime)?.name.to_owned())
        });
        summary::print_by_group(console, report, "hint", |series| growth::advice(series, budget));
    }
}

/// Files of one name from several folders are told apart by a number, as `anbn` and `anbn-2`.
fn with_distinct_names(documents: Vec<Document>) -> Vec<Document> {
    let mut named: Vec<Document> = Vec::new();
    for document in documents {
        let mut name = document.name().to_owned();
        for number in 2.. {
            // Some file systems ignore case.
            if named.iter().all(|other| other.name().to_lowercase() != name.to_lowercase()) {
                break;
            }
            name = format!("{}-{number}", document.name());
        }
        named.push(document.with_name(&name));
    }
    named
}
