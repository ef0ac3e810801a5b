//! Finds out which rules a machine uses on words over some alphabet.

use super::enumerate::short_words;
use super::mutate::mutated;
use super::random::Random;
use super::runner::Runner;

const SHORT_WORDS: usize = 2000;
const MUTATIONS: usize = 3000;
/// The length that words are grown to, if the example is shorter.
const LENGTH: usize = 24;
const STEPS_PER_RUN: u64 = 4000;
/// An example is meant to work, so it gets far longer.
const STEPS_FOR_EXAMPLE: u64 = 1_000_000;
const WORK: u64 = 4_000_000;

/// How a rule was used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Never,
    /// Only on cells that were blank or had been read before.
    Later,
    /// Also at the first reading of a cell of the input.
    OnFreshInput,
}

/// The use of each of the machine's rules, in order. All short words are tried, and then changed
/// copies of those that led to something new.
pub(super) fn explore(runner: &mut Runner<'_>, alphabet: &[char], example: &[char]) -> Vec<Use> {
    let mut uses = vec![Use::Never; runner.machine().rules().len()];
    let mut promising: Vec<Vec<char>> = Vec::new();
    let mut most_steps = 0;
    let mut work_left = WORK + STEPS_FOR_EXAMPLE;
    let mut try_word = |word: &[char], allowed: u64, promising: &mut Vec<Vec<char>>| {
        if work_left == 0 {
            return false;
        }
        let work_before = runner.work;
        let mut is_new = false;
        let trial = runner.run_observed(word, allowed, |rule, is_fresh| {
            let now = if is_fresh { Use::OnFreshInput } else { Use::Later };
            if uses[rule.index()] < now {
                uses[rule.index()] = now;
                is_new = true;
            }
        });
        work_left = work_left.saturating_sub(runner.work - work_before);
        let steps = trial.halting_steps().unwrap_or(0);
        if is_new || steps > most_steps {
            most_steps = most_steps.max(steps);
            promising.push(word.to_vec());
        }
        trial.cells_seen > word.len()
    };
    try_word(example, STEPS_FOR_EXAMPLE, &mut promising);
    short_words(alphabet, SHORT_WORDS, LENGTH, |word| {
        try_word(word, STEPS_PER_RUN, &mut promising)
    });
    if promising.is_empty() || alphabet.is_empty() {
        return uses;
    }
    // The alphabet must not depend on a sweep's seed.
    let mut random = Random::new(0);
    let longest = LENGTH.max(example.len());
    for _ in 0..MUTATIONS {
        let parent = random.pick(&promising);
        let target = longest.min(parent.len() + random.small(8));
        let mut word = mutated(parent, target, alphabet, &mut random);
        word.truncate(longest);
        try_word(&word, STEPS_PER_RUN, &mut promising);
    }
    uses
}
