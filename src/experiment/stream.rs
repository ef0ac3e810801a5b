//! An accumulator RAM program as the subject of an experiment, by way of its SRRAM translation.

use simcheck_base::Allowance;
use simcheck_ram::accumulator::{self, encode_stream, parse_stream};
use simcheck_ram::{Inputs, Program};

use super::generator::Domain;
use super::given::Given;
use super::guess;
use super::options::Options;
use super::outcome::ExperimentError;
use super::program::ProgramSubject;
use super::program_inputs::ProgramInputs;
use super::subject::Generators;
use crate::simulation::ProgramCompiler;

pub(super) fn subject(
    program: &accumulator::Program,
    compile: ProgramCompiler,
    options: &Options,
) -> Result<ProgramSubject, ExperimentError> {
    let translated = Program::parse_within(
        &program.to_srram(options.rounding),
        Allowance::new(options.limits.max_memory),
    )?;
    ProgramSubject::new(translated, inputs(program, options)?, compile, options)
}

fn inputs(
    program: &accumulator::Program,
    options: &Options,
) -> Result<ProgramInputs, ExperimentError> {
    let read = |typed: &[String]| {
        let text = typed.join(" ");
        let stream = parse_stream(&text).map_err(|error| ExperimentError::Text(text, error))?;
        let inputs = Inputs::from(vec![encode_stream(&stream)]);
        let len = inputs.length();
        Ok((inputs, len))
    };
    if let Some(given) = Given::from_options(options, |text| vec![text.to_owned()], read)? {
        return Ok(ProgramInputs::Given(given));
    }
    let texts = match guess::unless_asked_for(options.generators_or(program.notes())) {
        Some(texts) => texts.to_vec(),
        None => match guess::accumulator::generator(program, options.rounding)? {
            Some(text) => vec![text],
            None => return Ok(ProgramInputs::fixed(vec![encode_stream(&[])].into())),
        },
    };
    Ok(ProgramInputs::Stream(Generators::parse(texts, &Domain::Integers, options.seed)?))
}
