//! Finds what a FILE argument names: a file, standard input, a bundled example, or the text itself.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use simcheck::ram::accumulator::JumpsFrom;
use simcheck::tm::{Edge, Format, Settings};
use simcheck::{Allowance, Diagnostic, Document, Language, Limit, Model, Reading, Replace};
use simcheck_base::text::decode;

use super::console::Console;
use super::failure::Failure;
use super::text::counted;

/// The largest file that is read.
const MAX_FILE_BYTES: u64 = 512 << 20;
/// A file is held as bytes and as text while it is decoded.
const COPIES_TO_DECODE: usize = 2;

#[derive(Args)]
pub(super) struct SourceFlags {
    /// A file, `-` for standard input, a bundled example, or a short term or bbchallenge text itself
    #[arg(value_name = "FILE")]
    pub(super) file: String,
    #[command(flatten)]
    pub(super) reading: ReadingFlags,
}

#[derive(Args, Clone, Default)]
pub(super) struct ReadingFlags {
    /// Its format, if the content misleads: pga, python, accumulator, tm, bbchallenge, morphett, tmio, ugarte, jflap or tursi
    #[arg(long, value_name = "FORMAT")]
    from: Option<Language>,
    /// The function of a Python file [default: the one called like the file, or that no other calls]
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    #[command(flatten)]
    jumps: JumpsFlag,
    #[command(flatten)]
    machine: MachineFlags,
    /// There are several files, and each flag is for those that it suits.
    #[arg(skip)]
    is_for_several: bool,
}

/// What other tools keep outside a machine's file.
#[derive(Args, Clone, Default)]
struct MachineFlags {
    /// Make the tapes one-way: a head that moves left from the first cell stays, or the machine halts
    #[arg(long, value_name = "stay|halt|no", num_args = 0..=1, require_equals = true, default_missing_value = "stay", help_heading = FOR_MACHINES)]
    one_way: Option<Edge>,
    /// Start in this state
    #[arg(long, value_name = "STATE", help_heading = FOR_MACHINES)]
    start: Option<String>,
    /// How many tapes take a word [default: as the file says, or worked out]
    #[arg(long, value_name = "N", help_heading = FOR_MACHINES)]
    input_tapes: Option<usize>,
    /// In a .tm or Morphett file, let each of several rules for the same case apply
    #[arg(long, help_heading = FOR_MACHINES)]
    nondeterministic: bool,
}

const FOR_MACHINES: &str = "For machines";

impl MachineFlags {
    fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.edge = self.one_way;
        settings.start.clone_from(&self.start);
        settings.input_tapes = self.input_tapes;
        settings.is_nondeterministic = self.nondeterministic;
        settings
    }
}

#[derive(Args, Clone, Default)]
pub(super) struct JumpsFlag {
    /// The number of an accumulator RAM program's first instruction, for jumps such as `JUMP 3` [default: as its note says, or inferred]
    #[arg(long, value_name = "0|1")]
    pub(super) jumps_from: Option<JumpsFrom>,
}

impl SourceFlags {
    /// Reads the document and shows its warnings. A text that looks like no language is read as
    /// its extension says, or else as `fallback`.
    pub(super) fn load(
        &self,
        console: &mut Console,
        fallback: Language,
    ) -> Result<Document, Failure> {
        self.reading.load_within(console, &self.file, fallback, Allowance::UNLIMITED)
    }

    /// As [`ReadingFlags::load_to_run`].
    pub(super) fn load_to_run(
        &self,
        console: &mut Console,
        fallback: Language,
        max_memory: u64,
    ) -> Result<Document, Failure> {
        self.reading.load_to_run(console, &self.file, fallback, max_memory)
    }
}

impl ReadingFlags {
    /// The same for a list of files, among which a program passes over what is for machines.
    pub(super) fn for_several(&self) -> Self {
        Self { is_for_several: true, ..self.clone() }
    }

    /// As [`SourceFlags::load`], for a command that runs the document and prints a report: reading
    /// keeps to `max_memory`, and the report starts with any lines that were skipped.
    pub(super) fn load_to_run(
        &self,
        console: &mut Console,
        file: &str,
        fallback: Language,
        max_memory: u64,
    ) -> Result<Document, Failure> {
        let document = self.load_within(console, file, fallback, Allowance::new(max_memory))?;
        if !console.wants_json() && !document.skipped_lines().is_empty() {
            console.line(skipped(document.skipped_lines()));
        }
        Ok(document)
    }

    /// The document and its warnings, for a command that shows them in its own way.
    pub(super) fn read(
        &self,
        path: &Path,
        fallback: Language,
        max_memory: u64,
    ) -> Result<(Document, Vec<Failure>), Failure> {
        let mut allowance = Allowance::new(max_memory);
        let source = match path.to_str() {
            Some(argument) => Source::open_within(argument, &mut allowance)?,
            None => Source::read_within(path, &mut allowance)?,
        };
        self.parse(&source, fallback, allowance)
    }

    /// The flags as they would be typed again.
    pub(super) fn typed(&self) -> Vec<String> {
        let from = self.from.map(|language| format!("from={language}"));
        let first = |jumps| if jumps == JumpsFrom::One { "jumps-from=1" } else { "jumps-from=0" };
        let jumps = self.jumps.jumps_from.map(|jumps| first(jumps).to_owned());
        let function = self.function.iter().map(|name| format!("function={name}"));
        let words =
            from.into_iter().chain(function).chain(jumps).chain(self.machine.settings().words());
        words.map(|word| format!("--{word}")).collect()
    }

    fn load_within(
        &self,
        console: &mut Console,
        file: &str,
        fallback: Language,
        mut allowance: Allowance,
    ) -> Result<Document, Failure> {
        let source = Source::open_within(file, &mut allowance)?;
        let (document, warnings) = self.parse(&source, fallback, allowance)?;
        warnings.iter().for_each(|warning| console.warn(warning));
        if !document.skipped_lines().is_empty() {
            console.add_to_json("skipped_lines", document.skipped_lines().into());
        }
        Ok(document)
    }

    fn parse(
        &self,
        source: &Source,
        fallback: Language,
        allowance: Allowance,
    ) -> Result<(Document, Vec<Failure>), Failure> {
        let recognised = self.from.or_else(|| Language::recognise(&source.text, source.hint));
        let mut reading = Reading::new(recognised.or(source.hint).unwrap_or(fallback));
        reading.is_guess = self.from.is_none();
        reading.jumps_from = self.jumps.jumps_from;
        reading.allowance = allowance;
        let settings = self.machine.settings();
        let has_settings = settings != Settings::default();
        let read = match (reading.language, &self.function) {
            (Language::Python, function) => {
                Document::read_function(&source.name, &source.text, function.as_deref())
            }
            (_, Some(_)) if !self.is_for_several => {
                return Err(Failure::new(format!(
                    "--function is for Python, and {} is none",
                    source.label
                )));
            }
            _ => Document::read_with(&source.name, &source.text, reading, &settings),
        };
        let document = read.map_err(|error| {
            let is_certain = self.from.is_some()
                || recognised.is_some() && recognised == source.hint
                || has_settings && Document::read_as(&source.name, &source.text, reading).is_ok();
            match recognised.or(source.hint) {
                _ if is_certain || error.is_memory_limit() => source.failure(&error),
                _ if source.text.trim().is_empty() => {
                    source.failure(&Diagnostic::new("this is empty"))
                }
                Some(guess) => source.failure(&after_guessing(error, guess)),
                None => source.failure(&unrecognised()),
            }
        })?;
        if has_settings && !self.is_for_several && !matches!(document.model(), Model::Machine(..)) {
            return Err(Failure::new(format!(
                "--one-way, --start, --input-tapes and --nondeterministic are for machines, and {} is a program",
                source.label
            )));
        }
        let warnings = document.warnings().iter().map(|warning| source.failure(warning)).collect();
        Ok((document, warnings))
    }
}

fn formats() -> String {
    Vec::from_iter(Language::all().map(|language| language.to_string())).join(", ")
}

/// `error`, with the reminder that it may come from a wrong guess.
fn after_guessing(error: Diagnostic, guess: Language) -> Diagnostic {
    let reminder = format!("this was taken for `{guess}`; --from names the format: {}", formats());
    let help = error.help().map_or(reminder.clone(), |help| format!("{help}\n{reminder}"));
    error.with_help(help)
}

fn unrecognised() -> Diagnostic {
    Diagnostic::new("this is no program or machine in a format that simcheck knows").with_help(
        format!("the formats are {}; name one with --from to see what is amiss", formats()),
    )
}

fn skipped(lines: &[usize]) -> String {
    const MOST_SHOWN: usize = 10;
    let mut shown = Vec::from_iter(lines.iter().take(MOST_SHOWN).map(usize::to_string));
    shown.extend((lines.len() > MOST_SHOWN).then(|| "...".to_owned()));
    format!("skipped {} of the file: {}", counted(lines.len() as u64, "line"), shown.join(", "))
}

/// A decoded text.
pub(super) struct Source {
    /// What messages call it.
    pub(super) label: String,
    /// What its results are filed under.
    pub(super) name: String,
    pub(super) text: String,
    /// The language that its origin suggests, such as its extension.
    hint: Option<Language>,
}

impl Source {
    pub(super) fn open(argument: &str) -> Result<Self, Failure> {
        Self::open_within(argument, &mut { Allowance::UNLIMITED })
    }

    /// As [`open`](Self::open); a file's text is taken from `allowance`.
    pub(super) fn open_within(argument: &str, allowance: &mut Allowance) -> Result<Self, Failure> {
        let path = Path::new(argument);
        // A folder of results has the name of the example that it is about.
        if argument == "-" || path.exists() && !path.is_dir() {
            return Self::read_within(path, allowance);
        }
        match Document::find_example(argument) {
            Ok((example, language)) => Ok(Self {
                label: argument.to_owned(),
                text: example.source().to_owned(),
                name: argument.to_owned(),
                hint: Some(language),
            }),
            _ if path.is_dir() => {
                Err(Failure::new(format!("`{argument}` is a folder, not a file")))
            }
            _ if is_beaver(argument) => Ok(Self {
                name: beaver_name(argument),
                hint: Some(Language::Machine(Format::BbChallenge)),
                ..Self::inline(argument)
            }),
            _ if argument.contains([';', '!', '^', '#', '=', '\n'])
                || argument.ends_with([')', '*', 'ω'])
                || argument.matches(':').count() > 1 && !argument.contains(['/', '\\', '.']) =>
            {
                Ok(Self::inline(argument))
            }
            Err(error) => {
                let stem = path
                    .file_stem()
                    .and_then(|stem| stem.to_str())
                    .filter(|stem| Document::find_example(stem).is_ok());
                let help =
                    stem.map(|stem| format!("the bundled example is `{stem}`, with no extension"));
                let help = help.or(error.help().map(str::to_owned));
                Err(Failure::new(format!(
                    "there is no file or bundled example called `{argument}`"
                ))
                .with_help(
                    help.unwrap_or_else(|| "`simcheck examples` lists the examples".to_owned()),
                ))
            }
        }
    }

    /// The argument itself as the text.
    pub(super) fn inline(argument: &str) -> Self {
        Self {
            label: "the argument".to_owned(),
            name: "program".to_owned(),
            text: argument.to_owned(),
            hint: Some(Language::Pga),
        }
    }

    /// Reads a file, or standard input for `-`.
    pub(super) fn read(path: &Path) -> Result<Self, Failure> {
        Self::read_within(path, &mut { Allowance::UNLIMITED })
    }

    fn read_within(path: &Path, allowance: &mut Allowance) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let label = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        let mut bytes = Vec::new();
        let too_large = || {
            io::Error::other(format!("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20))
        };
        let reader: io::Result<Box<dyn Read>> = match path.metadata() {
            _ if is_stdin => Ok(Box::new(io::stdin())),
            Ok(file) if file.len() > MAX_FILE_BYTES => Err(too_large()),
            _ => File::open(path).map(|file| Box::new(file) as _),
        };
        let most = MAX_FILE_BYTES.min(allowance.bytes() / COPIES_TO_DECODE as u64);
        reader
            .and_then(|reader| reader.take(most + 1).read_to_end(&mut bytes))
            .and_then(|len| if len as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(()) })
            .map_err(|error| Failure::new(format!("cannot read `{label}`: {error}")))?;
        allowance.take(bytes.len(), COPIES_TO_DECODE).map_err(|_| out_of_memory(&label))?;
        let text = decode(&bytes).map_err(|error| Failure::in_text(&label, "", &error))?;
        let stem = path.file_stem().filter(|_| !is_stdin).map(|stem| stem.to_string_lossy());
        let name = stem
            .map(|stem| stem.trim().to_owned())
            .filter(|stem| !stem.trim_matches('.').is_empty());
        let hint = path.extension().and_then(|extension| extension.to_str()?.parse().ok());
        Ok(Self { label, name: name.unwrap_or_else(|| "stdin".to_owned()), text, hint })
    }

    /// A diagnostic about this text.
    pub(super) fn failure(&self, diagnostic: &Diagnostic) -> Failure {
        if diagnostic.is_memory_limit() {
            return out_of_memory(&self.label);
        }
        Failure::in_text(&self.label, &self.text, diagnostic)
    }
}

fn out_of_memory(label: &str) -> Failure {
    Failure::limit(Limit::Memory, &format!("the reading of {label}"))
}

/// Whether `argument` is a machine's bbchallenge text or address, and not a missing file's name.
fn is_beaver(argument: &str) -> bool {
    let has_extension = argument.replace("...", "").contains('.');
    (!has_extension || argument.contains("bbchallenge.org/"))
        && Format::detect(argument) == Some(Format::BbChallenge)
}

/// The machine's own text, as far as it suits the name of a file.
fn beaver_name(argument: &str) -> String {
    let address = argument.split(['&', '?', '#']).next().unwrap_or(argument).trim_end_matches('/');
    let text =
        address.split_once(".org/").map_or(argument, |(_, path)| path.trim_start_matches("wiki/"));
    let suits = |c: &char| c.is_ascii_alphanumeric() || "_-".contains(*c);
    text.chars().filter(suits).take(100).collect()
}

/// Where a command that makes one text puts it.
#[derive(Args)]
pub(super) struct TargetFlag {
    /// The file to write; standard output if it is `-` or left out
    #[arg(short, long, visible_alias = "out", value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
}

impl TargetFlag {
    pub(super) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub(super) fn extension(&self) -> Option<&str> {
        self.path()?.extension()?.to_str()
    }

    /// Writes `text`, and says so with `summary` or, as JSON, with `fields`.
    pub(super) fn deliver(
        &self,
        console: &mut Console,
        source: &SourceFlags,
        text: &str,
        summary: &str,
        mut fields: serde_json::Value,
    ) -> Result<(), Failure> {
        if let Some(path) = self.path() {
            write_beside(path, text.as_bytes(), source, Replace::Anything)?;
        }
        match (console.wants_json(), self.path()) {
            (true, path) => {
                fields["files"] = path.iter().map(|path| path.to_string_lossy()).collect();
                fields["text"] = path.is_none().then_some(text).into();
                console.json(&fields);
            }
            (false, Some(path)) => {
                console.line(format_args!("wrote {}: {summary}", path.display()))
            }
            (false, None) => console.raw(text.as_bytes()),
        }
        Ok(())
    }
}

/// Writes a file that the user named, unless it is the one being read.
pub(super) fn write_beside(
    path: &Path,
    bytes: &[u8],
    source: &SourceFlags,
    replace: Replace,
) -> Result<(), Failure> {
    if path
        .canonicalize()
        .is_ok_and(|path| Path::new(&source.file).canonicalize().is_ok_and(|source| source == path))
    {
        return Err(Failure::new(format!("`{}` is the file being read", path.display()))
            .with_help("choose another name"));
    }
    replace
        .write(path, bytes)
        .map_err(|error| Failure::new(error.to_string()).with_help("choose another name"))
}
