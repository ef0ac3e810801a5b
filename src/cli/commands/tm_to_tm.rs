use clap::{ArgGroup, Args};
use serde_json::Value;
use simcheck::{Direction, Simulation, Tapes};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, DeterministicFlag};
use crate::cli::source::SourceFlags;
use crate::cli::sweep::SweepFlags;
use crate::cli::sweep::target::OwnTargetFlags;

/// Convert a machine to one tape, to two or to no choices, and check the bound
///
/// One tape takes O(T²) steps (Hartmanis and Stearns), and two take O(T log T) (Hennie and
/// Stearns). Trying every choice takes 2^O(T). Inputs are chosen as for tm-to-ram.
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck tm-to-tm palindrome2 --tapes 1
  simcheck tm-to-tm palindrome2 --target palindrome --bound 'T^2'
  simcheck tm-to-tm course.jff --tapes 2
  simcheck tm-to-tm partition --deterministic")]
#[command(group = ArgGroup::new("construction").multiple(true).args(["tapes"]))]
#[command(group = ArgGroup::new("other_side").multiple(true).required(true).args(["tapes", "deterministic", "target"]))]
pub(crate) struct Flags {
    /// The tapes of the new machine: 1 or 2
    #[arg(long, value_name = "N", value_parser = flags::tapes)]
    tapes: Option<Tapes>,
    #[command(flatten)]
    deterministic: DeterministicFlag,
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    sweep: SweepFlags,
    #[command(flatten)]
    own: OwnTargetFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.sweep.load(console, &self.source, Direction::TmToTm, self.tapes)?;
        let mut options = self.sweep.options(&document)?;
        let others = [("--tapes", self.tapes.is_some()), ("--target", self.own.is_given())];
        options.simulation = Some(match self.deterministic.simulation(&document, others)? {
            Some(simulation) => simulation,
            None => Simulation::selected(false, self.tapes, None)?,
        });
        self.own.apply(console, Direction::TmToTm, &mut options)?;
        Ok(self.sweep.run(console, &document, options, false)?.present(
            console,
            &self.sweep.summary,
            Value::Null,
        ))
    }
}
