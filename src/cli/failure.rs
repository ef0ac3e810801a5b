//! Errors and warnings as users see them.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};
use simcheck::{CompileError, Diagnostic, ExperimentError, FigureError, Limit, OutputError};

use super::exit::Exit;

/// How much of a long line is kept on either side of a mistake.
const CONTEXT_BYTES: usize = 200;

/// A message with its suggested fix and, if it is about a text, the place.
#[derive(Debug)]
pub(super) struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    message: String,
    help: Option<String>,
    file: Option<String>,
    excerpt: Option<Excerpt>,
    exit: Exit,
}

#[derive(Debug)]
struct Excerpt {
    line: usize,
    column: usize,
    text: String,
    span: Range<usize>,
}

impl Failure {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            help: None,
            file: None,
            excerpt: None,
            exit: Exit::BadInput,
        }))
    }

    /// A diagnostic about `text`, which is called `file`.
    pub(super) fn in_text(file: &str, text: &str, diagnostic: &Diagnostic) -> Self {
        let mut failure = Self::from(diagnostic.clone());
        failure.0.file = Some(file.to_owned());
        failure.0.excerpt = Excerpt::of(text, diagnostic);
        failure
    }

    /// A diagnostic about `text`, an input or a generator.
    pub(super) fn in_argument(text: &str, diagnostic: &Diagnostic) -> Self {
        let start: String = text.chars().take(40).collect();
        Self::in_text(
            &format!("`{start}{}`", if start.len() < text.len() { "..." } else { "" }),
            text,
            diagnostic,
        )
    }

    /// That a limit stopped `what`, and the flag to raise.
    pub(super) fn limit(limit: Limit, what: &str) -> Self {
        let (cause, flag) = match limit {
            Limit::Steps => ("the step limit", Some("raise --max-steps")),
            Limit::Time => ("the time limit", Some("raise --timeout, or give 0 for none")),
            Limit::Memory => ("the memory limit", Some("raise --max-memory")),
            _ => ("an interrupt", None),
        };
        let mut failure = Self::new(format!("{cause} stopped {what}"));
        (failure.0.help, failure.0.exit) = (flag.map(str::to_owned), Exit::Limit);
        failure
    }

    /// That a run was given up, since it would never end.
    pub(super) fn endless(message: impl Into<String>) -> Self {
        let mut failure = Self::new(message);
        failure.0.exit = Exit::Limit;
        failure
    }

    /// That the two sides of a simulation disagree.
    pub(super) fn disagreement(message: impl Into<String>) -> Self {
        let mut failure = Self::new(message);
        failure.0.exit = Exit::CheckFailed;
        failure
    }

    pub(super) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Adds `help` unless there is a suggestion already.
    pub(super) fn or_help(mut self, help: impl Into<String>) -> Self {
        self.0.help.get_or_insert_with(|| help.into());
        self
    }

    pub(super) fn exit(&self) -> Exit {
        self.0.exit
    }

    /// `subject` is the file that it is about, unless it names one itself.
    pub(super) fn render(&self, is_warning: bool, subject: Option<&str>) -> String {
        let Details { message, help, file, excerpt, .. } = &*self.0;
        let title = match (file.as_deref().or(subject), excerpt) {
            (Some(file), None) => format!("{file}: {message}"),
            _ => message.clone(),
        };
        let mut group = Group::with_title(
            if is_warning { Level::WARNING } else { Level::ERROR }.primary_title(title),
        );
        if let (Some(file), Some(excerpt)) = (file, excerpt) {
            let snippet = Snippet::source(&excerpt.text).line_start(excerpt.line);
            let snippet = snippet.annotation(AnnotationKind::Primary.span(excerpt.span.clone()));
            // The renderer counts columns in the text that it is given.
            group = if excerpt.text[..excerpt.span.start].chars().count() + 1 == excerpt.column {
                group.element(snippet.path(file))
            } else {
                group
                    .element(Origin::path(file).line(excerpt.line).char_column(excerpt.column))
                    .element(snippet)
            };
        }
        Renderer::styled()
            .render(&[group.elements(help.iter().map(|help| Level::HELP.message(help)))])
    }

    pub(super) fn to_json(&self) -> Value {
        let Details { message, help, file, excerpt, .. } = &*self.0;
        let (line, column) = excerpt.as_ref().map(|excerpt| (excerpt.line, excerpt.column)).unzip();
        json!({ "error": { "message": message, "help": help, "file": file, "line": line, "column": column } })
    }
}

impl Excerpt {
    /// The line that a diagnostic starts on, cut down to the part around it.
    fn of(text: &str, diagnostic: &Diagnostic) -> Option<Self> {
        let (span, (line, column)) = diagnostic.span().zip(diagnostic.position())?;
        let (before, rest) = text.split_at_checked(span.start)?;
        let (before, rest) = (before.rsplit('\n').next()?, rest.split('\n').next()?);
        let from = (before.len().saturating_sub(CONTEXT_BYTES)..)
            .find(|&at| before.is_char_boundary(at))?;
        let up_to =
            |bytes: usize| (0..=bytes.min(rest.len())).rfind(|&at| rest.is_char_boundary(at));
        let marked = up_to(span.len().min(CONTEXT_BYTES))?;
        let to = up_to(marked + CONTEXT_BYTES)?;
        let dots = |cut: bool| if cut { "..." } else { "" };
        let lead = format!("{}{}", dots(from > 0), &before[from..]);
        let span = lead.len()..lead.len() + marked;
        Some(Self {
            line,
            column,
            text: format!("{lead}{}{}", &rest[..to], dots(to < rest.len())),
            span,
        })
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        let mut failure = Self::new(diagnostic.message());
        failure.0.help = diagnostic.help().map(str::to_owned);
        failure
    }
}

impl From<ExperimentError> for Failure {
    fn from(error: ExperimentError) -> Self {
        match error {
            ExperimentError::Text(text, diagnostic) => Self::in_argument(&text, &diagnostic),
            ExperimentError::File { file, text, error } => Self::in_text(&file, &text, &error),
            ExperimentError::Options(diagnostic) => diagnostic.into(),
            ExperimentError::Compile(error) => error.into(),
            other => Self::new(other.to_string()),
        }
    }
}

impl From<OutputError> for Failure {
    fn from(error: OutputError) -> Self {
        let failure = Self::new(error.to_string());
        match error {
            OutputError::Unrelated(_) => {
                failure.with_help("move it away, or choose another folder with --out")
            }
            OutputError::Resume(..) => {
                failure.with_help("leave out --resume to start afresh, or choose another --out")
            }
            OutputError::Busy(_) => {
                failure.with_help("wait for it to end, or choose another folder with --out")
            }
            OutputError::Replaced(..) => failure.with_help(
                "`simcheck plot` reads that file; give sweeps that run at once a folder each with --out",
            ),
            OutputError::Io(..) => failure.with_help("choose another folder with --out"),
            _ => failure,
        }
    }
}

impl From<CompileError> for Failure {
    fn from(error: CompileError) -> Self {
        match error {
            CompileError::Unsuited(diagnostic) => diagnostic.into(),
            other => Self::new(other.to_string()),
        }
    }
}

impl From<FigureError> for Failure {
    fn from(error: FigureError) -> Self {
        Self::new(error.to_string())
    }
}
