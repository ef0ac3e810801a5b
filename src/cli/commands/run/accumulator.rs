//! `run` for an accumulator RAM program.

use serde_json::json;
use simcheck::ram::accumulator::{Execution, Integer, Program, Status};

use super::{Flags, conclude_at, print_fields, write_line};
use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::{Exit, json, text, trace};

/// A run that a limit stopped may have written without end.
const OUTPUTS_SHOWN: usize = 1000;
const BITS_SHOWN: u64 = 1024;

pub(super) fn run(
    flags: &Flags,
    console: &mut Console,
    program: &Program,
    input: &[Integer],
) -> Exit {
    let limits = flags.limits.limits();
    let (mut execution, watch) =
        (Execution::new(program, input, flags.rounding.rounding()), limits.watch());
    if let Some(range) = &flags.trace.trace {
        trace::accumulator::show(console, &mut execution, range, &limits);
        if console.is_closed() {
            return Exit::Done;
        }
    }
    let status = execution.advance(&limits.within(&watch));
    let run = execution.finish(status);
    let (status, limit, fault) = match status {
        Status::Limit(limit) => ("limit", Some(limit), None),
        Status::Fault(fault) => ("fault", None, Some(fault.to_string())),
        _ => ("halted", None, None),
    };
    if console.wants_json() {
        console.json_object(|object| {
            object.fields(
                &json!({ "status": status, "limit": limit.map(json::limit_name), "fault": fault }),
            )?;
            write_line(object, run.line())?;
            json::write_list(object.key("output")?, run.output())?;
            object.fields(&json!({ "steps": run.steps(), "log_cost": run.log_cost() }))
        });
    } else {
        let output = if limit.is_some() {
            abridged(run.output())
        } else {
            run.output().iter().map(Integer::to_string).collect()
        };
        let values = [
            status.to_owned(),
            output.join(" "),
            text::count(run.steps()),
            text::count(run.log_cost()),
        ];
        print_fields(
            console,
            ["status", "output", "steps", "log cost"].map(String::from).into_iter().zip(values),
        );
    }
    if let Some(fault) = fault {
        console.error(&Failure::new(format!("the program cannot go on: {fault}")));
        return Exit::BadInput;
    }
    conclude_at(console, limit, run.steps(), "step", run.line())
}

fn abridged(output: &[Integer]) -> Vec<String> {
    let brief = |integer: &Integer| {
        let sign = if integer.is_negative() { "-" } else { "" };
        format!("{sign}{}", text::value(&integer.magnitude().into(), BITS_SHOWN))
    };
    let more = (output.len() > OUTPUTS_SHOWN).then(|| "...".to_owned());
    output.iter().take(OUTPUTS_SHOWN).map(brief).chain(more).collect()
}
