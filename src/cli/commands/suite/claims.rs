//! The table of all claims on the suite's page: what was run for each, and how close it came.

use simcheck::{Finding, Measure, Row, Series, Simulation};

use super::plan;
use crate::cli::text;

/// A heading, then a line for each claim of each simulation.
pub(super) fn table(all: &[Series]) -> Vec<Vec<String>> {
    let mut table = vec![["claim", "from", "evidence", "closest run"].map(String::from).to_vec()];
    let rows = || all.iter().flat_map(Series::rows);
    table.push(vec![
        "programs and machines compute the same".to_owned(),
        "Theorem 1".to_owned(),
        format!(
            "the two sides agree in {} of {}",
            text::count(rows().filter(|row| row.agrees()).count() as u64),
            runs(rows())
        ),
        "-".to_owned(),
    ]);
    table.extend(rows().rfind(|row| plan::QBF.is_of(&row.setup)).map(theorem_2));

    let findings = || {
        all.iter()
            .flat_map(|series| series.verdict().claims.iter().map(move |claim| (series, claim)))
    };
    let mut claims: Vec<(Simulation, &str)> = Vec::new();
    for (series, claim) in findings() {
        if !claims.contains(&(series.setup().simulation, claim.name)) {
            claims.push((series.setup().simulation, claim.name));
        }
    }
    claims.sort_by_key(|&(simulation, _)| simulation);
    for (simulation, name) in claims {
        let is_wanted = |&(series, claim): &(&Series, &Finding)| {
            series.setup().simulation == simulation && claim.name == name
        };
        let found: Vec<(&Series, &Finding)> = findings().filter(is_wanted).collect();
        let Some(&(series, closest)) =
            found.iter().max_by(|a, b| a.1.closest.total_cmp(&b.1.closest))
        else {
            continue;
        };
        let holds = if found.iter().all(|(_, claim)| claim.holds) {
            "holds in all"
        } else {
            "**broken** among"
        };
        let checked = runs(found.iter().flat_map(|(series, _)| series.rows()));
        let measure = series.setup().measure;
        let under = if measure == Measure::Bit { String::new() } else { format!(" ({measure})") };
        table.push(vec![
            format!("`{simulation}`: {name}"),
            closest.origin.to_owned(),
            format!("{holds} {checked} of {}", text::counted(found.len() as u64, "sweep")),
            format!(
                "`{}`{under} at n = {}: {} of {}",
                series.setup().name,
                text::count(closest.closest_at),
                text::percent(closest.closest),
                closest.formula
            ),
        ]);
    }
    table
}

fn runs<'r>(rows: impl Iterator<Item = &'r Row>) -> String {
    text::counted(rows.count() as u64, "run")
}

fn theorem_2(largest: &Row) -> Vec<String> {
    let time = largest.counts.program;
    vec![
        "PSPACE takes polynomial uniform time".to_owned(),
        "Theorem 2".to_owned(),
        format!(
            "by example: `qbf` decides a formula of {} variables in {}, at a bit-oriented cost of {}",
            largest.job.n,
            text::counted(time.uniform, "instruction"),
            text::count(time.bit)
        ),
        "-".to_owned(),
    ]
}
