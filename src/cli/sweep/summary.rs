//! A judged sweep, for the terminal.

use clap::Args;
use simcheck::{
    Comparison, Counted, Ending, Exponent, Measure, Outcome, Report, Row, Series, Setup,
    Simulation, Unfinished, Verdict, WorstFound,
};

use super::growth;
use crate::cli::console::{BAD, BOLD, Console, DOUBTFUL, GOOD};
use crate::cli::text;

/// The terminal shows this many of the largest sizes; the CSV file has all.
const SIZES_SHOWN: usize = 5;
/// Longer lines are wrapped.
const WIDTH: usize = 100;
/// That of the first column, which says what each line is about.
const LABEL_WIDTH: usize = 11;

#[derive(Args, Default)]
pub(crate) struct SummaryFlags {
    /// List every claim, with its formula and how close the runs came
    #[arg(long, help_heading = "Output")]
    claims: bool,
    /// Show every size in the table, and not only the largest
    #[arg(long, help_heading = "Output")]
    pub(crate) all_rows: bool,
}

/// `budget` is the one that chose the sizes, if that is known.
pub(crate) fn print(
    console: &mut Console,
    series: &Series,
    flags: &SummaryFlags,
    budget: Option<u64>,
) {
    let setup = series.setup();
    let verdict = series.verdict();
    let has_target = setup.direction.has_target();
    let title = if setup.title.is_empty() { String::new() } else { format!(": {}", setup.title) };
    let target =
        if setup.target.is_empty() { String::new() } else { format!(" on {}", setup.target) };
    console.line(console.paint(BOLD, format_args!("{}{target}{title}", setup.name)));
    if growth::has_sizes(series) {
        print_growth(console, series);
    }
    if has_target {
        print_verdict(console, verdict);
    } else if verdict.advice.is_some() || setup.generator == "input:" {
        labelled(console, "note", &verdict.headline);
    }
    if let Some(advice) = verdict.advice.clone().or_else(|| growth::advice(series, budget)) {
        labelled(console, "hint", &advice);
    }
    let is_whole_program =
        setup.simulation == Simulation::TmToGivenRam && setup.stated_bound().is_none();
    if is_whole_program && verdict.outcome == Outcome::Exceeds {
        labelled(
            console,
            "hint",
            "the cost includes unpacking the word, which the theorem leaves out; --bound can allow for it",
        );
    }

    let mut table = series.table();
    let hidden = table.len().saturating_sub(SIZES_SHOWN + 1);
    if hidden > 1 && !flags.all_rows {
        table.splice(1..=hidden, [vec!["...".to_owned()]]);
    }
    console.line("");
    console.table(&table, &[]);
    console.line("");

    print_runs(console, series);
    if has_target {
        print_claims(console, series, flags);
        print_exponents(console, series);
    }
}

/// What `about` says of the sweeps of `report`: once if it is the same for all, and otherwise
/// followed by the names that it applies to.
pub(crate) fn print_by_group(
    console: &mut Console,
    report: &Report,
    label: &str,
    about: impl Fn(&Series) -> Option<String>,
) {
    let mut groups: Vec<(String, Vec<&str>)> = Vec::new();
    for series in report.series() {
        let Some(text) = about(series) else { continue };
        let name = series.setup().name.as_str();
        match groups.iter_mut().find(|(other, _)| *other == text) {
            Some((_, names)) => names.push(name),
            None => groups.push((text, vec![name])),
        }
    }
    for (index, (text, names)) in groups.iter().enumerate() {
        let is_for_all = names.len() == report.series().len();
        let names = if is_for_all { String::new() } else { format!(" ({})", names.join(", ")) };
        labelled(console, if index == 0 { label } else { "" }, &format!("{text}{names}"));
    }
}

/// `text` beside its label, on as many lines as it takes.
fn labelled(console: &mut Console, label: &str, text: &str) {
    hanging(console, &format!("{label:LABEL_WIDTH$}"), LABEL_WIDTH, text);
}

/// `text` after `start`, which shows as `indent` characters.
fn hanging(console: &mut Console, start: &str, indent: usize, text: &str) {
    for (index, line) in text::wrapped(text, WIDTH.saturating_sub(indent)).iter().enumerate() {
        let start = if index == 0 { start } else { &" ".repeat(indent) };
        console.line(format_args!("{start}{line}"));
    }
}

fn print_growth(console: &mut Console, series: &Series) {
    let lines = growth::lines(series);
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count() + 2).max();
    let [name_width, class_width] = [0, 1].map(|column| width(column).unwrap_or(0));
    for (index, [name, class, details]) in lines.iter().enumerate() {
        let label = if index == 0 { "growth" } else { "" };
        let class = console.paint(BOLD, format_args!("{class:class_width$}"));
        let start = format!("{label:LABEL_WIDTH$}{name:name_width$}{class}");
        hanging(console, &start, LABEL_WIDTH + name_width + class_width, details);
    }
    labelled(console, "", &growth::sizes(series));
}

pub(crate) fn print_verdict(console: &mut Console, verdict: &Verdict) {
    let style = match verdict.outcome {
        Outcome::Consistent => GOOD,
        Outcome::Exceeds => BAD,
        _ => DOUBTFUL,
    };
    let start = format!("{:LABEL_WIDTH$}{}: ", "verdict", console.paint(style, verdict.outcome));
    let indent = LABEL_WIDTH + verdict.outcome.to_string().len() + 2;
    hanging(console, &start, indent, &verdict.headline);
}

/// What was run, and how it ended.
fn print_runs(console: &mut Console, series: &Series) {
    let rows = series.rows();
    labelled(console, "inputs", &inputs(series));
    if let Some(WorstFound { generator, from, .. }) = WorstFound::of(rows) {
        let is_one_size = rows.last().is_some_and(|row| row.job.n == from);
        let sizes = if is_one_size { "at" } else { "from" };
        // On one line, so that it can be copied.
        let found = format!("{sizes} n = {}: {}", text::count(from), brief(&generator));
        console.line(format_args!("{:LABEL_WIDTH$}{found}", ""));
    }
    labelled(console, "endings", &endings(rows));
    if !series.unfinished().is_empty() {
        labelled(console, "stopped", &unfinished(series.unfinished()));
    }
    if series.setup().direction.has_target() && rows.iter().all(Row::agrees) {
        let runs = text::counted(rows.len() as u64, "run");
        let compared = match series.setup().comparison {
            Some(Comparison::Verdict) => "verdict",
            Some(Comparison::Output) => "output",
            Some(_) => "verdict and output",
            None => "result",
        };
        let only = if series.setup().comparison == Some(Comparison::Output) {
            "; verdicts were not compared"
        } else {
            ""
        };
        labelled(
            console,
            "agreement",
            &format!("both sides gave the same {compared} in {runs}{only}"),
        );
    }
}

/// One line while all hold. Otherwise each claim's name, how much of its bound the runs reach, and
/// its formula.
fn print_claims(console: &mut Console, series: &Series, flags: &SummaryFlags) {
    let verdict = series.verdict();
    let claims = &verdict.claims;
    if claims.is_empty() {
        return;
    }
    if !flags.claims && claims.iter().all(|claim| claim.holds) {
        let all = match claims.len() {
            1 => "the bound holds".to_owned(),
            2 => "both bounds hold".to_owned(),
            count => format!("all {count} bounds hold"),
        };
        return labelled(console, "claims", &format!("{all} on every run (--claims lists them)"));
    }
    let lines = claims.iter().enumerate().map(|(index, claim)| {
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
    let time = meaning_of_t(series.setup());
    labelled(
        console,
        "",
        &format!("T is {time}; S is the source's space, and N the input's length"),
    );
    if verdict.reason != verdict.headline {
        labelled(console, "reason", &verdict.reason);
    }
}

/// Each as the power of T that a named cost grows like.
fn print_exponents(console: &mut Console, series: &Series) {
    let verdict = series.verdict();
    let name = |counted: Counted| series.curve(counted).map(|curve| curve.name);
    let (Some(exponent), Some(cost)) = (verdict.exponent, name(Counted::TargetTime)) else {
        return;
    };
    let [from, to] = [exponent.range.0, exponent.range.1].map(|t| text::count(t as u128));
    let first =
        format!("{} for the {cost} against T, from T = {from} to {to}", with_error(exponent));
    labelled(console, "exponent", &first);
    if let (Some(total), Some(whole)) = (verdict.total_exponent, name(Counted::TargetTotal)) {
        labelled(console, "", &format!("{} for the cost {whole} against T", with_error(total)));
    }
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
        _ if setup.simulation == Simulation::Deterministic => {
            "the steps of the shortest accepting run, or else of the longest"
        }
        _ if !setup.direction.has_program() => "the source's steps",
        _ if !setup.direction.is_from_program() => "the machine's steps",
        Measure::Uniform => "uniform time, and B bit-oriented time",
        Measure::Log => "logarithmic cost, and B bit-oriented time",
        _ => "bit-oriented time",
    }
}

fn inputs(series: &Series) -> String {
    let setup = series.setup();
    let Some(alphabet) = setup.searched_alphabet() else {
        let choice = series.choice_of_runs().map(|choice| format!(", {choice}"));
        return match setup.generator.as_str() {
            "input:" => "none".to_owned(),
            generator => brief(generator) + &choice.unwrap_or_default(),
        };
    };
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
