//! What a way of keeping tapes in registers must provide.

use simcheck_ram::{Bits, Memory};
use simcheck_tm::{Machine, Tape, TapeContents, Word};

use super::blocks::Blocks;
use super::codes::Codes;
use super::describe::{Holds, TapePlace};
use super::emitter::Listing;
use super::registers::Register;
use crate::compile::CompileError;
use crate::compile::bound::Bound;

/// A machine's program, with the bounds that follow from its instructions.
pub(super) struct Translation {
    pub(super) listing: Listing,
    pub(super) blocks: Blocks,
    pub(super) time: Bound,
    pub(super) space: Bound,
}

/// Registers with their contents, made one at a time since a tape may have millions.
pub(super) type Contents<'a> = Box<dyn Iterator<Item = (Register, Bits)> + 'a>;

pub(super) trait Storage {
    /// The program for inputs that have `left_of_head` symbols left of cell 0.
    fn translate(
        &self,
        machine: &Machine,
        codes: &Codes,
        left_of_head: usize,
    ) -> Result<Translation, CompileError>;

    /// The heads and tapes exactly as the load phase leaves them for `word`.
    fn spread<'a>(&self, codes: &'a Codes, word: &'a Word) -> Contents<'a>;

    /// How the heads and tapes in `memory` differ from `tapes`; `None` if they agree.
    fn disagreement(
        &self,
        codes: &Codes,
        memory: &Memory,
        tapes: &[TapeContents],
    ) -> Option<String>;

    /// Comment lines about the registers from 2 on.
    fn register_map(&self) -> String;

    /// What one of the layout's own registers is for.
    fn role(&self, register: Register) -> Option<String>;

    /// The registers from which a reader can make out `tape`.
    fn place_of(&self, tape: Tape) -> TapePlace;

    /// How to read one of the layout's own registers.
    fn holds(&self, register: Register) -> Option<Holds>;
}
