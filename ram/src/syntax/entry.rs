//! The public ways to read a text.

use simcheck_base::{Allowance, Diagnostic};

use super::{equations, list_items, term};
use crate::markdown::{self, Model};
use crate::program::{Action, Program, Sequence};

impl Program {
    /// Reads the text of a `.pga` file: a term, or recursion equations for its behaviour. In a
    /// Markdown page, that is the first fenced block with either.
    ///
    /// # Errors
    /// The first mistake in it, or a limit on length or nesting.
    pub fn parse(source: &str) -> Result<Self, Diagnostic> {
        Self::parse_within(source, Allowance::UNLIMITED)
    }

    /// As [`parse`](Self::parse), in limited memory.
    ///
    /// # Errors
    /// Also that the program, ready to run, needs more.
    pub fn parse_within(source: &str, allowance: Allowance) -> Result<Self, Diagnostic> {
        let (mut program, passed_over) =
            markdown::read(Model::Srram, source, |code| Self::parse_code(code, allowance))?;
        program.warnings.extend(list_items::overwritten(&program, source));
        program.warnings.extend(passed_over);
        Ok(program)
    }

    fn parse_code(source: &str, allowance: Allowance) -> Result<Self, Diagnostic> {
        let parse = if equations::detect(source) { equations::parse_program } else { term::parse };
        let term::Parsed { sequence, origins, register_names, notes, warnings } =
            parse(source, allowance)?;
        Ok(Self { sequence, origins, register_names, notes, warnings })
    }
}

impl Sequence<Action> {
    /// Reads a closed term whose basic instructions may be abstract, as in `a; +b; #2; !`.
    ///
    /// # Errors
    /// As for [`Program::parse`].
    pub fn parse(source: &str) -> Result<Self, Diagnostic> {
        Self::parse_within(source, Allowance::UNLIMITED)
    }

    /// As [`parse`](Self::parse), in limited memory.
    ///
    /// # Errors
    /// Also that the term needs more.
    pub fn parse_within(source: &str, allowance: Allowance) -> Result<Self, Diagnostic> {
        let (parsed, _) =
            markdown::read(Model::Srram, source, |code| term::parse(code, allowance))?;
        Ok(parsed.sequence)
    }
}
