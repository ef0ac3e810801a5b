//! The inputs of one run, as typed or from `file:PATH`.

use std::path::Path;

use simcheck::ram::Bits;
use simcheck::ram::accumulator::{self, Integer};
use simcheck::tm::{Format, Machine, Word};
use simcheck::{Document, Model};

use super::failure::Failure;
use super::source::Source;

/// The inputs with each `file:PATH` replaced by what that file holds.
pub(super) fn resolve(typed: &[String], document: &Document) -> Result<Vec<String>, Failure> {
    // A space can be a symbol of a machine, but not a part of a number.
    let is_word = matches!(document.model(), Model::Machine(..));
    let read = |typed: &String| {
        let Some(path) = typed.strip_prefix("file:") else { return Ok(typed.clone()) };
        let text = Source::read(Path::new(path))?.text;
        Ok(if is_word { text.trim_end_matches('\n') } else { text.trim() }.to_owned())
    };
    typed.iter().map(read).collect()
}

/// As [`resolve`], with the document's own inputs if none are typed.
pub(super) fn resolve_or_default(
    typed: &[String],
    document: &Document,
) -> Result<Vec<String>, Failure> {
    if typed.is_empty() { Ok(document.notes().inputs.clone()) } else { resolve(typed, document) }
}

pub(super) fn bits(typed: &[String]) -> Result<Vec<Bits>, Failure> {
    typed
        .iter()
        .map(|text| Bits::from_input(text).map_err(|error| Failure::in_argument(text, &error)))
        .collect()
}

pub(super) fn stream(typed: &[String]) -> Result<Vec<Integer>, Failure> {
    let text = typed.join(" ");
    accumulator::parse_stream(&text).map_err(|error| Failure::in_argument(&text, &error))
}

pub(super) fn word(typed: &[String], machine: &Machine, format: Format) -> Result<Word, Failure> {
    match typed {
        [] => Ok(Word::default()),
        [text] => {
            format.read_input(machine, text).map_err(|error| Failure::in_argument(text, &error))
        }
        _ => Err(Failure::new(format!("a machine takes one input word, not {}", typed.len()))
            .with_help("put the word in quotes if it has spaces")),
    }
}
