//! The third stage of the search: the one family that gives the inputs of great lengths.
//!
//! The heats sample a few rounds of each pattern, so they miss a time that is long only now and
//! then. Here every early round is run, to find the rounds along which the time rises. Of the
//! families that this gives, the steepest wins; of those the dearest; and of those the simplest.

use std::cmp::Reverse;

use super::curve::{Curve, Pace, Point, log2};
use super::family::{Family, Goal};
use super::left_out::LeftOut;
use super::pattern::{Part, Pattern};
use super::pump;
use super::rounds::Rounds;
use super::words::Words;

/// Families are followed up to a run of this much work, or to this length.
const FINAL_RUN: u64 = 2_000_000;
const FINAL_LENGTH: u64 = 20_000;
/// The work for the early rounds of one pattern.
const SURVEY: u64 = 2_000_000;
/// Where they follow no rule, more are run: for this much work, and for so many patterns.
const LONG_SURVEY: u64 = 30_000_000;
const LONG_SURVEYS: usize = 3;
/// So many symbols are tried alone, as `a^k`.
const LONE_SYMBOLS: usize = 3;
/// A simpler family wins if the logarithm of its steps is within this of the most: nine tenths.
const NEARLY: f64 = 0.152;
/// The logarithms of two factors by which other inputs may beat the families: twice casts doubt on
/// them, and four times sets them aside.
const AHEAD: f64 = 1.0;
const FAR_AHEAD: f64 = 2.0;
/// The lead of the short words is growing if it has gained this since half their length: a third.
const GAIN: f64 = 0.415;
/// So many rounds do not rise by luck.
const CONVINCING_ROUNDS: usize = 10;

pub(super) struct Winner {
    /// The pattern as it was surveyed, with all of its early rounds.
    pub(super) surveyed: Family,
    /// Its rounds that run longest, if they follow a rule.
    pub(super) regular: Option<Family>,
    /// Whether short words beat it by a growing factor.
    pub(super) is_beaten: bool,
}

/// A surveyed pattern whose longest-running rounds follow a rule.
struct Regular {
    surveyed: Family,
    family: Family,
    curve: Curve,
}

struct Finals {
    regular: Vec<Regular>,
    irregular: Vec<Family>,
    goal: Goal,
    /// The steps of the best short word.
    record: u64,
}

/// `None` if no pattern outruns the short words.
pub(super) fn winner(finalists: Vec<Family>, words: &mut Words<'_>) -> Option<Winner> {
    let mut finals = Finals::surveyed(field(finalists, words), words);
    finals.set_aside_the_lucky();
    finals.keep_the_steepest();
    finals.note_left_out(&mut words.left_out);
    let lead_of_words = finals.growing_lead(words).unwrap_or(0.0);
    if lead_of_words > FAR_AHEAD {
        // These families would hide the growth that the short words show.
        finals.regular.clear();
    }
    if let Some(leader) = finals.irregular_leader() {
        return Some(Winner { surveyed: leader.clone(), regular: None, is_beaten: false });
    }
    let Regular { surveyed, family, .. } = simplest_of_the_dearest(finals.regular)?;
    Some(Winner { surveyed, regular: Some(family), is_beaten: lead_of_words > AHEAD })
}

impl Finals {
    fn surveyed(field: Vec<Family>, words: &mut Words<'_>) -> Self {
        let haste = words.haste;
        let goal =
            Goal { steps: words.runner.steps_for(FINAL_RUN / haste), len: FINAL_LENGTH / haste };
        let record = words.record(words.longest());
        let mut finals = Self { regular: Vec::new(), irregular: Vec::new(), goal, record };
        let mut long_surveys = 0;
        for mut surveyed in field {
            let mut found = steady_family(&mut surveyed, SURVEY / haste, goal, words);
            // A few special rounds may fit by chance.
            let is_settled = found.as_ref().is_some_and(|family| family.rounds == Rounds::Every);
            let is_promising = surveyed.dearest().is_some_and(|run| run.steps >= record);
            if !is_settled && is_promising && long_surveys < LONG_SURVEYS {
                long_surveys += 1;
                found = steady_family(&mut surveyed, LONG_SURVEY / haste, goal, words);
            }
            match found {
                Some(family) => {
                    finals.regular.push(Regular { surveyed, curve: family.curve(), family });
                }
                None => finals.irregular.push(surveyed),
            }
        }
        finals
    }

    /// Among thousands of patterns, one spells a prime in binary in each of its first few rounds.
    /// So a few rounds prove nothing if another pattern has runs about as long, and then short ones.
    fn set_aside_the_lucky(&mut self) {
        let may_be_luck = |one: &mut Regular| {
            let comes_near = |rival: &Family| {
                rival
                    .peak()
                    .is_some_and(|peak| log2(peak.steps) + FAR_AHEAD > one.curve.height(peak.len))
            };
            one.family.hopeful_points().count() < CONVINCING_ROUNDS
                && self.irregular.iter().any(comes_near)
        };
        let lucky: Vec<Regular> = self.regular.extract_if(.., may_be_luck).collect();
        self.irregular.extend(lucky.into_iter().map(|one| one.surveyed));
    }

    /// Keeps the steepest of the families that outrun the short words.
    fn keep_the_steepest(&mut self) {
        self.regular.retain(|one| {
            let outruns = one.family.hopeful_points().any(|point| point.steps >= self.record);
            outruns && one.curve.pace().grows()
        });
        if let Some(steepest) = self.pace() {
            self.regular.retain(|one| !steepest.is_clearly_above(one.curve.pace()));
        }
    }

    fn pace(&self) -> Option<Pace> {
        self.regular.iter().map(|one| one.curve.pace()).reduce(Pace::steeper)
    }

    /// The logarithm of the factor by which `run` beats all the families at its length.
    fn lead(&self, run: Point) -> f64 {
        let heights = self.regular.iter().map(|one| one.curve.height(run.len));
        log2(run.steps) - heights.fold(0.0, f64::max)
    }

    /// Whether `run` beats the short words, and by far the families, which were followed that far.
    fn is_far_ahead(&self, run: Point) -> bool {
        let reach =
            self.regular.iter().filter_map(|one| one.curve.last()).map(|last| last.len).max();
        run.steps > self.record
            && reach.is_none_or(|len| run.len <= len)
            && self.lead(run) > FAR_AHEAD
    }

    /// The lead of the longest of the short words, if it is growing and the families do not become
    /// as steep as those words.
    fn growing_lead(&self, words: &Words<'_>) -> Option<f64> {
        let record = |len: usize| Point { len: len as u64, steps: words.record(len) };
        let half = record(words.reach / 2);
        let whole = record(words.reach);
        let shortest =
            self.regular.iter().filter_map(|one| one.curve.first()).map(|first| first.len).min()?;
        let is_growing = self.lead(whole) > self.lead(half) + GAIN;
        let stay_behind = Curve::new([half, whole], 0).pace().is_clearly_above(self.pace()?);
        (shortest <= whole.len && is_growing && stay_behind).then(|| self.lead(whole))
    }

    /// The pattern without a rule that is furthest ahead of the families, if any is far ahead.
    fn irregular_leader(&self) -> Option<&Family> {
        let runs = self.irregular.iter().filter_map(|family| Some((family, family.dearest()?)));
        let far_ahead = runs.filter(|&(_, run)| self.is_far_ahead(run));
        let leader = far_ahead.max_by(|a, b| self.lead(a.1).total_cmp(&self.lead(b.1)));
        leader.map(|(family, _)| family)
    }

    /// Notes the runs that were given up on, and that would beat the families if they did halt.
    fn note_left_out(&self, left_out: &mut Vec<LeftOut>) {
        for family in &self.irregular {
            let matters = |run: &Point| run.steps >= self.goal.steps && self.is_far_ahead(*run);
            if let Some(run) = family.unfinished().find(matters)
                && let Some(round) = family.last_round(run.len)
            {
                LeftOut::note(left_out, &family.pattern.word(round), run.steps, None, None);
            }
        }
    }
}

/// The finalists and the plain patterns, the simplest first. Each grows by the smallest steps,
/// since its survey finds out which rounds to skip.
fn field(finalists: Vec<Family>, words: &mut Words<'_>) -> Vec<Family> {
    let mut patterns = plain_patterns(&finalists, words);
    patterns.extend(finalists.iter().map(|family| family.pattern.finest()));
    patterns.retain(|pattern| pattern.len_per_round() > 0);
    patterns.sort_by_cached_key(|pattern| (pattern.intricacy(), pattern.clone()));
    patterns.dedup();
    let with_times = |pattern: Pattern| {
        let known = finalists.iter().find(|family| family.pattern == pattern);
        known.cloned().unwrap_or_else(|| Family::new(pattern))
    };
    patterns.into_iter().map(with_times).collect()
}

/// Patterns that need no place in the heats: single symbols, and, with more parts growing, the
/// best finalist, the best word, and the word with the most steps for each symbol.
fn plain_patterns(finalists: &[Family], words: &mut Words<'_>) -> Vec<Pattern> {
    let len = words.longest();
    let best_finalist = finalists.first().map(|family| family.pattern.finest());
    let densest =
        words.best_of_each_length().max_by_key(|best| best.steps / (best.word.len() as u64 + 1));
    let best_words = words.best(len).into_iter().chain(densest);
    let models = best_words.map(|best| Pattern::of_word(&best.word)).chain(best_finalist);
    let freed = |pattern: Pattern| pump::with_more_growing(&pattern).into_iter().take(2);
    let mut patterns: Vec<Pattern> = models.flat_map(freed).collect();

    let mut symbols = words.alphabet.to_vec();
    let allowed = words.record(len);
    symbols.sort_by_cached_key(|&symbol| {
        Reverse(words.runner.run(&vec![symbol; len], allowed).halting_steps())
    });
    let alone = |symbol| Pattern::tidied([Part { block: vec![symbol], fixed: 0, per_round: 1 }]);
    patterns.extend(symbols.into_iter().take(LONE_SYMBOLS).map(alone));
    patterns
}

/// The rounds of `surveyed` that run longest, if they follow a rule that holds up to `goal`.
fn steady_family(
    surveyed: &mut Family,
    work: u64,
    goal: Goal,
    words: &mut Words<'_>,
) -> Option<Family> {
    let mut family = surveyed.survey(work, goal, words)?;
    family.climb(goal, words);
    let steady_len = family.pattern.len(family.steady_from()?) - family.pattern.fixed_len();
    let whole_len = family.curve().last()?.len - family.pattern.fixed_len();
    (2 * steady_len <= whole_len).then_some(family)
}

fn simplest_of_the_dearest(mut all: Vec<Regular>) -> Option<Regular> {
    let len = all.iter().filter_map(|one| one.curve.last()).map(|last| last.len).min()?;
    let most = all.iter().map(|one| one.curve.height(len)).fold(0.0, f64::max);
    all.retain(|one| one.curve.height(len) >= most - NEARLY);
    // Of equals, one that does not spell numbers as 000… reads better.
    let zeros = |one: &Regular| {
        one.family.pattern.parts().iter().filter(|part| part.block == ['0']).count()
    };
    all.sort_by_key(zeros);
    all.sort_by(|one, other| other.curve.height(len).total_cmp(&one.curve.height(len)));
    let skips_rounds = |one: &Regular| one.family.rounds != Rounds::Every;
    all.into_iter().min_by_key(|one| (skips_rounds(one), one.family.pattern.intricacy()))
}
