//! What the two directions have in common, as planning and sweeping see them.

use std::collections::BTreeSet;

use simcheck_base::Limits;

use super::generator::{Domain, GenerateError, Generated, Generator, Token};
use super::{Cause, ExperimentError, Job};
use crate::Counts;

/// A run of the source alone, which is cheap, and what it says about running both sides.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Probe {
    /// The source's steps or instructions.
    pub(super) steps: u64,
    /// The source's cost plus the length of its input.
    pub(super) cost: f64,
    /// A rough guess at the work of both sides, in the budget's unit. It only ever picks sizes.
    pub(super) work: f64,
}

/// A source, its compiled counterpart, and a supply of inputs.
pub(super) trait Subject: Sync {
    fn supply(&self) -> Kind;
    /// The generators, or the given input, as a row records them.
    fn describe(&self) -> String;
    /// The most steps of the source that `work` could pay for.
    fn affordable_steps(&self, work: f64) -> u64;
    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause>;
    /// Runs both sides and compares them.
    fn measure(&self, job: Job, limits: &Limits) -> Result<Counts, Cause>;
}

/// Where a subject's inputs come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// One input of this length.
    Given(u64),
    Generated {
        random: bool,
    },
    /// No input: size n is the first n steps of the one run.
    Sampled,
}

/// Parsed generators, one per input.
pub(super) struct Generators {
    texts: Vec<String>,
    parsed: Vec<Generator>,
    seed: u64,
}

impl Generators {
    /// Bytes that a token takes on its way to a tape or a register, all copies together.
    const TOKEN_BYTES: u64 = 16;

    pub(super) fn parse(
        texts: Vec<String>,
        domain: &Domain,
        seed: u64,
    ) -> Result<Self, ExperimentError> {
        Self::parse_each(texts, |_| domain, seed)
    }

    /// As [`parse`](Self::parse), with a domain for each input, counted from 0.
    pub(super) fn parse_each<'d>(
        texts: Vec<String>,
        domain: impl Fn(usize) -> &'d Domain,
        seed: u64,
    ) -> Result<Self, ExperimentError> {
        let parse = |(input, text): (usize, &String)| {
            Generator::parse(text, domain(input))
                .map_err(|error| ExperimentError::Text(text.clone(), error))
        };
        let parsed = texts.iter().enumerate().map(parse).collect::<Result<_, _>>()?;
        Ok(Self { texts, parsed, seed })
    }

    pub(super) fn len(&self) -> usize {
        self.parsed.len()
    }

    pub(super) fn kind(&self) -> Kind {
        Kind::Generated { random: self.parsed.iter().any(Generator::is_random) }
    }

    /// Whether any of them mentions n.
    #[allow(dead_code)]
    pub(super) fn uses_n(&self) -> bool {
        self.parsed.iter().any(Generator::uses_n)
    }

    /// Every symbol that they can emit.
    #[allow(dead_code)]
    pub(super) fn symbols(&self) -> BTreeSet<char> {
        self.parsed.iter().flat_map(Generator::symbols).collect()
    }

    pub(super) fn describe(&self) -> String {
        self.texts.join(" | ")
    }

    pub(super) fn generate(&self, job: Job, limits: &Limits) -> Result<Vec<Vec<Token>>, Cause> {
        self.make(job, limits, Generator::generate)
    }

    /// As [`generate`](Self::generate), for a program, whose numbers may be of any length.
    pub(super) fn inputs(&self, job: Job, limits: &Limits) -> Result<Vec<Generated>, Cause> {
        self.make(job, limits, Generator::input)
    }

    fn make<T>(
        &self,
        job: Job,
        limits: &Limits,
        make: impl Fn(&Generator, u64, [u64; 3], u64) -> Result<T, GenerateError>,
    ) -> Result<Vec<T>, Cause> {
        let longest = limits.max_memory / Self::TOKEN_BYTES / self.len().max(1) as u64;
        let inputs = (0..).zip(&self.parsed).map(|(input, generator)| {
            make(generator, job.n, [self.seed, job.trial.into(), input], longest)
        });
        inputs.collect::<Result<_, _>>().map_err(|error| match error {
            GenerateError::TooLong => Cause::InputTooLong,
            GenerateError::DivisionByZero => Cause::DivisionByZero,
            GenerateError::NumberTooLarge => Cause::NumberTooLarge,
        })
    }
}

/// Given inputs as a row records them: in full, or by their hash if a spreadsheet would cut them.
pub(super) fn describe_given(typed: &[String]) -> String {
    const LONGEST: usize = 2000;
    let joined = typed.join(" | ");
    format!("input: {}", if joined.len() > LONGEST { crate::record::hash(&joined) } else { joined })
}
