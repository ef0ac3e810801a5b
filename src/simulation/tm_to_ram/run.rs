//! Runs a machine's program, in either layout, and counts what its claims are about.

use simcheck_base::Limits;
use simcheck_ram::Bits;
use simcheck_tm::{Machine, Run, Status, Word};

use crate::compile::{CompileError, CompiledProgram, Layout};
use crate::counts::{Cause, Counts, PHASES};
use crate::simulation::target::{
    MachineTarget, Measured, Settings, WORK_PER_SYMBOL, stopping_past,
};

/// The name under which rows keep the bound on space.
pub(in crate::simulation) const SPACE: &str = "space";

/// Converting a word of b bits takes about b² of these to do one unit of work.
const CONVERSION_RATE: f64 = 400.0;
/// A cell takes a register, so long tapes run out of memory well before they run out of time.
const WORK_PER_CELL: f64 = 60.0;
/// The array of registers grows by half at a time.
const BYTES_PER_REGISTER: f64 = 1.5 * size_of::<Bits>() as f64;
/// No conversion takes more instructions than this for each cell or symbol.
const INSTRUCTIONS_PER_CELL: f64 = 1000.0;

pub(in crate::simulation) struct Target<'m> {
    machine: &'m Machine,
    compiled: CompiledProgram,
    preloaded: bool,
    work_per_step: f64,
}

impl<'m> Target<'m> {
    pub(in crate::simulation) fn new(
        machine: &'m Machine,
        layout: Layout,
        settings: Settings<'_>,
    ) -> Result<Self, CompileError> {
        // A step takes a few instructions a tape, and a test for each rule.
        let rules = machine.states().map(|state| machine.rules_of(state).len()).max().unwrap_or(0);
        Ok(Self {
            machine,
            compiled: CompiledProgram::unchecked(machine, layout, &Word::default())?,
            preloaded: settings.preloaded,
            work_per_step: (4 + 4 * machine.tape_count() + rules / 2) as f64,
        })
    }
}

impl MachineTarget for Target<'_> {
    fn work_per_step(&self) -> f64 {
        self.work_per_step
    }

    fn work_per_symbol(&self) -> f64 {
        // Without conversions, the same work reaches far longer inputs.
        if self.preloaded { 30.0 } else { WORK_PER_SYMBOL }
    }

    fn work(&self, word: &Word, run: &Run) -> f64 {
        let steps = run.steps() as f64;
        let input_len = word.symbols().len();
        let cells = run.tapes().iter().map(|tape| tape.cells()).sum::<u64>() as f64;
        let [input_width, output_width] = self.compiled.packed_widths().map(|width| width as f64);
        let shifting = match self.compiled.layout() {
            // Each step shifts the stacks, which hold all the cells.
            Layout::Stacks => {
                steps * (self.work_per_step + (cells + input_len as f64) * input_width / 40.0) * 4.0
            }
            _ => 0.0,
        };
        if self.preloaded {
            return steps * self.work_per_step + shifting + input_len as f64;
        }
        let output_len =
            if matches!(run.status(), Status::Limit(_)) { 0 } else { run.output().chars().count() };
        let conversion =
            (input_len as f64 * input_width).powi(2) + (output_len as f64 * output_width).powi(2);
        (steps + input_len as f64) * self.work_per_step
            + conversion / CONVERSION_RATE
            + cells * WORK_PER_CELL
            + shifting
    }

    fn bytes(&self, word: &Word, run: &Run) -> f64 {
        if !self.preloaded || self.compiled.layout() == Layout::Stacks {
            return 0.0;
        }
        let longest_tape = run.tapes().iter().map(|tape| tape.cells()).max().unwrap_or(0);
        let cells = longest_tape.max(word.symbols().len() as u64);
        // The tapes take turns, and so do the two halves of each.
        let registers = 2.0 * self.machine.tape_count() as f64 * cells as f64;
        registers * BYTES_PER_REGISTER
    }

    fn measure(&self, word: &Word, expected: &Run, limits: &Limits) -> Result<Measured, Cause> {
        let recompiled;
        let compiled = if self.compiled.takes(word) {
            &self.compiled
        } else {
            recompiled = CompiledProgram::unchecked(self.machine, self.compiled.layout(), word)
                .map_err(Cause::not_compiled)?;
            &recompiled
        };
        let mut counts = Counts::blank();
        counts.input_length = word.symbols().len() as u64;
        counts.set_machine(expected);
        counts.bound = compiled.bound();
        counts.formulas.insert(SPACE.to_owned(), compiled.space_bound());

        // An instruction costs at least 1, so a bound on cost is one on instructions too.
        let space = counts.with_input(counts.total_cells());
        let scale = match compiled.layout() {
            Layout::Stacks => counts.with_input(counts.steps.into()).saturating_mul(space),
            _ => counts.steps.into(),
        };
        let limits = stopping_past(
            limits,
            counts.bound.at(scale) + INSTRUCTIONS_PER_CELL * space as f64,
            None,
        );
        let pause = matches!(expected.status(), Status::Limit(_)).then_some(expected.steps());
        let ran = if self.preloaded {
            compiled.run_preloaded(word, pause, &limits)
        } else {
            compiled.encode(word).map(|input| compiled.run_until(input, pause, &limits))
        };
        let (run, phases) =
            ran.ok_or_else(|| Cause::not_compiled("the word cannot be packed in a register"))?;
        counts.program = run.costs().into();
        counts.own.extend(PHASES.into_iter().zip([phases.load, phases.simulate, phases.unload]));

        let has_output = pause.is_none() && !self.preloaded;
        counts.disagreement = match (run.status(), run.output()) {
            (simcheck_ram::Status::Limit(limit), _) => {
                return Ok(Measured::new(counts, Some(Cause::Program(limit, run.costs().uniform))));
            }
            (_, None) => Some("the machine stopped, but the program became inactive".to_owned()),
            (_, Some(output))
                if has_output && compiled.decode(output) != Some(expected.output()) =>
            {
                Some("the outputs differ".to_owned())
            }
            _ => compiled.disagreement(run.memory(), expected),
        };
        Ok(Measured::new(counts, None))
    }
}
