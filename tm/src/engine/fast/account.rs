//! Keeps what the fast engine risks to a small share of the run.

use super::tuning::Work;

/// The weight of old measurements halves when they add up to this.
const MEMORY: Work = 1 << 20;

/// What one method has saved on one loop. It is used only while the balance is positive, so it
/// can lose no more than it was granted or has saved.
#[derive(Clone, Copy, Debug)]
pub struct Account {
    balance: f64,
    work: f64,
    steps: f64,
}

impl Account {
    /// `hope` is the work for a step that is assumed until the method has been tried.
    pub fn new(hope: f64) -> Self {
        Self { balance: 0.0, work: 1000.0 * hope, steps: 1000.0 }
    }

    pub fn grant(&mut self, work: Work) {
        self.balance += work as f64;
    }

    /// What the method may spend now.
    pub fn credit(&self) -> Work {
        self.balance as Work
    }

    /// The recent work for a step.
    pub fn rate(&self) -> f64 {
        self.work / self.steps
    }

    /// Books `steps` that took `work`, and would have taken `rival_rate` each without this method.
    /// Savings count up to a balance of `ceiling`, so that a change for the worse is soon noticed.
    pub fn book(&mut self, steps: u64, work: Work, rival_rate: f64, ceiling: Work) {
        let (steps, work) = (steps as f64, work as f64);
        let ceiling = self.balance.max(ceiling as f64);
        self.balance = ceiling.min(self.balance + steps * rival_rate - work);
        let weight = if self.work > MEMORY as f64 { 0.5 } else { 1.0 };
        self.work = weight * self.work + work;
        self.steps = weight * self.steps + steps;
    }
}

/// The time for analysing the table.
#[derive(Debug, Default)]
pub struct Purse {
    earned: Work,
    spent: Work,
}

/// The analysis has to wait until the run has gone on for longer.
#[derive(Debug)]
pub struct TooCostly;

impl Purse {
    pub fn earn(&mut self, work: Work) {
        self.earned += work;
    }

    /// Whether an analysis may start.
    pub fn is_open(&self) -> bool {
        self.spent <= self.earned
    }

    /// One that has started may run into debt, or else a stream of attempts that each fail for
    /// lack of time could keep the purse empty.
    pub fn pay(&mut self, work: Work) -> Result<(), TooCostly> {
        self.spent =
            Some(self.spent + work).filter(|&sum| sum <= 2 * self.earned).ok_or(TooCostly)?;
        Ok(())
    }
}
