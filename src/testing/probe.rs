//! An input with the answer that is expected.

use simcheck_ram::Natural;

use super::inputs::Draft;
use super::result::Reply;
use crate::answer::{Answer, Comparison, Input};

/// How outputs are written, so that equal ones are the same text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Terms {
    /// As a machine leaves them.
    Word,
    /// In decimal, whatever their leading zeros.
    Number,
    /// As `bits:0110`, for a program to which leading zeros matter.
    Bits,
    /// As JSON.
    Value,
}

#[derive(Clone, Debug)]
pub(super) struct Probe {
    pub(super) input: Input,
    /// What the input was made from, if shorter ones can be made from that.
    pub(super) draft: Option<Draft>,
    /// `None` for a case that only asks what the input gives.
    pub(super) expected: Option<Expected>,
}

#[derive(Clone, Debug)]
pub(super) struct Expected {
    pub(super) answer: Answer,
    pub(super) comparison: Comparison,
    pub(super) terms: Terms,
    /// From JFLAP's batch files: what each tape holds from its head on, or `None` for anything.
    pub(super) on_tapes: Vec<Option<String>>,
    /// From a case: the list that a program leaves in its registers, whatever its output.
    pub(super) list: Option<Vec<Natural>>,
    /// Those that the reference took.
    pub(super) steps: u64,
    /// The reference does not halt here, so the file need only not accept.
    pub(super) may_loop: bool,
}

impl Expected {
    pub(super) fn new(answer: Answer, comparison: Comparison, terms: Terms) -> Self {
        Self {
            answer,
            comparison,
            terms,
            on_tapes: Vec::new(),
            list: None,
            steps: 0,
            may_loop: false,
        }
    }
}

/// The part of `answer` that `comparison` looks at.
pub(super) fn reply(answer: &Answer, comparison: Comparison) -> Reply {
    match (comparison, &answer.output) {
        (Comparison::Verdict, _) if answer.accepts => Reply::Accepted,
        (Comparison::Verdict, _) => Reply::Rejected,
        (Comparison::Both, _) if !answer.succeeds => Reply::Rejected,
        (_, Some(output)) => Reply::Output(output.clone()),
        (_, None) => Reply::Failure("no output".to_owned()),
    }
}
