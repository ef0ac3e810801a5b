use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use serde_json::json;
use simcheck::{Language, Limit, Model, Replace, Simulation, Tapes, View, ViewError, ViewOptions};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, DeterministicFlag, LayoutFlag, LimitFlags, RoundingFlag};
use crate::cli::source::{self, SourceFlags};
use crate::cli::{inputs, text};

/// Write one web page that steps through a simulation, with both sides in view
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck view gcd 12 18 -o gcd.html
  simcheck view palindrome 0110 --also 0100 --also 1 -o three.html
  simcheck view palindrome 0110 --layout stacks -o stacks.html
  simcheck view palindrome2 0110 --tapes 1 -o one-tape.html
  simcheck view partition --deterministic -o search.html
  simcheck view sieve 500 --steps 2e6..2.1e6 -o later.html")]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    /// The inputs, as for `simcheck run`
    #[arg(value_name = "INPUT", allow_negative_numbers = true)]
    inputs: Vec<String>,
    #[command(flatten)]
    also: FurtherRuns,
    /// The page to write; `-` for standard output [default: NAME.html]
    #[arg(short, long, visible_alias = "out", value_name = "OUT")]
    output: Option<PathBuf>,
    /// Simulate on a machine with 1 or 2 tapes
    #[arg(long, value_name = "N", value_parser = flags::tapes, conflicts_with = "layout")]
    tapes: Option<Tapes>,
    #[command(flatten)]
    layout: LayoutFlag,
    #[command(flatten)]
    deterministic: DeterministicFlag,
    /// The steps of the compiled side that the page holds [default: the first million]
    #[arg(long, value_name = "FROM..TO", value_parser = range)]
    steps: Option<RangeInclusive<u64>>,
    #[command(flatten)]
    rounding: RoundingFlag,
    #[command(flatten)]
    limits: LimitFlags,
}

/// The inputs after each `--also`. A derived flag would put them all in one list.
struct FurtherRuns(Vec<Vec<String>>);

impl Args for FurtherRuns {
    fn augment_args(command: Command) -> Command {
        let also = Arg::new("also").long("also").value_name("INPUT").num_args(1..);
        let help = "The inputs of a further run that the page can switch to; may be repeated";
        command.arg(also.action(ArgAction::Append).allow_negative_numbers(true).help(help))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for FurtherRuns {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let runs = matches.get_occurrences::<String>("also").into_iter().flatten();
        Ok(Self(runs.map(|inputs| inputs.cloned().collect()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// A lone number could be meant as a start or as a length.
fn range(text: &str) -> Result<RangeInclusive<u64>, String> {
    if text.contains("..") {
        flags::steps(text)
    } else {
        Err("expected a range, such as ..5000, 2e6.. or 100..200".to_owned())
    }
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.source.load(console, Language::Pga)?;
        let simulation =
            self.deterministic.simulation_among(&document, &self.layout, self.tapes)?;
        let path =
            self.output.clone().unwrap_or_else(|| format!("{}.html", document.name()).into());
        let path = Some(path).filter(|path| path != Path::new("-"));
        let options = self.options(simulation);
        let mut typed_runs = Vec::from_iter(&self.also.0);
        // With only `--also`, the file's own input comes first if it has one.
        if !self.inputs.is_empty() || typed_runs.is_empty() || !document.notes().inputs.is_empty() {
            typed_runs.insert(0, &self.inputs);
        }
        let mut runs = Vec::new();
        for typed in typed_runs {
            let typed = inputs::resolve_or_default(typed, &document)?;
            if let Model::Program(program) = document.model() {
                inputs::warn_of_missing(console, program, typed.len());
            }
            runs.push(View::record(&document, &typed, &options).map_err(failure)?);
        }
        let page = runs[1..].iter().cloned().fold(runs[0].clone(), View::and);
        if let Some(path) = &path {
            source::write_beside(path, page.html().as_bytes(), &self.source, Replace::OnlyOurs)?;
        }
        report(console, &page, &runs, path.as_deref());

        let mut exit = Exit::Done;
        for (number, run) in (1..).zip(&runs) {
            let Some(notice) = run.notice().filter(|_| !run.reaches_the_end()) else { continue };
            let name = if runs.len() > 1 { format!("run {number}") } else { "the run".to_owned() };
            if *run.steps().end() == options.limits.max_steps {
                let steps = text::counted(options.limits.max_steps, "step");
                console.error(&Failure::limit(Limit::Steps, &format!("{name} after {steps}")));
                exit = Exit::Limit;
            } else if run.steps().end() != options.steps.end() {
                let help = "--steps FROM..TO chooses other steps";
                console.warn(&Failure::new(notice.replacen("the run", &name, 1)).with_help(help));
            }
        }
        Ok(exit)
    }

    fn options(&self, simulation: Simulation) -> ViewOptions {
        let mut options = ViewOptions::default();
        options.simulation = Some(simulation);
        options.rounding = self.rounding.rounding();
        options.limits = self.limits.limits();
        options.steps = self.steps.clone().unwrap_or(options.steps);
        options
    }
}

/// `view` is the page, which holds all `runs`.
fn report(console: &mut Console, view: &View, runs: &[View], path: Option<&Path>) {
    let (first, last) = view.steps().into_inner();
    if console.wants_json() {
        let fields = |run: &View| {
            json!({
                "first_step": run.steps().start(),
                "last_step": run.steps().end(),
                "reaches_the_end": run.reaches_the_end(),
                "notice": run.notice(),
            })
        };
        console.json(&json!({
            "simulation": view.simulation().to_string(),
            "first_step": first,
            "last_step": last,
            "reaches_the_end": view.reaches_the_end(),
            "notice": view.notice(),
            "runs": Vec::from_iter(runs.iter().map(fields)),
            "bytes": view.html().len(),
            "files": Vec::from_iter(path.map(Path::to_string_lossy)),
            "text": path.is_none().then(|| view.html()),
        }));
    } else if let Some(path) = path {
        let steps = match first {
            _ if runs.len() > 1 => text::counted(runs.len() as u64, "run"),
            0 => text::counted(last, "step"),
            _ => format!("steps {} to {}", text::count(first), text::count(last)),
        };
        let size = text::count(view.html().len().div_ceil(1024) as u64);
        let simulation = view.simulation();
        console.line(format_args!("wrote {}: {simulation}, {steps}, {size} KiB", path.display()));
    } else {
        console.raw(view.html().as_bytes());
    }
}

pub(super) fn failure(error: ViewError) -> Failure {
    let message = error.to_string();
    match error {
        ViewError::Input(text, diagnostic) => Failure::in_argument(&text, &diagnostic),
        ViewError::Source(diagnostic) => diagnostic.into(),
        ViewError::Limit(limit) => Failure::limit(limit, "the recording, and no page was written"),
        ViewError::Disagreement(_) => Failure::disagreement(message),
        ViewError::TooManySteps | ViewError::EndsSooner(_) => {
            Failure::new(message).with_help("choose other steps with --steps FROM..TO")
        }
        _ => Failure::new(message),
    }
}
