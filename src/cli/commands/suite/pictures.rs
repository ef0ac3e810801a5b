//! Small runs to look at: a space-time diagram for each construction, and one page to step through.

use simcheck::tm::{Engine, Machine};
use simcheck::{
    CompiledMachine, Diagram, Document, FigureFormat, Limits, Model, ReducedMachine, Tapes, View,
    ViewOptions,
};

use crate::cli::commands::view;
use crate::cli::failure::Failure;

pub(super) const REPLAY: &str = "gcd.html";

/// The start of the file's name, the example, its tapes if not five, the input word and the title.
const PICTURES: [(&str, &str, Option<Tapes>, &str, &str); 3] = [
    ("five-tapes", "fib", None, "1", "The first Fibonacci number on five tapes"),
    ("one-tape", "palindrome2", Some(Tapes::One), "01110", "A palindrome on one tape"),
    ("two-tapes", "copy", Some(Tapes::Two), "101", "Copying 101 on two tapes"),
];

/// Each picture's file name and contents.
pub(super) fn files() -> Result<Vec<(String, Vec<u8>)>, Failure> {
    let mut files = Vec::new();
    for (stem, example, tapes, word, title) in PICTURES {
        let machine: Machine = match (Document::example(example)?.model(), tapes) {
            (Model::Program(program), _) => {
                CompiledMachine::new(program, program.arity())?.machine().clone()
            }
            (Model::Machine(source, _), Some(tapes)) => {
                ReducedMachine::new(source, tapes)?.machine().clone()
            }
            _ => continue,
        };
        let diagram =
            Diagram::record(&machine, &word.into(), Engine::Fast, &Limits::default(), title);
        files.push((format!("{stem}-diagram.png"), diagram.render(FigureFormat::Png)?));
    }
    Ok(files)
}

/// The page on which Euclid's algorithm and its machine run side by side.
pub(super) fn replay() -> Result<View, Failure> {
    let gcd = Document::example("gcd")?;
    View::record(&gcd, &["1071", "462"], &ViewOptions::default()).map_err(view::failure)
}
