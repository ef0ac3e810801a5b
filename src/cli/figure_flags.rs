//! The flags for how figures look, and the warnings about what they cannot show.

use clap::Args;
use simcheck::{Diagnostic, Diagram, FigureFormat, FigureWidth, Report};

use super::console::Console;

/// For the commands that draw sweeps.
#[derive(Args, Default)]
pub(super) struct FigureFlags {
    /// The width of figures and LaTeX tables, in pt, mm, cm or in [default: 77mm, for one of two columns]
    #[arg(long, value_name = "LENGTH", help_heading = "Output")]
    width: Option<FigureWidth>,
    /// Leave the bounds out of the figures, so that the data fills them
    #[arg(long, help_heading = "Output")]
    no_bound: bool,
}

impl FigureFlags {
    /// `report` as the flags want it drawn. Warns of what `formats` cannot show.
    pub(super) fn apply(
        &self,
        console: &mut Console,
        report: Report,
        formats: &[FigureFormat],
    ) -> Report {
        let report = report.with_width(self.width.unwrap_or_default());
        let report = if self.no_bound { report.without_bounds() } else { report };
        warn(console, report.figure_warnings(formats));
        report
    }
}

/// For `run --diagram`.
#[derive(Args)]
pub(super) struct DiagramFlags {
    /// The width of the diagram, in pt, mm, cm or in [default: 77mm, for one of two columns]
    #[arg(long, value_name = "LENGTH", requires = "diagram")]
    width: Option<FigureWidth>,
}

impl DiagramFlags {
    /// `diagram` as the flags want it drawn. Warns of what `format` cannot show.
    pub(super) fn apply(
        &self,
        console: &mut Console,
        diagram: Diagram,
        format: FigureFormat,
    ) -> Diagram {
        let diagram = diagram.with_width(self.width.unwrap_or_default());
        warn(console, diagram.warnings(format));
        diagram
    }
}

fn warn(console: &mut Console, warnings: Vec<Diagnostic>) {
    warnings.into_iter().for_each(|warning| console.warn(&warning.into()));
}
