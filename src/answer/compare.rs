//! Compares what two sides answer, knowing nothing of their tapes or registers.

use simcheck_ram::Bits;

use crate::worded::worded;

worded! {
    /// What must be the same on both sides.
    Comparison {
        /// Whether the input is accepted. A program accepts by an output other than 0.
        Verdict = "verdict",
        /// The output.
        Output = "output",
        /// Whether the run succeeds, and if so its output. A machine succeeds by accepting, or by
        /// halting if it has no accepting state, and a program by terminating.
        Both = "both",
    }
}

/// What one side made of an input.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub(crate) accepts: bool,
    pub(crate) succeeds: bool,
    /// `None` for a program that has none, or whose output is no packed word.
    pub(crate) output: Option<String>,
}

impl Answer {
    pub(crate) const REJECTED: Self = Self { accepts: false, succeeds: false, output: None };

    /// That of a program, which has an `output` if it terminated. `spell` makes a word of it.
    pub(crate) fn of_output(
        output: Option<&Bits>,
        spell: impl Fn(&Bits) -> Option<String>,
    ) -> Self {
        Self {
            accepts: output.is_some_and(|bits| bits.iter().any(|bit| bit)),
            succeeds: output.is_some(),
            output: output.and_then(spell),
        }
    }
}

impl Comparison {
    pub(crate) fn agrees(self, one: &Answer, other: &Answer) -> bool {
        match self {
            Self::Verdict => one.accepts == other.accepts,
            Self::Output => one.output == other.output,
            Self::Both => {
                one.succeeds == other.succeeds && (!one.succeeds || one.output == other.output)
            }
        }
    }

    /// How the target's answer differs from the source's, if it does.
    pub(crate) fn difference(self, source: &Answer, target: &Answer) -> Option<String> {
        let one_only = |source_does: bool, verb: &str| match source_does {
            true => format!("the source {verb}s, but the target does not"),
            false => format!("the target {verb}s, but the source does not"),
        };
        (!self.agrees(source, target)).then(|| match self {
            Self::Verdict => one_only(source.accepts, "accept"),
            Self::Both if source.succeeds != target.succeeds => {
                one_only(source.succeeds, "succeed")
            }
            Self::Output | Self::Both => {
                let [from, to] = [source, target].map(|answer| shown(answer.output.as_deref()));
                format!("the source gives {from}, and the target {to}")
            }
        })
    }
}

/// A word for a message, cut if it is long.
pub(crate) fn shown(word: Option<&str>) -> String {
    const LONGEST: usize = 80;
    match word {
        None => "no word".to_owned(),
        Some("") => "the empty word".to_owned(),
        Some(word) if word.chars().count() <= LONGEST => format!("`{word}`"),
        Some(word) => format!("`{}...`", word.chars().take(LONGEST).collect::<String>()),
    }
}
