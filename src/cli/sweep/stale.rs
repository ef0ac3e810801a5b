//! Figures that an earlier sweep left beside a new result file.

use std::path::PathBuf;

use simcheck::{FigureFormat, Folder, Report, Simulation};

use crate::cli::failure::Failure;

/// A warning about the figures of `stem` that were not `written` now, and differ from what `report`
/// gives. They are not remade, since `plot` may have given them a title or a width.
pub(crate) fn warning(
    report: &Report,
    simulation: Simulation,
    folder: &Folder,
    stem: &str,
    written: &[PathBuf],
) -> Option<Failure> {
    let mut stale = Vec::new();
    for &format in FigureFormat::ALL {
        let mut left = Report::file_names(simulation, stem, &[format]);
        left.retain(|name| {
            let path = folder.path().join(name);
            path.exists() && !written.contains(&path) && folder.check(name).is_ok()
        });
        if !left.is_empty() {
            let fresh = report.files(stem, &[format]).unwrap_or_default();
            let is_fresh = |name: &String| {
                let old = std::fs::read(folder.path().join(name)).ok();
                fresh.iter().any(|(new, bytes)| new == name && old.as_ref() == Some(bytes))
            };
            stale.extend(left.into_iter().filter(|name| !is_fresh(name)));
        }
    }
    let csv = folder.path().join(format!("{stem}.csv"));
    (!stale.is_empty()).then(|| {
        Failure::new(format!(
            "these files were not made from the new results: {}",
            stale.join(", ")
        ))
        .with_help(format!("`simcheck plot {}` makes them again", csv.display()))
    })
}
