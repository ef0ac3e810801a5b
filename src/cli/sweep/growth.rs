//! A sweep's growth in n, for the terminal and as JSON.

use serde_json::{Value, json};
use simcheck::{Class, Counted, Curve, Growth, InputFolder, Series, Setup, Simulation};

use crate::cli::text;

/// Four times the n for a quadratic cost, and still about a minute.
const BUDGET_FACTOR: u64 = 20;

/// No budget makes simcheck choose sizes much beyond this.
const HUGE_SIZE: u64 = 1 << 44;

/// Whether there is more than one size, and so a growth to speak of.
pub(crate) fn has_sizes(series: &Series) -> bool {
    series.curves().iter().any(|curve| curve.growth.sizes.0 < curve.growth.sizes.1)
}

/// A line for each count: its name, its class and its formula.
pub(super) fn lines(series: &Series) -> Vec<[String; 3]> {
    let line = |curve: &Curve| {
        let letter = if curve.counted == Counted::SourceTime { "T " } else { "" };
        let growth = &curve.growth;
        let class = growth.class().map_or("undecided".to_owned(), |class| format!("{class:#}"));
        let exact =
            growth.formula.as_ref().map(|exact| format!("{letter}= {exact} {}", exact.scope()));
        let about = growth.leading_terms().map(|terms| format!("{letter}≈ {terms}"));
        let details = match exact {
            Some(exact) if growth.class().is_none() => format!("{}; {exact}", bracket(growth)),
            exact => exact.or(about).unwrap_or_else(|| bracket(growth)),
        };
        [format!("{} {letter}", curve.name).trim_end().to_owned(), class, details]
    };
    series.curves().iter().map(line).collect()
}

fn bracket(growth: &Growth) -> String {
    match (growth.at_least, growth.at_most) {
        (Some(low), Some(high)) => format!("between {low:#} and {high:#}"),
        (Some(low), None) => format!("at least {low:#}"),
        (None, _) => "the sizes are too few, too close or too uneven".to_owned(),
    }
}

/// Such as `n is the number of vertices, from 1 to 256`.
pub(super) fn sizes(series: &Series) -> String {
    let range = series.curves().first().map(|curve| {
        let (least, greatest) = curve.growth.sizes;
        format!(", from {} to {}", text::count(least), text::count(greatest))
    });
    format!("n is {}{}", series.meaning_of_n(), range.unwrap_or_default())
}

/// What to run, if the growth of a time is undecided. `budget` is the one that chose the sizes.
pub(crate) fn advice(series: &Series, budget: Option<u64>) -> Option<String> {
    let is_undecided = |counted: Counted| {
        series.curve(counted).is_some_and(|curve| curve.growth.class().is_none())
    };
    let in_source = is_undecided(Counted::SourceTime) || is_undecided(Counted::Instructions);
    if !in_source && !is_undecided(Counted::TargetTime)
        || series.setup().generator.starts_with("input:")
    {
        return None;
    }
    if let Some(advice) = &series.verdict().advice {
        return Some(advice.clone());
    }
    if series.rows().iter().any(|row| !row.counts.doubt.is_empty()) {
        return Some(
            "the search may have missed the worst inputs: describe them with --gen".to_owned(),
        );
    }
    let is_exponential = series.setup().simulation == Simulation::Deterministic
        || series.curves().iter().any(|curve| curve.growth.at_least == Some(Class::EXPONENTIAL));
    let largest = series.rows().last().map(|row| row.job.n);
    let larger = match budget {
        _ if !series.unfinished().is_empty() => "raise the limit that stopped the runs".to_owned(),
        _ if InputFolder::name_in(series.setup()).is_some() => "add longer inputs".to_owned(),
        _ if is_exponential => "run a few more sizes".to_owned(),
        Some(budget) if largest < Some(HUGE_SIZE) => {
            format!("try --budget {:e}", budget.saturating_mul(BUDGET_FACTOR))
        }
        _ => "run more and larger sizes, best each twice the last, as --sizes 4..4096 does"
            .to_owned(),
    };
    let may_go_alone = in_source && series.setup().direction.has_target();
    let alone =
        if may_go_alone { "; `simcheck measure` takes the source alone much further" } else { "" };
    Some(format!("to decide, {larger}{alone}"))
}

/// `series` is `None` if no run finished.
pub(crate) fn to_json(setup: &Setup, series: Option<&Series>, budget: Option<u64>) -> Value {
    let curve = |counted: Counted| series.and_then(|series| series.curve(counted));
    let part = |counted: Counted| curve(counted).map(|curve| of_curve(Some(curve)));
    let mut source = of_curve(curve(Counted::SourceTime));
    source["space"] = part(Counted::SourceSpace).into();
    source["instructions"] = part(Counted::Instructions).into();
    source["own_cost"] = part(Counted::OwnCost).into();
    let mut target = of_curve(curve(Counted::TargetTime));
    target["space"] = part(Counted::TargetSpace).into();
    target["total"] = part(Counted::TargetTotal).into();
    json!({
        "n": series.map(Series::meaning_of_n),
        "source": source,
        "target": setup.direction.has_target().then_some(target),
        "advice": series.and_then(|series| advice(series, budget)),
    })
}

fn of_curve(curve: Option<&Curve>) -> Value {
    let growth = curve.map(|curve| &curve.growth);
    let formula = growth.and_then(|growth| growth.formula.as_ref());
    let class =
        |of: fn(&Growth) -> Option<Class>| growth.and_then(of).map(|class| class.to_string());
    json!({
        "name": curve.map(|curve| curve.name),
        "class": class(Growth::class),
        "exponent": growth.and_then(|growth| growth.exponent),
        "formula": formula.and_then(|formula| formula.expression()),
        "exact": formula.map(|formula| format!("{formula} {}", formula.scope())),
        "exact_at": formula.map(|formula| formula.sizes()),
        "constant": growth.and_then(Growth::constant),
        "base": growth.and_then(Growth::base),
        "at_least": class(|growth| growth.at_least),
        "at_most": class(|growth| growth.at_most),
        "range": growth.map(|growth| growth.sizes),
    })
}
