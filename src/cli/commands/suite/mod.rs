mod claims;
mod overlays;
mod page;
mod pictures;
mod plan;

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use simcheck::{Document, FigureFormat, Folder, Limit, Outcome, Report, Series, Simulation};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::figure_flags::FigureFlags;
use crate::cli::sweep::{self, Destination, Finished};
use crate::cli::{flags, json, text};
use overlays::Overlays;
use plan::Entry;

/// Remake the bundled results: every example, the figures and a summary page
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
        folder.check(pictures::REPLAY)?;
        let mut sweeps = Vec::new();
        let mut exit = Exit::Done;
        for entry in Entry::all() {
            let finished = self.sweep(console, entry)?;
            if entry != plan::CONTROL {
                exit = exit.max(finished.complain(console));
            } else if finished.verdict.outcome != Outcome::Exceeds {
                console.error(&Failure::new("the negative control does not exceed the bound"));
                exit = exit.max(Exit::CheckFailed);
            }
            sweeps.push(finished);
        }

        let series: Vec<Series> =
            sweeps.iter().flat_map(|sweep| sweep.report.series().to_vec()).collect();
        let overlays = Overlays::new(&series)?;
        let examples = [Simulation::RamToTm, Simulation::TmToRam]
            .map(|usual| overlays::of_all(&series, usual));
        let all = Report::combining(series);
        let mut files: Vec<PathBuf> = sweeps.iter().flat_map(|sweep| sweep.files.clone()).collect();
        files.extend(write_figures(
            &Folder::create(self.out.join(page::FIGURES))?,
            &all,
            &overlays,
        )?);
        files.push(folder.write(pictures::REPLAY, pictures::replay()?.html().as_bytes())?);
        let summary_page =
            folder.write(page::NAME, page::text(&all, &examples, &overlays).as_bytes())?;
        files.push(summary_page.clone());

        if console.wants_json() {
            let series = sweeps.iter().map(Finished::to_json);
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

    fn sweep(&self, console: &mut Console, entry: Entry) -> Result<Finished, Failure> {
        let mut options = entry.options(self.budget);
        options.jobs = self.jobs.unwrap_or(0).into();
        options.limits = flags::interruptible();
        let interrupt = options.limits.interrupt.clone();
        let name = entry.example;
        let stem = entry.stem();
        let to = Destination {
            folder: self.out.join(name),
            stem: stem.clone(),
            formats: &[FigureFormat::Svg],
            resume: self.resume,
        };
        let finished =
            sweep::run(console, &Document::example(name)?, options, &to, &FigureFlags::default())?;
        if interrupt.is_raised() {
            return Err(Failure::limit(Limit::Interrupt, "the suite")
                .with_help("its finished rows are kept: add --resume to go on"));
        }
        let verdict = &finished.verdict;
        let exponent = verdict
            .exponent
            .map(|exponent| format!("exponent {:.2}", exponent.value))
            .unwrap_or_default();
        let direction = finished.setup.direction;
        let outcome = if direction.has_target() {
            verdict.outcome.to_string()
        } else {
            "measured".to_owned()
        };
        console.line(format_args!("{stem:<24} {direction}  {exponent:<15} {outcome}"));
        console.flush();
        Ok(finished)
    }
}

/// The figures that the page and the manual show.
fn write_figures(
    folder: &Folder,
    all: &Report,
    overlays: &Overlays,
) -> Result<Vec<PathBuf>, Failure> {
    let mut files = pictures::files()?;
    for (stem, report) in overlays.iter() {
        files.extend(report.files(stem, FigureFormat::ALL)?);
    }
    if let Some(qbf) = all.series().iter().find(|series| plan::QBF.is_of(series.setup())) {
        for &format in FigureFormat::ALL {
            files.push((format!("qbf-times.{}", format.extension()), qbf.times_figure(format)?));
        }
    }
    files.iter().try_for_each(|(name, _)| folder.check(name))?;
    files.iter().map(|(name, bytes)| Ok(folder.write(name, bytes)?)).collect()
}
