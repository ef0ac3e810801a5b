//! Space-time diagrams of small runs, which show how each construction uses its tapes.

use simcheck::tm::{Engine, Machine};
use simcheck::{
    CompiledMachine, Diagram, Document, FigureFormat, Limits, Model, ReducedMachine, Tapes,
};

use crate::cli::failure::Failure;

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
