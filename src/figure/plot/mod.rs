//! A chart of any kind, with its axes and styles settled.

mod layout;
mod pgfplots;

use super::legend::Key;
use super::ruler::{Room, Ruler};
use super::{FigureError, FigureFormat, FigureWidth, Label};

/// About what the labels to the left of the frame take.
const USUAL_LEFT: f64 = 50.0;

/// The height of the frame around the data. It follows the width, within what a page holds.
fn frame_height(width: FigureWidth) -> f64 {
    (0.62 * width.points()).clamp(110.0, 200.0).round()
}

/// The room for the horizontal axis of a figure of this width.
pub(super) fn across(width: FigureWidth) -> Room {
    Room::Across(width.points() - USUAL_LEFT)
}

/// The room for its vertical axis.
pub(super) fn upright(width: FigureWidth) -> Room {
    Room::Upright(frame_height(width))
}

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

/// A chart that is ready to be written in any format.
pub(crate) struct Plot {
    pub(super) width: FigureWidth,
    pub(super) title: Label,
    pub(super) x_label: Label,
    pub(super) y_label: Label,
    pub(super) x: Ruler,
    pub(super) y: Ruler,
    pub(super) traces: Vec<Trace>,
}

impl Plot {
    /// Its title, the names of its axes and its legend.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &Label> {
        let legend = self.legend().map(|trace| &trace.label);
        [&self.title, &self.x_label, &self.y_label].into_iter().chain(legend)
    }

    /// The contents of a file of the given format.
    pub(crate) fn render(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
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
