//! What a picture of a compiled machine needs to name its tapes and mark its instructions.

use std::collections::HashSet;

use simcheck_tm::{Construction, Machine, StateId};

use super::deterministic::{ROUND_BEGINS, tape_names};

/// What helps to find one's way in a run of a compiled machine.
#[derive(Clone, Debug)]
pub(crate) struct Landmarks {
    /// A word for each tape.
    pub(crate) tapes: Vec<String>,
    /// What those words leave out, in a sentence.
    pub(crate) explanation: &'static str,
    /// The states in which the simulation of one step of the source begins.
    pub(crate) beginnings: HashSet<StateId>,
    /// What such a step is called.
    pub(crate) unit: &'static str,
}

impl Landmarks {
    /// `None` unless the notes of `machine` state its construction, and it still has those tapes.
    pub(crate) fn of(machine: &Machine) -> Option<Self> {
        let named = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        let landmarks = match machine.notes().construction? {
            Construction::FiveTapes | Construction::MoveToFront => Self {
                tapes: named(&["result", "registers", "address", "first", "second"]),
                explanation: "First and second are the operands. \
                              The result tape also has the input and output.",
                beginnings: instruction_entries(machine),
                unit: "instruction",
            },
            Construction::OneTape => Self {
                tapes: named(&["tracks"]),
                explanation: "The source's tapes are interleaved, with the unread input behind them.",
                beginnings: step_entries(machine),
                unit: "source step",
            },
            Construction::TwoTapes => Self {
                tapes: named(&["scratch", "tracks"]),
                explanation: "The scratch tape also has the unread input.",
                beginnings: step_entries(machine),
                unit: "source step",
            },
            Construction::Deterministic => Self {
                tapes: tape_names(machine.tape_count().max(3)),
                explanation: "Each round copies the input, and replays the branch at the address.",
                beginnings: machine
                    .states()
                    .filter(|&id| machine.name(id) == ROUND_BEGINS)
                    .collect(),
                unit: "round",
            },
            _ => return None,
        };
        (landmarks.tapes.len() == machine.tape_count()).then_some(landmarks)
    }
}

/// A step from the source's state `q` begins in `q.begin`, or in a twin such as `q.begin+2`.
fn step_entries(machine: &Machine) -> HashSet<StateId> {
    let ending = |state| machine.name(state).rsplit('.').next().unwrap_or_default();
    machine.states().filter(|&state| ending(state).split('+').next() == Some("begin")).collect()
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
        for compile in [CompiledMachine::new, CompiledMachine::move_to_front] {
            let compiled = compile(&program, 1).unwrap();
            let saved = Machine::parse(&compiled.to_tm()).unwrap();
            assert_eq!(saved.notes(), compiled.machine().notes());
            assert_eq!(Landmarks::of(&saved).unwrap().beginnings.len(), 3);
            let beginnings = Landmarks::of(compiled.machine()).unwrap().beginnings;
            assert!(beginnings.iter().all(|&state| compiled.is_between_instructions(state)));
        }

        let compiled = CompiledMachine::new(&program, 1).unwrap();
        for tapes in [Tapes::One, Tapes::Two] {
            let reduced = ReducedMachine::new(compiled.machine(), tapes).unwrap();
            let beginnings = Landmarks::of(reduced.machine()).unwrap().beginnings;
            let mut states = reduced.machine().states();
            assert!(
                states.all(|state| beginnings.contains(&state) == reduced.is_between_steps(state))
            );
        }
    }

    #[test]
    fn only_a_note_that_fits_the_table_gives_landmarks() {
        let tapes = |note: &str| {
            let machine = Machine::parse(&format!("{note}\nload.a 0 -> q.begin 1 R")).unwrap();
            Landmarks::of(&machine).map(|landmarks| landmarks.tapes)
        };
        assert_eq!(tapes("//! construction: one-tape"), Some(vec!["tracks".to_owned()]));
        assert_eq!(tapes("//! construction: deterministic"), None);
        assert_eq!(tapes("//! construction: two-tapes"), None);
        assert_eq!(tapes(""), None);
    }
}
