//! A function as an SRRAM program, and the way from arguments to registers and back.

use std::collections::BTreeMap;

use simcheck_base::Diagnostic;
use simcheck_ram::{Inputs, Position, Program, Run, Status};

use crate::code::{Listing, Mark, VariableInfo};
use crate::layout::{Decoder, Image};
use crate::shape::Shape;
use crate::translate::Conduct;
use crate::value::Value;

/// An SRRAM program that computes a [`Function`](crate::Function).
#[derive(Clone, Debug)]
pub struct Translation {
    text: String,
    program: Program,
    pub(crate) shapes: Vec<Shape>,
    heap_start: u64,
    /// By the lines of the text.
    origins: Vec<(Option<u32>, Mark)>,
    conduct: Conduct,
    /// That of the `def`.
    pub(crate) first_line: u32,
    /// By their registers.
    pub(crate) variables: BTreeMap<u64, VariableInfo>,
}

/// How a run of a [`Translation`] ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The function returned.
    Returned {
        /// What it returned.
        value: Value,
        /// Its arguments as it left them.
        arguments: Vec<Value>,
    },
    /// It ended in an exception.
    Raised {
        /// Counted from 1.
        line: u32,
        /// Such as `IndexError: the index is out of range`.
        cause: String,
    },
    /// It went into a loop that does nothing, such as `while True: pass`.
    Idle,
    /// It returned or left a value that contains itself, nests more than 400 deep, or has more than
    /// twenty million items.
    TooLarge,
}

impl Translation {
    pub(crate) fn new(
        listing: Listing,
        shapes: Vec<Shape>,
        conduct: Conduct,
        first_line: u32,
    ) -> Result<Self, Diagnostic> {
        let Listing { text, origins, heap_start, variables } = listing;
        let program = Program::parse(&text).map_err(|error| {
            Diagnostic::new(format!("the translation is no SRRAM program: {}", error.message()))
        })?;
        Ok(Self { text, program, shapes, heap_start, origins, conduct, first_line, variables })
    }

    /// The program as a `.pga` file, with the Python lines as comments.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The program.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The Python line that the instruction at `position` is for; `None` for the set-up.
    pub fn origin(&self, position: Position) -> Option<u32> {
        self.origins.get(self.program.line(position)? as usize - 1)?.0
    }

    pub(crate) fn mark(&self, position: Position) -> Mark {
        let origin =
            self.program.line(position).and_then(|line| self.origins.get(line as usize - 1));
        origin.map_or(Mark::None, |&(_, mark)| mark)
    }

    /// The places of the arguments that the function may change.
    pub fn changed_arguments(&self) -> &[usize] {
        &self.conduct.changed
    }

    /// Whether the function has no other value than `None`, so that its result is what it changes.
    pub fn returns_only_none(&self) -> bool {
        self.conduct.returns_only_none
    }

    /// The program's inputs; `None` if it was not made for such `arguments`.
    pub fn inputs(&self, arguments: &[Value]) -> Option<Inputs> {
        let are_taken = self.shapes.iter().zip(arguments).all(|(shape, value)| shape.takes(value));
        if arguments.len() != self.shapes.len() || !are_taken {
            return None;
        }
        let mut image = Image::new(self.heap_start);
        let words = Vec::from_iter(arguments.iter().map(|argument| image.add(argument)));
        match self.program.notes().list {
            Some(_) => Inputs::with_list(&self.program, words, image.words).ok(),
            None => Some(words.into()),
        }
    }

    /// What came of a `run` of its program; `None` if a limit stopped that.
    pub fn outcome(&self, run: &Run) -> Option<Outcome> {
        if let Status::Limit(_) = run.status() {
            return None;
        }
        let Some(result) = run.output() else {
            return Some(match run.position().map(|position| self.mark(position)) {
                Some(Mark::Fault(number)) => {
                    let (line, cause) = self.conduct.faults[number].clone();
                    Outcome::Raised { line, cause }
                }
                _ => Outcome::Idle,
            });
        };
        let mut decoder = Decoder::whole(run.memory());
        let inputs = (1..=self.shapes.len() as u64).map(|input| run.memory().get(&input.into()));
        let arguments: Option<Vec<Value>> = inputs.map(|word| decoder.value(word)).collect();
        Some(match (decoder.value(result), arguments) {
            (Some(value), Some(arguments)) => Outcome::Returned { value, arguments },
            _ => Outcome::TooLarge,
        })
    }
}
