//! A published package holds only its own folder, so its code and tests may read no other.

use std::fs;
use std::path::{Path, PathBuf};

const CRATES: [&str; 5] = ["base", "ram", "tm", "bench", "fuzz"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

#[test]
fn no_published_crate_reads_the_files_of_another() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for package in [".", "base", "ram", "tm"] {
        let folders = ["src", "tests"].map(|folder| workspace.join(package).join(folder));
        for path in folders.iter().flat_map(|folder| sources(folder)) {
            let text = fs::read_to_string(&path).unwrap();
            for other in CRATES {
                for start in [format!("../{other}/"), format!("DIR\"), \"/{other}/")] {
                    assert!(!text.contains(&start), "{} has `{start}`", path.display());
                }
            }
        }
    }
}
