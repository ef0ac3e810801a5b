//! What the writers share: fitting a machine's names, symbols and rules to another format.

mod caveats;
mod expand;
mod names;
mod symbols;

pub(super) use caveats::caveats;
pub(super) use expand::{Case, Expander, Wildcards};
pub(super) use names::{Names, Unique, as_word};
pub(super) use symbols::{
    Spelling, alphabet, default_input, default_word, is_portable, is_visible,
};

use simcheck_base::text::gap_limit;

use super::Format;
use super::scan::quoted;
use crate::machine::{Edge, Machine, Next, Rule, Verdict};

/// A writer's text, or the reason why there is none.
pub(super) type Written = Result<String, String>;

/// Checks that `format` can keep the machine's choices and the edge of its tapes.
pub(super) fn require_same_runs(format: Format, machine: &Machine) -> Result<(), String> {
    match (format, machine.edge()) {
        (Format::Tm, _) | (_, Edge::Open) | (Format::Morphett, Edge::Stay) => {}
        (_, edge) => {
            return Err(format!("it has `one-way: {edge}`, and the tool has no such tape"));
        }
    }
    if format == Format::Morphett && machine.has_choices() && machine.edge() != Edge::Open {
        return Err("the site's one-way and nondeterministic variants exclude each other".into());
    }
    let keeps_choices = matches!(format, Format::Tm | Format::Morphett | Format::Jflap);
    let rules: Vec<&Rule> = match keeps_choices {
        // What is left is a choice without its options, as in a compiled table.
        true => machine.states().flat_map(|state| machine.cases_of(state)).flatten().collect(),
        false => machine.rules().iter().collect(),
    };
    rules.into_iter().try_for_each(|rule| match rule.next() {
        Next::Ambiguous(rules) => {
            Err(format!("it is nondeterministic, since {} and {} overlap", rules[0], rules[1]))
        }
        _ => Ok(()),
    })
}

pub(super) fn require_tapes(machine: &Machine, most: usize) -> Result<(), String> {
    match machine.tape_count() {
        tapes if tapes > most => Err(format!("it has {tapes} tapes, and the format allows {most}")),
        _ => Ok(()),
    }
}

/// For formats in which a run can only accept by entering a state that stops it.
pub(super) fn require_final_acceptance(machine: &Machine) -> Result<(), String> {
    let mut accepting = machine.states().filter(|&s| machine.verdict(s) == Some(Verdict::Accept));
    accepting.find(|&state| !machine.rules_of(state).is_empty()).map_or(Ok(()), |state| {
        let name = quoted(machine.name(state));
        Err(format!("its accepting state {name} has rules, and would stop the run there"))
    })
}

/// Comment lines for what a reader of the file must know: renamed symbols, and a limit on gaps.
pub(super) fn remarks(machine: &Machine, spelling: &Spelling, comment: &str) -> String {
    let limit = machine.notes().longest_gap.map(|gap| format!("Limit: {}", gap_limit(gap)));
    spelling.changes().chain(limit).map(|remark| format!("{comment} {remark}.\n")).collect()
}

/// `text` with spaces for line breaks and for all else that a file cannot show.
pub(super) fn one_line(text: &str) -> String {
    text.replace(|c| !is_visible(c), " ")
}

/// Whether `rule` matches whatever is under the heads.
fn is_total(rule: &Rule) -> bool {
    rule.actions().iter().all(|action| action.read.is_none())
}
