//! Keeps a second sweep away from a result file that is being written.
//!
//! The system's lock ends with its process, so even a killed sweep can be resumed at once. It is
//! on a file of its own, since the result file is replaced when a sweep ends.

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::file::{OutputError, unique_word};

#[derive(Debug)]
pub(super) struct Lock {
    path: PathBuf,
    _held: File,
}

impl Lock {
    /// Locks the file `name` in `folder`.
    pub(super) fn take(folder: &Path, name: &str) -> Result<Self, OutputError> {
        let path = folder.join(format!(".{name}.lock"));
        let refused = |error| OutputError::Io(path.clone(), error);
        let mut file = File::options().create(true).append(true).open(&path).map_err(refused)?;
        // A file system without locks is no reason to refuse the work.
        let is_taken = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        if !is_taken {
            // The last holder may have removed this file just after it was opened.
            let word = unique_word();
            file.write_all(word.as_bytes()).map_err(refused)?;
            let is_gone = |error: std::io::Error| error.kind() == std::io::ErrorKind::NotFound;
            if fs::read(&path)
                .map_or_else(|error| !is_gone(error), |text| text.ends_with(word.as_bytes()))
            {
                return Ok(Self { path, _held: file });
            }
        }
        Err(OutputError::Busy(folder.join(name)))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
