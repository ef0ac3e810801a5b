//! The one way in which simcheck writes a file: whole, or not at all.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use simcheck_base::Diagnostic;

use crate::figure::{self, FigureError};
use crate::record::starts_with_header;

/// Why results cannot be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OutputError {
    /// The system refused.
    #[error("cannot write `{}`: {}", .0.display(), .1)]
    Io(PathBuf, #[source] io::Error),
    /// A file that simcheck did not write is in the way.
    #[error("`{}` is in the way, and simcheck did not write it", .0.display())]
    Unrelated(PathBuf),
    /// The rows in this file cannot be continued.
    #[error("cannot resume from `{}`: {}", .0.display(), .1)]
    Resume(PathBuf, Diagnostic),
    /// A figure cannot be drawn.
    #[error(transparent)]
    Figure(#[from] FigureError),
    /// Another sweep is writing this file.
    #[error("another sweep is writing `{}`", .0.display())]
    Busy(PathBuf),
    /// The first file was replaced while a sweep was writing it, and the second has the sweep's rows.
    #[error("`{}` was replaced while this sweep ran, so its rows are in `{}`", .0.display(), .1.display())]
    Replaced(PathBuf, PathBuf),
}

/// Which existing files may be replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Replace {
    /// Empty ones, result files, and those with the [marker](crate::Folder::MARKER).
    OnlyOurs,
    /// Any.
    Anything,
}

impl Replace {
    /// Checks that `path` is free, or may be replaced.
    ///
    /// # Errors
    /// It is neither.
    pub fn check(self, path: &Path) -> Result<(), OutputError> {
        let Ok(metadata) = path.symlink_metadata() else { return Ok(()) };
        if self == Self::Anything || metadata.is_file() && is_ours(path) {
            Ok(())
        } else {
            Err(OutputError::Unrelated(path.to_owned()))
        }
    }

    /// Writes `bytes` beside `path` and then renames them to it, so that a failure leaves an
    /// earlier file as it was.
    ///
    /// # Errors
    /// As for [`check`](Self::check), or the system refused.
    pub fn write(self, path: &Path, bytes: &[u8]) -> Result<(), OutputError> {
        self.check(path)?;
        replace(path, bytes).map_err(|error| OutputError::Io(path.to_owned(), error))
    }
}

fn is_ours(path: &Path) -> bool {
    let mut start = Vec::new();
    File::open(path).and_then(|file| file.take(2048).read_to_end(&mut start)).is_ok()
        && (start.is_empty() || figure::is_ours(&start) || starts_with_header(&start))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A pipe or a device has nothing to lose, and must not be renamed over.
        return fs::write(path, bytes);
    }
    if existing.is_some() {
        // Renaming would get past a file's own protection.
        File::options().append(true).open(path)?;
    }
    // A link keeps leading to the file.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let scratch = scratch_path(target.parent().unwrap_or(Path::new("")));
    let written = File::create_new(&scratch).and_then(|mut file| {
        existing.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        file.write_all(bytes)
    });
    written.and_then(|()| fs::rename(&scratch, &target)).inspect_err(|_| {
        let _ = fs::remove_file(&scratch);
    })
}

/// A name in `folder` that nothing has.
pub(super) fn scratch_path(folder: &Path) -> PathBuf {
    folder.join(format!(".simcheck-{}.tmp", unique_word()))
}

/// Shards on several hosts may share a folder, so a process number alone would not do.
pub(super) fn unique_word() -> String {
    format!("{:016x}", RandomState::new().hash_one(std::process::id()))
}
