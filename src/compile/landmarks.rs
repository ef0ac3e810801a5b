//! Recognises a table that simcheck made by the names of its states, so that a picture of it can
//! name its tapes and mark its instructions, even after it has been saved and read again.

use std::collections::HashSet;

use simcheck_tm::{Machine, StateId};

/// What helps to find one's way in a run of a compiled machine.
#[derive(Clone, Debug)]
pub(crate) struct Landmarks {
    /// A word for each tape.
    pub(crate) tapes: &'static [&'static str],
    /// What those words leave out, in a sentence.
    pub(crate) explanation: &'static str,
    /// The states in which the simulation of one step of the source begins.
    pub(crate) beginnings: HashSet<StateId>,
    /// What such a step is called.
    pub(crate) unit: &'static str,
}

impl Landmarks {
    /// `None` unless `machine` looks like the work of one of the constructions.
    pub(crate) fn of(machine: &Machine) -> Option<Self> {
        let (tapes, explanation): (&[&str], _) = match machine.tape_count() {
            _ if !machine.name(machine.start()).starts_with("load.") => return None,
            1 => (
                &["tracks"],
                "The source's tapes are interleaved, with the unread input behind them.",
            ),
            2 => (&["scratch", "tracks"], "The scratch tape also has the unread input."),
            5 => (
                &["result", "registers", "address", "first", "second"],
                "First and second are the operands. The result tape also has the input and output.",
            ),
            _ => return None,
        };
        let (beginnings, unit) = if tapes.len() == 5 {
            (instruction_entries(machine), "instruction")
        } else {
            // Several states may begin a step from the same state of the source: `q.begin+2`.
            let ending = |state| machine.name(state).rsplit('.').next().unwrap_or_default();
            let states =
                machine.states().filter(|&state| ending(state).split('+').next() == Some("begin"));
            (states.collect(), "source step")
        };
        (!beginnings.is_empty()).then_some(Self { tapes, explanation, beginnings, unit })
    }
}

/// The states of an instruction have names that start alike, as `i7-add.first.find.compare` does.
/// Its first state is the one that a rule from outside leads to.
fn instruction_entries(machine: &Machine) -> HashSet<StateId> {
    let owner = |state: StateId| machine.name(state).split('.').next().unwrap_or_default();
    let is_instruction = |name: &str| {
        let position = name.strip_prefix('i').and_then(|rest| rest.split_once('-'));
        position.is_some_and(|(position, _)| position.parse::<u32>().is_ok())
    };
    let crossing = machine.rules().iter().filter_map(|rule| {
        rule.target()
            .filter(|&next| owner(next) != owner(rule.state()) && is_instruction(owner(next)))
    });
    crossing.collect()
}

#[cfg(test)]
mod tests {
    use simcheck_ram::Program;

    use super::*;
    use crate::compile::{CompiledMachine, ReducedMachine, Tapes};

    #[test]
    fn a_saved_table_has_the_beginnings_that_its_compiler_knows() {
        let program = Program::parse("mov:1:2; (sub:2:#1:2; +gt:2:#0; #2; !)^w").unwrap();
        let compiled = CompiledMachine::new(&program, 1).unwrap();
        let saved = Machine::parse(&compiled.to_tm()).unwrap();
        assert_eq!(Landmarks::of(&saved).unwrap().beginnings.len(), 3);
        let beginnings = Landmarks::of(compiled.machine()).unwrap().beginnings;
        assert!(beginnings.iter().all(|&state| compiled.is_between_instructions(state)));

        for tapes in [Tapes::One, Tapes::Two] {
            let reduced = ReducedMachine::new(&saved, tapes).unwrap();
            let beginnings = Landmarks::of(reduced.machine()).unwrap().beginnings;
            let mut states = reduced.machine().states();
            assert!(
                states.all(|state| beginnings.contains(&state) == reduced.is_between_steps(state))
            );
        }
        assert!(Landmarks::of(&Machine::parse("load.a 0 -> load.a 1 R").unwrap()).is_none());
    }
}
