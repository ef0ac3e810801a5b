//! Runs the machine that tries every branch, and counts what its claims are about.

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Engine, Machine, Run, Status, Word};

use crate::compile::{Census, CompileError, DeterministicMachine, Part, Task, approximately};
use crate::counts::Cause;
use crate::simulation::fewer_tapes::{self, ITEMISED_BOUND, SPACE};
use crate::simulation::target::{Forecast, MachineTarget, Measured, stopping_past};

pub(super) const ROUNDS: &str = "rounds";

/// The CSV column for the steps of a task.
pub(super) const fn column(task: Task) -> &'static str {
    match task {
        Task::Load => fewer_tapes::column(Part::Load),
        Task::Reset => "reset_steps",
        Task::Replay => "replay_steps",
        Task::Address => "address_steps",
        Task::Output => fewer_tapes::column(Part::Output),
    }
}

/// Each step of the tree ends a round, which is seldom less work than this.
const WORK_PER_ROUND: f64 = 300.0;
/// A step on three tapes or more, most of which move.
const WORK_PER_STEP: f64 = 2.0;
/// Stands for a tree that was too large to count. Infinity would mean a target that never stops.
const UNAFFORDABLE: f64 = 1e30;

pub(in crate::simulation) struct Target<'m> {
    source: &'m Machine,
    usual: DeterministicMachine,
    engine: Engine,
}

impl<'m> Target<'m> {
    pub(in crate::simulation) fn new(
        source: &'m Machine,
        engine: Engine,
    ) -> Result<Self, CompileError> {
        let usual = DeterministicMachine::unchecked(source, &Word::default())?;
        Ok(Self { source, usual, engine })
    }
}

impl MachineTarget for Target<'_> {
    fn work_per_step(&self) -> f64 {
        WORK_PER_ROUND
    }

    fn work(&self, word: &Word, run: &Run) -> f64 {
        self.forecast(word, run, &Limits::default()).work
    }

    fn forecast(&self, word: &Word, run: &Run, limits: &Limits) -> Forecast {
        match Census::take(self.source, word, run.steps(), limits) {
            Ok(census) => Forecast {
                source_steps: census.tree_steps,
                work: WORK_PER_STEP * self.usual.itemised_bound(word, &census) as f64
                    + WORK_PER_ROUND * census.tree_steps as f64,
            },
            Err(_) => {
                Forecast { source_steps: limits.max_steps.saturating_add(1), work: UNAFFORDABLE }
            }
        }
    }

    fn measure(&self, word: &Word, expected: &Run, limits: &Limits) -> Result<Measured, Cause> {
        let watch = limits.watch();
        let remade = (!self.usual.suits(word))
            .then(|| DeterministicMachine::unchecked(self.source, word))
            .transpose()
            .map_err(Cause::not_compiled)?;
        let table = remade.as_ref().unwrap_or(&self.usual);
        let time = expected.steps();
        let census = Census::take(self.source, word, time, limits).map_err(|limit| {
            // The table takes more steps than the tree has, so it would reach that limit too.
            Cause::Machine(limit, if limit == Limit::Steps { limits.max_steps } else { time })
        })?;
        let itemised = table.itemised_bound(word, &census);
        let mut counts = fewer_tapes::counts_of_source(word, expected);
        counts.bound = table.step_bound();
        counts.formulas.insert(SPACE.to_owned(), table.cell_bound());
        counts.own.insert(ITEMISED_BOUND, itemised);

        let closed_form = counts.bound.at_time(counts.with_input(time.into()), time.into());
        let closed_form = closed_form.as_ref().map_or(f64::INFINITY, approximately);
        let limits = stopping_past(&limits.within(&watch), closed_form, Some(itemised));
        let sample = matches!(expected.status(), Status::Limit(_)).then_some(&census);
        let found = table.run(word, sample, self.engine, &limits);
        counts.set_machine(&found.run);
        counts.own.insert(ROUNDS, found.rounds().into());
        counts.own.extend(Task::ALL.map(|task| (column(task), found.steps_for(task).into())));
        if let Status::Limit(limit) = found.run.status()
            && !found.is_sample
        {
            return Ok(Measured::new(counts, Some(Cause::Machine(limit, found.run.steps()))));
        }
        counts.disagreement = table.disagreement(self.source, expected, &census, &found);
        Ok(Measured::new(counts, None))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::counts::Counts;
    use crate::simulation::Simulation;

    const HEADERS: &str = "choices: all\ninput: a\naccept: yes\nstart: q\n";
    const SOURCE: &str = "q a -> q x R\nq a -> q y R\nq _ -> yes _ S";

    /// The counts of the table for `other` rules, checked as if it were that for `SOURCE`.
    fn measured_with(other: &str) -> Counts {
        let [source, other] =
            [SOURCE, other].map(|rules| Machine::parse(&format!("{HEADERS}{rules}")).unwrap());
        let usual = DeterministicMachine::new(&other).unwrap();
        let target = Target { source: &source, usual, engine: Engine::Plain };
        let word = Word::from("aaaaa");
        let limits = Limits::default();
        let expected = source.explore(&word, &limits).replay(&source, &word, Engine::Plain);
        target.measure(&word, &expected.run(&limits), &limits).unwrap().counts
    }

    fn broken_claims(counts: &Counts) -> Vec<&'static str> {
        let setup = crate::record::Setup::blank(Simulation::Deterministic, "");
        let checks = setup.simulation.description().checks(counts, setup.terms());
        checks.iter().filter(|check| !check.holds()).map(|check| check.claim.name).collect()
    }

    #[test]
    fn a_wrong_table_disagrees() {
        assert_eq!(measured_with(SOURCE).disagreement, None);
        for (rules, how) in [
            ("q a -> q x R\nq a -> q y R\nq _ -> no _ S", "verdicts differ"),
            ("q a -> q y R\nq a -> q x R\nq _ -> yes _ S", "outputs differ"),
            ("q a -> q x R\nq _ -> yes _ S", "rounds"),
        ] {
            let found = measured_with(rules).disagreement.unwrap();
            assert!(found.contains(how), "{found}");
        }
    }

    #[test]
    fn a_slow_table_breaks_a_bound() {
        assert!(broken_claims(&measured_with(SOURCE)).is_empty());
        let one_step_late = "q a -> q x R\nq a -> q y R\nq _ -> p _ S\np _ -> yes _ S";
        assert_eq!(broken_claims(&measured_with(one_step_late)), ["itemised"]);
        let never_stops = "q a -> q x R\nq a -> q y R\nq _ -> q _ S";
        assert!(broken_claims(&measured_with(never_stops)).contains(&"time"));
    }
}
