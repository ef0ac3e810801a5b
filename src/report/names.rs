//! What tables and figures call things.

use super::series::Series;
use crate::counts::Measure;
use crate::figure::Label;
use crate::record::Setup;
use crate::simulation::Name;

pub(super) fn label(name: Name) -> Label {
    Label::math(name.text, name.tex)
}

/// `T`, `T²`, `T³` or `T⁴`.
pub(super) fn power_of_time(power: i32) -> Label {
    match ["²", "³", "⁴"].get((power as usize).wrapping_sub(2)) {
        Some(raised) => Label::math(&format!("T{raised}"), &format!("$T^{power}$")),
        None => Label::math("T", "$T$"),
    }
}

/// The name of T, for sweeps whose sources are of one kind.
pub(super) fn source_time(all: &[&Series]) -> Label {
    let first = all[0].setup();
    let name = match first.measure {
        _ if !first.direction.has_program() => "steps of the source ",
        _ if !first.direction.is_from_program() => "machine steps ",
        _ if all.iter().any(|series| series.setup().measure != first.measure) => "program time ",
        Measure::Bit => "bit-oriented time ",
        Measure::Log => "logarithmic cost ",
        Measure::Uniform => "uniform time ",
    };
    Label::text(name) + power_of_time(1)
}

/// Each sweep's name, and whatever else tells it from another of that name.
pub(super) fn legend(setups: &[&Setup]) -> Vec<String> {
    let traits: [fn(&Setup) -> String; 6] = [
        |setup| format!("{} time", setup.measure),
        |setup| setup.simulation.description().target.to_owned(),
        |setup| setup.generator.clone(),
        |setup| format!("seed {}", setup.seed),
        |setup| setup.variant.clone(),
        |setup| setup.source_hash.chars().skip(7).take(7).collect(),
    ];
    let mixed_measures =
        setups.len() > 1 && setups.iter().any(|setup| setup.measure != Measure::Bit);
    let name = |setup: &&Setup| {
        let alike = || {
            setups.iter().filter(|other| {
                other.direction.is_from_program() == setup.direction.is_from_program()
            })
        };
        let is_telling = |index: usize, of: fn(&Setup) -> String| match index {
            0 => mixed_measures,
            1 => alike().any(|other| other.simulation != setup.simulation),
            _ => alike().any(|other| {
                other.name == setup.name
                    && other.simulation == setup.simulation
                    && of(other) != of(setup)
            }),
        };
        let telling = traits.iter().enumerate().filter(|&(index, &of)| is_telling(index, of));
        let parts = std::iter::once(setup.name.clone()).chain(telling.map(|(_, of)| of(setup)));
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    };
    setups.iter().map(name).collect()
}
