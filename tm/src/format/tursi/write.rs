//! From a machine to text: commands first, then one rule a line.

use super::line::escaped;
use crate::format::recast::{self, Expander, Names, Spelling, Wildcards, Written, as_word};
use crate::format::scan::{WRITE_COMMAND, letter};
use crate::machine::Machine;

const WILDCARD: char = '?';

pub(in crate::format) fn spelling(machine: &Machine) -> Spelling {
    let legal = |c| recast::is_portable(c) && c != WILDCARD;
    Spelling::new(machine, Some(machine.blank()).filter(|&c| legal(c)).unwrap_or('_'), legal)
}

pub(in crate::format) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    recast::require_tapes(machine, 1)?;
    let names = Names::new(machine, |state| as_word(machine.name(state), |c| c == '#'));
    let symbol = |symbol: Option<char>| escaped(&symbol.unwrap_or(WILDCARD).to_string());
    let title = machine.notes().title.iter().map(|title| recast::one_line(title));
    let mut text = String::from_iter(title.map(|title| format!("# {title}\n")));
    text += &recast::remarks(machine, spelling, "#");
    text += &format!("#! start {}\n#! end", &names[machine.start()]);
    for state in machine.states().filter(|&state| machine.rules_of(state).is_empty()) {
        text.extend([" ", &names[state]]);
    }
    text += &format!("\n#! fill {}\n", symbol(Some(spelling.of(machine.blank()))));
    text += &format!("#! wildcard {WILDCARD}\n");
    if let Some(word) = recast::default_word(machine).filter(|word| !word.symbols().is_empty()) {
        let (left, right) = spelling.around_head(&word);
        let cell = if left.is_empty() { String::new() } else { format!("-{} ", word.head()) };
        text += &format!("{WRITE_COMMAND}{cell}{}\n", escaped(&(left + &right)));
    }
    let commands = text.len();
    let mut expander = Expander::new(machine, spelling, Wildcards::Fallback);
    for state in machine.states() {
        expander.expand(state, &mut text, |text, case| {
            let read = symbol(case.read(0));
            let write = symbol(case.write(0));
            let movement = letter(case.movement(0));
            *text +=
                &format!("{} {read} {write} {movement} {}\n", &names[state], &names[case.next]);
            Ok(())
        })?;
    }
    if text.len() == commands { Err("it has no rules".to_owned()) } else { Ok(text) }
}
