//! The results of a test as files for a spreadsheet and for Gradescope.

use std::io::Read;
use std::path::Path;

use serde_json::{Value, json};
use simcheck::{Counted, Replace};
use simcheck_base::text::spreadsheet_cell;

use super::outcome::{Outcome, Status};
use crate::cli::failure::Failure;

const COLUMNS: [&str; 8] =
    ["file", "status", "growth", "input", "expected", "got", "summary", "command"];
/// How a file for Gradescope begins, which tells it from other people's files.
const GRADESCOPE_START: &str = "{\n  \"extra_data\": {\n    \"made_by\": \"simcheck\"";

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Csv,
    Gradescope,
}

impl Kind {
    /// Checks that `path` is free or holds earlier results, and so is no student's file or list of marks.
    pub(super) fn check(self, path: &Path) -> Result<(), Failure> {
        let own_start = match self {
            Self::Csv => COLUMNS.join(","),
            Self::Gradescope => GRADESCOPE_START.to_owned(),
        };
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        if path.is_dir() || folder.is_some_and(|folder| !folder.is_dir()) {
            return Err(Failure::new(format!(
                "cannot write `{}`: it is a folder, or its folder does not exist",
                path.display()
            )));
        }
        let mut first_line = Vec::new();
        if path.is_file() {
            let read = std::fs::File::open(path).and_then(|file| {
                file.take(own_start.len() as u64 + 1).read_to_end(&mut first_line)
            });
            read.map_err(|error| {
                Failure::new(format!("cannot read `{}`: {error}", path.display()))
            })?;
        }
        if first_line.is_empty() || first_line == format!("{own_start}\n").as_bytes() {
            return Ok(());
        }
        Err(Failure::new(format!(
            "`{}` is in the way, and simcheck did not write it",
            path.display()
        ))
        .with_help("move it away, or choose another name"))
    }

    pub(super) fn write(
        self,
        path: &Path,
        heading: &[[String; 2]],
        outcomes: &[Outcome],
    ) -> Result<(), Failure> {
        let bytes = match self {
            Self::Csv => csv(outcomes).map_err(|error| Failure::new(error.to_string()))?,
            Self::Gradescope => format!("{:#}\n", gradescope(heading, outcomes)).into_bytes(),
        };
        Ok(Replace::Anything.write(path, &bytes)?)
    }
}

fn csv(outcomes: &[Outcome]) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS)?;
    for outcome in outcomes {
        let class =
            outcome.growth().and_then(|series| series.curve(Counted::SourceTime)?.growth.class());
        let wrong = outcome.counterexample();
        let cells = [
            Some(outcome.file.clone()),
            Some(outcome.status().word().to_owned()),
            class.map(|class| class.to_string()),
            wrong.map(|wrong| wrong.input.clone()),
            wrong.map(|wrong| wrong.expected.to_string()),
            wrong.map(|wrong| wrong.got.to_string()),
            Some(outcome.summary()),
            outcome.command.clone(),
        ];
        writer.write_record(cells.map(|cell| spreadsheet_cell(cell.unwrap_or_default())))?;
    }
    Ok(writer.into_inner()?)
}

/// Every text is marked as plain, so that no name is taken for HTML.
fn gradescope(heading: &[[String; 2]], outcomes: &[Outcome]) -> Value {
    let test = |outcome: &Outcome| {
        let passes = outcome.status() == Status::Pass;
        let replies = outcome.replies().map(|(input, reply)| format!("{input}  {reply}"));
        let lines =
            std::iter::once(outcome.summary()).chain(replies).chain(outcome.command.clone());
        json!({
            "name": outcome.file,
            "name_format": "text",
            "score": u8::from(passes),
            "max_score": 1,
            "status": if passes { "passed" } else { "failed" },
            "output": Vec::from_iter(lines).join("\n"),
            "output_format": "text",
        })
    };
    let lines = heading.iter().map(|[name, value]| format!("{name}: {value}"));
    json!({
        "extra_data": { "made_by": "simcheck" },
        "output": Vec::from_iter(lines).join("\n"),
        "output_format": "text",
        "tests": Value::from_iter(outcomes.iter().map(test)),
    })
}
