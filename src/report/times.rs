//! A program's time under two measures, against the size of its input.

use super::series::Series;
use crate::counts::Measure;
use crate::figure::{
    Axis, Chart, FigureError, FigureFormat, FigureWidth, Label, Role, Series as Line,
};

impl Series {
    /// A figure of the program's uniform and bit-oriented time against n. Exponential growth is a
    /// straight line in it.
    ///
    /// # Errors
    /// It cannot be drawn.
    pub fn times_figure(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
        let line = |slot: usize, measure: Measure, name: &str| Line {
            label: Label::text(name),
            points: self
                .worst()
                .map(|row| (row.job.n as f64, row.counts.program_time(measure) as f64))
                .collect(),
            role: Role::Measured { slot },
        };
        let chart = Chart {
            title: self.title(),
            x: Axis::linear(Label::math("size n", "size $n$")),
            y: Axis::log(Label::text("program time")),
            series: vec![
                line(0, Measure::Bit, "bit-oriented time"),
                line(1, Measure::Uniform, "uniform time"),
            ],
        };
        chart.plot(FigureWidth::default()).render(format)
    }
}
