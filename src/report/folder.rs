//! The folder that results go to. It replaces only files that simcheck wrote.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use simcheck_base::Diagnostic;

use crate::figure::{self, FigureError};
use crate::record;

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
}

/// A folder that is known to be writable.
#[derive(Clone, Debug)]
pub struct Folder(PathBuf);

impl Folder {
    /// The phrase near the start of a file that lets [`write`](Self::write) replace it.
    pub const MARKER: &str = figure::MARKER;

    /// Creates the folder if need be, and tries writing to it.
    ///
    /// # Errors
    /// It cannot be created or written to.
    pub fn create(path: impl Into<PathBuf>) -> Result<Self, OutputError> {
        let folder = Self(path.into());
        let scratch = folder.scratch_path();
        let tried = if folder.0.exists() && !folder.0.is_dir() {
            Err(io::Error::other("it is a file, not a folder"))
        } else {
            fs::create_dir_all(&folder.0)
                .and_then(|()| fs::write(&scratch, ""))
                .and_then(|()| fs::remove_file(&scratch))
        };
        tried.map_err(|error| OutputError::Io(folder.0.clone(), error))?;
        Ok(folder)
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Checks that `name` is free, or a file that simcheck wrote.
    ///
    /// # Errors
    /// It is neither.
    pub fn check(&self, name: &str) -> Result<(), OutputError> {
        let path = self.0.join(name);
        let Ok(metadata) = path.symlink_metadata() else { return Ok(()) };
        let mut start = Vec::new();
        let readable = metadata.is_file()
            && File::open(&path).and_then(|file| file.take(1024).read_to_end(&mut start)).is_ok();
        let ours =
            start.is_empty() || figure::is_ours(&start) || record::starts_with_header(&start);
        if readable && ours { Ok(()) } else { Err(OutputError::Unrelated(path)) }
    }

    /// Writes a file whole or not at all, and returns its path.
    ///
    /// # Errors
    /// As for [`check`](Self::check), or the system refused.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, OutputError> {
        self.check(name)?;
        let (scratch, path) = (self.scratch_path(), self.0.join(name));
        match fs::write(&scratch, bytes).and_then(|()| fs::rename(&scratch, &path)) {
            Ok(()) => Ok(path),
            Err(error) => {
                let _ = fs::remove_file(scratch);
                Err(OutputError::Io(path, error))
            }
        }
    }

    /// Shards on several hosts may share the folder, so a process number alone would not do.
    fn scratch_path(&self) -> PathBuf {
        use std::hash::{BuildHasher, RandomState};
        self.0
            .join(format!(".simcheck-{:016x}.tmp", RandomState::new().hash_one(std::process::id())))
    }
}
