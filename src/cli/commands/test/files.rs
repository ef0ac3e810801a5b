//! Finds the files to test.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use simcheck::Document;

use crate::cli::failure::Failure;

/// What archivers and file managers leave in a folder.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

pub(super) struct Entry {
    pub(super) path: PathBuf,
    /// Why it cannot even be opened, if so.
    pub(super) found: Result<(), Failure>,
}

/// The files that `arguments` name, and those in their folders at any depth, in order of their names.
/// Hidden files are passed over, and so are the command's `own` files.
pub(super) fn find(arguments: &[String], own: &[&Path]) -> Vec<Entry> {
    let visited = HashSet::from_iter(own.iter().filter_map(|path| path.canonicalize().ok()));
    let mut entries = Vec::new();
    for path in arguments.iter().map(Path::new) {
        if !path.is_dir() || holds_results_of_example(path) {
            entries.push(Entry { path: path.to_owned(), found: Ok(()) });
            continue;
        }
        let before = entries.len();
        walk(path, &mut visited.clone(), &mut entries);
        if entries.len() == before {
            let empty = Failure::new(format!("the folder `{}` has no files", path.display()));
            entries.push(Entry { path: path.to_owned(), found: Err(empty) });
        }
    }
    entries
}

/// A sweep of a bundled example writes to a folder of that name.
fn holds_results_of_example(folder: &Path) -> bool {
    let name = folder.to_string_lossy();
    let is_result = |entry: std::fs::DirEntry| {
        let file = entry.file_name().to_string_lossy().into_owned();
        file.starts_with(&*name) && file.ends_with(".csv")
    };
    Document::find_example(&name).is_ok()
        && folder.read_dir().is_ok_and(|entries| entries.flatten().any(is_result))
}

/// `visited` keeps a link from leading round in a circle.
fn walk(folder: &Path, visited: &mut HashSet<PathBuf>, entries: &mut Vec<Entry>) {
    if folder.canonicalize().is_ok_and(|real| !visited.insert(real)) {
        return;
    }
    let listed =
        std::fs::read_dir(folder).and_then(|list| list.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = match listed {
        Ok(paths) => paths,
        Err(error) => {
            let failure = Failure::new(format!("cannot read the folder: {error}"));
            return entries.push(Entry { path: folder.to_owned(), found: Err(failure) });
        }
    };
    paths.sort_unstable();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with('.') || LITTER.contains(&&*name) {
            continue;
        }
        if path.is_dir() {
            walk(&path, visited, entries);
        } else if !path.canonicalize().is_ok_and(|real| visited.contains(&real)) {
            // Reading a pipe could wait for ever.
            let found = if path.is_file() {
                Ok(())
            } else {
                Err(Failure::new("this is no regular file, or a broken link"))
            };
            entries.push(Entry { path, found });
        }
    }
}
