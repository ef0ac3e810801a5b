//! Programs in the fenced blocks of a Markdown page.

use std::borrow::Cow;

use simcheck_base::Diagnostic;
use simcheck_base::markdown::{Block, blocks};

use crate::{accumulator, syntax};

/// The machine that a program is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Model {
    Srram,
    Accumulator,
}

/// The fenced blocks that hold a program.
fn programs(text: &str) -> impl Iterator<Item = (Model, Block<'_>)> {
    blocks(text).filter_map(|block| {
        let code = block.code();
        if accumulator::is_program(&code) {
            Some((Model::Accumulator, block))
        } else {
            syntax::is_program_among_prose(&code).then_some((Model::Srram, block))
        }
    })
}

/// The text of a page's first program, or else all of `text`.
pub(crate) fn first_program(text: &str) -> Cow<'_, str> {
    programs(text).next().map_or(text.into(), |(_, block)| block.code())
}

/// Applies `reader` to `text`, or if that is a page, to its first program for `model`. Also gives
/// a warning if the page has another program.
pub(crate) fn read<T>(
    model: Model,
    text: &str,
    reader: impl Fn(&str) -> Result<T, Diagnostic>,
) -> Result<(T, Option<Diagnostic>), Diagnostic> {
    // A text that can be read whole has fences only in its comments.
    let error = match reader(text) {
        Ok(program) => return Ok((program, None)),
        Err(error) => error,
    };
    let mut programs = programs(text).skip_while(|(found, _)| *found != model);
    let (_, block) = programs.next().ok_or(error)?;
    let program = reader(&block.in_place())?;
    Ok((program, programs.next().map(|(_, second)| second.passed_over("program"))))
}
