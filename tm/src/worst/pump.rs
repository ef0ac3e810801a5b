//! Guesses how a word goes on: which of its parts grow, and how fast.
//!
//! From `aaa#bbbbbb` may come `a^k # b^2k` (long parts grow in proportion), `a^k # b^(k+3)` (some
//! parts grow alike) or `aa (a#)^k b^6` (a stretch is repeated). Running them shows which is right.

use super::pattern::{Part, Pattern};
use super::random::Random;

/// No part grows by more blocks than this in a round.
const FASTEST: u64 = 8;

/// A growing pattern that has `word`, or a word much like it, in one of its rounds.
pub(super) fn guess(word: &[char], random: &mut Random) -> Pattern {
    if random.one_in(4) {
        return repeat_stretches(word, random);
    }
    let mut parts = Pattern::of_word(word).parts().to_vec();
    if parts.is_empty() {
        return Pattern::default();
    }
    let model = random.pick(&parts).clone();
    let manner = random.below(5);
    let units = random.small(3) as u64;
    for part in &mut parts {
        part.per_round = match manner {
            0 | 1 if part.fixed >= model.fixed => {
                (part.fixed * units + model.fixed / 2) / model.fixed
            }
            2 => u64::from(part.fixed >= model.fixed),
            3 => u64::from((part.block == model.block) == (units == 1)),
            4 if random.one_in(2) => random.small(3) as u64,
            _ => 0,
        }
        .min(FASTEST);
    }
    Pattern::tidied(parts)
}

fn repeat_stretches(word: &[char], random: &mut Random) -> Pattern {
    let longest = if random.one_in(3) { word.len() } else { 6 };
    let mut stretches: Vec<_> =
        (0..random.small(3)).map(|_| random.stretch(word.len(), longest)).collect();
    stretches.sort_by_key(|stretch| stretch.start);
    let mut parts = Vec::new();
    let mut done = 0;
    for stretch in stretches {
        if stretch.start >= done && !stretch.is_empty() {
            parts.extend_from_slice(Pattern::of_word(&word[done..stretch.start]).parts());
            done = stretch.end;
            parts.push(Part { block: word[stretch].to_vec(), fixed: 1, per_round: 1 });
        }
    }
    parts.extend_from_slice(Pattern::of_word(&word[done..]).parts());
    Pattern::tidied(parts)
}

/// `pattern` with a small change, mostly towards a simpler one.
pub(super) fn vary(pattern: &Pattern, alphabet: &[char], random: &mut Random) -> Pattern {
    let mut parts = pattern.parts().to_vec();
    for _ in 0..random.small(3) {
        let chosen = random.below(parts.len());
        let part = &mut parts[chosen];
        match random.below(10) {
            0 => part.per_round = FASTEST.min(part.per_round + 1),
            1 => part.per_round = part.per_round.saturating_sub(1),
            2 => part.fixed += 1,
            3 => part.fixed = part.fixed.saturating_sub(1),
            4 => part.fixed = part.fixed.min(1),
            5 => part.fixed = 0,
            6 => part.block = vec![*random.pick(alphabet)],
            7 => {
                for part in parts.iter_mut().filter(|part| part.per_round > 0) {
                    part.fixed = 0;
                }
            }
            8 => {
                for part in &mut parts {
                    part.per_round = part.per_round.div_ceil(2);
                }
            }
            _ => {
                for part in &mut parts {
                    part.per_round = FASTEST.min(2 * part.per_round);
                }
            }
        }
    }
    Pattern::tidied(parts)
}
