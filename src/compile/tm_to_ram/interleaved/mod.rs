//! The layout of the paper's proof: a register for each cell, reached through a pointer.
//!
//! With two tapes, registers 17, 18, 19, 20, 21, … hold cell 0 of tape 1, cell 0 of tape 2, cell -1
//! of tape 1, cell -1 of tape 2, cell 1 of tape 1, …. A step costs the length of an address.

mod bounds;
mod conversion;
mod readout;
mod registers;
mod steps;

use simcheck_ram::{Bits, Memory};
use simcheck_tm::{Machine, Tape, TapeContents, Word};

pub(super) use registers::Interleaved;

use super::blocks;
use super::codes::Codes;
use super::describe::{Holds, TapePlace};
use super::emitter::Emitter;
use super::registers::Register;
use super::storage::{Contents, Storage, Translation};
use crate::compile::CompileError;
use steps::Translator;

impl Storage for Interleaved {
    fn translate(
        &self,
        machine: &Machine,
        codes: &Codes,
        left_of_head: usize,
    ) -> Result<Translation, CompileError> {
        let out = Emitter::new(codes.width());
        let mut translator = Translator { machine, layout: *self, codes, out };
        translator.load(left_of_head);
        let blocks = blocks::emit(&mut translator, machine, codes)?;
        translator.unload();
        Ok(Translation {
            listing: translator.out.finish()?,
            time: bounds::simulate_cost(*self, blocks.per_visit),
            space: bounds::space(*self, codes, blocks.entries.len()),
            blocks,
        })
    }

    fn spread<'a>(&self, codes: &'a Codes, word: &'a Word) -> Contents<'a> {
        let layout = *self;
        let heads = (0..layout.tapes).flat_map(move |index| {
            let tape = Tape::new(index as u16);
            let head = layout.head(tape);
            [(head.address, Bits::from(layout.address(tape, 0))), (head.is_left, Bits::from(0))]
        });
        let first_cell = -(word.head() as i64);
        let cells = (first_cell..).zip(word.symbols()).filter_map(move |(cell, &symbol)| {
            let code = codes.code(symbol).filter(|&code| code > 0)?;
            Some((Register(layout.address(Tape::INPUT, cell)), Bits::from(code)))
        });
        Box::new(heads.chain(cells))
    }

    fn disagreement(
        &self,
        codes: &Codes,
        memory: &Memory,
        tapes: &[TapeContents],
    ) -> Option<String> {
        readout::disagreement(*self, codes, memory, tapes)
    }

    fn register_map(&self) -> String {
        let k = self.tapes;
        let c = self.last_auxiliary();
        format!(
            "//   2        always empty
//   3        the number of the current state
//   4 to 10  scratch space for loading and unloading
//   3j + 8   the address of the cell under the head of tape j, for j = 1 to {k}
//   3j + 9   1 if that cell is left of cell 0
//   3j + 10  the code of the symbol in it
//   {k}i + j + {c}  cell i of tape j, with cells 0, -1, 1, -2, ... as i = 0, 1, 2, 3, ...
// Symbol codes (a blank cell is an empty register):
"
        )
    }

    fn role(&self, register: Register) -> Option<String> {
        match self.cell(register.0) {
            Some((tape, cell)) => Some(format!("cell {cell} of tape {tape}")),
            None => registers::auxiliary_role(register),
        }
    }

    fn place_of(&self, tape: Tape) -> TapePlace {
        TapePlace::Cells {
            pointer: self.head(tape).address.0,
            cell_0: self.address(tape, 0),
            stride: self.stride(),
        }
    }

    fn holds(&self, register: Register) -> Option<Holds> {
        let mut tapes = (0..self.tapes).map(|index| Tape::new(index as u16));
        if self.cell(register.0).is_some()
            || tapes.clone().any(|tape| self.scanned(tape) == register)
        {
            return Some(Holds::Symbol);
        }
        let is_of_head = tapes.any(|tape| self.head(tape).is_left == register);
        (is_of_head || register == registers::CURSOR.is_left).then_some(Holds::Flag)
    }
}
