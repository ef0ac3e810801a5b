//! Every simulation, on real runs: each claim is checked, and can fail.

use super::claim::Standing;
use super::{Claim, Simulation};
use crate::counts::{Counts, Measure};
use crate::document::Document;
use crate::experiment::{Experiment, Options};
use crate::record::Row;
use crate::verdict::{Outcome, Verdict};

/// A run under each measure that the simulation takes.
fn rows(simulation: Simulation) -> Vec<Row> {
    let example = match simulation {
        Simulation::Deterministic => "partition",
        _ if simulation.direction().is_from_program() => "fib",
        _ => "palindrome2",
    };
    let document = Document::example(example).unwrap();
    let run = |measure: Measure| {
        let mut options = Options::default().with_sizes([3]);
        options.simulation = Some(simulation);
        if !simulation.description().has_derived_bound() {
            let is_machine = simulation.direction().is_to_machine();
            let target =
                Document::read("target", if is_machine { "a 0 -> b 0 R" } else { "!" }, None);
            options = options.with_target(target.unwrap(), Some("T + N + S"));
        }
        options.measure = measure;
        Some(Experiment::new(&document, options).ok()?.run().rows.remove(0))
    };
    [Measure::Bit, Measure::Log, Measure::Uniform].into_iter().filter_map(run).collect()
}

/// Each makes some counts far larger.
const EXCESSES: [fn(&mut Counts); 6] = [
    |counts| counts.steps = u64::MAX,
    |counts| counts.cells.iter_mut().for_each(|cells| *cells = u64::MAX),
    |counts| counts.program.bit = u64::MAX.into(),
    |counts| counts.program.space = Some(u64::MAX),
    |counts| {
        let names = ["arithmetic", "simulate"];
        counts
            .own
            .iter_mut()
            .filter(|(name, _)| names.contains(name))
            .for_each(|(_, count)| *count = u64::MAX.into());
    },
    |counts| counts.own.extend([("source_steps", u64::MAX.into())]),
];

fn holds(claim: &'static Claim, row: &Row) -> Option<bool> {
    claim.standing(&row.counts, row.setup.terms()).checked().map(|check| check.holds())
}

#[test]
fn every_claim_is_checked_on_a_real_run_and_broken_by_a_count_above_it() {
    for &simulation in Simulation::ALL {
        let claims = simulation.description().claims;
        let rows = if claims.is_empty() { Vec::new() } else { rows(simulation) };
        for claim in claims {
            let case = format!("`{}` of {simulation}", claim.name);
            let row = rows.iter().find(|row| holds(claim, row).is_some()).expect(&case);
            assert_eq!(holds(claim, row), Some(true), "{case}");
            let mut broken = EXCESSES.iter().map(|exceed| {
                let mut row = row.clone();
                exceed(&mut row.counts);
                row
            });
            let broken = broken.find(|row| holds(claim, row) == Some(false)).expect(&case);
            let verdict = Verdict::of(&[broken]);
            assert_eq!(verdict.outcome, Outcome::Exceeds, "{case}");
            assert!(verdict.claims.iter().any(|found| found.name == claim.name && !found.holds));
        }
    }
}

#[test]
fn a_claim_whose_count_is_missing_fails_the_sweep() {
    for &simulation in Simulation::ALL.iter().filter(|each| each.description().has_derived_bound())
    {
        let mut row = rows(simulation).remove(0);
        assert_eq!(row.unchecked_claims().count(), 0, "{simulation}");
        row.counts.own.clear();
        row.counts.formulas.clear();
        let claim = row.unchecked_claims().next().unwrap();
        assert!(matches!(claim.standing(&row.counts, row.setup.terms()), Standing::Missing));
        let verdict = Verdict::of(&[row]);
        assert!(
            verdict.is_failure() && verdict.reason.contains("a count is missing"),
            "{verdict:?}"
        );
    }
}

#[test]
fn flags_select_every_simulation_that_is_compiled() {
    let compiled = Simulation::ALL.iter().filter(|each| each.description().has_derived_bound());
    // That one has a flag of its own.
    for &simulation in compiled.filter(|&&each| each != Simulation::Deterministic) {
        let tapes = simulation.description().construction.tapes();
        let layout = simulation.layout().map(|(word, _)| word);
        let selected =
            Simulation::selected(simulation.direction().is_from_program(), tapes, layout);
        assert_eq!(selected.unwrap(), simulation);
    }
    assert!(Simulation::selected(true, None, Some("stacks")).is_err());
}
