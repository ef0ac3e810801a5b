//! The folder that results go to. It replaces only files that simcheck wrote.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::file::{OutputError, Replace, scratch_path};
use crate::figure;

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
        let scratch = scratch_path(&folder.0);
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
        Replace::OnlyOurs.check(&self.0.join(name))
    }

    /// Writes a file whole or not at all, and returns its path.
    ///
    /// # Errors
    /// As for [`check`](Self::check), or the system refused.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, OutputError> {
        let path = self.0.join(name);
        Replace::OnlyOurs.write(&path, bytes).map(|()| path)
    }
}
