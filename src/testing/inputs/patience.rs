//! How long to wait for a reference. It may loop on malformed inputs, and those must not use up the
//! work for the others.

use crate::answer::Input;
use crate::testing::side::Side;

/// So many inputs may go unanswered after all steps, before none gets more than its first.
const SECOND_CHANCES: u32 = 6;

pub(in crate::testing) struct Patience {
    most_steps: u64,
    /// The most steps of a run that halted.
    record: u64,
    second_chances: u32,
}

impl Patience {
    pub(in crate::testing) fn new(most_steps: u64) -> Self {
        Self { most_steps, record: 0, second_chances: SECOND_CHANCES }
    }

    /// Lets `run` run `side` on `input` for some steps, and perhaps again for more.
    pub(in crate::testing) fn run<'d, T>(
        &mut self,
        side: &mut Side<'d>,
        input: &Input,
        run: impl Fn(&mut Side<'d>, u64) -> T,
    ) -> T {
        let first = (2000 + 40 * input.len().pow(2) + 8 * self.record).min(self.most_steps);
        let mut outcome = run(side, first);
        if side.last_halting_steps.is_none() && first < self.most_steps && self.second_chances > 0 {
            outcome = run(side, self.most_steps);
            self.second_chances -= u32::from(side.last_halting_steps.is_none());
        }
        self.record = self.record.max(side.last_halting_steps.unwrap_or(0));
        outcome
    }
}
