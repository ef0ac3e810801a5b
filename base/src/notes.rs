//! The optional `//! key: value` lines of `.pga` and `.tm` files.

use std::fmt;

use crate::construction::Construction;
use crate::diagnostic::{Diagnostic, Warnings, closest};

/// What a file says about how to use it. None of it changes an instruction or a rule.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// A title for figures.
    pub title: Option<String>,
    /// How many inputs a program takes.
    pub arity: Option<u32>,
    /// The register of the first item, if a program's last input is a list.
    pub list: Option<u64>,
    /// The generators for a sweep, one per input.
    pub generators: Vec<String>,
    /// The inputs of a run that is given none, as they would be typed.
    pub inputs: Vec<String>,
    /// Inputs with their expected results, each as a line of a list of cases.
    pub cases: Vec<String>,
    /// The most blanks in a row that an input may have before a further symbol, if a machine's
    /// output can be wrong beyond that.
    pub longest_gap: Option<usize>,
    /// What made a machine, if simcheck compiled it.
    pub construction: Option<Construction>,
    /// Whether the file's format takes a `*` in the input for the place of the head.
    #[doc(hidden)]
    pub star_places_head: bool,
}

impl Notes {
    const KEYS: [&str; 4] = ["title", "arity", "gen", "input"];
    /// Kept apart, since an author's own `link` or `test` is no slip for it.
    const LIST: &str = "list";
    const LONGEST_GAP: &str = "longest-gap";
    const CONSTRUCTION: &str = "construction";

    /// Reads the notes among the lines of `source`.
    ///
    /// # Errors
    /// An arity that is not a number.
    pub fn read(source: &str, warnings: &mut Warnings) -> Result<Self, Diagnostic> {
        Self::read_after("//!", source, warnings)
    }

    /// As [`read`](Self::read), for a language whose notes start with another `mark`.
    #[doc(hidden)]
    pub fn read_after(
        mark: &str,
        source: &str,
        warnings: &mut Warnings,
    ) -> Result<Self, Diagnostic> {
        let mut notes =
            Self { construction: Construction::of_old_heading(source), ..Self::default() };
        let entries =
            source.lines().filter_map(|line| line.trim_start().strip_prefix(mark)?.split_once(':'));
        for (key, value) in entries {
            let (key, value) = (key.trim(), value.trim());
            match key.to_lowercase().as_str() {
                "title" => {
                    if value.contains(char::REPLACEMENT_CHARACTER) {
                        warnings.push(|| {
                            Diagnostic::about(source, value, "the title is not valid UTF-8")
                                .with_help("save the file as UTF-8")
                        });
                    }
                    notes.title = Some(value.to_owned()).filter(|title| !title.is_empty());
                }
                "arity" => {
                    notes.arity = Some(value.parse().map_err(|_| {
                        Diagnostic::about(source, value, "expected the number of inputs")
                    })?);
                }
                // A file may use this key for words of its own, so they are no error.
                Self::LIST => match register_number(value) {
                    Some(register) => notes.list = Some(register),
                    None => warnings.push(|| {
                        Diagnostic::about(source, value, "this `list` note is ignored").with_help(
                            "for a list input, give the register of its first item, such as 16",
                        )
                    }),
                },
                Self::LONGEST_GAP => match value.parse() {
                    Ok(blanks) => notes.longest_gap = Some(blanks),
                    Err(_) => warnings.push(|| {
                        Diagnostic::about(source, value, "this `longest-gap` note is ignored")
                            .with_help("give a number of blanks, such as 15")
                    }),
                },
                Self::CONSTRUCTION => {
                    notes.construction =
                        Construction::ALL.into_iter().find(|known| known.name() == value);
                    if notes.construction.is_none() {
                        warnings.push(|| {
                            let names = Construction::ALL.map(Construction::name).join(", ");
                            Diagnostic::about(source, value, "this `construction` note is ignored")
                                .with_help(format!("the constructions are {names}"))
                        });
                    }
                }
                "gen" | "generator" => notes.generators.push(value.to_owned()),
                "case" => notes.cases.push(value.to_owned()),
                "input" => notes.inputs.push(value.to_owned()),
                // Other keys are the author's own, unless they look like a slip.
                _ if closest(key, Self::KEYS).is_some() => warnings.push(|| {
                    Diagnostic::about(source, key, format!("unknown note `{key}`"))
                        .suggesting(key, Self::KEYS)
                }),
                _ if register_number(value).is_some() && closest(key, [Self::LIST]).is_some() => {
                    warnings.push(|| {
                        Diagnostic::about(source, key, format!("unknown note `{key}`"))
                            .suggesting(key, [Self::LIST])
                    });
                }
                _ => {}
            }
        }
        Ok(notes)
    }
}

/// A decimal or `0x…` number below 2⁶³, so that the last item's register fits a word too.
fn register_number(value: &str) -> Option<u64> {
    let number = value.split("//").next()?.trim_end();
    let (digits, radix) = number.strip_prefix("0x").map_or((number, 10), |digits| (digits, 16));
    i64::from_str_radix(digits, radix).ok()?.try_into().ok()
}

/// The lines that [`Notes::read`] reads back.
impl fmt::Display for Notes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arity = self.arity.map(|arity| arity.to_string());
        let list = self.list.map(|register| register.to_string());
        let longest_gap = self.longest_gap.map(|blanks| blanks.to_string());
        let construction = self.construction.map(|known| known.name().to_owned());
        let entries = [
            ("title", self.title.as_slice()),
            ("arity", arity.as_slice()),
            (Self::LIST, list.as_slice()),
            ("gen", &self.generators),
            ("input", &self.inputs),
            ("case", &self.cases),
            (Self::LONGEST_GAP, longest_gap.as_slice()),
            (Self::CONSTRUCTION, construction.as_slice()),
        ];
        for (key, values) in entries {
            for value in values {
                writeln!(f, "//! {key}: {}", value.replace(['\n', '\r'], " "))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_survive_a_round_trip() {
        let text = "//! title: Sum: a + b\n//! arity: 2\n//! list: 16\n//! gen: ones(n)\n//! gen: a^n\n//! input: 3\n";
        let notes = Notes::read(text, &mut Warnings::default()).unwrap();
        assert_eq!(notes.title.as_deref(), Some("Sum: a + b"));
        assert_eq!(notes.to_string(), text);
    }

    #[test]
    fn a_construction_is_stated_by_its_note_or_else_by_an_old_heading() {
        use Construction::{FiveTapes, MoveToFront, OneTape, TwoTapes};
        // The first lines that release 0.2.0 writes.
        let five = "// An SRRAM program as a Turing machine, compiled by simcheck.\r\n";
        let one =
            "// A 2-tape machine on one tape, after Hartmanis and Stearns, compiled by simcheck.";
        let two =
            "// A 12-tape machine on two tapes, after Hennie and Stearns, compiled by simcheck.";
        for (text, construction, warning_count) in [
            (five, Some(FiveTapes), 0),
            (one, Some(OneTape), 0),
            (two, Some(TwoTapes), 0),
            (&format!("{five}//! construction: move-to-front"), Some(MoveToFront), 0),
            (&format!("{five}//! construction: my own"), None, 1),
            ("// A Turing machine as an SRRAM program, compiled by simcheck.", None, 0),
        ] {
            let mut warnings = Warnings::default();
            let notes = Notes::read(text, &mut warnings).unwrap();
            assert_eq!(notes.construction, construction, "{text}");
            assert_eq!(warnings.finish().len(), warning_count, "{text}");
            assert_eq!(Notes::read(&notes.to_string(), &mut Warnings::default()).unwrap(), notes);
        }
    }

    #[test]
    fn only_a_number_makes_a_list() {
        for (text, list, warning_count) in [
            ("//! list: 0x10 // the items", Some(16), 0),
            ("//! list: things to do", None, 1),
            ("//! list: -1", None, 1),
            ("//! lsit: 16", None, 1),
            ("//! link: elsewhere", None, 0),
        ] {
            let mut warnings = Warnings::default();
            assert_eq!(Notes::read(text, &mut warnings).unwrap().list, list, "{text}");
            assert_eq!(warnings.finish().len(), warning_count, "{text}");
        }
    }

    #[test]
    fn a_misspelt_key_warns_and_a_foreign_one_does_not() {
        let mut warnings = Warnings::default();
        Notes::read("//! titel: x\n//! author: y", &mut warnings).unwrap();
        let warnings = warnings.finish();
        assert_eq!(warnings.len(), 1);
        assert_eq!(warnings[0].help(), Some("did you mean `title`?"));
    }
}
