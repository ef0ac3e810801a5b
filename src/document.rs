//! A program or machine in any language that simcheck reads.

use std::fmt;
use std::str::FromStr;

use simcheck_base::{Allowance, Diagnostic, Example, Notes, closest};
use simcheck_python::Function;
use simcheck_ram::accumulator::JumpsFrom;
use simcheck_ram::{Action, Program, Sequence, accumulator};
use simcheck_tm::{Format, Machine, Settings};

/// The most that reading an accumulator RAM program takes for each byte of its text.
const ACCUMULATOR_BYTES_PER_BYTE: usize = 32;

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
    /// A function in a subset of Python.
    Python,
}

impl Language {
    /// The language that `text` looks like, if any.
    pub fn detect(text: &str) -> Option<Self> {
        Self::recognise(text, None)
            .or_else(|| Sequence::<Action>::parse(text).is_ok().then_some(Self::Pga))
    }

    /// The language that `text` looks like at a glance, without parsing it. Where it looks like
    /// several, `preferred` wins, which is what a file's extension says.
    pub fn recognise(text: &str, preferred: Option<Self>) -> Option<Self> {
        let formats = Format::candidates(text);
        let fits = |language: &Self| match language {
            Self::Pga => Program::detect(text),
            Self::Accumulator => accumulator::detect(text),
            Self::Machine(format) => formats.contains(format),
            Self::Python => preferred == Some(Self::Python) || Function::detect(text),
        };
        let machine = formats.first().copied().map(Self::Machine);
        let others =
            [Self::Python].into_iter().chain(machine).chain([Self::Accumulator, Self::Pga]);
        preferred.into_iter().chain(others).find(fits)
    }

    /// Every language.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Pga, Self::Accumulator]
            .into_iter()
            .chain(Format::ALL.iter().copied().map(Self::Machine))
            .chain([Self::Python])
    }

    fn name(self) -> &'static str {
        match self {
            Self::Pga => "pga",
            Self::Accumulator => "accumulator",
            Self::Machine(format) => format.name(),
            Self::Python => "python",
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
            "python" | "py" => Ok(Self::Python),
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
    /// A Python function.
    Python(Function),
}

/// How to read a [`Document`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The language of the text.
    pub language: Language,
    /// Whether that is only a guess. A text is then refused if a good part of it makes no sense in
    /// the language, though the language's own tool would skip that part.
    pub is_guess: bool,
    /// How an accumulator RAM program's jumps count instructions, whatever its text suggests.
    pub jumps_from: Option<JumpsFrom>,
    /// The memory that reading may take.
    pub allowance: Allowance,
}

impl Reading {
    /// For a text that is known to be in `language`, with no limit on memory.
    pub fn new(language: Language) -> Self {
        Self { language, is_guess: false, jumps_from: None, allowance: Allowance::UNLIMITED }
    }
}

/// A named source text, and the program or machine in it.
#[derive(Clone, Debug)]
pub struct Document {
    name: String,
    text: String,
    model: Model,
    warnings: Vec<Diagnostic>,
    skipped_lines: Vec<usize>,
    settings: Settings,
}

impl Document {
    /// Reads `text` in `language`. Without one, the content decides, and `.pga` is the last resort.
    ///
    /// # Errors
    /// The first mistake in `text`.
    pub fn read(name: &str, text: &str, language: Option<Language>) -> Result<Self, Diagnostic> {
        let chosen = language.or_else(|| Language::recognise(text, None)).unwrap_or(Language::Pga);
        Self::read_as(name, text, Reading { is_guess: language.is_none(), ..Reading::new(chosen) })
    }

    /// Reads `text` as `reading` says.
    ///
    /// # Errors
    /// The first mistake in `text`, or that it needs more memory than allowed.
    pub fn read_as(name: &str, text: &str, reading: Reading) -> Result<Self, Diagnostic> {
        Self::read_with(name, text, reading, &Settings::default())
    }

    /// As [`read_as`](Self::read_as), with `settings` for a machine. A program has no use for them.
    ///
    /// # Errors
    /// Also that they do not suit the machine.
    pub fn read_with(
        name: &str,
        text: &str,
        reading: Reading,
        settings: &Settings,
    ) -> Result<Self, Diagnostic> {
        let Reading { language, is_guess, jumps_from, mut allowance } = reading;
        // The document keeps a copy.
        allowance.take(text.len(), 1)?;
        let mut skipped_lines = Vec::new();
        let (model, warnings) = match language {
            Language::Pga => {
                let program = Program::parse_within(text, allowance)?;
                let warnings = program.warnings().to_vec();
                (Model::Program(program), warnings)
            }
            Language::Python => return Self::read_function(name, text, None),
            Language::Accumulator => {
                allowance.take(text.len(), ACCUMULATOR_BYTES_PER_BYTE)?;
                let program = accumulator::Program::parse_counting(text, jumps_from)?;
                let warnings = program.warnings().to_vec();
                (Model::Accumulator(program), warnings)
            }
            Language::Machine(format) => {
                let loaded = format.read_with(text, settings, allowance)?;
                if let Some(misfit) = loaded.misfit.filter(|_| is_guess) {
                    return Err(misfit);
                }
                skipped_lines = loaded.skipped_lines;
                (Model::Machine(loaded.machine, format), loaded.warnings)
            }
        };
        let is_machine = matches!(model, Model::Machine(..));
        let settings = if is_machine { settings.clone() } else { Settings::default() };
        Ok(Self {
            name: name.to_owned(),
            text: text.to_owned(),
            model,
            warnings,
            skipped_lines,
            settings,
        })
    }

    /// Reads the `function` of this name from a Python file, or the one that the file suggests.
    ///
    /// # Errors
    /// The first mistake in `text`, or the first construct that the function needs and is not supported.
    pub fn read_function(
        name: &str,
        text: &str,
        function: Option<&str>,
    ) -> Result<Self, Diagnostic> {
        let function = Function::parse(text, function, name)?;
        Ok(Self {
            name: name.to_owned(),
            text: text.to_owned(),
            warnings: function.warnings().to_vec(),
            model: Model::Python(function),
            skipped_lines: Vec::new(),
            settings: Settings::default(),
        })
    }

    /// The bundled programs and machines.
    pub fn examples() -> impl Iterator<Item = (Example, Language)> {
        let programs = simcheck_ram::EXAMPLES.iter().map(|&example| (example, Language::Pga));
        let machines =
            simcheck_tm::EXAMPLES.iter().map(|&example| (example, Language::Machine(Format::Tm)));
        let functions =
            simcheck_python::EXAMPLES.iter().map(|&example| (example, Language::Python));
        programs.chain(machines).chain(functions)
    }

    /// The bundled program or machine of this name.
    ///
    /// # Errors
    /// There is none.
    pub fn example(name: &str) -> Result<Self, Diagnostic> {
        let (example, language) = Self::find_example(name)?;
        Self::read(name, example.source(), Some(language))
    }

    /// As [`example`](Self::example), but without reading its text.
    ///
    /// # Errors
    /// There is none.
    pub fn find_example(name: &str) -> Result<(Example, Language), Diagnostic> {
        if let Some(found) = Self::examples().find(|(example, _)| example.name() == name) {
            return Ok(found);
        }
        let error = Diagnostic::new(format!("no bundled example is called `{name}`"));
        Err(match closest(name, Self::examples().map(|(example, _)| example.name())) {
            Some(meant) => error.with_help(format!("did you mean the example `{meant}`?")),
            None => error,
        })
    }

    /// The same under another [`name`](Self::name).
    #[must_use]
    pub fn with_name(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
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

    /// The settings that it was read with.
    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// What looked doubtful in the text.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The lines, counted from 1, that made no sense and were left out.
    pub fn skipped_lines(&self) -> &[usize] {
        &self.skipped_lines
    }

    /// The title, generators and default inputs that the text gives.
    pub fn notes(&self) -> &Notes {
        match &self.model {
            Model::Program(program) => program.notes(),
            Model::Accumulator(program) => program.notes(),
            Model::Machine(machine, _) => machine.notes(),
            Model::Python(function) => function.notes(),
        }
    }
}
