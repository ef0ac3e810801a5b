//! From a machine to text.

use super::{BLANK, INITIAL_TAPE, NONDETERMINISTIC, ONE_WAY, START, halts, verdict};
use crate::format::recast::{
    self, Expander, Names, Spelling, Wildcards, Written, as_word, is_portable,
};
use crate::format::scan::ascii;
use crate::machine::{Edge, Machine, Move, StateId, Verdict};

pub(in crate::format) fn spelling(machine: &Machine) -> Spelling {
    Spelling::new(machine, BLANK, |c| is_portable(c) && !matches!(c, '*' | ';'))
}

pub(in crate::format) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    recast::require_tapes(machine, 1)?;
    recast::require_final_acceptance(machine)?;
    let names = Names::for_javascript(machine, |state| name(machine, state));
    let title = machine.notes().title.iter().map(|title| recast::one_line(title).replace('$', ""));
    let mut text = String::new();
    text.extend((machine.edge() != Edge::Open).then(|| format!(";{ONE_WAY}\n")));
    text.extend(title.map(|title| format!("; {title}\n")));
    text.extend(machine.has_choices().then(|| format!("; {NONDETERMINISTIC}\n")));
    text += &recast::remarks(machine, spelling, ";");
    let mut expander = Expander::new(machine, spelling, Wildcards::Fallback);
    for state in machine.states() {
        expander.expand(state, &mut text, |text, case| {
            let [read, write] = [case.read(0), case.write(0)].map(|symbol| symbol.unwrap_or('*'));
            let movement = match case.movement(0) {
                Move::Left => 'l',
                Move::Stay => '*',
                Move::Right => 'r',
            };
            *text +=
                &format!("{} {read} {write} {movement} {}\n", &names[state], &names[case.next]);
            Ok(())
        })?;
    }
    if !text.lines().any(|line| line.starts_with("0 ")) {
        return Err("its start state has no rules".to_owned());
    }
    if let Some(word) = recast::default_word(machine) {
        let (left, right) = spelling.around_head(&word);
        let star = if left.is_empty() { "" } else { "*" };
        text += &format!("; {INITIAL_TAPE}: {left}{star}{right}\n");
    }
    Ok(text)
}

/// Here a state's name is what makes it start, halt, accept or reject.
fn name(machine: &Machine, state: StateId) -> String {
    // The page shows a name as HTML.
    let name = as_word(machine.name(state), |c| matches!(ascii(c), ';' | '*' | '<'));
    if state == machine.start() {
        START.to_owned()
    } else if machine.rules_of(state).is_empty() {
        let plain = match machine.verdict(state) {
            Some(Verdict::Accept) => "halt-accept",
            Some(Verdict::Reject) => "halt-reject",
            None => "halt",
        };
        let mut candidates = [name.clone(), format!("halt-{name}")].into_iter();
        let fits = |name: &String| halts(name) && verdict(name) == machine.verdict(state);
        candidates.find(fits).unwrap_or_else(|| plain.to_owned())
    } else if name == START || halts(&name) {
        format!("q{name}")
    } else {
        name
    }
}
