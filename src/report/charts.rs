//! The figures of a report: which counts go on which axes.

use super::names::{label, power_of_time, source_time};
use super::series::Series;
use crate::compile::Bound;
use crate::figure::{self, Axis, Chart, FigureError, FigureFormat, Label, Series as Line, Shares};
use crate::record::Row;
use crate::simulation::{Breakdown, Description, Order, Quantity, Role};

type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The target's cost against the source's, with the bounds and a reference slope.
    Cost,
    /// That cost over the power of T in its theorem.
    Ratio,
    /// The target's space against the source's.
    Space,
    /// The parts of the cost.
    Parts(Breakdown),
}

impl Kind {
    /// The figures for `sweeps` sweeps that share them. A breakdown has room for only one.
    pub(super) fn all(description: &Description, sweeps: usize) -> impl Iterator<Item = Self> {
        let breakdown = (sweeps == 1).then_some(Self::Parts(description.breakdown));
        [Self::Cost, Self::Ratio, Self::Space].into_iter().chain(breakdown)
    }

    pub(super) fn file_name(self, stem: &str, format: FigureFormat) -> String {
        let kind = match self {
            Self::Cost => "cost",
            Self::Ratio => "ratio",
            Self::Space => "space",
            Self::Parts(Breakdown::Shares) => "steps",
            Self::Parts(Breakdown::Lines) => "phases",
        };
        format!("{stem}-{kind}.{}", format.extension())
    }

    /// Draws one or more sweeps whose sources are of one kind.
    pub(super) fn render(
        self,
        all: &[&Series],
        title: Option<Label>,
        format: FigureFormat,
    ) -> Result<Vec<u8>, FigureError> {
        let drawing = Drawing::new(all);
        let title = title.unwrap_or_else(|| drawing.title());
        let (x, y, series) = match self {
            Self::Cost => drawing.cost(),
            Self::Ratio => drawing.ratio(),
            Self::Space => drawing.space(),
            Self::Parts(Breakdown::Lines) => drawing.parts_as_lines(),
            Self::Parts(Breakdown::Shares) => return drawing.parts_as_shares(title).render(format),
        };
        Chart { title, x, y, series }.render(format)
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
            _ if self.is_mixed => Label::text("Simulations compared"),
            _ => Label::text(self.description.title),
        }
    }

    fn time_axis(&self) -> Axis {
        Axis::log(source_time(self.all))
    }

    /// The name that all sweeps give a quantity, or else `general`.
    fn name_of(&self, quantity: fn(&Description) -> Quantity, general: &str) -> Label {
        let first = quantity(self.description).name;
        let mut names = self.all.iter().map(|series| quantity(series.description()).name);
        if names.all(|name| name == first) { label(first) } else { Label::text(general) }
    }

    fn cost(&self) -> (Axis, Axis, Vec<Line>) {
        // One curve can bound several sources only as a function of T + N.
        let with_input = self.description.counts_input && self.all.len() > 1 && !self.is_mixed;
        let x =
            |row: &Row| if with_input { row.size_in_theorem() } else { row.source_cost() } as f64;
        let mut lines = self.measured(|row| Some((x(row), row.target_cost() as f64)));
        if self.is_mixed {
            let points = [1.0, 1e30].map(|time| (time, time)).into();
            lines.push(Line {
                label: Label::text("the source itself"),
                points,
                role: figure::Role::Reference,
            });
        } else {
            if self.all.iter().all(|series| series.order() == self.order && self.order.is_derived) {
                lines.extend(self.bound(Role::Time, |row| Some(x(row))));
            }
            lines.extend(self.itemised_bound(x));
            lines.push(self.reference(x));
        }
        let input = if with_input {
            Label::math(" + input length N", " + input length $N$")
        } else {
            Label::default()
        };
        let y = self.name_of(|description| description.target_cost, "cost of the simulation");
        (Axis::log(source_time(self.all) + input), Axis::log(y), lines)
    }

    fn ratio(&self) -> (Axis, Axis, Vec<Line>) {
        let power = if self.is_mixed { 1 } else { self.order.degree };
        let mut lines = self.measured(|row| {
            let t = row.source_cost() as f64;
            Some((t, row.target_cost() as f64 / t.powi(power)))
        });
        if let [only, others] = &mut lines[..]
            && self.all.len() == 1
            && others.points.is_empty()
        {
            // One line needs no legend.
            only.label = Label::default();
        }
        let cost = self.name_of(|description| description.target_cost, "cost of the simulation");
        let y = cost + Label::math(" / ", r"\,/\,") + power_of_time(power);
        // On a linear axis, against log T, a factor log T is a straight line.
        let y = if self.order.has_log && !self.is_mixed { Axis::linear(y) } else { Axis::log(y) };
        (self.time_axis(), y, lines)
    }

    fn space(&self) -> (Axis, Axis, Vec<Line>) {
        let x = |row: &Row| Some((row.description().source_space.of)(&row.counts)? as f64);
        let y = |row: &Row| Some((row.description().target_space.of)(&row.counts)? as f64);
        let mut lines = self.measured(|row| x(row).zip(y(row)));
        if !self.is_mixed {
            lines.extend(self.bound(Role::Space, x));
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
        (self.time_axis(), Axis::log(Label::text("bit-oriented cost")), lines)
    }

    fn parts_as_shares(&self, title: Label) -> Shares {
        let parts = self.description.parts;
        let column = |row: &Row| {
            let amounts = parts.iter().map(|part| (part.of)(&row.counts).unwrap_or(0) as f64);
            (row.source_cost() as f64, amounts.collect())
        };
        Shares {
            title,
            x: self.time_axis(),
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
        let is_chosen = !others.is_empty() || only.setup().searched_alphabet().is_some();
        let label = if is_chosen { "worst found" } else { "measured" };
        let scatter = Line {
            label: Label::text("other inputs"),
            points: others,
            role: figure::Role::Scatter { slot: 0 },
        };
        vec![line(0, only, label), scatter]
    }

    /// The bound of this role at each run; for several sweeps, the one with the greatest of each
    /// constant.
    fn bound(&self, role: Role, x: impl Fn(&Row) -> Option<f64>) -> Option<Line> {
        let rows = self.all.iter().flat_map(|series| series.worst());
        let ceilings: Vec<_> =
            rows.filter_map(|row| Some((x(row)?, row.check(role)?.ceiling))).collect();
        let closed_forms =
            || ceilings.iter().filter_map(|(x, ceiling)| Some((*x, ceiling.closed_form?)));
        let weakest = closed_forms().map(|(_, (bound, _))| bound).reduce(Bound::covering);
        let (name, points) = match weakest {
            _ if self.all.len() == 1 => (
                "bound",
                ceilings.iter().map(|(x, ceiling)| (*x, ceiling.approximately())).collect(),
            ),
            Some(weakest) => {
                ("weakest bound", closed_forms().map(|(x, (_, at))| (x, weakest.at(at))).collect())
            }
            None => return None,
        };
        let order = match (role, weakest) {
            (Role::Space, Some(Bound::Linearithmic(..))) => Label::math("S log S", r"$S \log S$"),
            (Role::Space, _) => Label::math("S + N", "$S + N$"),
            _ => label(self.order.name),
        };
        let order = Label::text(", of order ") + order;
        Some(Line {
            label: Label::text(name) + order,
            points,
            role: figure::Role::Bound { slot: None },
        })
    }

    /// For a lone sweep, the bound that was added up along each run.
    fn itemised_bound(&self, x: impl Fn(&Row) -> f64) -> Option<Line> {
        let [only] = self.all else { return None };
        let point = |row: &Row| Some((x(row), row.check(Role::Itemised)?.ceiling.approximately()));
        let points = only.worst().filter_map(point).collect();
        Some(Line {
            label: Label::text("itemised bound"),
            points,
            role: figure::Role::Bound { slot: Some(0) },
        })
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
