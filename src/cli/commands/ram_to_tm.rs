use std::ops::RangeInclusive;
use std::sync::Arc;

use clap::{ArgGroup, Args};
use serde_json::{Value, json};
use simcheck::ram::accumulator::{self, Integer, Translation};
use simcheck::ram::{Inputs, Program};
use simcheck::tm::Machine;
use simcheck::{
    Compiled, CompiledMachine, Direction, Document, Limit, LineProfile, Measure, Model, Options,
    Profile, Tapes, python,
};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, LayoutFlag, RoundingFlag, TraceFlag};
use crate::cli::source::{Source, SourceFlags};
use crate::cli::sweep::SweepFlags;
use crate::cli::sweep::target::OwnTargetFlags;
use crate::cli::trace::registers::SideBySide;
use crate::cli::{inputs, text};

/// How far an accumulator RAM program is followed for its warnings, for each instruction that its
/// translation performed.
const STEPS_PER_INSTRUCTION: u64 = 64;

/// Compile a program to a Turing machine, run both, and check the T² bound
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck ram-to-tm sieve
  simcheck ram-to-tm heapsort.py
  simcheck ram-to-tm probe --layout move-to-front
  simcheck ram-to-tm mine.pga --target mine.tm --bound '5*(T+N)^2'
  simcheck ram-to-tm mine.pga --gen 'number(n)' --sizes 8..4096 --format pdf,tex
  simcheck ram-to-tm gcd --tapes 1
  simcheck ram-to-tm squaring --measure uniform
  simcheck ram-to-tm gcd --input 12 --input 18 --trace --profile")]
#[command(group = ArgGroup::new("construction").multiple(true).args(["tapes", "layout", "table", "profile", "trace"]))]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    sweep: SweepFlags,
    #[command(flatten, next_help_heading = "For programs")]
    program: ProgramFlags,
    #[command(flatten)]
    own: OwnTargetFlags,
}

#[derive(Args)]
struct ProgramFlags {
    /// The program's time measure: bit, log or uniform
    #[arg(long, value_name = "MEASURE", default_value = "bit")]
    measure: Measure,
    /// With --input, list what each source line costs on both sides
    #[arg(long, requires = "input", conflicts_with = "table")]
    profile: bool,
    #[command(flatten)]
    trace: TraceFlag,
    /// Check this table, such as an edited copy of what `compile` wrote, in place of the compiled one
    #[arg(long, value_name = "MACHINE", conflicts_with = "trace")]
    table: Option<String>,
    /// Go on from five tapes to 1 or 2, and check the composed bound
    #[arg(long, value_name = "N", value_parser = flags::tapes, conflicts_with_all = ["table", "profile", "trace"])]
    tapes: Option<Tapes>,
    #[command(flatten)]
    layout: LayoutFlag,
    #[command(flatten)]
    rounding: RoundingFlag,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document =
            self.sweep.load(console, &self.source, Direction::RamToTm, self.program.tapes)?;
        let mut options = self.sweep.options(&document)?;
        (options.measure, options.rounding) =
            (self.program.measure, self.program.rounding.rounding());
        let simulation = self.program.layout.simulation(&document, self.program.tapes)?;
        options.simulation = Some(simulation);
        self.own.apply(console, Direction::RamToTm, &mut options)?;
        if let Some(table) = &self.program.table {
            let source = Source::open(table)?;
            options.table =
                Some(Machine::parse(&source.text).map_err(|error| source.failure(&error))?);
        }
        if self.program.trace.trace.is_some() && options.inputs.is_none() {
            return Err(
                Failure::new("--trace shows one run").with_help("give its inputs with --input")
            );
        }
        if let Model::Program(program) = document.model()
            && let Some(typed) = &options.inputs
        {
            inputs::warn_of_missing(console, program, typed.len());
        }
        let finished = self.sweep.run(console, &document, options.clone(), self.program.profile)?;
        if let Model::Accumulator(program) = document.model()
            && let (Some(typed), Some(row)) = (&options.inputs, finished.sweep.rows.first())
        {
            // A loop of jumps ends the translation, but would keep the program itself running.
            let most_steps = row.counts.program.uniform.saturating_mul(STEPS_PER_INSTRUCTION);
            let limits = options.limits.clone().with_max_steps(most_steps);
            let run = program.run(&inputs::stream(typed)?, options.rounding, &limits);
            run.warnings().iter().for_each(|warning| console.warn(&warning.clone().into()));
        }
        let detail = finished.sweep.detail.as_ref();
        // A stopped run has no profile that adds up.
        let wants_profile = self.program.profile && finished.sweep.stopped.is_empty();
        if !wants_profile && self.program.trace.trace.is_none() {
            return Ok(finished.present(console, &self.sweep.summary, Value::Null));
        }

        let typed = options.inputs.as_deref().unwrap_or_default();
        let subject = Subject::of(&document, typed, &options)?;
        let mut stopped = Vec::new();
        if let Some(range) = &self.program.trace.trace {
            let compiled = match detail {
                Some(detail) => Arc::clone(&detail.compiled),
                // The program did not stop, and its first steps may show why.
                None => match simulation
                    .compile_program(subject.program(), subject.inputs().arity() as u32)?
                {
                    Compiled::FiveTapes(compiled) => Arc::from(compiled),
                    _ => return Err(Failure::new("only a five-tape machine can be traced")),
                },
            };
            let traced = subject.trace(console, &compiled, range, &options);
            stopped.extend(traced.err().map(|limit| Failure::limit(limit, "the trace")));
            console.line("");
        }
        let mut more = Value::Null;
        match detail.filter(|_| wants_profile).map(|detail| subject.lines(&detail.profile)) {
            Some(lines) if console.wants_json() => {
                more = json!({ "profile": Value::from_iter(lines.iter().map(line_json)) });
            }
            Some(lines) => print_profile(console, &lines, document.text()),
            None => {}
        }
        stopped.iter().for_each(|warning| console.warn(warning));
        let exit = finished.present(console, &self.sweep.summary, more);
        Ok(stopped.iter().map(Failure::exit).fold(exit, Exit::max))
    }
}

/// The program whose one run is traced or profiled, with its inputs.
enum Subject<'d> {
    Srram(&'d Program, Inputs),
    Accumulator(Box<Translated<'d>>),
    /// With the text of its file.
    Python(Arc<python::Translation>, Inputs, &'d str),
}

/// An accumulator RAM program and its input, and the same as an SRRAM takes them.
struct Translated<'d> {
    source: &'d accumulator::Program,
    stream: Vec<Integer>,
    translation: Translation,
    program: Program,
    inputs: Inputs,
}

impl<'d> Subject<'d> {
    fn of(document: &'d Document, typed: &[String], options: &Options) -> Result<Self, Failure> {
        match document.model() {
            Model::Program(program) => {
                Ok(Self::Srram(program, inputs::for_program(typed, program)?))
            }
            Model::Accumulator(source) => {
                let stream = inputs::stream(typed)?;
                let translation = source.translate(options.rounding);
                let program = Program::parse(translation.text())?;
                let inputs = vec![accumulator::encode_stream(&stream)].into();
                let translated = Translated { source, stream, translation, program, inputs };
                Ok(Self::Accumulator(Box::new(translated)))
            }
            Model::Python(function) => {
                let (translation, inputs) = function.prepare(&inputs::arguments(typed)?)?;
                Ok(Self::Python(translation, inputs, document.text()))
            }
            _ => Err(Failure::new("this is not a program")),
        }
    }

    /// The SRRAM program that is compiled.
    fn program(&self) -> &Program {
        match self {
            Self::Srram(program, _) => program,
            Self::Accumulator(translated) => &translated.program,
            Self::Python(translation, ..) => translation.program(),
        }
    }

    fn inputs(&self) -> &Inputs {
        match self {
            Self::Srram(_, inputs) | Self::Python(_, inputs, _) => inputs,
            Self::Accumulator(translated) => &translated.inputs,
        }
    }

    fn trace(
        &self,
        console: &mut Console,
        compiled: &CompiledMachine,
        range: &RangeInclusive<u64>,
        options: &Options,
    ) -> Result<(), Limit> {
        let both = SideBySide::new(self.program(), compiled, self.inputs(), range, &options.limits);
        let translated = match self {
            Self::Srram(..) => return both.show(console),
            Self::Python(translation, _, source) => {
                return both.show_python(console, translation, source);
            }
            Self::Accumulator(translated) => translated,
        };
        let Translated { source, stream, translation, .. } = &**translated;
        let source = accumulator::Execution::new(source, stream, options.rounding);
        both.show_translated(console, translation, source)
    }

    fn lines(&self, profile: &Profile) -> Vec<LineProfile> {
        match self {
            Self::Srram(program, _) => profile.lines(program),
            Self::Accumulator(translated) => profile.translated_lines(&translated.translation),
            Self::Python(translation, ..) => profile.python_lines(translation),
        }
    }
}

fn print_profile(console: &mut Console, lines: &[LineProfile], source: &str) {
    let source: Vec<&str> = source.lines().collect();
    let all_steps: u64 = lines.iter().map(|line| line.steps).sum();
    let mut table = vec![
        ["line", "runs", "bit cost", "machine steps", "share", "source"].map(String::from).to_vec(),
    ];
    for line in lines {
        let text = match line.line.and_then(|number| source.get(number as usize - 1)) {
            Some(text) => text.trim(),
            None if line.is_setup => "(set-up of the translation)",
            None => "(input and output)",
        };
        let mut row = vec![line.line.map(|number| number.to_string()).unwrap_or_default()];
        if line.line.is_some() || line.is_setup {
            row.extend([text::count(line.runs), text::count(line.bit_cost)]);
        } else {
            row.extend([String::new(), String::new()]);
        }
        row.extend([
            text::count(line.steps),
            format!("{:.1}%", 100.0 * line.steps as f64 / all_steps as f64),
        ]);
        row.push(text::shortened(text.chars(), text.chars().count(), 100));
        table.push(row);
    }
    console.table(&table, &[5]);
    console.line("");
}

fn line_json(line: &LineProfile) -> Value {
    let mut entry = json!({ "line": line.line, "runs": line.runs, "uniform": line.instructions, "bit_cost": line.bit_cost, "steps": line.steps });
    if line.is_setup {
        entry["setup"] = true.into();
    }
    entry
}
