//! The layout with constant-factor space: each tape is two stacks, and a stack is one number.
//!
//! A stack's digits are symbol codes, with the cell next to the head as the lowest digit. With
//! a = 1, b = 2 and the blank 0, in base 4:
//!
//! ```text
//! tape               left  scanned  right
//! a b [a] a b b        12        1    221
//! a b a [a] b b       121        1     22     after a move to the right
//! ```
//!
//! No cell has an address, so a cell takes only the bits of its code. In return a move shifts both
//! stacks, and costs their length.

mod bounds;
mod contents;
mod conversion;
mod registers;
mod steps;

use simcheck_ram::Memory;
use simcheck_tm::{Machine, Tape, TapeContents, Word};

use super::blocks;
use super::codes::Codes;
use super::describe::{Holds, TapePlace};
use super::emitter::Emitter;
use super::registers::Register;
use super::storage::{Contents, Storage, Translation};
use crate::compile::CompileError;
use registers::TapeRegisters;
use steps::Translator;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stacks {
    pub(super) tapes: u64,
}

impl Storage for Stacks {
    fn translate(
        &self,
        machine: &Machine,
        codes: &Codes,
        left_of_head: usize,
    ) -> Result<Translation, CompileError> {
        let width = codes.width();
        let mut translator = Translator { codes, out: Emitter::new(width) };
        let load = translator.load(left_of_head);
        let blocks = blocks::emit(&mut translator, machine, codes)?;
        let unload = translator.unload(machine.output_tape());
        Ok(Translation {
            listing: translator.out.finish()?,
            time: bounds::total_cost(self.tapes, width, load, blocks.per_visit, unload),
            space: bounds::space(self.tapes, width, blocks.entries.len()),
            blocks,
        })
    }

    fn spread<'a>(&self, codes: &'a Codes, word: &'a Word) -> Contents<'a> {
        Box::new(contents::spread(codes, word).into_iter())
    }

    fn disagreement(
        &self,
        codes: &Codes,
        memory: &Memory,
        tapes: &[TapeContents],
    ) -> Option<String> {
        let mut numbered = tapes.iter().zip((0..).map(Tape::new));
        numbered.find_map(|(expected, tape)| contents::disagreement(codes, memory, tape, expected))
    }

    fn register_map(&self) -> String {
        let k = self.tapes;
        format!(
            "//   2        the symbol being loaded or unloaded
//   3        the number of the current state
//   4 to 7   scratch space for loading and unloading
//   3j + 5   the stack of cells left of the head of tape j, for j = 1 to {k}
//   3j + 6   the code of the symbol under that head
//   3j + 7   the stack of cells right of it
// A stack is a number whose digits are codes, and the cell next to the head is the lowest digit.
// Symbol codes (a digit has as many bits as the longest):
"
        )
    }

    fn role(&self, register: Register) -> Option<String> {
        registers::role(register, self.tapes)
    }

    fn place_of(&self, tape: Tape) -> TapePlace {
        let TapeRegisters { left, scanned, right } = TapeRegisters::of(tape);
        TapePlace::Stacks { left: left.0, scanned: scanned.0, right: right.0 }
    }

    fn holds(&self, register: Register) -> Option<Holds> {
        let mut tapes = (0..self.tapes).map(|index| TapeRegisters::of(Tape::new(index as u16)));
        tapes.any(|tape| tape.scanned == register).then_some(Holds::Symbol)
    }
}
