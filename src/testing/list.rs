//! A list that a program leaves in its registers. A sort's output is one number, such as the median,
//! and may be right though the list is not.

use std::collections::{BTreeMap, BTreeSet};

use simcheck_ram::{Bits, Natural, Run};

/// Fewer items than this are in order by chance too often.
const FEWEST_ITEMS: usize = 3;
/// A list is looked for behind at most so many others of its length.
const MOST_LISTS_BEFORE: u64 = 3;
/// So many runs suggest places.
const SUGGESTING_RUNS: usize = 12;

/// A list of n items starts in register `first + per_item · n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ListPlace {
    per_item: u64,
    first: u64,
}

/// A run that terminated, the items that it was given, and those that it should leave if that is known.
pub(super) struct Left<'a> {
    pub(super) run: &'a Run,
    pub(super) items: &'a [Bits],
    pub(super) expected: Option<&'a [Natural]>,
}

impl ListPlace {
    /// Where `runs` mostly leave their items in another order, or best the expected one.
    pub(super) fn of(runs: &[Left<'_>]) -> Option<Self> {
        let shows_something = |one: &&Left<'_>| {
            one.items.len() >= FEWEST_ITEMS
                && one.expected.is_none_or(|list| *list != numbers(one.items))
        };
        let runs = Vec::from_iter(runs.iter().filter(shows_something));
        let stride = runs.len().div_ceil(SUGGESTING_RUNS).max(1);
        let places: BTreeSet<Self> =
            runs.iter().step_by(stride).flat_map(|one| suggested(one)).collect();
        let score = |place: &Self| {
            let points = |one: &&Left<'_>| {
                let list = place.read(one.run, one.items.len());
                let is_rearranged =
                    list != numbers(one.items) && is_rearrangement(&list, one.items);
                usize::from(is_rearranged) + usize::from(one.expected == Some(&list))
            };
            runs.iter().map(points).sum::<usize>()
        };
        // Of equals, the first.
        let best = places.into_iter().rev().max_by_key(score)?;
        (2 * score(&best) > runs.len()).then_some(best)
    }

    pub(super) fn read(self, run: &Run, len: usize) -> Vec<Natural> {
        let start = self.first + self.per_item * len as u64;
        (start..start + len as u64)
            .map(|register| run.memory().get(&register.into()).number())
            .collect()
    }

    /// Such as `16 + n`.
    pub(super) fn describe(self) -> String {
        match self.per_item {
            0 => self.first.to_string(),
            1 => format!("{} + n", self.first),
            factor => format!("{} + {factor}n", self.first),
        }
    }
}

/// As it is typed.
pub(super) fn typed(list: &[Natural]) -> String {
    format!("[{}]", Vec::from_iter(list.iter().map(Natural::to_string)).join(","))
}

/// The places at which this run has its items.
fn suggested(one: &Left<'_>) -> Vec<ListPlace> {
    let len = one.items.len() as u64;
    let used = one
        .run
        .memory()
        .iter()
        .filter_map(|(register, _)| register.to_string().parse::<u32>().ok());
    let starts = used.map(u64::from).filter(|&first| {
        is_rearrangement(
            &ListPlace { per_item: 0, first }.read(one.run, one.items.len()),
            one.items,
        )
    });
    let ways = |start: u64| {
        (0..=MOST_LISTS_BEFORE).filter_map(move |per_item| {
            Some(ListPlace { per_item, first: start.checked_sub(per_item * len)? })
        })
    };
    starts.flat_map(ways).collect()
}

fn numbers(items: &[Bits]) -> Vec<Natural> {
    items.iter().map(Bits::number).collect()
}

fn is_rearrangement(list: &[Natural], items: &[Bits]) -> bool {
    let mut counts: BTreeMap<Natural, i64> = BTreeMap::new();
    list.iter().for_each(|item| *counts.entry(item.clone()).or_default() += 1);
    items.iter().for_each(|item| *counts.entry(item.number()).or_default() -= 1);
    counts.values().all(|&count| count == 0)
}
