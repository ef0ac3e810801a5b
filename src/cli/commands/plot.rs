use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};
use simcheck::{FigureFormat, Folder, Journal, Records, Report, Row, Series};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::figure_flags::FigureFlags;
use crate::cli::json;
use crate::cli::source::Source;
use crate::cli::sweep::summary::{self, SummaryFlags};
use crate::cli::sweep::{self, fields, growth};

/// Make the growth, the verdict and the figures of one or more CSV files
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck plot sieve/sieve.csv --format pdf,tex
  simcheck plot gcd/gcd.csv sort/sort.csv --out paper --name both --title 'Two programs'
  simcheck plot gcd/gcd.csv sort/sort.csv --label Euclid --label Sorting --no-bound --width 12cm
  simcheck plot sieve/sieve.shard-*.csv")]
pub(crate) struct Flags {
    /// Files that a sweep wrote, or `-` for standard input
    #[arg(value_name = "CSV", required = true)]
    files: Vec<PathBuf>,
    /// The folder for the figures [default: that of the first file]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Figure formats, of svg, pdf, png and tex
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "svg,pdf,png,tex")]
    format: Vec<FigureFormat>,
    /// What the names of the files start with [default: the sweep's name, or `combined`]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// The title on the figures; '' for none
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// A sweep's name in legends and tables; once for each sweep, in the order of the files [default: its title]
    #[arg(long = "label", value_name = "TEXT")]
    labels: Vec<String>,
    #[command(flatten)]
    summary: SummaryFlags,
    #[command(flatten)]
    figures: FigureFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let mut report = Report::of(self.records(console)?)?;
        report.warnings().iter().for_each(|warning| console.warn(&warning.clone().into()));
        if let Some(title) = &self.title {
            report = report.with_title(title);
        }
        let stem = match (&self.name, report.series()) {
            (_, []) => {
                let unfinished: Vec<_> = report.unfinished().cloned().collect();
                let help = if unfinished.is_empty() {
                    "no run of that sweep finished".to_owned()
                } else {
                    summary::unfinished(&unfinished)
                };
                return Err(Failure::new("there are no rows to plot").with_help(help));
            }
            (Some(name), _) => file_stem(name),
            (None, [only]) => stem_of(only),
            (None, _) => "combined".to_owned(),
        };
        if !self.labels.is_empty() {
            report = report.with_labels(&self.labels)?;
        }
        let report = self.figures.apply(console, report, &self.format);
        let beside = self.files[0].parent().filter(|parent| !parent.as_os_str().is_empty());
        let folder = Folder::create(self.out.as_deref().or(beside).unwrap_or(Path::new(".")))?;
        let mut files = Vec::new();
        for series in report.series().iter().filter(|series| series.is_merged()) {
            let name = if report.series().len() == 1 { stem.clone() } else { stem_of(series) };
            let (merged, earlier) =
                Journal::create(&folder, &format!("{name}.csv"))?.finish_with(series.records())?;
            files.extend([merged].into_iter().chain(earlier));
        }
        files.extend(report.write(&folder, &stem, &self.format)?);
        let is_drawn = |run| report.series().iter().any(|series| series.unfinished().contains(run));
        if let Some(run) = report.unfinished().find(|&run| !is_drawn(run)) {
            console.warn(&Failure::new(format!(
                "no run of `{}` finished, so it is in no figure",
                run.setup.name
            )));
        }
        present(console, &report, &self.summary, &files);
        let failed = |series: &Series| {
            series.verdict().is_failure() || !series.rows().iter().all(Row::agrees)
        };
        Ok(if report.series().iter().any(failed) { Exit::CheckFailed } else { Exit::Done })
    }

    fn records(&self, console: &mut Console) -> Result<Records, Failure> {
        let mut all = Records::default();
        for path in &self.files {
            let source = Source::read(path)?;
            let (records, warnings) =
                Records::from_csv(&source.text).map_err(|error| source.failure(&error))?;
            warnings.iter().for_each(|warning| console.warn(&source.failure(warning)));
            all.extend(records);
        }
        Ok(all)
    }
}

fn present(console: &mut Console, report: &Report, flags: &SummaryFlags, files: &[PathBuf]) {
    if !console.wants_json() {
        for series in report.series() {
            summary::print(console, series, flags, None);
            console.line("");
        }
        return console.wrote(files);
    }
    let describe = |series: &Series| {
        let mut sweep = fields::of_sweep(series.setup(), series.rows(), series.verdict());
        sweep["growth"] = growth::to_json(series.setup(), Some(series), None);
        sweep["stopped"] = series
            .unfinished()
            .iter()
            .map(|run| fields::of_stop(run.job, &run.stop, &run.input))
            .collect();
        sweep
    };
    let judged = report.series().iter().filter(|series| series.setup().direction.has_target());
    let worst = judged.map(|series| series.verdict().outcome).max();
    let mut result = match report.series() {
        [only] => describe(only),
        _ => json!({ "verdict": worst.map(|outcome| outcome.to_string()), "exponent": null }),
    };
    result["series"] = Value::from_iter(report.series().iter().map(describe));
    result["files"] = json::paths(files);
    console.json(&result);
}

/// What the sweep itself called its files.
fn stem_of(series: &Series) -> String {
    let setup = series.setup();
    let suffix = match setup.target.as_str() {
        "" => sweep::suffix(Some(setup.simulation), setup.has_variant("preloaded")),
        target => format!("-on-{}", file_stem(target)),
    };
    let input = if setup.generator.starts_with("input:") { "-input" } else { "" };
    format!("{}{suffix}{input}", file_stem(&setup.name))
}

/// A name from a CSV file, made safe as the start of a file name.
fn file_stem(name: &str) -> String {
    let safe =
        name.chars().take(50).map(|c| if c.is_control() || "/\\:".contains(c) { '_' } else { c });
    Some(safe.collect::<String>())
        .filter(|stem| !stem.is_empty())
        .unwrap_or_else(|| "sweep".to_owned())
}
