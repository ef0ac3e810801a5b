//! What suggests that a search has missed the worst inputs.

use super::pattern::Pattern;
use super::records::Records;
use super::runner::Runner;
use super::words::Words;

/// A fixed part is intricate with this many parts and symbols.
const INTRICATE_PARTS: usize = 6;
const INTRICATE_LEN: u64 = 12;
/// More than one in this many states is a large share.
const UNREACHED: usize = 3;

/// A sign that the true worst case grows faster than the time of the inputs found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// Longer inputs ran longer, but by no rule that was found. Greater sizes repeat an input.
    NoFamily {
        /// The length of that input.
        longest: u64,
    },
    /// Short words run longer than the family of the great sizes, by a growing factor.
    FamilyIsBeaten {
        /// The greatest length at which they were compared.
        len: u64,
    },
    /// The family owes its time to a long, irregular part that does not grow, such as a list of
    /// different words or a program. With more room, that part could be worse.
    FixedCore,
    /// No input led to a large share of the states, so the right form of input may not have been
    /// found.
    UnreachedStates {
        /// How many.
        count: usize,
    },
}

impl Doubt {
    /// The strongest sign. `is_beaten` says whether short words beat the family of `records`.
    pub(super) fn about(records: &Records, words: &Words<'_>, is_beaten: bool) -> Option<Self> {
        // A machine that never halts is reported as what it is.
        let longest = records.last_len()?;
        let was_still_growing = 2 * longest > words.reach as u64;
        match records.family() {
            None if was_still_growing => Some(Self::NoFamily { longest }),
            Some(_) if is_beaten => Some(Self::FamilyIsBeaten { len: words.reach as u64 }),
            Some(family) if has_intricate_core(&family.pattern) => Some(Self::FixedCore),
            _ => Self::about_states(&words.runner),
        }
    }

    fn about_states(runner: &Runner<'_>) -> Option<Self> {
        let machine = runner.machine();
        let working = || machine.states().filter(|&state| !machine.rules_of(state).is_empty());
        let count = working().filter(|&state| !runner.has_reached(state)).count();
        (UNREACHED * count > working().count()).then_some(Self::UnreachedStates { count })
    }
}

/// Whether the fixed part of `pattern` is long and has no simple form.
fn has_intricate_core(pattern: &Pattern) -> bool {
    let fixed = || pattern.parts().iter().filter(|part| part.per_round == 0);
    let len: u64 = fixed().map(|part| part.fixed * part.block.len() as u64).sum();
    fixed().count() >= INTRICATE_PARTS && len >= INTRICATE_LEN
}
