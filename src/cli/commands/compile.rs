use clap::Args;
use serde_json::{Value, json};
use simcheck::ram::Program;
use simcheck::tm::{Machine, Notes};
use simcheck::{
    Compiled, CompiledMachine, CompiledProgram, DeterministicMachine, Language, Model,
    ReducedMachine, Simulation, Tapes,
};
use simcheck_base::text::gap_limit;

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, DeterministicFlag, LayoutFlag, RoundingFlag};
use crate::cli::source::{SourceFlags, TargetFlag};
use crate::cli::text;

/// Write the machine for a program, or a program or a simpler machine for a machine
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck compile gcd -o gcd.tm
  simcheck compile mine.pga --arity 2 -o mine.tm
  simcheck compile palindrome -o palindrome.pga
  simcheck compile gcd --tapes 1 -o classic.tm
  simcheck compile partition --deterministic -o search.tm")]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    target: TargetFlag,
    /// How many inputs the program takes [default: as its notes say, or inferred]
    #[arg(long, value_name = "N")]
    arity: Option<u32>,
    /// Write a machine with 1 or 2 tapes, for a machine or a program
    #[arg(long, value_name = "N", value_parser = flags::tapes, conflicts_with = "layout")]
    tapes: Option<Tapes>,
    #[command(flatten)]
    layout: LayoutFlag,
    #[command(flatten)]
    deterministic: DeterministicFlag,
    #[command(flatten)]
    rounding: RoundingFlag,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.source.load(console, Language::Pga)?;
        let simulation =
            self.deterministic.simulation_among(&document, &self.layout, self.tapes)?;
        let of_program = |program: &Program, arity: u32| -> Result<_, Failure> {
            let fields = json!({ "arity": arity, "list": program.list_start(arity as usize)? });
            Ok((simulation.compile_program(program, arity)?, fields))
        };
        self.check_extension(if simulation.direction().is_to_machine() { "tm" } else { "pga" })?;
        let (compiled, fields) = match document.model() {
            Model::Program(program) => {
                of_program(program, self.arity.unwrap_or_else(|| program.arity()))?
            }
            Model::Python(function) => {
                let count = self.arity.map_or(function.arity(), |arity| arity as usize);
                let translation = function.translate(count, &[])?;
                of_program(translation.program(), translation.program().arity())?
            }
            _ if self.arity.is_some_and(|arity| arity != 1) => {
                return Err(Failure::new(
                    "--arity is for SRRAM programs: all others take one input",
                ));
            }
            Model::Accumulator(program) => {
                of_program(&Program::parse(&program.to_srram(self.rounding.rounding()))?, 1)?
            }
            Model::Machine(machine, _) => (simulation.compile_machine(machine)?, json!({})),
            _ => return Err(Failure::new("this cannot be compiled")),
        };
        match compiled {
            Compiled::Deterministic(compiled) => {
                self.write_deterministic(console, document.notes(), &compiled, fields)
            }
            Compiled::FiveTapes(compiled) => self.write_machine(console, &compiled, fields),
            Compiled::FewerTapes(source, reduced) => {
                self.write_reduced(console, &source, &reduced, fields)
            }
            Compiled::Program(compiled) => self.write_program(console, &compiled, simulation),
            _ => Err(Failure::new("this cannot be written")),
        }?;
        Ok(Exit::Done)
    }

    fn write_machine(
        &self,
        console: &mut Console,
        compiled: &CompiledMachine,
        fields: Value,
    ) -> Result<(), Failure> {
        let arity = fields["arity"].as_u64().map(|arity| text::counted(arity, "input"));
        let ending = if fields["list"].is_null() { "" } else { ", ending in a list" };
        let inputs = arity.map(|arity| format!(", {arity}{ending}")).unwrap_or_default();
        let bound = compiled.bound_formula();
        let (sizes, fields) = with_sizes(compiled.machine(), &bound, fields);
        let summary = format!("{sizes}{inputs}; steps ≤ {bound}");
        self.target.deliver(console, &self.source, &compiled.to_tm(), &summary, fields)
    }

    fn write_reduced(
        &self,
        console: &mut Console,
        source: &Machine,
        reduced: &ReducedMachine,
        fields: Value,
    ) -> Result<(), Failure> {
        let table = reduced.try_to_tm().map_err(|error| {
            Failure::new(error.to_string())
                .with_help("`compile --deterministic` writes a table without choices, which can be compiled in turn")
        })?;
        let help =
            "on one tape, the end of such an input cannot be found; --tapes 2 has no such limit";
        warn_of_limits(console, source.notes(), reduced.machine().notes(), help);
        let bound = reduced.step_bound().formula("(T + N)");
        let (sizes, fields) = with_sizes(reduced.machine(), &bound, fields);
        let before = text::counted(source.tape_count() as u64, "tape");
        let summary = format!("{sizes}; steps ≤ {bound}, where T counts the steps on {before}");
        self.target.deliver(console, &self.source, &table, &summary, fields)
    }

    fn write_deterministic(
        &self,
        console: &mut Console,
        source: &Notes,
        compiled: &DeterministicMachine,
        fields: Value,
    ) -> Result<(), Failure> {
        let table = compiled.to_tm().map_err(|error| Failure::new(error.to_string()))?;
        let help = "so can the verdict, since the table takes the input to end there; a source whose `input:` line lacks the blank has no such limit";
        warn_of_limits(console, source, compiled.machine().notes(), help);
        let bound = compiled.step_bound().formula("(T + N)");
        let (sizes, fields) = with_sizes(compiled.machine(), &bound, fields);
        let summary = format!("{sizes}; steps ≤ {bound}, where T is the source's time");
        self.target.deliver(console, &self.source, &table, &summary, fields)
    }

    fn write_program(
        &self,
        console: &mut Console,
        compiled: &CompiledProgram,
        simulation: Simulation,
    ) -> Result<(), Failure> {
        for caveat in compiled.caveats() {
            console.warn(&Failure::new(caveat));
        }
        let instructions = compiled.program().sequence().instructions().len() as u64;
        let (cost, variable) = simulation.bound_names();
        let bound = compiled.bound().formula(variable);
        let summary = format!("{}; {cost} ≤ {bound}", text::counted(instructions, "instruction"));
        let fields = json!({ "instructions": instructions, "bound": bound });
        self.target.deliver(console, &self.source, &compiled.to_pga(), &summary, fields)
    }

    /// Refuses a name that promises another format than is written.
    fn check_extension(&self, written: &str) -> Result<(), Failure> {
        match self.target.extension().and_then(|extension| extension.parse::<Language>().ok()) {
            Some(promised) if promised.to_string() != written => Err(Failure::new(format!(
                "this compiles to a .{written} file, but the name asks for `{promised}`"
            ))
            .with_help(format!(
                "compile to a .{written} file; `simcheck convert` writes other formats"
            ))),
            _ => Ok(()),
        }
    }
}

/// Says where a `table` falls short of its `source`, by their notes. `help` is for a limit on gaps.
fn warn_of_limits(console: &mut Console, source: &Notes, table: &Notes, help: &str) {
    if let Some(most) = table.longest_gap {
        let mut warning = Failure::new(gap_limit(most));
        if source.longest_gap.is_none() {
            warning = warning.with_help(help);
        }
        console.warn(&warning);
    }
    if table.inputs.len() < source.inputs.len() {
        console.warn(&Failure::new("the default input is left out, since it places the head or has a symbol that the table is not made for"));
    }
}

/// The size of a table in words, and `fields` with that size and `bound`.
fn with_sizes(machine: &Machine, bound: &str, mut fields: Value) -> (String, Value) {
    let sizes = [
        (machine.tape_count(), "tape"),
        (machine.states().len(), "state"),
        (machine.rules().len(), "rule"),
    ];
    for (count, noun) in sizes {
        fields[format!("{noun}s")] = count.into();
    }
    fields["bound"] = bound.into();
    (sizes.map(|(count, noun)| text::counted(count as u64, noun)).join(", "), fields)
}
