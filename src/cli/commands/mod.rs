//! One file per command.

mod compile;
mod completions;
mod convert;
mod equiv;
mod examples;
mod measure;
mod normalize;
mod plot;
mod ram_to_tm;
mod run;
mod suite;
mod test;
mod thread;
mod tm_to_ram;
mod tm_to_tm;
mod view;

use clap::Subcommand;

use super::console::Console;
use super::exit::Exit;
use super::failure::Failure;

#[derive(Subcommand)]
pub(super) enum Command {
    Measure(measure::Flags),
    Test(test::Flags),
    RamToTm(ram_to_tm::Flags),
    TmToRam(tm_to_ram::Flags),
    TmToTm(tm_to_tm::Flags),
    Run(run::Flags),
    View(view::Flags),
    Compile(compile::Flags),
    Convert(convert::Flags),
    Plot(plot::Flags),
    Suite(suite::Flags),
    Examples(examples::Flags),
    Normalize(normalize::Flags),
    Thread(thread::Flags),
    Equiv(equiv::Flags),
    Completions(completions::Flags),
}

impl Command {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        match self {
            Self::Measure(flags) => flags.run(console),
            Self::Test(flags) => flags.run(console),
            Self::RamToTm(flags) => flags.run(console),
            Self::TmToRam(flags) => flags.run(console),
            Self::TmToTm(flags) => flags.run(console),
            Self::Run(flags) => flags.run(console),
            Self::View(flags) => flags.run(console),
            Self::Compile(flags) => flags.run(console),
            Self::Convert(flags) => flags.run(console),
            Self::Plot(flags) => flags.run(console),
            Self::Suite(flags) => flags.run(console),
            Self::Examples(flags) => flags.run(console),
            Self::Normalize(flags) => flags.run(console),
            Self::Thread(flags) => flags.run(console),
            Self::Equiv(flags) => flags.run(console),
            Self::Completions(flags) => flags.run(console),
        }
    }
}
