//! A file that grows line by line, and loses none if another process replaces it.
//!
//! A lock cannot rule that out: some file systems have none, and others keep them to one computer.
//! So the lines are remembered, and go to a spare file once the name leads to other contents.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;

use super::file::{OutputError, unique_word};
use super::folder::Folder;

#[derive(Debug)]
pub(super) struct LiveFile<'f> {
    folder: &'f Folder,
    name: String,
    /// A name that no other process uses.
    spare_name: String,
    /// Where `file` was opened: under one of the two names.
    path: PathBuf,
    file: File,
    contents: Vec<u8>,
}

impl<'f> LiveFile<'f> {
    pub(super) fn create(
        folder: &'f Folder,
        name: &str,
        contents: Vec<u8>,
    ) -> Result<Self, OutputError> {
        let (path, file) = start(folder, name, &contents)?;
        let spare_name = format!("{name}.{}.bak", unique_word());
        Ok(Self { folder, name: name.to_owned(), spare_name, path, file, contents })
    }

    pub(super) fn append(&mut self, line: &[u8]) -> Result<(), OutputError> {
        self.contents.extend(line);
        // NFS reports a file that another computer has replaced as stale.
        if let Err(error) = self.file.write_all(line)
            && error.kind() != ErrorKind::StaleNetworkFileHandle
        {
            return Err(OutputError::Io(self.path.clone(), error));
        }
        // Opening the file gets past what a network file system has cached about it.
        let found = File::open(&self.path).and_then(|file| file.metadata());
        if !found.is_ok_and(|found| found.len() == self.contents.len() as u64) {
            (self.path, self.file) = start(self.folder, &self.spare_name, &self.contents)?;
        }
        Ok(())
    }

    /// Replaces the contents with their final form, and returns the file's path.
    ///
    /// # Errors
    /// The name has other contents by now, so `contents` went to the spare file; or the system
    /// refused.
    pub(super) fn finish(self, contents: &[u8]) -> Result<PathBuf, OutputError> {
        drop(self.file);
        let path = self.folder.path().join(&self.name);
        let is_replaced = match fs::read(&path) {
            Ok(found) => found != self.contents,
            Err(error) => error.kind() != ErrorKind::NotFound,
        };
        if is_replaced {
            return Err(OutputError::Replaced(
                path,
                self.folder.write(&self.spare_name, contents)?,
            ));
        }
        self.folder.write(&self.name, contents)?;
        if self.path != path {
            // A copy too many does no harm.
            let _ = fs::remove_file(&self.path);
        }
        Ok(path)
    }
}

/// Writes a file, and opens it for appending.
fn start(folder: &Folder, name: &str, contents: &[u8]) -> Result<(PathBuf, File), OutputError> {
    let path = folder.write(name, contents)?;
    match File::options().append(true).open(&path) {
        Ok(file) => Ok((path, file)),
        Err(error) => Err(OutputError::Io(path, error)),
    }
}
