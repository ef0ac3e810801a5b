//! Where the inputs of a program's runs come from.

use simcheck_base::{Diagnostic, Limits};
use simcheck_ram::accumulator::{Integer, encode_stream};
use simcheck_ram::{Bits, Inputs, Program};

use super::generator::{Domain, Generated};
use super::outcome::{Cause, ExperimentError, Job};
use super::subject::{Generators, Kind, describe_given};

/// An item takes this many times the memory of a symbol: a register, and its entry on the tape.
const SYMBOLS_PER_ITEM: u64 = 8;

pub(super) enum ProgramInputs {
    /// Those of the one run, and their description.
    Given(Inputs, String),
    /// A bit string for each input.
    Strings(Generators),
    /// The same, but the last generator makes the items of a list.
    List(Generators),
    /// Integers, packed into the one input of a translated accumulator program.
    Stream(Generators),
}

impl ProgramInputs {
    pub(super) fn typed(program: &Program, typed: &[String]) -> Result<Self, ExperimentError> {
        let inputs = Inputs::parse(program, typed).map_err(|error| match error.input {
            Some(input) => ExperimentError::Text(typed[input].clone(), error.diagnostic),
            None => error.diagnostic.into(),
        })?;
        Ok(Self::Given(inputs, describe_given(typed)))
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
            Self::Given(inputs, _) => inputs.arity(),
            Self::Strings(generators) | Self::List(generators) => generators.len(),
            Self::Stream(_) => 1,
        }
    }

    pub(super) fn kind(&self) -> Kind {
        match self {
            Self::Given(inputs, _) => Kind::Given(inputs.length()),
            Self::Strings(generators) | Self::List(generators) | Self::Stream(generators) => {
                generators.kind()
            }
        }
    }

    pub(super) fn describe(&self) -> String {
        match self {
            Self::Given(_, description) => description.clone(),
            Self::Strings(generators) | Self::List(generators) | Self::Stream(generators) => {
                generators.describe()
            }
        }
    }

    /// The inputs of one run of `program`, which these were made for.
    pub(super) fn of(&self, program: &Program, job: Job, limits: &Limits) -> Result<Inputs, Cause> {
        let strings = |parts: Vec<Generated>| parts.into_iter().map(Generated::into_bits).collect();
        Ok(match self {
            Self::Given(inputs, _) => inputs.clone(),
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

/// The input of an accumulator program: what its generators make, one after the other.
pub(super) fn integers(
    generators: &Generators,
    job: Job,
    limits: &Limits,
) -> Result<Vec<Integer>, Cause> {
    Ok(generators.inputs(job, limits)?.into_iter().flat_map(Generated::into_integers).collect())
}
