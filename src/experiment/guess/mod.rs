//! Chooses the inputs of a program that has no generator: the dearest of a few plausible kinds.
//!
//! Take a program that counts its input down to 0. At 13 bits, `number(n)` and `ones(n)` both make
//! 8191, and `random(n)` makes something smaller. Of the two dearest, `number(n)` comes first, since
//! it lets a sweep take the finest steps. For a program that counts the ones in its input, those two
//! tie as well, but n ends at 49 bits, so `ones(n)` is taken.
//!
//! `ladder` runs a candidate at a fixed row of input lengths and ranks the results. `srram`,
//! `accumulator` and `python` list the candidates. Only counts go into the choice, and its random inputs have a
//! seed of their own, so it depends on nothing but the program.

pub(super) mod accumulator;
mod ladder;
pub(super) mod python;
pub(super) mod srram;

use ladder::{Allowance, Ladder};

/// The seed of the inputs that are tried.
const SEED: u64 = 0;
/// A candidate must be this many times dearer than an earlier one, which is the more usual kind.
const MARGIN: f64 = 1.25;
/// With more inputs than this, all but a list get the same kind.
const MOST_MIXED: usize = 4;

/// The generators, unless they are the word `worst`, which asks for a choice.
pub(super) fn unless_asked_for(texts: Option<&[String]>) -> Option<&[String]> {
    texts.filter(|texts| !matches!(texts, [only] if only.trim() == "worst"))
}

/// The best of the candidates so far. A candidate has a generator for each input.
struct Contest<'c> {
    climb: &'c dyn Fn(&[String]) -> Option<Ladder>,
    best: Option<(Vec<String>, Ladder)>,
    /// Whether some candidate ran out of its allowance.
    was_cut_short: bool,
}

impl Contest<'_> {
    fn enter(&mut self, texts: Vec<String>, margin: f64) {
        let Some(ladder) = (self.climb)(&texts) else { return };
        self.was_cut_short |= ladder.was_cut_short();
        if self.best.as_ref().is_none_or(|(_, best)| ladder.beats(best, margin)) {
            self.best = Some((texts, ladder));
        }
    }

    /// Tries each of `kinds` for one input of the best candidate.
    fn vary(&mut self, input: usize, kinds: &[&str], margin: f64) {
        for kind in kinds {
            let Some((texts, _)) = &self.best else { return };
            if texts.get(input).is_some_and(|text| text != kind) {
                let mut varied = texts.clone();
                varied[input] = (*kind).to_owned();
                // Giving one of k inputs all the length makes even a sum k times dearer.
                let margin = margin * varied.len() as f64;
                self.enter(varied, margin);
            }
        }
    }
}

/// The best of the candidates that `enter` names. `climb` runs one, and gives `None` if the program
/// cannot take it.
fn choose(
    climb: impl Fn(&[String], Allowance) -> Option<Ladder>,
    enter: impl Fn(&mut Contest<'_>),
) -> Option<Vec<String>> {
    let mut chosen = None;
    for allowance in [Allowance::USUAL, Allowance::GENEROUS] {
        let climb = |texts: &[String]| climb(texts, allowance);
        let mut contest = Contest { climb: &climb, best: None, was_cut_short: false };
        enter(&mut contest);
        let grows = contest.best.as_ref().is_some_and(|(_, ladder)| ladder.cost_grows());
        chosen = contest.best.map(|(texts, _)| texts);
        // Only a program with a long start-up, or one that never stops, gets a second round.
        if grows || !contest.was_cut_short {
            break;
        }
    }
    chosen
}
