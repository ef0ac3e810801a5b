//! The CSV file of a running sweep. Each row is on disk as soon as its run ends.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use simcheck_base::{Diagnostic, text};

use super::{Folder, OutputError};
use crate::record::write;
use crate::{Row, Setup, from_csv, to_csv};

/// An open result file.
#[derive(Debug)]
pub struct Journal<'f> {
    folder: &'f Folder,
    name: String,
    file: File,
    /// The file that was there before, if it has been set aside.
    earlier: Option<PathBuf>,
}

impl<'f> Journal<'f> {
    /// Starts the file `name` afresh. Earlier results in it move to `name.bak`, and stay there
    /// unless the new ones turn out to include them.
    ///
    /// # Errors
    /// An unrelated file is in the way, or the system refused.
    pub fn create(folder: &'f Folder, name: &str) -> Result<Self, OutputError> {
        folder.check(name)?;
        let has_rows = fs::metadata(folder.path().join(name))
            .is_ok_and(|file| file.len() > write::header().len() as u64);
        let earlier = has_rows.then(|| set_aside(folder, name)).transpose()?;
        Self::open(folder, name, &[], earlier)
    }

    /// The experiment whose rows the file `name` has, if it can be read and has any.
    pub fn recorded(folder: &Path, name: &str) -> Option<Setup> {
        let text = text::decode(&fs::read(folder.join(name)).ok()?).ok()?;
        Some(Setup::clone(&from_csv(&text).ok()?.0.first()?.setup))
    }

    /// Continues the file `name` if it exists, and returns the rows that it has.
    ///
    /// # Errors
    /// It cannot be read, or is of another experiment than `setup`.
    pub fn resume(
        folder: &'f Folder,
        name: &str,
        setup: &Setup,
    ) -> Result<(Self, Vec<Row>), OutputError> {
        let path = folder.path().join(name);
        if fs::metadata(&path).ok().is_none_or(|file| file.len() == 0) {
            return Ok((Self::create(folder, name)?, Vec::new()));
        }
        let bytes = fs::read(&path).map_err(|error| OutputError::Io(path.clone(), error))?;
        let refused = |error: Diagnostic| OutputError::Resume(path.clone(), error);
        let (mut rows, _) =
            text::decode(&bytes).and_then(|text| from_csv(&text)).map_err(refused)?;
        if let Some(difference) = rows.iter().find_map(|row| row.setup.difference(setup)) {
            return Err(refused(Diagnostic::new(format!(
                "it is of another experiment: {difference}"
            ))));
        }
        rows.sort_by_key(|row| row.job);
        rows.dedup_by_key(|row| row.job);
        // A file that a spreadsheet saved may hold the user's additions.
        let earlier = folder.check(name).is_err().then(|| set_aside(folder, name)).transpose()?;
        Ok((Self::open(folder, name, &rows, earlier)?, rows))
    }

    /// Adds a row at the end.
    ///
    /// # Errors
    /// The system refused.
    pub fn append(&self, row: &Row) -> Result<(), OutputError> {
        let written = (&self.file).write_all(&write::line(row, None));
        written.map_err(|error| OutputError::Io(self.folder.path().join(&self.name), error))
    }

    /// Rewrites the file with `rows` in order, and their worst cases marked. Returns its path, and
    /// that of the earlier results if they were kept.
    ///
    /// # Errors
    /// The system refused.
    pub fn finish(self, rows: &[Row]) -> Result<(PathBuf, Option<PathBuf>), OutputError> {
        drop(self.file);
        let path = self.folder.write(&self.name, &to_csv(rows))?;
        let lines = rows
            .iter()
            .flat_map(|row| [None, Some(false), Some(true)].map(|worst| write::line(row, worst)));
        let lines: HashSet<Vec<u8>> = lines.chain([write::header()]).collect();
        let is_included = |earlier: &PathBuf| {
            fs::read(earlier).is_ok_and(|old| {
                old.split_inclusive(|&byte| byte == b'\n').all(|line| lines.contains(line))
            })
        };
        Ok((
            path,
            self.earlier
                .filter(|earlier| !is_included(earlier) || fs::remove_file(earlier).is_err()),
        ))
    }

    fn open(
        folder: &'f Folder,
        name: &str,
        rows: &[Row],
        earlier: Option<PathBuf>,
    ) -> Result<Self, OutputError> {
        let path = folder.write(name, &to_csv(rows))?;
        let file = File::options()
            .append(true)
            .open(&path)
            .map_err(|error| OutputError::Io(path, error))?;
        Ok(Self { folder, name: name.to_owned(), file, earlier })
    }
}

/// Renames a file to the first free one of `name.bak`, `name.bak2`, ….
fn set_aside(folder: &Folder, name: &str) -> Result<PathBuf, OutputError> {
    let numbered = |number: u64| {
        folder.path().join(format!(
            "{name}.bak{}",
            if number > 1 { number.to_string() } else { String::new() }
        ))
    };
    let free =
        (1..).map(numbered).find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
    fs::rename(folder.path().join(name), &free)
        .map_err(|error| OutputError::Io(free.clone(), error))?;
    Ok(free)
}
