//! The counts of a sweep whose growth in n is named.

use crate::counts::Measure;
use crate::record::Row;
use crate::simulation::{ACCUMULATOR_LOG_COST, ACCUMULATOR_STEPS};

/// A count whose growth in n a sweep names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Counted {
    /// The instructions of a source program, where they are not T itself.
    Instructions,
    /// The logarithmic cost of an accumulator RAM program, where T is that of its translation.
    OwnCost,
    /// T.
    SourceTime,
    /// The source's cells or bits.
    SourceSpace,
    /// The cost that is held against T.
    TargetTime,
    /// The target's whole cost, where that is more.
    TargetTotal,
    /// The target's cells or bits.
    TargetSpace,
}

impl Counted {
    /// In the order shown. Each comes after its [`simpler`](Self::simpler) count.
    pub(super) const ALL: [Self; 7] = [
        Self::Instructions,
        Self::OwnCost,
        Self::SourceTime,
        Self::SourceSpace,
        Self::TargetTime,
        Self::TargetTotal,
        Self::TargetSpace,
    ];

    /// Whether it is one of the source's.
    pub fn is_of_source(self) -> bool {
        matches!(self, Self::Instructions | Self::OwnCost | Self::SourceTime | Self::SourceSpace)
    }

    /// The count for whose every unit this one pays.
    pub(super) fn simpler(self) -> Option<Self> {
        match self {
            Self::OwnCost | Self::SourceTime => Some(Self::Instructions),
            Self::TargetTime | Self::TargetTotal => Some(Self::SourceTime),
            Self::Instructions | Self::SourceSpace | Self::TargetSpace => None,
        }
    }

    /// Its value in each of `rows`, which are of one sweep; `None` unless all have one.
    pub(super) fn values(self, rows: &[&Row]) -> Option<Vec<u128>> {
        let of_all = |of: &dyn Fn(&Row) -> Option<u128>| rows.iter().map(|row| of(row)).collect();
        let setup = &rows.first()?.setup;
        let description = setup.simulation.description();
        match self {
            Self::Instructions if is_translated(rows) => {
                of_all(&|row| row.counts.own(ACCUMULATOR_STEPS))
            }
            Self::Instructions => {
                let is_other =
                    setup.direction.is_from_program() && setup.measure != Measure::Uniform;
                of_all(&|row| is_other.then_some(row.counts.program.uniform.into()))
            }
            Self::OwnCost if is_translated(rows) => {
                of_all(&|row| row.counts.own(ACCUMULATOR_LOG_COST))
            }
            Self::OwnCost => None,
            Self::SourceTime => of_all(&|row| Some(row.source_cost())),
            Self::SourceSpace if changes_input(rows) => {
                of_all(&|row| Some(row.counts.program.footprint.into()))
            }
            Self::SourceSpace => of_all(&|row| (description.source_memory)(&row.counts)),
            Self::TargetTime => of_all(&|row| (description.target_cost.of)(&row.counts)),
            Self::TargetTotal if setup.has_variant("preloaded") => None,
            Self::TargetTotal => of_all(&|row| (description.scope?.1.of)(&row.counts)),
            Self::TargetSpace => of_all(&|row| (description.target_space.of)(&row.counts)),
        }
    }

    /// What it is called in the sweep of `rows`, of which there is one at least.
    pub(super) fn name(self, rows: &[&Row]) -> &'static str {
        let setup = &rows[0].setup;
        let direction = setup.direction;
        let has_phases = setup.simulation.description().scope.is_some();
        match self {
            Self::Instructions => "instructions",
            Self::OwnCost => "logarithmic cost",
            Self::SourceTime if !direction.is_from_program() => "machine steps",
            Self::SourceTime if is_translated(rows) => "time as an SRRAM",
            Self::SourceTime => measure_name(setup.measure),
            Self::SourceSpace if !direction.is_from_program() => "machine cells",
            Self::SourceSpace if is_translated(rows) => "space as an SRRAM",
            Self::SourceSpace if changes_input(rows) => "program bits with input",
            Self::SourceSpace => "program bits",
            Self::TargetTime if direction.is_to_machine() => "simulation steps",
            Self::TargetTime if has_phases => "simulate phase",
            Self::TargetTime => "simulation cost",
            Self::TargetTotal => "with load and unload",
            Self::TargetSpace if direction.is_to_machine() => "simulation cells",
            Self::TargetSpace => "simulation bits",
        }
    }
}

pub(super) fn measure_name(measure: Measure) -> &'static str {
    match measure {
        Measure::Bit => "bit-oriented time",
        Measure::Log => "logarithmic cost",
        Measure::Uniform => "uniform time",
    }
}

/// Whether the source is the SRRAM translation of an accumulator RAM program.
fn is_translated(rows: &[&Row]) -> bool {
    rows.iter()
        .any(|row| row.setup.direction.has_target() && row.counts.own(ACCUMULATOR_STEPS).is_some())
}

/// Whether a source program has changed its input, so that only its footprint is defined.
fn changes_input(rows: &[&Row]) -> bool {
    rows.iter()
        .any(|row| row.setup.direction.is_from_program() && row.counts.program.space.is_none())
}
