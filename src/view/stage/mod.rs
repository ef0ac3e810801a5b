//! Records the layers of a simulation from the bottom up, and compares each with the one above.

mod accumulator;
mod clock;
mod deterministic;
mod fewer_tapes;
mod five_tapes;
mod from_machine;
mod from_program;
mod program;
mod python;
mod recording;
#[cfg(test)]
mod tests;

use simcheck_ram::Inputs;
use simcheck_tm::{Format, Machine, Word};

pub(super) use recording::Recording;

use super::error::ViewError;
use super::options::ViewOptions;
use crate::document::{Document, Model};
use clock::Clock;

pub(super) fn record(
    document: &Document,
    typed: &[&str],
    options: &ViewOptions,
) -> Result<Recording, ViewError> {
    let clock = Clock::start(&options.limits);
    match document.model() {
        Model::Machine(machine, format) => {
            from_machine::record(machine, &word(machine, *format, typed)?, options, &clock)
        }
        Model::Program(program) => {
            let inputs = Inputs::parse(program, typed).map_err(|error| match error.input {
                Some(input) => ViewError::Input(typed[input].to_owned(), error.diagnostic),
                None => ViewError::Source(error.diagnostic),
            })?;
            let source = from_program::Source {
                program,
                text: document.text(),
                inputs: &inputs,
                role: |_| None,
            };
            Ok(from_program::record(&source, &[], options, &clock)?.0)
        }
        Model::Python(function) => {
            python::record(function, document.text(), typed, options, &clock)
        }
        Model::Accumulator(program) => {
            accumulator::record(program, document.text(), typed, options, &clock)
        }
    }
}

fn word(machine: &Machine, format: Format, typed: &[&str]) -> Result<Word, ViewError> {
    let owned = Vec::from_iter(typed.iter().map(|&text| text.to_owned()));
    let read = format.read_inputs(machine, &owned);
    read.map_err(|(place, error)| ViewError::Input(typed[place].into(), error))
}
