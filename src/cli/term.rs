//! What the algebra commands read: a term, abstract or not, or recursion equations.

use simcheck::ram::thread::Thread;
use simcheck::ram::{Action, Sequence, accumulator};
use simcheck::tm::Format;

use super::console::Console;
use super::failure::Failure;
use super::source::Source;

pub(super) enum Term {
    Sequence(Sequence<Action>),
    /// The translation of an accumulator RAM program.
    Translation(Sequence<Action>),
    Equations(Thread<Action>),
}

impl Term {
    pub(super) fn load(argument: &str, console: &mut Console) -> Result<Self, Failure> {
        let source = open(argument)?;
        let (text, located) = (&source.text, |error| source.failure(&error));
        if accumulator::detect(text) {
            let program = accumulator::Program::parse(text).map_err(located)?;
            program.warnings().iter().for_each(|warning| console.warn(&source.failure(warning)));
            return Ok(Self::Translation(Sequence::parse(&program.to_srram(Default::default()))?));
        }
        if Thread::detect(text) {
            return Thread::parse(text).map(Self::Equations).map_err(located);
        }
        Sequence::parse(text).map(Self::Sequence).map_err(|error| match Format::detect(text) {
            Some(_) => {
                Failure::new(format!("`{}` is a Turing machine, not a program", source.label))
                    .with_help("`simcheck compile` makes its program")
            }
            None => located(error),
        })
    }

    pub(super) fn thread(&self) -> Thread<Action> {
        match self {
            Self::Sequence(sequence) | Self::Translation(sequence) => Thread::extract(sequence),
            Self::Equations(thread) => thread.clone(),
        }
    }

    /// `None` for equations that perform tau.
    pub(super) fn into_sequence(self) -> Option<Sequence<Action>> {
        match self {
            Self::Sequence(sequence) | Self::Translation(sequence) => Some(sequence),
            Self::Equations(thread) => thread.to_sequence(),
        }
    }
}

/// A term may start with `-`, but what starts with `--` is a misspelt flag.
pub(super) fn argument(text: &str) -> Result<String, &'static str> {
    if text.starts_with("--") { Err("there is no such flag") } else { Ok(text.to_owned()) }
}

/// One instruction is a term too, unless it could be the misspelt name of a file or an example.
fn open(argument: &str) -> Result<Source, Failure> {
    let is_instruction = argument.starts_with(['+', '-', '('])
        || argument.chars().count() == 1
        || argument.contains(':') && !argument.contains(['/', '\\', '.']);
    match Source::open(argument) {
        Err(_) if is_instruction && argument != "-" => Ok(Source::inline(argument)),
        opened => opened,
    }
}
