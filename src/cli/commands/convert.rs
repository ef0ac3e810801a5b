use clap::Args;
use serde_json::json;
use simcheck::tm::Format;
use simcheck::{Language, Model};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::RoundingFlag;
use crate::cli::source::{SourceFlags, TargetFlag};

/// Write a machine in another format, or a program as a plain SRRAM term
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck convert course.jff -o course.tm
  simcheck convert palindrome --to morphett
  simcheck convert power.ram -o power.pga")]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    target: TargetFlag,
    /// The format to write: tm, bbchallenge, morphett, tmio, ugarte, jflap, tursi or pga [default: as the extension of OUT says]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Language>,
    #[command(flatten)]
    rounding: RoundingFlag,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.source.load(console, Language::Pga)?;
        let extension = self.target.extension();
        let to = self.to.or_else(|| extension?.parse().ok());
        let (language, text) = match (document.model(), to) {
            (Model::Program(program), None | Some(Language::Pga)) => {
                (Language::Pga, program.to_string())
            }
            (Model::Accumulator(program), None | Some(Language::Pga)) => {
                (Language::Pga, program.to_srram(self.rounding.rounding()))
            }
            (Model::Machine(..), None) if extension.is_some() => {
                return Err(Failure::new("the extension does not say which format to write")
                    .with_help(
                        "name it with --to: tm, bbchallenge, morphett, tmio, ugarte, jflap or tursi",
                    ));
            }
            (Model::Machine(machine, _), None | Some(Language::Machine(_))) => {
                let format =
                    if let Some(Language::Machine(format)) = to { format } else { Format::Tm };
                let text =
                    format.write(machine).map_err(|error| Failure::new(error.to_string()))?;
                format
                    .caveats(machine)
                    .into_iter()
                    .for_each(|caveat| console.warn(&Failure::new(caveat)));
                (Language::Machine(format), text)
            }
            (_, Some(Language::Accumulator)) => {
                return Err(Failure::new("accumulator RAM programs can be read, but not written"));
            }
            _ => {
                return Err(Failure::new(
                    "convert keeps a program a program, and a machine a machine",
                )
                .with_help("`simcheck compile` makes one from the other"));
            }
        };
        let format = language.to_string();
        self.target.deliver(
            console,
            &self.source,
            &text,
            &format!("{format} format"),
            json!({ "format": format }),
        )?;
        Ok(Exit::Done)
    }
}
