//! One web page that replays a run of a simulation.
//!
//! A run has *layers*: the source, and below it each machine or program that simulates the one
//! above. A program on one tape has three: the program, five tapes, and one tape. Each layer is run
//! and recorded on its own (`trace`). Its *marks* are the steps at which it has just caught up with
//! the layer above, which is how the page keeps them in step.
//!
//! The range of steps is chosen on the lowest layer, so `stage` records from the bottom up, and
//! compares each layer with the one above. `page` packs the result with the script in `page/src`,
//! where `recording.js` describes the data.

mod error;
mod layer;
mod listing;
mod options;
mod page;
mod stage;
mod trace;

use std::ops::RangeInclusive;

use simcheck_base::text::grouped;

pub use error::ViewError;
pub use options::ViewOptions;

use crate::document::Document;
use crate::simulation::Simulation;
use stage::Recording;

/// About 2 MiB: the most for a page whose last step was not chosen.
const USUAL_BYTES: usize = 2_250_000;

/// A web page that steps through one run of a simulation. It needs no server and no network.
///
/// ```
/// use simcheck::{Document, View, ViewOptions};
///
/// let view = View::record(&Document::example("gcd")?, &["12", "18"], &ViewOptions::default())?;
/// assert!(view.reaches_the_end() && view.html().starts_with("<!doctype html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct View {
    html: String,
    title: String,
    packed_runs: Vec<String>,
    simulation: Simulation,
    steps: RangeInclusive<u64>,
    reaches_the_end: bool,
    notice: Option<String>,
}

impl View {
    /// Compiles `document`, runs both sides on `inputs` as they would be typed, and compares them.
    ///
    /// # Errors
    /// The inputs or the steps do not suit, a limit other than that on steps was reached, or the
    /// sides disagree.
    pub fn record(
        document: &Document,
        inputs: &[impl AsRef<str>],
        options: &ViewOptions,
    ) -> Result<Self, ViewError> {
        let inputs = Vec::from_iter(inputs.iter().map(AsRef::as_ref));
        let whole = Self::new(document, &inputs, options)?;
        if whole.html.len() <= USUAL_BYTES || *options.steps.end() != u64::MAX {
            return Ok(whole);
        }
        // A run that hardly repeats itself gets fewer steps, unless the size is not due to them.
        let (first, last) = whole.steps().into_inner();
        let fitting = (last - first) * (USUAL_BYTES as u64 * 3 / 4) / whole.html.len() as u64;
        let options = ViewOptions { steps: first..=first + fitting, ..options.clone() };
        let shorter = Self::new(document, &inputs, &options)?;
        Ok(if shorter.html.len() <= USUAL_BYTES { shorter } else { whole })
    }

    fn new(document: &Document, inputs: &[&str], options: &ViewOptions) -> Result<Self, ViewError> {
        let recording = stage::record(document, inputs, options)?;
        let notice = notice(&recording);
        let title = page::title(document);
        let packed_runs = vec![page::packed(document, inputs, &recording, notice.as_deref())];
        Ok(Self {
            html: page::html(&title, &packed_runs),
            title,
            packed_runs,
            simulation: recording.simulation,
            steps: recording.steps,
            reaches_the_end: recording.reaches_the_end,
            notice,
        })
    }

    /// Adds the runs of `other` to the page, whose reader can then switch between them. The steps
    /// and the notice stay those of the first run.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.packed_runs.extend(other.packed_runs);
        self.html = page::html(&self.title, &self.packed_runs);
        self
    }

    /// The page. It has [`Folder::MARKER`](crate::Folder::MARKER) near its start.
    pub fn html(&self) -> &str {
        &self.html
    }

    /// The simulation that it shows.
    pub fn simulation(&self) -> Simulation {
        self.simulation
    }

    /// The steps of the compiled side that it holds. For a program, they are basic instructions.
    pub fn steps(&self) -> RangeInclusive<u64> {
        self.steps.clone()
    }

    /// Whether the run ends with the last of those steps.
    pub fn reaches_the_end(&self) -> bool {
        self.reaches_the_end
    }

    /// What the page tells its reader, unless it holds the whole run.
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }
}

fn notice(recording: &Recording) -> Option<String> {
    let first = *recording.steps.start();
    let held = format!("steps {} to {}", grouped(first), grouped(*recording.steps.end()));
    match (recording.reaches_the_end, &recording.endless) {
        (true, _) if first == 0 => None,
        (true, _) => Some(format!("the page holds the end of the run: {held}")),
        (false, None) => Some(format!("the run is cut: the page holds {held}, and it goes on")),
        (false, Some(how)) => {
            Some(format!("the run is cut: the page holds {held}. The source never halts: it {how}"))
        }
    }
}
