//! The lines that show bounds in a chart, each with its whole formula in the legend.

use super::names::label;
use super::series::Series;
use crate::compile::Bound;
use crate::figure::{self, Label, Series as Line};
use crate::record::Row;
use crate::simulation::Role;

/// Beyond this many sweeps, a bound for each would hide the data.
const MOST_SEPARATE: usize = 4;

/// An exponential bound is drawn up to so many times the height of the runs, lest it flatten them.
const MOST_HEIGHT: i32 = 3;

/// A run's place on the horizontal axis.
pub(super) type Place<'a> = &'a dyn Fn(&Row) -> Option<u128>;

/// One curve that bounds every run of several sweeps: the bound with the greatest of each constant.
/// There is none unless their bounds have one shape, and are functions of `x` alone.
pub(super) fn common(all: &[&Series], role: Role, x: Place) -> Option<Line> {
    let mut places = Vec::new();
    let mut weakest: Option<(Bound, &str)> = None;
    for row in all.iter().flat_map(|series| series.worst()) {
        // Older records lack some constants, and a curve from the others might not cover them.
        let (bound, argument, variable) = row.check(role)?.ceiling.closed_form?;
        let (so_far, first_variable) = weakest.unwrap_or((bound, variable));
        let is_alike = std::mem::discriminant(&bound) == std::mem::discriminant(&so_far)
            && variable == first_variable;
        if !is_alike || x(row) != Some(argument) {
            return None;
        }
        weakest = Some((so_far.covering(bound), variable));
        places.push(argument);
    }
    let (bound, variable) = weakest?;
    Some(Line {
        label: Label::text("bound for all: ") + Label::formula(&bound.formula(variable)),
        points: places.into_iter().map(|at| (at as f64, bound.at(at))).collect(),
        role: figure::Role::Bound { slot: None },
    })
}

/// Adds each sweep's own bound to `lines`, which start with a line for each sweep. One of several
/// has the colour of its sweep, and follows it in the legend.
pub(super) fn add_separate(lines: &mut Vec<Line>, all: &[&Series], role: Role, x: Place) {
    if all.len() > MOST_SEPARATE {
        return;
    }
    for (slot, series) in all.iter().enumerate().rev() {
        if role == Role::Time && !series.order().is_derived && series.setup().stated_bound.is_none()
        {
            // Its runs are checked against a bound in some other time than T.
            continue;
        }
        if all.len() == 1 {
            lines.extend(own(series, role, x, "bound", None));
        } else if let Some(line) = own(series, role, x, "its bound", Some(slot)) {
            lines.insert(slot + 1, line);
        }
    }
}

/// The bound that was added up along each run.
pub(super) fn itemised(series: &Series, x: Place) -> Option<Line> {
    own(series, Role::Itemised, x, "itemised bound", Some(0))
}

/// The bound of this role at each of a sweep's dearest runs.
fn own(series: &Series, role: Role, x: Place, name: &str, slot: Option<usize>) -> Option<Line> {
    let ceilings: Vec<_> =
        series.worst().filter_map(|row| Some((x(row)?, row.check(role)?.ceiling))).collect();
    let formula = &ceilings.first()?.1.formula;
    let is_closed_form = ceilings.iter().all(|(_, ceiling)| {
        // Any other has letters that only the manual explains.
        ceiling.formula == *formula && !formula.contains(['Σ', 'x'])
    });
    let is_exponential = series.order().base.is_some();
    let stated = match role {
        // The user's text is not ours to typeset.
        Role::Time if series.setup().stated_bound.is_some() => {
            Label::text(&format!(": {formula}")) + letters(formula)
        }
        Role::Itemised => Label::text(", added up along each run"),
        Role::Time if is_closed_form => {
            Label::text(": ") + Label::formula(formula) + letters(formula)
        }
        Role::Time if is_exponential => Label::text(", of order ") + label(series.order().name),
        Role::Time => Label::text(", of order ") + Label::formula(series.order().name.text),
        _ if is_closed_form => Label::text(": ") + Label::formula(formula),
        _ => Label::text(" of each run"),
    };
    let points = ceilings.iter().map(|(x, ceiling)| (*x as f64, ceiling.approximately()));
    let mut points = Vec::from_iter(points);
    if is_exponential && role == Role::Time {
        let dearest = series.worst().map(Row::target_cost).max()? as f64;
        points.retain(|&(_, bound)| bound <= dearest.powi(MOST_HEIGHT));
    }
    Some(Line { label: Label::text(name) + stated, points, role: figure::Role::Bound { slot } })
}

/// What the letters in a bound on time stand for, other than T, which is on the axis.
fn letters(formula: &str) -> Label {
    let letters = [('N', "input length"), ('S', "space")];
    let used = letters.into_iter().filter(|&(letter, _)| formula.contains(letter));
    let joints = [", for ", " and "];
    used.zip(joints).fold(Label::default(), |all, ((letter, meaning), joint)| {
        all + Label::math(
            &format!("{joint}{meaning} {letter}"),
            &format!("{joint}{meaning} ${letter}$"),
        )
    })
}
