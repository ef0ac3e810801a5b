//! Collects instructions in the paper's SRRAM form, and says what each can cost.

use std::fmt::Write;
use std::ops::{Add, AddAssign};

use simcheck_ram::{
    BinaryOp, Bits, Comparison, Destination, Instruction, Primitive, Program, Sequence, Source,
    UnaryOp,
};

use super::layout::Register;
use crate::CompileError;

/// At most `per_address·ℓ + fixed`, where no address in use is longer than ℓ bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub(super) per_address: u64,
    pub(super) fixed: u64,
}

impl Cost {
    /// A bound on both.
    pub(super) fn max(self, other: Self) -> Self {
        Self {
            per_address: self.per_address.max(other.per_address),
            fixed: self.fixed.max(other.fixed),
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { per_address: self.per_address + other.per_address, fixed: self.fixed + other.fixed }
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// An operand, with what is known about the length of its value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Operand {
    Number(u64),
    /// A register that holds a flag or a symbol's code.
    Small(Register),
    /// A register that holds an address.
    Address(Register),
    /// The cell whose address is in this register.
    Cell(Register),
    /// A register that holds a packed word. It has no part in simulating steps, and no known cost.
    Packed(Register),
}

/// A place in the program that may not have been reached yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label(usize);

pub(super) struct Emitter {
    instructions: Vec<Primitive<Instruction>>,
    places: Vec<usize>,
    jumps: Vec<(usize, Label)>,
    comments: Vec<(usize, String)>,
    code_width: u64,
}

/// A finished program.
#[derive(Clone, Debug)]
pub(super) struct Listing {
    pub(super) program: Program,
    /// Each with the index of the instruction that it comes before.
    comments: Vec<(usize, String)>,
}

impl Emitter {
    pub(super) fn new(code_width: u64) -> Self {
        Self {
            instructions: Vec::new(),
            places: Vec::new(),
            jumps: Vec::new(),
            comments: Vec::new(),
            code_width,
        }
    }

    pub(super) fn label(&mut self) -> Label {
        self.places.push(0);
        Label(self.places.len() - 1)
    }

    /// Puts `label` before the next instruction, and returns that instruction's index.
    pub(super) fn place(&mut self, label: Label) -> usize {
        self.places[label.0] = self.instructions.len();
        self.instructions.len()
    }

    /// A new label before the next instruction.
    pub(super) fn here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    pub(super) fn comment(&mut self, text: impl Into<String>) {
        self.comments.push((self.instructions.len(), text.into()));
    }

    pub(super) fn unary(&mut self, op: UnaryOp, from: Operand, to: Operand) -> Cost {
        let ((source, read), (destination, write)) = (self.source(from), Self::destination(to));
        self.instructions.push(Primitive::Plain(Instruction::Unary(op, source, destination)));
        read + write
    }

    pub(super) fn mov(&mut self, from: Operand, to: Operand) -> Cost {
        self.unary(UnaryOp::Mov, from, to)
    }

    /// `op` must not be a multiplication or division, whose costs are products.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        first: Operand,
        second: Operand,
        to: Operand,
    ) -> Cost {
        let ((first, x), (second, y)) = (self.source(first), self.source(second));
        let (destination, write) = Self::destination(to);
        self.instructions.push(Primitive::Plain(Instruction::Binary(
            op,
            first,
            second,
            destination,
        )));
        x.max(y) + write
    }

    pub(super) fn jump(&mut self, target: Label) {
        self.jumps.push((self.instructions.len(), target));
        self.instructions.push(Primitive::Jump(0.into()));
    }

    pub(super) fn jump_if(
        &mut self,
        op: Comparison,
        first: Operand,
        second: Operand,
        target: Label,
    ) -> Cost {
        let ((first, x), (second, y)) = (self.source(first), self.source(second));
        self.instructions.push(Primitive::Positive(Instruction::Compare(op, first, second)));
        self.jump(target);
        x.max(y)
    }

    /// The SRRAM form has no negative tests, so this hops over a second jump.
    pub(super) fn jump_unless(
        &mut self,
        op: Comparison,
        first: Operand,
        second: Operand,
        target: Label,
    ) -> Cost {
        let holds = self.label();
        let cost = self.jump_if(op, first, second, holds);
        self.jump(target);
        self.place(holds);
        cost
    }

    pub(super) fn halt(&mut self) {
        self.instructions.push(Primitive::Halt);
    }

    pub(super) fn check_length(&self) -> Result<(), CompileError> {
        let fits = self.instructions.len() <= Program::MAX_INSTRUCTIONS;
        fits.then_some(()).ok_or(CompileError::ProgramTooLong)
    }

    pub(super) fn finish(mut self) -> Result<Listing, CompileError> {
        self.check_length()?;
        let len = self.instructions.len();
        for (from, label) in self.jumps {
            let length = (self.places[label.0] + len - from) % len;
            self.instructions[from] = Primitive::Jump((length as u64).into());
        }
        let sequence =
            Sequence::new(Vec::new(), self.instructions).ok_or(CompileError::ProgramTooLong)?;
        Ok(Listing { program: sequence.into(), comments: self.comments })
    }

    fn source(&self, operand: Operand) -> (Source, Cost) {
        let cost = |number: u64, per_address: u64, value: u64| Cost {
            per_address,
            fixed: len(number) + value,
        };
        match operand {
            Operand::Number(number) => (Source::Immediate(number.into()), cost(number, 0, 0)),
            Operand::Small(Register(i)) => (Source::Direct(i.into()), cost(i, 0, self.code_width)),
            Operand::Address(Register(i)) | Operand::Packed(Register(i)) => {
                (Source::Direct(i.into()), cost(i, 1, 0))
            }
            Operand::Cell(Register(i)) => (Source::Indirect(i.into()), cost(i, 1, self.code_width)),
        }
    }

    fn destination(operand: Operand) -> (Destination, Cost) {
        match operand {
            Operand::Cell(Register(i)) => {
                (Destination::Indirect(i.into()), Cost { per_address: 1, fixed: len(i) })
            }
            Operand::Number(i)
            | Operand::Small(Register(i))
            | Operand::Address(Register(i))
            | Operand::Packed(Register(i)) => {
                (Destination::Direct(i.into()), Cost { per_address: 0, fixed: len(i) })
            }
        }
    }
}

fn len(number: u64) -> u64 {
    Bits::from(number).len()
}

impl Listing {
    /// The program as `( … )^ω`, with its comments.
    pub(super) fn text(&self) -> String {
        let mut text = String::from("(");
        let mut comments = self.comments.iter().peekable();
        let instructions = self.program.sequence().instructions();
        for (index, instruction) in instructions.iter().enumerate() {
            while let Some((_, comment)) = comments.next_if(|(before, _)| *before == index) {
                let _ = write!(text, "\n// {}", comment.replace(char::is_control, " "));
            }
            let follows_test =
                index > 0 && matches!(instructions[index - 1], Primitive::Positive(_));
            let separator = if index + 1 < instructions.len() { ";" } else { "" };
            let _ =
                write!(text, "{}{instruction}{separator}", if follows_test { " " } else { "\n  " });
        }
        text + "\n)^ω\n"
    }
}
