//! The file formats: one module each, over shared helpers for scanning text and recasting tables.

mod bbchallenge;
mod detect;
mod input;
mod jflap;
mod loaded;
mod markdown;
mod morphett;
mod native;
mod recast;
mod scan;
mod settings;
mod tmio;
mod tursi;
mod ugarte;

use std::fmt;
use std::str::FromStr;

use simcheck_base::{Allowance, Diagnostic};

pub use loaded::Loaded;
pub use settings::Settings;

use crate::machine::{Machine, Word};
use recast::Spelling;

/// The largest file in a format other than `.tm`.
const MOST_FOREIGN_BYTES: usize = 128 << 20;

/// A way of writing a machine down.
///
/// ```
/// use simcheck_tm::Format;
///
/// let text = "1RB1LB_1LA1RZ";
/// let machine = Format::detect(text).unwrap().read(text)?.machine;
/// assert!(Format::Tm.write(&machine)?.contains("A 0 -> B 1 R"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// simcheck's own `.tm`.
    Tm,
    /// The one-line text of bbchallenge.org.
    BbChallenge,
    /// The rule lists of Anthony Morphett's simulator.
    Morphett,
    /// The YAML of turingmachine.io.
    TuringMachineIo,
    /// The two-line rules of Martín Ugarte's turingmachinesimulator.com.
    Ugarte,
    /// JFLAP's `.jff`.
    Jflap,
    /// The rules and `#!` commands of Claus Schätzle's Tursi.
    Tursi,
}

/// Why a format cannot hold a machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {format} format cannot hold this machine: {reason}")]
pub struct Unrepresentable {
    format: Format,
    reason: String,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Tm,
        Self::BbChallenge,
        Self::Morphett,
        Self::TuringMachineIo,
        Self::Ugarte,
        Self::Jflap,
        Self::Tursi,
    ];

    /// The name that [`FromStr`] reads and [`Display`](fmt::Display) prints.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Tm => "tm",
            Self::BbChallenge => "bbchallenge",
            Self::Morphett => "morphett",
            Self::TuringMachineIo => "tmio",
            Self::Ugarte => "ugarte",
            Self::Jflap => "jflap",
            Self::Tursi => "tursi",
        }
    }

    /// The format that a file extension, without its dot, asks a writer for. Readers go by
    /// [`detect`](Self::detect), since extensions say little about existing files.
    pub fn from_extension(extension: &str) -> Option<Self> {
        extension.parse().ok()
    }

    /// The format that `text` is in, mistakes or not. `None` if it does not look like a machine.
    pub fn detect(text: &str) -> Option<Self> {
        Self::candidates(text).first().copied()
    }

    /// The formats that fit `text` best. If there are several, a file's extension may choose.
    pub fn candidates(text: &str) -> Vec<Self> {
        let block = markdown::machines(text).next();
        block.map_or_else(|| detect::candidates(text), |(formats, _)| formats)
    }

    /// Reads a machine. In Markdown, that is the first fenced block in this format.
    ///
    /// # Errors
    /// The first mistake in `text`, or a limit that it exceeds.
    pub fn read(self, text: &str) -> Result<Loaded, Diagnostic> {
        self.read_within(text, Allowance::UNLIMITED)
    }

    /// As [`read`](Self::read), in limited memory.
    ///
    /// # Errors
    /// Also that reading needs more.
    pub fn read_within(self, text: &str, allowance: Allowance) -> Result<Loaded, Diagnostic> {
        self.read_with(text, &Settings::default(), allowance)
    }

    /// As [`read_within`](Self::read_within), with `settings` in place of what the text says.
    ///
    /// # Errors
    /// Also that they do not suit the machine.
    pub fn read_with(
        self,
        text: &str,
        settings: &Settings,
        mut allowance: Allowance,
    ) -> Result<Loaded, Diagnostic> {
        if self != Self::Tm && text.len() > MOST_FOREIGN_BYTES {
            return Err(Diagnostic::new(format!("a {self} file may have at most 128 MiB")));
        }
        // What the text spells out is paid for here. The readers pay for what they add to it.
        let (per_line, per_byte) = self.working_bytes();
        allowance.take(text.lines().filter(|line| !line.is_empty()).count(), per_line)?;
        allowance.take(text.len(), per_byte)?;
        let mut loaded = markdown::read(self, text, |text| match self {
            Self::Tm => native::read(text, settings),
            Self::BbChallenge => bbchallenge::read(text),
            Self::Morphett => morphett::read(text, settings, allowance),
            Self::TuringMachineIo => tmio::read(text, allowance),
            Self::Ugarte => ugarte::read(text),
            Self::Jflap => jflap::read(text, allowance),
            Self::Tursi => tursi::read(text, allowance),
        })?;
        loaded.machine = settings.apply(self, loaded.machine)?;
        loaded.warnings.extend(settings::unreachable_states(&loaded.machine));
        Ok(loaded)
    }

    /// About what the reader takes for each line and for each byte of a file full of rules.
    const fn working_bytes(self) -> (usize, usize) {
        match self {
            Self::BbChallenge => (16, 0),
            Self::Tm | Self::Morphett | Self::Tursi => (250, 3),
            Self::Ugarte => (180, 3),
            Self::TuringMachineIo => (0, 60),
            Self::Jflap => (0, 16),
        }
    }

    /// Writes a machine that takes the same steps. States and symbols are renamed only where the
    /// format needs it.
    ///
    /// # Errors
    /// The format cannot hold the machine.
    pub fn write(self, machine: &Machine) -> Result<String, Unrepresentable> {
        let write = match self {
            Self::Tm => native::write,
            Self::BbChallenge => bbchallenge::write,
            Self::Morphett => morphett::write,
            Self::TuringMachineIo => tmio::write,
            Self::Ugarte => ugarte::write,
            Self::Jflap => jflap::write,
            Self::Tursi => tursi::write,
        };
        recast::require_same_runs(self, machine)
            .and_then(|()| write(machine, &self.spelling(machine)))
            .map_err(|reason| Unrepresentable { format: self, reason })
    }

    /// What [`write`](Self::write) changes about this machine that its user should hear of, a
    /// clause each: renamed symbols, verdicts that the format lacks, and the like.
    pub fn caveats(self, machine: &Machine) -> Vec<String> {
        recast::caveats(self, machine)
    }

    /// Reads an input word as this format's own tool would.
    ///
    /// # Errors
    /// A symbol is outside the machine's input alphabet.
    pub fn read_input(self, machine: &Machine, typed: &str) -> Result<Word, Diagnostic> {
        input::read(self, machine, typed)
    }

    /// As [`read_input`](Self::read_input), with a word for each tape from the first on.
    ///
    /// # Errors
    /// The place of a word in `typed`, and what is wrong with it.
    pub fn read_inputs(
        self,
        machine: &Machine,
        typed: &[String],
    ) -> Result<Word, (usize, Diagnostic)> {
        input::read_each(self, machine, typed)
    }

    /// The symbols that [`read_input`](Self::read_input) allows, sorted, unless it allows any. They
    /// are the machine's input alphabet, except that a busy beaver may start on any of its symbols.
    pub fn input_symbols(self, machine: &Machine) -> Option<Vec<char>> {
        input::allowed(self, machine)
    }

    fn spelling(self, machine: &Machine) -> Spelling {
        match self {
            Self::Tm => native::spelling(machine),
            Self::BbChallenge => bbchallenge::spelling(machine),
            Self::Morphett => morphett::spelling(machine),
            Self::TuringMachineIo => tmio::spelling(machine),
            Self::Ugarte => ugarte::spelling(machine),
            Self::Jflap => jflap::spelling(machine),
            Self::Tursi => tursi::spelling(machine),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        let names = || Self::ALL.iter().map(|format| format.name());
        Ok(match name.to_lowercase().as_str() {
            "tm" => Self::Tm,
            "bbchallenge" | "bb" | "bbchallenge.org" => Self::BbChallenge,
            "morphett" => Self::Morphett,
            "tmio" | "yaml" | "yml" | "turingmachine.io" => Self::TuringMachineIo,
            "ugarte" | "turingmachinesimulator" | "turingmachinesimulator.com" => Self::Ugarte,
            "jflap" | "jff" => Self::Jflap,
            "tursi" => Self::Tursi,
            _ => {
                return Err(Diagnostic::new(format!("unknown machine format `{name}`"))
                    .with_help(format!("choose from {}", Vec::from_iter(names()).join(", ")))
                    .suggesting(name, names()));
            }
        })
    }
}

impl Machine {
    /// Reads a machine in any [`Format`], and drops the warnings.
    ///
    /// # Errors
    /// The first mistake in `text`, which is read as `.tm` if it looks like no format; or that
    /// it [fits its format badly](Loaded::misfit).
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let loaded = Format::detect(text).unwrap_or(Format::Tm).read(text)?;
        loaded.misfit.map_or(Ok(loaded.machine), Err)
    }
}
