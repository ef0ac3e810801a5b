//! Runs a sweep into a folder and reports on it, for the two checks and the suite.

mod progress;
pub(super) mod summary;

use std::path::PathBuf;
use std::sync::OnceLock;

use clap::Args;
use serde_json::Value;
use simcheck::{
    Cause, Document, Experiment, FigureFormat, Folder, Journal, Limit, Options, Outcome, Report,
    Setup, Shard, Sweep, Verdict,
};

use super::console::Console;
use super::failure::Failure;
use super::flags::{self, EngineFlag, LimitFlags, Sizes};
use super::source::SourceFlags;
use super::{Exit, inputs, json, text};
use progress::Progress;

#[derive(Args)]
pub(super) struct SweepFlags {
    #[command(flatten)]
    pub(super) source: SourceFlags,
    /// Sizes to run: 8,16,100, or 8..4096 to double, or 10..50+10 [default: chosen to fit --budget]
    #[arg(long, value_name = "LIST", value_parser = flags::sizes, conflicts_with = "input")]
    sizes: Option<Sizes>,
    /// An input of size n, once per input: random(n), number(n), ones(n), palindrome(n), 'a^n b^n', ...
    #[arg(long = "gen", value_name = "GEN", conflicts_with = "input", allow_hyphen_values = true)]
    generators: Vec<String>,
    /// Make one run on this input in place of a sweep; once per input
    #[arg(long, value_name = "INPUT", allow_hyphen_values = true)]
    input: Vec<String>,
    /// The work that chosen sizes may take, in steps of the plain engine or their like
    #[arg(long, value_name = "STEPS", default_value = "1e9", value_parser = flags::count)]
    budget: u64,
    /// Inputs per size, where a generator is random
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=1000))]
    trials: u32,
    /// The seed of the random inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Runs at the same time [default: one per core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=4096))]
    jobs: Option<u16>,
    /// Run only part I of N, for `simcheck plot` to merge
    #[arg(long, value_name = "I/N", conflicts_with = "input")]
    shard: Option<Shard>,
    /// Keep the rows that the CSV file has, and make only the missing runs
    #[arg(long)]
    resume: bool,
    #[command(flatten)]
    engine: EngineFlag,
    /// The folder for the CSV file and the figures [default: named after FILE]
    #[arg(short, long, value_name = "DIR", help_heading = "Output")]
    out: Option<PathBuf>,
    /// Figure formats, of svg, pdf, png and tex
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        default_value = "svg",
        help_heading = "Output"
    )]
    format: Vec<FigureFormat>,
    #[command(flatten)]
    pub(super) limits: LimitFlags,
}

impl SweepFlags {
    pub(super) fn options(&self, document: &Document) -> Result<Options, Failure> {
        let mut options =
            Options::default().with_sizes(self.sizes.iter().flat_map(|sizes| sizes.0.clone()));
        options.generators.clone_from(&self.generators);
        options.inputs =
            (!self.input.is_empty()).then(|| inputs::resolve(&self.input, document)).transpose()?;
        (options.budget, options.trials, options.seed) = (self.budget, self.trials, self.seed);
        (options.jobs, options.shard) = (self.jobs.unwrap_or(0).into(), self.shard);
        (options.engine, options.limits) = (self.engine.engine(), self.limits.limits());
        Ok(options)
    }

    /// Runs the sweep and writes its files.
    pub(super) fn run(&self, document: &Document, options: Options) -> Result<Finished, Failure> {
        let name = document.name();
        let (stem, formats) = match self.shard {
            // The figures are for `plot` to make, from all the shards.
            Some(shard) => {
                (format!("{name}.shard-{}-of-{}", shard.number(), shard.count()), &[][..])
            }
            None if options.inputs.is_some() => (format!("{name}-input"), &self.format[..]),
            None => (name.to_owned(), &self.format[..]),
        };
        // The source itself may have no extension.
        let default =
            if PathBuf::from(name).is_file() { format!("{name}-results") } else { name.to_owned() };
        let folder = self.out.clone().unwrap_or_else(|| default.into());
        run(document, options, &Destination { folder, stem: &stem, formats, resume: self.resume })
    }
}

/// Where a sweep's files go.
pub(super) struct Destination<'a> {
    pub(super) folder: PathBuf,
    pub(super) stem: &'a str,
    pub(super) formats: &'a [FigureFormat],
    pub(super) resume: bool,
}

/// A sweep whose files are written.
pub(super) struct Finished {
    pub(super) setup: Setup,
    pub(super) sweep: Sweep,
    pub(super) report: Report,
    pub(super) files: Vec<PathBuf>,
    /// Where different earlier results were moved to.
    earlier: Option<PathBuf>,
    interrupted: bool,
    /// Whether the user set the step limit; else it came from the budget.
    steps_were_limited: bool,
}

pub(super) fn run(
    document: &Document,
    options: Options,
    to: &Destination<'_>,
) -> Result<Finished, Failure> {
    let (interrupt, steps_were_limited) =
        (options.limits.interrupt.clone(), options.limits.max_steps < u64::MAX);
    let experiment = Experiment::new(document, options)?;
    let (setup, csv_name) = (experiment.setup().clone(), format!("{}.csv", to.stem));
    let folder = Folder::create(&to.folder)?;
    Report::check_paths(setup.direction, &folder, to.stem, to.formats)?;
    let (journal, done) = if to.resume {
        Journal::resume(&folder, &csv_name, &setup)?
    } else {
        (Journal::create(&folder, &csv_name)?, Vec::new())
    };

    let progress = Progress::start(&setup.name);
    progress.expect(&experiment.jobs(), &done);
    let write_error = OnceLock::new();
    let sweep = experiment.resume(done, |_, outcome| {
        if let Some(error) = outcome.ok().and_then(|row| journal.append(row).err()) {
            // Further work could not be kept.
            write_error.get_or_init(|| error);
            interrupt.raise();
        }
        progress.finished();
    });
    drop(progress);
    if let Some(error) = write_error.into_inner() {
        return Err(error.into());
    }

    let (csv, earlier) = journal.finish(&sweep.rows)?;
    let report = Report::new(sweep.rows.clone())?;
    let files = [vec![csv], report.write(&folder, to.stem, to.formats)?].concat();
    Ok(Finished {
        setup,
        sweep,
        report,
        files,
        earlier,
        interrupted: interrupt.is_raised(),
        steps_were_limited,
    })
}

impl Finished {
    pub(super) fn verdict(&self) -> Verdict {
        Verdict::of(&self.sweep.rows)
    }

    /// Prints the result, with `more` JSON fields, and whatever went wrong.
    pub(super) fn present(&self, console: &mut Console, more: Value) -> Exit {
        if console.wants_json() {
            let mut result = summary::json(&self.setup, &self.sweep.rows, &self.verdict());
            result["stopped"] = self.sweep.stopped.iter().map(summary::stopped_json).collect();
            result["files"] = json::paths(&self.files);
            for (name, value) in more.as_object().into_iter().flatten() {
                result[name] = value.clone();
            }
            console.json(&result);
        } else {
            match self.report.series() {
                [series] => summary::print(console, series),
                _ => summary::print_verdict(console, &self.verdict()),
            }
            console.wrote(&self.files);
        }
        self.complain(console)
    }

    /// Reports disagreements and runs that were cut short, and returns the exit status.
    pub(super) fn complain(&self, console: &mut Console) -> Exit {
        if let Some(earlier) = &self.earlier {
            console.warn(&Failure::new(format!(
                "different earlier results were moved to `{}`",
                earlier.display()
            )));
        }
        let mut exit =
            if self.verdict().outcome == Outcome::Exceeds { Exit::CheckFailed } else { Exit::Done };
        if let Some((row, how)) =
            self.sweep.rows.iter().find_map(|row| Some((row, row.counts.disagreement.as_ref()?)))
        {
            console.error(&Failure::new(format!(
                "the program and the machine disagree at n = {}: {how}",
                row.job.n
            )));
            exit = Exit::CheckFailed;
        }
        let mut stopped =
            self.sweep.stopped.iter().filter(|(_, cause)| cause.limit() != Some(Limit::Interrupt));
        if let Some((job, cause)) = stopped.next() {
            let others = match stopped.count() as u64 {
                0 => String::new(),
                count => format!(" (and {} did not finish)", text::counted(count, "more run")),
            };
            let failure = self.why_stopped(cause, &format!(" at n = {}{others}", job.n));
            console.error(&failure);
            exit = exit.max(failure.exit());
        }
        if self.interrupted {
            console.error(
                &Failure::limit(Limit::Interrupt, "the sweep")
                    .with_help("its finished rows are kept: add --resume to go on"),
            );
            exit = exit.max(Exit::Limit);
        }
        exit
    }

    fn why_stopped(&self, cause: &Cause, place: &str) -> Failure {
        let failure = match cause {
            Cause::Program(limit, steps) => Failure::limit(
                *limit,
                &format!("the program after {}{place}", text::counted(*steps, "instruction")),
            ),
            Cause::Machine(limit, steps) => Failure::limit(
                *limit,
                &format!("the machine after {}{place}", text::counted(*steps, "step")),
            ),
            Cause::Nondeterministic([first, second]) => Failure::new(format!(
                "the machine is nondeterministic{place}: both {first} and {second} apply"
            )),
            _ => Failure::limit(Limit::Memory, &format!("the making of the input{place}")),
        };
        if cause.limit() == Some(Limit::Steps) && !self.steps_were_limited {
            return failure.with_help("it may never stop on these inputs: choose others with --gen, or raise --budget or --max-steps");
        }
        failure
    }
}
