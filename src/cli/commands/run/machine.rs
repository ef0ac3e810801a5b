//! `run` for a Turing machine.

use std::io;
use std::path::Path;

use serde_json::{Value, json};
use simcheck::tm::{Execution, Machine, Next, Run, Status, Word};
use simcheck::{Diagram, Document, FigureFormat};

use super::{Flags, conclude, print_fields};
use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::json::{self, Object};
use crate::cli::{Exit, source, text, trace};

const SYMBOLS_SHOWN: usize = 200;

pub(super) fn run(
    flags: &Flags,
    console: &mut Console,
    document: &Document,
    machine: &Machine,
    word: &Word,
) -> Result<Exit, Failure> {
    let diagram = flags
        .diagram
        .as_deref()
        .map(|path| Ok::<_, Failure>((path, diagram_format(path)?)))
        .transpose()?;
    let (limits, engine) = (flags.limits.limits(), flags.engine.engine());
    let (mut execution, watch) = (Execution::new(machine, word, engine), limits.watch());
    if let Some(range) = &flags.trace.trace {
        trace::machine::show(console, machine, &mut execution, range, &limits);
        if console.is_closed() {
            return Ok(Exit::Done);
        }
    }
    let run = execution.run(&limits.within(&watch));
    let (status, limit) = match run.status() {
        Status::Accepted => ("accepted", None),
        Status::Rejected => ("rejected", None),
        Status::Limit(limit) => ("limit", Some(limit)),
        _ => ("halted", None),
    };
    let (state, scanned) = (machine.name(run.state()), run.scanned());
    if let Some(Next::Ambiguous(rules)) =
        machine.rule_for(run.state(), &scanned).map(|rule| rule.next()).filter(|_| limit.is_none())
    {
        let after = text::counted(run.steps(), "step");
        return Err(Failure::new(format!(
            "the machine is nondeterministic: after {after}, both {} and {} apply",
            rules[0], rules[1]
        ))
        .with_help("simcheck runs deterministic machines, and never picks a rule for you"));
    }
    // A state that has no rules at all and gives a verdict is simply an end.
    let is_stuck = limit.is_none()
        && (run.status() == Status::Halted || !machine.rules_of(run.state()).is_empty());
    let stuck = is_stuck.then(|| {
        let symbols: Vec<String> = scanned.iter().map(|symbol| format!("`{symbol}`")).collect();
        format!("state `{state}` has no rule for {}", symbols.join(", "))
    });
    let mut files = Vec::new();
    if let Some((path, format)) = diagram {
        let title = document.notes().title.as_deref().unwrap_or(document.name());
        let drawn = Diagram::record(
            machine,
            word,
            engine,
            &limits.clone().with_max_steps(run.steps()),
            title,
        );
        source::write_beside(path, &drawn.render(format)?, &flags.source)?;
        files.push(path.to_owned());
    }

    if console.wants_json() {
        let head = json!({ "status": status, "limit": limit.map(json::limit_name), "state": state, "reason": stuck, "steps": run.steps() });
        console.json_object(|object| {
            object.fields(&head)?;
            write_tapes(object, machine, &run)?;
            object.fields(&json!({ "files": json::paths(&files) }))
        });
    } else {
        print(
            console,
            machine,
            &run,
            &stuck.map_or_else(|| status.to_owned(), |why| format!("{status}: {why}")),
        );
        console.wrote(&files);
    }
    Ok(conclude(console, limit, run.steps(), "step"))
}

fn diagram_format(path: &Path) -> Result<FigureFormat, Failure> {
    let format = path.extension().and_then(|extension| extension.to_str()?.parse().ok());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    if folder.is_some_and(|folder| !folder.is_dir()) {
        return Err(Failure::new(format!(
            "cannot write `{}`: its folder does not exist",
            path.display()
        )));
    }
    format.ok_or_else(|| {
        Failure::new(format!("`{}` names no figure format", path.display()))
            .with_help("end it in .svg, .pdf, .png or .tex")
    })
}

/// The output word, without a copy of it.
fn output<'r>(machine: &Machine, run: &'r Run) -> impl Iterator<Item = char> + use<'r> {
    let blank = machine.blank();
    run.tape(machine.output_tape()).symbols().take_while(move |&symbol| symbol != blank)
}

fn print(console: &mut Console, machine: &Machine, run: &Run, status: &str) {
    let output_symbols =
        run.tape(machine.output_tape()).symbols().take(output(machine, run).count());
    let mut fields = vec![
        ("status".to_owned(), status.to_owned()),
        ("state".to_owned(), machine.name(run.state()).to_owned()),
        ("steps".to_owned(), text::count(run.steps())),
        (
            "cells".to_owned(),
            run.tapes()
                .iter()
                .map(|tape| text::count(tape.cells()))
                .collect::<Vec<_>>()
                .join(" + "),
        ),
        (
            "output".to_owned(),
            text::shortened(output_symbols.clone(), output_symbols.len(), SYMBOLS_SHOWN),
        ),
    ];
    for (tape, contents) in machine.tapes().zip(run.tapes()) {
        let len = contents.symbols().len();
        let mut shown = text::shortened(contents.symbols(), len, SYMBOLS_SHOWN);
        if len > SYMBOLS_SHOWN {
            let marks = contents.symbols().filter(|&symbol| symbol != machine.blank()).count();
            shown = format!(
                "{}, {} not blank)",
                shown.trim_end_matches(')'),
                text::count(marks as u64)
            );
        }
        fields.push((format!("tape {tape}"), shown));
    }
    print_fields(console, fields);
}

fn write_tapes(object: &mut Object<'_>, machine: &Machine, run: &Run) -> io::Result<()> {
    json::write_string(object.key("output")?, output(machine, run))?;
    let out = object.key("tapes")?;
    for (index, tape) in run.tapes().iter().enumerate() {
        out.write_all(if index == 0 { b"[" } else { b"," })?;
        json::write_string(out, tape.symbols())?;
    }
    out.write_all(b"]")?;
    let (cells, heads): (Vec<Value>, Vec<Value>) =
        run.tapes().iter().map(|tape| (tape.cells().into(), tape.head().into())).unzip();
    object.fields(&json!({ "cells": cells, "heads": heads }))
}
