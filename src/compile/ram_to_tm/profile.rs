//! What each line of a program costs on both sides.

use std::collections::BTreeMap;

use simcheck_base::{Limit, Limits};
use simcheck_ram::{Bits, Execution, Inputs, Position, Program};
use simcheck_tm::Engine;

use crate::CompiledMachine;

/// The exact costs that one source line caused in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineProfile {
    /// The line, counted from 1; `None` for the machine's reading of inputs and writing of output.
    pub line: Option<u32>,
    /// How often the instruction on it that ran most often did so.
    pub runs: u64,
    /// The basic instructions performed on it.
    pub instructions: u64,
    /// Their bit-oriented cost.
    pub bit_cost: u128,
    /// The machine's steps for them.
    pub steps: u64,
}

impl CompiledMachine {
    /// Runs `program`, which this machine was compiled from, and the machine, and lists the lines
    /// that hold reachable basic instructions, after an entry for input and output.
    ///
    /// # Errors
    /// A limit stopped either side.
    pub fn profile(
        &self,
        program: &Program,
        inputs: &[Bits],
        engine: Engine,
        limits: &Limits,
    ) -> Result<Vec<LineProfile>, Limit> {
        self.profile_on(program, &inputs.to_vec().into(), engine, limits)
    }

    /// As [`profile`](Self::profile), for inputs that may end in a list.
    ///
    /// # Errors
    /// A limit stopped either side.
    pub fn profile_on(
        &self,
        program: &Program,
        inputs: &Inputs,
        engine: Engine,
        limits: &Limits,
    ) -> Result<Vec<LineProfile>, Limit> {
        let mut per_instruction = vec![(0u64, 0u128); program.sequence().instructions().len()];
        let (mut execution, watch) = (Execution::on(program, inputs), limits.watch());
        loop {
            match execution.step(&limits.within(&watch)) {
                Ok(step) => {
                    let (runs, cost) = &mut per_instruction[step.position.index()];
                    (*runs, *cost) = (*runs + 1, *cost + step.bit_cost);
                }
                Err(simcheck_ram::Status::Limit(limit)) => return Err(limit),
                Err(_) => break,
            }
        }
        let run = self.start(inputs.words(), engine).run(limits);
        if let simcheck_tm::Status::Limit(limit) = run.status() {
            return Err(limit);
        }

        let mut lines: BTreeMap<Option<u32>, LineProfile> = BTreeMap::new();
        let line_of =
            |position: Option<Position>| position.and_then(|position| program.line(position));
        for (position, _, steps) in self.steps_by_origin(&run) {
            lines.entry(line_of(position)).or_default().steps += steps;
        }
        for ((position, _), (runs, cost)) in program.sequence().iter().zip(per_instruction) {
            if let Some(line) = lines.get_mut(&line_of(Some(position))) {
                (line.runs, line.instructions) = (line.runs.max(runs), line.instructions + runs);
                line.bit_cost += cost;
            }
        }
        Ok(lines.into_iter().map(|(line, profile)| LineProfile { line, ..profile }).collect())
    }
}
