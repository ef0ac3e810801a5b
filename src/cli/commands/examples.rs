use clap::Args;
use serde_json::{Value, json};
use simcheck::tm::Example;
use simcheck::{Document, Language};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;

/// List the bundled programs and machines, or print one
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck examples
  simcheck examples sieve > mine.pga")]
pub(crate) struct Flags {
    /// The example to print
    name: Option<String>,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let kind = |language: Language| match language {
            Language::Pga => "program",
            Language::Python => "python",
            _ => "machine",
        };
        let describe = |(example, language): (Example, Language)| json!({ "name": example.name(), "kind": kind(language), "title": example.title(), "source": example.source() });
        let chosen = self.name.as_deref().map(Document::example).transpose();
        match chosen
            .map_err(|error| Failure::from(error).or_help("`simcheck examples` lists them"))?
        {
            Some(document) if console.wants_json() => {
                let example =
                    Document::examples().find(|(example, _)| example.name() == document.name());
                console.json(&example.map(describe).unwrap_or_default());
            }
            Some(document) => console.raw(document.text().as_bytes()),
            None if console.wants_json() => console
                .json(&json!({ "examples": Value::from_iter(Document::examples().map(describe)) })),
            None => {
                let rows = Document::examples().map(|(example, language)| {
                    vec![
                        example.name().to_owned(),
                        kind(language).to_owned(),
                        example.title().unwrap_or_default(),
                    ]
                });
                console.table(&rows.collect::<Vec<_>>(), &[0, 1, 2]);
            }
        }
        Ok(Exit::Done)
    }
}
