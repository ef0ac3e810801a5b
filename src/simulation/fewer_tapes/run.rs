//! Runs a machine with fewer tapes, and counts what its claims are about.

use std::borrow::Cow;

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Engine, Machine, Run, Status, Word};

use crate::compile::{CompileError, Part, ReducedMachine, Tapes};
use crate::counts::{Cause, Counts};
use crate::simulation::target::{MachineTarget, Measured, stopping_past};

pub(in crate::simulation) const SOURCE_STEPS: &str = "source_steps";
pub(in crate::simulation) const SOURCE_CELLS: &str = "source_cells";
pub(in crate::simulation) const ITEMISED_BOUND: &str = "itemised_bound";
pub(in crate::simulation) const SPACE: &str = "space";

/// The CSV column for a part of the steps.
pub(in crate::simulation) const fn column(part: Part) -> &'static str {
    match part {
        Part::Load => "load_steps",
        Part::Grow => "grow_steps",
        Part::Travel => "travel_steps",
        Part::Rebuild => "rebuild_steps",
        Part::Step => "operation_steps",
        Part::Output => "output_steps",
    }
}

/// About the steps for each tape of the source in one of its steps, short of travel and rebuilding.
const STEPS_PER_TAPE: f64 = 40.0;
/// How much less work travel is counted as on the fast engine, which skips most of it.
const SKIPPING: f64 = 30.0;

pub(in crate::simulation) struct Target<'m> {
    source: Cow<'m, Machine>,
    reduced: ReducedMachine,
    engine: Engine,
}

/// The work of simulating `steps` steps that visit `cells` cells of `source_tapes` tapes.
pub(in crate::simulation) fn work(
    tapes: Tapes,
    source_tapes: usize,
    steps: f64,
    cells: f64,
    engine: Engine,
) -> f64 {
    let per_tape = match tapes {
        // A lone head never travels.
        Tapes::One if source_tapes == 1 => 0.0,
        Tapes::One if engine == Engine::Plain => cells,
        Tapes::One => cells / SKIPPING,
        Tapes::Two => 7.0 * source_tapes as f64 * f64::from((cells as u64 + 1).ilog2()),
    };
    steps * source_tapes as f64 * (STEPS_PER_TAPE + per_tape)
}

/// N, T and S, for a source machine that made `run` on `word`.
pub(in crate::simulation) fn counts_of_source(word: &Word, run: &Run) -> Counts {
    let mut counts = Counts::blank();
    counts.input_length = word.symbols().len() as u64;
    let cells = run.tapes().iter().map(|tape| u128::from(tape.cells())).sum();
    counts.own.extend([(SOURCE_STEPS, run.steps().into()), (SOURCE_CELLS, cells)]);
    counts
}

impl<'m> Target<'m> {
    pub(in crate::simulation) fn new(
        source: Cow<'m, Machine>,
        tapes: Tapes,
        engine: Engine,
    ) -> Result<Self, CompileError> {
        Ok(Self {
            reduced: ReducedMachine::unchecked(&source, tapes, &Word::default())?,
            source,
            engine,
        })
    }
}

impl MachineTarget for Target<'_> {
    fn work_per_step(&self) -> f64 {
        STEPS_PER_TAPE * self.source.tape_count() as f64
    }

    fn work(&self, word: &Word, run: &Run) -> f64 {
        let input_len = word.symbols().len() as f64;
        let cells = run.tapes().iter().map(|tape| tape.cells()).max().unwrap_or(0) as f64;
        let steps = run.steps() as f64 + input_len;
        work(
            self.reduced.tapes(),
            self.source.tape_count(),
            steps,
            cells.max(input_len),
            self.engine,
        )
    }

    fn measure(&self, word: &Word, expected: &Run, limits: &Limits) -> Result<Measured, Cause> {
        let usual = &self.reduced;
        if usual.check_start(word).is_ok() {
            match self.measure_with(usual, word, expected, limits) {
                // Only the run shows whether a long gap spoils the output.
                Err(Cause::NotCompiled(_)) => {}
                outcome => return outcome,
            }
        }
        let remade = ReducedMachine::unchecked(&self.source, usual.tapes(), word);
        self.measure_with(&remade.map_err(Cause::not_compiled)?, word, expected, limits)
    }
}

impl Target<'_> {
    /// Fails with [`Cause::NotCompiled`] if `reduced` turns out not to suit `word`.
    fn measure_with(
        &self,
        reduced: &ReducedMachine,
        word: &Word,
        expected: &Run,
        limits: &Limits,
    ) -> Result<Measured, Cause> {
        let source_steps = expected.steps();
        let itemised = reduced
            .itemised_bound(word, source_steps, limits)
            .map_err(|limit| Cause::Machine(limit, source_steps))?;
        let mut counts = counts_of_source(word, expected);
        counts.bound = reduced.step_bound();
        counts.formulas.insert(SPACE.to_owned(), reduced.cell_bound());
        counts.own.insert(ITEMISED_BOUND, itemised);

        let limits = stopping_past(
            limits,
            counts.bound.at(counts.with_input(source_steps.into())),
            Some(itemised),
        );
        let is_sample = matches!(expected.status(), Status::Limit(_));
        let target = if is_sample {
            reduced.run_for(word, source_steps, self.engine, &limits)
        } else {
            reduced.run(word, self.engine, &limits)
        };
        let target = target.map_err(Cause::not_compiled)?;
        counts.set_machine(&target.run);
        counts.own.extend(target.parts.map(|(part, steps)| (column(part), steps.into())));

        let is_at_sample =
            is_sample && target.source_steps == source_steps && target.configuration.is_some();
        match target.run.status() {
            Status::Limit(limit) if limit != Limit::Steps || !is_at_sample => {
                Ok(Measured::new(counts, Some(Cause::Machine(limit, target.run.steps()))))
            }
            _ => {
                counts.disagreement = reduced.disagreement(expected, &target);
                Ok(Measured::new(counts, None))
            }
        }
    }
}
