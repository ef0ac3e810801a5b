//! From a machine to XML. With two transitions of a state that overlap, JFLAP 7.1 switches to an
//! engine in which `~` no longer matches. So only choices overlap, and with those there is no `~`.

use super::{BLANK, MOST_TAPES};
use crate::format::recast::{self, Case, Expander, Names, Spelling, Wildcards, Written, as_word};
use crate::format::scan::letter;
use crate::machine::{Machine, Verdict};

/// The distance between states in the diagram, in pixels.
const GRID: usize = 150;

pub(in crate::format) fn spelling(machine: &Machine) -> Spelling {
    // The file has no character for the blank, and the reader calls it `_` where it can.
    let blank = if machine.blank() == '_' { '_' } else { BLANK };
    Spelling::new(machine, blank, |c| c == ' ' || recast::is_portable(c) && !"~!}□".contains(c))
}

pub(in crate::format) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    recast::require_tapes(machine, MOST_TAPES)?;
    recast::require_final_acceptance(machine)?;
    let (tapes, blank) = (machine.tape_count(), spelling.of(machine.blank()));
    let mut text = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n".to_owned();
    text.extend(spelling.changes().map(|change| format!("<!-- {change}. -->\n")));
    text += "<structure>\n\t<type>turing</type>\n";
    if tapes > 1 {
        text += &format!("\t<tapes>{tapes}</tapes>\n");
    }
    text += "\t<automaton>\n";
    let names = Names::new(machine, |state| as_word(machine.name(state), |_| false));
    let columns = machine.states().len().isqrt() + 1;
    for state in machine.states() {
        let (id, name) = (state.index(), escaped(&names[state]));
        let [x, y] = [id % columns, id / columns].map(|place| GRID * place + GRID / 2);
        let initial = if state == machine.start() { "<initial/>" } else { "" };
        let accepts = if machine.verdict(state) == Some(Verdict::Accept) { "<final/>" } else { "" };
        text += &format!(
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepts}</state>\n"
        );
    }
    let wildcards = if machine.has_choices() { Wildcards::Never } else { Wildcards::Unread };
    let mut expander = Expander::new(machine, spelling, wildcards);
    for state in machine.states() {
        expander.expand(state, &mut text, |text, case| {
            *text += &format!(
                "\t\t<transition><from>{}</from><to>{}</to>",
                state.index(),
                case.next.index()
            );
            text.extend((0..tapes).map(|tape| effect(&case, tape, tapes, blank)));
            *text += "</transition>\n";
            Ok(())
        })?;
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}

fn effect(case: &Case, tape: usize, tapes: usize, blank: char) -> String {
    let attribute = if tapes > 1 { format!(" tape=\"{}\"", tape + 1) } else { String::new() };
    let element = |name: &str, symbol: Option<char>| match symbol.unwrap_or('~') {
        symbol if symbol == blank => format!("<{name}{attribute}/>"),
        symbol => format!("<{name}{attribute}>{}</{name}>", escaped(&symbol.to_string())),
    };
    let movement = Some(letter(case.movement(tape)));
    element("read", case.read(tape))
        + &element("write", case.write(tape))
        + &element("move", movement)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
