//! A pattern, and which of its rounds to take for a size.

use super::pattern::Pattern;
use super::runner::{Ending, Runner};

/// How many rounds show whether time rises steadily.
const ROUNDS_COMPARED: u64 = 10;
/// How many of the last rounds are compared, where time does not rise steadily.
const NEIGHBOURS: u64 = 24;
/// The work that one of them may take; all together get twice as much.
pub(super) const WORK_PER_SIZE: u64 = 10_000_000;

/// Which round of a pattern runs longest, of those whose words are short enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rounds {
    Last,
    /// No rule was found, as for a test of primes or of powers of two, so several are tried.
    Irregular,
}

#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) pattern: Pattern,
    pub(super) rounds: Rounds,
}

impl Family {
    /// Sees how the time of `pattern` changes from round to round, on up to `len` symbols.
    pub(super) fn classify(pattern: Pattern, len: u64, runner: &mut Runner<'_>, cap: u64) -> Self {
        let longest = pattern.last_round(len).unwrap_or(0);
        // Earlier rounds are cheaper, and tell as much.
        let last = longest.min((longest / 3).max(ROUNDS_COMPARED + 1));
        let steps: Vec<u64> = (last.saturating_sub(ROUNDS_COMPARED).max(1)..=last)
            .map(|round| runner.run(&pattern.word(round), cap).halting_steps().unwrap_or(0))
            .collect();
        // A small dip does no harm.
        let is_steady = steps.windows(2).all(|pair| pair[0] > 0 && 4 * pair[1] >= 3 * pair[0]);
        Self { pattern, rounds: if is_steady { Rounds::Last } else { Rounds::Irregular } }
    }

    /// The rounds that are worth trying for at most `n` symbols, the likeliest first.
    pub(super) fn candidates(&self, n: u64) -> Vec<u64> {
        let Some(last) = self.pattern.last_round(n) else { return Vec::new() };
        let power = |base: u64| base.pow(last.checked_ilog(base).unwrap_or(0));
        let mut rounds = match self.rounds {
            Rounds::Last => vec![last],
            Rounds::Irregular => {
                let neighbours = (last.saturating_sub(NEIGHBOURS)..=last).rev();
                [power(2), power(3), last.isqrt().pow(2)].into_iter().chain(neighbours).collect()
            }
        };
        rounds.retain(|&round| round <= last);
        rounds
    }

    /// The longest-running candidate and its steps. One that is too long to finish within
    /// [`WORK_PER_SIZE`] is taken as it is, with the steps that it was followed for.
    pub(super) fn dearest(&self, n: u64, runner: &mut Runner<'_>) -> Option<(u64, u64)> {
        let until = runner.work + 2 * WORK_PER_SIZE;
        let mut dearest: Option<(u64, u64)> = None;
        for round in self.candidates(n) {
            if runner.work >= until {
                break;
            }
            let trial = runner.run(&self.pattern.word(round), runner.steps_for(WORK_PER_SIZE));
            match trial.ending {
                Ending::Unfinished | Ending::Choice => return Some((round, trial.steps)),
                Ending::Halted(..) if dearest.is_none_or(|(_, most)| trial.steps > most) => {
                    dearest = Some((round, trial.steps));
                }
                _ => {}
            }
        }
        dearest
    }
}
