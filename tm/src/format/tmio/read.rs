//! Finds the machine's YAML in a file, and maps places in it back to the file.

use saphyr_parser::ScalarStyle;
use simcheck_base::{Allowance, Diagnostic, Warnings};

use super::lenient::Place;
use super::table::{self, field};
use super::yaml::{self, Fault, Value};
use crate::format::loaded::Loaded;
use crate::format::scan::ascii;

pub(in crate::format) fn read(text: &str, allowance: Allowance) -> Result<Loaded, Diagnostic> {
    // Each repair could spoil a sound file, so it is made only if need be. Both keep the lines.
    let repairs: [fn(&str) -> String; 2] = [without_tabs_after_spaces, with_straight_quotes];
    read_from(text, text, allowance).or_else(|error| {
        let mut repaired =
            repairs.iter().map(|repair| repair(text)).filter(|repaired| repaired != text);
        repaired.find_map(|repaired| read_from(text, &repaired, allowance).ok()).ok_or(error)
    })
}

/// The site counts only the spaces that a line starts with as its indentation.
fn without_tabs_after_spaces(text: &str) -> String {
    let parts = text.split_inclusive('\n').flat_map(|line| {
        let rest = line.trim_start_matches(' ');
        [&line[..line.len() - rest.len()], rest.trim_start_matches([' ', '\t'])]
    });
    parts.collect()
}

fn with_straight_quotes(text: &str) -> String {
    text.chars().map(ascii).collect()
}

fn read_from(file: &str, text: &str, allowance: Allowance) -> Result<Loaded, Diagnostic> {
    let in_file = |fault| locate(file, fault);
    let root = yaml::parse(text, allowance).map_err(in_file)?;
    let keys = root.entries(table::DOCUMENT).map_err(in_file)?;
    let title = field(keys, "name").and_then(|entry| entry.value.text());
    let load = |root: &yaml::Node, locate: &dyn Fn(Fault) -> Diagnostic| {
        let mut warnings = Warnings::default();
        let machine = table::read(root, title, &mut |fault| warnings.push(|| locate(fault())))
            .map_err(locate)?;
        Ok(Loaded::new(machine, warnings))
    };
    let Some(export) = field(keys, "source code") else { return load(&root, &in_file) };
    let Value::Text(code, style) = &export.value.value else {
        return Err(in_file(
            export
                .place
                .fault("expected the machine as text after `source code:`")
                .with_help("write `source code: |`"),
        ));
    };
    let in_code = |fault: Fault| {
        let Place { line, column } = fault.place;
        let width =
            |text: &str, line: usize| Some(text.lines().nth(line.checked_sub(1)?)?.chars().count());
        let indentation = || width(file, export.place.line + line)?.checked_sub(width(code, line)?);
        in_file(match indentation().filter(|_| *style == ScalarStyle::Literal) {
            Some(indentation) => Fault {
                place: Place { line: export.place.line + line, column: column + indentation },
                ..fault
            },
            None => {
                let message = format!("on line {line} of the source code: {}", fault.message);
                Fault { place: export.place, message, ..fault }
            }
        })
    };
    let inner = yaml::parse(&code.replace("\r\n", "\n"), allowance).map_err(in_code)?;
    load(&inner, &in_code)
}

/// Points at the word that starts at the fault's place.
fn locate(file: &str, fault: Fault) -> Diagnostic {
    if fault.is_memory_limit {
        return Diagnostic::memory_limit();
    }
    let line = file.lines().nth(fault.place.line.saturating_sub(1)).unwrap_or(&file[file.len()..]);
    let rest =
        &line[line.char_indices().nth(fault.place.column).map_or(line.len(), |(at, _)| at)..];
    let word = rest.split([' ', ',', ':', '}']).next().unwrap_or(rest);
    let diagnostic = Diagnostic::about(file, word, fault.message);
    match fault.help {
        Some(help) => diagnostic.with_help(help),
        None => diagnostic,
    }
}
