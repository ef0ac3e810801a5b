//! The CSV file of a running sweep. Each row is on disk as soon as its run ends.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use simcheck_base::{Diagnostic, text};

use super::file::OutputError;
use super::folder::Folder;
use super::live_file::LiveFile;
use super::lock::{Lock, TryLock};
use crate::record::{
    Job, Records, Row, Setup, Unfinished, from_csv, starts_with_header, to_csv, write,
};

/// An open result file. While it is open, no other journal can open the same file. Where
/// locks do not ensure that, each journal still keeps its rows.
#[derive(Debug)]
pub struct Journal<'f> {
    file: Mutex<LiveFile<'f>>,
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
        Self::create_with(folder, name, File::try_lock)
    }

    fn create_with(folder: &'f Folder, name: &str, try_lock: TryLock) -> Result<Self, OutputError> {
        let lock = Lock::take(folder.path(), name, try_lock)?;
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
        Self::resume_with(folder, name, setup, File::try_lock)
    }

    fn resume_with(
        folder: &'f Folder,
        name: &str,
        setup: &Setup,
        try_lock: TryLock,
    ) -> Result<(Self, Vec<Row>), OutputError> {
        let path = folder.path().join(name);
        if fs::metadata(&path).ok().is_none_or(|file| file.len() == 0) {
            return Ok((Self::create_with(folder, name, try_lock)?, Vec::new()));
        }
        let lock = Lock::take(folder.path(), name, try_lock)?;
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
    /// Another process has replaced the file, or the system refused.
    pub fn finish(self, rows: &[Row]) -> Result<(PathBuf, Option<PathBuf>), OutputError> {
        self.finish_with(&rows.to_vec().into())
    }

    /// As [`finish`](Self::finish), with the runs that did not finish after the rows.
    ///
    /// # Errors
    /// Another process has replaced the file, or the system refused.
    pub fn finish_with(self, records: &Records) -> Result<(PathBuf, Option<PathBuf>), OutputError> {
        let file = self.file.into_inner().unwrap_or_else(PoisonError::into_inner);
        let path = file.finish(&records.to_csv())?;
        let is_needless = |earlier: &PathBuf| {
            is_included(earlier, &records.rows) && fs::remove_file(earlier).is_ok()
        };
        Ok((path, self.earlier.filter(|earlier| !is_needless(earlier))))
    }

    fn append_line(&self, line: &[u8]) -> Result<(), OutputError> {
        self.file.lock().unwrap_or_else(PoisonError::into_inner).append(line)
    }

    fn open(
        folder: &'f Folder,
        name: &str,
        rows: &[Row],
        earlier: Option<PathBuf>,
        lock: Lock,
    ) -> Result<Self, OutputError> {
        let file = Mutex::new(LiveFile::create(folder, name, to_csv(rows))?);
        Ok(Self { file, earlier, _lock: lock })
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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::fs::TryLockError;
    use std::io::ErrorKind;

    use super::*;
    use crate::{Document, Experiment, Options};

    const NAME: &str = "a.csv";
    const NO_LOCKS: TryLock = |_| Err(TryLockError::Error(ErrorKind::Unsupported.into()));
    /// Each computer has locks of its own.
    const LOCAL_LOCKS: TryLock = |_| Ok(());

    /// A row for each of the sizes 1 to 4.
    fn rows() -> Vec<Row> {
        let document = Document::example("successor").unwrap();
        let options = Options::default().with_sizes([1, 2, 3, 4]);
        let mut rows = Experiment::new(&document, options).unwrap().run().rows;
        rows.dedup_by_key(|row| row.job.n);
        rows
    }

    fn sizes_in(path: &Path) -> Vec<u64> {
        let (rows, _) = from_csv(&fs::read_to_string(path).unwrap()).unwrap();
        rows.iter().map(|row| row.job.n).collect()
    }

    /// What a kill would leave.
    fn sizes_on_disk(folder: &Folder) -> Vec<u64> {
        let paths = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
        let results = paths.filter(|path| starts_with_header(&fs::read(path).unwrap()));
        Vec::from_iter(BTreeSet::from_iter(results.flat_map(|path| sizes_in(&path))))
    }

    #[test]
    fn two_sweeps_that_no_lock_keeps_apart_lose_no_row() {
        let rows = rows();
        for try_lock in [NO_LOCKS, LOCAL_LOCKS] {
            for (resumes, first_ends_first) in
                [(false, false), (false, true), (true, false), (true, true)]
            {
                let scratch = tempfile::tempdir().unwrap();
                let folder = Folder::create(scratch.path()).unwrap();
                let first = Journal::create_with(&folder, NAME, try_lock).unwrap();
                first.append(&rows[0]).unwrap();
                let second = if resumes {
                    Journal::resume_with(&folder, NAME, &rows[0].setup, try_lock).unwrap().0
                } else {
                    let second = Journal::create_with(&folder, NAME, try_lock).unwrap();
                    second.append(&rows[0]).unwrap();
                    second
                };
                first.append(&rows[1]).unwrap();
                second.append(&rows[3]).unwrap();
                first.append(&rows[2]).unwrap();
                assert_eq!(sizes_on_disk(&folder), [1, 2, 3, 4]);

                let end_first = || first.finish(&rows[..3]);
                let end_second = || second.finish(&[rows[0].clone(), rows[3].clone()]).unwrap();
                let (displaced, (path, _)) = if first_ends_first {
                    (end_first(), end_second())
                } else {
                    let ended = end_second();
                    (end_first(), ended)
                };
                let Err(OutputError::Replaced(_, spare)) = displaced else {
                    panic!("{displaced:?}")
                };
                assert_eq!((sizes_in(&spare), sizes_in(&path)), (vec![1, 2, 3], vec![1, 4]));
            }
        }
    }

    #[test]
    fn a_file_that_is_deleted_during_a_sweep_comes_back() {
        let (rows, scratch) = (rows(), tempfile::tempdir().unwrap());
        let folder = Folder::create(scratch.path()).unwrap();
        let journal = Journal::create(&folder, NAME).unwrap();
        fs::remove_file(scratch.path().join(NAME)).unwrap();
        journal.append(&rows[0]).unwrap();
        assert_eq!(sizes_on_disk(&folder), [1]);
        assert_eq!(sizes_in(&journal.finish(&rows[..1]).unwrap().0), [1]);
        assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 1);
    }
}
