//! Which run of a sweep a row is about.

/// One run of a sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Job {
    /// The size: the generator's n, the length of a given input, or the steps of a sampled run.
    pub n: u64,
    /// Which of that size's inputs, from 1.
    pub trial: u32,
}
