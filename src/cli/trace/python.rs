//! The lines of a Python function.

use std::ops::RangeInclusive;

use simcheck::Limits;
use simcheck::python::{Replay, Translation, Turn};
use simcheck::ram::Execution;

use crate::cli::console::{Console, DIM};
use crate::cli::text;

const CODE_SHOWN: usize = 44;

/// Shows the turns in `range`, counted from 1, and leaves the run after the last.
pub(crate) fn show(
    console: &mut Console,
    (translation, source): (&Translation, &str),
    execution: &mut Execution<'_>,
    range: &RangeInclusive<u64>,
    limits: &Limits,
) {
    let watch = limits.watch();
    let source = Vec::from_iter(source.lines());
    let columns = |[step, line, code, instructions, cost, effect]: [&str; 6]| {
        format!(
            "{step:>6}  {line:>4}  {code:<width$}  {instructions:>7}  {cost:>8}  {effect}",
            width = CODE_SHOWN + 3
        )
    };
    console.line(
        console.paint(DIM, columns(["step", "line", "source", "uniform", "bit cost", "effect"])),
    );
    let mut replay = Replay::new(translation);
    for count in 1..=*range.end() {
        let Ok(Some(turn)) = replay.turn(execution, &limits.within(&watch)) else { break };
        if range.contains(&count) {
            let numbers =
                [count, turn.line.into(), turn.instructions].map(|number| number.to_string());
            let [count, line, instructions] = numbers.each_ref().map(String::as_str);
            let row = [
                count,
                line,
                &code(&source, turn.line),
                instructions,
                &turn.bit_cost.to_string(),
                &effect(&replay, &turn),
            ];
            console.line(columns(row).trim_end());
        }
        if console.is_closed() {
            break;
        }
    }
    console.line("");
}

pub(super) fn code(source: &[&str], line: u32) -> String {
    let code = text::printable(source.get(line as usize - 1).map_or("", |code| code.trim()));
    let more = if code.chars().count() > CODE_SHOWN { "..." } else { "" };
    code.chars().take(CODE_SHOWN).chain(more.chars()).collect()
}

fn effect(replay: &Replay<'_>, turn: &Turn) -> String {
    Vec::from_iter(
        turn.changes.iter().map(|(name, value)| format!("{} = {value}", replay.label(name))),
    )
    .join("; ")
}
