//! Reads a machine's configuration out of the registers of its program, to compare the two.

use simcheck_ram::{Bits, Memory};

use super::CompiledProgram;
use super::layout::{Register, STATE};

impl CompiledProgram {
    /// The machine's output, given register 0 of a run that terminated.
    pub fn decode(&self, output: &Bits) -> Option<String> {
        self.codes.unpack_output(output)
    }

    /// How the state, heads and tapes in `memory` differ from those of a run of the machine;
    /// `None` if they agree.
    pub fn disagreement(&self, memory: &Memory, machine: &simcheck_tm::Run) -> Option<String> {
        let number = |Register(register)| memory.get(&register.into()).number().to_u64();
        if number(STATE) != Some(machine.state().index() as u64) {
            return Some("the states differ".to_owned());
        }
        let mut unmatched = Vec::new();
        for (tape, contents) in (0..).map(simcheck_tm::Tape::new).zip(machine.tapes()) {
            let head = number(self.layout.head(tape).address)
                .and_then(|address| self.layout.cell(address));
            if head != Some((tape, contents.head())) {
                return Some(format!("the heads of tape {tape} differ"));
            }
            unmatched.push(
                contents.symbols().filter(|&symbol| self.codes.code(symbol) != Some(0)).count(),
            );
        }
        for (register, value) in memory.iter() {
            let Some((tape, cell)) =
                register.to_u64().and_then(|address| self.layout.cell(address))
            else {
                continue;
            };
            let code = value.number().to_u64().filter(|&code| code > 0);
            let expected =
                machine.tapes().get(tape.index()).map(|contents| contents.symbol_at(cell));
            if expected.is_none() || code.and_then(|code| self.codes.symbol(code)) != expected {
                return Some(format!("cell {cell} of tape {tape} differs"));
            }
            unmatched[tape.index()] -= 1;
        }
        let lacking = unmatched.iter().position(|&symbols| symbols > 0)?;
        Some(format!("the registers lack symbols of tape {}", lacking + 1))
    }
}
