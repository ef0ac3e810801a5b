//! The second stage of the search: a few patterns whose words may run longest at great lengths.
//!
//! Patterns are guessed from the kept words and improved while runs are cheap. The best then race
//! to ever longer runs, and half drop out each time. That weeds out patterns that were right only
//! for short words. Some places are kept for the steepest, which may yet overtake the others.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::curve::{Curve, Pace};
use super::family::{Family, Goal};
use super::pattern::Pattern;
use super::pump;
use super::words::Words;

/// Patterns are made in batches, first by guessing and then by varying the best so far.
const BATCH: usize = 100;
const BATCHES: usize = 30;
/// The work for guesses, and as much again for variations.
const WORK: u64 = 25_000_000;
/// The work of a run in the first heat, and how many patterns are kept from it.
const CHEAP_RUN: u64 = 10_000;
const ENTRANTS: usize = 64;
/// Each later heat has runs that are this many times as long, on words that are too.
const STEP_UP: u64 = 4;
const LATER_HEATS: usize = 3;
/// Before each of them, this many of the best are also entered with more parts growing, and simplified.
const COPIED: usize = 3;
/// Simple patterns get places if the logarithm of their steps is this near the most.
const NEAR: f64 = 0.2;
const FAIRLY_NEAR: f64 = 1.0;

struct Entrant {
    family: Family,
    curve: Curve,
    pace: Pace,
    intricacy: u64,
    /// The logarithm of its steps, at the length at which the entrants were last ranked.
    height: f64,
}

impl Entrant {
    fn climbed(mut family: Family, goal: Goal, words: &mut Words<'_>) -> Self {
        family.climb(goal, words);
        Self {
            curve: family.hopeful_curve(),
            pace: family.curve().pace(),
            intricacy: family.pattern.intricacy(),
            height: 0.0,
            family,
        }
    }
}

struct Heats {
    /// The dearest first, once they are ranked.
    entrants: Vec<Entrant>,
    tried: FxHashSet<Pattern>,
    goal: Goal,
}

/// The patterns that are left after the last heat.
pub(super) fn finalists(words: &mut Words<'_>) -> Vec<Family> {
    let goal = Goal { steps: words.runner.steps_for(CHEAP_RUN), len: 2 * words.longest() as u64 };
    let mut heats = Heats { entrants: Vec::new(), tried: FxHashSet::default(), goal };
    heats.enter_batches(words, Heats::guessed);
    heats.enter_batches(words, Heats::varied);
    for heat in 1..=LATER_HEATS {
        let step_up = if words.haste > 1 { STEP_UP / 2 } else { STEP_UP };
        heats.goal = Goal { steps: step_up * heats.goal.steps, len: step_up * heats.goal.len };
        heats.run_again(words);
        heats.keep(ENTRANTS >> heat);
    }
    heats.entrants.into_iter().map(|entrant| entrant.family).collect()
}

impl Heats {
    fn guessed(&self, words: &mut Words<'_>) -> Pattern {
        const SHORT: usize = 12;
        // Short words give plain patterns, and long ones the right proportions.
        let len = if words.random.one_in(2) { SHORT } else { words.longest() };
        let word = words.some_word(len);
        pump::guess(&word, &mut words.random)
    }

    fn varied(&self, words: &mut Words<'_>) -> Pattern {
        if self.entrants.is_empty() {
            return self.guessed(words);
        }
        let parent = &self.entrants[words.random.small(self.entrants.len()) - 1];
        pump::vary(&parent.family.pattern, words.alphabet, &mut words.random)
    }

    fn enter_batches(&mut self, words: &mut Words<'_>, make: fn(&Self, &mut Words<'_>) -> Pattern) {
        let until = words.runner.work + WORK / words.haste;
        for _ in 0..BATCHES / words.haste.isqrt() as usize {
            let batch: Vec<Pattern> = (0..BATCH).map(|_| make(self, words)).collect();
            for pattern in batch {
                if words.runner.work < until {
                    self.enter(pattern, words);
                }
            }
            self.keep(ENTRANTS);
        }
    }

    fn enter(&mut self, pattern: Pattern, words: &mut Words<'_>) {
        if pattern.len_per_round() > 0 && self.tried.insert(pattern.clone()) {
            self.entrants.push(Entrant::climbed(Family::new(pattern), self.goal, words));
        }
    }

    /// Takes the entrants to a new goal, beside changed copies of the best.
    fn run_again(&mut self, words: &mut Words<'_>) {
        let patterns = || self.entrants.iter().map(|entrant| &entrant.family.pattern);
        let best = || patterns().take(COPIED);
        let mut copies: Vec<Pattern> = best().flat_map(pump::with_more_growing).collect();
        copies.extend(best().flat_map(pump::simplified));
        // A pattern that has dropped out may do better at this goal.
        self.tried = patterns().cloned().collect();
        for entrant in std::mem::take(&mut self.entrants) {
            self.entrants.push(Entrant::climbed(entrant.family, self.goal, words));
        }
        copies.into_iter().for_each(|pattern| self.enter(pattern, words));
    }

    /// Keeps `count` entrants: the dearest at the length at which the first reaches the goal. Some
    /// places go to the steepest instead, and some to the simplest that come near, or variants of
    /// one intricate pattern would take them all.
    fn keep(&mut self, count: usize) {
        let mut rest = std::mem::take(&mut self.entrants);
        rest.retain(|entrant| entrant.curve.last().is_some());
        let reached = rest.iter().filter_map(|entrant| entrant.curve.len_reaching(self.goal.steps));
        let len = reached.fold(self.goal.len, u64::min);
        rest.iter_mut().for_each(|entrant| entrant.height = entrant.curve.height(len));
        let most = rest.iter().map(|entrant| entrant.height).fold(0.0, f64::max);
        let eighth = count / 8;

        rest.sort_by(dearest_first);
        let mut kept = take(&mut rest, 3 * eighth);
        // Paces that are nearly the same leave the order by steps as it is.
        let steepest = rest.iter().map(|entrant| entrant.pace).reduce(Pace::steeper);
        rest.sort_by_key(|entrant| steepest.is_some_and(|top| top.is_clearly_above(entrant.pace)));
        kept.extend(take(&mut rest, 2 * eighth));
        for (nearness, places) in [(NEAR, eighth), (FAIRLY_NEAR, 2 * eighth)] {
            let is_far = |entrant: &Entrant| entrant.height < most - nearness;
            rest.sort_by_key(|entrant| (is_far(entrant), entrant.intricacy));
            kept.extend(take(&mut rest, places));
        }
        kept.sort_by(dearest_first);
        self.entrants = kept;
    }
}

fn take(entrants: &mut Vec<Entrant>, count: usize) -> Vec<Entrant> {
    entrants.drain(..count.min(entrants.len())).collect()
}

fn dearest_first(one: &Entrant, other: &Entrant) -> Ordering {
    other.height.total_cmp(&one.height).then(one.intricacy.cmp(&other.intricacy))
}
