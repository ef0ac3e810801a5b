//! Space-time diagrams of small runs, which show how each construction uses its tapes.

use simcheck::tm::{Engine, Machine, Word};
use simcheck::{Diagram, Document, FigureFormat, Limits, Model, ReducedMachine, Tapes};

use crate::cli::failure::Failure;

/// Each picture's file name and contents.
pub(super) fn files() -> Result<Vec<(String, Vec<u8>)>, Failure> {
    let document = Document::example("copy")?;
    let Model::Machine(source, _) = document.model() else { return Ok(Vec::new()) };
    let draw = |name: &str, machine: &Machine, word: &str, title: &str| {
        let diagram =
            Diagram::record(machine, &Word::from(word), Engine::Fast, &Limits::default(), title);
        Ok::<_, Failure>((format!("{name}-diagram.png"), diagram.render(FigureFormat::Png)?))
    };
    Ok(vec![
        draw(
            "one-tape",
            ReducedMachine::new(source, Tapes::One)?.machine(),
            "10110",
            "Copying 10110 on one tape",
        )?,
        draw(
            "two-tapes",
            ReducedMachine::new(source, Tapes::Two)?.machine(),
            "101",
            "Copying 101 on two tapes",
        )?,
    ])
}
