//! The flags for a target of the user's own.

use clap::Args;
use simcheck::tm::Format;
use simcheck::{Comparison, Direction, Language, Model, Options};

use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::source::ReadingFlags;

#[derive(Args)]
#[command(next_help_heading = "For your own construction")]
pub(crate) struct OwnTargetFlags {
    /// Check this machine or program as the other side, in place of a compiled one
    #[arg(long, value_name = "FILE", conflicts_with = "construction")]
    target: Option<String>,
    /// The most that it may cost, as a formula in the source's time T, input length N and space S [default: the growth that the theorem allows]
    #[arg(long, value_name = "FORMULA", requires = "target", conflicts_with = "construction")]
    bound: Option<String>,
    /// What must agree: verdict, output or both [default: worked out from the source]
    #[arg(long, value_name = "WHAT", requires = "target", conflicts_with = "construction")]
    compare: Option<Comparison>,
}

impl OwnTargetFlags {
    pub(crate) fn is_given(&self) -> bool {
        self.target.is_some()
    }

    /// Puts the target into `options`, in place of their simulation, if there is one.
    pub(crate) fn apply(
        &self,
        console: &mut Console,
        direction: Direction,
        options: &mut Options,
    ) -> Result<(), Failure> {
        let Some(file) = &self.target else { return Ok(()) };
        let wants_machine = direction.is_to_machine();
        let fallback = if wants_machine { Language::Machine(Format::Tm) } else { Language::Pga };
        let target = ReadingFlags::default().load_to_run(
            console,
            file,
            fallback,
            options.limits.max_memory,
        )?;
        if matches!(target.model(), Model::Machine(..)) != wants_machine {
            let [wanted, found] =
                if wants_machine { ["machine", "program"] } else { ["program", "machine"] };
            let failure = Failure::new(format!(
                "the target of {direction} is a {wanted}, but `{file}` is a {found}"
            ));
            return Err(
                failure.with_help("the command names both sides: ram-to-tm, tm-to-ram or tm-to-tm")
            );
        }
        options.simulation = None;
        options.target = Some(target);
        options.bound.clone_from(&self.bound);
        options.comparison = self.compare;
        Ok(())
    }
}
