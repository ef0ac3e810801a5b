//! One or more sweeps, and the files that show them.

use std::path::PathBuf;

use simcheck_base::Diagnostic;

use super::charts::Kind;
use super::file::OutputError;
use super::folder::Folder;
use super::series::Series;
use super::{merge, names, tables};
use crate::figure::{FigureError, FigureFormat, Label};
use crate::record::{Records, Row, Unfinished};
use crate::simulation::{Direction, Simulation};

/// One or more sweeps, judged and ready to draw.
#[derive(Clone, Debug)]
pub struct Report {
    series: Vec<Series>,
    /// The runs of sweeps in which none finished.
    fruitless: Vec<Unfinished>,
    warnings: Vec<Diagnostic>,
    title: Option<String>,
}

impl Report {
    /// Sorts `rows` into sweeps, merging shards, and judges each.
    ///
    /// # Errors
    /// Shards that do not belong together, or two different records of one run.
    pub fn new(rows: Vec<Row>) -> Result<Self, Diagnostic> {
        Self::of(rows.into())
    }

    /// As [`new`](Self::new), with the runs that did not finish.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn of(records: Records) -> Result<Self, Diagnostic> {
        let (groups, warnings) = merge::sweeps(records)?;
        let (groups, empty): (Vec<_>, Vec<_>) =
            groups.into_iter().partition(|group| !group.records.rows.is_empty());
        let labels = names::legend(&groups.iter().map(|group| &group.setup).collect::<Vec<_>>());
        let series = groups.into_iter().zip(labels).map(|(group, label)| {
            let is_merged = group.is_merged();
            Series::new(group.records, is_merged, label)
        });
        let fruitless = empty.into_iter().flat_map(|group| group.records.unfinished).collect();
        Ok(Self { series: series.collect(), fruitless, warnings, title: None })
    }

    /// Puts `title` on the figures in place of the source's own. An empty one leaves them bare.
    #[must_use]
    pub fn with_title(self, title: &str) -> Self {
        Self { title: Some(title.to_owned()), ..self }
    }

    /// The sweeps that have a row, in the order of their first rows.
    pub fn series(&self) -> &[Series] {
        &self.series
    }

    /// The runs that did not finish, of every sweep.
    pub fn unfinished(&self) -> impl Iterator<Item = &Unfinished> {
        self.series.iter().flat_map(Series::unfinished).chain(&self.fruitless)
    }

    /// What is missing from a sharded sweep.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// A heading, then a line for each sweep.
    pub fn table(&self) -> Vec<Vec<String>> {
        tables::as_text(&tables::sweeps(&self.series.iter().collect::<Vec<_>>()))
    }

    /// The figures as `STEM-cost.svg` and so on, and with the `.tex` ones a table: each file's name
    /// and contents. Sweeps of programs share their figures, and so do sweeps of machines.
    ///
    /// # Errors
    /// A figure cannot be drawn.
    pub fn files(
        &self,
        stem: &str,
        formats: &[FigureFormat],
    ) -> Result<Vec<(String, Vec<u8>)>, FigureError> {
        let mut files = Vec::new();
        for from_program in [true, false] {
            let is_wanted =
                |series: &&Series| series.setup().direction.is_from_program() == from_program;
            let series: Vec<&Series> = self.series.iter().filter(is_wanted).collect();
            let Some(direction) = series.iter().map(|series| series.setup().direction).min() else {
                continue;
            };
            let stem = if series.len() < self.series.len() {
                format!("{stem}-{direction}")
            } else {
                stem.to_owned()
            };
            let title = self.title.as_deref().map(Label::text);
            for kind in Kind::all(series[0].description(), series.len()) {
                for &format in formats {
                    files.push((
                        kind.file_name(&stem, format),
                        kind.render(&series, title.clone(), format)?,
                    ));
                }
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
        Ok(files)
    }

    /// Writes its [`files`](Self::files), and returns their paths.
    ///
    /// # Errors
    /// A file cannot be drawn or written, or an unrelated one is in the way. Then none is written.
    pub fn write(
        &self,
        folder: &Folder,
        stem: &str,
        formats: &[FigureFormat],
    ) -> Result<Vec<PathBuf>, OutputError> {
        let files = self.files(stem, formats)?;
        files.iter().try_for_each(|(name, _)| folder.check(name))?;
        files.iter().map(|(name, bytes)| folder.write(name, bytes)).collect()
    }

    /// The names of the [`files`](Self::files) of one sweep.
    pub fn file_names(simulation: Simulation, stem: &str, formats: &[FigureFormat]) -> Vec<String> {
        let figures = Kind::all(simulation.description(), 1)
            .flat_map(|kind| formats.iter().map(move |&format| kind.file_name(stem, format)));
        figures.chain(formats.contains(&FigureFormat::Tex).then(|| table_name(stem))).collect()
    }

    /// Checks, before any work is done, that [`write`](Self::write) may write the figures of one
    /// sweep in this direction.
    ///
    /// # Errors
    /// An unrelated file is in the way.
    pub fn check_paths(
        direction: Direction,
        folder: &Folder,
        stem: &str,
        formats: &[FigureFormat],
    ) -> Result<(), OutputError> {
        let simulations =
            Simulation::ALL.iter().filter(|simulation| simulation.direction() == direction);
        let mut names =
            simulations.flat_map(|&simulation| Self::file_names(simulation, stem, formats));
        names.try_for_each(|name| folder.check(&name))
    }
}

fn table_name(stem: &str) -> String {
    format!("{stem}-table.tex")
}
