//! What all the rows of one sweep have in common.

use super::search::searched_alphabet;
use crate::answer::Comparison;
use crate::counts::Measure;
use crate::simulation::{Direction, Simulation, StatedBound, Terms};

/// All that is needed, beside a size and a trial, to redo a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setup {
    /// The version of simcheck that made the run.
    pub version: String,
    /// The simulation that it checks.
    pub simulation: Simulation,
    /// That simulation's direction.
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
    /// Further choices that change the counts: `floor` division, a foreign `table`, `preloaded` tapes,
    /// or a machine's settings, such as `one-way=stay`.
    pub variant: String,
    /// The name of the target, if the user gave it. Otherwise empty.
    pub target: String,
    /// The hash of its text, as for the source.
    pub target_hash: String,
    /// What was compared with that target.
    pub comparison: Option<Comparison>,
    pub(crate) stated_bound: Option<StatedBound>,
}

impl Setup {
    /// A setup whose other fields are to be filled in.
    pub(crate) fn blank(simulation: Simulation, version: &str) -> Self {
        Self {
            version: version.to_owned(),
            simulation,
            direction: simulation.direction(),
            name: String::new(),
            title: String::new(),
            source_hash: String::new(),
            generator: String::new(),
            seed: 0,
            measure: Measure::Bit,
            variant: String::new(),
            target: String::new(),
            target_hash: String::new(),
            comparison: None,
            stated_bound: None,
        }
    }

    /// Counts do not change from one version of simcheck to the next, so the version is no part of this.
    pub(crate) fn is_same_experiment(&self, other: &Self) -> bool {
        self.source_hash == other.source_hash && self.difference(other).is_none()
    }

    /// The bound that the user stated for their target.
    pub fn stated_bound(&self) -> Option<String> {
        self.stated_bound.as_ref().map(StatedBound::to_string)
    }

    /// What tells its target from others, in a legend.
    pub(crate) fn target_in_words(&self) -> &str {
        if self.target.is_empty() { self.simulation.target() } else { &self.target }
    }

    /// What decides which claims apply to its runs.
    pub(crate) fn terms(&self) -> Terms<'_> {
        Terms {
            stated_bound: self.stated_bound.as_ref(),
            measure: self.measure,
            is_of_first_release: self.version.starts_with("0.1."),
            has_edited_table: self.has_variant("table"),
        }
    }

    /// Whether `word` is among its [`variant`](Self::variant).
    #[doc(hidden)]
    pub fn has_variant(&self, word: &str) -> bool {
        self.variant.split(' ').any(|own| own == word)
    }

    /// Whether its source is a program that reads no input, and so has only one run.
    pub(crate) fn reads_no_input(&self) -> bool {
        self.direction.is_from_program() && self.generator.trim() == "input:"
    }

    /// The same for a machine too.
    pub(crate) fn has_no_input(&self) -> bool {
        self.reads_no_input() || self.generator.starts_with("no input")
    }

    /// The symbols that its worst inputs were searched over, if they were.
    pub fn searched_alphabet(&self) -> Option<Vec<char>> {
        searched_alphabet(&self.generator)
    }

    /// In what way `other` is a different experiment, if it is one.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let fields = |setup: &Self| {
            [
                ("direction", setup.direction.to_string()),
                ("simulation", setup.simulation.to_string()),
                ("name", setup.name.clone()),
                ("source", setup.source_hash.chars().take(19).collect()),
                ("generator", setup.generator.clone()),
                ("seed", setup.seed.to_string()),
                ("measure", setup.measure.to_string()),
                ("variant", setup.variant.clone()),
                ("target", setup.target_hash.chars().take(19).collect()),
                ("comparison", setup.comparison.iter().map(Comparison::to_string).collect()),
                ("bound", setup.stated_bound().into_iter().collect()),
            ]
        };
        let mut pairs = fields(self).into_iter().zip(fields(other));
        let ((field, mine), (_, theirs)) = pairs.find(|(mine, theirs)| mine != theirs)?;
        Some(format!("the {field} is `{mine}` in one and `{theirs}` in the other"))
    }
}
