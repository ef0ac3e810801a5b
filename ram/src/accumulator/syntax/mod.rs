//! Reads accumulator RAM programs. There is no standard syntax, so this takes the union of the
//! dialects in use.

mod brackets;
mod comments;
mod detect;
mod doubts;
mod jumps;
mod labels;
mod line;
mod unknown;

use rustc_hash::FxHashSet;
use simcheck_base::{Diagnostic, Notes, Warnings, text};

pub use detect::detect;
pub(crate) use detect::is_program;

use super::integer::Integer;
use super::program::{Instruction, JumpsFrom, Operand, Program, Statement, Target};
use crate::markdown::{self, Model};
use crate::program::Destination;
use jumps::Counted;
use labels::{Labels, folded};
use line::{Line, Opcode, is_word, mark, opcode};

impl Program {
    /// Reads a program in any of the common dialects, or the first in a Markdown page.
    ///
    /// # Errors
    /// The first mistake in it.
    pub fn parse(source: &str) -> Result<Self, Diagnostic> {
        Self::parse_counting(source, None)
    }

    /// As [`parse`](Self::parse). `jumps_from` overrides the program's `//! jumps-from:` note, and
    /// what its jumps suggest.
    ///
    /// # Errors
    /// The first mistake in it.
    pub fn parse_counting(source: &str, jumps_from: Option<JumpsFrom>) -> Result<Self, Diagnostic> {
        let (mut program, passed_over) =
            markdown::read(Model::Accumulator, source, |code| Self::parse_code(code, jumps_from))?;
        program.warnings.extend(passed_over);
        Ok(program)
    }

    fn parse_code(source: &str, jumps_from: Option<JumpsFrom>) -> Result<Self, Diagnostic> {
        let source = &*comments::without_blocks(source);
        let mut warnings = Warnings::default();
        let mut notes = Notes::read(source, &mut warnings)?;
        let stated = jumps_from.or(jumps::noted(source)?);
        let mut parser = Parser::new(source);
        for (number, line) in (1..).zip(source.lines()) {
            parser.line(&Line::split(line), number)?;
        }
        parser.check_lone_words()?;
        if parser.statements.is_empty() {
            let message = "expected an instruction, found an empty program";
            return Err(Diagnostic::at(source, 0..0, message));
        }
        let jumps_from = parser.resolve_jumps(stated, &mut warnings)?;
        doubts::warn(source, &parser.statements, &parser.last_words, &mut warnings);
        if notes.inputs.is_empty() && !parser.input.is_empty() {
            notes.inputs.push(parser.input.join(" "));
        }
        let Parser { statements, is_for_emustudio, .. } = parser;
        Ok(Self { statements, jumps_from, is_for_emustudio, notes, warnings: warnings.finish() })
    }
}

/// Reads `word`, a slice of `source`.
pub(super) fn integer(source: &str, word: &str) -> Result<Integer, Diagnostic> {
    word.parse().map_err(|error: Diagnostic| error.moved_to(source, word))
}

struct Parser<'s> {
    source: &'s str,
    statements: Vec<Statement>,
    /// The last word of each statement: its operand, if it has one.
    last_words: Vec<&'s str>,
    labels: Labels<'s>,
    /// Words alone on a line: labels if something jumps to them, and else misspelt mnemonics.
    lone_words: Vec<&'s str>,
    /// Each jump's statement and label.
    jumps: Vec<(usize, &'s str)>,
    /// The numbers of the `<input>` lines.
    input: Vec<&'s str>,
    /// Whether there is such a line, even an empty one.
    is_for_emustudio: bool,
    /// Whether this is the dialect that is known to number its instructions from 0.
    counts_from_zero: bool,
    /// Whether `END` alone on a line is a label, since a jump needs it to be.
    end_is_label: bool,
}

impl<'s> Parser<'s> {
    fn new(source: &'s str) -> Self {
        let lines = || source.lines().map(Line::split);
        let is_end = |word: &str| opcode(word) == Some(Opcode::End);
        Self {
            source,
            statements: Vec::new(),
            last_words: Vec::new(),
            labels: Labels::new(source),
            lone_words: Vec::new(),
            jumps: Vec::new(),
            input: Vec::new(),
            is_for_emustudio: false,
            counts_from_zero: false,
            end_is_label: lines().filter_map(|line| line.jump_target()).any(is_end)
                && !lines().flat_map(|line| line.labels).any(is_end),
        }
    }

    fn line(&mut self, line: &Line<'s>, number: u32) -> Result<(), Diagnostic> {
        if let Some(error) = line.tokens.iter().find_map(|t| text::undecodable(self.source, t)) {
            return Err(error);
        }
        let index = self.statements.len();
        line.labels.iter().try_for_each(|label| self.labels.define(label, index))?;
        if let Some(values) = line.input_values() {
            return self.input_line(values);
        }
        let Some(&word) = line.tokens.first() else { return Ok(()) };
        let is_alone = line.tokens.len() == 1 && is_word(word) && line.labels.is_empty();
        let is_label = |&opcode: &Opcode| opcode == Opcode::End && is_alone && self.end_is_label;
        let Some(opcode) = opcode(word).filter(|opcode| !is_label(opcode)) else {
            if !is_alone {
                return Err(unknown::instruction(self.source, line));
            }
            self.lone_words.push(word);
            return match self.labels.define(word, index) {
                Err(_) if opcode(word).is_none() => Err(unknown::word(self.source, word)),
                defined => defined,
            };
        };
        if index == Program::MAX_INSTRUCTIONS {
            return Err(self.error(word, format!("a program has at most {index} instructions")));
        }
        let instruction = self.instruction(opcode, line)?;
        self.statements.push(Statement { instruction, line: number });
        self.last_words.extend(line.tokens.last());
        Ok(())
    }

    fn input_line(&mut self, values: &[&'s str]) -> Result<(), Diagnostic> {
        self.is_for_emustudio = true;
        for &value in values.iter().filter(|&&value| value != ",") {
            integer(self.source, value)
                .map_err(|error| error.with_help("the input holds integers, and no strings"))?;
            self.input.push(value);
        }
        Ok(())
    }

    fn instruction(&mut self, opcode: Opcode, line: &Line<'s>) -> Result<Instruction, Diagnostic> {
        let (word, rest) = (line.tokens[0], &line.tokens[1..]);
        let accumulator = || Destination::Direct(0.into());
        let bare = rest.is_empty();
        self.counts_from_zero |= opcode == Opcode::LoadConstant
            || bare && matches!(opcode, Opcode::Read | Opcode::Write);
        Ok(match opcode {
            Opcode::Read if bare => Instruction::Read(accumulator()),
            Opcode::Write if bare => Instruction::Write(Operand::Register(accumulator())),
            Opcode::Read => Instruction::Read(self.place(line)?),
            Opcode::Store => Instruction::Store(self.place(line)?),
            Opcode::Write => Instruction::Write(self.operand(line)?),
            Opcode::Load => Instruction::Load(self.operand(line)?),
            Opcode::Compute(op) => Instruction::Compute(op, self.operand(line)?),
            Opcode::LoadConstant => {
                let number = self.last_word(word, rest, "an integer")?;
                Instruction::Load(Operand::Constant(integer(self.source, number)?))
            }
            Opcode::Jump(condition) => {
                let label = self.last_word(word, rest, "a label")?;
                self.jumps.push((self.statements.len(), label));
                Instruction::Jump(condition, Target { label: label.to_owned(), index: 0 })
            }
            Opcode::Nothing | Opcode::Halt | Opcode::End => {
                // One dialect gives every instruction an operand, and writes `HALT 0`.
                let ignored = rest.first().is_some_and(|operand| operand.parse::<u64>().is_ok());
                self.end_of_line(&rest[usize::from(ignored)..])?;
                if opcode == Opcode::Nothing { Instruction::Nothing } else { Instruction::Halt }
            }
        })
    }

    fn operand(&self, line: &Line<'s>) -> Result<Operand, Diagnostic> {
        brackets::refuse(self.source, &line.tokens[1..])?;
        let mode = match line.tokens.get(1).and_then(|token| mark(token)) {
            Some('=' | '#') => Some('='),
            Some('*' | '^') => Some('*'),
            _ => None,
        };
        let (before, rest) = line.tokens.split_at(1 + usize::from(mode.is_some()));
        let what = if mode.is_some() { "a number" } else { "an operand such as `=1`, `1` or `*1`" };
        let word = self.last_word(before[before.len() - 1], rest, what)?;
        let number = integer(self.source, word).map_err(|error| match error.help() {
            None if mode != Some('=') => error.with_help("registers have numbers, not names"),
            _ => error,
        })?;
        let register = number.magnitude().clone();
        match mode {
            Some('=') => Ok(Operand::Constant(number)),
            _ if number.is_negative() => Err(self
                .error(word, "a register's number cannot be negative")
                .with_help(format!("the constant is `={word}`"))),
            Some(_) => Ok(Operand::Register(Destination::Indirect(register))),
            None => Ok(Operand::Register(Destination::Direct(register))),
        }
    }

    fn place(&self, line: &Line<'s>) -> Result<Destination, Diagnostic> {
        match self.operand(line)? {
            Operand::Register(place) => Ok(place),
            Operand::Constant(_) => Err(self
                .error(line.tokens[1], format!("`{}` needs a register", line.tokens[0]))
                .with_help(format!("leave out the `{}`", line.tokens[1]))),
        }
    }

    /// The one word that is left of the line, after the token `before`.
    fn last_word(&self, before: &str, rest: &[&'s str], what: &str) -> Result<&'s str, Diagnostic> {
        match *rest {
            [] => Err(self.error(before, format!("expected {what} after `{before}`"))),
            [word, ref extra @ ..] if is_word(word) => self.end_of_line(extra).map(|()| word),
            [mark, ..] => {
                Err(self.error(mark, format!("expected {what}, found `{}`", mark.escape_debug())))
            }
        }
    }

    fn end_of_line(&self, rest: &[&str]) -> Result<(), Diagnostic> {
        rest.first().map_or(Ok(()), |extra| {
            Err(self
                .error(extra, "expected the end of the line")
                .with_help("write one instruction a line; a comment starts with `;`, `#` or `//`"))
        })
    }

    fn check_lone_words(&self) -> Result<(), Diagnostic> {
        let used: FxHashSet<String> = self.jumps.iter().map(|(_, label)| folded(label)).collect();
        let unused = self.lone_words.iter().find(|word| !used.contains(&folded(word)));
        unused.map_or(Ok(()), |word| Err(unknown::word(self.source, word)))
    }

    /// Gives each jump its target, and tells how instructions were counted if any jump counts them.
    fn resolve_jumps(
        &mut self,
        stated: Option<JumpsFrom>,
        warnings: &mut Warnings,
    ) -> Result<Option<JumpsFrom>, Diagnostic> {
        let len = self.statements.len();
        let lines_have_numbers = self.labels.has_numbers();
        let as_count = |text: &'s str| {
            let number = text.parse().ok().filter(|_| !lines_have_numbers)?;
            Some(Counted { number, text })
        };
        let counted = Vec::from_iter(self.jumps.iter().filter_map(|&(_, label)| as_count(label)));
        let from = stated.unwrap_or_else(|| {
            jumps::infer(self.source, &counted, len, self.counts_from_zero, warnings)
        });
        for &(statement, label) in &self.jumps {
            let index = match as_count(label) {
                Some(jump) => jumps::index(self.source, jump, from, len)?,
                None => self.labels.find(label)?,
            };
            if let Instruction::Jump(_, target) = &mut self.statements[statement].instruction {
                target.index = index;
            }
        }
        Ok((!counted.is_empty()).then_some(from))
    }

    fn error(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::about(self.source, part, message)
    }
}
