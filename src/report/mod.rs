//! From rows to what a reader sees: verdicts, tables and figures, and the files that hold them.

mod charts;
mod folder;
mod journal;
mod measured;
mod merge;
mod tables;

use std::path::PathBuf;

use simcheck_base::Diagnostic;

pub use folder::{Folder, OutputError};
pub use journal::Journal;
pub use measured::{Ending, WorstFound};

use crate::figure::{FigureFormat, Label};
use crate::{Direction, Measure, Row, Setup, Verdict};
use charts::Kind;

/// The rows of one sweep, and the verdict on them.
#[derive(Clone, Debug)]
pub struct Series {
    /// Never empty, and in order of size and trial.
    rows: Vec<Row>,
    verdict: Verdict,
    merged: bool,
    /// Its name in a legend: as short as tells it from the other series.
    label: String,
}

impl Series {
    /// The experiment.
    pub fn setup(&self) -> &Setup {
        &self.rows[0].setup
    }

    /// Its runs, in order of size and trial.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// What they say about the theorem.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// Whether it was put together from all the shards of a sweep.
    pub fn is_merged(&self) -> bool {
        self.merged
    }

    /// A heading, then a line for the worst case of each size, with the slope up to it.
    pub fn table(&self) -> Vec<Vec<String>> {
        tables::as_text(&tables::sizes(self))
    }

    fn worst(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.is_worst_among(&self.rows))
    }

    fn title(&self) -> Label {
        let Setup { title, name, .. } = self.setup();
        Label::text(if title.is_empty() { name } else { title })
    }
}

/// One or more sweeps, judged and ready to draw.
#[derive(Clone, Debug)]
pub struct Report {
    series: Vec<Series>,
    warnings: Vec<Diagnostic>,
    title: Option<String>,
}

impl Report {
    /// Sorts `rows` into sweeps, merging shards, and judges each.
    ///
    /// # Errors
    /// Shards that do not belong together, or two different records of one run.
    pub fn new(rows: Vec<Row>) -> Result<Self, Diagnostic> {
        let (sweeps, warnings) = merge::sweeps(rows)?;
        let labels = labels(&sweeps.iter().map(|(rows, _)| &*rows[0].setup).collect::<Vec<_>>());
        let series = sweeps.into_iter().zip(labels);
        let series = series.map(|((rows, merged), label)| Series {
            verdict: Verdict::of(&rows),
            rows,
            merged,
            label,
        });
        Ok(Self { series: series.collect(), warnings, title: None })
    }

    /// Puts `title` on the figures in place of the source's own. An empty one leaves them bare.
    #[must_use]
    pub fn with_title(self, title: &str) -> Self {
        Self { title: Some(title.to_owned()), ..self }
    }

    /// The sweeps, in the order of their first rows.
    pub fn series(&self) -> &[Series] {
        &self.series
    }

    /// What is missing from a sharded sweep.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// A heading, then a line for each sweep.
    pub fn table(&self) -> Vec<Vec<String>> {
        tables::as_text(&tables::sweeps(&self.series.iter().collect::<Vec<_>>()))
    }

    /// Writes the figures as `STEM-cost.svg` and so on, and with the `.tex` ones a table. Sweeps of
    /// one theorem share their figures. Returns the paths.
    ///
    /// # Errors
    /// A file cannot be drawn or written, or an unrelated one is in the way. Then none is written.
    pub fn write(
        &self,
        folder: &Folder,
        stem: &str,
        formats: &[FigureFormat],
    ) -> Result<Vec<PathBuf>, OutputError> {
        let mut files = Vec::new();
        for direction in [Direction::RamToTm, Direction::TmToRam] {
            let series: Vec<&Series> =
                self.series.iter().filter(|series| series.setup().direction == direction).collect();
            let stem = match series.len() {
                0 => continue,
                count if count < self.series.len() => format!("{stem}-{direction}"),
                _ => stem.to_owned(),
            };
            let title = self.title.as_deref().map(Label::text);
            for (kind, &format) in Kind::all(direction, series.len())
                .flat_map(|kind| formats.iter().map(move |format| (kind, format)))
            {
                files.push((
                    kind.file_name(&stem, format),
                    kind.render(&series, title.clone(), format)?,
                ));
            }
            if formats.contains(&FigureFormat::Tex) {
                let table = if let [only] = series[..] {
                    tables::sizes(only)
                } else {
                    tables::sweeps(&series)
                };
                files.push((table_name(&stem), table.to_tex().into_bytes()));
            }
        }
        files.iter().try_for_each(|(name, _)| folder.check(name))?;
        files.iter().map(|(name, bytes)| folder.write(name, bytes)).collect()
    }

    /// Checks, before any work is done, that [`write`](Self::write) may write the figures of one sweep.
    ///
    /// # Errors
    /// An unrelated file is in the way.
    pub fn check_paths(
        direction: Direction,
        folder: &Folder,
        stem: &str,
        formats: &[FigureFormat],
    ) -> Result<(), OutputError> {
        let figures = Kind::all(direction, 1)
            .flat_map(|kind| formats.iter().map(move |&format| kind.file_name(stem, format)));
        let table = formats.contains(&FigureFormat::Tex).then(|| table_name(stem));
        figures.chain(table).try_for_each(|name| folder.check(&name))
    }
}

fn table_name(stem: &str) -> String {
    format!("{stem}-table.tex")
}

/// Each sweep's name, and whatever else tells it from another of that name.
fn labels(setups: &[&Setup]) -> Vec<String> {
    let traits: [fn(&Setup) -> String; 6] = [
        |setup| format!("{} time", setup.measure),
        |setup| setup.generator.clone(),
        |setup| format!("seed {}", setup.seed),
        |setup| setup.variant.clone(),
        |setup| setup.source_hash.chars().skip(7).take(7).collect(),
        |setup| setup.version.clone(),
    ];
    let mixed_measures = setups.iter().any(|setup| setup.measure != Measure::Bit);
    let label = |setup: &&Setup| {
        let namesakes = || {
            setups
                .iter()
                .filter(|other| (&other.name, other.direction) == (&setup.name, setup.direction))
        };
        let telling = traits.iter().enumerate().filter(|(index, of)| {
            *index == 0 && mixed_measures && setups.len() > 1
                || namesakes().any(|other| of(other) != of(setup))
        });
        let parts = std::iter::once(setup.name.clone()).chain(telling.map(|(_, of)| of(setup)));
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    };
    setups.iter().map(label).collect()
}
