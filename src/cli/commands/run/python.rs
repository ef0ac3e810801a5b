//! `run` for a Python function.

use std::io;

use serde_json::json;
use simcheck::Limit;
use simcheck::python::{Function, Outcome, Translation, Value};
use simcheck::ram::{Bits, Execution, Inputs, Run, Status};

use super::{Flags, conclude_at, print_fields, write_line};
use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::json::{self, Object};
use crate::cli::printing::{CUT_MARK, Printing};
use crate::cli::{text, trace};

/// `--json` has no such limit.
const CHARS_SHOWN: usize = 20_000;

/// A run that has stopped.
struct Call<'f> {
    function: &'f Function,
    translation: &'f Translation,
    run: Run,
    outcome: Option<Outcome>,
}

pub(super) fn run(
    flags: &Flags,
    console: &mut Console,
    (function, source): (&Function, &str),
    arguments: &[Value],
) -> Result<Exit, Failure> {
    let file = &flags.source.file;
    let (translation, inputs) =
        function.prepare(arguments).map_err(|error| Failure::in_text(file, source, &error))?;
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
    let call =
        Call { function, translation: &translation, outcome: translation.outcome(&run), run };

    let mut printing = Printing::after(watch);
    if console.wants_json() {
        console.json_object(|object| call.write_json(object, &mut printing, &inputs));
    } else {
        call.print(console, &mut printing);
    }
    let printed = printing.conclude(console);
    let failure = match &call.outcome {
        None | Some(Outcome::Returned { .. }) => {
            let steps = call.run.costs().uniform;
            return Ok(
                conclude_at(console, call.limit(), steps, "instruction", call.line()).max(printed)
            );
        }
        Some(Outcome::Raised { line, cause }) => {
            format!("line {line} of {file} raises {}", text::printable(cause))
        }
        Some(Outcome::Idle) => {
            "the function goes into an endless loop that does nothing".to_owned()
        }
        Some(_) => "the result contains itself, nests over 400 deep, or has over 20 million items"
            .to_owned(),
    };
    console.error(&Failure::new(failure));
    Ok(Exit::BadInput)
}

impl Call<'_> {
    fn status(&self) -> &'static str {
        match self.run.status() {
            Status::Terminated => "terminated",
            Status::Limit(_) => "limit",
            _ => "inaction",
        }
    }

    fn limit(&self) -> Option<Limit> {
        if let Status::Limit(limit) = self.run.status() { Some(limit) } else { None }
    }

    /// Where it stopped, unless it returned.
    fn line(&self) -> Option<u32> {
        match self.outcome {
            Some(Outcome::Raised { line, .. }) => Some(line),
            _ => self.translation.origin(self.run.position()?),
        }
    }

    /// The places and names of the arguments that it may change.
    fn changed(&self) -> impl Iterator<Item = (usize, &str)> {
        let names = self.function.parameters().map(|parameter| parameter.name).enumerate();
        names.filter(|(place, _)| self.translation.changed_arguments().contains(place))
    }

    fn print(&self, console: &mut Console, printing: &mut Printing) {
        let mut fields = vec![("status", self.status().to_owned())];
        if let Some(Outcome::Returned { value, arguments }) = &self.outcome {
            let changed = self.changed().map(|(place, name)| (name, &arguments[place]));
            for (name, value) in [("value", value)].into_iter().chain(changed) {
                let whole = printing.python_value(value, false).unwrap_or(CUT_MARK.to_owned());
                fields.push((name, text::shortened(whole.chars(), whole.len(), CHARS_SHOWN)));
            }
        }
        let costs = self.run.costs();
        let undefined = || "undefined, since an argument was changed".to_owned();
        fields.extend([
            ("uniform", text::count(costs.uniform)),
            ("bit cost", text::count(costs.bit)),
            ("log cost", text::count(costs.log)),
            ("space", costs.space.map_or_else(undefined, text::count)),
        ]);
        print_fields(console, fields.into_iter().map(|(name, value)| (name.to_owned(), value)));
    }

    fn write_json(
        &self,
        object: &mut Object<'_>,
        printing: &mut Printing,
        inputs: &Inputs,
    ) -> io::Result<()> {
        object.fields(&json!({
            "status": self.status(),
            "limit": self.limit().map(json::limit_name),
            "function": self.function.name(),
        }))?;
        write_line(object, self.line())?;
        if let Some(Outcome::Returned { value, arguments }) = &self.outcome {
            for (key, value) in [("value", value), ("arguments", &Value::List(arguments.clone()))] {
                if let Some(text) = printing.python_value(value, true) {
                    object.key(key)?.write_all(text.as_bytes())?;
                }
            }
        }
        let exception = if let Some(Outcome::Raised { cause, .. }) = &self.outcome {
            Some(cause)
        } else {
            None
        };
        let costs = self.run.costs();
        object.fields(&json!({
            "changed": Vec::from_iter(self.changed().map(|(_, name)| name)),
            "exception": exception,
            "uniform": costs.uniform,
            "bit_cost": costs.bit,
            "log_cost": costs.log,
            "space": costs.space,
            "inputs": typed(inputs, self.translation.program().notes().list.is_some()),
        }))?;
        printing.write_omissions(object)
    }
}

/// The inputs of the `.pga` file that `convert` writes.
fn typed(inputs: &Inputs, has_list: bool) -> Vec<String> {
    let word = |bits: &Bits| match bits.is_empty() || bits.len() > 64 {
        true => format!("bits:{bits}"),
        false => bits.number().to_string(),
    };
    let (words, items) = inputs.words().split_at(inputs.arity());
    let list = has_list.then(|| format!("[{}]", Vec::from_iter(items.iter().map(word)).join(",")));
    words[..words.len() - usize::from(has_list)].iter().map(word).chain(list).collect()
}
