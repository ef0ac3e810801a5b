//! A judged sweep, for the terminal.

use simcheck::{
    Ending, Exponent, Measure, Outcome, Row, Series, Setup, Unfinished, Verdict, WorstFound,
};

use crate::cli::console::{BAD, BOLD, Console, DIM, DOUBTFUL, GOOD};
use crate::cli::text;

/// The terminal shows this many of the largest sizes; the CSV file has all.
const SIZES_SHOWN: usize = 8;

pub(crate) fn print(console: &mut Console, series: &Series) {
    let setup = series.setup();
    let verdict = series.verdict();
    let rows = series.rows();
    let title = if setup.title.is_empty() { String::new() } else { format!(": {}", setup.title) };
    console.line(console.paint(BOLD, format_args!("{}{title}", setup.name)));
    let trials = rows.iter().map(|row| row.job.trial).max().filter(|&trials| trials > 1);
    let trials = trials.map(|trials| format!(", worst of {trials} per size")).unwrap_or_default();
    console.line(
        console.paint(DIM, format_args!("T is {}; {}{trials}", meaning_of_t(setup), inputs(setup))),
    );

    let mut table = series.table();
    let hidden = table.len().saturating_sub(SIZES_SHOWN + 1);
    if hidden > 1 {
        table.splice(1..=hidden, [vec!["...".to_owned()]]);
    }
    console.line("");
    console.table(&table, &[]);
    console.line("");

    if let Some(WorstFound { generator, from, .. }) = WorstFound::of(rows) {
        let is_one_size = rows.last().is_some_and(|row| row.job.n == from);
        let sizes =
            format!("{} n = {}", if is_one_size { "at" } else { "from" }, text::count(from));
        console.line(format_args!("inputs     worst found {sizes}: {}", brief(&generator)));
    }
    console.line(format_args!("endings    {}", endings(rows)));
    if !series.unfinished().is_empty() {
        console.line(format_args!("stopped    {}", unfinished(series.unfinished())));
    }
    if rows.iter().all(Row::agrees) {
        let runs = text::counted(rows.len() as u64, "run");
        console.line(format_args!("agreement  both sides gave the same result in {runs}"));
    }
    print_claims(console, verdict);
    if let Some(exponent) = verdict.exponent {
        let [from, to] = [exponent.range.0, exponent.range.1].map(|t| text::count(t as u128));
        let sizes = exponent.sizes;
        console.line(format_args!(
            "exponent   {} over {sizes} sizes, T from {from} to {to}",
            with_error(exponent)
        ));
    }
    if let Some(total) = verdict.total_exponent {
        console.line(format_args!(
            "           {} for the total, with load and unload",
            with_error(total)
        ));
    }
    print_verdict(console, verdict);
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

/// Each claim's name, how much of its bound the runs reach, and its formula.
fn print_claims(console: &mut Console, verdict: &Verdict) {
    let lines = verdict.claims.iter().enumerate().map(|(index, claim)| {
        let label = if index == 0 { "claims   " } else { "" };
        let state = if claim.holds { "runs reach" } else { "BROKEN at" };
        vec![
            label.to_owned(),
            claim.name.to_owned(),
            format!("{state} {}", text::percent(claim.closest)),
            claim.formula.clone(),
        ]
    });
    console.table(&lines.collect::<Vec<_>>(), &[0, 1, 2, 3]);
}

fn with_error(exponent: Exponent) -> String {
    let error = exponent.error.filter(|&error| error >= 0.0005);
    format!(
        "{:.3}{}",
        exponent.value,
        error.map(|error| format!(" ± {error:.3}")).unwrap_or_default()
    )
}

fn meaning_of_t(setup: &Setup) -> &'static str {
    match setup.measure {
        _ if !setup.direction.has_program() => "the source's steps",
        _ if !setup.direction.is_from_program() => "the machine's steps",
        Measure::Uniform => "uniform time, and B bit-oriented time",
        Measure::Log => "logarithmic cost, and B bit-oriented time",
        _ => "bit-oriented time",
    }
}

fn inputs(setup: &Setup) -> String {
    let Some(alphabet) = setup.searched_alphabet() else { return brief(&setup.generator) };
    let symbol = |c: char| if c.is_whitespace() { format!("{c:?}") } else { c.to_string() };
    let symbols: Vec<String> = alphabet.into_iter().map(symbol).collect();
    format!("worst found of at most n symbols, over the alphabet {}", brief(&symbols.join(" ")))
}

fn brief(text: &str) -> String {
    text::shortened(text.chars(), text.chars().count(), 160)
}

/// Such as `3 runs did not finish, the smallest at n = 64 (cause: time)`.
pub(crate) fn unfinished(runs: &[Unfinished]) -> String {
    let mut reasons: Vec<String> =
        runs.iter().map(|run| run.stop.reason.to_string().replace('_', " ")).collect();
    reasons.sort_unstable();
    reasons.dedup();
    let first = text::count(runs.iter().map(|run| run.job.n).min().unwrap_or(0));
    let count = text::counted(runs.len() as u64, "run");
    format!("{count} did not finish, the smallest at n = {first} (cause: {})", reasons.join(", "))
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
