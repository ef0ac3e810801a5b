//! The optional `//! key: value` lines of `.pga` and `.tm` files.

use std::fmt;

use crate::{Diagnostic, Warnings, closest};

/// What a file says about how to use it. None of it changes what the program or machine does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// A title for figures.
    pub title: Option<String>,
    /// How many inputs a program takes.
    pub arity: Option<u32>,
    /// The generators for a sweep, one per input.
    pub generators: Vec<String>,
    /// The inputs of a run that is given none, as they would be typed.
    pub inputs: Vec<String>,
}

impl Notes {
    const KEYS: [&str; 4] = ["title", "arity", "gen", "input"];

    /// Reads the notes among the lines of `source`.
    ///
    /// # Errors
    /// An arity that is not a number.
    pub fn read(source: &str, warnings: &mut Warnings) -> Result<Self, Diagnostic> {
        let mut notes = Self::default();
        let entries = source
            .lines()
            .filter_map(|line| line.trim_start().strip_prefix("//!")?.split_once(':'));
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
                "gen" | "generator" => notes.generators.push(value.to_owned()),
                "input" => notes.inputs.push(value.to_owned()),
                // Other keys are the author's own, unless they look like a slip.
                _ if closest(key, Self::KEYS).is_some() => warnings.push(|| {
                    Diagnostic::about(source, key, format!("unknown note `{key}`"))
                        .suggesting(key, Self::KEYS)
                }),
                _ => {}
            }
        }
        Ok(notes)
    }
}

/// The lines that [`Notes::read`] reads back.
impl fmt::Display for Notes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arity = self.arity.map(|arity| arity.to_string());
        let values = [self.title.as_slice(), arity.as_slice(), &self.generators, &self.inputs];
        for (key, values) in Self::KEYS.into_iter().zip(values) {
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
        let text =
            "//! title: Sum: a + b\n//! arity: 2\n//! gen: ones(n)\n//! gen: a^n\n//! input: 3\n";
        let notes = Notes::read(text, &mut Warnings::default()).unwrap();
        assert_eq!(notes.title.as_deref(), Some("Sum: a + b"));
        assert_eq!(notes.to_string(), text);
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
