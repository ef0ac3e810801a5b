//! A pattern, the rounds of it that are used, and the times of those that have been run.

use std::collections::BTreeMap;

use super::curve::{Curve, Point, log2};
use super::pattern::Pattern;
use super::rounds::{Regularity, Rounds, recognise};
use super::runner::Ending;
use super::words::Words;

/// A run may take this many times the steps of its goal.
const OVERSHOOT: u64 = 8;
/// A climb's next round should multiply the steps by at most 2 to this power.
const STEP_UP: f64 = 2.0;
/// A climb ends when this many rounds in a row do not halt.
const MOST_FAILURES: u32 = 3;
/// A climb goes on beyond the length of its goal until this round, so that growth can show.
const LEAST_ROUND: u64 = 4;
/// A survey goes up to this length, or to this many symbols for each state, which lets a period
/// as long as the machine come round often enough.
const SURVEYED_LEN: u64 = 1500;
const SURVEYED_PER_STATE: u64 = 6;

/// Where a climb ends: at a run of so many steps, or else at this length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) steps: u64,
    pub(super) len: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Time {
    Halts(u64),
    /// It had not halted after these steps.
    Over(u64),
    /// Its choices led to more configurations than these steps pay for.
    TooWide(u64),
    /// It is endless, or leads to a choice that is not followed.
    Never,
}

impl Time {
    fn halting_steps(self) -> Option<u64> {
        if let Self::Halts(steps) = self { Some(steps) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) pattern: Pattern,
    pub(super) rounds: Rounds,
    /// By round.
    times: BTreeMap<u64, Time>,
    /// By round: the steps that a run which halted has to be given.
    efforts: BTreeMap<u64, u64>,
}

impl Family {
    /// Some part of `pattern` must grow.
    pub(super) fn new(pattern: Pattern) -> Self {
        Self { pattern, rounds: Rounds::Every, times: BTreeMap::new(), efforts: BTreeMap::new() }
    }

    /// The last round in use whose word has at most `n` symbols.
    pub(super) fn last_round(&self, n: u64) -> Option<u64> {
        self.rounds.last(self.pattern.last_round(n)?)
    }

    /// Each round that was seen to halt, in use or not, with its steps.
    pub(super) fn halting(&self) -> impl DoubleEndedIterator<Item = (u64, u64)> {
        self.times.iter().filter_map(|(&round, time)| Some((round, time.halting_steps()?)))
    }

    /// The longest run that was seen to halt.
    pub(super) fn dearest(&self) -> Option<Point> {
        self.halting().map(|(round, steps)| self.point(round, steps)).max_by_key(|run| run.steps)
    }

    /// The longest run after which a later round took less than half as long.
    pub(super) fn peak(&self) -> Option<Point> {
        let mut least_later = u64::MAX;
        let peaks = self.halting().rev().filter(|&(_, steps)| {
            least_later = least_later.min(steps);
            least_later < steps / 2
        });
        peaks.map(|(round, steps)| self.point(round, steps)).max_by_key(|run| run.steps)
    }

    /// The times of the rounds in use that were seen to halt.
    pub(super) fn curve(&self) -> Curve {
        let in_use = self.halting().filter(|&(round, _)| self.rounds.contains(round));
        Curve::new(in_use.map(|(round, steps)| self.point(round, steps)), self.pattern.fixed_len())
    }

    /// The times of the rounds in use. A last round that seems merely slow counts with the steps
    /// that it was followed for, or the steepest patterns would look the flattest.
    pub(super) fn hopeful_points(&self) -> impl Iterator<Item = Point> {
        self.times.iter().filter_map(|(&round, &time)| match time {
            _ if !self.rounds.contains(round) => None,
            Time::Halts(steps) => Some(self.point(round, steps)),
            Time::Over(steps) if self.seems_slow(round, steps) => Some(self.point(round, steps)),
            Time::Over(_) | Time::TooWide(_) | Time::Never => None,
        })
    }

    pub(super) fn hopeful_curve(&self) -> Curve {
        Curve::new(self.hopeful_points(), self.pattern.fixed_len())
    }

    /// Runs ever later rounds until `goal` is reached, or they stop halting.
    pub(super) fn climb(&mut self, goal: Goal, words: &mut Words<'_>) {
        let mut below = Point { len: self.pattern.fixed_len(), steps: 1 };
        let mut round = 0;
        let mut stride = 1;
        let mut failures = 0;
        while failures < MOST_FAILURES {
            let next = self.next_round(round, stride);
            match self.time(next, OVERSHOOT * goal.steps, words) {
                Time::Halts(_) => {
                    let steps = self.efforts[&next];
                    let point = self.point(next, steps);
                    if steps >= goal.steps || point.len >= goal.len && next >= LEAST_ROUND {
                        return;
                    }
                    // Exponential growth is assumed, so as not to leap beyond the allowance.
                    let gain = (log2(steps) - log2(below.steps)).max(0.0);
                    let affordable = (next - round) as f64 * STEP_UP / gain;
                    stride = (affordable as u64).clamp(1, next);
                    below = point;
                    failures = 0;
                }
                Time::Over(_) | Time::TooWide(_) if next > self.next_round(round, 1) => {
                    stride /= 2;
                    failures += 1;
                    continue;
                }
                // The shortest word is often a special case, which the machine was not made for.
                Time::Over(_) | Time::TooWide(_)
                    if next > 1 && self.halting().all(|(round, _)| round < next) =>
                {
                    return;
                }
                Time::Over(_) | Time::TooWide(_) | Time::Never => {
                    stride = 1;
                    failures += 1;
                }
            }
            round = next;
        }
    }

    /// Runs every round from 0 on, for about `work`, and returns the family of the rounds that
    /// run longest. `None` if they follow no rule.
    pub(super) fn survey(&mut self, work: u64, goal: Goal, words: &mut Words<'_>) -> Option<Self> {
        let states = words.runner.machine().states().len() as u64;
        let longest = SURVEYED_LEN.max(SURVEYED_PER_STATE * states);
        let last = self.pattern.last_round(longest).unwrap_or(0).max(LEAST_ROUND);
        let until = words.runner.work + work;
        let generous = OVERSHOOT * goal.steps;
        let mut most = 0;
        // Once a round has outlasted a generous run, more like it would use up the work.
        let mut has_failed = false;
        let mut times = Vec::new();
        for round in 0..=last {
            let usual = words.allowance(self.pattern.len(round)) + OVERSHOOT * most;
            let mut time = self.time(round, usual.min(generous), words);
            if let Time::Over(steps) = time
                && (most > 0 && !has_failed || self.seems_slow(round, steps))
            {
                time = self.time(round, generous, words);
                match time {
                    Time::Over(steps) if self.seems_slow(round, steps) => break,
                    Time::Over(_) => has_failed = true,
                    Time::Halts(_) | Time::TooWide(_) | Time::Never => {}
                }
            }
            if matches!(time, Time::TooWide(_)) && most > 0 {
                time = self.time(round, generous, words);
                if matches!(time, Time::TooWide(_)) {
                    break;
                }
            }
            most = most.max(self.efforts.get(&round).copied().unwrap_or(0));
            times.push(time.halting_steps());
            if words.runner.work >= until && round >= LEAST_ROUND {
                break;
            }
        }
        Some(match recognise(&times)? {
            Regularity::Other(rounds) => Self { rounds, ..self.clone() },
            Regularity::Periodic { first, period } => Self {
                pattern: self.pattern.thinned(first, period),
                rounds: Rounds::Every,
                times: thinned(&self.times, first, period),
                efforts: thinned(&self.efforts, first, period),
            },
        })
    }

    /// The earliest round from which on the time was not seen to fall, and no round in use failed
    /// to halt but for being slow.
    pub(super) fn steady_from(&self) -> Option<u64> {
        let mut steady = None;
        let mut later_steps = u64::MAX;
        for (&round, &time) in self.times.iter().rev() {
            match time {
                _ if !self.rounds.contains(round) => {}
                Time::Halts(steps) if steps <= later_steps => {
                    later_steps = steps;
                    steady = Some(round);
                }
                Time::Over(steps) if self.seems_slow(round, steps) => {}
                Time::TooWide(_) if steady.is_none() => {}
                _ => break,
            }
        }
        steady
    }

    /// The runs that had not halted when they were ended.
    pub(super) fn unfinished(&self) -> impl Iterator<Item = Point> {
        self.times.iter().filter_map(|(&round, &time)| match time {
            Time::Over(steps) => Some(self.point(round, steps)),
            Time::Halts(_) | Time::TooWide(_) | Time::Never => None,
        })
    }

    /// Whether the rounds before `round` grow so fast that it may well take over `steps` and halt.
    fn seems_slow(&self, round: u64, steps: u64) -> bool {
        /// It may grow this many times as fast as before, as a tower of powers does.
        const SPEED_UP: f64 = 3.0;
        let mut halting = self.halting().rev().filter(|&(round, _)| self.rounds.contains(round));
        let Some(((last, last_steps), (before, steps_before))) = halting.next().zip(halting.next())
        else {
            return false;
        };
        let rate = (log2(last_steps) - log2(steps_before)) / (last - before) as f64;
        round > last && log2(steps) <= log2(last_steps) + SPEED_UP * rate * (round - last) as f64
    }

    /// The round in use that is about `stride` after `round`, and in any case later.
    fn next_round(&self, round: u64, stride: u64) -> u64 {
        let is_later = |most| self.rounds.last(most).filter(|&next| next > round);
        (round + stride..).find_map(is_later).unwrap_or(round + stride)
    }

    fn point(&self, round: u64, steps: u64) -> Point {
        Point { len: self.pattern.len(round), steps }
    }

    /// Runs a round for up to `allowed` steps, unless that has been done.
    fn time(&mut self, round: u64, allowed: u64, words: &mut Words<'_>) -> Time {
        match self.times.get(&round) {
            Some(&(Time::Over(steps) | Time::TooWide(steps))) if steps < allowed => {}
            Some(&known) => return known,
            None => {}
        }
        let trial = words.runner.run(&self.pattern.word(round), allowed);
        let time = match trial.ending {
            Ending::Halted(..) => {
                self.efforts.insert(round, trial.effort);
                Time::Halts(trial.steps)
            }
            Ending::TooWide => Time::TooWide(allowed),
            Ending::Unfinished => Time::Over(trial.steps),
            Ending::Endless(_) | Ending::Choice | Ending::Malformed => Time::Never,
        };
        self.times.insert(round, time);
        time
    }
}

/// The entries for round `first + period · k`, as those of round k.
fn thinned<T: Copy>(by_round: &BTreeMap<u64, T>, first: u64, period: u64) -> BTreeMap<u64, T> {
    let kept = by_round.iter().filter(|&(round, _)| round % period == first);
    kept.map(|(round, &entry)| (round / period, entry)).collect()
}
