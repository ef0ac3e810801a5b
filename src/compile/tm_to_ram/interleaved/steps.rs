//! The work of a head: reading and writing through its pointer, and moving that pointer.

use simcheck_ram::BinaryOp::{Add, Sub};
use simcheck_ram::Comparison::{Eq, Gt};
use simcheck_tm::{Machine, Move, Tape};

use super::registers::{EMPTY, Interleaved, Pointer, WRITTEN_UP_TO};
use crate::compile::tm_to_ram::blocks::Heads;
use crate::compile::tm_to_ram::codes::Codes;
use crate::compile::tm_to_ram::emitter::Emitter;
use crate::compile::tm_to_ram::operand::Place::{Address, Cell, Small};
use crate::compile::tm_to_ram::operand::{Cost, Number};
use crate::compile::tm_to_ram::registers::Register;

pub(super) struct Translator<'m> {
    pub(super) machine: &'m Machine,
    pub(super) layout: Interleaved,
    pub(super) codes: &'m Codes,
    pub(super) out: Emitter,
}

impl Heads for Translator<'_> {
    fn out(&mut self) -> &mut Emitter {
        &mut self.out
    }

    fn scanned(&self, tape: Tape) -> Register {
        self.layout.scanned(tape)
    }

    fn read(&mut self, tape: Tape) -> Cost {
        self.out.mov(Cell(self.layout.head(tape).address), Small(self.layout.scanned(tape)))
    }

    fn write(&mut self, tape: Tape, code: u64) -> Cost {
        let cell = Cell(self.layout.head(tape).address);
        match code {
            0 => self.out.mov(Small(EMPTY), cell),
            _ => self.out.mov(Number(code), cell) + self.note_extent(tape),
        }
    }

    fn move_head(&mut self, tape: Tape, movement: Move) -> Cost {
        self.shift(self.layout.head(tape), tape, movement)
    }
}

impl Translator<'_> {
    /// Unloading must know how far to look for the output.
    fn note_extent(&mut self, tape: Tape) -> Cost {
        if tape != self.machine.output_tape() {
            return Cost::default();
        }
        let (head, known) = (Address(self.layout.head(tape).address), self.out.label());
        let cost = self.out.jump_unless(Gt, head, Address(WRITTEN_UP_TO), known)
            + self.out.mov(head, Address(WRITTEN_UP_TO));
        self.out.place(known);
        cost
    }

    /// Moves `pointer` by one cell. Addresses grow away from the fold between cells -1 and 0.
    pub(super) fn shift(&mut self, pointer: Pointer, tape: Tape, movement: Move) -> Cost {
        let (edge, across, ends_left) = match movement {
            Move::Stay => return Cost::default(),
            Move::Left => (0, -1, 1),
            Move::Right => (-1, 0, 0),
        };
        let [outwards, crossing, done] = [(); 3].map(|()| self.out.label());
        let (address, stride) = (Address(pointer.address), Number(self.layout.stride()));
        let side = self.out.jump_if(Eq, Small(pointer.is_left), Number(ends_left), outwards);
        let at_edge =
            self.out.jump_if(Eq, address, Number(self.layout.address(tape, edge)), crossing);
        let inward = self.out.binary(Sub, address, stride, address);
        self.out.jump(done);
        self.out.place(crossing);
        let cross = self.point(pointer, tape, across);
        self.out.jump(done);
        self.out.place(outwards);
        let outward = self.out.binary(Add, address, stride, address);
        self.out.place(done);
        side + outward.max(at_edge + inward.max(cross))
    }

    pub(super) fn point(&mut self, pointer: Pointer, tape: Tape, cell: i64) -> Cost {
        self.out.mov(Number(self.layout.address(tape, cell)), Address(pointer.address))
            + self.out.mov(Number((cell < 0).into()), Small(pointer.is_left))
    }
}
