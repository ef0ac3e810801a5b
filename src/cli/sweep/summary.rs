//! A judged sweep, for the terminal and as JSON.

use serde_json::{Value, json};
use simcheck::{
    Cause, Direction, Ending, Job, Measure, Outcome, Overhead, Row, Series, Setup, Verdict,
    WorstFound,
};

use crate::cli::console::{BAD, BOLD, Console, DIM, DOUBTFUL, GOOD};
use crate::cli::{json, text};

/// The terminal shows this many of the largest sizes; the CSV file has all.
const SIZES_SHOWN: usize = 8;

pub(crate) fn print(console: &mut Console, series: &Series) {
    let (setup, verdict) = (series.setup(), series.verdict());
    let title = if setup.title.is_empty() { String::new() } else { format!(": {}", setup.title) };
    console.line(console.paint(BOLD, format_args!("{}{title}", setup.name)));
    let trials = series.rows().iter().map(|row| row.job.trial).max().filter(|&trials| trials > 1);
    let trials = trials.map(|trials| format!(", worst of {trials} per size")).unwrap_or_default();
    let inputs = match setup.searched_alphabet() {
        Some(alphabet) => {
            let symbol = |c: char| if c.is_whitespace() { format!("{c:?}") } else { c.to_string() };
            let symbols: Vec<String> = alphabet.into_iter().map(symbol).collect();
            format!(
                "worst found of at most n symbols, over the alphabet {}",
                brief(&symbols.join(" "))
            )
        }
        None => brief(&setup.generator),
    };
    console
        .line(console.paint(DIM, format_args!("T is {}; {inputs}{trials}", meaning_of_t(setup))));

    let mut table = series.table();
    let hidden = table.len().saturating_sub(SIZES_SHOWN + 1);
    if hidden > 1 {
        table.splice(1..=hidden, [vec!["...".to_owned()]]);
    }
    console.line("");
    console.table(&table, &[]);
    console.line("");

    if let Some(WorstFound { generator, from, .. }) = WorstFound::of(series.rows()) {
        let is_one_size = series.rows().last().is_some_and(|row| row.job.n == from);
        let sizes =
            format!("{} n = {}", if is_one_size { "at" } else { "from" }, text::count(from));
        console.line(format_args!("inputs     worst found {sizes}: {}", brief(&generator)));
    }
    console.line(format_args!("endings    {}", endings(series.rows())));
    if series.rows().iter().all(Row::agrees) {
        console.line(format_args!(
            "agreement  both sides gave the same result in {}",
            text::counted(series.rows().len() as u64, "run")
        ));
    }
    if let Some(row) = series.rows().last() {
        let (cost, x) = if setup.direction == Direction::RamToTm {
            ("steps", "(T + N)")
        } else {
            ("simulate", "T")
        };
        let reached = |share: Option<f64>| {
            share.map(|share| format!("; runs reach {:.1}%", 100.0 * share)).unwrap_or_default()
        };
        console.line(format_args!(
            "bound      {cost} ≤ {}{}",
            row.counts.bound.formula(x),
            reached(verdict.closest)
        ));
        if let Some(bound) = row.cell_bound() {
            console.line(format_args!(
                "           cells ≤ {}{}",
                bound.formula("(S + N)"),
                reached(verdict.closest_cells)
            ));
        }
    }
    if let Some(exponent) = verdict.exponent {
        let error = exponent.error.map(|error| format!(" ± {error:.3}")).unwrap_or_default();
        let [from, to] = [exponent.range.0, exponent.range.1].map(|t| text::count(t as u128));
        console.line(format_args!(
            "exponent   {:.3}{error} over {} sizes, T from {from} to {to}",
            exponent.value, exponent.sizes
        ));
    }
    print_verdict(console, verdict);
}

fn brief(text: &str) -> String {
    text::shortened(text.chars(), text.chars().count(), 160)
}

/// Such as `43 rejected, 2 accepted` or `30 inaction after line 7`.
fn endings(rows: &[Row]) -> String {
    const MOST_SHOWN: usize = 5;
    let endings = Ending::of(rows);
    let mut shown: Vec<String> = Vec::new();
    for Ending { ending, place, runs, .. } in endings.iter().take(MOST_SHOWN) {
        let place = match place.split_once(' ') {
            Some(("state", state)) => format!(" in state `{state}`"),
            Some(_) => format!(" after {place}"),
            None => String::new(),
        };
        shown.push(format!("{} {ending}{place}", text::count(*runs)));
    }
    let others: u64 = endings.iter().skip(MOST_SHOWN).map(|ending| ending.runs).sum();
    shown.extend((others > 0).then(|| format!("{} otherwise", text::count(others))));
    let has_no_output = endings.iter().all(|ending| ending.ending == "inaction");
    shown.join(", ")
        + if has_no_output { ": no run reached a `!`, so none has an output" } else { "" }
}

pub(crate) fn print_verdict(console: &mut Console, verdict: &Verdict) {
    let style = match verdict.outcome {
        Outcome::Consistent => GOOD,
        Outcome::Exceeds => BAD,
        _ => DOUBTFUL,
    };
    console.line(format_args!(
        "verdict    {}: {}",
        console.paint(style, verdict.outcome),
        verdict.reason
    ));
    if let Some(advice) = &verdict.advice {
        console.line(format_args!("hint       {advice}"));
    }
}

fn meaning_of_t(setup: &Setup) -> &'static str {
    match (setup.direction, setup.measure) {
        (Direction::TmToRam, _) => "the machine's steps",
        (_, Measure::Uniform) => "uniform time",
        (_, Measure::Log) => "logarithmic cost",
        _ => "bit-oriented time",
    }
}

pub(crate) fn json(setup: &Setup, rows: &[Row], verdict: &Verdict) -> Value {
    let exponent = verdict.exponent;
    let mut endings = json!({});
    for Ending { ending, runs, .. } in Ending::of(rows) {
        endings[&ending] = (endings[&ending].as_u64().unwrap_or(0) + runs).into();
    }
    json!({
        "name": setup.name,
        "direction": setup.direction.to_string(),
        "measure": setup.measure.to_string(),
        "generator": setup.generator,
        "alphabet": setup.searched_alphabet(),
        "worst_found": WorstFound::of(rows).map(|found| found.generator),
        "seed": setup.seed,
        "endings": endings,
        "verdict": verdict.outcome.to_string(),
        "reason": verdict.reason,
        "advice": verdict.advice,
        "exponent": exponent.map(|exponent| exponent.value),
        "exponent_error": exponent.and_then(|exponent| exponent.error),
        "exponent_range": exponent.map(|exponent| [exponent.range.0 as u128, exponent.range.1 as u128]),
        "closest": verdict.closest,
        "closest_cells": verdict.closest_cells,
        "runs": Value::from_iter(rows.iter().map(|row| run_json(row, row.is_worst_among(rows)))),
    })
}

fn run_json(row: &Row, worst: bool) -> Value {
    let (counts, program) = (&row.counts, row.counts.program);
    let mut run = json!({
        "n": row.job.n,
        "trial": row.job.trial,
        "worst": worst,
        "agree": row.agrees(),
        "disagreement": counts.disagreement,
        "ending": counts.ending,
        "ended_at": Some(&counts.ended_at).filter(|place| !place.is_empty()),
        "input": Some(&counts.input).filter(|input| !input.is_empty()),
        "input_length": counts.input_length,
        "bound": json::integer(&counts.bound.digits_at(row.scale())),
        "cell_bound": row.cell_bound().map(|bound| json::integer(&bound.digits_at(row.space_scale()))),
        "ram": { "uniform": program.uniform, "bit_cost": program.bit, "log_cost": program.log, "space": program.space },
        "tm": { "steps": counts.steps, "cells": counts.cells },
    });
    match counts.overhead {
        Overhead::Program(phases) => {
            for (name, cost) in
                [("load", phases.load), ("simulate", phases.simulate), ("unload", phases.unload)]
            {
                run["ram"][name] = json!(cost);
            }
        }
        Overhead::Machine { activities, .. } => {
            for (name, steps) in
                ["search", "moving", "arithmetic", "input_output"].into_iter().zip(activities)
            {
                run["tm"][name] = steps.into();
            }
        }
        _ => {}
    }
    run
}

pub(crate) fn stopped_json((job, cause): &(Job, Cause)) -> Value {
    let (side, steps) = match cause {
        Cause::Program(_, steps) => ("ram", Some(steps)),
        Cause::Machine(_, steps) | Cause::Endless(_, steps) => ("tm", Some(steps)),
        Cause::Nondeterministic(_) => ("tm", None),
        _ => ("input", None),
    };
    let cause = match cause {
        Cause::Endless(..) => "endless",
        Cause::NoHaltingInput => "no_halting_input",
        Cause::DivisionByZero => "division_by_zero",
        Cause::NumberTooLarge => "number_too_large",
        _ => cause.limit().map_or("nondeterministic", json::limit_name),
    };
    json!({ "n": job.n, "trial": job.trial, "cause": cause, "side": side, "steps": steps })
}

pub(crate) fn left_out_json((input, cause): &(String, Cause)) -> Value {
    match cause {
        Cause::Endless(how, steps) => json!({ "input": input, "steps": steps, "endless": how }),
        Cause::Machine(_, steps) => json!({ "input": input, "steps": steps, "endless": null }),
        _ => json!({ "input": input, "steps": null, "endless": null }),
    }
}
