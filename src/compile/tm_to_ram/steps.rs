//! The simulate phase: a block of instructions for each state.

use simcheck_ram::BinaryOp::{Add, Sub};
use simcheck_ram::Comparison::{Eq, Gt};
use simcheck_tm::{Move, Rule, StateId, Tape};

use super::Translator;
use super::emitter::Label;
use super::layout::{EMPTY, Pointer, STATE, WRITTEN_UP_TO};
use super::operand::Place::{Address, Cell, Small};
use super::operand::{Cost, Number};
use crate::CompileError;

impl Translator<'_> {
    /// Records the state, reads the heads that its rules look at, and tries the rules in order.
    /// Returns the most that one visit to the block can cost.
    pub(super) fn state(
        &mut self,
        state: StateId,
        blocks: &[Label],
        stopped: Label,
    ) -> Result<Cost, CompileError> {
        let rules = self.machine.rules_of(state);
        self.out.comment(format!("state {}: {}", state.index(), self.machine.name(state)));
        let mut choosing = self.out.mov(Number(state.index() as u64), Small(STATE));
        for tape in self.machine.tapes() {
            if rules.iter().any(|rule| rule.actions()[tape.index()].read.is_some()) {
                choosing += self
                    .out
                    .mov(Cell(self.layout.head(tape).address), Small(self.layout.scanned(tape)));
            }
        }
        let mut worst = Cost::default();
        for rule in rules {
            let mismatch = self.out.label();
            for (tape, action) in self.machine.tapes().zip(rule.actions()) {
                if let Some(code) = action.read.and_then(|symbol| self.codes.code(symbol)) {
                    choosing += self.out.jump_unless(
                        Eq,
                        Small(self.layout.scanned(tape)),
                        Number(code),
                        mismatch,
                    );
                }
            }
            if let Some(next) = rule.target() {
                worst = worst.max(choosing + self.apply(rule));
                self.out.jump(blocks[next.index()]);
            } else {
                self.out.jump(stopped);
            }
            self.out.place(mismatch);
            self.out.check_length()?;
        }
        self.out.jump(stopped);
        Ok(worst.max(choosing))
    }

    fn apply(&mut self, rule: &Rule) -> Cost {
        let mut cost = Cost::default();
        for (tape, action) in self.machine.tapes().zip(rule.actions()) {
            let head = self.layout.head(tape);
            match action
                .write
                .filter(|_| action.write != action.read)
                .and_then(|symbol| self.codes.code(symbol))
            {
                Some(0) => cost += self.out.mov(Small(EMPTY), Cell(head.address)),
                Some(code) => {
                    cost += self.out.mov(Number(code), Cell(head.address)) + self.note_extent(tape)
                }
                None => {}
            }
            cost += self.shift(head, tape, action.movement);
        }
        cost
    }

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
