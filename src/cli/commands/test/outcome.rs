//! What became of one file, in words and as JSON.

use std::path::PathBuf;

use serde_json::{Value, json};
use simcheck::{Counted, Counterexample, Document, Measure, Reply, Series, TestResult, WorstFound};

use crate::cli::failure::Failure;
use crate::cli::sweep::growth;
use crate::cli::text;

/// So many steps are traced of a run without an answer.
const TRACED_STEPS: u64 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Pass,
    Fail,
    Unreadable,
}

impl Status {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Unreadable => "unreadable",
        }
    }
}

pub(super) struct Outcome {
    pub(super) file: String,
    /// Or why the file cannot be read.
    pub(super) result: Result<TestResult, String>,
    warnings: Vec<String>,
    /// What shows its failure.
    pub(super) command: Option<String>,
}

impl Outcome {
    /// `flags` are those that reading the file takes.
    pub(super) fn new(
        path: PathBuf,
        tested: Result<(TestResult, Document, Vec<Failure>), Failure>,
        flags: &[String],
    ) -> Self {
        let file = path.to_string_lossy().into_owned();
        let (mut result, document, warnings) = match tested {
            Ok(tested) => tested,
            Err(failure) => {
                return Self {
                    file,
                    result: Err(failure.in_one_line()),
                    warnings: Vec::new(),
                    command: None,
                };
            }
        };
        if let lines @ [_, ..] = document.skipped_lines() {
            result.notes.push(format!(
                "{} of the file made no sense",
                text::counted(lines.len() as u64, "line")
            ));
        }
        let command = match (&result.counterexample, &result.growth) {
            (Some(wrong), _) => Some(run_command(&file, wrong, flags)),
            (None, Some(series)) if !result.passes() => Some(measure_command(&file, series, flags)),
            _ => None,
        };
        let warnings = warnings.iter().map(Failure::in_one_line).collect();
        Self { file, result: Ok(result), warnings, command }
    }

    pub(super) fn status(&self) -> Status {
        match &self.result {
            Ok(result) if result.passes() => Status::Pass,
            Ok(_) => Status::Fail,
            Err(_) => Status::Unreadable,
        }
    }

    pub(super) fn had_no_test(&self) -> bool {
        self.result.as_ref().is_ok_and(|result| result.tried == 0 && result.replies.is_empty())
    }

    /// Whether it was only run on cases that expect nothing.
    pub(super) fn is_only_listed(&self) -> bool {
        self.result.as_ref().is_ok_and(|result| result.tried == 0 && result.growth.is_none())
    }

    pub(super) fn counterexample(&self) -> Option<&Counterexample> {
        self.result.as_ref().ok()?.counterexample.as_ref()
    }

    pub(super) fn growth(&self) -> Option<&Series> {
        self.result.as_ref().ok()?.growth.as_ref()
    }

    /// Each case that expects nothing, and what it gives.
    pub(super) fn replies(&self) -> impl Iterator<Item = (String, String)> {
        let replies = self.result.iter().flat_map(|result| &result.replies);
        replies.map(|(input, reply)| {
            let input = if input.is_empty() { "(empty)" } else { input };
            let is_empty = *reply == Reply::Output(String::new());
            (input.to_owned(), if is_empty { "(empty)".to_owned() } else { reply.to_string() })
        })
    }

    /// All but its name and status, on one line.
    pub(super) fn summary(&self) -> String {
        let result = match &self.result {
            Ok(result) => result,
            Err(why) => return why.clone(),
        };
        let mut clauses = Vec::from_iter(
            result.counterexample.iter().map(ToString::to_string).chain(result.flaw.clone()),
        );
        if result.failed_cases > 1 {
            clauses.push(format!("{} cases fail", text::count(result.failed_cases)));
        }
        if result.passes() {
            clauses.extend(self.growth().and_then(growth_in_words));
            clauses.push(tried(result));
        }
        clauses.extend(result.notes.iter().cloned());
        clauses.join("; ")
    }

    pub(super) fn to_json(&self) -> Value {
        let result = self.result.as_ref().ok();
        let wrong = self.counterexample();
        let growth = self.growth().map(|series| {
            let mut growth = growth::to_json(series.setup(), Some(series), None);
            for field in ["class", "exponent", "formula"] {
                growth[field] = growth["source"][field].clone();
            }
            growth["worst_found"] = WorstFound::of(series.rows()).map(|one| one.generator).into();
            growth["is_within_requirement"] =
                result.and_then(|result| result.grows_slowly_enough).into();
            growth
        });
        let replies = result.iter().flat_map(|result| &result.replies);
        json!({
            "file": self.file,
            "status": self.status().word(),
            "input": wrong.map(|wrong| &wrong.input),
            "expected": wrong.map(|wrong| wrong.expected.to_string()),
            "got": wrong.map(|wrong| wrong.got.to_string()),
            "growth": growth,
            "summary": self.summary(),
            "command": self.command,
            "tried": result.map(|result| result.tried),
            "all_up_to": result.and_then(|result| result.all_up_to),
            "longest": result.map(|result| result.longest),
            "failed_cases": result.map(|result| result.failed_cases),
            "replies": Value::from_iter(replies.map(|(input, reply)| json!({ "input": input, "got": reply.to_string() }))),
            "notes": result.map_or(&[][..], |result| &result.notes),
            "warnings": self.warnings,
        })
    }
}

/// Such as `n² time`; `None` if there is only one size.
pub(super) fn growth_in_words(series: &Series) -> Option<String> {
    let growth = &series.curve(Counted::SourceTime).filter(|_| growth::has_sizes(series))?.growth;
    let unit = match series.setup().measure {
        _ if !series.setup().direction.is_from_program() => "",
        Measure::Uniform => " in instructions",
        Measure::Log => " in logarithmic cost",
        _ => " in bit cost",
    };
    Some(match (growth.class(), growth.at_least, growth.at_most) {
        (Some(class), ..) if class.to_string() == "1" => format!("constant time{unit}"),
        (Some(class), ..) => format!("{class:#} time{unit}"),
        (None, Some(low), Some(high)) => format!("time between {low:#} and {high:#}{unit}"),
        (None, Some(low), None) => format!("time at least {low:#}{unit}"),
        (None, None, _) => "time undecided".to_owned(),
    })
}

fn tried(result: &TestResult) -> String {
    let inputs = text::counted(result.tried, "input");
    match result.all_up_to {
        _ if result.tried == 0 => "no result was expected".to_owned(),
        Some(all) if all < result.longest => {
            format!(
                "right on {inputs}: all up to length {all}, others up to {}",
                text::count(result.longest)
            )
        }
        Some(all) => format!("right on {inputs}: all up to length {}", all.min(result.longest)),
        None => format!("right on {inputs}"),
    }
}

fn run_command(file: &str, wrong: &Counterexample, flags: &[String]) -> String {
    let mut flags = flags.to_vec();
    flags.push("--trace".to_owned());
    if let Reply::NoAnswer(_) = wrong.got {
        flags.push(format!("--max-steps={TRACED_STEPS}"));
    }
    command("run", file, &flags, &wrong.arguments)
}

fn measure_command(file: &str, series: &Series, flags: &[String]) -> String {
    let setup = series.setup();
    let mut flags = flags.to_vec();
    if setup.direction.is_from_program() {
        flags.extend(setup.generator.split(" | ").map(|generator| format!("--gen={generator}")));
        flags.push(format!("--measure={}", setup.measure));
    } else {
        flags.push(format!("--gen={}", setup.generator));
    }
    command("measure", file, &flags, &[])
}

/// A line for a POSIX shell.
fn command(name: &str, file: &str, flags: &[String], arguments: &[String]) -> String {
    let plain = Vec::from_iter(std::iter::once(file).chain(arguments.iter().map(String::as_str)));
    let flags = flags.iter().map(String::as_str);
    let words: Vec<&str> = match plain.iter().any(|word| word.starts_with('-')) {
        true => flags.chain(["--"]).chain(plain).collect(),
        false => plain.into_iter().chain(flags).collect(),
    };
    format!("simcheck {name} {}", Vec::from_iter(words.into_iter().map(quoted)).join(" "))
}

fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "+-_./:,=@".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) && !word.starts_with('=') {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
