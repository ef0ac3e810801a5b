//! Runs one kind of input at growing lengths, and compares two kinds.

use std::cmp::Ordering;

use simcheck_base::{Limit, Limits};

use crate::record::Job;

/// The longest input tried, in bits.
const LONGEST: u64 = 4096;
/// A sweep's sizes end here too.
const LARGEST_SIZE: u64 = 1 << 49;
/// Sizes up to this are often special cases, so what goes wrong at them is not held against a kind.
const SPECIAL_SIZES: u64 = 3;
/// A rung has runs at sizes n, n − 1 and n − 2, so that one lucky input does not decide.
const RUNS_PER_RUNG: u32 = 3;
/// How many rungs may have a run that does not stop before the climb ends.
const MOST_FAILED_RUNGS: usize = 3;
/// If the next size multiplies the cost by more than this, a sweep gets few sizes.
const COARSE_GROWTH: f64 = 2.5;
/// Neighbouring sizes whose costs differ by this factor show that the cost hangs on luck.
const WILD_SPREAD: u128 = 10;

/// What one run may take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowance {
    instructions: u64,
}

impl Allowance {
    pub(super) const USUAL: Self = Self { instructions: 50_000 };
    pub(super) const GENEROUS: Self = Self { instructions: 1_000_000 };
    /// A few instructions on huge operands can take any time, so the cost is looked at this often.
    const STRIDE: u64 = 4;
    const COST_PER_INSTRUCTION: u128 = 100;
    const MEMORY: u64 = 2 << 20;

    /// Limits without a clock.
    pub(super) fn limits(self) -> Limits {
        let mut limits =
            Limits::default().with_max_steps(self.instructions).with_max_memory(Self::MEMORY);
        limits.timeout = None;
        limits
    }

    /// Calls `advance`, which returns the limit that it met and the cost so far, until the run
    /// stops. False if the allowance ends first.
    pub(super) fn lets_stop(
        self,
        mut advance: impl FnMut(&Limits) -> (Option<Limit>, u128),
    ) -> bool {
        let most_cost = u128::from(self.instructions) * Self::COST_PER_INSTRUCTION;
        let mut limits = self.limits().with_max_steps(0);
        while limits.max_steps < self.instructions {
            limits.max_steps += Self::STRIDE;
            match advance(&limits) {
                (None, _) => return true,
                (Some(Limit::Steps), cost) if cost <= most_cost => {}
                _ => break,
            }
        }
        false
    }
}

/// What came of one run.
pub(super) enum Outcome {
    Stopped(Stop),
    /// It had not stopped within the allowance.
    CutShort,
    /// It wanted more input than there was.
    Starved,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub(super) instructions: u64,
    pub(super) cost: u128,
    /// It terminated, with all of its input read.
    pub(super) is_proper: bool,
}

/// The dearest run among the inputs of up to `length` bits, the largest of which has size `n`.
#[derive(Clone, Copy, Debug)]
struct Rung {
    length: u64,
    n: u64,
    dearest: Stop,
    least_cost: u128,
}

/// How well the sizes of a kind serve a sweep, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Sizes {
    /// They end while the inputs are still short and cheap.
    RunOut,
    Coarse,
    Fine,
}

/// What makes a kind better whatever its cost. Earlier fields weigh more.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Merits {
    instructions_grow: bool,
    cost_grows: bool,
    ends_properly: bool,
    /// A sweep skips most large sizes, so it would miss dear inputs as rare as primes.
    needs_no_luck: bool,
    stops_reliably: bool,
    sizes: Sizes,
}

/// The costs of one kind of input, at lengths that are the same for every kind.
#[derive(Debug, Default)]
pub(super) struct Ladder {
    rungs: Vec<Rung>,
    /// The least size, past the special ones, at which a run did not stop.
    first_failure: Option<u64>,
    /// A run stopped at a larger size than that, so that one may well have been endless.
    is_erratic: bool,
    ran_out_of_sizes: bool,
}

impl Ladder {
    /// `length` gives the bits of an input, or `None` if it cannot be made. The result is `None` if
    /// the program wants more input than this kind gives.
    pub(super) fn climb(
        length: impl Fn(Job) -> Option<u64>,
        run: impl Fn(Job) -> Outcome,
    ) -> Option<Self> {
        let mut ladder = Self::default();
        let mut failed_rungs = 0;
        let mut reached = 0;
        // Odd and even lengths, each about 1.4 times the last.
        let lengths = std::iter::successors(Some(1), |bits| Some(bits + (bits * 2 / 5).max(1)));
        for bits in lengths.take_while(|&bits| bits <= LONGEST) {
            // Every run counts, or a random kind would gain by inputs that are longer than the rung.
            let fits = |n| jobs(n).all(|job| length(job).is_some_and(|length| length <= bits));
            let n = largest_size(reached, fits);
            if n == LARGEST_SIZE {
                ladder.ran_out_of_sizes = ladder.first_failure.is_none();
                break;
            }
            if n > reached && !ladder.add_rung(bits, n, &run)? && n > SPECIAL_SIZES {
                failed_rungs += 1;
            }
            if failed_rungs == MOST_FAILED_RUNGS || failed_rungs > 0 && ladder.rungs.is_empty() {
                break;
            }
            reached = n;
        }
        Some(ladder)
    }

    /// Returns whether every run stopped.
    fn add_rung(&mut self, length: u64, n: u64, run: impl Fn(Job) -> Outcome) -> Option<bool> {
        let mut stops = Vec::new();
        let mut all_stopped = true;
        for job in jobs(n) {
            let size = job.n;
            match run(job) {
                Outcome::Stopped(stop) => {
                    self.is_erratic |= self.first_failure.is_some_and(|failed| failed < size);
                    stops.push(stop);
                }
                _ if size <= SPECIAL_SIZES => {}
                Outcome::Starved => return None,
                Outcome::CutShort => {
                    self.first_failure = Some(self.first_failure.map_or(size, |old| old.min(size)));
                    all_stopped = false;
                }
            }
        }
        let least_cost = stops.iter().map(|stop| stop.cost).min().unwrap_or(0);
        // The cost of a run that was cut short is unknown, and the others would understate the rung.
        let dearest = stops.into_iter().max_by_key(|stop| stop.cost);
        let dearest = dearest.filter(|_| all_stopped || self.is_erratic);
        self.rungs.extend(dearest.map(|dearest| Rung { length, n, dearest, least_cost }));
        Some(all_stopped)
    }

    pub(super) fn was_cut_short(&self) -> bool {
        self.first_failure.is_some()
    }

    /// Whether a run did not stop at this `size` or a smaller one.
    pub(super) fn fails_by(&self, size: u64) -> bool {
        self.first_failure.is_some_and(|failed| failed <= size)
    }

    pub(super) fn instructions_grow(&self) -> bool {
        self.grows(|stop| stop.instructions.into())
    }

    pub(super) fn cost_grows(&self) -> bool {
        self.grows(|stop| stop.cost)
    }

    /// Whether this kind has greater merits, or the same and `margin` times the cost at the greatest
    /// length that both reached.
    pub(super) fn beats(&self, other: &Self, margin: f64) -> bool {
        let reach = |ladder: &Self| ladder.rungs.last().map_or(0, |rung| rung.length);
        let length = reach(self).min(reach(other));
        match self.merits().cmp(&other.merits()) {
            Ordering::Greater => true,
            Ordering::Equal => self.cost_within(length) > margin * other.cost_within(length),
            Ordering::Less => false,
        }
    }

    fn cost_within(&self, length: u64) -> f64 {
        let within = self.rungs.iter().filter(|rung| rung.length <= length);
        within.map(|rung| rung.dearest.cost).max().unwrap_or(0) as f64
    }

    fn merits(&self) -> Merits {
        let proper = self.rungs.iter().filter(|rung| rung.dearest.is_proper).count();
        let is_wild =
            |rung: &Rung| rung.n > LONGEST && rung.dearest.cost > WILD_SPREAD * rung.least_cost;
        Merits {
            instructions_grow: self.instructions_grow(),
            cost_grows: self.cost_grows(),
            ends_properly: 2 * proper > self.rungs.len(),
            needs_no_luck: !self.rungs.iter().any(is_wild),
            stops_reliably: !self.is_erratic,
            sizes: self.sizes(),
        }
    }

    /// Whether a count in the later half of the rungs is well above all in the earlier half. That
    /// tells growth from a special case at the start, and from noise.
    fn grows(&self, count: impl Fn(&Stop) -> u128) -> bool {
        let most = |rungs: &[Rung]| rungs.iter().map(|rung| count(&rung.dearest)).max();
        let (earlier, later) = self.rungs.split_at(self.rungs.len() / 2);
        most(earlier).zip(most(later)).is_some_and(|(earlier, later)| 2 * later > 3 * earlier)
    }

    fn sizes(&self) -> Sizes {
        match self.rungs[..] {
            _ if self.ran_out_of_sizes => Sizes::RunOut,
            [.., below, top] => {
                let growth = top.dearest.cost as f64 / below.dearest.cost.max(1) as f64;
                let per_size = growth.powf(1.0 / (top.n - below.n) as f64);
                if per_size > COARSE_GROWTH { Sizes::Coarse } else { Sizes::Fine }
            }
            _ => Sizes::Coarse,
        }
    }
}

/// The runs of the rung whose largest size is `n`.
fn jobs(n: u64) -> impl Iterator<Item = Job> {
    (1..=n).rev().zip(1..=RUNS_PER_RUNG).map(|(n, trial)| Job { n, trial })
}

/// The largest size from `known` on that `fits`, by doubling the step and then halving it.
fn largest_size(known: u64, fits: impl Fn(u64) -> bool) -> u64 {
    let fits = |n| n <= LARGEST_SIZE && fits(n);
    let mut n = known;
    let mut step = 1;
    while fits(n + step) {
        n += step;
        step *= 2;
    }
    while step > 1 {
        step /= 2;
        if fits(n + step) {
            n += step;
        }
    }
    n
}
