use std::str::FromStr;

use clap::Args;
use serde_json::json;
use simcheck::tm::Format;
use simcheck::{Diagnostic, Language, Model, StateDiagram, StateDiagramError};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::RoundingFlag;
use crate::cli::source::{SourceFlags, TargetFlag};
use crate::cli::text;

/// Write a machine in another format or as a state diagram, or a plain SRRAM term
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck convert course.jff -o course.tm
  simcheck convert palindrome --to morphett
  simcheck convert palindrome -o palindrome.tex
  simcheck convert heapsort.py -o heapsort.pga")]
pub(crate) struct Flags {
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    target: TargetFlag,
    /// The format to write: tm, bbchallenge, morphett, tmio, ugarte, jflap, tursi, pga, or for a state diagram dot or tikz [default: as the extension of OUT says]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Written>,
    #[command(flatten)]
    rounding: RoundingFlag,
}

/// What can be written.
#[derive(Clone, Copy)]
enum Written {
    Language(Language),
    Diagram(Drawing),
}

/// A language for state diagrams.
#[derive(Clone, Copy)]
enum Drawing {
    Graphviz,
    Tikz,
}

/// A format's name, or the extension of its files.
impl FromStr for Written {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        match name.to_lowercase().as_str() {
            "dot" | "gv" | "graphviz" => Ok(Self::Diagram(Drawing::Graphviz)),
            "tikz" | "tex" => Ok(Self::Diagram(Drawing::Tikz)),
            _ => name.parse().map(Self::Language),
        }
    }
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let document = self.source.load(console, Language::Pga)?;
        let extension = self.target.extension();
        let to = match self.to.or_else(|| extension?.parse().ok()) {
            Some(Written::Diagram(drawing)) => {
                return self.draw(console, document.model(), drawing);
            }
            Some(Written::Language(language)) => Some(language),
            None => None,
        };
        let (language, text) = match (document.model(), to) {
            (Model::Program(program), None | Some(Language::Pga)) => {
                (Language::Pga, program.to_string())
            }
            (Model::Accumulator(program), None | Some(Language::Pga)) => {
                (Language::Pga, program.to_srram(self.rounding.rounding()))
            }
            (Model::Python(function), None | Some(Language::Pga)) => {
                (Language::Pga, function.translate(function.arity(), &[])?.text().to_owned())
            }
            (_, Some(Language::Python)) => {
                return Err(Failure::new("Python can be read, but not written"));
            }
            (Model::Machine(..), None) if extension.is_some() => {
                return Err(Failure::new("the extension does not say which format to write")
                    .with_help(
                        "name it with --to: tm, bbchallenge, morphett, tmio, ugarte, jflap, tursi, dot or tikz",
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

    fn draw(
        &self,
        console: &mut Console,
        model: &Model,
        drawing: Drawing,
    ) -> Result<Exit, Failure> {
        let Model::Machine(machine, _) = model else {
            return Err(Failure::new("state diagrams are for machines, and this is a program")
                .with_help("`simcheck compile` makes its machine"));
        };
        let refused = |error: StateDiagramError| Failure::new(error.to_string());
        let diagram = StateDiagram::new(machine).map_err(refused)?;
        let (format, text) = match drawing {
            Drawing::Graphviz => ("dot", diagram.to_graphviz()),
            Drawing::Tikz => {
                let help = "--to dot writes it for Graphviz, which lays out larger machines";
                let (text, warning) = diagram
                    .to_tikz_with_warning()
                    .map_err(|error| refused(error).with_help(help))?;
                if let Some(warning) = warning {
                    console.warn(&warning.into());
                }
                ("tikz", text)
            }
        };
        let states = text::counted(machine.states().len() as u64, "state");
        let summary = format!("a diagram of {states}, in {format} format");
        self.target.deliver(console, &self.source, &text, &summary, json!({ "format": format }))?;
        Ok(Exit::Done)
    }
}
