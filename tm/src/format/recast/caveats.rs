//! What a format changes about a machine that it can hold.

use simcheck_base::text::gap_limit;

use super::names::is_javascript_built_in;
use crate::format::Format;
use crate::machine::{Edge, Machine, Next, StateId, Tape, Verdict};

const JFLAP_WITH_SEVERAL_TAPES: &str = "with several tapes, JFLAP's Multiple Run can give a wrong \
    verdict: through a fault of its own it follows a copy of the run for each tape, and the copies \
    move each other's heads";

pub(in crate::format) fn caveats(format: Format, machine: &Machine) -> Vec<String> {
    let renamed = format.spelling(machine).changes().collect::<Vec<_>>().join(", ");
    let mut caveats = Vec::from_iter((!renamed.is_empty()).then_some(renamed));
    caveats.extend(input_loss(format, machine).map(|loss| format!("the default input is {loss}")));
    caveats.extend(machine.notes().longest_gap.map(gap_limit));
    let any = |test: &dyn Fn(StateId) -> bool| machine.states().any(test);
    let has_rules = |state| !machine.rules_of(state).is_empty();
    let can_stop = |state| {
        let rules = machine.rules_of(state);
        !rules.iter().any(super::is_total) || rules.iter().any(|rule| rule.target().is_none())
    };
    let verdicts = match format {
        Format::Tm => return caveats,
        Format::BbChallenge | Format::TuringMachineIo | Format::Tursi => {
            any(&|s| machine.verdict(s).is_some())
                .then_some("the format has no verdicts, so runs that accept or reject just halt")
        }
        // With choices, every run that does not accept rejects.
        Format::Morphett if machine.has_choices() => None,
        Format::Morphett => any(&|s| machine.verdict(s) == Some(Verdict::Reject) && has_rules(s))
            .then_some("runs that reject for lack of a rule just halt"),
        Format::Ugarte | Format::Jflap => any(&|s| machine.verdict(s).is_none() && can_stop(s))
            .then_some("runs that stop without a verdict count as rejected"),
    };
    caveats.extend(verdicts.map(str::to_owned));
    if format == Format::Morphett && machine.has_choices() {
        caveats.push("on the site, choose the nondeterministic variant".to_owned());
    }
    if machine.edge() != Edge::Open {
        caveats.push("on the site, choose the one-way tape; here, add --one-way".to_owned());
    }
    if machine.input_tapes() > 1 {
        caveats.push(format!(
            "the format cannot say that {} tapes take a word",
            machine.input_tapes()
        ));
    }
    if matches!(format, Format::Morphett | Format::TuringMachineIo | Format::Ugarte) {
        let names = machine.states().map(|state| machine.name(state));
        caveats.extend(names.filter(|name| is_javascript_built_in(name)).map(|name| {
            format!(
                "the state `{name}` is renamed, since JavaScript's own `{name}` breaks the site"
            )
        }));
    }
    if format == Format::Jflap && machine.tape_count() > 1 {
        caveats.push(JFLAP_WITH_SEVERAL_TAPES.to_owned());
    }
    if machine.output_tape() != Tape::INPUT {
        let tape = machine.output_tape();
        caveats.push(format!("the format cannot say that the output is on tape {tape}"));
    }
    let input_reads = || machine.rules().iter().map(|rule| (rule.actions()[0].read, rule.next()));
    let has_fallback = matches!(format, Format::Morphett | Format::Tursi);
    let spells_out = !has_fallback || input_reads().any(|(_, next)| *next == Next::Stop);
    if machine.input_alphabet().is_none()
        && spells_out
        && input_reads().any(|(read, _)| read.is_none())
    {
        caveats.push("wildcards are spelt out for the symbols that the machine names".to_owned());
    }
    caveats
}

/// What becomes of the default input, if the written file does not start with it.
fn input_loss(format: Format, machine: &Machine) -> Option<&'static str> {
    machine.notes().inputs.first()?;
    let Some(word) = super::default_word(machine) else {
        return Some("left out, since it cannot be read");
    };
    let (left, right) = format.spelling(machine).around_head(&word);
    match format {
        Format::Morphett | Format::Tursi => None,
        _ if !left.is_empty() => Some("left out, since it places the head"),
        _ if right.is_empty() => None,
        Format::BbChallenge | Format::Jflap => Some("left out, since the format has none"),
        Format::Ugarte => Some("only a comment, since the format has none"),
        Format::Tm if right.trim() != right => {
            Some("left out, since it starts or ends with white space")
        }
        Format::Tm | Format::TuringMachineIo => None,
    }
}
