//! Tells a machine that is meant for the blank tape, such as a busy beaver, from one with input.

use std::collections::BTreeSet;

use super::runner::{AtChoice, Ending, Runner};
use crate::machine::{Machine, Tape};

/// How long the run on the blank tape is watched, in steps of a one-tape machine or their like.
const WORK: u64 = 1 << 18;

/// Whether `machine` declares an empty input alphabet; or else is deterministic, has no example input,
/// does real work on the blank tape, and has no rules that wait for an input.
///
/// A machine that searches the blank tape for its input runs for ever too, but it leaves the rules
/// for that input unused.
pub fn takes_no_input(machine: &Machine) -> bool {
    let blank = machine.blank();
    if let Some(alphabet) = machine.input_alphabet() {
        return alphabet.iter().all(|&symbol| symbol == blank);
    }
    if super::input_tapes(machine) > 1 || machine.has_choices() {
        return false;
    }
    if machine.notes().inputs.iter().any(|input| !input.trim().is_empty()) {
        return false;
    }
    let rules = machine.rules();
    let mut is_used = vec![false; rules.len()];
    let mut runner = Runner::new(machine, &[], AtChoice::Stop);
    let enough = runner.steps_for(WORK).max(2 * rules.len() as u64);
    let trial = runner.run_observed(&[], enough, |rule, _| is_used[rule.index()] = true);
    let on_input_tape = || rules.iter().map(|rule| rule.actions()[Tape::INPUT.index()]);
    let for_symbols =
        || on_input_tape().zip(&is_used).filter(|(action, _)| action.read != Some(blank));
    let unused = for_symbols().filter(|&(_, &is_used)| !is_used).count();
    let written: BTreeSet<char> = on_input_tape()
        .filter(|action| action.write != action.read)
        .filter_map(|action| action.write)
        .collect();
    let reads_unwritten =
        for_symbols().any(|(action, _)| action.read.is_some_and(|read| !written.contains(&read)));
    let mostly_used = 2 * unused <= for_symbols().count();
    !reads_unwritten
        && match trial.ending {
            // Rules that it has not used yet may be for later.
            Ending::Unfinished => true,
            Ending::Endless(_) => unused == 0 || mostly_used && !written.is_empty(),
            _ => {
                // With the blank `0`, even the two-state beaver is told from a machine with input.
                let is_long = trial.steps > 2 * rules.len() as u64;
                mostly_used && (is_long || blank == '0' && trial.steps > 1 && unused == 0)
            }
        }
}
