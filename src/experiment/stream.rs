//! An accumulator RAM program as the subject of an experiment, by way of its SRRAM translation.

use simcheck_ram::Program;
use simcheck_ram::accumulator::{self, Integer, encode_stream, parse_stream};

use super::generator::Domain;
use super::guess;
use super::options::Options;
use super::outcome::ExperimentError;
use super::program::ProgramSubject;
use super::program_inputs::ProgramInputs;
use super::subject::{Generators, describe_given};

pub(super) fn subject(
    program: &accumulator::Program,
    options: &Options,
) -> Result<ProgramSubject, ExperimentError> {
    let translated = Program::parse(&program.to_srram(options.rounding))?;
    ProgramSubject::new(translated, inputs(program, options)?, options)
}

fn inputs(
    program: &accumulator::Program,
    options: &Options,
) -> Result<ProgramInputs, ExperimentError> {
    let given = |stream: &[Integer], typed| {
        ProgramInputs::Given(vec![encode_stream(stream)].into(), describe_given(typed))
    };
    if let Some(typed) = &options.inputs {
        let text = typed.join(" ");
        let stream = parse_stream(&text).map_err(|error| ExperimentError::Text(text, error))?;
        return Ok(given(&stream, typed));
    }
    let texts = match guess::unless_asked_for(options.generators_or(program.notes())) {
        Some(texts) => texts.to_vec(),
        None => match guess::accumulator::generator(program, options.rounding)? {
            Some(text) => vec![text],
            None => return Ok(given(&[], &[])),
        },
    };
    Ok(ProgramInputs::Stream(Generators::parse(texts, &Domain::Integers, options.seed)?))
}
