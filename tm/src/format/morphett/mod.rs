//! Morphett's simulator: `STATE READ WRITE MOVE NEXT` on each line, with `*` as a wildcard.

mod misfit;
mod read;
mod write;

use crate::machine::Verdict;

pub(super) use read::read;
pub(super) use write::{spelling, write};

const START: &str = "0";
const BLANK: char = '_';
/// Some courses open a file with this comment if it is for Sipser's one-way tape.
const ONE_WAY: &str = "S";
/// The comment by which a file that simcheck wrote keeps its choices.
const NONDETERMINISTIC: &str = "variant: nondeterministic";
const INITIAL_TAPE: &str = "$INITIAL_TAPE";

fn halts(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

/// What the name of a halting state says.
fn verdict(state: &str) -> Option<Verdict> {
    let letters = state.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "");
    let says = |word: &str| {
        let negated =
            |before: &str| ["no", "not", "non", "un"].iter().any(|no| before.ends_with(no));
        letters.split_once(word).is_some_and(|(before, _)| !negated(before))
    };
    match (says("accept"), says("reject")) {
        (true, false) => Some(Verdict::Accept),
        (false, true) => Some(Verdict::Reject),
        _ => None,
    }
}
