use clap::Args;
use serde_json::Value;
use simcheck::tm::Format;
use simcheck::{Language, Model};

use crate::cli::Exit;
use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::sweep::SweepFlags;

/// Compile a Turing machine to a program, run both on growing inputs, and check the T log T bound
///
/// A machine that takes no input, such as a busy beaver, is sampled along its one run; the sizes
/// are then numbers of steps.
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck tm-to-ram palindrome
  simcheck tm-to-ram course.jff --gen 'a^n b^n' --sizes 4..512
  simcheck tm-to-ram 1RB2LA1RA1RA_1LB1LA3RB1RZ")]
pub(crate) struct Flags {
    #[command(flatten)]
    sweep: SweepFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.sweep.source.load_to_run(
            console,
            Language::Machine(Format::Tm),
            self.sweep.limits.max_memory,
        )?;
        if !matches!(document.model(), Model::Machine(..)) {
            let file = &self.sweep.source.file;
            return Err(Failure::new(format!(
                "`{file}` is a RAM program, but tm-to-ram takes a Turing machine"
            ))
            .with_help(format!("use `simcheck ram-to-tm {file}`")));
        }
        let finished = self.sweep.run(&document, self.sweep.options(&document)?)?;
        Ok(finished.present(console, Value::Null))
    }
}
