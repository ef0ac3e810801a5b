//! Works out how many tapes take a word, where the file does not say.
//!
//! A machine that compares the words on two tapes reads `a,a` and `b,b`, but writes nothing. If
//! tape 2 starts blank, those rules can never apply. So tape 2 is meant to take a word.

use std::collections::BTreeSet;

use crate::machine::{Machine, Rule};

/// Larger machines are compiled ones, which take one word.
const MOST_RULES: usize = 2000;
const MOST_TAPES: usize = 8;

/// How many tapes `machine` seems to expect a word on: those that it declares, or else as many as
/// let half as many rules again apply.
pub fn input_tapes(machine: &Machine) -> usize {
    let mut count = machine.input_tapes();
    if machine.declared_input_tapes().is_some() || machine.rules().len() > MOST_RULES {
        return count;
    }
    for more in count + 1..=machine.tape_count().min(MOST_TAPES) {
        if 2 * usable_rules(machine, more) >= 3 * usable_rules(machine, count).max(1) {
            count = more;
        }
    }
    count
}

/// The rules that may apply if the first tapes hold any symbols, and the others start blank.
fn usable_rules(machine: &Machine, input_tapes: usize) -> usize {
    let mut states = BTreeSet::from([machine.start()]);
    let mut symbols = vec![BTreeSet::from([machine.blank()]); machine.tape_count()];
    let mut unused: Vec<&Rule> = machine.rules().iter().collect();
    loop {
        let may_apply = |rule: &mut &Rule| {
            let mut work_tapes = rule.actions().iter().zip(&symbols).skip(input_tapes);
            states.contains(&rule.state())
                && work_tapes.all(|(action, known)| action.read.is_none_or(|c| known.contains(&c)))
        };
        let usable: Vec<&Rule> = unused.extract_if(.., may_apply).collect();
        if usable.is_empty() {
            return machine.rules().len() - unused.len();
        }
        for rule in usable {
            states.extend(rule.target());
            for (action, known) in rule.actions().iter().zip(&mut symbols) {
                known.extend(action.write);
            }
        }
    }
}
