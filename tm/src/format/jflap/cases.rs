//! Orders the transitions of a state so that the first match decides, overlaps included.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use simcheck_base::Diagnostic;

use super::transition::{Read, Transition};
use super::{Budget, MOST_TAPES};

/// The symbol under each head, or `None` for any.
pub(super) type Pattern = [Option<char>; MOST_TAPES];
pub(super) const ANYTHING: Pattern = [None; MOST_TAPES];

#[derive(Clone, Copy)]
pub(super) enum Outcome<'a> {
    Take(&'a Transition<'a>),
    Clash([&'a Transition<'a>; 2]),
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
    let case = |symbol: Option<char>, exact: &[&'a Transition]| {
        let others = open.iter().filter(|(except, _)| symbol.is_none() || *except != symbol);
        let mut matching = exact.iter().copied().chain(others.map(|&(_, transition)| transition));
        let mut pattern = ANYTHING;
        pattern[0] = symbol;
        match (matching.next(), matching.next()) {
            (Some(first), Some(second)) => (pattern, Outcome::Clash([first, second])),
            (Some(only), None) => (pattern, Outcome::Take(only)),
            (None, _) => (pattern, Outcome::Pass),
        }
    };
    let exact = named.iter().map(|(&symbol, exact)| case(Some(symbol), exact));
    Ok(exact.chain((!open.is_empty()).then(|| case(None, &[]))).collect())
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
    let shape = |pattern: Pattern| pattern.map(|read| read.is_some());
    let shapes =
        BTreeSet::from_iter(transitions.iter().map(|transition| shape(pattern(transition))));
    // Two patterns overlap if they agree on the tapes that both read. So each transition is filed
    // under what it shows to every shape, and looks others up by what it shows to theirs.
    let mut filed: HashMap<_, Vec<&Transition>> = HashMap::new();
    let mut cases = Vec::new();
    for transition in transitions {
        let own = pattern(transition);
        let shown = |other: [bool; MOST_TAPES]| -> Pattern {
            std::array::from_fn(|t| own[t].filter(|_| other[t]))
        };
        let is_new = !filed.contains_key(&(shape(own), own));
        // One clash speaks for all the transitions with the same pattern.
        for &other in shapes.iter().filter(|&&other| is_new || other == shape(own)) {
            for &earlier in filed.get(&(other, shown(other))).into_iter().flatten() {
                budget.spend(1, 0)?;
                let both = std::array::from_fn(|tape| own[tape].or(pattern(earlier)[tape]));
                cases.push((both, Outcome::Clash([earlier, transition])));
            }
        }
        if is_new {
            for view in BTreeSet::from_iter(shapes.iter().map(|&other| shown(other))) {
                filed.entry((shape(own), view)).or_default().push(transition);
            }
        }
    }
    cases.extend(
        transitions.iter().map(|transition| (pattern(transition), Outcome::Take(transition))),
    );
    Ok(cases)
}
