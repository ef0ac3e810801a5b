//! Explains a compiled program to a reader: its text, its phases and its registers.

use std::fmt::Write;

use simcheck_base::Notes;
use simcheck_base::text::gap_limit;
use simcheck_ram::{Natural, Position};
use simcheck_tm::{Machine, Next, Tape};

use super::CompiledProgram;
use super::codes::Packing;
use super::registers::{INPUT, OUTPUT, Register, STATE};

/// One of the three parts of a compiled program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// Spreading the input over registers.
    Load,
    /// The machine's steps.
    Simulate,
    /// Packing the output into register 0.
    Unload,
}

/// The numbers of the registers that hold one tape.
#[derive(Clone, Copy, Debug)]
pub(crate) enum TapePlace {
    /// Cell i ≥ 0 is in `cell_0 + i·stride`, and cell −i half a stride before cell i.
    Cells {
        pointer: u64,
        cell_0: u64,
        stride: u64,
    },
    Stacks {
        left: u64,
        scanned: u64,
        right: u64,
    },
}

/// How to read the value of a register, where it is more than a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    /// The code of a tape's symbol.
    Symbol,
    /// The index of a state.
    State,
    /// 1 for yes.
    Flag,
}

/// Where the output of the program for `machine` is not to be trusted.
pub(super) fn caveats(machine: &Machine) -> Vec<String> {
    let choice = machine.rules().iter().find_map(|rule| match rule.next() {
        Next::Ambiguous(rules) => Some(format!(
            "the program follows no nondeterministic choice: where two rules apply, such as {} \
             and {}, it stops, and its output means nothing",
            rules[0], rules[1]
        )),
        _ => None,
    });
    choice.into_iter().chain(machine.notes().longest_gap.map(gap_limit)).collect()
}

impl CompiledProgram {
    /// The inputs on which its output is not to be trusted, a clause each. Most programs have none.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }

    /// For each state, by its index, the position at which the simulation of a step from it begins.
    /// A run of T steps gets to these T + 1 times, the last time to find that it has stopped.
    pub fn step_starts(&self) -> &[Position] {
        &self.state_entries
    }

    /// The phase that the instruction at `position` belongs to.
    pub fn phase_of(&self, position: Position) -> Phase {
        if position >= self.unload_entry {
            Phase::Unload
        } else if position >= self.state_entries[0] {
            Phase::Simulate
        } else {
            Phase::Load
        }
    }

    /// What a register is for, such as `cell -2 of tape 1`; `None` if the program has no use for it.
    pub fn role_of(&self, register: &Natural) -> Option<String> {
        match Register(register.to_u64()?) {
            OUTPUT => Some("the output".to_owned()),
            INPUT => Some("the input".to_owned()),
            STATE => Some("the number of the current state".to_owned()),
            other => self.storage().role(other),
        }
    }

    pub(crate) fn holds(&self, register: &Natural) -> Option<Holds> {
        match Register(register.to_u64()?) {
            STATE => Some(Holds::State),
            other => self.storage().holds(other),
        }
    }

    pub(crate) fn place_of(&self, tape: Tape) -> TapePlace {
        self.storage().place_of(tape)
    }

    /// The bits of a digit of a stack.
    pub(crate) fn code_width(&self) -> u64 {
        self.codes.width()
    }

    /// The symbols, in the order of their codes.
    pub(crate) fn symbols(&self) -> Vec<char> {
        self.codes.iter().map(|(_, symbol)| symbol).collect()
    }

    /// The text of a `.pga` file, under comments that give the register map and the symbol codes.
    pub fn to_pga(&self) -> String {
        let mut notes = Notes::default();
        notes.title = self.title.clone();
        notes.arity = Some(1);
        let packed = |packing| match packing {
            Packing::BitForBit => "bit for bit".to_owned(),
            Packing::FixedWidth => {
                format!("as codes of {} bits, least significant bit first", self.codes.width())
            }
        };
        let input = packed(self.codes.input);
        let output = packed(self.codes.output);
        let comment =
            |caveat: &String| format!("// Limit: {}.\n", caveat.replace(char::is_control, " "));
        let limits = String::from_iter(self.caveats.iter().map(comment));
        let mut text = format!(
            "{notes}// A Turing machine as an SRRAM program, compiled by simcheck.
{limits}// Registers:
//   0        the output, first symbol first, {output}
//   1        the input, first symbol first, {input}
"
        );
        text += &self.storage().register_map();
        for (code, symbol) in self.codes.iter() {
            let remark = if code == 0 { ", the blank" } else { "" };
            let _ = writeln!(text, "//   {code} = {symbol:?}{remark}");
        }
        text + &self.listing.text()
    }
}
