//! Reads accumulator RAM programs. There is no standard syntax, so this takes the union of the
//! dialects in use.

mod detect;
mod labels;
mod line;

use rustc_hash::FxHashSet;
use simcheck_base::{Diagnostic, Notes, Warnings, text};

pub use detect::detect;

use super::integer::Integer;
use super::program::{Instruction, Operand, Program, Statement, Target};
use crate::program::Destination;
use labels::{Labels, folded};
use line::{Line, MNEMONICS, Opcode, is_word, mark, nearest_mnemonic, opcode};

impl Program {
    /// Reads a program in any of the common dialects.
    ///
    /// # Errors
    /// The first mistake in it.
    pub fn parse(source: &str) -> Result<Self, Diagnostic> {
        parse(source)
    }
}

fn parse(source: &str) -> Result<Program, Diagnostic> {
    let mut warnings = Warnings::default();
    let notes = Notes::read(source, &mut warnings)?;
    let mut parser = Parser {
        source,
        statements: Vec::new(),
        labels: Labels::new(source),
        lone_words: Vec::new(),
        jumps: Vec::new(),
        counts_from_zero: false,
    };
    for (number, line) in (1..).zip(source.lines()) {
        parser.line(&Line::split(line), number)?;
    }
    parser.check_lone_words()?;
    parser.resolve_jumps(&mut warnings)?;
    if parser.statements.is_empty() {
        return Err(Diagnostic::at(
            source,
            0..0,
            "expected an instruction, found an empty program",
        ));
    }
    Ok(Program { statements: parser.statements, notes, warnings: warnings.finish() })
}

/// Reads `word`, a slice of `source`.
pub(super) fn integer(source: &str, word: &str) -> Result<Integer, Diagnostic> {
    word.parse().map_err(|error: Diagnostic| error.moved_to(source, word))
}

struct Parser<'s> {
    source: &'s str,
    statements: Vec<Statement>,
    labels: Labels<'s>,
    /// Words alone on a line: labels if something jumps to them, and else misspelt mnemonics.
    lone_words: Vec<&'s str>,
    /// Each jump's statement and label.
    jumps: Vec<(usize, &'s str)>,
    /// Whether this is the dialect that is known to number its instructions from 0.
    counts_from_zero: bool,
}

impl<'s> Parser<'s> {
    fn line(&mut self, line: &Line<'s>, number: u32) -> Result<(), Diagnostic> {
        if let Some(error) = line.tokens.iter().find_map(|t| text::undecodable(self.source, t)) {
            return Err(error);
        }
        let index = self.statements.len();
        line.labels.iter().try_for_each(|label| self.labels.define(label, index))?;
        let Some(&word) = line.tokens.first() else { return Ok(()) };
        let Some(opcode) = opcode(word) else {
            if line.tokens.len() > 1 || !is_word(word) || !line.labels.is_empty() {
                return Err(self.unknown_instruction(line));
            }
            self.lone_words.push(word);
            return self.labels.define(word, index).map_err(|_| self.unknown_instruction(line));
        };
        if index == Program::MAX_INSTRUCTIONS {
            return Err(self.error(word, format!("a program has at most {index} instructions")));
        }
        let instruction = self.instruction(opcode, line)?;
        self.statements.push(Statement { instruction, line: number });
        Ok(())
    }

    fn instruction(&mut self, opcode: Opcode, line: &Line<'s>) -> Result<Instruction, Diagnostic> {
        let (word, rest) = (line.tokens[0], &line.tokens[1..]);
        let accumulator = || Destination::Direct(0.into());
        let bare = rest.is_empty() && hash_constant(line).is_none();
        self.counts_from_zero |= opcode == Opcode::LoadConstant
            || bare && matches!(opcode, Opcode::Read | Opcode::Write);
        Ok(match opcode {
            Opcode::Read if rest.is_empty() => Instruction::Read(accumulator()),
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
            Opcode::Nothing | Opcode::Halt => {
                // One dialect gives every instruction an operand, and writes `HALT 0`.
                let ignored = rest.first().is_some_and(|operand| operand.parse::<u64>().is_ok());
                self.end_of_line(&rest[usize::from(ignored)..])?;
                if opcode == Opcode::Halt { Instruction::Halt } else { Instruction::Nothing }
            }
        })
    }

    fn operand(&self, line: &Line<'s>) -> Result<Operand, Diagnostic> {
        if let Some(digits) = hash_constant(line) {
            return Err(self
                .error(line.comment, "`#` starts a comment here, not a constant")
                .with_help(format!("the constant is `={digits}`")));
        }
        let mode = line.tokens.get(1).and_then(|token| mark(token));
        let mode = mode.filter(|mode| matches!(mode, '=' | '*' | '^'));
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
                .with_help("leave out the `=`")),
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

    fn unknown_instruction(&self, line: &Line<'s>) -> Diagnostic {
        // After a label without a colon, the slip is in the second word.
        let is_slip = |word: &&&str| word.len() > 2 && nearest_mnemonic(word).is_some();
        let word = line.tokens.iter().take(2).find(is_slip).unwrap_or(&line.tokens[0]);
        match line.labels.last().filter(|label| opcode(label).is_some() && !is_slip(&word)) {
            Some(label) => self.error(label, format!("expected no `:` after `{label}`")),
            None => self.unknown_word(word),
        }
    }

    fn unknown_word(&self, word: &str) -> Diagnostic {
        let book: Vec<&str> = MNEMONICS[..12].iter().map(|&(name, _)| name).collect();
        let shown: String = word.chars().take(40).collect();
        self.error(word, format!("unknown instruction `{}`", shown.escape_debug()))
            .with_help(format!("the instructions are {}", book.join(", ")))
            .suggesting(word, MNEMONICS.map(|(name, _)| name))
    }

    fn check_lone_words(&self) -> Result<(), Diagnostic> {
        let used: FxHashSet<String> = self.jumps.iter().map(|(_, label)| folded(label)).collect();
        let unused = self.lone_words.iter().find(|word| !used.contains(&folded(word)));
        unused.map_or(Ok(()), |word| Err(self.unknown_word(word)))
    }

    fn resolve_jumps(&mut self, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        let (numbered, len) = (self.labels.has_numbers(), self.statements.len());
        let mut first_count = None;
        for &(from, label) in &self.jumps {
            let index = match label.parse::<usize>().ok().filter(|_| !numbered) {
                None => self.labels.find(label)?,
                Some(index) if index > len => {
                    return Err(self
                        .error(label, format!("there is no instruction {index}"))
                        .with_help(format!("they are counted from 0 to {}", len - 1)));
                }
                Some(index) => {
                    self.counts_from_zero |= index == 0;
                    first_count.get_or_insert(label);
                    index
                }
            };
            if let Instruction::Jump(_, target) = &mut self.statements[from].instruction {
                target.index = index;
            }
        }
        if let Some(label) = first_count.filter(|_| !self.counts_from_zero) {
            warnings.push(|| {
                self.error(label, "jumps to numbers are taken to count instructions from 0")
                    .with_help("if they count from 1, number the lines (`1: READ 1`) or use labels")
            });
        }
        Ok(())
    }

    fn error(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::about(self.source, part, message)
    }
}

/// The digits of `LOAD #1`, which other books write for a constant.
fn hash_constant<'s>(line: &Line<'s>) -> Option<&'s str> {
    let digits = line.comment.strip_prefix('#')?.split([' ', '\t', ';']).next()?;
    (line.tokens.len() == 1 && digits.parse::<i128>().is_ok()).then_some(digits)
}
