//! The CSV file of a running sweep. Each row is on disk as soon as its run ends.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use simcheck_base::{Diagnostic, text};

use super::file::OutputError;
use super::folder::Folder;
use super::lock::Lock;
use crate::record::{
    Job, Records, Row, Setup, Unfinished, from_csv, starts_with_header, to_csv, write,
};

/// An open result file. While it is open, no other journal can open the same file.
#[derive(Debug)]
pub struct Journal<'f> {
    folder: &'f Folder,
    name: String,
    file: File,
    /// The file that was there before, if it has been set aside.
    earlier: Option<PathBuf>,
    _lock: Lock,
}

impl<'f> Journal<'f> {
    /// Starts the file `name` afresh. Earlier results in it move to `name.bak`, and stay there
    /// unless the new ones turn out to include them.
    ///
    /// # Errors
    /// Another sweep is writing it, an unrelated file is in the way, or the system refused.
    pub fn create(folder: &'f Folder, name: &str) -> Result<Self, OutputError> {
        let lock = Lock::take(folder.path(), name)?;
        folder.check(name)?;
        let has_rows = fs::read(folder.path().join(name))
            .is_ok_and(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').count() > 1);
        let earlier = has_rows.then(|| set_aside(folder, name)).transpose()?;
        Self::open(folder, name, &[], earlier, lock)
    }

    /// The experiment whose rows the file `name` has, if it can be read and has any.
    pub fn recorded(folder: &Path, name: &str) -> Option<Setup> {
        let text = text::decode(&fs::read(folder.join(name)).ok()?).ok()?;
        Some(Setup::clone(&from_csv(&text).ok()?.0.first()?.setup))
    }

    /// Continues the file `name` if it exists, and returns the rows that it has. Runs that did not
    /// finish, and rows that were altered, are to be made again.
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
        let lock = Lock::take(folder.path(), name)?;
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
        let is_edited = folder.check(name).is_err() || rows.iter().any(|row| row.is_altered);
        let earlier = is_edited.then(|| set_aside(folder, name)).transpose()?;
        rows.retain(|row| !row.is_altered);
        Ok((Self::open(folder, name, &rows, earlier, lock)?, rows))
    }

    /// Adds a row at the end.
    ///
    /// # Errors
    /// The system refused.
    pub fn append(&self, row: &Row) -> Result<(), OutputError> {
        self.append_line(&write::row_line(row))
    }

    /// Adds a run that did not finish at the end.
    ///
    /// # Errors
    /// The system refused.
    pub fn append_unfinished(&self, run: &Unfinished) -> Result<(), OutputError> {
        self.append_line(&write::unfinished_line(run))
    }

    /// Rewrites the file with `rows` in order, and their worst cases marked. Returns its path, and
    /// that of the earlier results if they were kept.
    ///
    /// # Errors
    /// The system refused.
    pub fn finish(self, rows: &[Row]) -> Result<(PathBuf, Option<PathBuf>), OutputError> {
        self.finish_with(&rows.to_vec().into())
    }

    /// As [`finish`](Self::finish), with the runs that did not finish after the rows.
    ///
    /// # Errors
    /// The system refused.
    pub fn finish_with(self, records: &Records) -> Result<(PathBuf, Option<PathBuf>), OutputError> {
        drop(self.file);
        let path = self.folder.write(&self.name, &records.to_csv())?;
        let is_needless = |earlier: &PathBuf| {
            is_included(earlier, &records.rows) && fs::remove_file(earlier).is_ok()
        };
        Ok((path, self.earlier.filter(|earlier| !is_needless(earlier))))
    }

    fn append_line(&self, line: &[u8]) -> Result<(), OutputError> {
        let written = (&self.file).write_all(line);
        written.map_err(|error| OutputError::Io(self.folder.path().join(&self.name), error))
    }

    fn open(
        folder: &'f Folder,
        name: &str,
        rows: &[Row],
        earlier: Option<PathBuf>,
        lock: Lock,
    ) -> Result<Self, OutputError> {
        let path = folder.write(name, &to_csv(rows))?;
        let file = File::options()
            .append(true)
            .open(&path)
            .map_err(|error| OutputError::Io(path, error))?;
        Ok(Self { folder, name: name.to_owned(), file, earlier, _lock: lock })
    }
}

/// Whether `rows` say all that the result file at `earlier` does.
fn is_included(earlier: &Path, rows: &[Row]) -> bool {
    let Ok(text) = fs::read_to_string(earlier) else { return false };
    let Ok((old_rows, warnings)) = from_csv(&text) else { return false };
    let by_job: HashMap<Job, &Row> = rows.iter().map(|row| (row.job, row)).collect();
    let is_kept = |old: &Row| {
        by_job.get(&old.job).is_some_and(|new| {
            new.setup.is_same_experiment(&old.setup)
                && new.setup.title == old.setup.title
                && new.counts.is_same_run(&old.counts)
        })
    };
    // Other columns or lines would be the user's own.
    starts_with_header(text.as_bytes()) && warnings.is_empty() && old_rows.iter().all(is_kept)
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
