//! Translates an accumulator RAM program to an SRRAM program.
//!
//! A register holds x as 2|x|, plus 1 if x is negative. So moving a value is one instruction, two
//! non-negative values add and subtract as they are, and a non-negative pointer is already the
//! offset of its register among the even ones. The odd registers are scratch.

mod arithmetic;
mod listing;

use simcheck_base::Notes;

use super::integer::{Integer, Rounding};
use super::program::{Condition, Instruction, Operand, Program};
use super::stream::{encode_stream, parse_stream};
use crate::program::BinaryOp::{Add, And, Div, Mul, Sub, Xor};
use crate::program::Comparison::{Eq, Gt};
use crate::program::UnaryOp::{Mov, Shl, Shr};
use crate::program::{Destination, Position, Source};
use crate::value::Natural;
use listing::{Label, Listing, Printed};

const LEGEND: &str = "\
// Translated from an accumulator RAM program. A fault of that program is inaction here.
//
// An integer x is held as the number 2|x|, plus 1 if x is negative. A stream is one bit string,
// least significant bit first: for each such number of w bits, w - 1 zeros, a one, and the w bits.
//
// register 0          the output stream
// register 1          the input stream, never changed
// register 2i + 2     the program's register i; 2 is the accumulator
// registers 3, 5, 7   scratch
// register 9          the address that *i stands for
// register 11         the input that is not read yet
// register 13         2 to the power of the output's length
";

struct Translator {
    code: Listing,
    rounding: Rounding,
    zero: Source,
    one: Source,
    accumulator: Source,
    /// Holds a sign bit, or whether two signs differ.
    sign: Source,
    first: Source,
    second: Source,
    unread: Source,
    output_end: Source,
}

const OUTPUT: u64 = 0;
const INPUT: u64 = 1;
const POINTER: u64 = 9;

fn register(number: u64) -> Source {
    Source::Direct(number.into())
}

fn constant(number: u64) -> Source {
    Source::Immediate(number.into())
}

/// The SRRAM register for one of the program's own.
fn home(register: &Natural) -> Source {
    Source::Direct(Integer::new(false, register.clone()).plus(&1.into()).packed())
}

/// An SRRAM program that does what an accumulator RAM program does, with the way back from its
/// parts to that program's lines. All lines are counted from 1.
///
/// ```
/// use simcheck_ram::accumulator::{self, Rounding};
///
/// let source = accumulator::Program::parse("; seven\nLOAD =7\nSTORE 1")?;
/// let translation = source.translate(Rounding::default());
/// let srram = simcheck_ram::Program::parse(translation.text())?;
/// let lines = srram.sequence().iter().map(|(at, _)| translation.origin(at));
/// assert_eq!(Vec::from_iter(lines), [Some(2), Some(3), None]);
/// # Ok::<(), simcheck_ram::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Translation(Printed);

impl Translation {
    /// The text that [`Program::to_srram`] gives.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The source line that the SRRAM instruction at `position` stands for. The instructions that
    /// set up the streams have none, and nor has the last `!`.
    pub fn origin(&self, position: Position) -> Option<u32> {
        *self.0.instruction_origins.get(position.index())?
    }

    /// The source line that a line of [`text`](Self::text) stands for.
    pub fn origin_of_line(&self, line: u32) -> Option<u32> {
        *self.0.line_origins.get(line.checked_sub(1)? as usize)?
    }
}

impl Program {
    /// The commented text of an SRRAM program that does the same. It takes the whole input stream
    /// in register 1 and leaves the output stream in register 0, both as
    /// [`encode_stream`] writes them. A fault becomes inaction.
    pub fn to_srram(&self, rounding: Rounding) -> String {
        translate(self, rounding).text
    }

    /// As [`to_srram`](Self::to_srram), with the line of this program behind each instruction.
    pub fn translate(&self, rounding: Rounding) -> Translation {
        Translation(translate(self, rounding))
    }
}

fn translate(program: &Program, rounding: Rounding) -> Printed {
    let mut translator = Translator {
        code: Listing::default(),
        rounding,
        zero: constant(0),
        one: constant(1),
        accumulator: home(&0.into()),
        sign: register(3),
        first: register(5),
        second: register(7),
        unread: register(11),
        output_end: register(13),
    };
    translator.program(program);
    translator.code.print(format!("{}{LEGEND}\n", notes(program.notes())))
}

fn notes(original: &Notes) -> Notes {
    let mut notes = Notes::default();
    notes.title.clone_from(&original.title);
    notes.arity = Some(1);
    if !original.inputs.is_empty()
        && let Ok(stream) = parse_stream(&original.inputs.join(" "))
    {
        notes.inputs = vec![format!("bits:{}", encode_stream(&stream))];
    }
    notes
}

impl Translator {
    fn program(&mut self, program: &Program) {
        let statements = &program.statements;
        let starts: Vec<Label> = (0..=statements.len()).map(|_| self.code.label()).collect();
        if statements.iter().any(|statement| matches!(statement.instruction, Instruction::Read(_)))
        {
            self.code.unary(Mov, &register(INPUT), &self.unread);
        }
        if statements.iter().any(|statement| matches!(statement.instruction, Instruction::Write(_)))
        {
            self.code.unary(Mov, &self.one, &self.output_end);
        }
        for (index, statement) in statements.iter().enumerate() {
            let comment = format!("line {}: {}", statement.line, statement.instruction);
            self.code.comment(comment, Some(statement.line));
            self.code.place(starts[index]);
            self.instruction(&statement.instruction, &starts, starts[index + 1]);
        }
        self.code.comment("the end of the program".to_owned(), None);
        self.code.place(starts[statements.len()]);
        self.code.halt();
    }

    fn instruction(&mut self, instruction: &Instruction, starts: &[Label], next: Label) {
        match instruction {
            Instruction::Load(operand) => {
                let value = self.operand(operand);
                self.code.unary(Mov, &value, &self.accumulator);
            }
            Instruction::Store(place) => {
                let place = self.place(place);
                self.code.unary(Mov, &self.accumulator, &place);
            }
            Instruction::Compute(op, operand) => self.compute(*op, operand, next),
            Instruction::Read(place) => self.read(place),
            Instruction::Write(operand) => self.write(operand),
            Instruction::Jump(condition, target) => {
                self.jump(*condition, starts[target.index], next);
            }
            Instruction::Nothing => {}
            Instruction::Halt => self.code.halt(),
        }
    }

    fn jump(&mut self, condition: Condition, to: Label, next: Label) {
        let Self { code, accumulator, sign, zero, one, .. } = self;
        match condition {
            Condition::Always => code.jump(to),
            Condition::Zero => code.jump_if(Eq, accumulator, zero, to),
            Condition::Positive => {
                code.jump_if(Eq, accumulator, zero, next);
                code.binary(And, accumulator, one, sign);
                code.jump_if(Eq, sign, zero, to);
            }
        }
    }

    fn operand(&mut self, operand: &Operand) -> Source {
        match operand {
            Operand::Constant(number) => Source::Immediate(number.packed()),
            Operand::Register(place) => self.place(place),
        }
    }

    fn place(&mut self, place: &Destination) -> Source {
        let home = home(place.number());
        if let Destination::Direct(_) = place {
            return home;
        }
        self.code.binary(And, &home, &self.one, &self.sign);
        self.code.jump_if(Gt, &self.sign, &self.zero, None);
        self.code.binary(Add, &home, &constant(2), &register(POINTER));
        Source::Indirect(POINTER.into())
    }

    fn read(&mut self, place: &Destination) {
        let place = self.place(place);
        let Self { code, unread, first: mask, second: base, zero, one, .. } = self;
        code.jump_if(Eq, unread, zero, None);
        // Subtracting 1 flips the bits up to the first one: as many as the field has.
        code.binary(Sub, unread, one, mask);
        code.binary(Xor, unread, mask, mask);
        code.binary(Add, mask, one, base);
        code.binary(Div, unread, base, unread);
        code.binary(And, unread, mask, mask);
        // Adding 0 drops the leading zeros.
        code.binary(Add, mask, zero, &place);
        code.binary(Div, unread, base, unread);
        // The scratch register would otherwise stay as long as the input.
        code.unary(Mov, zero, mask);
    }

    fn write(&mut self, operand: &Operand) {
        let value = self.operand(operand);
        let Self { code, output_end, sign: field, first: shifted, second: base, one, .. } = self;
        let (widen, wide_enough) = (code.label(), code.label());
        code.unary(Mov, &constant(2), base);
        code.place(widen);
        code.jump_if(Gt, base, &value, wide_enough);
        code.unary(Shl, base, base);
        code.jump(widen);
        code.place(wide_enough);
        // The one that ends the zeros goes just below the value.
        code.unary(Shl, &value, field);
        code.binary(Add, field, one, field);
        code.binary(Mul, output_end, base, output_end);
        code.unary(Shr, output_end, shifted);
        code.binary(Mul, shifted, field, shifted);
        code.binary(Add, &register(OUTPUT), shifted, &register(OUTPUT));
        code.binary(Mul, output_end, base, output_end);
        code.unary(Mov, one, shifted);
    }
}
