//! Lowers a program to a flat table of operations with jumps and operands resolved.

use rustc_hash::FxHashMap;

use super::guard::Guard;
use crate::{
    BinaryOp, Bits, Comparison, Destination, Instruction, Natural, Next, Position, Program, Source,
    UnaryOp,
};

/// Directly addressed registers below this number are kept in the array of cells from the start.
const DENSE_DIRECT: u64 = 1 << 16;

/// The cell that always holds the empty string.
pub(super) const EMPTY_CELL: u32 = 0;

/// An index into [`Code::ops`]: a position of the program, or one of the ends behind them. The
/// first end is termination, and the others are inaction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Counter(pub(super) u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Opcode {
    Add,
    Sub,
    Mul,
    Div,
    And,
    Or,
    Xor,
    Not,
    Shl,
    Shr,
    Rol,
    Ror,
    Mov,
    Eq,
    Gt,
    /// Not for the word loop: an end, or an instruction on a far register.
    #[default]
    Leave,
}

/// The reasons for which the word loop must look twice at an operation.
pub(super) mod flag {
    /// One bit each for the left source, the right source and the destination.
    pub(in super::super) const INDIRECT: [u8; 3] = [1, 2, 4];
    /// The destination is, or may be, an input register or an item of a list.
    pub(in super::super) const MAY_WRITE_INPUT: u8 = 8;
    /// A breakpoint.
    pub(in super::super) const MARKED: u8 = 16;
}

/// One basic instruction. An operand that it lacks is [`EMPTY_CELL`] at no cost.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Op {
    pub(super) opcode: Opcode,
    pub(super) flags: u8,
    /// The lengths of the register numbers in the left source, right source and destination.
    pub(super) costs: [u8; 3],
    /// The cells of the same three; for an indirect one, where it last led.
    pub(super) cells: [u32; 3],
    /// The cells that hold the pointers of the indirect ones.
    pub(super) pointers: [u32; 3],
    /// What follows a false and a true reply.
    pub(super) next: [Counter; 2],
    pub(super) price: Price,
}

const _: () = assert!(size_of::<Op>() == 64, "an operation should fill one cache line");

/// What the word loop last worked out from the lengths of an operation's operands.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Price {
    /// When it did so.
    pub(super) epoch: u64,
    /// The bit-oriented cost in the upper 32 bits, and the logarithmic cost in the lower.
    pub(super) costs: u64,
    /// The length of the longer source.
    pub(super) width: u8,
}

pub(super) struct Code {
    pub(super) ops: Vec<Op>,
    pub(super) start: Counter,
    /// No [`Price`] is from a later epoch than this.
    pub(super) epoch: u64,
    /// The end that stands for termination.
    terminated: Counter,
    /// The instruction that leads to each further end. With an end for each, the counter alone
    /// tells where inaction came from, and the word loop need not keep track.
    inactive_after: Vec<Option<Position>>,
}

/// What the memory must start with for the cell numbers in the code to hold.
pub(super) struct Layout {
    pub(super) constants: Vec<Bits>,
    pub(super) dense_registers: usize,
}

impl Code {
    pub(super) fn lower(program: &Program, guard: &Guard) -> (Self, Layout) {
        let sequence = program.sequence();
        let flow = sequence.flow();
        let len = sequence.instructions().len() as u32;
        let mut inactive_after = Vec::new();
        let mut counter = |from: Option<Position>, next: Next| match next {
            Next::Perform(position) => Counter(position.0),
            Next::Terminate => Counter(len),
            Next::Inaction => {
                if inactive_after.last() != Some(&from) {
                    inactive_after.push(from);
                }
                Counter(len + inactive_after.len() as u32)
            }
        };
        let start = counter(None, flow.start());
        let mut cells = Cells::for_constants_of(program);
        let mut ops = vec![Op::default(); len as usize + 2];
        for (position, primitive) in sequence.iter() {
            if let Some(instruction) = primitive.basic() {
                let next =
                    [false, true].map(|reply| counter(Some(position), flow.after(position, reply)));
                ops[position.index()] =
                    Op { next, ..cells.op(instruction, guard).unwrap_or_default() };
            }
        }
        let op_count = len as usize + 1 + inactive_after.len();
        ops.reserve_exact(op_count.saturating_sub(ops.len()));
        ops.resize(op_count, Op::default());
        (Self { ops, start, epoch: 0, terminated: Counter(len), inactive_after }, cells.layout)
    }

    /// The inverse of the numbering in [`lower`](Self::lower).
    pub(super) fn meaning(&self, counter: Counter) -> Next {
        match counter.0.checked_sub(self.terminated.0) {
            None => Next::Perform(Position(counter.0)),
            Some(0) => Next::Terminate,
            Some(_) => Next::Inaction,
        }
    }

    /// The instruction that `counter` points at, or that led to its inaction.
    pub(super) fn position(&self, counter: Counter) -> Option<Position> {
        match self.meaning(counter) {
            Next::Perform(position) => Some(position),
            Next::Terminate => None,
            Next::Inaction => self.inactive_after[(counter.0 - self.terminated.0 - 1) as usize],
        }
    }
}

struct Cells<'p> {
    constants: FxHashMap<&'p Natural, u32>,
    layout: Layout,
}

impl<'p> Cells<'p> {
    fn for_constants_of(program: &'p Program) -> Self {
        let layout = Layout { constants: vec![Bits::EMPTY], dense_registers: 0 };
        let mut cells = Self { constants: FxHashMap::default(), layout };
        let basics =
            program.sequence().instructions().iter().filter_map(|primitive| primitive.basic());
        for source in basics.flat_map(Instruction::sources) {
            if let Source::Immediate(number) = source {
                cells.constants.entry(number).or_insert_with(|| {
                    cells.layout.constants.push(number.into());
                    cells.layout.constants.len() as u32 - 1
                });
            }
        }
        cells
    }

    /// `None` if the instruction names a far register.
    fn op(&mut self, instruction: &Instruction, guard: &Guard) -> Option<Op> {
        let mut op = Op { opcode: opcode(instruction), cells: [EMPTY_CELL; 3], ..Op::default() };
        for (operand, source) in instruction.sources().enumerate() {
            match source {
                Source::Immediate(number) => op.cells[operand] = self.constants[number],
                Source::Direct(register) => self.register(&mut op, operand, register, false)?,
                Source::Indirect(register) => self.register(&mut op, operand, register, true)?,
            }
        }
        if let Some(destination) = instruction.destination() {
            let indirect = matches!(destination, Destination::Indirect(_));
            self.register(&mut op, 2, destination.number(), indirect)?;
            if indirect || guard.covers(destination.number().to_u64()?) {
                op.flags |= flag::MAY_WRITE_INPUT;
            }
        }
        Some(op)
    }

    fn register(
        &mut self,
        op: &mut Op,
        operand: usize,
        register: &Natural,
        indirect: bool,
    ) -> Option<()> {
        let number = register.to_u64().filter(|&number| number < DENSE_DIRECT)? as usize;
        self.layout.dense_registers = self.layout.dense_registers.max(number + 1);
        op.cells[operand] = (self.layout.constants.len() + number) as u32;
        op.costs[operand] = register.bit_len() as u8;
        if indirect {
            op.pointers[operand] = op.cells[operand];
            op.flags |= flag::INDIRECT[operand];
        }
        Some(())
    }
}

fn opcode(instruction: &Instruction) -> Opcode {
    match instruction {
        Instruction::Binary(op, ..) => match op {
            BinaryOp::Add => Opcode::Add,
            BinaryOp::Sub => Opcode::Sub,
            BinaryOp::Mul => Opcode::Mul,
            BinaryOp::Div => Opcode::Div,
            BinaryOp::And => Opcode::And,
            BinaryOp::Or => Opcode::Or,
            BinaryOp::Xor => Opcode::Xor,
        },
        Instruction::Unary(op, ..) => match op {
            UnaryOp::Not => Opcode::Not,
            UnaryOp::Shl => Opcode::Shl,
            UnaryOp::Shr => Opcode::Shr,
            UnaryOp::Rol => Opcode::Rol,
            UnaryOp::Ror => Opcode::Ror,
            UnaryOp::Mov => Opcode::Mov,
        },
        Instruction::Compare(Comparison::Eq, ..) => Opcode::Eq,
        Instruction::Compare(Comparison::Gt, ..) => Opcode::Gt,
    }
}
