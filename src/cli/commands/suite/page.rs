//! The suite's summary page. Every number on it comes from the rows.

use simcheck::{Counted, Folder, Report, Row, Series};

use super::overlays::{self, Overlays};
use super::{claims, pictures, plan};
use crate::cli::text;

pub(super) const NAME: &str = "README.md";
/// The folder of the figures that come in every format.
pub(super) const FIGURES: &str = "figures";

/// Programs whose machines spend their steps in three different ways.
const BREAKDOWNS: [&str; 3] = ["modpow", "sort", "sieve"];

pub(super) fn text(
    all: &Report,
    [programs, machines]: &[Report; 2],
    overlays: &Overlays,
) -> String {
    let [programs, machines] =
        [programs, machines].map(|report| format!("{}\n\n{}", growth(report), sweeps(report)));
    let sweeps = |stem| overlays.get(stem).map(sweeps).unwrap_or_default();
    let sizes = |stem| overlays.get(stem).map(sizes).unwrap_or_default();
    let verdicts = overlays.get("squaring").into_iter().flat_map(Report::series).map(verdict);
    let partition = all.series().iter().find(|series| plan::PARTITION.is_of(series.setup()));
    let sections = [
        format!("<!-- {}. -->\n# Results", Folder::MARKER),
        format!(
            "`simcheck suite` makes this folder. Each example has a folder with its CSV files and SVG figures; \
             `{FIGURES}/` has the figures below as SVG, PDF, PNG and pgfplots, and their tables for LaTeX. \
             Every count is exact, and the same on any computer. An exponent is fitted to the largest sizes; \
             a bound never is."
        ),
        format!(
            "To watch a simulation, open [{0}]({0}) in a browser: Euclid's algorithm beside its machine, step by step.",
            pictures::REPLAY
        ),
        "## The claims\n\nEach is checked on every run. The closest run is the one that reached the greatest share of its bound."
            .to_owned(),
        markdown(claims::table(all.series()), &[0, 1, 2, 3]),
        "## Machines simulating programs: T²\n\nThe figures show five of the programs, and the tables all.".to_owned(),
        figures("programs", &["cost", "ratio", "space"]),
        programs,
        "### T² is tight for the paper's layout\n\n`probe` makes that machine cross a long word for each cheap instruction.".to_owned(),
        figures("probe", &["cost", "ratio"]),
        sizes("probe"),
        "### Move to front: T²/log T\n\nA machine that moves each register it uses to the front of its tape has a bound \
         below T² for every program. The first two figures show both layouts. `table` needs T²/log T in the new one, so that \
         bound is tight for this construction."
            .to_owned(),
        [("front-probe", "cost"), ("front-sieve", "cost"), ("front", "ratio")].map(|(stem, kind)| figures(stem, &[kind])).join(" "),
        sizes("front"),
        format!(
            "### Where the steps go\n\nA program with many registers spends nearly all of them on searching.\n\n{}",
            BREAKDOWNS.map(|name| format!("![{name}: steps]({name}/{name}-steps.svg)")).join(" ")
        ),
        "## Algorithms in Python\n\nEach cost is that of the function's SRRAM translation, or of the five-tape machine for that."
            .to_owned(),
        format!("{} {}", figures("python", &["growth", "cost"]), figures("mergesorts", &["growth"])),
        "On the RAM alone, the sizes are large enough to name most classes.".to_owned(),
        growth(&overlays::of_functions(all.series())),
        "The machines get to small sizes only, where logarithms still steepen every slope. A machine searches all \
         memory for each register, so its steps are about the instructions times the memory."
            .to_owned(),
        overlays.get("python").map(slopes).unwrap_or_default(),
        "## Uniform time\n\nWithout `mul` and `div`, a machine follows a program within T³ (Theorem 3). `powers` needs that much."
            .to_owned(),
        figures("powers", &["cost", "ratio"]),
        sizes("powers"),
        "With them, no polynomial will do. `squaring` doubles the length of a number with each multiplication. \
         Uniform time does not charge for that; bit-oriented time does. `qbf` uses the same effect to decide \
         a PSPACE-complete problem in polynomial uniform time (Theorem 2)."
            .to_owned(),
        format!("{} {}", figures("squaring", &["cost"]), figures("qbf", &["times"])),
        verdicts.collect::<Vec<_>>().join("\n"),
        "## Programs simulating machines: T log T\n\nThe figures show five of the machines, and the tables all.".to_owned(),
        figures("machines", &["cost", "ratio", "space"]),
        machines,
        "### T log T is tight for our construction, and conversion costs more\n\nThe heads of `copy` get T cells from the start. \
         Cost per step against log T is a straight line where the cost is T log T. Loading the input and \
         unloading the output are quadratic in their lengths; the last figure starts from spread tapes, as the proof does."
            .to_owned(),
        format!("{} {}", figures("copy", &["ratio", "phases"]), figures("preloaded", &["ratio"])),
        sizes("copy"),
        "### Time against space\n\nA register for each cell takes S log S bits. Two stacks for each tape take a \
         constant factor of S, and T·S time, which `copy` needs in that layout. The cost drawn for the stacks is the whole run's."
            .to_owned(),
        figures("layouts", &["cost", "space"]),
        sweeps("layouts"),
        format!("## Fewer tapes\n\n`palindrome2` has two tapes of its own. {}", overlays.get("targets").map(overtaking).unwrap_or_default()),
        figures("targets", &["growth", "cost", "ratio"]),
        sweeps("targets"),
        "### One tape: T² is tight for every construction\n\nEvery one-tape machine for palindromes takes a quadratic number of steps.".to_owned(),
        figures("one-tape", &["ratio", "steps"]),
        sizes("one-tape"),
        "### Two tapes: T log T is tight for our construction\n\nThe heads of `copy` reach every zone as often as any can.".to_owned(),
        figures("two-tapes", &["ratio", "steps"]),
        sizes("two-tapes"),
        "### A program on fewer tapes\n\nThe constructions compose, and so do their bounds: T⁴ on one tape, and T² log T on two."
            .to_owned(),
        figures("chains", &["cost"]),
        sweeps("chains"),
        "## Trying every choice: 2^O(T)\n\n`partition` guesses a sign for each number. The closed form allows for a \
         choice at every step; the itemised bound follows the branches that there are."
            .to_owned(),
        ["cost", "steps"].map(|kind| format!("![partition: {kind}](partition/{}-{kind}.svg)", plan::PARTITION.stem())).join(" "),
        partition.map(|series| markdown(series.table(), &[])).unwrap_or_default(),
    ];
    sections.join("\n\n") + "\n"
}

fn figures(stem: &str, kinds: &[&str]) -> String {
    let images = kinds.iter().map(|kind| format!("![{stem}: {kind}]({FIGURES}/{stem}-{kind}.svg)"));
    images.collect::<Vec<_>>().join(" ")
}

/// From which size on the simulation on two tapes is the quicker one.
fn overtaking(report: &Report) -> String {
    let rows = |index: usize| {
        let series =
            report.series().iter().find(|series| plan::PALINDROMES[index].is_of(series.setup()));
        series.map_or(&[][..], Series::rows)
    };
    let on_one_tape =
        |two: &Row| rows(0).iter().filter(|one| one.job.n == two.job.n).map(Row::target_cost).max();
    let compared: Vec<(&Row, u128)> =
        rows(1).iter().filter_map(|two| Some((two, on_one_tape(two)?))).collect();
    let quicker = compared.iter().rev().take_while(|(two, one)| two.target_cost() < *one).last();
    match quicker {
        Some((two, one)) => format!(
            "Simulated with zones on two tapes, it overtakes the one-tape simulation from n = {} on: {} steps against {}.",
            text::count(two.job.n),
            text::count(two.target_cost()),
            text::count(*one)
        ),
        None => "At these sizes its simulation on one tape is still quicker than that with zones on two.".to_owned(),
    }
}

fn verdict(series: &Series) -> String {
    let verdict = series.verdict();
    format!(
        "- `squaring` with `--measure {}`, **{}**: {}.",
        series.setup().measure,
        verdict.outcome,
        verdict.reason
    )
}

/// One line for each sweep, with its overhead.
fn sweeps(report: &Report) -> String {
    let table = linked(report.table(), report);
    let verdict = table[0].len() - 2;
    markdown(table, &[0, verdict])
}

/// One line for each sweep, with its growth in n.
fn growth(report: &Report) -> String {
    let table = linked(report.growth_table(), report);
    let words: Vec<usize> = (0..table[0].len()).filter(|&column| column != 1).collect();
    markdown(table, &words)
}

/// One line for each sweep, with both costs at its largest size and their slopes against n.
fn slopes(report: &Report) -> String {
    let heading =
        ["function", "largest n", "T", "slope in n", "machine steps", "slope in n", "verdict"];
    let row = |series: &Series| {
        let largest = series.rows().iter().max_by_key(|row| (row.job.n, row.target_cost()));
        let count =
            |of: fn(&Row) -> u128| largest.map(|row| text::count(of(row))).unwrap_or_default();
        let slope = |counted| {
            let exponent = series.curve(counted).and_then(|curve| curve.growth.exponent);
            exponent.map(|exponent| format!("{exponent:.2}")).unwrap_or_default()
        };
        vec![
            series.setup().title.clone(),
            count(|row| row.job.n.into()),
            count(Row::source_cost),
            slope(Counted::SourceTime),
            count(Row::target_cost),
            slope(Counted::TargetTime),
            series.verdict().outcome.to_string(),
        ]
    };
    let rows =
        [heading.map(String::from).into()].into_iter().chain(report.series().iter().map(row));
    markdown(linked(rows.collect(), report), &[0, 6])
}

/// `table`, in which each sweep's name links to its folder.
fn linked(mut table: Vec<Vec<String>>, report: &Report) -> Vec<Vec<String>> {
    for (row, series) in table[1..].iter_mut().zip(report.series()) {
        row[0] = format!("[{}]({}/)", row[0].replace('|', "\\|"), series.setup().name);
    }
    table
}

fn sizes(report: &Report) -> String {
    report.series().first().map(|series| markdown(series.table(), &[])).unwrap_or_default()
}

fn markdown(mut table: Vec<Vec<String>>, left: &[usize]) -> String {
    let rule = (0..table[0].len())
        .map(|column| if left.contains(&column) { "---" } else { "--:" }.to_owned());
    table.insert(1, rule.collect());
    table.iter().map(|row| format!("| {} |", row.join(" | "))).collect::<Vec<_>>().join("\n")
}
