//! From a machine to text: headers first, then one rule of six words a line.

use std::collections::HashSet;

use super::headers::{ENDINGS, Ending};
use super::line::STOP;
use crate::format::recast::{
    Names, Spelling, Written, as_word, default_input, is_visible, remarks,
};
use crate::format::scan::{ascii, letter};
use crate::machine::{Action, Edge, Machine, Rule, StateId, Verdict};

/// Short lists keep the file readable, also for simulators with a fixed line buffer.
const STATES_PER_LINE: usize = 12;

pub(in crate::format) fn spelling(machine: &Machine) -> Spelling {
    // A space would have to be quoted in every rule.
    let blank = match machine.blank() {
        blank if is_visible(blank) => blank,
        ' ' if machine.symbols().contains(&'_') => ' ',
        _ => '_',
    };
    Spelling::new(machine, blank, |c| matches!(c, ' ' | '\u{a0}') || is_visible(c))
}

pub(in crate::format) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    let mut writer = Writer {
        spelling,
        names: Names::new(machine, |state| {
            let name =
                as_word(machine.name(state), |c| c == ',' && machine.verdict(state).is_some());
            if name.ends_with(|c| ascii(c) == ';') { name + "_" } else { name }
        }),
        text: String::new(),
    };
    writer.headers(machine);
    let cases = machine.states().flat_map(|state| machine.cases_of(state));
    let mut seen = HashSet::new();
    // A later rule that reads the same can never apply, but would be read back as an option.
    let is_live =
        |case: &&[Rule]| !machine.has_choices() || seen.insert((case[0].state(), reads(&case[0])));
    cases.filter(is_live).flatten().for_each(|rule| writer.rule(rule));
    Ok(writer.text)
}

fn reads(rule: &Rule) -> Vec<Option<char>> {
    rule.actions().iter().map(|action| action.read).collect()
}

/// Whether two rules of `state` that read differently may match together, or one stops the machine.
fn order_may_matter(machine: &Machine, state: StateId) -> bool {
    let firsts = Vec::from_iter(machine.cases_of(state).map(|case| &case[0]));
    let wildcards = |rule: &Rule| Vec::from_iter(reads(rule).iter().map(Option::is_none));
    firsts.iter().any(|rule| rule.target().is_none() || wildcards(rule) != wildcards(firsts[0]))
}

struct Writer<'a> {
    spelling: &'a Spelling,
    names: Names,
    text: String,
}

impl Writer<'_> {
    fn headers(&mut self, machine: &Machine) {
        let mut notes = machine.notes().clone();
        let further = machine.notes().inputs.iter().skip(1).cloned();
        let words = default_input(machine).map(|first| std::iter::once(first).chain(further));
        notes.inputs = words.into_iter().flatten().map(|word| self.spelling.word(word)).collect();
        // Reading a note trims it, which would change the word.
        if notes.inputs.iter().any(|word| word.trim() != word) {
            notes.inputs.clear();
        }
        self.text = format!("{notes}{}", remarks(machine, self.spelling, "//"));
        self.text += &format!("tapes: {}\nblank: ", machine.tape_count());
        self.symbol(Some(machine.blank()));
        if let Some(symbols) = machine.input_alphabet() {
            self.text += "\ninput:";
            for &symbol in symbols {
                self.text.push(' ');
                self.symbol(Some(symbol));
            }
        }
        if let Some(count) = machine.declared_input_tapes() {
            self.text += &format!("\ninput-tapes: {count}");
        }
        if machine.edge() != Edge::Open {
            self.text += &format!("\none-way: {}", machine.edge());
        }
        if machine.has_choices() {
            let is_ordered = machine.states().any(|state| order_may_matter(machine, state));
            self.text += if is_ordered { "\nchoices: alike" } else { "\nchoices: all" };
        }
        self.text += &format!("\nstart: {}\n", &self.names[machine.start()]);
        let ending = |state: StateId| {
            Some(Ending {
                verdict: machine.verdict(state)?,
                stops: machine.rules_of(state).is_empty(),
            })
        };
        // With choices, that goes without saying.
        let is_implied = |ending: Ending| {
            machine.has_choices() && ending.verdict == Verdict::Reject && !ending.stops
        };
        for (key, listed) in ENDINGS.into_iter().filter(|&(_, ending)| !is_implied(ending)) {
            let states = machine.states().filter(|&state| ending(state) == Some(listed));
            let names = Vec::from_iter(states.map(|state| &self.names[state]));
            for line in names.chunks(STATES_PER_LINE) {
                self.text += &format!("{key}: {}\n", line.join(" "));
            }
        }
        self.text += &format!("output: {}\n", machine.output_tape());
    }

    fn rule(&mut self, rule: &Rule) {
        self.text += &self.names[rule.state()];
        self.list(rule, |writer, action| writer.symbol(action.read));
        self.text += " -> ";
        self.text += rule.target().map_or(STOP, |target| &self.names[target]);
        if rule.target().is_some() {
            self.list(rule, |writer, action| writer.symbol(action.write));
            self.list(rule, |writer, action| writer.text.push(letter(action.movement)));
        }
        self.text.push('\n');
    }

    fn list(&mut self, rule: &Rule, item: impl Fn(&mut Self, &Action)) {
        for (tape, action) in rule.actions().iter().enumerate() {
            self.text.push(if tape == 0 { ' ' } else { ',' });
            item(self, action);
        }
    }

    fn symbol(&mut self, symbol: Option<char>) {
        match symbol.map(|symbol| self.spelling.of(symbol)) {
            None => self.text.push('*'),
            Some(c) if ascii(c) != c || "*,' →⟶".contains(c) => {
                self.text.extend(['\'', c, '\''])
            }
            Some(c) => self.text.push(c),
        }
    }
}
