//! Input symbols that a search for slow words has no use for, but a test has.

use simcheck_tm::Machine;

const PARTNERS: [[char; 2]; 4] = [['a', 'b'], ['b', 'a'], ['0', '1'], ['1', '0']];

/// Those beyond `alphabet` that the start state provides for. A machine that halves a decimal number
/// needs only 0 and 1 to use all its states, and one may read every 0 with a wildcard.
pub(super) fn provided_for(machine: &Machine, alphabet: &[char]) -> Vec<char> {
    let first_reads = machine.rules_of(machine.start()).iter().map(|rule| rule.actions()[0].read);
    let first_reads = Vec::from_iter(first_reads);
    if ('0'..='9').all(|digit| first_reads.contains(&Some(digit))) {
        return Vec::from_iter('0'..='9');
    }
    let actions = || machine.rules().iter().map(|rule| rule.actions()[0]);
    let is_wildcard_for = |&partner: &char| {
        let is_written = actions().any(|action| action.write == Some(partner));
        first_reads.contains(&None)
            && first_reads.contains(&Some(alphabet[0]))
            && actions().all(|action| action.read != Some(partner))
            && (is_written || first_reads.contains(&Some(machine.blank())))
    };
    Vec::from_iter(partner(machine, alphabet).filter(is_wildcard_for))
}

/// A symbol that the exercise may have, though the reference just stops at it.
pub(super) fn never_named(machine: &Machine, alphabet: &[char]) -> Option<char> {
    partner(machine, alphabet).filter(|partner| !machine.symbols().contains(partner))
}

/// What usually goes with the only symbol of `alphabet`.
fn partner(machine: &Machine, alphabet: &[char]) -> Option<char> {
    let pair = PARTNERS.into_iter().find(|pair| *alphabet == pair[..1])?;
    Some(pair[1]).filter(|&partner| partner != machine.blank())
}
