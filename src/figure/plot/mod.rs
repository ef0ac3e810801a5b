//! A chart of any kind, with its axes and styles settled.

mod layout;
mod pgfplots;

use super::legend::Key;
use super::ruler::Ruler;
use super::{FigureError, FigureFormat, Label};

/// The height of the frame around the data.
pub(super) const HEIGHT: f64 = 135.0;
/// About its width, which depends on the labels to its left.
pub(super) const USUAL_WIDTH: f64 = 185.0;

const NO_DATA: &str = "no points to show";

/// Something drawn within the frame.
pub(super) struct Trace {
    pub(super) label: Label,
    /// In the units of the axes, and within their ranges.
    pub(super) paths: Vec<Vec<(f64, f64)>>,
    /// Deeper traces lie behind the others.
    pub(super) depth: u8,
    pub(super) key: Key,
}

pub(super) struct Plot {
    pub(super) title: Label,
    pub(super) x_label: Label,
    pub(super) y_label: Label,
    pub(super) x: Ruler,
    pub(super) y: Ruler,
    pub(super) traces: Vec<Trace>,
}

impl Plot {
    pub(super) fn render(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
        // Laid out for LaTeX as well, so that every format refuses the same figures.
        let scene = layout::scene(self)?;
        match format {
            FigureFormat::Tex => Ok(pgfplots::write(self).into_bytes()),
            _ => scene.render(format),
        }
    }

    fn back_to_front(&self) -> Vec<&Trace> {
        let mut traces: Vec<&Trace> = self.traces.iter().collect();
        traces.sort_by_key(|trace| std::cmp::Reverse(trace.depth));
        traces
    }

    fn legend(&self) -> impl Iterator<Item = &Trace> {
        self.traces.iter().filter(|trace| !trace.label.is_empty())
    }

    fn is_empty(&self) -> bool {
        self.traces.iter().all(|trace| trace.paths.is_empty())
    }
}
