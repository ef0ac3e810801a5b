//! What programs and machines have in common, as planning and sweeping see them.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use simcheck_base::{Diagnostic, Limits};

use super::generator::{Domain, GenerateError, Generated, Generator, Token};
use super::outcome::ExperimentError;
use crate::answer::{Comparison, Input};
use crate::counts::Cause;
use crate::record::Job;
use crate::simulation::{Measured, WORK_PER_SYMBOL};

/// A run of the source alone, which is cheap, and what it says about running both sides.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Probe {
    /// The source's steps or instructions.
    pub(super) steps: u64,
    /// The source's cost plus the length of its input.
    pub(super) cost: f64,
    /// A rough guess at the work of both sides, in the budget's unit. It only ever picks sizes.
    pub(super) work: f64,
    /// A guess at the compiled side's memory, or 0 where its work runs out first.
    pub(super) bytes: f64,
    /// The length of a worst word found, which may be less than its size allows.
    pub(super) found_length: Option<u64>,
    /// The size that the planner took in place of the one that it set out to probe.
    pub(super) dearest_size: Option<u64>,
}

/// A source, its compiled counterpart, and a supply of inputs.
pub(super) trait Subject: Sync {
    fn supply(&self) -> Supply;
    /// The generators, or the given input, as a row records them.
    fn describe(&self) -> String;
    /// The most steps of the source that `work` could pay for.
    fn affordable_steps(&self, work: f64) -> u64;
    /// The longest input that `work` could pay for.
    fn affordable_length(&self, work: f64) -> f64 {
        work / WORK_PER_SYMBOL
    }
    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause>;
    /// Runs both sides and compares them.
    fn measure(&self, job: Job, limits: &Limits) -> Result<Measured, Cause>;
    /// What is compared with a target of the user's.
    fn comparison(&self) -> Option<Comparison>;
    /// What suggests that the inputs will measure little.
    fn warnings(&self) -> Vec<Diagnostic>;
    /// Inputs that a search passed over because they did not halt, each as a generator.
    fn left_out(&self) -> Vec<(String, Cause)>;
    /// The input of `job`, which must be one of its own if they are [given](Supply::Given).
    fn input(&self, job: Job, limits: &Limits) -> Result<Input, Cause>;
    /// What a row needs, beside its generator and seed, to tell the input of `job`.
    fn record_input(&self, job: Job) -> String;
    /// The input of `job`, briefly, for a message.
    fn name_input(&self, job: Job, _limits: &Limits) -> String {
        self.record_input(job)
    }
}

/// Where a subject's inputs come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Supply {
    /// One input for each of these runs.
    Given(Vec<Job>),
    Generated {
        random: bool,
    },
    /// The worst found, which are worth running at these sizes.
    Searched(RangeInclusive<u64>),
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

    pub(super) fn supply(&self) -> Supply {
        Supply::Generated { random: self.parsed.iter().any(Generator::is_random) }
    }

    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        if self.parsed.iter().any(Generator::uses_n) {
            return Vec::new();
        }
        let message = "the generator has no n in it, so its inputs do not grow with the size";
        vec![Diagnostic::new(message).with_help("use n as a length or a number, as in `random(n)`")]
    }

    pub(super) fn tape_count(&self) -> usize {
        self.parsed.iter().map(Generator::tape_count).sum()
    }

    /// Every symbol that they can emit.
    pub(super) fn symbols(&self) -> Vec<char> {
        let symbols: BTreeSet<char> = self.parsed.iter().flat_map(Generator::symbols).collect();
        symbols.into_iter().collect()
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
