//! The load and unload phases: between a packed word and a tape's two stacks.

use simcheck_ram::BinaryOp::{Add, And, Sub};
use simcheck_ram::Comparison::{Eq, Gt};
use simcheck_ram::UnaryOp::{Rol, Shr};
use simcheck_tm::{Move, Tape};

use super::registers::{AHEAD, BEHIND, CODE, COUNT, DIGITS, TapeRegisters};
use super::steps::Translator;
use crate::compile::tm_to_ram::blocks::Heads;
use crate::compile::tm_to_ram::codes::Packing;
use crate::compile::tm_to_ram::operand::Place::{Packed, Small};
use crate::compile::tm_to_ram::operand::{Cost, Number};
use crate::compile::tm_to_ram::packed::{copy_input, prepend_to_output};
use crate::compile::tm_to_ram::registers::{INPUT, Register};

/// The most that a phase costs. None of its loops is inside another, and each has at most one
/// round for each cell of a tape, and one more to find that it is done.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PhaseCost {
    /// The instructions outside the loops.
    pub(super) once: Cost,
    /// One round of every loop.
    pub(super) round: Cost,
}

impl Translator<'_> {
    /// Puts the input on tape 1, `left_of_head` symbols of it left of the head.
    pub(super) fn load(&mut self, left_of_head: usize) -> PhaseCost {
        let tape = TapeRegisters::of(Tape::INPUT);
        let mut cost = PhaseCost::default();
        if self.codes.input == Packing::FixedWidth {
            self.out.comment("load: register 1 is already a stack, with the first symbol on top");
            cost.once += self.out.binary(Add, Packed(INPUT), Number(0), Packed(tape.right));
        } else {
            self.out.comment("load: push the code of each bit of register 1, last bit first");
            cost.once += copy_input(&mut self.out, Packed(AHEAD), Packed(COUNT));
            cost.round += self.push_bits(tape.right);
        }
        self.out.comment("put the head on the first symbol");
        cost.once += self.pop(tape.right, tape.scanned);
        if left_of_head > 0 {
            self.out.comment("move it to where the machine starts");
            cost.once += self.out.mov(Number(left_of_head as u64), Packed(COUNT));
            let further = self.out.here();
            cost.round += self.move_head(Tape::INPUT, Move::Right);
            cost.round += self.out.binary(Sub, Packed(COUNT), Number(1), Packed(COUNT));
            cost.round += self.out.jump_if(Gt, Packed(COUNT), Number(0), further);
        }
        cost
    }

    /// Empties [`AHEAD`] onto `stack`. Returns the cost of a round.
    fn push_bits(&mut self, stack: Register) -> Cost {
        let [is_zero, coded, done] = [(); 3].map(|()| self.out.label());
        // An input that is taken bit for bit has a code for both bits.
        let [zero, one] = ['0', '1'].map(|bit| Number(self.codes.code(bit).unwrap_or(0)));
        let next_bit = self.out.here();
        let mut round = self.out.jump_if(Eq, Packed(COUNT), Number(0), done);
        round += self.out.unary(Rol, Packed(AHEAD), Packed(AHEAD));
        round += self.out.binary(And, Packed(AHEAD), Number(1), Packed(CODE));
        round += self.out.unary(Shr, Packed(AHEAD), Packed(AHEAD));
        round += self.out.unary(Shr, Packed(COUNT), Packed(COUNT));
        round += self.out.jump_if(Eq, Packed(CODE), Number(0), is_zero);
        let for_one = self.out.mov(one, Small(CODE));
        self.out.jump(coded);
        self.out.place(is_zero);
        let for_zero = self.out.mov(zero, Small(CODE));
        self.out.place(coded);
        round += for_one.max(for_zero) + self.push(CODE, stack);
        self.out.jump(next_bit);
        self.out.place(done);
        round
    }

    /// Packs the leftmost blank-free word of `tape` into register 0, and terminates. It works on
    /// copies, so that the tape can still be compared with the machine's.
    pub(super) fn unload(&mut self, tape: Tape) -> PhaseCost {
        let tape = TapeRegisters::of(tape);
        self.out.comment("unload: copy the output tape to one stack, leftmost symbol on top");
        let mut once = self.out.mov(Packed(tape.left), Packed(BEHIND));
        once += self.out.mov(Packed(tape.right), Packed(AHEAD));
        once += self.push(tape.scanned, AHEAD);
        let mut round = self.drain_behind(|this| this.push(CODE, AHEAD));

        self.out.comment("move its first word, if there is one, to another stack");
        round += self.pass_first_word();

        self.out.comment("pack that into register 0, last symbol first");
        round += self
            .drain_behind(|this| prepend_to_output(&mut this.out, this.codes, Small(CODE), DIGITS));
        self.out.halt();
        PhaseCost { once, round }
    }

    /// Pops [`BEHIND`] into [`CODE`] and does `each`, until only blanks are left. Returns the cost
    /// of a round.
    fn drain_behind(&mut self, each: impl FnOnce(&mut Self) -> Cost) -> Cost {
        let done = self.out.label();
        let next_symbol = self.out.here();
        let mut round = self.out.jump_if(Eq, Packed(BEHIND), Number(0), done);
        round += self.pop(BEHIND, CODE);
        round += each(self);
        self.out.jump(next_symbol);
        self.out.place(done);
        round
    }

    /// Drops the blanks on top of [`AHEAD`], and moves the word below them to [`BEHIND`]. Returns
    /// the cost of a round.
    fn pass_first_word(&mut self) -> Cost {
        let [is_blank, done] = [(); 2].map(|()| self.out.label());
        let next_symbol = self.out.here();
        let mut round = self.pop(AHEAD, CODE);
        round += self.out.jump_if(Eq, Small(CODE), Number(0), is_blank);
        let for_symbol = self.push(CODE, BEHIND);
        self.out.jump(next_symbol);
        self.out.place(is_blank);
        let for_blank = self.out.jump_if(Gt, Packed(BEHIND), Number(0), done)
            + self.out.jump_if(Gt, Packed(AHEAD), Number(0), next_symbol);
        self.out.place(done);
        round + for_symbol.max(for_blank)
    }
}
