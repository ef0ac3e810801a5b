//! The second stage of the search: the pattern whose words run longest at great lengths.
//!
//! Patterns are guessed from the kept words and improved at one length where runs are cheap. The
//! best then meet at ever greater lengths, and half drop out each time. That weeds out patterns
//! that were right only for short words, and lets a faster growth overtake a larger constant.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::family::{Family, Rounds};
use super::pattern::Pattern;
use super::pump;
use super::words::Words;

const GUESSES: usize = 3000;
const VARIATIONS: usize = 3000;
/// The work for guesses, and as much again for variations.
const WORK: u64 = 30_000_000;
/// The work of one run at the first length, where the machine allows.
const CHEAP_RUN: u64 = 20_000;
const ENTRANTS: usize = 64;
const FINALISTS: usize = 6;
/// The contest ends at a run of this much work, or at this length.
const FINAL_RUN: u64 = 1_000_000;
const FINAL_LENGTH: u64 = 3000;
/// The next length should multiply the steps by about this.
const STEP_UP: f64 = 6.0;
/// A simpler pattern wins if it reaches this share of the most steps.
const NEARLY: f64 = 0.9;

#[derive(Clone)]
struct Entrant {
    pattern: Pattern,
    steps: u64,
}

/// The winner, and the greatest length at which it was run. `None` if no pattern outruns the words.
pub(super) fn best_family(words: &mut Words<'_>) -> Option<(Family, u64)> {
    let cheap = words.runner.steps_for(CHEAP_RUN);
    let mut len = if words.record(words.longest()) <= cheap / 4 {
        2 * words.longest() as u64 + 1
    } else {
        (1..=words.reach).rfind(|&len| words.record(len) <= cheap).unwrap_or(0).max(8) as u64
    };
    let mut entrants = first_entrants(words, len);
    let mut earlier_len = (len / 2).min(words.reach as u64).max(1);
    let mut earlier_steps = words.record(earlier_len as usize);
    loop {
        let most = entrants.first()?.steps;
        let is_final = most > words.runner.steps_for(FINAL_RUN) || len > FINAL_LENGTH;
        if is_final && len > words.reach as u64 {
            break;
        }
        let next_len = next_length((earlier_len, earlier_steps), (len, most));
        earlier_len = len;
        earlier_steps = most;
        len = next_len;
        let cap = (200 * most).clamp(words.runner.steps_for(CHEAP_RUN), 12 * FINAL_RUN);
        let mut next = entrants.clone();
        for entrant in &mut next {
            entrant.steps = steps(words, &entrant.pattern, len, cap);
        }
        rank(&mut next, FINALISTS.max(entrants.len() / 2), len);
        if next.is_empty() {
            // Each is too dear to follow this far, or has stopped halting.
            len = earlier_len;
            break;
        }
        entrants = next;
    }
    entrants.truncate(FINALISTS);
    let (family, most) = simplest(words, entrants, len)?;
    // Where the words end early for being dear, a pattern is all that there is for greater lengths.
    let grows = most > words.record(words.longest()) || words.reach < words.longest();
    grows.then_some((family, len))
}

fn first_entrants(words: &mut Words<'_>, len: u64) -> Vec<Entrant> {
    let cap = 16 * words.record(len as usize) + 16 * len * len;
    let mut tried = FxHashSet::default();
    let mut entrants: Vec<Entrant> = Vec::new();
    for (tries, is_guessing) in [(GUESSES, true), (VARIATIONS, false)] {
        let until = words.runner.work + WORK;
        for _ in 0..tries {
            if words.runner.work >= until {
                break;
            }
            let pattern = if is_guessing || entrants.is_empty() {
                // Short words give plain patterns, and long ones the right proportions.
                let most = if words.random.one_in(2) { 12 } else { len as usize };
                let word = words.some_word(most.min(len as usize));
                pump::guess(&word, &mut words.random)
            } else {
                let parent = &entrants[words.random.small(entrants.len()) - 1];
                pump::vary(&parent.pattern, words.alphabet, &mut words.random)
            };
            // It has to show some growth at this length.
            if pattern.last_round(len).is_some_and(|round| round >= 2)
                && tried.insert(pattern.clone())
            {
                let steps = steps(words, &pattern, len, cap);
                if entrants.get(ENTRANTS - 1).is_none_or(|last| steps >= last.steps * 9 / 10) {
                    entrants.push(Entrant { pattern, steps });
                    rank(&mut entrants, ENTRANTS, len);
                }
            }
        }
    }
    entrants
}

/// The steps on the longest word of `pattern` within `len`, or 0 if it does not halt within `cap`.
fn steps(words: &mut Words<'_>, pattern: &Pattern, len: u64, cap: u64) -> u64 {
    let round = pattern.last_round(len);
    round.and_then(|round| words.runner.run(&pattern.word(round), cap).halting_steps()).unwrap_or(0)
}

/// Keeps the best `count`, the best first. A third of the places go to the simplest patterns that
/// come near, or variants of one intricate pattern would take them all.
fn rank(entrants: &mut Vec<Entrant>, count: usize, len: u64) {
    entrants.retain(|entrant| entrant.steps > 0 && entrant.pattern.last_round(len).is_some());
    entrants.sort_by_cached_key(|entrant| (Reverse(entrant.steps), entrant.pattern.intricacy()));
    if entrants.len() > count {
        let most = entrants[0].steps;
        entrants[count - count / 3..].sort_by_cached_key(|entrant| {
            (entrant.steps < most / 2, entrant.pattern.intricacy(), Reverse(entrant.steps))
        });
        entrants.truncate(count);
        entrants.sort_by_key(|entrant| Reverse(entrant.steps));
    }
}

/// The length at which a power law through two points (length, steps) reaches [`STEP_UP`] times
/// the steps; at most twice the length, and odd, so that no pattern is favoured by luck each time.
fn next_length(earlier: (u64, u64), latest: (u64, u64)) -> u64 {
    let growth = (latest.1 as f64 / earlier.1.max(1) as f64).max(1.01);
    let stretch = latest.0 as f64 / earlier.0 as f64;
    // Only the four basic operations and square roots round alike on every computer.
    let mut factor = stretch * stretch;
    let mut gain = growth * growth;
    while gain > STEP_UP * 1.5 {
        factor = factor.sqrt();
        gain = gain.sqrt();
    }
    let len = (latest.0 as f64 * factor.min(2.0)) as u64;
    len.max(latest.0 + 1) | 1
}

/// Of the finalists that come near the most steps, the one that is easiest to state.
fn simplest(words: &mut Words<'_>, finalists: Vec<Entrant>, len: u64) -> Option<(Family, u64)> {
    let cap = 4 * finalists.first()?.steps;
    let mut families = Vec::new();
    for Entrant { pattern, steps } in finalists {
        let family = Family::classify(pattern, len, &mut words.runner, cap);
        let dearest = (family.rounds == Rounds::Irregular)
            .then(|| family.dearest(len, &mut words.runner))
            .flatten();
        families.push((family, dearest.map_or(steps, |(_, dearest)| dearest.max(steps))));
    }
    let most = families.iter().map(|(_, steps)| *steps).max()?;
    families.retain(|(_, steps)| *steps as f64 >= NEARLY * most as f64);
    families.into_iter().min_by_key(|(family, _)| (family.rounds, family.pattern.intricacy()))
}
