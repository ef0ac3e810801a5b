//! The `key: value` lines.

use simcheck_base::Diagnostic;

use super::line::Cursor;
use crate::format::scan::{Source, ascii, quoted, trim, words};
use crate::machine::{Choices, Edge, Verdict};

/// What a header says about the states that it lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Ending {
    pub verdict: Verdict,
    /// Whether entering the state stops the machine, and not only the lack of a rule.
    pub stops: bool,
}

pub(super) const ENDINGS: [(&str, Ending); 4] = [
    ("accept", Ending { verdict: Verdict::Accept, stops: true }),
    ("reject", Ending { verdict: Verdict::Reject, stops: true }),
    ("accept-if-stuck", Ending { verdict: Verdict::Accept, stops: false }),
    ("reject-if-stuck", Ending { verdict: Verdict::Reject, stops: false }),
];

pub(super) const CHOICES: [(&str, Choices); 3] =
    [("none", Choices::First), ("alike", Choices::Alike), ("all", Choices::All)];

#[derive(Default)]
pub(super) struct Headers<'a> {
    pub tapes: Option<(usize, &'a str)>,
    pub output: Option<(usize, &'a str)>,
    pub blank: Option<char>,
    pub input: Option<Vec<char>>,
    pub input_tapes: Option<(usize, &'a str)>,
    pub edge: Option<Edge>,
    pub choices: Option<Choices>,
    pub start: Option<&'a str>,
    pub endings: Vec<(Ending, &'a str)>,
}

pub(super) fn keys() -> impl Iterator<Item = &'static str> {
    let settings =
        ["tapes", "blank", "input", "input-tapes", "one-way", "choices", "start", "output"];
    settings.into_iter().chain(ENDINGS.map(|(key, _)| key))
}

/// The header that `key` spells.
pub(super) fn known(key: &str) -> Option<&'static str> {
    keys().find(|known| key.chars().map(|c| ascii(c).to_ascii_lowercase()).eq(known.chars()))
}

impl<'a> Headers<'a> {
    pub fn add(&mut self, source: Source<'_>, key: &str, value: &'a str) -> Result<(), Diagnostic> {
        let Some(name) = known(key) else {
            return Err(source
                .about(key, format!("unknown header {}", quoted(key)))
                .with_help(format!("the headers are {}", Vec::from_iter(keys()).join(", ")))
                .suggesting(key, keys()));
        };
        let bare = trim(value.trim_end_matches(|c| ascii(c) == ';'));
        let expected = |what| source.about(value, format!("expected {what} after `{name}:`"));
        let number = |what| bare.parse().map(|number| (number, bare)).map_err(|_| expected(what));
        let symbols = || Cursor(value).symbols().map_err(|fault| fault.locate(source));
        let repeated = match name {
            "tapes" => self.tapes.replace(number("the number of tapes")?).is_some(),
            "output" => self.output.replace(number("the number of a tape")?).is_some(),
            "input" => self.input.replace(symbols()?).is_some(),
            "input-tapes" => self.input_tapes.replace(number("a number of tapes")?).is_some(),
            "one-way" => {
                let edge = bare.parse().map_err(|_| expected("`stay`, `halt` or `no`"))?;
                self.edge.replace(edge).is_some()
            }
            "choices" => {
                let named = CHOICES.iter().find(|(word, _)| word.eq_ignore_ascii_case(bare));
                let &(_, choices) = named.ok_or_else(|| expected("`all`, `alike` or `none`"))?;
                self.choices.replace(choices).is_some()
            }
            "blank" => match symbols()?[..] {
                [blank] | [blank, ';'] => self.blank.replace(blank).is_some(),
                _ => return Err(expected("one symbol").with_help("write `' '` for a space")),
            },
            "start" if words(bare).count() == 1 => self.start.replace(bare).is_some(),
            "start" => return Err(expected("one state")),
            _ => {
                let ending = ENDINGS.iter().filter(|(key, _)| *key == name);
                self.endings.extend(ending.map(|&(_, ending)| (ending, bare)));
                false
            }
        };
        if repeated { Err(source.about(key, format!("`{name}:` is given twice"))) } else { Ok(()) }
    }
}
