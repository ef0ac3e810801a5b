//! Keeps the time that the fast engine risks to a small share of the run.
//!
//! Say a method is granted 8,000 cycles for a loop, where a plain step takes 12. It spends 5,000 on
//! its first 100 steps, so its balance is 8,000 + 1,200 − 5,000. If the next 10,000 steps come from
//! its cache in 300 cycles, it has savings to learn from. If they do not, the balance turns
//! negative, and the method rests until further grants have made up for that.

/// Time in estimated processor cycles. Counting it is free, where reading a clock takes as long as
/// a short skip.
pub type Cycles = u64;

/// The weight of old measurements halves when their cycles add up to this.
const HALF_LIFE: f64 = (1 << 20) as f64;

/// The savings that a budget usually keeps.
pub const SAVINGS: Cycles = 1 << 21;
/// The steps of a run that is sure to repay starting the method.
const LONG_RUN: u64 = 256;

/// What one method has saved on one loop. The method is used only while the balance is positive.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    balance: i64,
    /// These three are of recent runs of the method.
    cycles: f64,
    steps: f64,
    runs: f64,
    /// Goes up with each long run to the loop's exit, and down with each short one.
    long_runs: i8,
}

impl Budget {
    /// `assumed_rate` is the cycles per step until the method has been tried.
    pub fn new(assumed_rate: f64) -> Self {
        Self { balance: 0, cycles: 100.0 * assumed_rate, steps: 100.0, runs: 1.0, long_runs: 0 }
    }

    pub fn grant(&mut self, cycles: Cycles) {
        self.balance += cycles as i64;
    }

    /// Books time in which it took no steps.
    pub fn charge(&mut self, cycles: Cycles) {
        self.balance -= cycles as i64;
    }

    /// What the method may spend now.
    pub fn credit(&self) -> Cycles {
        self.balance.max(0) as Cycles
    }

    /// Whether it has far more credit than a few grants would give.
    pub fn has_paid(&self) -> bool {
        self.credit() >= SAVINGS / 4
    }

    /// The recent cycles per step.
    pub fn rate(&self) -> f64 {
        self.cycles / self.steps
    }

    /// The recent cycles from a start of the method to its end.
    pub fn mean_run(&self) -> Cycles {
        (self.cycles / self.runs) as Cycles
    }

    /// Whether most recent runs took hundreds of steps.
    pub fn runs_are_long(&self) -> bool {
        self.long_runs > 8
    }

    /// Notes that the method came to the loop's exit after `steps`.
    pub fn note_exit(&mut self, steps: u64) {
        self.long_runs = (self.long_runs + if steps >= LONG_RUN { 1 } else { -1 }).clamp(-16, 32);
    }

    /// Books `steps` that took `cycles`, and would have taken `rival_rate` each without this method.
    /// Savings count up to a balance of `ceiling`, so that a change for the worse is soon noticed.
    #[inline]
    pub fn book(&mut self, steps: u64, cycles: Cycles, rival_rate: f64, ceiling: Cycles) {
        let steps = steps as f64;
        let cycles = cycles as i64 as f64;
        let saved = (steps * rival_rate - cycles) as i64;
        let ceiling = self.balance.max(ceiling as i64);
        self.balance = self.balance.saturating_add(saved).min(ceiling);
        if self.cycles > HALF_LIFE {
            self.cycles /= 2.0;
            self.steps /= 2.0;
            self.runs /= 2.0;
        }
        self.cycles += cycles;
        self.steps += steps;
        self.runs += 1.0;
    }
}

/// The time for finding loops in the table.
#[derive(Debug, Default)]
pub struct AnalysisBudget {
    granted: Cycles,
    spent: Cycles,
}

/// The analysis has to wait until the run has gone on for longer.
#[derive(Debug)]
pub struct TooCostly;

impl AnalysisBudget {
    pub fn grant(&mut self, cycles: Cycles) {
        self.granted += cycles;
    }

    /// Whether an analysis may start.
    pub fn has_credit(&self) -> bool {
        self.spent <= self.granted
    }

    /// One that has started may spend twice what was granted. Otherwise a stream of attempts that
    /// each fail for lack of time could use up every grant.
    pub fn pay(&mut self, cycles: Cycles) -> Result<(), TooCostly> {
        if self.spent + cycles > 2 * self.granted {
            return Err(TooCostly);
        }
        self.spent += cycles;
        Ok(())
    }
}
