//! Where the inputs of a program's runs come from.

use simcheck_base::{Diagnostic, Limits};
use simcheck_ram::accumulator::{Integer, decode_stream, encode_stream};
use simcheck_ram::{Bits, Inputs, Program};

use super::arguments::{self, Arguments, Source};
use super::generator::{Domain, Generated};
use super::given::Given;
use super::options::Options;
use super::outcome::ExperimentError;
use super::subject::{Generators, Supply};
use crate::counts::Cause;
use crate::record::Job;

/// An item takes this many times the memory of a symbol: a register, and its entry on the tape.
const SYMBOLS_PER_ITEM: u64 = 8;

pub(super) enum ProgramInputs {
    Given(Given<Inputs>),
    /// A bit string for each input.
    Strings(Generators),
    /// The same, but the last generator makes the items of a list.
    List(Generators),
    /// Integers, packed into the one input of a translated accumulator program.
    Stream(Generators),
    /// Values, laid out for a translated Python function.
    Arguments(Arguments),
}

impl ProgramInputs {
    /// The inputs of an SRRAM program that `options` give, if any.
    pub(super) fn given(
        program: &Program,
        options: &Options,
    ) -> Result<Option<Self>, ExperimentError> {
        let read = |typed: &[String]| {
            let inputs = Inputs::parse(program, typed).map_err(|error| match error.input {
                Some(input) => ExperimentError::Text(typed[input].clone(), error.diagnostic),
                None => error.diagnostic.into(),
            })?;
            let len = inputs.length();
            Ok((inputs, len))
        };
        let Some(given) = Given::from_options(options, |text| typed_in(text, program), read)?
        else {
            return Ok(None);
        };
        let (first_file, first) =
            given.all().next().map_or(("", 0), |(file, inputs)| (file, inputs.arity()));
        if let Some((file, inputs)) = given.all().find(|(_, inputs)| inputs.arity() != first) {
            let message =
                format!("`{first_file}` has {first} inputs, but `{file}` has {}", inputs.arity());
            return Err(Diagnostic::new(message)
                .with_help("give each file one line for each input")
                .into());
        }
        Ok(Some(Self::Given(given)))
    }

    /// The one run of a program that takes just `inputs`.
    pub(super) fn fixed(inputs: Inputs) -> Self {
        let len = inputs.length();
        Self::Given(Given::one(inputs, len, &[]))
    }

    /// The inputs of an SRRAM program, from one generator for each.
    pub(super) fn generated(
        program: &Program,
        texts: Vec<String>,
        seed: u64,
    ) -> Result<Self, ExperimentError> {
        let bits = Domain::bits();
        let arity = texts.len();
        if program.list_start(arity)?.is_none() {
            return Ok(Self::Strings(Generators::parse(texts, &bits, seed)?));
        }
        if let Some(stated) = program.stated_arity().filter(|&stated| stated as usize != arity) {
            let message = format!("the list is input {stated} of this program, not {arity}");
            let help = "give a generator for each input, or one for the list alone";
            return Err(Diagnostic::new(message).with_help(help).into());
        }
        let domain = |input| if input + 1 == arity { &Domain::Naturals } else { &bits };
        Ok(Self::List(Generators::parse_each(texts, domain, seed)?))
    }

    pub(super) fn arity(&self) -> usize {
        match self {
            Self::Given(given) => given.all().next().map_or(0, |(_, inputs)| inputs.arity()),
            Self::Strings(generators) | Self::List(generators) => generators.len(),
            Self::Stream(_) => 1,
            Self::Arguments(arguments) => arguments.translation.program().arity() as usize,
        }
    }

    pub(super) fn supply(&self) -> Supply {
        match self {
            Self::Given(given) => Supply::Given(given.jobs()),
            Self::Arguments(arguments) => match &arguments.source {
                Source::Given(given) => Supply::Given(given.jobs()),
                Source::Generated(arranged) => arranged.generators.supply(),
            },
            Self::Strings(generators) | Self::List(generators) | Self::Stream(generators) => {
                generators.supply()
            }
        }
    }

    pub(super) fn describe(&self) -> String {
        match self {
            Self::Given(given) => given.describe(),
            Self::Arguments(arguments) => match &arguments.source {
                Source::Given(given) => given.describe(),
                Source::Generated(arranged) => arranged.texts.join(" | "),
            },
            Self::Strings(generators) | Self::List(generators) | Self::Stream(generators) => {
                generators.describe()
            }
        }
    }

    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        match self {
            Self::Arguments(Arguments { source: Source::Generated(arranged), .. }) => {
                arranged.generators.warnings()
            }
            Self::Given(_) | Self::Arguments(_) => Vec::new(),
            Self::Strings(generators) | Self::List(generators) | Self::Stream(generators) => {
                generators.warnings()
            }
        }
    }

    /// The name of the file that the inputs of `job` come from; empty if there is none.
    pub(super) fn file(&self, job: Job) -> &str {
        match self {
            Self::Given(given) => given.file(job),
            Self::Arguments(Arguments { source: Source::Given(given), .. }) => given.file(job),
            _ => "",
        }
    }

    /// The integers of one run of the accumulator program that these were made for.
    pub(super) fn stream(&self, job: Job, limits: &Limits) -> Result<Vec<Integer>, Cause> {
        match self {
            Self::Given(given) => {
                let packed = given.input(job).words().first().and_then(decode_stream);
                Ok(packed.expect("the inputs of an accumulator program are one packed stream"))
            }
            Self::Strings(generators) | Self::List(generators) | Self::Stream(generators) => {
                integers(generators, job, limits)
            }
            Self::Arguments(_) => Err(arguments::unfit()),
        }
    }

    /// The inputs of one run of `program`, which these were made for.
    pub(super) fn of(&self, program: &Program, job: Job, limits: &Limits) -> Result<Inputs, Cause> {
        let strings = |parts: Vec<Generated>| parts.into_iter().map(Generated::into_bits).collect();
        Ok(match self {
            Self::Given(given) => given.input(job).clone(),
            Self::Arguments(arguments) => {
                let values = arguments.values(job, limits)?;
                arguments.translation.inputs(&values).ok_or_else(arguments::unfit)?
            }
            Self::Strings(generators) => Inputs::from(strings(generators.inputs(job, limits)?)),
            Self::List(generators) => {
                let share = limits.clone().with_max_memory(limits.max_memory / SYMBOLS_PER_ITEM);
                let mut parts = generators.inputs(job, &share)?;
                let numbers = parts.pop().unwrap_or_default().into_integers();
                let items = numbers.iter().map(|item| Bits::from(item.magnitude())).collect();
                Inputs::with_list(program, strings(parts), items)
                    .expect("`generated` checked that the program takes this list")
            }
            Self::Stream(generators) => {
                vec![encode_stream(&integers(generators, job, limits)?)].into()
            }
        })
    }
}

/// The inputs in a file, as they would be typed: one a line, and then a list in any layout.
fn typed_in(text: &str, program: &Program) -> Vec<String> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    if program.notes().list.is_none() {
        return lines.map(str::to_owned).collect();
    }
    let before_list = program.arity().saturating_sub(1) as usize;
    let mut typed: Vec<String> = lines.by_ref().take(before_list).map(str::to_owned).collect();
    let items = lines.collect::<Vec<_>>().join(" ");
    typed.push(if items.starts_with('[') { items } else { format!("[{items}]") });
    typed
}

/// The input of an accumulator program: what its generators make, one after the other.
pub(super) fn integers(
    generators: &Generators,
    job: Job,
    limits: &Limits,
) -> Result<Vec<Integer>, Cause> {
    Ok(generators.inputs(job, limits)?.into_iter().flat_map(Generated::into_integers).collect())
}
