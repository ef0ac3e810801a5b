//! Collects instructions in the paper's SRRAM form, and says what each can cost.

use std::fmt::Write;

use simcheck_ram::{
    BinaryOp, Comparison, Instruction, Primitive, Program, Sequence, Source, UnaryOp,
};

use super::operand::{Cost, Operand, Place};
use crate::compile::CompileError;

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

    pub(super) fn unary(&mut self, op: UnaryOp, from: impl Operand, to: Place) -> Cost {
        let ((source, read), (destination, write)) =
            (from.source(self.code_width), to.destination());
        self.instructions.push(Primitive::Plain(Instruction::Unary(op, source, destination)));
        read + write
    }

    pub(super) fn mov(&mut self, from: impl Operand, to: Place) -> Cost {
        self.unary(UnaryOp::Mov, from, to)
    }

    /// `op` must not be a multiplication or division, whose costs are products.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        first: impl Operand,
        second: impl Operand,
        to: Place,
    ) -> Cost {
        let (first, second, read) = self.sources(first, second);
        let (destination, write) = to.destination();
        self.instructions.push(Primitive::Plain(Instruction::Binary(
            op,
            first,
            second,
            destination,
        )));
        read + write
    }

    pub(super) fn jump(&mut self, target: Label) {
        self.jumps.push((self.instructions.len(), target));
        self.instructions.push(Primitive::Jump(0.into()));
    }

    pub(super) fn jump_if(
        &mut self,
        op: Comparison,
        first: impl Operand,
        second: impl Operand,
        target: Label,
    ) -> Cost {
        let (first, second, read) = self.sources(first, second);
        self.instructions.push(Primitive::Positive(Instruction::Compare(op, first, second)));
        self.jump(target);
        read
    }

    /// The SRRAM form has no negative tests, so this hops over a second jump.
    pub(super) fn jump_unless(
        &mut self,
        op: Comparison,
        first: impl Operand,
        second: impl Operand,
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

    /// Two sources, and the cost of the dearer.
    fn sources(&self, first: impl Operand, second: impl Operand) -> (Source, Source, Cost) {
        let ((first, x), (second, y)) =
            (first.source(self.code_width), second.source(self.code_width));
        (first, second, x.max(y))
    }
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
