//! What the constructions ask of a machine and its input.

use simcheck_base::Diagnostic;
use simcheck_tm::{Edge, Machine, Word};

use super::CompileError;

/// Refuses one-way tapes, and words on several tapes.
pub(crate) fn check_suitable(machine: &Machine, word: &Word) -> Result<(), CompileError> {
    if machine.edge() != Edge::Open {
        let refusal = Diagnostic::new(
            "this construction is for two-way tapes, and the machine's are one-way",
        );
        return Err(CompileError::Unsuited(refusal.with_help(
            "if it never moves off the edge, --one-way=no makes no difference to it; a sweep finds out",
        )));
    }
    check_one_word(machine.input_tapes().max(word.tape_count()))
}

/// Refuses an input for more than one of a machine's `tapes`.
pub(crate) fn check_one_word(tapes: usize) -> Result<(), CompileError> {
    if tapes == 1 {
        return Ok(());
    }
    let refusal = format!("this construction takes a word on tape 1 only, not on {tapes} tapes");
    Err(CompileError::Unsuited(Diagnostic::new(refusal).with_help(
        "`run`, `measure` and `test` take a word for each tape; --input-tapes 1 leaves the others blank",
    )))
}
