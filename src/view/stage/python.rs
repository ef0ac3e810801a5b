//! The layer of a Python function, above its SRRAM translation.
//!
//! A step is one turn of a line. It may change several variables, so the page gets them as one text,
//! with a row such as `3 [5, 1]` for each: the number of its name, and its value.

use serde_json::{Value, json};
use simcheck_python::{Function, Name, Outcome, Replay, Translation};
use simcheck_ram::{Execution, Inputs, Next};

use super::clock::Clock;
use super::from_program::{self, Source};
use super::recording::Recording;
use crate::view::error::ViewError;
use crate::view::layer::{Doing, with};
use crate::view::listing::{listing, shortened};
use crate::view::options::ViewOptions;
use crate::view::trace::{Changes, Marks, ProgramTrace, Table};

pub(super) fn record(
    function: &Function,
    text: &str,
    typed: &[&str],
    options: &ViewOptions,
    clock: &Clock,
) -> Result<Recording, ViewError> {
    let parse =
        |text: &&str| text.parse().map_err(|error| ViewError::Input((*text).to_owned(), error));
    let arguments: Vec<_> = typed.iter().map(parse).collect::<Result<_, _>>()?;
    let (translation, inputs) = function.prepare(&arguments).map_err(ViewError::Source)?;
    let source = Source {
        program: translation.program(),
        text: translation.text(),
        inputs: &inputs,
        role: |_| Some(String::new()),
    };
    let (mut recording, below) = from_program::record(&source, &[], options, clock)?;
    let (layer, marks) = layer(&translation, &inputs, &below, text, clock)?;
    recording.put_above_translation(layer, &marks);
    Ok(recording)
}

/// Also gives the marks of the translation for each of its steps.
fn layer(
    translation: &Translation,
    inputs: &Inputs,
    below: &ProgramTrace,
    text: &str,
    clock: &Clock,
) -> Result<(Value, Marks), ViewError> {
    let mut execution = Execution::on(translation.program(), inputs);
    let mut replay = Replay::new(translation);
    let mut names = Table::default();
    let mut lines = Table::default();
    let mut marks = Marks::default();
    let mut start = json!({ "first": 0, "costBefore": 0 });
    let mut changes = Changes::new([((), String::new())]);
    loop {
        let costs = execution.costs();
        if costs.uniform < *below.steps.start() {
            // The layer starts with the last turn that begins before the range.
            start = json!({ "first": marks.before, "costBefore": costs.bit });
            lines = Table::default();
            changes = Changes::new([((), rows(&replay, &mut names))]);
            marks.before += 1;
        } else if costs.uniform <= *below.steps.end() {
            marks.steps.push(costs.uniform);
        } else {
            break;
        }
        let Some(turn) = replay.turn(&mut execution, &clock.left()).map_err(ViewError::Limit)?
        else {
            break;
        };
        let written = (!turn.changes.is_empty()).then(|| ((), rows(&replay, &mut names)));
        changes.push(lines.number(&turn.line), turn.bit_cost, written, &[]);
    }

    let upcoming = replay.upcoming_line(&execution).map(|line| lines.number(&line));
    let has_ended = !matches!(execution.upcoming(), Next::Perform(_));
    let ending = has_ended.then(|| {
        let status = execution.advance(&clock.left());
        ending(translation.outcome(&execution.finish(status)))
    });
    let source = Vec::from_iter(text.lines());
    let place = |&line: &u32| {
        let code = source.get(line as usize - 1).map_or("", |code| code.trim());
        with(json!({ "line": line, "text": shortened(code, 80) }), Doing::default().to_json())
    };
    let more = json!({
        "title": "Python",
        "notation": "variables",
        "names": names.items(),
        "places": Vec::from_iter(lines.items().iter().map(place)),
        "upcoming": upcoming,
        "ending": ending,
        "listing": listing(source.iter(), Some("#"), &lines.items().iter().copied().collect()),
    });
    Ok((with(with(changes.to_json(|()| Default::default()), start), more), marks))
}

fn rows(replay: &Replay<'_>, names: &mut Table<Name>) -> String {
    let rows = replay.variables().map(|(name, value)| (names.number(name), value));
    let mut rows = Vec::from_iter(rows);
    rows.sort_unstable();
    rows.iter().map(|(name, value)| format!("{name} {value}\n")).collect()
}

fn ending(outcome: Option<Outcome>) -> String {
    let words = match outcome {
        Some(Outcome::Returned { value, .. }) => format!("returned {value}"),
        Some(Outcome::Raised { line, cause }) => format!("line {line} raised {cause}"),
        Some(Outcome::Idle) => "in an endless loop".to_owned(),
        _ => "returned".to_owned(),
    };
    shortened(&words, 200)
}
