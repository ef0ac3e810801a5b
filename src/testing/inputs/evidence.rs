//! Works out from the rules that words use which skeletons a reference is meant for.
//!
//! An adder also makes something of `1+1+1` and `+`, but a right one need not make the same. What
//! it is meant for shows in its rules: words with one `+` use every rule that does more than pass
//! over a symbol, so further signs are not provided for. And no rule is there just for an empty
//! field. So the form is `w+w`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use simcheck_tm::Machine;

use crate::answer::Skeleton;

/// The main skeleton uses all but one in so many of the rules that the best does.
const NEARLY_ALL: usize = 6;

/// Places in [`Machine::rules`].
pub(super) type Rules = BTreeSet<usize>;

pub(super) struct Evidence<'m> {
    pub(super) machine: &'m Machine,
    /// The rules that the successes of each skeleton use.
    pub(super) used: BTreeMap<Skeleton, Rules>,
}

impl Evidence<'_> {
    /// The main one first: that of an example, or else the likeliest of those that use nearly all
    /// rules. Then any that has a busy rule of its own.
    pub(super) fn skeletons(&self, mut shown: Vec<Skeleton>) -> Vec<Skeleton> {
        shown.retain(|skeleton| self.used.contains_key(skeleton));
        shown.sort_by_key(|skeleton| Reverse(skeleton.len()));
        let rows = self.rows(&shown);
        let mut candidates =
            Vec::from_iter(self.used.keys().filter(|one| rows.contains(&signs(one))));
        let most = candidates.iter().map(|one| self.used[*one].len()).max().unwrap_or(0);
        candidates.sort_by_key(|one| {
            let count = self.used[*one].len();
            Reverse((count >= most - most / NEARLY_ALL, likely_fields(one), count))
        });

        let mut skeletons: Vec<Skeleton> = Vec::new();
        let mut covered = Rules::new();
        for skeleton in shown.iter().chain(candidates) {
            let busy = self.busy(skeleton);
            let is_wanted =
                skeletons.is_empty() || shown.contains(skeleton) || !busy.is_subset(&covered);
            if is_wanted && !skeletons.contains(skeleton) {
                covered.extend(busy);
                skeletons.push(skeleton.clone());
            }
        }
        skeletons
    }

    /// The rows of separators that the rules are there for. From the longest on, a row is dropped
    /// if the others use all its busy rules.
    fn rows(&self, shown: &[Skeleton]) -> BTreeSet<Vec<char>> {
        // A word without a blank also meets one, at its end. So a blank counts as a rule of its own.
        let blank_rule = self.machine.rules().len();
        let mut by_row: BTreeMap<Vec<char>, Rules> = BTreeMap::new();
        for skeleton in self.used.keys() {
            let rules = by_row.entry(signs(skeleton)).or_default();
            rules.extend(self.busy(skeleton));
            rules.extend(skeleton.contains(&Some(self.machine.blank())).then_some(blank_rule));
        }
        let mut users = vec![0_usize; blank_rule + 1];
        by_row.values().flatten().for_each(|&rule| users[rule] += 1);
        let mut rows = Vec::from_iter(by_row.keys().cloned());
        rows.sort_by_key(|row| Reverse(row.len()));
        rows.retain(|row| {
            let is_shown = shown.iter().any(|skeleton| signs(skeleton) == *row);
            let is_needed = is_shown || by_row[row].iter().any(|&rule| users[rule] == 1);
            if !is_needed {
                by_row[row].iter().for_each(|&rule| users[rule] -= 1);
            }
            is_needed
        });
        rows.into_iter().collect()
    }

    /// Its rules that do more than pass over a symbol.
    fn busy(&self, skeleton: &Skeleton) -> Rules {
        let is_busy = |&place: &usize| {
            let rule = &self.machine.rules()[place];
            let mut actions = rule.actions().iter();
            rule.target() != Some(rule.state())
                || actions.any(|action| action.write.is_some() && action.write != action.read)
        };
        self.used[skeleton].iter().copied().filter(is_busy).collect()
    }
}

/// Its separators.
pub(super) fn signs(skeleton: &Skeleton) -> Vec<char> {
    skeleton.iter().flatten().copied().collect()
}

/// Its fields. One after `=`, or after the last of several separators, counts against it: that is
/// where the result goes.
fn likely_fields(skeleton: &Skeleton) -> usize {
    let fields = skeleton.iter().filter(|part| part.is_none()).count();
    match skeleton[..] {
        [.., Some(last), None] if last == '=' || signs(skeleton).len() > 1 => {
            fields.saturating_sub(2)
        }
        _ => fields,
    }
}
