//! Runs a sweep into a folder and reports on it, for the checks, `measure` and the suite.

mod complaints;
pub(super) mod fields;
pub(super) mod growth;
pub(super) mod progress;
pub(super) mod stale;
pub(super) mod summary;
pub(super) mod target;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;
use serde_json::Value;
use simcheck::tm::Format;
use simcheck::{
    Direction, Document, Experiment, FigureFormat, Folder, InputFolder, Journal, Language, Model,
    Options, Report, Setup, Shard, Simulation, Sweep, Tapes, TestOptions, Tester, Verdict,
};

use super::console::Console;
use super::exit::Exit;
use super::failure::Failure;
use super::figure_flags::FigureFlags;
use super::flags::{self, EngineFlag, LimitFlags};
use super::sizes::{self, Sizes};
use super::source::SourceFlags;
use super::{inputs, json, text};
use progress::Progress;
use summary::SummaryFlags;

#[derive(Args)]
pub(super) struct SweepFlags {
    /// Sizes to run: 8,16,100, or 8..4096 to double, or 10..50+10 [default: chosen to fit --budget]
    #[arg(long, value_name = "LIST", value_parser = sizes::parse, conflicts_with = "input")]
    sizes: Option<Sizes>,
    /// An input of size n, once per input: random(n), number(n), list(n), 'a^n b^n', ...; or `worst` to search [default: the file's own, or worst]
    #[arg(long = "gen", value_name = "GEN", conflicts_with = "input", allow_hyphen_values = true)]
    generators: Vec<String>,
    /// For a machine: its input symbols, such as ab or '0 1 _', in place of those that are worked out
    #[arg(long, value_name = "SYMBOLS", conflicts_with = "input", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// Take the inputs from this folder: one run for each file, whose size is its input's length
    #[arg(long, value_name = "DIR", conflicts_with_all = ["input", "generators", "sizes", "alphabet"])]
    input_dir: Option<PathBuf>,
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
    pub(super) out: Option<PathBuf>,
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
    pub(super) summary: SummaryFlags,
    #[command(flatten)]
    pub(super) figures: FigureFlags,
    #[command(flatten)]
    pub(super) limits: LimitFlags,
}

impl SweepFlags {
    /// Reads the source of a sweep in this `direction`, and refuses one of the other model.
    /// `tapes` is what the flag of that name gave.
    pub(super) fn load(
        &self,
        console: &mut Console,
        source: &SourceFlags,
        direction: Direction,
        tapes: Option<Tapes>,
    ) -> Result<Document, Failure> {
        let wants_program = direction.is_from_program();
        let fallback = if wants_program { Language::Pga } else { Language::Machine(Format::Tm) };
        let document = source.load_to_run(console, fallback, self.limits.max_memory)?;
        let (found, wanted, other) = match (document.model(), wants_program) {
            (Model::Machine(..), true) => ("a Turing machine", "a program", Direction::TmToRam),
            (Model::Program(_) | Model::Accumulator(_) | Model::Python(_), false) => {
                ("a RAM program", "a Turing machine", Direction::RamToTm)
            }
            _ => return Ok(document),
        };
        let file = &source.file;
        let other =
            if tapes.is_some() && other == Direction::TmToRam { Direction::TmToTm } else { other };
        let tapes = tapes.map(|tapes| format!(" --tapes {}", tapes.count())).unwrap_or_default();
        Err(Failure::new(format!("`{file}` is {found}, but {direction} takes {wanted}"))
            .with_help(format!("use `simcheck {other} {file}{tapes}`")))
    }

    pub(super) fn options(&self, document: &Document) -> Result<Options, Failure> {
        let mut options =
            Options::default().with_sizes(self.sizes.iter().flat_map(|sizes| sizes.list.clone()));
        options.generators.clone_from(&self.generators);
        options.alphabet.clone_from(&self.alphabet);
        options.input_folder = self.input_dir.as_deref().map(inputs::read_folder).transpose()?;
        options.inputs =
            (!self.input.is_empty()).then(|| inputs::resolve(&self.input, document)).transpose()?;
        (options.budget, options.trials, options.seed) = (self.budget, self.trials, self.seed);
        (options.jobs, options.shard) = (self.jobs.unwrap_or(0).into(), self.shard);
        (options.engine, options.limits) = (self.engine.engine(), self.limits.limits());
        Ok(options)
    }

    /// Runs the sweep and writes its files. A run whose detail is wanted is made even if the
    /// file that is resumed has it.
    pub(super) fn run(
        &self,
        console: &mut Console,
        document: &Document,
        options: Options,
        wants_detail: bool,
    ) -> Result<Finished, Failure> {
        self.warn_of_sizes(console);
        let mut to = self.destination(document.name(), &options);
        to.resume &= !wants_detail;
        run(console, document, options, &to, &self.figures)
    }

    pub(super) fn warn_of_sizes(&self, console: &mut Console) {
        if let Some(pair) = self.sizes.as_ref().and_then(|sizes| sizes.doubtful.as_ref()) {
            let warning = Failure::new(format!("`{pair}` in --sizes is taken as two sizes"));
            console.warn(&warning.with_help("write one number without a comma"));
        }
    }

    /// Where the files go for a sweep of the source `name`.
    pub(super) fn destination(&self, name: &str, options: &Options) -> Destination<'_> {
        // Other simulations of the same source share its folder.
        let sweep = match &options.target {
            Some(target) => format!("{name}-on-{}", target.name()),
            None => format!("{name}{}", suffix(options.simulation, options.preloaded)),
        };
        let (stem, formats) = match self.shard {
            // The figures are for `plot` to make, from all the shards.
            Some(shard) => {
                (format!("{sweep}.shard-{}-of-{}", shard.number(), shard.count()), &[][..])
            }
            None if options.inputs.is_some() => (format!("{sweep}-input"), &self.format[..]),
            None => (sweep, &self.format[..]),
        };
        // The source itself may have no extension.
        let default =
            if PathBuf::from(name).is_file() { format!("{name}-results") } else { name.to_owned() };
        let folder = self.out.clone().unwrap_or_else(|| default.into());
        Destination { folder, stem, formats, resume: self.resume }
    }
}

/// What the names of a sweep's files have after that of its source, such as `-stacks`.
pub(super) fn suffix(simulation: Option<Simulation>, preloaded: bool) -> String {
    if simulation.is_some_and(|simulation| !simulation.direction().has_target()) {
        return "-measure".to_owned();
    }
    // The usual simulation in each direction has that direction's name.
    let unusual = simulation
        .filter(|simulation| simulation.to_string() != simulation.direction().to_string());
    let named = unusual.map(|simulation| format!("-{simulation}")).unwrap_or_default();
    named + if preloaded { "-preloaded" } else { "" }
}

/// Where a sweep's files go.
pub(super) struct Destination<'a> {
    pub(super) folder: PathBuf,
    pub(super) stem: String,
    pub(super) formats: &'a [FigureFormat],
    pub(super) resume: bool,
}

/// A sweep whose files are written.
pub(super) struct Finished {
    pub(super) setup: Setup,
    pub(super) sweep: Sweep,
    pub(super) report: Report,
    pub(super) verdict: Verdict,
    pub(super) files: Vec<PathBuf>,
    /// Where different earlier results were moved to.
    earlier: Option<PathBuf>,
    interrupted: bool,
    /// Whether the user set the step limit; else it came from the budget.
    steps_were_limited: bool,
    /// The budget, if that chose the sizes.
    pub(super) budget: Option<u64>,
}

pub(super) fn run(
    console: &mut Console,
    document: &Document,
    mut options: Options,
    to: &Destination<'_>,
    figures: &FigureFlags,
) -> Result<Finished, Failure> {
    let (interrupt, steps_were_limited) =
        (options.limits.interrupt.clone(), options.limits.max_steps < u64::MAX);
    let budget = options.sizes.is_empty().then_some(options.budget);
    let csv_name = format!("{}.csv", to.stem);
    if let Some(earlier) = to.resume.then(|| Journal::recorded(&to.folder, &csv_name)).flatten() {
        options = continuing(options, &earlier)?;
    }
    check_own_cases(console, document, &options)?;
    let experiment = Experiment::new(document, options)?;
    experiment.warnings().into_iter().for_each(|warning| console.warn(&warning.into()));
    let setup = experiment.setup().clone();
    let folder = Folder::create(&to.folder)?;
    Report::file_names(setup.simulation, &to.stem, to.formats)
        .iter()
        .try_for_each(|name| folder.check(name))?;
    let (journal, done) = if to.resume {
        Journal::resume(&folder, &csv_name, &setup)?
    } else {
        (Journal::create(&folder, &csv_name)?, Vec::new())
    };

    let progress = Progress::start(&setup.name, "runs", "choosing sizes");
    progress.expect(&experiment.jobs(), &done);
    let write_error = OnceLock::new();
    let sweep = experiment.resume(done, |job, outcome| {
        let written = match outcome {
            Ok(row) => journal.append(row),
            Err(cause) => experiment
                .unfinished(job, cause)
                .map_or(Ok(()), |run| journal.append_unfinished(&run)),
        };
        if let Err(error) = written {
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

    let records = sweep.records();
    let (csv, earlier) = journal.finish_with(&records)?;
    let report = figures.apply(console, Report::of(records)?, to.formats);
    let verdict =
        report.series().first().map_or_else(|| Verdict::of(&[]), |only| only.verdict().clone());
    let files = [vec![csv], report.write(&folder, &to.stem, to.formats)?].concat();
    if let Some(warning) = stale::warning(&report, setup.simulation, &folder, &to.stem, &files) {
        console.warn(&warning);
    }
    Ok(Finished {
        setup,
        sweep,
        report,
        verdict,
        files,
        earlier,
        interrupted: interrupt.is_raised(),
        steps_were_limited,
        budget,
    })
}

/// A cost means nothing if the answers are wrong.
fn check_own_cases(
    console: &mut Console,
    document: &Document,
    options: &Options,
) -> Result<(), Failure> {
    let mut test = TestOptions::default();
    test.rounding = options.rounding;
    let result = Tester::own_cases(document, test);
    if let Some(flaw) = result.flaw {
        console.warn(&Failure::new(format!("the file's own cases are not checked: {flaw}")));
    }
    let Some(wrong) = result.counterexample else { return Ok(()) };
    let failed = format!("{} of its {}", result.failed_cases, text::counted(result.tried, "case"));
    Err(Failure::disagreement(format!("`{}` fails {failed}: {wrong}", document.name()))
        .with_help("mend it, or its `case` notes"))
}

/// `options` with the inputs of the sweep that is resumed, unless others were chosen.
fn continuing(mut options: Options, earlier: &Setup) -> Result<Options, Failure> {
    if let Some(folder) = InputFolder::name_in(earlier)
        && options.input_folder.is_none()
        && options.generators.is_empty()
    {
        options.input_folder = Some(inputs::read_folder(Path::new(folder))?);
    }
    Ok(options.continuing(earlier))
}

impl Finished {
    /// Prints the result, with `more` JSON fields, and whatever went wrong.
    pub(super) fn present(&self, console: &mut Console, flags: &SummaryFlags, more: Value) -> Exit {
        if console.wants_json() {
            let mut result = self.to_json();
            for (name, value) in more.as_object().into_iter().flatten() {
                result[name] = value.clone();
            }
            console.json(&result);
        } else {
            match self.report.series() {
                [series] => summary::print(console, series, flags, self.budget),
                _ => summary::print_verdict(console, &self.verdict),
            }
            console.wrote(&self.files);
        }
        self.complain(console)
    }

    pub(super) fn to_json(&self) -> Value {
        let mut result = fields::of_sweep(&self.setup, &self.sweep.rows, &self.verdict);
        result["growth"] = growth::to_json(&self.setup, self.report.series().first(), self.budget);
        let stopped = self.sweep.stopped.iter().map(|(job, cause)| {
            let recorded = self.sweep.unfinished.iter().find(|run| run.job == *job);
            fields::of_stop(*job, &cause.into(), recorded.map_or("", |run| &run.input))
        });
        result["stopped"] = stopped.collect();
        result["left_out"] = self.sweep.left_out.iter().map(fields::of_left_out).collect();
        result["files"] = json::paths(&self.files);
        result
    }
}
