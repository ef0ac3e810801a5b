use clap::{ArgGroup, Args};
use serde_json::Value;
use simcheck::Direction;

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::LayoutFlag;
use crate::cli::source::SourceFlags;
use crate::cli::sweep::SweepFlags;
use crate::cli::sweep::target::OwnTargetFlags;

/// Compile a Turing machine to a program, run both, and check the T log T bound
///
/// Unless its file or --gen gives a generator, the inputs are the worst that a search finds, and a
/// size n is a word of at most n symbols. A machine that takes no input, such as a busy beaver, is sampled along its one run; the sizes
/// are then numbers of steps.
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck tm-to-ram palindrome
  simcheck tm-to-ram course.jff --target mine.pga
  simcheck tm-to-ram course.jff
  simcheck tm-to-ram course.jff --gen 'a^n b^n' --sizes 4..512
  simcheck tm-to-ram copy --preloaded
  simcheck tm-to-ram copy --layout stacks
  simcheck tm-to-ram 1RB2LA1RA1RA_1LB1LA3RB1RZ")]
#[command(group = ArgGroup::new("construction").multiple(true).args(["layout", "preloaded"]))]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    sweep: SweepFlags,
    #[command(flatten, next_help_heading = "For the program")]
    layout: LayoutFlag,
    /// Start from tapes that are already spread over registers, as the theorem's proof does
    #[arg(long, help_heading = "For the program")]
    preloaded: bool,
    #[command(flatten)]
    own: OwnTargetFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.sweep.load(console, &self.source, Direction::TmToRam, None)?;
        let mut options = self.sweep.options(&document)?;
        options.simulation = Some(self.layout.simulation(&document, None)?);
        self.own.apply(console, Direction::TmToRam, &mut options)?;
        options.preloaded = self.preloaded;
        let finished = self.sweep.run(console, &document, options, false)?;
        Ok(finished.present(console, &self.sweep.summary, Value::Null))
    }
}
