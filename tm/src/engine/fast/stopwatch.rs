//! Checks the [budgets](super::budget) against real time, since their estimates cannot fit every
//! processor and machine.
//!
//! Unless the estimates say that the run is far ahead, each few milliseconds of skipping are followed
//! by a *rest*, in which all steps are plain. Say 1,000 steps with skipping took 1,500 ns, and the rest
//! shows that a plain step takes 1 ns. The loss is 500 ns. The rest then goes on until that is a
//! tenth of what all steps would have taken plainly, which is after 4,000 of its own.

use std::time::Instant;

/// The share of the plain engine's time that skipping may lose. Learning needs some.
const ALLOWED_LOSS: f64 = 0.1;

/// Some steps, and the time that they took.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lap {
    pub steps: u64,
    pub seconds: f64,
}

impl Lap {
    /// Whether the plain steps of `rest` have made up for this lap of skipping.
    pub fn is_repaid_by(self, rest: Self) -> bool {
        let plain_step = rest.seconds / rest.steps.max(1) as f64;
        let plain_seconds = plain_step * self.steps as f64 + rest.seconds;
        self.seconds + rest.seconds <= (1.0 + ALLOWED_LOSS) * plain_seconds
    }
}

#[derive(Debug)]
pub struct Stopwatch {
    started: Instant,
    /// The steps of the run at that time.
    steps: u64,
}

impl Stopwatch {
    pub fn start(steps: u64) -> Self {
        Self { started: Instant::now(), steps }
    }

    /// The lap from its start until the run has taken `steps`.
    pub fn read(&self, steps: u64) -> Lap {
        Lap { steps: steps - self.steps, seconds: self.started.elapsed().as_secs_f64() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rest_lasts_until_the_loss_is_a_tenth() {
        let lap =
            |steps: u64, nanoseconds: u32| Lap { steps, seconds: f64::from(nanoseconds) / 1e9 };
        assert!(!lap(1000, 1500).is_repaid_by(lap(3900, 3900)));
        assert!(lap(1000, 1500).is_repaid_by(lap(4100, 4100)));
        assert!(lap(1000, 1050).is_repaid_by(lap(1, 1)));
    }
}
