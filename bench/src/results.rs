//! Makes the sweeps in `results/` again, from what their own rows say, and compares the counts.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use simcheck::{Document, Experiment, Options, Records};

/// The columns that may change while no count does: with the version, or an example's comments.
const NOT_COUNTS: [&str; 4] = ["format", "check", "source", "title"];

/// Every CSV file of an example in `results/`, in order of name.
pub fn files() -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let mut files = Vec::new();
    for folder in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../results"))? {
        let folder = folder?.path();
        if folder.is_dir() {
            for file in fs::read_dir(folder)? {
                files.push(file?.path());
            }
        }
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "csv"));
    files.sort();
    Ok(files)
}

/// A sweep that was made again.
pub struct Rerun {
    /// The new runs.
    pub records: Records,
    /// A line for each cell or row that is not as it was saved.
    pub differences: Vec<String>,
}

/// Runs the sweep in the CSV text `saved` again, at its `most_sizes` smallest sizes.
pub fn rerun(saved: &str, most_sizes: usize) -> Result<Rerun, Box<dyn Error>> {
    let (rows, _) = simcheck::from_csv(saved)?;
    let setup = &rows.first().ok_or("the file has no rows")?.setup;
    let sizes = BTreeSet::from_iter(rows.iter().map(|row| row.job.n));
    let sizes = Vec::from_iter(sizes.into_iter().take(most_sizes));

    let mut options = Options::default().with_sizes(sizes.clone()).continuing(setup);
    options.simulation = Some(setup.simulation);
    options.measure = setup.measure;
    options.seed = setup.seed;
    options.trials = rows.iter().map(|row| row.job.trial).fold(1, u32::max);
    options.preloaded = match setup.variant.as_str() {
        variant if variant.is_empty() || variant.starts_with("function=") => false,
        "preloaded" => true,
        other => return Err(format!("the variant `{other}` cannot be run again").into()),
    };
    let records = Experiment::new(&Document::example(&setup.name)?, options)?.run().records();

    let mut expected = table(saved.as_bytes())?;
    expected.retain(|(n, _), _| sizes.contains(n));
    let differences = differences(&expected, &table(&records.to_csv())?);
    Ok(Rerun { records, differences })
}

/// The cells of a result file, by size and trial, and then by column.
type Table = BTreeMap<(u64, u32), BTreeMap<String, String>>;

/// Reads the cells as plain text, so that a fault in simcheck's own reader cannot hide a change.
fn table(text: &[u8]) -> Result<Table, Box<dyn Error>> {
    let mut table = Table::new();
    for cells in csv::Reader::from_reader(text).deserialize() {
        let mut cells: BTreeMap<String, String> = cells?;
        let n = cells.get("n").ok_or("there is no column `n`")?.parse()?;
        let trial = cells.get("trial").ok_or("there is no column `trial`")?.parse()?;
        cells.retain(|column, _| !NOT_COUNTS.contains(&column.as_str()));
        table.insert((n, trial), cells);
    }
    Ok(table)
}

fn differences(expected: &Table, found: &Table) -> Vec<String> {
    let mut lines = Vec::new();
    for job @ (n, trial) in BTreeSet::from_iter(expected.keys().chain(found.keys())) {
        let row = format!("n = {n}, trial {trial}");
        let (Some(saved), Some(new)) = (expected.get(job), found.get(job)) else {
            lines.push(format!("{row}: only one of the two sweeps has this row"));
            continue;
        };
        for (column, was) in saved {
            match new.get(column) {
                Some(is) if is == was => {}
                Some(is) => lines.push(format!("{row}: `{column}` was `{was}`, and is now `{is}`")),
                None => lines.push(format!("{row}: `{column}` is no longer written")),
            }
        }
    }
    lines
}
