//! Keeps a second sweep away from a result file that is being written.
//!
//! The system's lock ends with its process, so even a killed sweep can be resumed at once. It is
//! on a file of its own, since the result file is replaced when a sweep ends.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::file::{OutputError, unique_word};

/// The system's codes for a file system without locks, beside those that Rust calls unsupported.
const NO_LOCKS: &[i32] = if cfg!(windows) {
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    &[1, 50]
} else if cfg!(target_os = "linux") {
    // ENOLCK, from NFS without its lock service, then EOPNOTSUPP and ENOTSUPP.
    &[37, 95, 524]
} else {
    // ENOTSUP and ENOLCK, on macOS and the BSDs.
    &[45, 77]
};

#[derive(Debug)]
pub(super) struct Lock {
    path: PathBuf,
    _held: File,
}

/// Asks the system for a lock. Tests put other file systems in its place.
pub(super) type TryLock = fn(&File) -> Result<(), TryLockError>;

impl Lock {
    /// Locks the file `name` in `folder`, if its file system has locks.
    pub(super) fn take(folder: &Path, name: &str, try_lock: TryLock) -> Result<Self, OutputError> {
        let path = folder.join(format!(".{name}.lock"));
        let refused = |error| OutputError::Io(path.clone(), error);
        // Windows does not lock a file that is open only for appending.
        let opened = File::options().create(true).read(true).append(true).open(&path);
        let mut file = opened.map_err(refused)?;
        let is_taken = match try_lock(&file) {
            Ok(()) => false,
            Err(TryLockError::WouldBlock) => true,
            // That is no reason to refuse the work: a journal keeps its rows without a lock too.
            Err(TryLockError::Error(error)) if means_no_locks(&error) => false,
            Err(TryLockError::Error(error)) => {
                return Err(refused(io::Error::new(
                    error.kind(),
                    format!("locking failed: {error}"),
                )));
            }
        };
        if !is_taken {
            // The last holder may have removed this file just after it was opened.
            let word = unique_word();
            file.write_all(word.as_bytes()).map_err(refused)?;
            let is_gone = |error: io::Error| error.kind() == io::ErrorKind::NotFound;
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

fn means_no_locks(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::Unsupported
        || error.raw_os_error().is_some_and(|code| NO_LOCKS.contains(&code))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_lack_of_locks_is_passed_over() {
        let folder = tempfile::tempdir().unwrap();
        let take = |try_lock: TryLock| Lock::take(folder.path(), "a.csv", try_lock);
        take(|_| Err(TryLockError::Error(io::ErrorKind::Unsupported.into()))).unwrap();
        take(|_| Err(TryLockError::Error(io::Error::from_raw_os_error(NO_LOCKS[0])))).unwrap();
        let denied = take(|_| Err(TryLockError::Error(io::ErrorKind::PermissionDenied.into())));
        assert!(denied.unwrap_err().to_string().contains(".a.csv.lock`: locking failed"));

        let _held = take(File::try_lock).unwrap();
        assert!(matches!(take(File::try_lock), Err(OutputError::Busy(_))));
    }
}
