//! Limits on one run.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How far one run may go. The default allows 2 GiB and any number of steps and seconds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The run stops after exactly this many machine steps or basic instructions.
    pub max_steps: u64,
    /// Wall-clock time, counted from the call that is given these limits.
    pub timeout: Option<Duration>,
    /// Bytes for tapes, registers and caches.
    pub max_memory: u64,
    /// Lets another thread stop the run.
    pub interrupt: Interrupt,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_steps: u64::MAX,
            timeout: None,
            max_memory: 2 << 30,
            interrupt: Interrupt::default(),
        }
    }
}

impl Limits {
    /// Sets [`max_steps`](Self::max_steps).
    #[must_use]
    pub fn with_max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// Sets [`timeout`](Self::timeout).
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Sets [`max_memory`](Self::max_memory).
    #[must_use]
    pub fn with_max_memory(self, max_memory: u64) -> Self {
        Self { max_memory, ..self }
    }

    /// These limits with the time that `watch` has left, for a run that is made in several calls.
    #[must_use]
    pub fn within(&self, watch: &Watch) -> Self {
        Self { timeout: watch.remaining(), ..self.clone() }
    }

    /// Starts the clock.
    pub fn watch(&self) -> Watch {
        Watch {
            deadline: self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            interrupt: self.interrupt.clone(),
        }
    }
}

/// The limit that stopped a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::max_steps`].
    Steps,
    /// [`Limits::timeout`].
    Time,
    /// [`Limits::max_memory`].
    Memory,
    /// [`Limits::interrupt`].
    Interrupt,
}

/// A flag, shared by its clones, that stops every run which holds one of them.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the runs to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`raise`](Self::raise) was called.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The running clock of [`Limits`], which an engine polls every few milliseconds.
#[derive(Clone, Debug)]
pub struct Watch {
    deadline: Option<Instant>,
    interrupt: Interrupt,
}

impl Watch {
    /// Checks the interrupt and the clock.
    ///
    /// # Errors
    /// The limit that has been reached.
    pub fn check(&self) -> Result<(), Limit> {
        if self.interrupt.is_raised() {
            Err(Limit::Interrupt)
        } else if self.remaining().is_some_and(|time| time.is_zero()) {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }

    /// The time left, if there is a timeout.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_watch_sees_the_clock_and_the_interrupt() {
        let limits = Limits::default();
        assert_eq!(limits.watch().check(), Ok(()));
        assert_eq!(limits.clone().with_timeout(Duration::ZERO).watch().check(), Err(Limit::Time));
        let watch = limits.watch();
        limits.interrupt.raise();
        assert_eq!(watch.check(), Err(Limit::Interrupt));
    }
}
