//! `run` for a Python function.

use serde_json::json;
use simcheck::python::{Function, Outcome, Value};
use simcheck::ram::{Execution, Inputs, Status};

use super::{Flags, conclude_at, print_fields, write_line};
use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::printing::Printing;
use crate::cli::{json, text, trace};

/// `--json` has no such limit.
const CHARS_SHOWN: usize = 20_000;

pub(super) fn run(
    flags: &Flags,
    console: &mut Console,
    (function, source): (&Function, &str),
    arguments: &[Value],
) -> Result<Exit, Failure> {
    let (translation, inputs) = function
        .prepare(arguments)
        .map_err(|error| Failure::in_text(&flags.source.file, source, &error))?;
    let limits = flags.limits.limits();
    let watch = limits.watch();
    let mut execution = Execution::on(translation.program(), &inputs);
    if let Some(range) = &flags.trace.trace {
        trace::python::show(console, (&translation, source), &mut execution, range, &limits);
        if console.is_closed() {
            return Ok(Exit::Done);
        }
    }
    let status = execution.advance(&limits.within(&watch));
    let run = execution.finish(status);
    let costs = run.costs();
    let (status, limit) = match status {
        Status::Terminated => ("terminated", None),
        Status::Limit(limit) => ("limit", Some(limit)),
        _ => ("inaction", None),
    };
    let mut line = run.position().and_then(|position| translation.origin(position));
    let mut exception = None;
    let mut failure = None;
    // Each with the name under which it is shown.
    let mut values = Vec::new();
    let mut after = None;
    match translation.outcome(&run) {
        Some(Outcome::Returned { value, arguments }) => {
            values.push(("value", value));
            let changed = function.parameters().zip(&arguments).enumerate();
            let changed =
                changed.filter(|(place, _)| translation.changed_arguments().contains(place));
            values.extend(changed.map(|(_, (parameter, value))| (parameter.name, value.clone())));
            after = Some(Value::List(arguments));
        }
        Some(Outcome::Raised { line: at, cause }) => {
            line = Some(at);
            failure = Some(format!(
                "line {at} of {} raises {}",
                flags.source.file,
                text::printable(&cause)
            ));
            exception = Some(cause);
        }
        Some(Outcome::Idle) => {
            failure = Some("the function goes into an endless loop that does nothing".to_owned())
        }
        Some(_) => {
            failure = Some(
                "the result contains itself, nests over 400 deep, or has over 20 million items"
                    .to_owned(),
            )
        }
        None => {}
    }

    let mut printing = Printing::after(watch);
    let mut written = |value: &Value, as_json: bool| printing.python_value(value, as_json);
    if console.wants_json() {
        let result = values.first().map(|(_, value)| ("value", value));
        let parts = result.into_iter().chain(after.as_ref().map(|after| ("arguments", after)));
        let parts =
            Vec::from_iter(parts.filter_map(|(key, value)| Some((key, written(value, true)?))));
        let changed = Vec::from_iter(values.iter().skip(1).map(|(name, _)| name));
        console.json_object(|object| {
            object.fields(&json!({ "status": status, "limit": limit.map(json::limit_name), "function": function.name() }))?;
            write_line(object, line)?;
            parts.iter().try_for_each(|(key, text)| object.key(key)?.write_all(text.as_bytes()))?;
            object.fields(&json!({
                "changed": changed, "exception": exception,
                "uniform": costs.uniform, "bit_cost": costs.bit, "log_cost": costs.log, "space": costs.space,
                "inputs": typed(&inputs, translation.program().notes().list.is_some()),
            }))?;
            printing.write_omissions(object)
        });
    } else {
        let values = values.iter().map(|(name, value)| {
            let whole = written(value, false).unwrap_or_else(|| "...".to_owned());
            ((*name).to_owned(), text::shortened(whole.chars(), whole.len(), CHARS_SHOWN))
        });
        let space = costs
            .space
            .map_or_else(|| "undefined, since an argument was changed".to_owned(), text::count);
        let counts = [
            ("uniform", text::count(costs.uniform)),
            ("bit cost", text::count(costs.bit)),
            ("log cost", text::count(costs.log)),
            ("space", space),
        ];
        let first = ("status".to_owned(), status.to_owned());
        print_fields(
            console,
            [first]
                .into_iter()
                .chain(values)
                .chain(counts.map(|(name, count)| (name.to_owned(), count))),
        );
    }
    let printed = printing.conclude(console);
    if let Some(failure) = failure {
        console.error(&Failure::new(failure));
        return Ok(Exit::BadInput);
    }
    Ok(conclude_at(console, limit, costs.uniform, "instruction", line).max(printed))
}

/// The inputs of the `.pga` file that `convert` writes.
fn typed(inputs: &Inputs, has_list: bool) -> Vec<String> {
    let word = |bits: &simcheck::ram::Bits| match bits.is_empty() || bits.len() > 64 {
        true => format!("bits:{bits}"),
        false => bits.number().to_string(),
    };
    let (words, items) = inputs.words().split_at(inputs.arity());
    let list = has_list.then(|| format!("[{}]", Vec::from_iter(items.iter().map(word)).join(",")));
    words[..words.len() - usize::from(has_list)].iter().map(word).chain(list).collect()
}
