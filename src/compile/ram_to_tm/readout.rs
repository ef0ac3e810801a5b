//! Reads a program's results off the tapes of its machine, to compare the two.

use std::collections::BTreeMap;

use simcheck_ram::{Bits, Memory, Natural};
use simcheck_tm::Status;

use super::CompiledMachine;
use super::assembler::BLANK;

impl CompiledMachine {
    /// How a finished run of the machine differs from one of the program in its ending, its output
    /// or any register; `None` if they agree.
    pub fn disagreement(
        &self,
        program: &simcheck_ram::Run,
        machine: &simcheck_tm::Run,
    ) -> Option<String> {
        let (expected, ending) = match program.output() {
            Some(_) => (Status::Accepted, "terminated"),
            None => (Status::Rejected, "became inactive"),
        };
        if machine.status() != expected {
            let state = self.machine.name(machine.state());
            return Some(format!("the program {ending}, but the machine ended in state `{state}`"));
        }
        if program.output().is_some_and(|output| output.to_string() != machine.output()) {
            return Some("the outputs differ".to_owned());
        }
        Self::register_disagreement(program.memory(), machine)
    }

    /// How the register tape of a machine that is between two instructions differs from `memory`.
    pub(crate) fn register_disagreement(
        memory: &Memory,
        machine: &simcheck_tm::Run,
    ) -> Option<String> {
        let tape = machine.tapes().get(Self::REGISTER_TAPE.index()).map(ToString::to_string);
        match tape.as_deref().and_then(read_registers) {
            Some(registers) => first_difference(memory, registers),
            None => Some("the register tape is not a list of entries".to_owned()),
        }
    }
}

/// `None` unless the tape is exactly in the paper's layout, each register at most once.
fn read_registers(tape: &str) -> Option<BTreeMap<Natural, Bits>> {
    let mut registers = BTreeMap::new();
    for entry in tape.split_terminator("__") {
        let (address, value) = entry.split_once(BLANK)?;
        let (address, value): (Bits, Bits) = (address.parse().ok()?, value.parse().ok()?);
        let well_formed = address == Bits::from(&address.number()) && !value.is_empty();
        if !well_formed || registers.insert(address.number(), value).is_some() {
            return None;
        }
    }
    Some(registers)
}

fn first_difference(memory: &Memory, mut on_tape: BTreeMap<Natural, Bits>) -> Option<String> {
    let differing =
        memory.iter().find(|(number, value)| on_tape.remove(number).as_ref() != Some(value));
    let register = differing.map(|(number, _)| number).or_else(|| on_tape.into_keys().next())?;
    Some(format!("register {register} differs"))
}
