//! The inputs of one run, as typed or from `file:PATH`.

use std::path::Path;

use simcheck::python::Value;
use simcheck::ram::accumulator::{self, Integer};
use simcheck::ram::{Bits, Inputs, Program};
use simcheck::tm::{Format, Machine, Word};
use simcheck::{Document, InputFolder, Model};

use super::console::Console;
use super::failure::Failure;
use super::source::Source;
use super::text;

/// The inputs with each `file:PATH` replaced by what that file holds.
pub(super) fn resolve(typed: &[String], document: &Document) -> Result<Vec<String>, Failure> {
    match document.model() {
        // A space can be a symbol of a machine.
        Model::Machine(..) => read_files(typed, |text| text.trim_end_matches('\n')),
        Model::Program(program) if program.notes().list.is_some() => resolve_with_list(typed),
        _ => resolve_numbers(typed),
    }
}

/// As [`resolve`], for a program.
pub(super) fn resolve_numbers(typed: &[String]) -> Result<Vec<String>, Failure> {
    read_files(typed, str::trim)
}

/// The last input is a list, and its file needs no brackets. A mistake is shown in the file.
fn resolve_with_list(typed: &[String]) -> Result<Vec<String>, Failure> {
    let Some(path) = typed.last().and_then(|last| last.strip_prefix("file:")) else {
        return resolve_numbers(typed);
    };
    let mut resolved = resolve_numbers(&typed[..typed.len() - 1])?;
    let source = Source::read(Path::new(path))?;
    Inputs::parse_items(&source.text).map_err(|error| source.failure(&error))?;
    // On one line, as a result file records it.
    let items = Vec::from_iter(source.text.split_whitespace()).join(" ");
    resolved.push(if items.starts_with('[') { items } else { format!("[{items}]") });
    Ok(resolved)
}

fn read_files(typed: &[String], trim: fn(&str) -> &str) -> Result<Vec<String>, Failure> {
    let read = |typed: &String| match typed.strip_prefix("file:") {
        Some(path) => Ok(trim(&Source::read(Path::new(path))?.text).to_owned()),
        None => Ok(typed.clone()),
    };
    typed.iter().map(read).collect()
}

/// The files of a folder, in order of their names. Hidden files and subfolders are passed over.
pub(super) fn read_folder(folder: &Path) -> Result<InputFolder, Failure> {
    let unreadable =
        |error| Failure::new(format!("cannot read the folder `{}`: {error}", folder.display()));
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && entry.path().is_file() {
            files.push((name, Source::read(&entry.path())?.text));
        }
    }
    if files.is_empty() {
        return Err(Failure::new(format!("the folder `{}` has no files", folder.display()))
            .with_help("put the input of each run in a file of its own"));
    }
    files.sort_unstable();
    // Without a closing slash, so that either spelling names the same sweep.
    Ok(InputFolder::new(folder.components().as_path().to_string_lossy(), files))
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

/// As [`bits`], but the last may be a list.
pub(super) fn for_program(typed: &[String], program: &Program) -> Result<Inputs, Failure> {
    Inputs::parse(program, typed).map_err(|error| match error.input {
        Some(input) => Failure::in_argument(&typed[input], &error.diagnostic),
        None => error.diagnostic.into(),
    })
}

pub(super) fn stream(typed: &[String]) -> Result<Vec<Integer>, Failure> {
    let text = typed.join(" ");
    accumulator::parse_stream(&text).map_err(|error| Failure::in_argument(&text, &error))
}

pub(super) fn arguments(typed: &[String]) -> Result<Vec<Value>, Failure> {
    typed
        .iter()
        .map(|text| text.parse().map_err(|error| Failure::in_argument(text, &error)))
        .collect()
}

pub(super) fn word(typed: &[String], machine: &Machine, format: Format) -> Result<Word, Failure> {
    let read = format.read_inputs(machine, typed);
    read.map_err(|(place, error)| Failure::in_argument(&typed[place], &error))
}

pub(super) fn warn_of_missing(console: &mut Console, program: &Program, given: usize) {
    let arity = u64::from(program.arity());
    if (given as u64) < arity {
        let message =
            format!("the program reads {}, but got {given}", text::counted(arity, "input"));
        console.warn(&Failure::new(message).with_help("the missing ones are empty strings"));
    }
}
