//! A machine's tapes and output at the end of a run, as text and as JSON.

use std::io;

use serde_json::{Value, json};
use simcheck::tm::{Machine, Run, TapeContents};

use crate::cli::json::Object;
use crate::cli::printing::{CUT_MARK, Omission, Printing};
use crate::cli::text;

const SYMBOLS_SHOWN: usize = 200;

/// What is shown only for some runs.
#[derive(Clone, Copy)]
pub(super) struct Extras {
    /// The number of non-blank cells.
    pub(super) is_scored: bool,
    /// The output as JFLAP reads it: from the head to the next blank.
    pub(super) from_head: bool,
}

/// The lines from `cells` on.
pub(super) fn fields(
    printing: &mut Printing,
    machine: &Machine,
    run: &Run,
    Extras { is_scored, from_head }: Extras,
) -> Vec<(String, String)> {
    let cells = Vec::from_iter(run.tapes().iter().map(|tape| text::count(tape.cells())));
    let mut fields = vec![
        ("cells".to_owned(), cells.join(" + ")),
        ("output".to_owned(), shown_output(printing, machine, run)),
    ];
    let tape = run.tape(machine.output_tape());
    let has_other_output =
        tape.head() != tape.first() && output_from_head(machine, run).next().is_some();
    if from_head && has_other_output {
        let mut symbols = output_from_head(machine, run);
        let mut shown = String::from_iter(symbols.by_ref().take(SYMBOLS_SHOWN));
        shown.extend(symbols.next().map(|_| CUT_MARK));
        fields.push(("at head".to_owned(), format!("{shown}  (the output in JFLAP)")));
    }
    let non_blank = non_blank_cells(printing, machine, run);
    if is_scored {
        let total: Option<u64> = non_blank.iter().copied().sum();
        let total = total.map_or_else(|| "not counted".to_owned(), text::count);
        fields.push(("non-blank".to_owned(), total));
    }
    for ((tape, contents), non_blank) in machine.tapes().zip(run.tapes()).zip(non_blank) {
        fields.push((format!("tape {tape}"), shown_tape(contents, non_blank)));
    }
    fields
}

/// The fields from `output` to `non_blank`, which is null unless the run `is_scored`.
pub(super) fn write_json(
    object: &mut Object<'_>,
    printing: &mut Printing,
    machine: &Machine,
    run: &Run,
    Extras { is_scored, from_head }: Extras,
) -> io::Result<()> {
    // Counting is much quicker than printing, so it gets the time first.
    let non_blank: Option<u64> =
        if is_scored { non_blank_cells(printing, machine, run).into_iter().sum() } else { None };

    printing.begin_field();
    if printing.write_string(object.key("output")?, output(machine, run))?.is_some() {
        printing.omit(Omission::OutputEnd);
    }

    if from_head {
        printing.begin_field();
        let out = object.key("output_from_head")?;
        if printing.write_string(out, output_from_head(machine, run))?.is_some() {
            printing.omit(Omission::OutputEnd);
        }
    }

    printing.begin_field();
    let out = object.key("tapes")?;
    let mut missing = 0;
    for (index, tape) in run.tapes().iter().enumerate() {
        out.write_all(if index == 0 { b"[" } else { b"," })?;
        if let Some(written) = printing.write_string(out, tape.symbols())? {
            missing += tape.symbols().len() as u64 - written;
        }
    }
    out.write_all(b"]")?;
    if missing > 0 {
        printing.omit(Omission::TapeSymbols(missing));
    }

    let cells = Value::from_iter(run.tapes().iter().map(TapeContents::cells));
    let heads = Value::from_iter(run.tapes().iter().map(TapeContents::head));
    object.fields(&json!({ "cells": cells, "heads": heads, "non_blank": non_blank }))
}

/// The count for each tape, where there was time for it.
fn non_blank_cells(printing: &mut Printing, machine: &Machine, run: &Run) -> Vec<Option<u64>> {
    printing.begin_field();
    let blank = machine.blank();
    let count = |tape: &TapeContents| printing.count(tape.symbols(), |symbol| symbol != blank);
    let counts = Vec::from_iter(run.tapes().iter().map(count));
    if counts.contains(&None) {
        printing.omit(Omission::NonBlankCount);
    }
    counts
}

/// The output word, without a copy of it.
fn output<'r>(machine: &Machine, run: &'r Run) -> impl Iterator<Item = char> + use<'r> {
    let blank = machine.blank();
    run.tape(machine.output_tape()).symbols().take_while(move |&symbol| symbol != blank)
}

fn output_from_head<'r>(machine: &Machine, run: &'r Run) -> impl Iterator<Item = char> + use<'r> {
    let blank = machine.blank();
    let tape = run.tape(machine.output_tape());
    (tape.head()..).map(|cell| tape.symbol_at(cell)).take_while(move |&symbol| symbol != blank)
}

fn shown_output(printing: &mut Printing, machine: &Machine, run: &Run) -> String {
    printing.begin_field();
    let Some(len) = printing.count(output(machine, run), |_| true) else {
        printing.omit(Omission::OutputEnd);
        return output(machine, run).take(SYMBOLS_SHOWN / 2).chain(CUT_MARK.chars()).collect();
    };
    let tape = run.tape(machine.output_tape());
    let symbols = (tape.first()..tape.first() + len as i64).map(|cell| tape.symbol_at(cell));
    text::shortened(symbols, len as usize, SYMBOLS_SHOWN)
}

fn shown_tape(tape: &TapeContents, non_blank: Option<u64>) -> String {
    let len = tape.symbols().len();
    let shown = text::shortened(tape.symbols(), len, SYMBOLS_SHOWN);
    match non_blank.filter(|_| len > SYMBOLS_SHOWN) {
        Some(cells) => {
            format!("{}, {} not blank)", shown.trim_end_matches(')'), text::count(cells))
        }
        None => shown,
    }
}
