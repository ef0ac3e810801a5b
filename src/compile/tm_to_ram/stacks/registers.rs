//! Which register holds what.

use simcheck_tm::Tape;

use crate::compile::tm_to_ram::registers::Register;

/// The symbol being loaded or unloaded.
pub(super) const CODE: Register = Register(2);
/// What is not loaded yet of the input, or not passed yet of the output tape.
pub(super) const AHEAD: Register = Register(4);
/// The symbols of the output tape that unloading has passed, as a stack.
pub(super) const BEHIND: Register = Register(5);
/// Counts down while loading.
pub(super) const COUNT: Register = Register(6);
/// The bits that a symbol adds to the output.
pub(super) const DIGITS: Register = Register(7);
const FIRST_PER_TAPE: u64 = 8;
const PER_TAPE: u64 = 3;

/// The registers of one tape.
#[derive(Clone, Copy, Debug)]
pub(super) struct TapeRegisters {
    /// The stack of cells left of the head.
    pub(super) left: Register,
    /// The code of the symbol under the head.
    pub(super) scanned: Register,
    /// The stack of cells right of the head.
    pub(super) right: Register,
}

impl TapeRegisters {
    pub(super) fn of(tape: Tape) -> Self {
        let first = FIRST_PER_TAPE + PER_TAPE * tape.index() as u64;
        Self { left: Register(first), scanned: Register(first + 1), right: Register(first + 2) }
    }
}

/// The last register that a program for so many tapes uses.
pub(super) fn last(tapes: u64) -> u64 {
    FIRST_PER_TAPE + PER_TAPE * tapes - 1
}

/// What one of the registers above is for.
pub(super) fn role(register: Register, tapes: u64) -> Option<String> {
    if (FIRST_PER_TAPE..=last(tapes)).contains(&register.0) {
        let offset = register.0 - FIRST_PER_TAPE;
        let parts = ["the cells left of", "the symbol under", "the cells right of"];
        let part = parts[(offset % PER_TAPE) as usize];
        return Some(format!("{part} the head of tape {}", offset / PER_TAPE + 1));
    }
    let role = match register {
        CODE => "the symbol being loaded or unloaded",
        AHEAD => "the symbols that loading or unloading has yet to pass",
        BEHIND => "the symbols that unloading has passed",
        COUNT => "a count of what is left to load",
        DIGITS => "the bits that a symbol adds to the output",
        _ => return None,
    };
    Some(role.to_owned())
}
