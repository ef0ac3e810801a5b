//! Figures and tables for one column of a paper.
//!
//! A [`Chart`] or [`Shares`] becomes a `Plot`, which has its axes and styles settled. That is
//! either written as pgfplots code, or laid out as a `Scene` of lines, shapes and text, which the
//! SVG, PNG and PDF painters all draw alike. A [`Diagram`] is laid out as a scene directly.

mod chart;
mod diagram;
mod format;
mod label;
mod legend;
mod missing;
mod plot;
mod ruler;
mod scene;
mod shares;
mod style;
mod table;
#[cfg(test)]
mod tests;
mod width;

pub(crate) use chart::{Chart, Role, Series};
pub use diagram::Diagram;
pub use format::{FigureError, FigureFormat};
pub(crate) use format::{MARKER, is_ours};
pub(crate) use label::{Label, definitions_for};
pub(crate) use missing::missing_characters;
pub(crate) use plot::Plot;
pub(crate) use ruler::{Axis, Scale};
pub(crate) use shares::Shares;
pub(crate) use table::{Cell, Column, Names, Table};
pub use width::FigureWidth;
