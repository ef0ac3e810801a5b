//! Finds the rules that can never apply.
//!
//! Whether earlier rules together cover a later one is as hard as satisfiability, so the search
//! has a budget in proportion to the table. Where that runs out, the rule passes without a warning.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::machine::Machine;

const FIRST_BUDGET: usize = 1 << 22;
const BUDGET_PER_READ: usize = 16;

pub(super) enum Dead {
    /// Earlier rules match all that it matches.
    Shadowed,
    /// It reads this symbol, which cannot be on that tape.
    Unseen(char),
}

/// The dead rules, by their place in [`Machine::rules`].
pub(super) fn dead_rules(machine: &Machine) -> Vec<(usize, Dead)> {
    let mut symbols = BTreeSet::from([machine.blank()]);
    symbols.extend(machine.input_alphabet().unwrap_or_default());
    symbols.extend(machine.rules().iter().flat_map(|rule| rule.actions()).filter_map(|a| a.write));
    let symbols = Vec::from_iter(symbols);
    // A construction has rules for each of its symbols, also for those that this source never needs.
    let is_compiled = machine.notes().construction.is_some();
    // An unrestricted input can put any symbol on its tapes.
    let is_known = |tape| {
        !is_compiled && (tape >= machine.input_tapes() || machine.input_alphabet().is_some())
    };
    let alphabet = |tape| is_known(tape).then_some(&symbols[..]);
    let (mut dead, mut budget, mut first) = (Vec::new(), FIRST_BUDGET, 0);
    for rules in machine.rules().chunk_by(|a, b| a.state() == b.state()) {
        let is_read = |&tape: &usize| rules.iter().any(|rule| rule.actions()[tape].read.is_some());
        let tapes = Vec::from_iter((0..machine.tape_count()).filter(is_read));
        let mut earlier = Trie::default();
        for (index, rule) in (first..).zip(rules) {
            let reads =
                Vec::from_iter(tapes.iter().map(|&t| (rule.actions()[t].read, alphabet(t))));
            budget += BUDGET_PER_READ * (reads.len() + 1);
            let unseen = reads.iter().find_map(|&(read, alphabet)| {
                read.filter(|c| alphabet.is_some_and(|known| known.binary_search(c).is_err()))
            });
            if let Some(symbol) = unseen {
                dead.push((index, Dead::Unseen(symbol)));
            } else if earlier.covers(&reads, &mut budget) == Some(true) {
                dead.push((index, Dead::Shadowed));
            } else {
                earlier.insert(&reads);
            }
        }
        first += rules.len();
    }
    dead
}

/// What a rule reads on a tape, and the symbols that can be there if they are known.
type Read<'a> = (Option<char>, Option<&'a [char]>);

/// The reads of some rules, one level per tape. Node 0 is the root.
#[derive(Default)]
struct Trie {
    edges: FxHashMap<(usize, Option<char>), usize>,
    has_rules: bool,
}

impl Trie {
    fn insert(&mut self, reads: &[Read]) {
        self.has_rules = true;
        reads.iter().fold(0, |node, &(read, _)| {
            let fresh = self.edges.len() + 1;
            *self.edges.entry((node, read)).or_insert(fresh)
        });
    }

    /// Whether its rules match all that `reads` matches; `None` if the budget ran out.
    fn covers(&self, reads: &[Read], budget: &mut usize) -> Option<bool> {
        if !self.has_rules {
            return Some(false);
        }
        // Each case is a choice of symbols for the first tapes, and the nodes that match it.
        let mut cases = vec![(0, vec![0])];
        while let Some((depth, nodes)) = cases.pop() {
            if nodes.is_empty() {
                return Some(false);
            }
            let Some(&(read, alphabet)) = reads.get(depth) else { continue };
            let mut children = |edge| {
                *budget = budget.checked_sub(nodes.len())?;
                Some(Vec::from_iter(
                    nodes.iter().filter_map(|&n| self.edges.get(&(n, edge)).copied()),
                ))
            };
            let wild = children(None)?;
            let Some(choices) = read.as_ref().map(std::slice::from_ref).or(alphabet) else {
                cases.push((depth + 1, wild));
                continue;
            };
            let undecided = cases.len();
            for &symbol in choices {
                let exact = children(Some(symbol))?;
                // A symbol that only wildcards match is the hardest case, and settles the others.
                let hardest = exact.is_empty();
                if hardest {
                    cases.truncate(undecided);
                }
                cases.push((depth + 1, [&wild[..], &exact].concat()));
                if hardest {
                    break;
                }
            }
        }
        Some(true)
    }
}
