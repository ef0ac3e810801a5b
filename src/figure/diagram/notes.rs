//! The lines of text below a diagram.

use std::collections::BTreeMap;

use simcheck_base::text::grouped;
use simcheck_tm::{Limit, Status};

use super::Diagram;

/// How the run ended, and what the picture leaves out.
pub(super) fn notes(diagram: &Diagram) -> Vec<String> {
    let ending = match diagram.run.status() {
        _ if diagram.repetition().is_some() => "Shown never to halt",
        Status::Accepted => "Accepted",
        Status::Rejected => "Rejected",
        Status::Limit(Limit::Steps) => "Stopped by the step limit",
        Status::Limit(Limit::Time) => "Stopped by the time limit",
        Status::Limit(Limit::Memory) => "Stopped by the memory limit",
        Status::Limit(_) => "Interrupted",
        _ => "Halted",
    };
    let steps = diagram.run.steps();
    let plural = if steps == 1 { "" } else { "s" };
    let mut notes = vec![format!("{ending} after {} step{plural}.", grouped(steps))];

    notes.extend(diagram.marks.as_ref().map(|marks| marks.landmarks.explanation.to_owned()));

    let spans = diagram.history.spans();
    let mut by_block_size = BTreeMap::<u64, Vec<String>>::new();
    for (tape, span) in spans.iter().enumerate() {
        let tapes = by_block_size.entry(span.block_size().unsigned_abs()).or_default();
        tapes.push((tape + 1).to_string());
    }
    let stride = diagram.history.stride;
    let in_time = (stride > 1).then(|| format!("one step in {}", grouped(stride)));
    let in_space = by_block_size.iter().filter(|(size, _)| **size > 1).map(|(&size, tapes)| {
        let place = match tapes.len() {
            count if count == spans.len() => String::new(),
            1 => format!(" on tape {}", tapes[0]),
            _ => format!(" on tapes {}", tapes.join(", ")),
        };
        format!("one cell in {}{place}", grouped(size))
    });
    let sampling: Vec<String> = in_time.into_iter().chain(in_space).collect();
    if !sampling.is_empty() {
        notes.push(format!("Sampled: {}.", sampling.join("; ")));
    }
    if diagram.run.tapes().len() > spans.len() {
        notes.push(format!("Only {} of {} tapes fit.", spans.len(), diagram.run.tapes().len()));
    }
    notes
}
