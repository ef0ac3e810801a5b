//! The layer that simulates a program on five tapes.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_ram::{Inputs, Program};
use simcheck_tm::{Construction, Engine, Execution, Group, StateId, Verdict};

use super::clock::Clock;
use crate::compile::{Activity, CompiledMachine};
use crate::view::error::{ViewError, agree};
use crate::view::layer::{Doing, with};
use crate::view::trace::{MachineTrace, ProgramTrace, has_ended, has_stopped};

pub(super) struct FiveTapes<'c> {
    compiled: &'c CompiledMachine,
    inputs: &'c Inputs,
    pub(super) trace: MachineTrace<'c>,
}

/// An inactive program's last instruction leads straight to the state that rejects.
fn is_marked(compiled: &CompiledMachine, state: StateId) -> bool {
    compiled.is_between_instructions(state)
        || compiled.machine().verdict(state) == Some(Verdict::Reject)
}

impl<'c> FiveTapes<'c> {
    pub(super) fn record(
        compiled: &'c CompiledMachine,
        inputs: &'c Inputs,
        steps: RangeInclusive<u64>,
        clock: &Clock,
    ) -> Result<Self, ViewError> {
        let word = CompiledMachine::encode(inputs.words());
        let is_marked = |state| is_marked(compiled, state);
        let trace =
            MachineTrace::record(compiled.machine(), &word, steps, is_marked, &clock.left())?;
        Ok(Self { compiled, inputs, trace })
    }

    /// Compares it with `program`, of which `above` is the trace, and gives the layer.
    pub(super) fn check(
        &self,
        program: &Program,
        above: &ProgramTrace,
        clock: &Clock,
    ) -> Result<Value, ViewError> {
        let Self { compiled, inputs, trace } = self;
        trace.marks.check(|instructions, step| {
            let shown = trace.state_at(step).and_then(|state| compiled.origin_of(state).0);
            above.steps.contains(&instructions) && shown == above.position_at(instructions)
        })?;
        let (instructions, found) = self.run_to_compare(clock)?;
        let expected = program.run_on(inputs, &clock.until(instructions));
        let has_ended = has_ended(expected.status())?;
        agree(match trace.ending {
            Some(_) if has_ended => compiled.disagreement(&expected, &found),
            Some(_) => Some("the machine stopped, but the program goes on".to_owned()),
            None => CompiledMachine::register_disagreement(expected.memory(), &found),
        })?;
        Ok(self.to_json())
    }

    /// Runs to the end if that was recorded, or else to the last mark, or to the next if the range
    /// has none. Also gives the instructions that are complete by then.
    fn run_to_compare(&self, clock: &Clock) -> Result<(u64, simcheck_tm::Run), ViewError> {
        let Self { compiled, inputs, trace } = self;
        let word = CompiledMachine::encode(inputs.words());
        let mut execution = Execution::new(compiled.machine(), &word, Engine::Fast)
            .with_groups(|state| Group(is_marked(compiled, state).into()));
        let last_mark = trace.marks.steps.last().filter(|_| trace.ending.is_none());
        let mut step = *last_mark.unwrap_or(trace.steps.end());
        while !has_stopped(execution.advance(&clock.until(step)))?
            && !is_marked(compiled, execution.state())
        {
            step += 1;
        }
        let marks_left_behind = execution.group_steps().get(1).copied().unwrap_or(0);
        let is_past_output = !is_marked(compiled, execution.state());
        Ok((marks_left_behind.saturating_sub(is_past_output.into()), execution.finish()))
    }

    fn to_json(&self) -> Value {
        let compiled = self.compiled;
        let keeps_empty =
            compiled.machine().notes().construction == Some(Construction::MoveToFront);
        let describe = |state| {
            let activity = compiled.origin_of(state).1;
            // A piece of an entry that is being written or moved looks like an empty one.
            let has_whole_entries = compiled.is_between_instructions(state)
                || matches!(activity, Activity::Search | Activity::Arithmetic);
            let more = json!({
                "showsEmpty": keeps_empty && has_whole_entries,
                "gadget": compiled.gadget_name(state).filter(|_| keeps_empty),
            });
            let activity = match activity {
                Activity::Search => "search",
                Activity::Moving => "moving entries",
                Activity::Arithmetic => "arithmetic",
                Activity::InputOutput => "input and output",
            };
            (Doing { words: compiled.gadget(state), activity }, more)
        };
        let more = json!({
            "title": "Five tapes",
            "roles": Vec::from_iter(compiled.machine().tapes().map(CompiledMachine::tape_role)),
            "notes": {
                "kind": "entries",
                "tape": CompiledMachine::REGISTER_TAPE.index(),
                "movesToFront": keeps_empty,
            },
            "marks": self.trace.marks.to_json(),
        });
        with(self.trace.to_json(describe), more)
    }
}
