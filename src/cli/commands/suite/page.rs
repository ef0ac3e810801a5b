//! The suite's summary page. Every number on it comes from the rows.

use simcheck::{Folder, Report, Series};

use super::{CONTROL, TIGHT};

pub(super) const NAME: &str = "README.md";
/// The folder of the figures that come in every format.
pub(super) const FIGURES: &str = "figures";

/// Programs whose machines spend their steps in three different ways.
const BREAKDOWNS: [&str; 3] = ["modpow", "sort", "sieve"];

pub(super) struct Reports {
    pub(super) programs: Report,
    pub(super) machines: Report,
    pub(super) tight_program: Report,
    pub(super) tight_machine: Report,
    pub(super) control: Report,
}

impl Reports {
    pub(super) fn by_stem(&self) -> [(&'static str, &Report); 5] {
        [
            ("programs", &self.programs),
            ("machines", &self.machines),
            (TIGHT[0], &self.tight_program),
            (TIGHT[1], &self.tight_machine),
            (CONTROL, &self.control),
        ]
    }
}

pub(super) fn text(reports: &Reports) -> String {
    let [program, machine] = TIGHT;
    let figures = |names: &[(&str, &str)]| {
        let images = names
            .iter()
            .map(|(stem, kind)| format!("![{stem}: {kind}]({FIGURES}/{stem}-{kind}.svg)"));
        images.collect::<Vec<_>>().join(" ")
    };
    let cell_shares =
        reports.programs.series().iter().filter_map(|series| series.verdict().closest_cells);
    let sections = [
        format!("<!-- {}. -->\n# Results", Folder::MARKER),
        format!(
            "`simcheck suite` makes this folder. Each example has a folder with its CSV file and SVG figures; \
             `{FIGURES}/` has the figures below as SVG, PDF, PNG and pgfplots, and their tables for LaTeX. \
             Every count is exact, and the same on any computer. The exponent is fitted to the largest sizes, \
             \"of bound\" is the largest run's share of the bound derived for it, and \"closest\" is the greatest share in any run."
        ),
        "## Machines simulating programs: T²".to_owned(),
        figures(&[("programs", "cost"), ("programs", "ratio")]),
        sweeps(&reports.programs),
        format!(
            "### The bound is tight\n\n`{program}` makes the machine cross a long word for each cheap instruction."
        ),
        figures(&[(program, "cost"), (program, "ratio")]),
        sizes(&reports.tight_program),
        format!(
            "### Where the steps go\n\nA program with many registers spends nearly all of them on searching.\n\n{}",
            BREAKDOWNS.map(|name| format!("![{name}: steps]({name}/{name}-steps.svg)")).join(" ")
        ),
        format!(
            "### The negative control\n\n`{CONTROL}` doubles the length of a number with each multiplication. \
             Uniform time does not charge for that; bit-oriented time does."
        ),
        figures(&[(CONTROL, "cost"), (CONTROL, "ratio")]),
        reports.control.series().iter().map(verdict).collect::<Vec<_>>().join("\n"),
        format!(
            "### Space\n\nThe visited cells reach at most {:.0}% of their bound, which is linear in space plus input length.",
            100.0 * cell_shares.fold(0.0, f64::max)
        ),
        figures(&[("programs", "space")]),
        "## Programs simulating machines: T log T".to_owned(),
        figures(&[("machines", "cost"), ("machines", "ratio"), ("machines", "space")]),
        sweeps(&reports.machines),
        format!(
            "### The bound is tight, and conversion costs more\n\nThe heads of `{machine}` get T cells from the start. \
             Cost per step against log T is a straight line where the cost is T log T. Loading the input and \
             unloading the output are quadratic in their lengths, and are no part of the theorem."
        ),
        figures(&[(machine, "ratio"), (machine, "phases")]),
        sizes(&reports.tight_machine),
    ];
    sections.join("\n\n") + "\n"
}

fn verdict(series: &Series) -> String {
    let (setup, verdict) = (series.setup(), series.verdict());
    format!("- With `--measure {}`, **{}**: {}.", setup.measure, verdict.outcome, verdict.reason)
}

/// One line for each sweep, with a link to its folder.
fn sweeps(report: &Report) -> String {
    let mut table = report.table();
    for (row, series) in table[1..].iter_mut().zip(report.series()) {
        row[0] = format!("[{}]({}/)", row[0], series.setup().name);
    }
    markdown(table, &[0, 6])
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
