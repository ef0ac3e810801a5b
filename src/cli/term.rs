//! What the algebra commands read: a term, abstract or not, or recursion equations.

use std::path::Path;

use clap::Args;
use simcheck::ram::thread::Thread;
use simcheck::ram::{Action, Sequence, accumulator};
use simcheck::tm::Format;
use simcheck::{Allowance, Language};

use super::console::Console;
use super::failure::Failure;
use super::source::{JumpsFlag, Source};

pub(super) enum Term {
    Sequence(Sequence<Action>),
    /// The translation of an accumulator RAM program.
    Translation(Sequence<Action>),
    Equations(Thread<Action>),
}

/// How to read a term.
#[derive(Args)]
pub(super) struct TermFlags {
    #[command(flatten)]
    jumps: JumpsFlag,
}

/// Whether `argument` names a machine. Standard input is not looked at, since it can be read only once.
pub(super) fn is_machine(argument: &str) -> bool {
    let source = (argument != "-").then(|| Source::open(argument).ok()).flatten();
    source
        .is_some_and(|source| matches!(Language::detect(&source.text), Some(Language::Machine(_))))
}

impl TermFlags {
    pub(super) fn load(&self, argument: &str, console: &mut Console) -> Result<Term, Failure> {
        self.load_within(argument, console, u64::MAX)
    }

    pub(super) fn load_within(
        &self,
        argument: &str,
        console: &mut Console,
        max_memory: u64,
    ) -> Result<Term, Failure> {
        let mut allowance = Allowance::new(max_memory);
        let source = open(argument, &mut allowance)?;
        let text = &source.text;
        let located = |error| source.failure(&error);
        if accumulator::detect(text) {
            let program = accumulator::Program::parse_counting(text, self.jumps.jumps_from)
                .map_err(located)?;
            program.warnings().iter().for_each(|warning| console.warn(&source.failure(warning)));
            let translation = program.to_srram(Default::default());
            return Sequence::parse_within(&translation, allowance)
                .map(Term::Translation)
                .map_err(located);
        }
        if Thread::detect(text) {
            return Thread::parse_within(text, allowance).map(Term::Equations).map_err(located);
        }
        Sequence::parse_within(text, allowance).map(Term::Sequence).map_err(|error| {
            match Format::detect(text) {
                Some(_) => {
                    Failure::new(format!("`{}` is a Turing machine, not a program", source.label))
                        .with_help("`simcheck compile` makes its program")
                }
                None => located(error),
            }
        })
    }
}

impl Term {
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
fn open(argument: &str, allowance: &mut Allowance) -> Result<Source, Failure> {
    let is_instruction = argument.starts_with(['+', '-', '('])
        || argument.chars().count() == 1
        || argument.contains(':') && !argument.contains(['/', '\\', '.']);
    match Source::open_within(argument, allowance) {
        Err(_) if is_instruction && argument != "-" && !Path::new(argument).is_file() => {
            Ok(Source::inline(argument))
        }
        opened => opened,
    }
}
