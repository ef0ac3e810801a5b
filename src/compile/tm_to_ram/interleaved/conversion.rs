//! The load and unload phases: between one packed string and a register for each cell.
//!
//! Taking a symbol off a string, or adding one to it, costs the string's length, so each phase
//! costs about the square of its word's length.

use simcheck_ram::BinaryOp::{Add, And};
use simcheck_ram::Comparison::{Eq, Gt};
use simcheck_ram::UnaryOp::Shr;
use simcheck_tm::{Move, Tape};

use super::registers::{CODE, CURSOR, REST, USED_UP_TO, WRITTEN_UP_TO};
use super::steps::Translator;
use crate::compile::tm_to_ram::codes::Packing;
use crate::compile::tm_to_ram::operand::Number;
use crate::compile::tm_to_ram::operand::Place::{self, Address, Cell, Packed, Small};
use crate::compile::tm_to_ram::packed::{copy_input, prepend_to_output};

const AT_CURSOR: Place = Cell(CURSOR.address);

impl Translator<'_> {
    /// Spreads the input over tape 1, `left_of_head` symbols of it left of cell 0.
    pub(super) fn load(&mut self, left_of_head: usize) {
        self.out.comment("load: put the heads on cell 0, and spread register 1 over tape 1");
        for tape in self.machine.tapes() {
            self.point(self.layout.head(tape), tape, 0);
        }
        self.point(CURSOR, Tape::INPUT, -(left_of_head as i64));
        self.extend_use(Address(CURSOR.address));
        let [rest, ones] = REST.map(Packed);
        copy_input(&mut self.out, rest, ones);

        let (next_symbol, loaded) = (self.out.here(), self.out.label());
        let width = self.codes.packed_width(self.codes.input);
        self.out.jump_if(Eq, ones, Number(0), loaded);
        self.out.binary(And, rest, Number((1 << width) - 1), Packed(CODE));
        self.load_symbol();
        for _ in 0..width {
            self.out.unary(Shr, rest, rest);
            self.out.unary(Shr, ones, ones);
        }
        self.shift(CURSOR, Tape::INPUT, Move::Right);
        self.out.jump(next_symbol);
        self.out.place(loaded);
        self.extend_use(Address(CURSOR.address));
    }

    fn load_symbol(&mut self) {
        let (is_zero, done) = (self.out.label(), self.out.label());
        if self.codes.input == Packing::BitForBit {
            self.out.jump_if(Eq, Packed(CODE), Number(0), is_zero);
            self.put('1');
            self.out.jump(done);
            self.out.place(is_zero);
            self.put('0');
        } else {
            self.out.jump_if(Eq, Packed(CODE), Number(0), done);
            // Adding 0 drops the leading zeros.
            self.out.binary(Add, Packed(CODE), Number(0), AT_CURSOR);
        }
        self.out.place(done);
    }

    /// Writes `symbol` into the cell at the cursor, which is blank so far.
    fn put(&mut self, symbol: char) {
        if let Some(code) = self.codes.code(symbol).filter(|&code| code > 0) {
            self.out.mov(Number(code), AT_CURSOR);
        }
    }

    /// Packs the leftmost blank-free word of the output tape into register 0, and terminates.
    pub(super) fn unload(&mut self) {
        let (tape, cursor) = (self.machine.output_tape(), Address(CURSOR.address));
        let [seek, step_right, to_end, pack, done] = [(); 5].map(|()| self.out.label());
        self.out.comment("unload: go left of every symbol on the output tape");
        self.point(CURSOR, tape, -1);
        self.extend_use(Address(WRITTEN_UP_TO));
        let further_left = self.out.here();
        self.out.jump_if(Gt, cursor, Address(USED_UP_TO), seek);
        self.out.binary(Add, cursor, Number(self.layout.stride()), cursor);
        self.out.jump(further_left);

        self.out.comment("find the end of the first word, if there is one");
        self.out.place(seek);
        self.out.jump_if(Gt, AT_CURSOR, Number(0), to_end);
        self.out.jump_if(Eq, Small(CURSOR.is_left), Number(1), step_right);
        self.out.jump_if(Gt, cursor, Address(USED_UP_TO), done);
        self.out.place(step_right);
        self.shift(CURSOR, tape, Move::Right);
        self.out.jump(seek);
        self.out.place(to_end);
        self.shift(CURSOR, tape, Move::Right);
        self.out.jump_if(Gt, AT_CURSOR, Number(0), to_end);

        self.out.comment("pack it into register 0, last symbol first");
        self.out.place(pack);
        self.shift(CURSOR, tape, Move::Left);
        self.out.jump_if(Eq, AT_CURSOR, Number(0), done);
        prepend_to_output(&mut self.out, self.codes, AT_CURSOR, CODE);
        self.out.jump(pack);
        self.out.place(done);
        self.out.halt();
    }

    fn extend_use(&mut self, address: Place) {
        let within = self.out.label();
        self.out.jump_if(Gt, Address(USED_UP_TO), address, within);
        self.out.mov(address, Address(USED_UP_TO));
        self.out.place(within);
    }
}
