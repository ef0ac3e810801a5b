//! Warns of files on which JFLAP's own engines do not do what the diagram says.

use simcheck_base::Warnings;

use super::document::Document;
use super::transition::{Read, Transition};
use crate::format::scan::{Source, quoted};

pub(super) fn warn(source: Source, document: &Document, warnings: &mut Warnings) {
    let read = |transition: &Transition| transition.behaviour.tapes[0].read.clone();
    let is_list = |transition: &&Transition| matches!(read(transition), Read::Bind(list, _) if !list.is_empty());
    let is_negation = |transition: &&Transition| matches!(read(transition), Read::Not(_));
    for state in &document.states {
        // JFLAP 7.1 compares the two texts letter by letter, and so takes `}` for a symbol.
        let pair =
            state.transitions.iter().find(is_list).zip(state.transitions.iter().find(is_negation));
        if let Some((list, negation)) = pair {
            warnings.push(|| {
                let [first, second] = [list, negation].map(|transition| quoted(&transition.label()));
                let message = format!("JFLAP 7.1 takes {first} beside {second} for nondeterminism");
                source.about(negation.text, message).with_help(
                    "it then matches no `~`, `!` or variable, so its verdict may differ from this one and from JFLAP 7.0's",
                )
            });
        }
    }
    if let Some(list) = document.states.iter().flat_map(|state| &state.transitions).find(is_list) {
        warnings.push(|| {
            let label = quoted(&list.label());
            let message =
                format!("JFLAP lets a rule such as {label} fire on symbols outside its list too");
            source.about(list.text, message).with_help("here it fires only on those listed")
        });
    }
}
