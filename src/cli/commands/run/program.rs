//! `run` for an SRRAM program.

use std::io;

use serde_json::json;
use simcheck::Limit;
use simcheck::ram::{Execution, Inputs, Program, Run, Status};

use super::{Flags, conclude_at, print_fields, write_line};
use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::json::{self, Object};
use crate::cli::printing::{Omission, Printing, write_registers};
use crate::cli::{inputs, text, trace};

const REGISTERS_SHOWN: usize = 16;
/// Enough to see a short list, and a result behind it.
const WITH_LIST: usize = 48;
/// The output is printed in full up to this length; `--json` has no such limit.
const OUTPUT_BITS_SHOWN: u64 = 1 << 16;

pub(super) fn run(
    flags: &Flags,
    console: &mut Console,
    program: &Program,
    inputs: &Inputs,
) -> Exit {
    inputs::warn_of_missing(console, program, inputs.arity());
    let limits = flags.limits.limits();
    let (mut execution, watch) = (Execution::on(program, inputs), limits.watch());
    if let Some(range) = &flags.trace.trace {
        trace::program::show(console, program, &mut execution, range, &limits);
        if console.is_closed() {
            return Exit::Done;
        }
    }
    let status = execution.advance(&limits.within(&watch));
    let run = execution.finish(status);
    let (status, limit) = match status {
        Status::Terminated => ("terminated", None),
        Status::Limit(limit) => ("limit", Some(limit)),
        _ => ("inaction", None),
    };
    let line = run.position().and_then(|position| program.line(position));
    let mut printing = Printing::after(watch);
    if console.wants_json() {
        console.json_object(|object| write_json(object, &mut printing, &run, status, limit, line));
    } else {
        let shown = if inputs.words().len() > inputs.arity() { WITH_LIST } else { REGISTERS_SHOWN };
        print(console, program, &run, &(status.to_owned() + &where_inactive(&run, line)), shown);
    }
    let printed = printing.conclude(console);
    conclude_at(console, limit, run.costs().uniform, "instruction", line).max(printed)
}

/// What follows the status, if that is inaction.
fn where_inactive(run: &Run, line: Option<u32>) -> String {
    match (run.status(), run.position(), line) {
        (Status::Inaction, _, Some(line)) => format!(", after line {line}"),
        (Status::Inaction, Some(position), None) => format!(", after instruction {position}"),
        (Status::Inaction, None, _) => ", before any basic instruction".to_owned(),
        _ => String::new(),
    }
}

fn print(console: &mut Console, program: &Program, run: &Run, status: &str, registers: usize) {
    let costs = run.costs();
    let space = costs
        .space
        .map_or_else(|| "undefined, since an input register was changed".to_owned(), text::count);
    let mut shown: Vec<String> =
        text::named_registers(program, run.memory(), 128).take(registers).collect();
    let hidden = run.memory().registers_in_use() - shown.len() as u64;
    shown.extend((hidden > 0).then(|| format!("and {} more", text::count(hidden))));
    let fields = [
        ("status", Some(status.to_owned())),
        ("output", run.output().map(|output| text::value(output, OUTPUT_BITS_SHOWN))),
        ("uniform", Some(text::count(costs.uniform))),
        ("bit cost", Some(text::count(costs.bit))),
        ("log cost", Some(text::count(costs.log))),
        ("space", Some(space)),
        ("registers", Some(shown.join(" "))),
    ];
    print_fields(
        console,
        fields.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))),
    );
}

fn write_json(
    object: &mut Object<'_>,
    printing: &mut Printing,
    run: &Run,
    status: &str,
    limit: Option<Limit>,
    line: Option<u32>,
) -> io::Result<()> {
    let costs = run.costs();
    object.fields(&json!({ "status": status, "limit": limit.map(json::limit_name) }))?;
    write_line(object, line)?;
    match run.output() {
        Some(output) => {
            let cut_at = printing.write_string(object.key("output")?, json::digits(output))?;
            if let Some(written) = cut_at {
                printing.omit(Omission::OutputBits(output.len() - written));
            }
        }
        None => object.fields(&json!({ "output": null }))?,
    }
    object.fields(&json!({ "uniform": costs.uniform, "bit_cost": costs.bit, "log_cost": costs.log, "space": costs.space }))?;
    write_registers(object.key("registers")?, printing, run.memory())?;
    printing.write_omissions(object)
}
