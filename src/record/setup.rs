//! What all the rows of one sweep have in common.

use std::fmt;
use std::str::FromStr;

use simcheck_base::Diagnostic;

use super::search::searched_alphabet;

/// Declares an enum whose variants are written as fixed words.
macro_rules! worded {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$variant => $word,)* })
            }
        }

        impl FromStr for $name {
            type Err = Diagnostic;

            fn from_str(word: &str) -> Result<Self, Diagnostic> {
                match word.to_lowercase().as_str() {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(Diagnostic::new(format!("expected one of {}", [$($word),*].join(", ")))),
                }
            }
        }
    };
}

worded! {
    /// Which theorem is checked.
    Direction {
        /// A machine simulates a program in O(T²) steps.
        RamToTm = "ram-to-tm",
        /// A program simulates a machine at cost O(T log T).
        TmToRam = "tm-to-ram",
    }
}

worded! {
    /// A time measure for programs.
    Measure {
        /// Bit-oriented time, for which the theorems hold.
        Bit = "bit",
        /// Logarithmic cost.
        Log = "log",
        /// The number of basic instructions.
        Uniform = "uniform",
    }
}

/// All that is needed, beside a size and a trial, to redo a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setup {
    /// The version of simcheck that made the run.
    pub version: String,
    /// Which theorem it checks.
    pub direction: Direction,
    /// The name of the source.
    pub name: String,
    /// Its title; empty if it has none.
    pub title: String,
    /// `sha256:` and the hash of the source text, as UTF-8 with `\n` line ends.
    pub source_hash: String,
    /// The generators joined by ` | `, or the given inputs.
    pub generator: String,
    /// The seed of the random inputs.
    pub seed: u64,
    /// The program time that the bound is applied to.
    pub measure: Measure,
    /// Further choices that change the counts: `floor` division, or a foreign `table`.
    pub variant: String,
}

impl Setup {
    /// The symbols that its worst inputs were searched over, if they were.
    pub fn searched_alphabet(&self) -> Option<Vec<char>> {
        searched_alphabet(&self.generator)
    }

    /// In what way `other` is a different experiment, if it is one.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let fields = |setup: &Self| {
            [
                ("direction", setup.direction.to_string()),
                ("name", setup.name.clone()),
                ("source", setup.source_hash.chars().take(19).collect()),
                ("generator", setup.generator.clone()),
                ("seed", setup.seed.to_string()),
                ("measure", setup.measure.to_string()),
                ("variant", setup.variant.clone()),
                ("simcheck version", setup.version.clone()),
            ]
        };
        let mut pairs = fields(self).into_iter().zip(fields(other));
        let ((field, mine), (_, theirs)) = pairs.find(|(mine, theirs)| mine != theirs)?;
        Some(format!("the {field} is `{mine}` in one and `{theirs}` in the other"))
    }
}
