//! The command line: it parses flags, calls the library, and prints.

mod commands;
mod console;
mod exit;
mod failure;
mod figure_flags;
mod flags;
mod help;
mod inputs;
mod json;
mod printing;
mod sizes;
mod source;
mod sweep;
mod term;
mod text;
mod trace;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use commands::Command;
use console::Console;
use exit::Exit;

/// Runs the textbook simulations between RAM programs and Turing machines, counts every step, and
/// plots the overhead.
#[derive(Parser)]
#[command(
    name = "simcheck",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  simcheck measure machine.jff       say how its time grows with the input
  simcheck test dir --against a.jff  find the machines in a folder that are wrong
  simcheck ram-to-tm heapsort.py     check a Python function against T²
  simcheck tm-to-ram machine.jff     check a JFLAP machine against T log T
  simcheck tm-to-tm copy --tapes 1   check a machine on one tape against T²
  simcheck run gcd 1071 462          run one program or machine

`simcheck help COMMAND` lists the flags of a command.
Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 a limit stopped a run."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object on standard output, and nothing else
    #[arg(long, global = true, help_heading = "Output")]
    json: bool,
}

pub(crate) fn main() -> ExitCode {
    let mut command = help::by_task(Cli::command());
    let cli = Cli::from_arg_matches(&command.get_matches_mut());
    let cli = cli.unwrap_or_else(|error| error.format(&mut command).exit());
    let mut console = Console::new(cli.json);
    let exit = cli.command.run(&mut console).unwrap_or_else(|failure| console.fail(&failure));
    ExitCode::from(match console.close().map_or(Exit::BadInput, |()| exit) {
        Exit::Done => 0,
        Exit::CheckFailed => 1,
        Exit::BadInput => 2,
        Exit::Limit => 3,
    })
}
