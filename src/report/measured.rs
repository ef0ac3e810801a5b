//! What a sweep ran on, and how its runs ended.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::record::Row;

/// The runs of a sweep that ended in one way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ending {
    /// As in [`Counts::ending`](crate::Counts::ending).
    pub ending: String,
    /// As in [`Counts::ended_at`](crate::Counts::ended_at).
    pub place: String,
    /// How many ended so.
    pub runs: u64,
}

impl Ending {
    /// The endings of `rows`, the commonest first.
    pub fn of(rows: &[Row]) -> Vec<Self> {
        let mut counted: BTreeMap<(&String, &String), u64> = BTreeMap::new();
        for row in rows {
            *counted.entry((&row.counts.ending, &row.counts.ended_at)).or_default() += 1;
        }
        let endings = counted.into_iter().map(|((ending, place), runs)| Self {
            ending: ending.clone(),
            place: place.clone(),
            runs,
        });
        let mut endings: Vec<Self> = endings.collect();
        endings.sort_by_key(|ending| Reverse(ending.runs));
        endings
    }
}

/// The worst inputs that a search found for the largest sizes of a sweep.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorstFound {
    /// A generator that makes them.
    pub generator: String,
    /// The least size from which on it is the generator of every run.
    pub from: u64,
}

impl WorstFound {
    /// `None` unless `rows`, which are in order of size, come from a search.
    pub fn of(rows: &[Row]) -> Option<Self> {
        let last = rows.last().filter(|row| row.setup.searched_alphabet().is_some())?;
        let alike = rows.iter().rev().take_while(|row| row.counts.input == last.counts.input);
        Some(Self { generator: last.counts.input.clone(), from: alike.last()?.job.n })
    }
}
