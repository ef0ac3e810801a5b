mod accumulator;
mod machine;
mod program;
mod python;
mod tapes;

use std::io;
use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use simcheck::{Language, Limit, Model};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::figure_flags::DiagramFlags;
use crate::cli::flags::{EngineFlag, LimitFlags, RoundingFlag, TraceFlag};
use crate::cli::json::Object;
use crate::cli::source::SourceFlags;
use crate::cli::{inputs, text};

/// Run a program or a machine once, and report its exact costs
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck run gcd 1071 462
  simcheck run reverse bits:00101 --json
  simcheck run mergesort '[5,3,8]'
  simcheck run heapsort '[5,-3,8]' --trace
  simcheck run palindrome 0110 --trace
  simcheck run 1RB1LB_1LA0LC_1RZ1LD_1RD0RA --diagram beaver.pdf
  simcheck run course.ram 3 -4 5 6")]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    /// A program's inputs (42, 0x2a, 0b101010, or bits:010101 with the least significant bit first;
    /// [5,3,8] for a list), a machine's word for each tape, a Python function's arguments as in JSON, or an accumulator RAM's integers; file:PATH reads one
    /// from a file
    #[arg(value_name = "INPUT", allow_negative_numbers = true)]
    inputs: Vec<String>,
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    trace: TraceFlag,
    /// Draw a machine's space-time diagram, in the format that the extension says
    #[arg(long, value_name = "FILE")]
    diagram: Option<PathBuf>,
    #[command(flatten)]
    figure: DiagramFlags,
    #[command(flatten)]
    rounding: RoundingFlag,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.source.load_to_run(console, Language::Pga, self.limits.max_memory)?;
        let typed = inputs::resolve_or_default(&self.inputs, &document)?;
        match document.model() {
            Model::Machine(machine, format) => machine::run(
                self,
                console,
                &document,
                (machine, *format),
                &inputs::word(&typed, machine, *format)?,
            ),
            _ if self.diagram.is_some() => {
                Err(Failure::new("--diagram draws Turing machines, and this is a program")
                    .with_help("`simcheck compile` makes its machine"))
            }
            Model::Program(program) => {
                Ok(program::run(self, console, program, &inputs::for_program(&typed, program)?))
            }
            Model::Accumulator(program) => {
                Ok(accumulator::run(self, console, program, &inputs::stream(&typed)?))
            }
            Model::Python(function) => {
                python::run(self, console, (function, document.text()), &inputs::arguments(&typed)?)
            }
            _ => Err(Failure::new("this cannot be run")),
        }
    }
}

/// Prints names and values in two columns.
fn print_fields(console: &mut Console, fields: impl IntoIterator<Item = (String, String)>) {
    let rows: Vec<Vec<String>> =
        fields.into_iter().map(|(name, value)| vec![name, value]).collect();
    console.table(&rows, &[0, 1]);
}

/// Adds the line at which a program stopped short of its end, if it did.
fn write_line(object: &mut Object<'_>, line: Option<u32>) -> io::Result<()> {
    line.map_or(Ok(()), |line| object.fields(&json!({ "line": line })))
}

/// Reports the limit that stopped a run after `steps` of `unit`, if one did.
fn conclude(console: &mut Console, limit: Option<Limit>, steps: u64, unit: &str) -> Exit {
    conclude_at(console, limit, steps, unit, None)
}

/// As [`conclude`], for a program that was about to perform an instruction on `line`.
fn conclude_at(
    console: &mut Console,
    limit: Option<Limit>,
    steps: u64,
    unit: &str,
    line: Option<u32>,
) -> Exit {
    let Some(limit) = limit else { return Exit::Done };
    let place = line.map(|line| format!(", at line {line}")).unwrap_or_default();
    let what = format!("the run after {}{place}", text::counted(steps, unit));
    console.error(&Failure::limit(limit, &what));
    Exit::Limit
}
