//! The figures of a report: which counts go on which axes.

use super::Series;
use crate::figure::{Axis, Chart, FigureError, FigureFormat, Label, Role, Series as Line, Shares};
use crate::{Bound, Direction, Measure, Overhead, Phases, Row};

type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The target's cost against the source's, with the bound and a reference slope.
    Cost,
    /// steps/T², or cost/T against log T.
    Ratio,
    /// The target's space against the source's.
    Space,
    /// Where a compiled machine's steps go.
    Steps,
    /// A compiled program's load, simulate and unload costs.
    Phases,
}

impl Kind {
    /// The figures for `sweeps` sweeps of one theorem. A breakdown has room for only one.
    pub(super) fn all(direction: Direction, sweeps: usize) -> impl Iterator<Item = Self> {
        let breakdown = if direction == Direction::RamToTm { Self::Steps } else { Self::Phases };
        [Self::Cost, Self::Ratio, Self::Space].into_iter().chain((sweeps == 1).then_some(breakdown))
    }

    pub(super) fn file_name(self, stem: &str, format: FigureFormat) -> String {
        let kind = match self {
            Self::Cost => "cost",
            Self::Ratio => "ratio",
            Self::Space => "space",
            Self::Steps => "steps",
            Self::Phases => "phases",
        };
        format!("{stem}-{kind}.{}", format.extension())
    }

    /// Draws one or more sweeps of one theorem.
    pub(super) fn render(
        self,
        all: &[&Series],
        title: Option<Label>,
        format: FigureFormat,
    ) -> Result<Vec<u8>, FigureError> {
        let drawing = Drawing { all, to_machine: all[0].setup().direction == Direction::RamToTm };
        let title = title.unwrap_or_else(|| drawing.title());
        let (x, y, series) = match self {
            Self::Cost => drawing.cost(),
            Self::Ratio => drawing.ratio(),
            Self::Space => drawing.space(),
            Self::Phases => drawing.phases(),
            Self::Steps => return drawing.steps(title).render(format),
        };
        Chart { title, x, y, series }.render(format)
    }
}

struct Drawing<'a> {
    all: &'a [&'a Series],
    to_machine: bool,
}

impl Drawing<'_> {
    fn title(&self) -> Label {
        match self.all {
            [only] => only.title(),
            _ if self.to_machine => Label::text("Turing machines simulating programs"),
            _ => Label::text("Programs simulating Turing machines"),
        }
    }

    /// The name of T.
    fn source_time(&self) -> Label {
        let measure = self.all[0].setup().measure;
        Label::text(match measure {
            _ if !self.to_machine => "machine steps ",
            _ if self.all.iter().any(|series| series.setup().measure != measure) => "program time ",
            Measure::Bit => "bit-oriented time ",
            Measure::Log => "logarithmic cost ",
            Measure::Uniform => "uniform time ",
        }) + Label::math("T", "$T$")
    }

    fn cost(&self) -> (Axis, Axis, Vec<Line>) {
        // One curve can bound several programs only as a function of T + N.
        let with_input = self.to_machine && self.all.len() > 1;
        let x = |row: &Row| if with_input { row.scale() } else { row.source_cost() } as f64;
        let mut lines = self.measured(|row| Some((x(row), row.target_cost() as f64)));
        let bound = self.bound(|row| Some((x(row), row.counts.bound, row.scale())));
        lines.extend([bound, self.reference(x, if self.to_machine { 2 } else { 1 })]);
        let input = if with_input {
            Label::math(" + input length N", " + input length $N$")
        } else {
            Label::default()
        };
        let y = Label::text(if self.to_machine {
            "machine steps"
        } else {
            "simulate cost (bit-oriented)"
        });
        (Axis::log(self.source_time() + input), Axis::log(y), lines)
    }

    fn ratio(&self) -> (Axis, Axis, Vec<Line>) {
        let power = if self.to_machine { 2 } else { 1 };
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
        let y = if self.to_machine {
            Axis::log(Label::math("machine steps / T²", r"machine steps $/\,T^2$"))
        } else {
            // On this axis, against log T, T·log T is a straight line.
            Axis::linear(Label::math("simulate cost / T", r"simulate cost $/\,T$"))
        };
        (Axis::log(self.source_time()), y, lines)
    }

    fn space(&self) -> (Axis, Axis, Vec<Line>) {
        let cells = Axis::log(Label::text("visited cells"));
        if !self.to_machine {
            let lines = self
                .measured(|row| Some((row.total_cells() as f64, row.counts.program.space? as f64)));
            return (cells, Axis::log(Label::text("program space (bits)")), lines);
        }
        let mut lines =
            self.measured(|row| Some((row.space_scale() as f64, row.total_cells() as f64)));
        let bound =
            |row: &Row| Some((row.space_scale() as f64, row.cell_bound()?, row.space_scale()));
        lines.push(self.bound(bound));
        (
            Axis::log(Label::math("space S + input length N", "space $S$ + input length $N$")),
            cells,
            lines,
        )
    }

    fn phases(&self) -> (Axis, Axis, Vec<Line>) {
        type Part = fn(Phases) -> u128;
        let parts: [(&str, Part); 3] =
            [("simulate", |p| p.simulate), ("load", |p| p.load), ("unload", |p| p.unload)];
        let line = |(slot, (name, part)): (usize, (&str, Part))| {
            let points = self.all[0].worst().filter_map(|row| match row.counts.overhead {
                Overhead::Program(phases) => Some((row.source_cost() as f64, part(phases) as f64)),
                Overhead::Machine { .. } => None,
            });
            Line {
                label: Label::text(name),
                points: points.collect(),
                role: Role::Measured { slot },
            }
        };
        let y = Axis::log(Label::text("bit-oriented cost"));
        (Axis::log(self.source_time()), y, parts.into_iter().enumerate().map(line).collect())
    }

    fn steps(&self, title: Label) -> Shares {
        let columns = self.all[0].worst().filter_map(|row| match row.counts.overhead {
            Overhead::Machine { activities, .. } => {
                Some((row.source_cost() as f64, activities.map(|steps| steps as f64).into()))
            }
            Overhead::Program(_) => None,
        });
        Shares {
            title,
            x: Axis::log(self.source_time()),
            y_label: Label::text("share of machine steps"),
            layers: ["search", "moving entries", "arithmetic", "input and output"]
                .map(Label::text)
                .into(),
            columns: columns.collect(),
        }
    }

    /// Each sweep's worst cases as a line, and for a lone sweep its other inputs as faint dots.
    fn measured(&self, point: impl Fn(&Row) -> Option<Point>) -> Vec<Line> {
        let line = |slot: usize, series: &Series, label: &str| Line {
            label: Label::text(label),
            points: series.worst().filter_map(&point).collect(),
            role: Role::Measured { slot },
        };
        let [only] = self.all else {
            return self
                .all
                .iter()
                .enumerate()
                .map(|(slot, series)| line(slot, series, &series.label))
                .collect();
        };
        let worst: Vec<Point> = only.worst().filter_map(&point).collect();
        let others = only.rows.iter().filter(|row| row.agrees()).filter_map(&point);
        let others: Vec<Point> = others.filter(|point| !worst.contains(point)).collect();
        let is_chosen = !others.is_empty() || only.setup().searched_alphabet().is_some();
        let label = if is_chosen { "worst found" } else { "measured" };
        let scatter = Line {
            label: Label::text("other inputs"),
            points: others,
            role: Role::Scatter { slot: 0 },
        };
        vec![line(0, only, label), scatter]
    }

    /// The bound at each run; for several sweeps, the one with the greatest of each constant.
    fn bound(&self, of: impl Fn(&Row) -> Option<(f64, Bound, u128)>) -> Line {
        let runs = || self.all.iter().flat_map(|series| series.worst()).filter_map(&of);
        let weakest = runs().map(|(_, bound, _)| bound).reduce(Bound::covering);
        let points = runs().filter_map(|(x, _, scale)| Some((x, weakest?.at(scale)))).collect();
        let name = if self.all.len() > 1 { "weakest bound, " } else { "bound, " };
        Line {
            label: Label::text(name) + weakest.map(leading_term).unwrap_or_default(),
            points,
            role: Role::Bound { slot: None },
        }
    }

    /// A line of the theorem's leading slope, a little under the largest run.
    fn reference(&self, x: impl Fn(&Row) -> f64, slope: i32) -> Line {
        let runs = self.all.iter().flat_map(|series| series.worst());
        let points = runs.max_by_key(|row| (row.target_cost(), row.scale())).into_iter().flat_map(
            |largest| {
                let (right, height) = (x(largest), largest.target_cost() as f64 / 4.0);
                [1.0, 1e20 * right].map(|at| (at, height * (at / right).powi(slope)))
            },
        );
        Line {
            label: Label::text(&format!("slope {slope}")),
            points: points.collect(),
            role: Role::Reference,
        }
    }
}

fn leading_term(bound: Bound) -> Label {
    let (factor, unicode, tex) = match bound {
        Bound::Linear(a, _) => (a, "(S + N)", "(S+N)"),
        Bound::Linearithmic(a, _) => (a, " T log₂ T", r"\,T \log_2 T"),
        Bound::Quadratic(a, ..) => (a, "(T + N)²", "(T+N)^2"),
    };
    Label::math(&format!("{factor}{unicode} + …"), &format!(r"${factor}{tex} + \dots$"))
}
