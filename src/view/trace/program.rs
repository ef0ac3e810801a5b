//! Records an SRRAM program.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_base::Limits;
use simcheck_ram::{Effect, Execution, Inputs, Natural, Next, Position, Program, Source, Status};

use super::changes::Changes;
use super::marks::Marks;
use super::table::Table;
use crate::view::error::{ViewError, only_paused};
use crate::view::layer::{Doing, with};
use crate::view::listing::{columns, listing, shortened};

/// The most bits in the registers at the first step.
const MAX_START_BITS: u64 = 8_000_000;
/// The recording is cut once its values have this many bits together: the page has to make each.
const MAX_WRITTEN_BITS: u64 = 1 << 30;
/// The most of an instruction or an output that is shown.
const MOST_CHARS: usize = 200;

pub(in crate::view) struct ProgramTrace<'p> {
    program: &'p Program,
    pub(in crate::view) steps: RangeInclusive<u64>,
    pub(in crate::view) marks: Marks,
    /// How the run ends, if it does so with the last step.
    pub(in crate::view) ending: Option<String>,
    cost_before: u128,
    places: Table<Position>,
    changes: Changes<Natural>,
    /// The place after the last step.
    upcoming: Option<usize>,
}

/// Whether a run with this status is over, and not merely paused.
pub(in crate::view) fn has_ended(status: Status) -> Result<bool, ViewError> {
    match status {
        Status::Limit(limit) => only_paused(limit).map(|()| false),
        _ => Ok(true),
    }
}

impl<'p> ProgramTrace<'p> {
    /// There is a mark wherever an instruction at one of the `marked` positions is next.
    pub(in crate::view) fn record(
        program: &'p Program,
        inputs: &Inputs,
        steps: RangeInclusive<u64>,
        marked: &[Position],
        limits: &Limits,
    ) -> Result<Self, ViewError> {
        let watch = limits.watch();
        let first = *steps.start();
        let mut execution = Execution::on(program, inputs);
        let before = skip(&mut execution, first, marked, limits)?;
        if execution.memory().footprint() > MAX_START_BITS {
            return Err(ViewError::TooLarge);
        }
        let cost_before = execution.costs().bit;
        let start = execution.memory().iter().map(|(number, bits)| (number, bits.to_string()));
        let mut changes = Changes::new(start);
        let mut places = Table::default();
        let mut marks = Marks { before, steps: Vec::new() };
        let marked = BTreeSet::from_iter(marked);
        let mut written_bits = 0;
        let mut now = first;
        let upcoming = loop {
            let Next::Perform(position) = execution.upcoming() else { break None };
            let place = places.number(&position);
            if marked.contains(&position) {
                marks.steps.push(now);
            }
            if now == *steps.end() || written_bits > MAX_WRITTEN_BITS {
                break Some(place);
            }
            let step = match execution.step(&limits.within(&watch)) {
                Ok(step) => step,
                Err(Status::Limit(limit)) => return Err(ViewError::Limit(limit)),
                Err(_) => break None,
            };
            let written = match step.effect {
                Effect::Wrote(register, bits) => Some((register, bits.to_string())),
                Effect::Replied(_) => None,
            };
            written_bits += written.as_ref().map_or(0, |(_, bits)| bits.len() as u64);
            changes.push(place, step.bit_cost, written, &direct_sources(program, position));
            now += 1;
        };
        let ending = match execution.upcoming() {
            Next::Perform(_) => None,
            Next::Terminate => Some("terminated".to_owned()),
            Next::Inaction => Some("inactive".to_owned()),
        };
        let steps = first..=now;
        Ok(Self { program, steps, marks, ending, cost_before, places, changes, upcoming })
    }

    /// What the program does after `step` steps. `None` if it has ended, or that was not recorded.
    pub(in crate::view) fn position_at(&self, step: u64) -> Option<Position> {
        let place = if step == *self.steps.end() {
            self.upcoming
        } else {
            self.changes.place_of(step.checked_sub(*self.steps.start())? as usize)
        };
        Some(self.places.items()[place?])
    }

    pub(in crate::view) fn registers(&self) -> &[Natural] {
        self.changes.registers()
    }

    /// `text` is what the program was read from.
    pub(in crate::view) fn to_json(
        &self,
        text: &str,
        doing: impl Fn(Position) -> Doing,
        role: impl Fn(&Natural) -> Option<String>,
    ) -> Value {
        let sequence = self.program.sequence();
        let lines = Vec::from_iter(sequence.iter().map(|(at, _)| self.program.line(at)));
        let place = |&position: &Position| {
            let index = position.index();
            let line = lines[index];
            let shares_line =
                lines[..index].last() == Some(&line) || lines.get(index + 1) == Some(&line);
            let span = self.program.span(position);
            // The source has the names of registers, where the instruction has their numbers.
            let written = span.clone().and_then(|span| text.get(span)).map(str::to_owned);
            let written = written.unwrap_or_else(|| sequence.instructions()[index].to_string());
            let place = json!({
                "line": line,
                "columns": span.filter(|_| shares_line).and_then(|span| columns(text, span)),
                "text": shortened(&written, MOST_CHARS),
            });
            with(place, doing(position).to_json())
        };
        let reached = self.places.items().iter().filter_map(|at| lines[at.index()]).collect();
        let describe =
            |register: &Natural| (register.to_string(), role(register).unwrap_or_default());
        let more = json!({
            "notation": "bits",
            "first": self.steps.start(),
            "costBefore": self.cost_before,
            "places": Vec::from_iter(self.places.items().iter().map(place)),
            "upcoming": self.upcoming,
            "ending": self.ending,
            "listing": listing(Vec::from_iter(text.lines()).into_iter(), Some("//"), &reached),
        });
        with(self.changes.to_json(describe), more)
    }
}

/// Runs to step `first`, and counts the marks before it.
fn skip(
    execution: &mut Execution,
    first: u64,
    marked: &[Position],
    limits: &Limits,
) -> Result<u64, ViewError> {
    let watch = limits.watch();
    let mut passed = 0;
    while execution.costs().uniform < first {
        let limits = limits.within(&watch).with_max_steps(first);
        // A run stays at a mark until it is made to take a step.
        let outcome =
            execution.advance_to(marked, 0, &limits).and_then(|()| execution.step(&limits));
        match outcome {
            Ok(_) => passed += 1,
            Err(status) if has_ended(status)? && execution.costs().uniform < first => {
                return Err(ViewError::EndsSooner(execution.costs().uniform));
            }
            Err(_) => {}
        }
    }
    Ok(passed)
}

fn direct_sources(program: &Program, position: Position) -> Vec<&Natural> {
    let instruction = program.sequence().instructions()[position.index()].basic();
    let sources = instruction.into_iter().flat_map(|instruction| instruction.sources());
    sources.filter(|source| matches!(source, Source::Direct(_))).map(Source::number).collect()
}
