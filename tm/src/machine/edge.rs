//! One-way tapes.
//!
//! The engines know only two-way tapes. For a one-way machine they get a [`WALL`] left of each
//! tape's first cell, and a table in which a head on the wall stops the machine:
//!
//! ```text
//!  ▌[a]b     q a -> p x L
//! [▌]x b     p stops on the wall; the head is put back, which is no step
//!  ▌[x]b
//! ```
//!
//! So a run that keeps away from the edge is as fast as any other.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use simcheck_base::Diagnostic;

use super::{Action, Machine, Move, Next, Rule};

/// Unicode keeps this character for a program's own use.
pub(crate) const WALL: char = '\u{10ffff}';

/// What happens when a head moves left from the first cell of its tape, where the input begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edge {
    /// Nothing special: the tapes are two-way.
    #[default]
    Open,
    /// The step is taken, but that head stays where it is.
    Stay,
    /// The same, and then the machine stops as if no rule matched.
    Halt,
}

/// The word after `one-way:` in a `.tm` file.
impl fmt::Display for Edge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Open => "no",
            Self::Stay => "stay",
            Self::Halt => "halt",
        })
    }
}

impl FromStr for Edge {
    type Err = Diagnostic;

    fn from_str(word: &str) -> Result<Self, Diagnostic> {
        match word.to_lowercase().as_str() {
            "no" => Ok(Self::Open),
            "stay" | "yes" => Ok(Self::Stay),
            "halt" => Ok(Self::Halt),
            _ => Err(Diagnostic::new("expected `stay`, `halt` or `no`")),
        }
    }
}

/// The table that the engines run in place of `machine`, or `None` if it would be too large.
pub(super) fn walled(machine: &Machine, most_actions: usize) -> Option<Machine> {
    let mut arrivals = BTreeSet::new();
    for rule in machine.rules() {
        let Some(next) = rule.target() else { continue };
        let tapes = machine.tapes().zip(rule.actions());
        let leftwards = tapes.filter(|(_, action)| action.movement == Move::Left);
        arrivals.extend(leftwards.map(|(tape, _)| (next, tape)));
    }
    if arrivals.len().saturating_mul(machine.tape_count()) > most_actions {
        return None;
    }
    let stops = arrivals.into_iter().map(|(state, tape)| {
        let mut actions = vec![Action::default(); machine.tape_count()];
        actions[tape.index()].read = Some(WALL);
        Rule::new(state, actions, Next::Stop)
    });
    let rules = stops.chain(machine.rules().iter().cloned()).collect();
    Some(machine.clone().with_rules(rules))
}
