//! The sweeps that the suite makes.

use simcheck::tm::Machine;
use simcheck::{Document, Language, Measure, Options, Setup, Simulation};

use crate::cli::sweep;

/// One sweep of a bundled example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) example: &'static str,
    pub(super) simulation: Simulation,
    pub(super) measure: Measure,
    preloaded: bool,
}

/// Shows that T² is tight for the paper's layout.
pub(super) const PROBE: Entry = Entry::new("probe", Simulation::RamToTm);
/// Shows that T log T is tight for our construction, and the same without conversions.
pub(super) const COPY: Entry = Entry::new("copy", Simulation::TmToRam);
pub(super) const COPY_PRELOADED: Entry = Entry { preloaded: true, ..COPY };
pub(super) const COPY_ON_STACKS: Entry = Entry::new("copy", Simulation::Stacks);
pub(super) const COPY_ON_TWO_TAPES: Entry = Entry::new("copy", Simulation::TwoTapes);
/// The program that no machine can follow within a polynomial of its uniform time.
pub(super) const SQUARING: Entry = Entry::new("squaring", Simulation::RamToTm);
pub(super) const CONTROL: Entry = Entry { measure: Measure::Uniform, ..SQUARING };
/// Shows that our construction needs T³ in uniform time without products.
pub(super) const POWERS: Entry =
    Entry { measure: Measure::Uniform, ..Entry::new("powers", Simulation::RamToTm) };
pub(super) const QBF: Entry = Entry::new("qbf", Simulation::RamToTm);
/// One machine on each kind of target. The first shows that T² is tight for one tape.
pub(super) const PALINDROMES: [Entry; 3] = [
    Entry::new("palindrome2", Simulation::OneTape),
    Entry::new("palindrome2", Simulation::TwoTapes),
    Entry::new("palindrome2", Simulation::TmToRam),
];
pub(super) const CHAINS: [Entry; 2] =
    [Entry::new("table", Simulation::RamToOneTape), Entry::new("table", Simulation::RamToTwoTapes)];
/// A machine whose tree of runs grows exponentially.
pub(super) const PARTITION: Entry = Entry::new("partition", Simulation::Deterministic);
const LOG_COST: Entry = Entry { measure: Measure::Log, ..SQUARING };

/// The growth of `powers` takes long to settle.
const POWERS_BUDGETS: u64 = 30;

impl Entry {
    pub(super) const fn new(example: &'static str, simulation: Simulation) -> Self {
        Self { example, simulation, measure: Measure::Bit, preloaded: false }
    }

    /// Each example on the paper's own simulation, which stops at choices.
    pub(super) fn usual() -> impl Iterator<Item = Self> {
        let has_choices =
            |source: &str| Machine::parse(source).is_ok_and(|machine| machine.has_choices());
        let suited = Document::examples().filter(move |&(example, language)| {
            language == Language::Pga
                || language != Language::Python && !has_choices(example.source())
        });
        suited.map(|(example, language)| {
            Self::new(
                example.name(),
                if language == Language::Pga { Simulation::RamToTm } else { Simulation::TmToRam },
            )
        })
    }

    pub(super) fn in_python(simulation: Simulation) -> impl Iterator<Item = Self> {
        simcheck::python::EXAMPLES.iter().map(move |example| Self::new(example.name(), simulation))
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        let showcases = Simulation::ALL.iter().flat_map(|&simulation| {
            simulation.showcases().iter().map(move |&(example, _)| Self::new(example, simulation))
        });
        let further = showcases.filter(|entry| Self::usual().all(|usual| usual != *entry));
        Self::usual()
            .chain([CONTROL, LOG_COST, POWERS, COPY_PRELOADED])
            .chain(further)
            .chain([Simulation::RamToTm, Simulation::Program].into_iter().flat_map(Self::in_python))
    }

    pub(super) fn options(self, budget: u64) -> Options {
        let mut options = Options::default();
        options.simulation = Some(self.simulation);
        options.measure = self.measure;
        options.preloaded = self.preloaded;
        let showcase =
            self.simulation.showcases().iter().find(|(example, _)| *example == self.example);
        let usual = if self == POWERS { POWERS_BUDGETS } else { 1 };
        let factor = showcase.map_or(usual, |&(_, factor)| factor);
        options.budget = budget.saturating_mul(factor);
        if self == CONTROL {
            // These take no time, and the control has to fail on any budget.
            options.sizes = (1..=18).collect();
        }
        if self == COPY_PRELOADED || self.simulation == Simulation::TwoTapes {
            // Their cost does not depend on the word.
            options.trials = 1;
        }
        options
    }

    /// What the names of its files start with.
    pub(super) fn stem(self) -> String {
        let measure =
            if self.measure == Measure::Bit { String::new() } else { format!("-{}", self.measure) };
        format!("{}{}{measure}", self.example, sweep::suffix(Some(self.simulation), self.preloaded))
    }

    pub(super) fn is_of(self, setup: &Setup) -> bool {
        setup.name == self.example
            && setup.simulation == self.simulation
            && setup.measure == self.measure
            && setup.variant.contains("preloaded") == self.preloaded
    }
}
