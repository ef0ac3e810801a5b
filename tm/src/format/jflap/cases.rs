//! Orders the transitions of a state so that the first match decides, overlaps included.

use std::collections::{BTreeMap, BTreeSet};

use simcheck_base::Diagnostic;

use super::transition::{Read, Transition};
use super::{Budget, MOST_TAPES};
use crate::machine::overlap::overlaps;

/// The symbol under each head, or `None` for any.
pub(super) type Pattern = [Option<char>; MOST_TAPES];
pub(super) const ANYTHING: Pattern = [None; MOST_TAPES];

#[derive(Clone)]
pub(super) enum Outcome<'a> {
    Take(&'a Transition<'a>),
    /// Two or more.
    Choice(Vec<&'a Transition<'a>>),
    /// None of this state's transitions applies, though a later wildcard matches.
    Pass,
}

pub(super) type Cases<'a> = Vec<(Pattern, Outcome<'a>)>;

/// The cases of a one-tape state. `alphabet` is what `~}w` can bind.
pub(super) fn one_tape<'a>(
    transitions: &'a [Transition<'a>],
    alphabet: &BTreeSet<char>,
    budget: &mut Budget,
) -> Result<Cases<'a>, Diagnostic> {
    let mut named: BTreeMap<char, Vec<&Transition>> = BTreeMap::new();
    let mut open = Vec::new();
    for transition in transitions {
        let mut name = |&symbol: &char| named.entry(symbol).or_default().push(transition);
        match &transition.behaviour.tapes[0].read {
            Read::Symbol(symbol) => name(symbol),
            Read::Bind(symbols, _) if symbols.is_empty() => {
                budget.spend(alphabet.len(), 0)?;
                alphabet.iter().for_each(name);
            }
            Read::Bind(symbols, _) => symbols.iter().for_each(name),
            Read::Any => open.push((None, transition)),
            &Read::Not(symbol) => {
                named.entry(symbol).or_default();
                open.push((Some(symbol), transition));
            }
        }
    }
    let mut case = |symbol: Option<char>, exact: &[&'a Transition]| {
        let others = open.iter().filter(|(except, _)| symbol.is_none() || *except != symbol);
        let matching = exact.iter().copied().chain(others.map(|&(_, transition)| transition));
        let matching = Vec::from_iter(matching);
        budget.spend(matching.len().saturating_sub(1), 0)?;
        let mut pattern = ANYTHING;
        pattern[0] = symbol;
        Ok(match matching[..] {
            [] => (pattern, Outcome::Pass),
            [only] => (pattern, Outcome::Take(only)),
            _ => (pattern, Outcome::Choice(matching)),
        })
    };
    let exact = named.iter().map(|(&symbol, exact)| (Some(symbol), &exact[..]));
    let any_other = (!open.is_empty()).then_some((None, &[][..]));
    exact.chain(any_other).map(|(symbol, exact)| case(symbol, exact)).collect()
}

/// The cases of a state with several tapes: every overlap, and then the transitions.
pub(super) fn several_tapes<'a>(
    transitions: &'a [Transition<'a>],
    budget: &mut Budget,
) -> Result<Cases<'a>, Diagnostic> {
    let pattern = |transition: &Transition| -> Pattern {
        std::array::from_fn(|tape| match transition.behaviour.tapes.get(tape)?.read {
            Read::Symbol(symbol) => Some(symbol),
            _ => None,
        })
    };
    let reads = Vec::from_iter(transitions.iter().map(|transition| pattern(transition).to_vec()));
    let mut cases = Vec::new();
    for overlap in overlaps(&reads, &mut budget.overlap_work).map_err(|_| Budget::too_large())? {
        budget.spend(overlap.rules.len(), 0)?;
        let options = overlap.rules.iter().map(|&place| &transitions[place]).collect();
        cases.push((std::array::from_fn(|tape| overlap.reads[tape]), Outcome::Choice(options)));
    }
    cases.extend(
        transitions.iter().map(|transition| (pattern(transition), Outcome::Take(transition))),
    );
    Ok(cases)
}
