//! Explains a compiled machine to a reader: its tapes, and what it does in each state.

use simcheck_tm::{StateId, Tape};

use super::machine::CompiledMachine;

/// By tape.
const ROLES: [&str; 5] = [
    "input, results and output",
    "registers",
    "the address sought",
    "first operand",
    "second operand, or entries being moved",
];

/// The gadgets and states that are worth telling apart, by their part of a state's name.
const DETAILS: &[(&str, &str)] = &[
    ("address", "writing the register's number"),
    ("find", "searching the register tape"),
    ("read", "copying the value"),
    ("home", "returning to the start of the register tape"),
    ("overwrite", "overwriting the old value"),
    ("remove", "erasing the old entry"),
    ("lift", "lifting the entries behind the gap"),
    ("lower", "putting the entries down over the gap"),
    ("append", "adding an entry at the end"),
    ("mark", "marking the entry"),
    ("lift-front", "lifting the entries in front of it"),
    ("take", "taking the entry off the tape"),
    ("lower-front", "putting the entries down over the gap"),
    ("prepend", "writing the entry at the front"),
    ("count-down", "counting the items down"),
    ("next-address", "counting the address up"),
    ("trim", "dropping leading zeros"),
];

impl CompiledMachine {
    /// What a tape is for, in a few words; `None` if there is no such tape.
    pub fn tape_role(tape: Tape) -> Option<&'static str> {
        ROLES.get(tape.index()).copied()
    }

    /// What the machine does in `state`, such as `fetching the first operand: searching the
    /// register tape`.
    pub fn gadget(&self, state: StateId) -> String {
        in_words(self.machine.name(state))
    }

    /// The name of the innermost gadget of `state` that is worth telling apart, such as `find`.
    pub(crate) fn gadget_name(&self, state: StateId) -> Option<&'static str> {
        detail(self.machine.name(state)).map(|(name, _)| name)
    }
}

/// The line of [`DETAILS`] for the state called `name`.
fn detail(name: &str) -> Option<(&'static str, &'static str)> {
    name.rsplit('.').find_map(|part| {
        let unnumbered = part.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
        DETAILS.iter().find(|(gadget, _)| *gadget == unnumbered).copied()
    })
}

/// A name lists the gadgets that its state is in, as in `i7-add.first.pointer.find.compare`.
fn in_words(name: &str) -> String {
    let parts = Vec::from_iter(name.split('.'));
    let task = match parts[..] {
        ["done"] => "finished",
        ["inaction"] => "stopped, since the program is inactive",
        ["load", "list", ..] => "loading the list",
        ["load", ..] => "loading the inputs",
        ["output", ..] => "fetching register 0 as the output",
        [_, "source", ..] => "fetching the operand",
        [_, "first", ..] => "fetching the first operand",
        [_, "second", ..] => "fetching the second operand",
        [_, "store", ..] => "storing the result",
        [_, mnemonic, ..] => operation(mnemonic),
        _ => name,
    };
    let is_constant = parts.len() == 3 && ["source", "first", "second"].contains(&parts[1]);
    let pointer = if parts.contains(&"pointer") { ", through a pointer" } else { "" };
    match detail(name) {
        _ if is_constant => format!("{task}: writing a constant"),
        Some((_, detail)) => format!("{task}{pointer}: {detail}"),
        None => format!("{task}{pointer}"),
    }
}

fn operation(mnemonic: &str) -> &'static str {
    match mnemonic {
        "add" => "adding",
        "sub" => "subtracting",
        "mul" => "multiplying",
        "div" => "dividing",
        "and" | "or" | "xor" => "combining the operands bit by bit",
        "not" => "flipping the bits",
        "shl" | "shr" => "shifting",
        "rol" | "ror" => "rotating",
        "eq" | "gt" => "comparing the operands",
        _ => "computing the result",
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use simcheck_ram::Program;

    use super::*;

    #[test]
    fn the_words_follow_the_names_that_the_gadgets_really_have() {
        let program = Program::parse("//! list: 16\n(add:@1:#3:@2; +gt:2:1; !)^ω").unwrap();
        let mut words = BTreeSet::new();
        for compile in [CompiledMachine::new, CompiledMachine::move_to_front] {
            let compiled = compile(&program, 1).unwrap();
            words.extend(compiled.machine.states().map(|at| compiled.gadget(at)));
        }
        for (_, detail) in DETAILS {
            assert!(words.iter().any(|words| words.ends_with(detail)), "{detail}");
        }
        for expected in [
            "fetching the first operand, through a pointer: searching the register tape",
            "fetching the second operand: writing a constant",
            "adding",
            "comparing the operands",
            "loading the list",
            "finished",
        ] {
            assert!(words.contains(expected), "{expected} is not in {words:#?}");
        }
    }
}
