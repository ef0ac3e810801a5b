//! Finds the machine's YAML in a file, and maps places in it back to the file.

use saphyr_parser::ScalarStyle;
use simcheck_base::{Diagnostic, Warnings};

use super::table::{self, field};
use super::yaml::{self, Fault, Place, Value};
use crate::format::Loaded;
use crate::format::scan::{ascii, is_space};

pub(in crate::format) fn read(text: &str) -> Result<Loaded, Diagnostic> {
    // Both attempts replace characters one for one, which keeps lines and columns.
    let spaced = text.replace(|c| c != '\n' && is_space(c), " ");
    read_from(text, &spaced).or_else(|error| {
        // Curly quotes are fine in comments, so they are straightened only if need be.
        let straight: String = text.chars().map(ascii).collect();
        if straight == spaced { Err(error) } else { read_from(text, &straight).map_err(|_| error) }
    })
}

fn read_from(file: &str, text: &str) -> Result<Loaded, Diagnostic> {
    let in_file = |fault| locate(file, fault);
    let root = yaml::parse(text).map_err(in_file)?;
    let keys = root.entries(table::DOCUMENT).map_err(in_file)?;
    let title = field(keys, "name").and_then(|entry| entry.value.text());
    let load = |root: &yaml::Node, locate: &dyn Fn(Fault) -> Diagnostic| {
        let mut warnings = Warnings::default();
        let machine = table::read(root, title, &mut |fault| warnings.push(|| locate(fault())))
            .map_err(locate)?;
        Ok(Loaded { machine, warnings: warnings.finish() })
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
    // Escapes in a quoted string may have hidden tabs until now.
    let inner = yaml::parse(&code.replace(|c| c != '\n' && c != '\r' && is_space(c), " "))
        .map_err(in_code)?;
    load(&inner, &in_code)
}

/// Points at the word that starts at the fault's place.
fn locate(file: &str, fault: Fault) -> Diagnostic {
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
