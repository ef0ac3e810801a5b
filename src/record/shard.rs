//! Sweeps that are split over several machines.

use std::fmt;
use std::str::FromStr;

use simcheck_base::Diagnostic;

use super::digest::short_hash;
use super::job::Job;

/// One of several parts of a sweep, written `I/N` with I from 1 to N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// I.
    pub fn number(self) -> u32 {
        self.number
    }

    /// N.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Runs are dealt out in turn, so the few long ones at the end go to different shards.
    pub(crate) fn owns(self, index: usize) -> bool {
        index % self.count as usize + 1 == self.number as usize
    }
}

impl FromStr for Shard {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let parts = text
            .split_once('/')
            .and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
        match parts {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err(Diagnostic::new("expected I/N, with I from 1 to N, such as 1/4")),
        }
    }
}

/// A shard, and the sweep that it is a part of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub(crate) shard: Shard,
    /// How many runs the whole sweep has.
    pub(crate) runs: usize,
    /// A short hash of their sizes and trials.
    pub(crate) plan: String,
}

impl Part {
    pub(crate) fn new(shard: Shard, jobs: &[Job]) -> Self {
        let listed: Vec<String> =
            jobs.iter().map(|job| format!("{} {}", job.n, job.trial)).collect();
        Self { shard, runs: jobs.len(), plan: short_hash(&listed.join("\n")) }
    }

    pub(crate) fn is_of_same_sweep(&self, other: &Self) -> bool {
        (self.shard.count, self.runs, &self.plan) == (other.shard.count, other.runs, &other.plan)
    }
}

/// In words, since a spreadsheet would take `1/4` for a date.
impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} of {} in {} runs {}",
            self.shard.number, self.shard.count, self.runs, self.plan
        )
    }
}

impl FromStr for Part {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let expected = || Diagnostic::new("expected a shard such as `1 of 4 in 36 runs x1f3a09c2`");
        let [number, "of", count, "in", runs, "runs", plan] =
            text.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(expected());
        };
        let shard = format!("{number}/{count}").parse()?;
        Ok(Self { shard, runs: runs.parse().map_err(|_| expected())?, plan: plan.to_owned() })
    }
}
