//! Lowers a program to a flat table, with jumps followed and operands turned into array indices.
//!
//! The memory's array of cells holds the empty string, the program's constants, and then registers
//! 0, 1, 2, …. So `(sub:1:#1:1; +gt:1:#0; #2; !)^ω` has the cells ε, 1, 0, register 0 and
//! register 1, and this table:
//!
//! ```text
//! counter  operation                      after false  after true
//! 0        cell 4 ← cell 4 − cell 1       1            1
//! 1        cell 4 > cell 2                4            0
//! 2, 3     (the jump and the `!`, which nothing leads to)
//! 4        (termination)
//! ```

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::program::{
    BinaryOp, Comparison, Destination, Instruction, Next, Position, Program, Source, UnaryOp,
};
use crate::value::{Bits, Natural};

/// Directly addressed registers below this number are kept in the array of cells from the start.
const DENSE_DIRECT: u64 = 1 << 16;

/// An index into [`Code`]: a position of the program, or one of the ends behind them. The first
/// end is termination, and the others are inaction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Counter(u32);

impl Counter {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into the memory's array of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct CellId(u32);

impl CellId {
    /// The cell that always holds the empty string.
    pub(super) const EMPTY: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

impl Opcode {
    pub(super) fn compares(self) -> bool {
        matches!(self, Self::Eq | Self::Gt)
    }
}

/// A source or destination. The default, for one that an instruction lacks, is empty and free.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Operand {
    /// The cell of the constant, of the register, or of the pointer.
    pub(super) cell: CellId,
    /// The part of its cost that never changes: the length of the register number in it.
    pub(super) fixed_cost: u8,
    pub(super) indirect: bool,
}

/// One basic instruction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Op {
    pub(super) opcode: Opcode,
    pub(super) left: Operand,
    pub(super) right: Operand,
    pub(super) destination: Operand,
}

/// A row of the table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    /// `None` for an end, a jump, or an instruction that names a far register.
    pub(super) op: Option<Op>,
    /// What follows a false and a true reply.
    pub(super) next: [Counter; 2],
    /// Whether it is a breakpoint.
    pub(super) marked: bool,
}

pub(super) struct Code {
    entries: Vec<Entry>,
    pub(super) start: Counter,
    /// The end that stands for termination.
    terminated: Counter,
    /// The instruction that leads to each further end. With an end for each, the counter alone
    /// tells where inaction came from, and the word loop need not keep track.
    inactive_after: Vec<Option<Position>>,
    /// The positions whose entries are marked.
    marks: Vec<Position>,
}

/// What the memory must start with for the cell numbers in the code to hold.
pub(super) struct Layout {
    pub(super) constants: Vec<Bits>,
    pub(super) dense_registers: usize,
}

impl Code {
    pub(super) fn lower(program: &Program) -> (Self, Layout) {
        let sequence = program.sequence();
        let flow = sequence.flow();
        let terminated = Counter(sequence.instructions().len() as u32);
        let mut inactive_after = Vec::new();
        let mut counter = |from: Option<Position>, next: Next| match next {
            Next::Perform(position) => Counter(position.0),
            Next::Terminate => terminated,
            Next::Inaction => {
                if inactive_after.last() != Some(&from) {
                    inactive_after.push(from);
                }
                Counter(terminated.0 + inactive_after.len() as u32)
            }
        };
        let start = counter(None, flow.start());
        let mut cells = Cells::for_constants_of(program);
        // There is nearly always at most one end for inaction.
        let mut entries = vec![Entry::default(); terminated.index() + 2];
        for (position, primitive) in sequence.iter() {
            if let Some(instruction) = primitive.basic() {
                let entry = &mut entries[position.index()];
                entry.op = cells.op(instruction);
                entry.next =
                    [false, true].map(|reply| counter(Some(position), flow.after(position, reply)));
            }
        }
        let len = terminated.index() + 1 + inactive_after.len();
        entries.reserve_exact(len.saturating_sub(entries.len()));
        entries.resize(len, Entry::default());
        (Self { entries, start, terminated, inactive_after, marks: Vec::new() }, cells.layout)
    }

    /// How many counters there are, the ends included.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// For each counter, whether more than one reply of an instruction leads there.
    pub(super) fn joins(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.len()];
        let mut is_join = vec![false; self.len()];
        for entry in &self.entries {
            let Some(op) = entry.op else { continue };
            let replies = if op.opcode.compares() { &entry.next[..] } else { &entry.next[1..] };
            for next in replies {
                is_join[next.index()] = is_reached[next.index()];
                is_reached[next.index()] = true;
            }
        }
        is_join
    }

    /// The counter of the basic instruction at `position`.
    pub(super) fn counter_of(position: Position) -> Counter {
        Counter(position.0)
    }

    /// Adds an end for inaction that no instruction leads to.
    pub(super) fn add_inaction(&mut self) -> Counter {
        self.inactive_after.push(None);
        self.entries.push(Entry::default());
        Counter(self.entries.len() as u32 - 1)
    }

    /// Makes `marks` the only breakpoints, and says whether that changed anything.
    pub(super) fn set_marks(&mut self, marks: &[Position]) -> bool {
        if self.marks == marks {
            return false;
        }
        for (positions, marked) in [(&self.marks[..], false), (marks, true)] {
            for position in positions {
                if let Some(entry) = self.entries.get_mut(position.index()) {
                    entry.marked = marked;
                }
            }
        }
        marks.clone_into(&mut self.marks);
        true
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

impl Index<Counter> for Code {
    type Output = Entry;

    fn index(&self, counter: Counter) -> &Entry {
        &self.entries[counter.index()]
    }
}

/// Gives out the cells of one program.
struct Cells<'p> {
    constants: FxHashMap<&'p Natural, CellId>,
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
                    CellId(cells.layout.constants.len() as u32 - 1)
                });
            }
        }
        cells
    }

    /// `None` if the instruction names a far register.
    fn op(&mut self, instruction: &Instruction) -> Option<Op> {
        let mut sources = instruction.sources();
        let left = self.source(sources.next())?;
        let right = self.source(sources.next())?;
        let destination = match instruction.destination() {
            None => Operand::default(),
            Some(Destination::Direct(register)) => self.direct(register)?,
            Some(Destination::Indirect(register)) => self.indirect(register)?,
        };
        Some(Op { opcode: opcode(instruction), left, right, destination })
    }

    fn source(&mut self, source: Option<&Source>) -> Option<Operand> {
        match source {
            None => Some(Operand::default()),
            Some(Source::Immediate(number)) => {
                Some(Operand { cell: self.constants[number], ..Operand::default() })
            }
            Some(Source::Direct(register)) => self.direct(register),
            Some(Source::Indirect(register)) => self.indirect(register),
        }
    }

    fn direct(&mut self, register: &Natural) -> Option<Operand> {
        let number = register.to_u64().filter(|&number| number < DENSE_DIRECT)? as usize;
        self.layout.dense_registers = self.layout.dense_registers.max(number + 1);
        let cell = CellId((self.layout.constants.len() + number) as u32);
        Some(Operand { cell, fixed_cost: register.bit_len() as u8, indirect: false })
    }

    fn indirect(&mut self, register: &Natural) -> Option<Operand> {
        Some(Operand { indirect: true, ..self.direct(register)? })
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
