//! `run` for an accumulator RAM program.

use serde_json::json;
use simcheck::ram::accumulator::{Execution, Integer, Program, Status};

use super::{Flags, conclude_at, write_line};
use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::printing::{CUT_MARK, Omission, Printing};
use crate::cli::{json, text, trace};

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
    let mut printing = Printing::after(watch);
    if console.wants_json() {
        console.json_object(|object| {
            object.fields(
                &json!({ "status": status, "limit": limit.map(json::limit_name), "fault": fault }),
            )?;
            write_line(object, run.line())?;
            json::write_list(object.key("output")?, in_time(&mut printing, run.output()))?;
            object.fields(&json!({ "steps": run.steps(), "log_cost": run.log_cost() }))?;
            printing.write_omissions(object)
        });
    } else {
        console.line(format_args!("status    {status}"));
        if limit.is_some() {
            print_output(console, abridged(run.output()), run.output().len());
        } else {
            print_output(console, in_time(&mut printing, run.output()), run.output().len());
        }
        console.line(format_args!("steps     {}", text::count(run.steps())));
        console.line(format_args!("log cost  {}", text::count(run.log_cost())));
    }
    let printed = printing.conclude(console);
    run.warnings().iter().for_each(|warning| console.warn(&warning.clone().into()));
    if let Some(fault) = fault {
        console.error(&Failure::new(format!("the program cannot go on: {fault}")));
        return Exit::BadInput;
    }
    conclude_at(console, limit, run.steps(), "step", run.line()).max(printed)
}

/// The line of the output, which has `len` integers. It is written as it is made, since it may be huge.
fn print_output(console: &mut Console, integers: impl Iterator<Item = String>, len: usize) {
    console.raw(if len == 0 { b"output" } else { b"output   " });
    let mut shown = 0;
    for integer in integers {
        console.raw(b" ");
        console.raw(integer.as_bytes());
        shown += 1;
        if console.is_closed() {
            return;
        }
    }
    console.line(if shown < len { format!(" {CUT_MARK}") } else { String::new() });
}

/// The integers in decimal, as far as time allows.
fn in_time(printing: &mut Printing, output: &[Integer]) -> impl Iterator<Item = String> {
    output.iter().enumerate().map_while(|(index, integer)| {
        let Some(digits) = printing.decimal(integer.magnitude()) else {
            printing.omit(Omission::OutputIntegers((output.len() - index) as u64));
            return None;
        };
        Some(if integer.is_negative() { format!("-{digits}") } else { digits })
    })
}

fn abridged(output: &[Integer]) -> impl Iterator<Item = String> {
    output.iter().take(OUTPUTS_SHOWN).map(|integer| text::integer(integer, BITS_SHOWN))
}
