//! A program or machine in any language that simcheck reads.

use std::fmt;
use std::str::FromStr;

use simcheck_base::{Diagnostic, Example, Notes, closest};
use simcheck_ram::{Action, Program, Sequence, accumulator};
use simcheck_tm::{Format, Machine};

/// A language for programs or machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// SRRAM programs.
    Pga,
    /// Accumulator RAM programs.
    Accumulator,
    /// A format for Turing machines.
    Machine(Format),
}

impl Language {
    /// The language that `text` looks like, if any.
    pub fn detect(text: &str) -> Option<Self> {
        Self::detect_other(text)
            .or_else(|| Sequence::<Action>::parse(text).is_ok().then_some(Self::Pga))
    }

    fn detect_other(text: &str) -> Option<Self> {
        let machine = Format::detect(text).map(Self::Machine);
        machine.or_else(|| accumulator::detect(text).then_some(Self::Accumulator))
    }

    fn all() -> impl Iterator<Item = Self> {
        [Self::Pga, Self::Accumulator]
            .into_iter()
            .chain(Format::ALL.iter().copied().map(Self::Machine))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Pga => "pga",
            Self::Accumulator => "accumulator",
            Self::Machine(format) => format.name(),
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A language's name, or the extension of its files.
impl FromStr for Language {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        match name.to_lowercase().as_str() {
            "pga" | "srram" => Ok(Self::Pga),
            "accumulator" | "ram" | "ahu" => Ok(Self::Accumulator),
            _ => name.parse().map(Self::Machine).map_err(|_: Diagnostic| {
                let names: Vec<&str> = Self::all().map(Self::name).collect();
                Diagnostic::new(format!("unknown format `{name}`"))
                    .with_help(format!("choose from {}", names.join(", ")))
                    .suggesting(name, names)
            }),
        }
    }
}

/// What a [`Document`] describes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Model {
    /// An SRRAM program.
    Program(Program),
    /// An accumulator RAM program.
    Accumulator(accumulator::Program),
    /// A Turing machine, and the format whose conventions its inputs follow.
    Machine(Machine, Format),
}

/// A named source text, and the program or machine in it.
#[derive(Clone, Debug)]
pub struct Document {
    name: String,
    text: String,
    model: Model,
    warnings: Vec<Diagnostic>,
}

impl Document {
    /// Reads `text` in `language`. Without one, the content decides, and `.pga` is the last resort.
    ///
    /// # Errors
    /// The first mistake in `text`.
    pub fn read(name: &str, text: &str, language: Option<Language>) -> Result<Self, Diagnostic> {
        let (model, warnings) =
            match language.or_else(|| Language::detect_other(text)).unwrap_or(Language::Pga) {
                Language::Pga => {
                    let program = Program::parse(text)?;
                    let warnings = program.warnings().to_vec();
                    (Model::Program(program), warnings)
                }
                Language::Accumulator => {
                    let program = accumulator::Program::parse(text)?;
                    let warnings = program.warnings().to_vec();
                    (Model::Accumulator(program), warnings)
                }
                Language::Machine(format) => {
                    let loaded = format.read(text)?;
                    (Model::Machine(loaded.machine, format), loaded.warnings)
                }
            };
        Ok(Self { name: name.to_owned(), text: text.to_owned(), model, warnings })
    }

    /// The bundled programs and machines.
    pub fn examples() -> impl Iterator<Item = (Example, Language)> {
        let programs = simcheck_ram::EXAMPLES.iter().map(|&example| (example, Language::Pga));
        programs.chain(
            simcheck_tm::EXAMPLES.iter().map(|&example| (example, Language::Machine(Format::Tm))),
        )
    }

    /// The bundled program or machine of this name.
    ///
    /// # Errors
    /// There is none.
    pub fn example(name: &str) -> Result<Self, Diagnostic> {
        if let Some((example, language)) =
            Self::examples().find(|(example, _)| example.name() == name)
        {
            return Self::read(name, example.source(), Some(language));
        }
        let error = Diagnostic::new(format!("no bundled example is called `{name}`"));
        Err(match closest(name, Self::examples().map(|(example, _)| example.name())) {
            Some(meant) => error.with_help(format!("did you mean the example `{meant}`?")),
            None => error,
        })
    }

    /// The name that results are filed under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The source text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The program or machine.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// What looked doubtful in the text.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The title, generators and default inputs that the text gives.
    pub fn notes(&self) -> &Notes {
        match &self.model {
            Model::Program(program) => program.notes(),
            Model::Accumulator(program) => program.notes(),
            Model::Machine(machine, _) => machine.notes(),
        }
    }
}
