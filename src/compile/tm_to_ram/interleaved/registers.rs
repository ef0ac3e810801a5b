//! Which register holds what.

use simcheck_tm::Tape;

use crate::compile::tm_to_ram::registers::Register;

/// Never written, so copying it frees a register.
pub(super) const EMPTY: Register = Register(2);
/// The highest address on the output tape at which a step wrote a symbol.
pub(super) const WRITTEN_UP_TO: Register = Register(4);
/// An address beyond which the output tape is blank, kept while loading and unloading.
pub(super) const USED_UP_TO: Register = Register(5);
/// Walks over a tape while loading and unloading.
pub(super) const CURSOR: Pointer = Pointer { address: Register(6), is_left: Register(7) };
/// The part of the input that is not loaded yet, and as many ones.
pub(super) const REST: [Register; 2] = [Register(8), Register(9)];
/// The symbol being loaded or unloaded.
pub(super) const CODE: Register = Register(10);
const FIRST_PER_TAPE: u64 = 11;
const PER_TAPE: u64 = 3;

/// A place on a tape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pointer {
    /// Holds the address of the cell.
    pub(super) address: Register,
    /// Holds 1 if the cell is left of cell 0.
    pub(super) is_left: Register,
}

/// Cell i of tape j is register k·i + j + c, with cells 0, -1, 1, -2, … as i = 0, 1, 2, 3, ….
#[derive(Clone, Copy, Debug)]
pub(in crate::compile::tm_to_ram) struct Interleaved {
    /// k.
    pub(in crate::compile::tm_to_ram) tapes: u64,
}

impl Interleaved {
    /// c: the last register that is not a cell.
    pub(super) fn last_auxiliary(self) -> u64 {
        FIRST_PER_TAPE + PER_TAPE * self.tapes - 1
    }

    pub(super) fn head(self, tape: Tape) -> Pointer {
        let first = FIRST_PER_TAPE + PER_TAPE * tape.index() as u64;
        Pointer { address: Register(first), is_left: Register(first + 1) }
    }

    /// Holds the code of the symbol under a head while a rule is chosen.
    pub(super) fn scanned(self, tape: Tape) -> Register {
        Register(self.head(tape).address.0 + 2)
    }

    /// The difference in address between neighbouring cells on one side of a tape.
    pub(super) fn stride(self) -> u64 {
        2 * self.tapes
    }

    pub(super) fn address(self, tape: Tape, cell: i64) -> u64 {
        let folded = 2 * cell.unsigned_abs() - u64::from(cell < 0);
        self.tapes * folded + tape.index() as u64 + 1 + self.last_auxiliary()
    }

    /// The inverse of [`address`](Self::address); `None` for an auxiliary register.
    pub(super) fn cell(self, address: u64) -> Option<(Tape, i64)> {
        let offset = address.checked_sub(self.last_auxiliary() + 1)?;
        let folded = i64::try_from(offset / self.tapes).ok()?;
        let cell = if folded % 2 == 0 { folded / 2 } else { -1 - folded / 2 };
        Some((Tape::new((offset % self.tapes) as u16), cell))
    }
}

/// What one of the registers above, which is not a cell, is for.
pub(super) fn auxiliary_role(register: Register) -> Option<String> {
    if let Some(offset) = register.0.checked_sub(FIRST_PER_TAPE) {
        let tape = offset / PER_TAPE + 1;
        return Some(match offset % PER_TAPE {
            0 => format!("the address of the cell under the head of tape {tape}"),
            1 => format!("1 if the head of tape {tape} is left of cell 0"),
            _ => format!("the symbol last read on tape {tape}"),
        });
    }
    let roles = [
        (EMPTY, "always empty"),
        (WRITTEN_UP_TO, "the highest address written on the output tape"),
        (USED_UP_TO, "an address beyond which the output tape is blank"),
        (CURSOR.address, "the address of the cell being loaded or unloaded"),
        (CURSOR.is_left, "1 if the cell being loaded or unloaded is left of cell 0"),
        (REST[0], "the input that is not loaded yet"),
        (REST[1], "a one for each bit that is not loaded yet"),
        (CODE, "the symbol being loaded or unloaded"),
    ];
    roles.iter().find(|(holder, _)| *holder == register).map(|(_, role)| (*role).to_owned())
}
