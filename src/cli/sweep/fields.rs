//! A judged sweep, as JSON.

use serde_json::{Value, json};
use simcheck::{Cause, Ending, Finding, Job, Row, Setup, Stop, Verdict, WorstFound};

use crate::cli::json;

pub(crate) fn of_sweep(setup: &Setup, rows: &[Row], verdict: &Verdict) -> Value {
    let exponent = verdict.exponent;
    let has_target = setup.direction.has_target();
    let mut endings = json!({});
    for Ending { ending, runs, .. } in Ending::of(rows) {
        endings[&ending] = (endings[&ending].as_u64().unwrap_or(0) + runs).into();
    }
    json!({
        "name": setup.name,
        "direction": setup.direction.to_string(),
        "simulation": setup.simulation.to_string(),
        "target": Some(&setup.target).filter(|name| !name.is_empty()),
        "compared": setup.comparison.map(|comparison| comparison.to_string()),
        "stated_bound": setup.stated_bound(),
        "measure": setup.measure.to_string(),
        "generator": setup.generator,
        "alphabet": setup.searched_alphabet(),
        "worst_found": WorstFound::of(rows).map(|found| found.generator),
        "seed": setup.seed,
        "endings": endings,
        "verdict": has_target.then(|| verdict.outcome.to_string()),
        "reason": has_target.then_some(&verdict.reason),
        "advice": verdict.advice,
        "claims": Value::from_iter(verdict.claims.iter().map(of_claim)),
        "exponent": exponent.map(|exponent| exponent.value),
        "exponent_error": exponent.and_then(|exponent| exponent.error),
        "exponent_range": exponent.map(|exponent| [exponent.range.0 as u128, exponent.range.1 as u128]),
        "total_exponent": verdict.total_exponent.map(|exponent| exponent.value),
        "closest": verdict.closest,
        "closest_cells": verdict.closest_cells,
        "runs": Value::from_iter(rows.iter().map(|row| of_run(row, row.is_worst_among(rows)))),
    })
}

fn of_claim(claim: &Finding) -> Value {
    json!({
        "name": claim.name,
        "origin": claim.origin,
        "formula": claim.formula,
        "holds": claim.holds,
        "closest": claim.closest,
        "closest_at": claim.closest_at,
    })
}

fn of_run(row: &Row, worst: bool) -> Value {
    let counts = &row.counts;
    let program = counts.program;
    let direction = row.setup.direction;
    let ram = json!({ "uniform": program.uniform, "bit_cost": row.bit_time(), "log_cost": program.log, "space": program.space });
    let mut run = json!({
        "n": row.job.n,
        "trial": row.job.trial,
        "worst": worst,
        "agree": direction.has_target().then(|| row.agrees()),
        "disagreement": counts.disagreement,
        "ending": counts.ending,
        "ended_at": Some(&counts.ended_at).filter(|place| !place.is_empty()),
        "input": Some(&counts.input).filter(|input| !input.is_empty()),
        "input_length": counts.input_length,
        "source_cost": row.source_cost(),
        "target_cost": direction.has_target().then(|| row.target_cost()),
        "bound": json::integer(&row.bound_digits()),
        "cell_bound": row.cell_bound().map(|bound| json::integer(&bound.digits_at(row.space_scale()))),
        "ram": direction.has_program().then_some(ram),
        "tm": direction.has_machine().then(|| json!({ "steps": counts.steps, "cells": counts.cells })),
    });
    for (name, count) in row.own_counts() {
        run[name] = json!(count);
    }
    let parts = [
        ("ram", &["load", "simulate", "unload"][..]),
        ("tm", &["search", "moving", "arithmetic", "input_output"]),
    ];
    for (side, names) in parts {
        for (name, count) in names.iter().filter_map(|name| Some((name, counts.own(name)?))) {
            run[side][name] = json!(count);
        }
    }
    run
}

pub(crate) fn of_stop(job: Job, stop: &Stop, input: &str) -> Value {
    let input = Some(input).filter(|input| !input.is_empty());
    json!({ "n": job.n, "trial": job.trial, "input": input, "cause": stop.reason.to_string(), "side": stop.side.to_string(), "steps": stop.steps })
}

pub(crate) fn of_left_out((input, cause): &(String, Cause)) -> Value {
    let endless = if let Cause::Endless(how, _) = cause { Some(how) } else { None };
    let choice = if let Cause::Nondeterministic(rules) = cause { Some(rules) } else { None };
    let raised = if let Cause::Raised(why) = cause { Some(why) } else { None };
    json!({ "input": input, "steps": Stop::from(cause).steps, "endless": endless, "choice": choice, "raised": raised })
}
