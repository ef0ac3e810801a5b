//! Inputs that the user gave: those of one run, or a folder with a file for each run.

use std::collections::BTreeMap;

use super::options::{InputFolder, Options};
use super::outcome::ExperimentError;
use crate::record::{Job, hash};

/// Inputs that have been read, by the run that they are for.
pub(super) struct Given<T> {
    /// Each with the name of its file, if it has one.
    inputs: BTreeMap<Job, (String, T)>,
    /// What rows record in place of a generator.
    description: String,
}

impl<T> Given<T> {
    /// The inputs that `options` give, if any. `split` cuts a file's text into inputs as they would
    /// be typed. `read` makes a run's input from those, and says how long it is.
    pub(super) fn from_options(
        options: &Options,
        split: impl Fn(&str) -> Vec<String>,
        read: impl Fn(&[String]) -> Result<(T, u64), ExperimentError>,
    ) -> Result<Option<Self>, ExperimentError> {
        if let Some(typed) = &options.inputs {
            let (input, len) = read(typed)?;
            return Ok(Some(Self::one(input, len, typed)));
        }
        let Some(folder) = &options.input_folder else { return Ok(None) };
        let mut inputs = BTreeMap::new();
        let mut trials: BTreeMap<u64, u32> = BTreeMap::new();
        for (name, text) in &folder.files {
            let (input, n) = read(&split(text))
                .map_err(|error| error.in_file(&format!("{}/{name}", folder.name)))?;
            let trial = trials.entry(n).or_default();
            *trial += 1;
            inputs.insert(Job { n, trial: *trial }, (name.clone(), input));
        }
        Ok(Some(Self { inputs, description: describe_folder(folder) }))
    }

    /// The input of one run, which is `len` long and was `typed` so.
    pub(super) fn one(input: T, len: u64, typed: &[String]) -> Self {
        /// A spreadsheet would cut much longer text.
        const LONGEST: usize = 2000;
        let joined = typed.join(" | ");
        let shown = if joined.len() > LONGEST { hash(&joined) } else { joined };
        Self {
            inputs: BTreeMap::from([(Job { n: len, trial: 1 }, (String::new(), input))]),
            description: format!("input: {shown}"),
        }
    }

    pub(super) fn jobs(&self) -> Vec<Job> {
        self.inputs.keys().copied().collect()
    }

    /// The input of one of its [`jobs`](Self::jobs).
    pub(super) fn input(&self, job: Job) -> &T {
        &self.inputs[&job].1
    }

    /// The name of the file that this input came from; empty if it was typed.
    pub(super) fn file(&self, job: Job) -> &str {
        &self.inputs[&job].0
    }

    /// Each input, after the name of its file.
    pub(super) fn all(&self) -> impl Iterator<Item = &(String, T)> {
        self.inputs.values()
    }

    pub(super) fn describe(&self) -> String {
        self.description.clone()
    }
}

/// The hash keeps rows of different files from being taken for one sweep.
fn describe_folder(folder: &InputFolder) -> String {
    let listed = folder.files.iter().map(|(name, text)| format!("{name} {}\n", hash(text)));
    let digest = hash(&listed.collect::<String>());
    format!("{}{} ({})", InputFolder::PREFIX, folder.name, &digest[..19])
}
