//! The figures of a report: which counts go on which axes.

use super::names::{label, power_of_time, source_time, times_log};
use super::series::Series;
use super::{bounds, growth_charts};
use crate::counts::{Counts, Measure};
use crate::figure::{
    self, Axis, Chart, FigureFormat, FigureWidth, Label, Plot, Series as Line, Shares,
};
use crate::record::Row;
use crate::simulation::{Breakdown, Description, Order, Quantity, Role};

type Point = (f64, f64);

/// What the user may choose about every figure.
#[derive(Clone, Debug, Default)]
pub(super) struct Style {
    /// In place of the figure's own.
    pub(super) title: Option<String>,
    pub(super) width: FigureWidth,
    pub(super) hides_bounds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The time of both sides against n.
    Growth,
    /// Their space against n.
    SpaceGrowth,
    /// The target's cost against the source's, with the bounds and a reference slope.
    Cost,
    /// That cost over the power of T in its theorem.
    Ratio,
    /// The target's space against the source's.
    Space,
    /// The parts of the cost.
    Parts(Breakdown),
    /// The cost over T, where the ratio is to a higher power.
    Slowdown,
}

impl Kind {
    const AGAINST_N: [Self; 2] = [Self::Growth, Self::SpaceGrowth];

    /// The figures for sweeps that share them.
    pub(super) fn of_sweeps(all: &[&Series]) -> Vec<Self> {
        if !all[0].setup().direction.has_target() {
            return Self::AGAINST_N.into();
        }
        // A breakdown has room for only one sweep.
        let breakdown = Self::breakdown(all[0].description()).filter(|_| all.len() == 1);
        Self::all(breakdown, Drawing::new(all).power_in_ratio())
    }

    /// The figures for one sweep that is yet to be run.
    pub(super) fn of_simulation(description: &Description) -> Vec<Self> {
        if !description.direction.has_target() {
            return Self::AGAINST_N.into();
        }
        let order = (description.order)(&Counts::blank(), Measure::Bit);
        Self::all(Self::breakdown(description), order.degree)
    }

    fn breakdown(description: &Description) -> Option<Breakdown> {
        (!description.parts.is_empty()).then_some(description.breakdown)
    }

    fn all(breakdown: Option<Breakdown>, power_in_ratio: i32) -> Vec<Self> {
        let mut all = vec![Self::Cost, Self::Ratio, Self::Space];
        all.extend(breakdown.map(Self::Parts));
        all.extend((power_in_ratio > 1).then_some(Self::Slowdown));
        all.extend(Self::AGAINST_N);
        all
    }

    pub(super) fn file_name(self, stem: &str, format: FigureFormat) -> String {
        let kind = match self {
            Self::Growth => "growth",
            Self::SpaceGrowth => "growth-space",
            Self::Cost => "cost",
            Self::Ratio => "ratio",
            Self::Space => "space",
            Self::Parts(Breakdown::Shares) => "steps",
            Self::Parts(Breakdown::Lines) => "phases",
            Self::Slowdown => "slowdown",
        };
        format!("{stem}-{kind}.{}", format.extension())
    }

    /// Draws one or more sweeps whose sources are of one kind.
    pub(super) fn draw(self, all: &[&Series], style: &Style) -> Plot {
        let drawing = Drawing::new(all);
        let title = style.title.as_deref().map_or_else(|| drawing.title(), Label::text);
        let has_bounds = !style.hides_bounds && !drawing.is_mixed;
        let (x, y, series) = match self {
            Self::Growth => growth_charts::against_n(all, growth_charts::TIME),
            Self::SpaceGrowth => growth_charts::against_n(all, growth_charts::SPACE),
            Self::Cost => drawing.cost(has_bounds),
            Self::Ratio => drawing.ratio(drawing.power_in_ratio()),
            Self::Slowdown => drawing.ratio(1),
            Self::Space => drawing.space(has_bounds),
            Self::Parts(Breakdown::Lines) => drawing.parts_as_lines(),
            Self::Parts(Breakdown::Shares) => {
                return drawing.parts_as_shares(title).plot(style.width);
            }
        };
        Chart { title, x, y, series }.plot(style.width)
    }
}

struct Drawing<'a> {
    all: &'a [&'a Series],
    /// That of the first sweep.
    description: &'static Description,
    /// Whether the sweeps are of different simulations, which share no bound and no unit.
    is_mixed: bool,
    /// The least order among the sweeps.
    order: Order,
}

impl<'a> Drawing<'a> {
    fn new(all: &'a [&'a Series]) -> Self {
        let simulation = all[0].setup().simulation;
        let orders = all.iter().map(|series| series.order());
        Self {
            all,
            description: simulation.description(),
            is_mixed: all.iter().any(|series| series.setup().simulation != simulation),
            order: orders.min_by_key(|order| order.degree).unwrap_or(Order::QUADRATIC),
        }
    }

    fn title(&self) -> Label {
        match self.all {
            [only] => only.title(),
            _ if self.is_mixed && !self.description.direction.has_target() => {
                Label::text("Growth compared")
            }
            _ if self.is_mixed => Label::text("Simulations compared"),
            _ => Label::text(self.description.title),
        }
    }

    fn power_in_ratio(&self) -> i32 {
        if self.is_mixed { 1 } else { self.order.degree }
    }

    fn time_axis(&self) -> Axis {
        // Against a linear T, exponential growth is a straight line.
        let axis = if self.is_exponential() { Axis::linear } else { Axis::log };
        axis(source_time(self.all))
    }

    fn is_exponential(&self) -> bool {
        self.all.iter().all(|series| series.order().base.is_some())
    }

    /// The name that all sweeps give a quantity, or else `general`.
    fn name_of(&self, quantity: fn(&Description) -> Quantity, general: &str) -> Label {
        let first = quantity(self.description).name;
        let mut names = self.all.iter().map(|series| quantity(series.description()).name);
        if names.all(|name| name == first) { label(first) } else { Label::text(general) }
    }

    fn cost(&self, has_bounds: bool) -> (Axis, Axis, Vec<Line>) {
        let is_derived = self.all.iter().all(|series| series.order().is_derived);
        let common = (has_bounds && is_derived && self.all.len() > 1)
            .then(|| bounds::common(self.all, Role::Time, &|row| Some(row.size_in_theorem())))
            .flatten();
        // One curve can bound several sources only as a function of T + N.
        let with_input = common.is_some() && self.description.counts_input;
        let x = |row: &Row| if with_input { row.size_in_theorem() } else { row.source_cost() };
        let mut lines = self.measured(|row| Some((x(row) as f64, row.target_cost() as f64)));
        if common.is_some() {
            lines.extend(common);
        } else if has_bounds {
            bounds::add_separate(&mut lines, self.all, Role::Time, &|row| Some(x(row)));
            if let [only] = self.all {
                lines.extend(bounds::itemised(only, &|row| Some(x(row))));
            }
        }
        let y = self.name_of(|description| description.target_cost, "cost of the simulation");
        if self.is_exponential() {
            return (self.time_axis(), Axis::log(y), lines);
        }
        lines.push(if self.is_mixed { no_overhead() } else { self.reference(|row| x(row) as f64) });
        let input = if with_input {
            Label::math(" + input length N", " + input length $N$")
        } else {
            Label::default()
        };
        (Axis::log(source_time(self.all) + input), Axis::log(y), lines)
    }

    /// The cost over T to this power.
    fn ratio(&self, power: i32) -> (Axis, Axis, Vec<Line>) {
        let order = Order { is_over_log: self.order.is_over_log && power > 1, ..self.order };
        let mut lines = self.measured(|row| {
            let t = row.source_cost() as f64;
            Some((t, row.target_cost() as f64 * order.without_divisor(t) / t.powi(power)))
        });
        if let [only, others] = &mut lines[..]
            && self.all.len() == 1
            && self.all[0].chosen_label().is_none()
            && others.points.is_empty()
        {
            // One line needs no legend.
            only.label = Label::default();
        }
        let cost = self.name_of(|description| description.target_cost, "cost of the simulation");
        let y = cost + times_log(order) + Label::math(" / ", r"\,/\,") + power_of_time(power);
        // On a linear axis, against log T, a factor log T is a straight line.
        let is_log_left = self.order.has_log && power == self.order.degree && !self.is_mixed;
        let y = if is_log_left { Axis::linear(y) } else { Axis::log(y) };
        (self.time_axis(), y, lines)
    }

    fn space(&self, has_bounds: bool) -> (Axis, Axis, Vec<Line>) {
        let x = |row: &Row| (row.description().source_space.of)(&row.counts);
        let y = |row: &Row| (row.description().target_space.of)(&row.counts);
        let mut lines = self.measured(|row| Some((x(row)? as f64, y(row)? as f64)));
        if has_bounds {
            match bounds::common(self.all, Role::Space, &x).filter(|_| self.all.len() > 1) {
                Some(common) => lines.push(common),
                None => bounds::add_separate(&mut lines, self.all, Role::Space, &x),
            }
        }
        let x = self.name_of(|description| description.source_space, "space of the source");
        let y = self.name_of(|description| description.target_space, "space (cells or bits)");
        (Axis::log(x), Axis::log(y), lines)
    }

    fn parts_as_lines(&self) -> (Axis, Axis, Vec<Line>) {
        let line = |(slot, part): (usize, &Quantity)| {
            let point =
                |row: &Row| Some((row.source_cost() as f64, (part.of)(&row.counts)? as f64));
            let points = self.all[0].worst().filter_map(point).collect();
            Line { label: label(part.name), points, role: figure::Role::Measured { slot } }
        };
        let lines = self.description.parts.iter().enumerate().map(line).collect();
        let is_in_steps = self.description.direction.is_to_machine();
        let y = Label::text(if is_in_steps { "machine steps" } else { "bit-oriented cost" });
        (self.time_axis(), Axis::log(y), lines)
    }

    fn parts_as_shares(&self, title: Label) -> Shares {
        let parts = self.description.parts;
        let column = |row: &Row| {
            let amounts = parts.iter().map(|part| (part.of)(&row.counts).unwrap_or(0) as f64);
            (row.source_cost() as f64, amounts.collect())
        };
        Shares {
            title,
            x: Axis::log(source_time(self.all)),
            y_label: Label::text("share of ") + label(self.description.target_cost.name),
            layers: parts.iter().map(|part| label(part.name)).collect(),
            columns: self.all[0].worst().map(column).collect(),
        }
    }

    /// Each sweep's dearest runs as a line, and for a lone sweep its other inputs as faint dots.
    fn measured(&self, point: impl Fn(&Row) -> Option<Point>) -> Vec<Line> {
        let line = |slot: usize, series: &Series, label: &str| Line {
            label: Label::text(label),
            points: series.worst().filter_map(&point).collect(),
            role: figure::Role::Measured { slot },
        };
        let [only] = self.all else {
            let numbered = self.all.iter().enumerate();
            return numbered.map(|(slot, series)| line(slot, series, series.label())).collect();
        };
        let worst: Vec<Point> = only.worst().filter_map(&point).collect();
        let others = only.rows().iter().filter(|row| row.agrees()).filter_map(&point);
        let others: Vec<Point> = others.filter(|point| !worst.contains(point)).collect();
        let label = only.choice_of_runs().unwrap_or_else(|| "measured".to_owned());
        let scatter = Line {
            label: Label::text("other inputs"),
            points: others,
            role: figure::Role::Scatter { slot: 0 },
        };
        vec![line(0, only, only.chosen_label().unwrap_or(&label)), scatter]
    }

    /// A line of the theorem's leading slope, a little under the largest run.
    fn reference(&self, x: impl Fn(&Row) -> f64) -> Line {
        let slope = self.order.degree;
        let runs = self.all.iter().flat_map(|series| series.worst());
        let largest = runs.max_by_key(|row| (row.target_cost(), row.size_in_theorem()));
        let points = largest.into_iter().flat_map(|largest| {
            let right = x(largest);
            let height = largest.target_cost() as f64 / 4.0;
            [1.0, 1e20 * right].map(|at| (at, height * (at / right).powi(slope)))
        });
        Line {
            label: Label::text(&format!("slope {slope}")),
            points: points.collect(),
            role: figure::Role::Reference,
        }
    }
}

/// Where a simulation that is as fast as its source would lie.
fn no_overhead() -> Line {
    Line {
        label: Label::math("cost = T", "cost $= T$"),
        points: [1.0, 1e30].map(|time| (time, time)).into(),
        role: figure::Role::Reference,
    }
}
