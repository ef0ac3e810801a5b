//! Why a run gives no counts.

use simcheck_base::Limit;
use simcheck_tm::{Machine, Next, Run};

/// Why a run gave no row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The input would not fit in memory.
    InputTooLong,
    /// A limit stopped the program after this many instructions.
    Program(Limit, u64),
    /// A limit stopped the machine after this many steps.
    Machine(Limit, u64),
    /// The machine reached two rules that both apply, which are described.
    Nondeterministic([String; 2]),
    /// The machine provably never stops: what it does for ever, and the steps that it was run for.
    Endless(String, u64),
    /// The search found no input of this size on which the machine halts.
    NoHaltingInput,
    /// A generator divides by zero at this size.
    DivisionByZero,
    /// A generator asks for a number of over 2²⁰ bits, or for random ones of over 63.
    NumberTooLarge,
    /// The input needs a table or program of its own, which could not be made for this reason.
    NotCompiled(String),
    /// A Python function returns nothing, for this reason, such as `line 3 raises ValueError`.
    Raised(String),
}

impl Cause {
    /// What to do about a machine that mostly meets choices.
    #[doc(hidden)]
    pub const FOR_CHOICES: &str =
        "`tm-to-tm --deterministic` simulates all its runs, and `measure` gives their time";

    /// The two rules that both apply where `run` of `machine` stopped, if that is why it did.
    pub(crate) fn of_choice(machine: &Machine, run: &Run) -> Option<Self> {
        let Next::Ambiguous(rules) = machine.rule_for(run.state(), &run.scanned())?.next() else {
            return None;
        };
        run.is_at_choice(machine).then(|| Self::Nondeterministic((**rules).clone()))
    }

    /// No run accepts, and a search that went so many `steps` deep found one that never halts.
    pub(crate) fn circling(steps: u64) -> Self {
        Self::Endless("rejects, but some of its choices go round in a circle".to_owned(), steps)
    }

    pub(crate) fn not_compiled(reason: impl ToString) -> Self {
        Self::NotCompiled(reason.to_string())
    }

    /// The limit that was reached, if any.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::InputTooLong => Some(Limit::Memory),
            Self::Program(limit, _) | Self::Machine(limit, _) => Some(*limit),
            Self::Nondeterministic(_)
            | Self::Endless(..)
            | Self::NoHaltingInput
            | Self::DivisionByZero
            | Self::NumberTooLarge
            | Self::NotCompiled(_)
            | Self::Raised(_) => None,
        }
    }
}
