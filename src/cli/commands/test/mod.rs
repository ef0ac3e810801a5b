mod files;
mod outcome;
mod written;

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use rayon::prelude::*;
use serde_json::{Value, json};
use simcheck::{
    Cases, Class, Comparison, Document, Language, Measure, Series, TestOptions, Tester,
};

use crate::cli::console::{BAD, Console, DIM, DOUBTFUL, GOOD};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, RoundingFlag};
use crate::cli::source::{ReadingFlags, Source};
use crate::cli::sweep::growth;
use crate::cli::sweep::progress::Progress;
use crate::cli::{json, text};
use files::Entry;
use outcome::{Outcome, Status};

/// Reading one file may take this much.
const MEMORY_TO_READ: u64 = 1 << 30;

/// Test machines or programs against a reference or a list of cases
///
/// Each file gets one line: passed, with its growth in n; or the shortest input found on which it is
/// wrong. A pass says what was tried, and is no proof.
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck test attempt.jff --against solution.jff
  simcheck test submissions/ --against solution.jff --at-most 'n log n' --csv marks.csv
  simcheck test heapsort.pga --cases cases.txt

The exit status is 0 if every file passes, and 1 if not.")]
#[command(group = ArgGroup::new("of_reference").multiple(true).args(["compare", "generators", "alphabet"]).requires("against"))]
pub(crate) struct Flags {
    /// Files, folders of them, or bundled examples
    #[arg(value_name = "FILE|DIR", required = true)]
    files: Vec<String>,
    /// The machine or program whose answers are right
    #[arg(long, value_name = "REFERENCE")]
    against: Option<String>,
    /// Inputs with the expected verdicts or outputs: one a line, CSV, or a JFLAP batch file [default: the file's own `case` notes]
    #[arg(long, value_name = "FILE")]
    cases: Option<PathBuf>,
    /// What must agree: verdict, output or both [default: worked out from the reference]
    #[arg(long, value_name = "WHAT")]
    compare: Option<Comparison>,
    /// The well-formed inputs, as a generator such as 'random(n)+random(n)' [default: worked out from the reference]
    #[arg(long = "gen", value_name = "GEN", allow_hyphen_values = true)]
    generators: Vec<String>,
    /// A reference machine's input symbols, such as ab or '0 1 _'
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// Fail a file whose time grows faster than this, such as 'n log n' or n^2
    #[arg(long, value_name = "CLASS")]
    at_most: Option<Class>,
    /// Fail a file that gives no answer in N steps [default: one that is only slow passes]
    #[arg(long, value_name = "N", value_parser = flags::count)]
    max_steps: Option<u64>,
    /// The seed of the random inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Files at the same time; the results do not depend on it [default: one per core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=4096))]
    jobs: Option<u16>,
    #[command(flatten)]
    reading: ReadingFlags,
    /// A program's time measure: uniform, bit or log
    #[arg(long, value_name = "MEASURE", default_value = "uniform", help_heading = "For programs")]
    measure: Measure,
    #[command(flatten, next_help_heading = "For programs")]
    rounding: RoundingFlag,
    /// Write a row for each file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    csv: Option<PathBuf>,
    /// Write Gradescope's results.json, with one point for each file
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    gradescope: Option<PathBuf>,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let reading = self.reading.for_several();
        let written =
            [(&self.csv, written::Kind::Csv), (&self.gradescope, written::Kind::Gradescope)];
        let written = Vec::from_iter(
            written.into_iter().filter_map(|(path, kind)| Some((path.as_deref()?, kind))),
        );
        if self.csv.is_some() && self.csv == self.gradescope {
            return Err(Failure::new("--csv and --gradescope name the same file"));
        }
        written.iter().try_for_each(|&(path, kind)| kind.check(path))?;
        let own_files =
            Vec::from_iter(written.iter().map(|(path, _)| *path).chain(self.cases.as_deref()));
        let entries = files::find(&self.files, &own_files);
        let load =
            |file: &String| reading.load_to_run(console, file, Language::Pga, MEMORY_TO_READ);
        let reference = self.against.as_ref().map(load).transpose()?;
        let options = self.options()?;

        let progress = Progress::start("testing", "files", "running the reference");
        let tester = Tester::new(reference.as_ref(), options)?;
        progress.expect_count(entries.len() as u64);
        let test = |entry: Entry| {
            let outcome = self.test(&tester, &reading, entry);
            progress.finished();
            outcome
        };
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.jobs.unwrap_or(0).into()).build();
        let outcomes: Vec<Outcome> = match pool {
            Ok(pool) => {
                pool.install(|| entries.into_par_iter().with_max_len(1).map(test).collect())
            }
            Err(_) => entries.into_iter().map(test).collect(),
        };
        drop(progress);
        if reference.is_none()
            && self.cases.is_none()
            && self.at_most.is_none()
            && outcomes.iter().all(Outcome::had_no_test)
        {
            return Err(Failure::new("there is nothing to test on")
                .with_help("give --against REFERENCE or --cases FILE, or write notes such as `//! case: aabb accept`"));
        }

        let heading = self.heading(&tester);
        let mut files = Vec::new();
        let saved = written.into_iter().try_for_each(|(path, kind)| {
            kind.write(path, &heading, &outcomes)?;
            files.push(path.to_owned());
            Ok::<_, Failure>(())
        });
        if console.wants_json() {
            saved?;
            console.json(&json!({
                "reference": self.against,
                "compared": tester.comparison().map(|comparison| comparison.to_string()),
                "inputs": tester.inputs(),
                "assumptions": tester.assumptions(),
                "results": Value::from_iter(outcomes.iter().map(Outcome::to_json)),
                "files": json::paths(&files),
            }));
        } else {
            print(console, &heading, &outcomes);
            console.wrote(&files);
            saved?;
        }
        let all_pass = outcomes.iter().all(|outcome| outcome.status() == Status::Pass);
        Ok(if all_pass { Exit::Done } else { Exit::CheckFailed })
    }

    fn options(&self) -> Result<TestOptions, Failure> {
        let mut options = TestOptions::default();
        options.cases = self.cases.as_deref().map(read_cases).transpose()?;
        options.comparison = self.compare;
        options.generators.clone_from(&self.generators);
        options.alphabet.clone_from(&self.alphabet);
        options.at_most = self.at_most;
        options.measure = self.measure;
        options.max_steps = self.max_steps;
        options.rounding = self.rounding.rounding();
        options.seed = self.seed;
        Ok(options)
    }

    fn test(&self, tester: &Tester<'_>, reading: &ReadingFlags, entry: Entry) -> Outcome {
        let read = |_| reading.read(&entry.path, Language::Pga, MEMORY_TO_READ);
        let document: Result<(Document, Vec<Failure>), Failure> = entry.found.and_then(read);
        let mut flags = reading.typed();
        flags.extend(self.rounding.typed());
        let tested =
            document.map(|(document, warnings)| (tester.test(&document), document, warnings));
        Outcome::new(entry.path, tested, &flags)
    }

    /// What all files are held to, as names and values.
    fn heading(&self, tester: &Tester<'_>) -> Vec<[String; 2]> {
        let reference = self.against.as_ref().map(|file| {
            let growth = tester.reference_growth().and_then(outcome::growth_in_words);
            let clauses =
                std::iter::once(text::printable(file)).chain(growth).chain(tester.assumptions());
            Vec::from_iter(clauses).join("; ")
        });
        let compared = tester.comparison().map(|comparison| {
            let what = match comparison {
                Comparison::Verdict => "verdicts",
                Comparison::Output => "outputs",
                _ => "success, and then outputs",
            };
            format!(
                "{what}{}",
                if self.compare.is_none() { " (worked out; --compare overrides that)" } else { "" }
            )
        });
        let is_chosen = !self.generators.is_empty() || self.alphabet.is_some();
        let inputs = tester.inputs().map(|inputs| {
            format!(
                "{inputs}{}",
                if is_chosen { "" } else { " (worked out; --gen overrides that)" }
            )
        });
        let lines = [
            ("reference", reference),
            ("compared", compared),
            ("inputs", inputs),
            (
                "n",
                tester
                    .reference_growth()
                    .filter(|series| growth::has_sizes(series))
                    .map(Series::meaning_of_n),
            ),
            ("cases", self.cases.as_ref().map(|path| path.display().to_string())),
            ("required", self.at_most.map(|class| format!("a time of at most {class:#}"))),
        ];
        lines
            .into_iter()
            .filter_map(|(name, value)| Some([name.to_owned(), text::printable(&value?)]))
            .collect()
    }
}

fn read_cases(path: &Path) -> Result<Cases, Failure> {
    let source = Source::read(path)?;
    let extension = path.extension().map(|extension| extension.to_ascii_lowercase());
    let is_csv = extension.is_some_and(|extension| extension == "csv" || extension == "tsv");
    let parse = if is_csv { Cases::parse_csv } else { Cases::parse };
    parse(&source.text).map_err(|error| source.failure(&error))
}

fn print(console: &mut Console, heading: &[[String; 2]], outcomes: &[Outcome]) {
    /// A longer name pushes only its own line to the right.
    const WIDEST_NAME: usize = 48;
    console.table(&Vec::from_iter(heading.iter().map(|line| line.to_vec())), &[0, 1]);
    if !heading.is_empty() {
        console.line("");
    }
    let names = Vec::from_iter(outcomes.iter().map(|outcome| text::printable(&outcome.file)));
    let width = names
        .iter()
        .map(|name| name.chars().count())
        .filter(|&len| len <= WIDEST_NAME)
        .max()
        .unwrap_or(0);
    for (outcome, name) in outcomes.iter().zip(names) {
        let (style, word) = match outcome.status() {
            Status::Pass if outcome.is_only_listed() => (DIM, "ran"),
            Status::Pass => (GOOD, "passed"),
            Status::Fail => (BAD, "failed"),
            Status::Unreadable => (DOUBTFUL, "unreadable"),
        };
        console.line(format_args!(
            "{name:width$}  {}  {}",
            console.paint(style, word),
            text::printable(&outcome.summary())
        ));
        let replies = outcome.replies().map(|(input, reply)| {
            vec!["  ".to_owned(), text::printable(&input), text::printable(&reply)]
        });
        console.table(&Vec::from_iter(replies), &[0, 1, 2]);
    }
    let commands = Vec::from_iter(outcomes.iter().filter_map(|outcome| outcome.command.as_deref()));
    if !commands.is_empty() {
        console.line("");
        console.line(console.paint(DIM, "to see a failure:"));
        commands
            .into_iter()
            .for_each(|command| console.line(format_args!("  {}", text::printable(command))));
    }
    if outcomes.len() > 1 {
        let count = |status| outcomes.iter().filter(|outcome| outcome.status() == status).count();
        let [passed, failed, unreadable] =
            [Status::Pass, Status::Fail, Status::Unreadable].map(count);
        console.line("");
        console.line(format_args!(
            "{} files: {passed} passed, {failed} failed, {unreadable} unreadable",
            outcomes.len()
        ));
    }
}
