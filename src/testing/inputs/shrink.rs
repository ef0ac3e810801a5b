//! Makes a counterexample shorter, for as long as it stays one.
//!
//! Dropping one symbol from `aaabbb` takes it out of aⁿbⁿ, and with it the fault. So symbols are also
//! dropped from several places at once: from every run, from two runs, or from any two places.

use super::{Draft, Inputs};

/// Up to this length, or with this many runs, every pair is tried.
const LONGEST_FOR_PAIRS: usize = 64;
const MOST_RUNS_FOR_PAIRS: usize = 8;

/// Offers `is_bad` ever smaller drafts, and goes on from each that it takes. It ends when no change
/// is taken, or `is_bad` has no answer.
pub(in crate::testing) fn shrunk(
    mut draft: Draft,
    inputs: &Inputs,
    mut is_bad: impl FnMut(&Draft) -> Option<bool>,
) {
    let mut refused = std::collections::HashSet::new();
    'smaller: loop {
        let current = draft.clone();
        let candidates = shorter(&current).chain(plainer(&current, inputs));
        for candidate in candidates.map(|candidate| inputs.tidied(candidate)) {
            let is_smaller = (candidate.len(), &candidate) < (current.len(), &current);
            if !is_smaller || refused.contains(&candidate) {
                continue;
            }
            match is_bad(&candidate) {
                None => return,
                Some(false) => drop(refused.insert(candidate)),
                Some(true) => {
                    draft = candidate;
                    continue 'smaller;
                }
            }
        }
        return;
    }
}

/// The boldest first.
fn shorter(draft: &Draft) -> impl Iterator<Item = Draft> {
    let len = draft.len();
    let runs = Vec::from_iter(draft.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())));
    let with_runs = |new_len: &dyn Fn(usize, usize) -> usize| {
        let resized = runs
            .iter()
            .enumerate()
            .map(|(place, &(symbol, len))| vec![symbol; new_len(place, len)]);
        Vec::from_iter(resized).concat()
    };
    let mut of_runs =
        vec![with_runs(&|_, len| len.div_ceil(2)), with_runs(&|_, len| (len - 1).max(1))];
    let few_runs = if runs.len() <= MOST_RUNS_FOR_PAIRS { runs.len() } else { 0 };
    for (one, &(_, one_len)) in runs.iter().enumerate().take(few_runs) {
        of_runs.extend(
            (0..one_len).map(|left| with_runs(&|place, len| if place == one { left } else { len })),
        );
        for (other, drops) in (one + 1..few_runs)
            .flat_map(|other| [[1, 1], [1, 2], [2, 1]].map(|drops| (other, drops)))
        {
            let dropped = |place| {
                if place == one { drops[0] } else { drops[1] * usize::from(place == other) }
            };
            of_runs.push(with_runs(&|place, len| len.saturating_sub(dropped(place))));
        }
    }
    let sizes = std::iter::successors(Some(len / 2), |size| Some(size / 2))
        .take_while(|&size| size > 0)
        .chain([1]);
    let stretches = sizes.flat_map(move |size| {
        (0..len).step_by(size).map(move |at| Vec::from_iter(std::iter::once(at..at + size)))
    });
    // Far pairs serve palindromes and repeated words of any length.
    let far = (0..len / 2).flat_map(move |at| {
        [len - 1 - at, at + len.div_ceil(2)].map(|other| vec![at..at + 1, other..other + 1])
    });
    let thirds = (0..len / 3).map(move |at| {
        Vec::from_iter((0..3).map(|part| at + part * (len + 2) / 3).map(|at| at..at + 1))
    });
    let paired = if len <= LONGEST_FOR_PAIRS { len } else { 0 };
    let pairs =
        (0..paired).flat_map(|one| (0..one).map(move |other| vec![other..other + 1, one..one + 1]));
    let without = move |dropped: Vec<std::ops::Range<usize>>| {
        let is_kept = |at: &usize| !dropped.iter().any(|range| range.contains(at));
        Draft::from_iter((0..len).filter(is_kept).map(|at| draft[at]))
    };
    of_runs.into_iter().chain(stretches.chain(far).chain(thirds).chain(pairs).map(without))
}

/// With a plainer symbol everywhere that one stands, or in one place.
fn plainer<'a>(draft: &'a Draft, inputs: &'a Inputs) -> impl Iterator<Item = Draft> + 'a {
    let replacements =
        move |at: usize| inputs.plainer(draft[at]).into_iter().map(move |symbol| (at, symbol));
    (0..draft.len()).flat_map(replacements).flat_map(move |(at, symbol)| {
        let everywhere =
            draft.iter().map(|&old| if old == draft[at] { symbol } else { old }).collect();
        [everywhere, [&draft[..at], &[symbol], &draft[at + 1..]].concat()]
    })
}
