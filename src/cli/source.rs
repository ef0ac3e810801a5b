//! Finds what a FILE argument names: a file, standard input, a bundled example, or the text itself.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use simcheck::tm::Format;
use simcheck::{Diagnostic, Document, Language};
use simcheck_base::text;

use super::console::Console;
use super::failure::Failure;

/// The largest file that is read.
const MAX_FILE_BYTES: u64 = 512 << 20;

#[derive(Args)]
pub(super) struct SourceFlags {
    /// A file, `-` for standard input, a bundled example, or a short term or bbchallenge text itself
    #[arg(value_name = "FILE")]
    pub(super) file: String,
    /// Its format, if the content misleads: pga, accumulator, tm, bbchallenge, morphett, tmio, ugarte or jflap
    #[arg(long, value_name = "FORMAT")]
    from: Option<Language>,
}

impl SourceFlags {
    /// Reads the document and shows its warnings. A text that looks like no language is read as
    /// its extension says, or else as `fallback`.
    pub(super) fn load(
        &self,
        console: &mut Console,
        fallback: Language,
    ) -> Result<Document, Failure> {
        let source = Source::open(&self.file)?;
        let by_extension = || Path::new(&self.file).extension()?.to_str()?.parse().ok();
        let known = self.from.or_else(|| Language::detect(&source.text)).or_else(by_extension);
        let language = known.unwrap_or(fallback);
        let document =
            Document::read(&source.name, &source.text, Some(language)).map_err(|error| {
                let failure = source.failure(&error);
                match known {
                    Some(_) => failure,
                    None => failure.or_help(format!(
                        "this was read as `{language}`; --from names another format"
                    )),
                }
            })?;
        for warning in document.warnings() {
            console.warn(&source.failure(warning));
        }
        Ok(document)
    }
}

/// A decoded text.
pub(super) struct Source {
    /// What messages call it.
    pub(super) label: String,
    /// What its results are filed under.
    pub(super) name: String,
    pub(super) text: String,
}

impl Source {
    pub(super) fn open(argument: &str) -> Result<Self, Failure> {
        let path = Path::new(argument);
        // A folder of results has the name of the example that it is about.
        if argument == "-" || path.exists() && !path.is_dir() {
            return Self::read(path);
        }
        match Document::example(argument) {
            Ok(example) => Ok(Self {
                label: argument.to_owned(),
                text: example.text().to_owned(),
                name: argument.to_owned(),
            }),
            _ if path.is_dir() => {
                Err(Failure::new(format!("`{argument}` is a folder, not a file")))
            }
            _ if !argument.contains('.')
                && Format::detect(argument) == Some(Format::BbChallenge) =>
            {
                let name =
                    argument.chars().filter(|c| c.is_ascii_alphanumeric() || "_-".contains(*c));
                Ok(Self { name: name.take(100).collect(), ..Self::inline(argument) })
            }
            _ if argument.contains([';', '!', '^', '#', '=', '\n'])
                || argument.ends_with([')', '*', 'ω']) =>
            {
                Ok(Self::inline(argument))
            }
            Err(error) => {
                let stem = path
                    .file_stem()
                    .and_then(|stem| stem.to_str())
                    .filter(|stem| Document::example(stem).is_ok());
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
        }
    }

    /// Reads a file, or standard input for `-`.
    pub(super) fn read(path: &Path) -> Result<Self, Failure> {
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
        reader
            .and_then(|reader| reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
            .and_then(|len| if len as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(()) })
            .map_err(|error| Failure::new(format!("cannot read `{label}`: {error}")))?;
        let text = text::decode(&bytes).map_err(|error| Failure::in_text(&label, "", &error))?;
        let stem = path.file_stem().filter(|_| !is_stdin).map(|stem| stem.to_string_lossy());
        let name = stem
            .map(|stem| stem.trim().to_owned())
            .filter(|stem| !stem.trim_matches('.').is_empty());
        Ok(Self { label, name: name.unwrap_or_else(|| "stdin".to_owned()), text })
    }

    /// A diagnostic about this text.
    pub(super) fn failure(&self, diagnostic: &Diagnostic) -> Failure {
        Failure::in_text(&self.label, &self.text, diagnostic)
    }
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
            write_beside(path, text.as_bytes(), source)?;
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
pub(super) fn write_beside(path: &Path, bytes: &[u8], source: &SourceFlags) -> Result<(), Failure> {
    if path
        .canonicalize()
        .is_ok_and(|path| Path::new(&source.file).canonicalize().is_ok_and(|source| source == path))
    {
        return Err(Failure::new(format!("`{}` is the file being read", path.display()))
            .with_help("choose another name"));
    }
    std::fs::write(path, bytes)
        .map_err(|error| Failure::new(format!("cannot write `{}`: {error}", path.display())))
}
