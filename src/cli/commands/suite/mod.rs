mod page;

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use simcheck::{
    Direction, Document, FigureFormat, Folder, Limit, Measure, Options, Outcome, Report, Row,
};

use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::sweep::{self, Destination, Finished, fields};
use crate::cli::{Exit, flags, json, text};

/// The program that shows T² to be tight, and the machine that does so for T log T.
const TIGHT: [&str; 2] = ["probe", "copy"];
/// The program that no machine can follow within a polynomial of its uniform time.
const CONTROL: &str = "squaring";
/// The examples whose sweeps get a multiple of the budget, since skipping makes them cheap.
const LONGER: [(&str, u64); 2] = [("probe", 8000), ("table", 20)];

/// Remake the bundled results: every example, the combined figures and a summary page
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck suite
  simcheck suite --out quick --budget 1e7")]
pub(crate) struct Flags {
    /// The folder to fill
    #[arg(short, long, value_name = "DIR", default_value = "results")]
    out: PathBuf,
    /// The work that each example's sweep may take
    #[arg(long, value_name = "STEPS", default_value = "1e9", value_parser = flags::count)]
    budget: u64,
    /// Runs at the same time [default: one per core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=4096))]
    jobs: Option<u16>,
    /// Keep the rows that the folder has, and make only the missing runs
    #[arg(long)]
    resume: bool,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let folder = Folder::create(&self.out)?;
        folder.check(page::NAME)?;
        let (mut sweeps, mut exit) = (Vec::new(), Exit::Done);
        for (example, _) in Document::examples() {
            let finished = self.sweep(console, example.name(), Measure::Bit)?;
            exit = exit.max(finished.complain(console));
            sweeps.push(finished);
        }
        let control = self.sweep(console, CONTROL, Measure::Uniform)?;
        if control.verdict.outcome != Outcome::Exceeds {
            console.error(
                &Failure::new("the negative control does not exceed the bound")
                    .with_help("raise --budget"),
            );
            exit = Exit::CheckFailed;
        }

        let rows = |wanted: &dyn Fn(&Finished) -> bool| -> Vec<Row> {
            sweeps
                .iter()
                .filter(|sweep| wanted(sweep))
                .flat_map(|sweep| sweep.sweep.rows.clone())
                .collect()
        };
        let reports = page::Reports {
            programs: Report::new(rows(&|sweep| sweep.setup.direction == Direction::RamToTm))?,
            machines: Report::new(rows(&|sweep| sweep.setup.direction == Direction::TmToRam))?,
            tight_program: Report::new(rows(&|sweep| sweep.setup.name == TIGHT[0]))?,
            tight_machine: Report::new(rows(&|sweep| sweep.setup.name == TIGHT[1]))?,
            control: Report::new(
                [rows(&|sweep| sweep.setup.name == CONTROL), control.sweep.rows.clone()].concat(),
            )?
            .with_title("Repeated squaring under two measures"),
        };
        sweeps.push(control);
        let mut files: Vec<PathBuf> = sweeps.iter().flat_map(|sweep| sweep.files.clone()).collect();
        let figures = Folder::create(self.out.join(page::FIGURES))?;
        for (stem, report) in reports.by_stem() {
            files.extend(report.write(&figures, stem, FigureFormat::ALL)?);
        }
        let summary_page = folder.write(page::NAME, page::text(&reports).as_bytes())?;
        files.push(summary_page.clone());

        if console.wants_json() {
            let series = sweeps
                .iter()
                .map(|sweep| fields::of_sweep(&sweep.setup, &sweep.sweep.rows, &sweep.verdict));
            console
                .json(&json!({ "series": Value::from_iter(series), "files": json::paths(&files) }));
        } else {
            console.line(format_args!(
                "wrote {} and {}",
                summary_page.display(),
                text::counted(files.len() as u64 - 1, "more file")
            ));
        }
        Ok(exit)
    }

    fn sweep(
        &self,
        console: &mut Console,
        name: &str,
        measure: Measure,
    ) -> Result<Finished, Failure> {
        let mut options = Options::default();
        let factor =
            LONGER.iter().find(|(longer, _)| *longer == name).map_or(1, |&(_, factor)| factor);
        (options.budget, options.measure) = (self.budget.saturating_mul(factor), measure);
        if measure == Measure::Uniform {
            options.sizes = (1..=18).collect();
        }
        (options.jobs, options.limits) = (self.jobs.unwrap_or(0).into(), flags::interruptible());
        let interrupt = options.limits.interrupt.clone();
        let stem =
            if measure == Measure::Bit { name.to_owned() } else { format!("{name}-{measure}") };
        let to = Destination {
            folder: self.out.join(name),
            stem: &stem,
            formats: &[FigureFormat::Svg],
            resume: self.resume,
        };
        let finished = sweep::run(console, &Document::example(name)?, options, &to)?;
        if interrupt.is_raised() {
            return Err(Failure::limit(Limit::Interrupt, "the suite")
                .with_help("its finished rows are kept: add --resume to go on"));
        }
        let verdict = &finished.verdict;
        let exponent = verdict
            .exponent
            .map(|exponent| format!("exponent {:.2}", exponent.value))
            .unwrap_or_default();
        console.line(format_args!(
            "{stem:<18} {}  {exponent:<15} {}",
            finished.setup.direction, verdict.outcome
        ));
        console.flush();
        Ok(finished)
    }
}
