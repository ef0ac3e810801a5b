//! The layer that simulates a machine by a program, in either layout.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_base::Diagnostic;
use simcheck_ram::{Bits, Destination, Position, Program};
use simcheck_tm::{Machine, StateId, Tape, Word};

use super::clock::Clock;
use crate::compile::{CompiledProgram, Holds, Layout, Phase, Phases, TapePlace};
use crate::view::error::{ViewError, agree};
use crate::view::layer::{Doing, with};
use crate::view::trace::{MachineTrace, ProgramTrace, has_ended, has_stopped};

/// Later states are shown by their numbers alone.
const MOST_NAMED_STATES: usize = 3000;

/// A machine's program as `simcheck compile` writes it, so that the page has the file's lines.
pub(super) struct Written<'m> {
    machine: &'m Machine,
    word: &'m Word,
    pub(super) compiled: CompiledProgram,
    text: String,
    program: Program,
    input: Bits,
    /// The first position of each state's block, in order.
    blocks: Vec<(Position, StateId)>,
}

impl<'m> Written<'m> {
    pub(super) fn new(
        machine: &'m Machine,
        word: &'m Word,
        layout: Layout,
    ) -> Result<Self, ViewError> {
        let compiled = CompiledProgram::for_word(machine, layout, word)?;
        let text = compiled.to_pga();
        let program = Program::parse(&text).map_err(ViewError::Source)?;
        let unfit =
            || ViewError::Source(Diagnostic::new("the word cannot be packed in a register"));
        let input = compiled.encode(word).ok_or_else(unfit)?;
        let blocks = compiled.step_starts().iter().copied().zip(machine.states()).collect();
        Ok(Self { machine, word, compiled, text, program, input, blocks })
    }

    pub(super) fn record(
        &self,
        steps: RangeInclusive<u64>,
        clock: &Clock,
    ) -> Result<ProgramTrace<'_>, ViewError> {
        let inputs = vec![self.input.clone()].into();
        ProgramTrace::record(
            &self.program,
            &inputs,
            steps,
            self.compiled.step_starts(),
            &clock.left(),
        )
    }

    /// Compares `trace` with the machine's. Gives the layer, and the cost of each phase up to the
    /// last mark, or of the whole run if the machine stops there.
    pub(super) fn check(
        &self,
        trace: &ProgramTrace,
        above: &MachineTrace,
        clock: &Clock,
    ) -> Result<(Value, Phases), ViewError> {
        let compiled = &self.compiled;
        trace.marks.check(|source_step, step| {
            let start =
                above.state_at(source_step).map(|state| compiled.step_starts()[state.index()]);
            start == trace.position_at(step)
        })?;
        let steps = trace.marks.count().saturating_sub(1);
        let expected = self.machine.run(self.word, &clock.until(steps));
        let pause = (!has_stopped(expected.status())?).then_some(steps);
        let (found, phases) = compiled.run_until(self.input.clone(), pause, &clock.left());
        has_ended(found.status())?;
        agree(match found.output() {
            None => Some("the program became inactive".to_owned()),
            Some(_) if pause.is_some() && trace.ending.is_some() => {
                Some("the program ended, but the machine goes on".to_owned())
            }
            Some(output)
                if pause.is_none() && compiled.decode(output) != Some(expected.output()) =>
            {
                Some("the outputs differ".to_owned())
            }
            Some(_) => compiled.disagreement(found.memory(), &expected),
        })?;
        let layer =
            trace.to_json(&self.text, |at| self.doing(at), |register| compiled.role_of(register));
        let more = json!({
            "title": "Program",
            "marks": trace.marks.to_json(),
            "codes": self.codes(trace),
            "tapes": Vec::from_iter(self.machine.tapes().map(|tape| self.place(tape))),
        });
        Ok((with(layer, more), phases))
    }

    fn place(&self, tape: Tape) -> Value {
        match self.compiled.place_of(tape) {
            TapePlace::Cells { pointer, cell_0, stride } => {
                json!({ "kind": "cells", "pointer": pointer, "cell0": cell_0, "stride": stride })
            }
            TapePlace::Stacks { left, scanned, right } => json!({
                "kind": "stacks",
                "left": left,
                "scanned": scanned,
                "right": right,
                "width": self.compiled.code_width(),
            }),
        }
    }

    /// Which registers of `trace` hold a symbol or a state, and what each value then stands for.
    fn codes(&self, trace: &ProgramTrace) -> Value {
        let states = self.machine.states().take(MOST_NAMED_STATES);
        let states = Vec::from_iter(states.map(|state| self.machine.name(state)));
        let holds =
            trace.registers().iter().map(|register| match self.compiled.holds(register)? {
                Holds::Symbol => Some("symbol"),
                Holds::State => Some("state"),
                Holds::Flag => None,
            });
        json!({ "holds": Vec::from_iter(holds), "symbol": self.compiled.symbols(), "state": states })
    }

    fn doing(&self, position: Position) -> Doing {
        let instruction = self.program.sequence().instructions()[position.index()].basic();
        let destination = instruction.and_then(|instruction| instruction.destination());
        let (task, activity) = match self.compiled.phase_of(position) {
            Phase::Load => ("loading the input".to_owned(), "load"),
            Phase::Unload => ("unloading the output".to_owned(), "unload"),
            Phase::Simulate => {
                let begun = self.blocks.partition_point(|&(start, _)| start <= position);
                let state = self.machine.name(self.blocks[begun.saturating_sub(1)].1);
                let activity =
                    if destination.is_some() { "simulate: changes" } else { "simulate: tests" };
                (format!("in state {state}"), activity)
            }
        };
        let words = match destination {
            None => format!("{task}: testing"),
            Some(Destination::Indirect(_)) => format!("{task}: writing a cell"),
            Some(Destination::Direct(register)) => match self.compiled.role_of(register) {
                Some(role) if self.compiled.holds(register) == Some(Holds::Flag) => {
                    format!("{task}: setting the flag that is {role}")
                }
                Some(role) => format!("{task}: setting {role}"),
                None => task,
            },
        };
        Doing { words, activity }
    }
}
