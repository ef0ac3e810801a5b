//! The suite's combined figures, and the sweeps in each.

use simcheck::{Diagnostic, Report, Series, Simulation};

use super::plan::{self, Entry};

/// The figures with one source, in which the legend names the simulations.
const COMPARE_SIMULATIONS: [&str; 5] =
    ["layouts", "targets", "chains", "front-probe", "front-sieve"];

/// More sweeps in one frame could not be told apart. These span the range of overheads.
const PROGRAMS_DRAWN: [&str; 5] = ["gcd", "sort", "matmul", "sieve", "probe"];
const MACHINES_DRAWN: [&str; 5] = ["add", "bb5", "copy", "counter", "palindrome"];

/// A report for each stem in the folder of figures.
pub(super) struct Overlays(Vec<(&'static str, Report)>);

impl Overlays {
    pub(super) fn new(all: &[Series]) -> Result<Self, Diagnostic> {
        let drawn = |names: &[&str]| {
            Entry::usual().filter(|entry| names.contains(&entry.example)).collect()
        };
        let in_both_layouts = |example| {
            [Simulation::RamToTm, Simulation::MoveToFront]
                .map(|layout| Entry::new(example, layout))
                .into()
        };
        let listed: [(&str, Option<&str>, Vec<Entry>); 17] = [
            ("programs", None, drawn(&PROGRAMS_DRAWN)),
            ("machines", None, drawn(&MACHINES_DRAWN)),
            (
                "python",
                Some("Algorithms in Python"),
                Entry::in_python(Simulation::RamToTm).collect(),
            ),
            (
                "mergesorts",
                Some("Merge sort by hand and in Python"),
                ["mergesort", "mergesort-py"]
                    .map(|name| Entry::new(name, Simulation::RamToTm))
                    .into(),
            ),
            ("probe", None, vec![plan::PROBE]),
            ("copy", None, vec![plan::COPY]),
            ("preloaded", Some("Copying a word, from spread tapes"), vec![plan::COPY_PRELOADED]),
            (
                "squaring",
                Some("Repeated squaring under two measures"),
                vec![plan::SQUARING, plan::CONTROL],
            ),
            ("front-probe", Some("Cheap probes in two layouts"), in_both_layouts("probe")),
            ("front-sieve", Some("The sieve in two layouts"), in_both_layouts("sieve")),
            (
                "front",
                Some("A table of squares, with move to front"),
                vec![Entry::new("table", Simulation::MoveToFront)],
            ),
            ("powers", None, vec![plan::POWERS]),
            (
                "layouts",
                Some("Copying a word in two layouts"),
                vec![plan::COPY, plan::COPY_ON_STACKS],
            ),
            ("targets", Some("A two-tape machine on three models"), plan::PALINDROMES.into()),
            ("one-tape", Some("Palindromes, from two tapes to one"), vec![plan::PALINDROMES[0]]),
            (
                "two-tapes",
                Some("Copying a word, simulated with zones"),
                vec![plan::COPY_ON_TWO_TAPES],
            ),
            ("chains", Some("A table of squares on one tape and on two"), plan::CHAINS.into()),
        ];
        let mut reports = Vec::new();
        for (stem, title, entries) in listed {
            let mut report = report(all, entries);
            if COMPARE_SIMULATIONS.contains(&stem) {
                let labels: Vec<&str> = report
                    .series()
                    .iter()
                    .map(|series| series.setup().simulation.target())
                    .collect();
                report = report.with_labels(&labels)?;
            }
            reports.push((stem, title.into_iter().fold(report, Report::with_title)));
        }
        Ok(Self(reports))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &(&'static str, Report)> {
        self.0.iter()
    }

    /// The report with one of the stems above.
    pub(super) fn get(&self, stem: &str) -> Option<&Report> {
        self.iter().find(|(name, _)| *name == stem).map(|(_, report)| report)
    }
}

/// The report on the Python functions alone, which get much further than their machines.
pub(super) fn of_functions(all: &[Series]) -> Report {
    report(all, Entry::in_python(Simulation::Program).collect())
}

/// The report on every example under `simulation`, which is too much for one figure.
pub(super) fn of_all(all: &[Series], simulation: Simulation) -> Report {
    report(all, Entry::usual().filter(|entry| entry.simulation == simulation).collect())
}

/// The report on the sweeps that belong to `entries`.
fn report(all: &[Series], entries: Vec<Entry>) -> Report {
    let of_entry = |entry: Entry| all.iter().find(|series| entry.is_of(series.setup())).cloned();
    Report::combining(entries.into_iter().filter_map(of_entry).collect())
}
