use std::borrow::Cow;

use clap::Args;
use serde_json::{Value, json};
use simcheck::ram::{Inputs, Program, accumulator};
use simcheck::tm::Machine;
use simcheck::{
    CompiledMachine, Document, Language, LineProfile, Measure, Model, Options, Simulation, Tapes,
};

use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, RoundingFlag, TraceFlag};
use crate::cli::source::Source;
use crate::cli::sweep::SweepFlags;
use crate::cli::{Exit, inputs, text, trace};

/// Compile a program to a Turing machine, run both on growing inputs, and check the T² bound
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck ram-to-tm sieve
  simcheck ram-to-tm mine.pga --gen 'number(n)' --sizes 8..4096 --format pdf,tex
  simcheck ram-to-tm gcd --tapes 1
  simcheck ram-to-tm squaring --measure uniform
  simcheck ram-to-tm gcd --input 12 --input 18 --trace --profile")]
pub(crate) struct Flags {
    #[command(flatten)]
    sweep: SweepFlags,
    #[command(flatten, next_help_heading = "For programs")]
    program: ProgramFlags,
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
    rounding: RoundingFlag,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.sweep.load(console, Language::Pga)?;
        if matches!(document.model(), Model::Machine(..)) {
            let file = &self.sweep.source.file;
            return Err(Failure::new(format!(
                "`{file}` is a Turing machine, but ram-to-tm takes a program"
            ))
            .with_help(format!("use `simcheck tm-to-ram {file}`")));
        }
        let mut options = self.sweep.options(&document)?;
        (options.measure, options.rounding) =
            (self.program.measure, self.program.rounding.rounding());
        options.simulation = self.program.tapes.map(|tapes| match tapes {
            Tapes::One => Simulation::RamToOneTape,
            Tapes::Two => Simulation::RamToTwoTapes,
        });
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
        let finished = self.sweep.run(console, &document, options.clone())?;
        let wants_detail = self.program.profile || self.program.trace.trace.is_some();
        let more =
            if wants_detail { self.show_run(console, &document, &options)? } else { Value::Null };
        Ok(finished.present(console, more))
    }

    /// Prints the trace and the profile of the one run, or returns the profile as JSON.
    fn show_run(
        &self,
        console: &mut Console,
        document: &Document,
        options: &Options,
    ) -> Result<Value, Failure> {
        let (source, inputs) = as_srram(document, options)?;
        let program = Program::parse(&source)?;
        let compiled = CompiledMachine::new(&program, inputs.arity() as u32)?;
        if let Some(range) = &self.program.trace.trace {
            trace::registers::show(console, &program, &compiled, &inputs, range, &options.limits);
            console.line("");
        }
        // If a limit stops the profile, it stopped the run itself, which is reported.
        let profile = self
            .program
            .profile
            .then(|| compiled.profile_on(&program, &inputs, options.engine, &options.limits).ok());
        Ok(match profile.flatten() {
            Some(lines) if console.wants_json() => {
                json!({ "profile": Value::from_iter(lines.iter().map(line_json)) })
            }
            Some(lines) => {
                print_profile(console, &lines, &source);
                Value::Null
            }
            None => Value::Null,
        })
    }
}

/// The text of the SRRAM program that is compiled, and its inputs.
fn as_srram<'d>(
    document: &'d Document,
    options: &Options,
) -> Result<(Cow<'d, str>, Inputs), Failure> {
    let typed = options.inputs.as_deref().unwrap_or_default();
    Ok(match document.model() {
        Model::Accumulator(program) => (
            program.to_srram(options.rounding).into(),
            vec![accumulator::encode_stream(&inputs::stream(typed)?)].into(),
        ),
        Model::Program(program) => (document.text().into(), inputs::for_program(typed, program)?),
        _ => return Err(Failure::new("this is not a program")),
    })
}

fn print_profile(console: &mut Console, lines: &[LineProfile], source: &str) {
    let source: Vec<&str> = source.lines().collect();
    let all_steps: u64 = lines.iter().map(|line| line.steps).sum();
    let mut table = vec![
        ["line", "runs", "bit cost", "machine steps", "share", "source"].map(String::from).to_vec(),
    ];
    for line in lines {
        let text = line
            .line
            .and_then(|number| source.get(number as usize - 1))
            .map_or("(input and output)", |text| text.trim());
        let mut row = match line.line {
            Some(number) => {
                vec![number.to_string(), text::count(line.runs), text::count(line.bit_cost)]
            }
            None => vec![String::new(); 3],
        };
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
    json!({ "line": line.line, "runs": line.runs, "uniform": line.instructions, "bit_cost": line.bit_cost, "steps": line.steps })
}
