//! The layer of an accumulator RAM program, above its SRRAM translation.
//!
//! Most of its instructions become SRRAM instructions, and the first of those is marked. `JUMP`,
//! `NOP` and `HALT` become none that take a step, so they share the mark of what follows them.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use simcheck_base::Allowance;
use simcheck_ram::accumulator::{
    self, Effect, Execution, Integer, Status, Step, Translation, decode_stream, encode_stream,
    parse_stream,
};
use simcheck_ram::{Bits, Inputs, Natural, Position, Program};

use super::clock::Clock;
use super::from_program::{self, Source};
use super::recording::Recording;
use crate::view::error::{ViewError, agree};
use crate::view::layer::{Doing, with};
use crate::view::listing::listing;
use crate::view::options::ViewOptions;
use crate::view::trace::{Changes, Marks, ProgramTrace, Table, has_ended};

pub(super) fn record(
    program: &accumulator::Program,
    text: &str,
    typed: &[&str],
    options: &ViewOptions,
    clock: &Clock,
) -> Result<Recording, ViewError> {
    let typed = typed.join(" ");
    let stream = parse_stream(&typed).map_err(|error| ViewError::Input(typed, error))?;
    let translation = program.translate(options.rounding);
    let allowance = Allowance::new(options.limits.max_memory);
    let srram = Program::parse_within(translation.text(), allowance).map_err(ViewError::Source)?;
    let inputs = Inputs::from(vec![encode_stream(&stream)]);
    let source = Source { program: &srram, text: translation.text(), inputs: &inputs, role };
    let entries = entries(&srram, &translation);
    let marked = Vec::from_iter(entries.values().copied());
    let (mut recording, below) = from_program::record(&source, &marked, options, clock)?;

    let execution = Execution::new(program, &stream, options.rounding);
    let run = Run::start(execution, &entries, text.lines().count(), clock)?;
    let (layer, marks) = run.record(&source, &below, text)?;
    recording.put_above_translation(layer, &marks);
    Ok(recording)
}

/// What the translation uses a register for.
fn role(register: u64) -> Option<String> {
    Some(match register {
        0 | 1 => return None,
        2 => "accumulator".to_owned(),
        11 => "unread".to_owned(),
        _ if register.is_multiple_of(2) => format!("r{}", register / 2 - 1),
        _ => "scratch".to_owned(),
    })
}

/// For each line whose translation takes a step, the position of the first.
fn entries(srram: &Program, translation: &Translation) -> BTreeMap<u32, Position> {
    let mut seen = BTreeSet::new();
    let firsts = srram.sequence().iter().filter_map(|(position, primitive)| {
        let line = translation.origin(position)?;
        (seen.insert(line) && primitive.basic().is_some()).then_some((line, position))
    });
    firsts.collect()
}

/// A place that holds a value on the page.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Register(Natural),
    Output,
}

/// A run that knows its next step before that takes effect.
struct Run<'a> {
    execution: Execution<'a>,
    entries: &'a BTreeMap<u32, Position>,
    clock: &'a Clock,
    next: Result<Step, Status>,
    registers: BTreeMap<Natural, Integer>,
    output: Vec<Integer>,
    steps: u64,
    cost: u128,
    /// The steps so far that have an entry.
    entered: u64,
    /// The steps since the last of those.
    idle: usize,
    /// More idle steps than this are a loop of nothing but jumps.
    lines: usize,
}

impl<'a> Run<'a> {
    fn start(
        execution: Execution<'a>,
        entries: &'a BTreeMap<u32, Position>,
        lines: usize,
        clock: &'a Clock,
    ) -> Result<Self, ViewError> {
        let mut run = Self {
            execution,
            entries,
            clock,
            next: Err(Status::Halted),
            registers: BTreeMap::new(),
            output: Vec::new(),
            steps: 0,
            cost: 0,
            entered: 0,
            idle: 0,
            lines,
        };
        run.look_ahead()?;
        Ok(run)
    }

    fn look_ahead(&mut self) -> Result<(), ViewError> {
        self.next = self.execution.step(&self.clock.left());
        match self.next {
            Err(Status::Limit(limit)) => Err(ViewError::Limit(limit)),
            _ => Ok(()),
        }
    }

    /// Takes the next step, unless the run is over or only jumps for ever.
    fn step(&mut self) -> Result<Option<Step>, ViewError> {
        let Some(step) = self.next.clone().ok().filter(|_| self.idle <= self.lines) else {
            return Ok(None);
        };
        match &step.effect {
            Effect::Stored(register, value) => {
                self.registers.insert(register.clone(), value.clone());
            }
            Effect::Wrote(value) => self.output.push(value.clone()),
            _ => {}
        }
        let has_entry = self.entries.contains_key(&step.line);
        self.steps += 1;
        self.cost += u128::from(step.log_cost);
        self.entered += u64::from(has_entry);
        self.idle = if has_entry { 0 } else { self.idle + 1 };
        self.look_ahead()?;
        Ok(Some(step))
    }

    /// Gives the layer, and the marks of the translation for each of its steps.
    fn record(
        mut self,
        source: &Source,
        below: &ProgramTrace,
        text: &str,
    ) -> Result<(Value, Marks), ViewError> {
        while self.entered + 1 < below.marks.before && self.step()?.is_some() {}
        let start = json!({ "first": self.steps, "costBefore": self.cost });
        let registers = self.registers.iter();
        let registers =
            registers.map(|(number, value)| (Holder::Register(number.clone()), value.to_string()));
        let mut changes = Changes::new(registers.chain([(Holder::Output, self.output_text())]));
        let mut places = Table::default();
        let mut marks = Marks { before: self.steps, steps: Vec::new() };
        loop {
            match self.entered.checked_sub(below.marks.before) {
                None => marks.before += 1,
                Some(index) => match below.marks.steps.get(index as usize) {
                    Some(&mark) => {
                        self.check_at(mark, source, below)?;
                        marks.steps.push(mark);
                    }
                    None if below.ending.is_some() => marks.steps.push(*below.steps.end()),
                    None => break,
                },
            }
            let Some(step) = self.step()? else { break };
            let written = match step.effect {
                Effect::Stored(register, value) => {
                    Some((Holder::Register(register), value.to_string()))
                }
                Effect::Wrote(_) => Some((Holder::Output, self.output_text())),
                _ => None,
            };
            changes.push(
                places.number(&(step.line, step.instruction)),
                step.log_cost.into(),
                written,
                &[],
            );
        }
        if below.ending.is_some() {
            self.check_end(source)?;
        }
        let (upcoming, ending) = match &self.next {
            Ok(step) => (Some(places.number(&(step.line, step.instruction.clone()))), None),
            Err(Status::Fault(fault)) => (None, Some(format!("fault: {fault}"))),
            Err(_) => (None, Some("halted".to_owned())),
        };
        let place = |(line, text): &(u32, String)| {
            with(json!({ "line": line, "text": text }), Doing::default().to_json())
        };
        let reached = places.items().iter().map(|&(line, _)| line).collect();
        let more = json!({
            "title": "Program",
            "notation": "integers",
            "places": Vec::from_iter(places.items().iter().map(place)),
            "upcoming": upcoming,
            "ending": ending,
            "listing": listing(Vec::from_iter(text.lines()).into_iter(), Some("//"), &reached),
        });
        Ok((with(with(changes.to_json(describe), start), more), marks))
    }

    fn output_text(&self) -> String {
        Vec::from_iter(self.output.iter().map(Integer::to_string)).join(" ")
    }

    /// Compares the place at every mark, and the registers at the last.
    fn check_at(&self, mark: u64, source: &Source, below: &ProgramTrace) -> Result<(), ViewError> {
        let entry = self.next.as_ref().ok().and_then(|step| self.entries.get(&step.line));
        let Some(&entry) = entry else { return Ok(()) };
        if below.position_at(mark) != Some(entry) {
            return agree(Some(format!(
                "after {} steps, the translation is at another line",
                self.steps
            )));
        }
        if below.marks.steps.last() != Some(&mark) {
            return Ok(());
        }
        let found = source.program.run_on(source.inputs, &self.clock.until(mark));
        has_ended(found.status())?;
        let differs = |(register, value): &(&Natural, &Integer)| {
            let home = register.to_u64().and_then(|number| number.checked_add(1)?.checked_mul(2));
            let magnitude = Bits::from(value.magnitude());
            let packed = Bits::from_iter([value.is_negative()].into_iter().chain(magnitude.iter()));
            home.is_some_and(|home| found.memory().get(&home.into()).number() != packed.number())
        };
        let differing = self.registers.iter().find(differs);
        agree(differing.map(|(register, _)| format!("register {register} of the source differs")))
    }

    fn check_end(&self, source: &Source) -> Result<(), ViewError> {
        let found = source.program.run_on(source.inputs, &self.clock.left());
        has_ended(found.status())?;
        let expected = matches!(self.next, Err(Status::Halted)).then_some(&self.output);
        let is_same = found.output().and_then(decode_stream).as_ref() == expected;
        agree((!is_same).then(|| "the source and its translation end differently".to_owned()))
    }
}

fn describe(holder: &Holder) -> (String, String) {
    match holder {
        Holder::Output => (String::new(), "output".to_owned()),
        Holder::Register(number) if number.to_u64() == Some(0) => {
            ("0".into(), "accumulator".into())
        }
        Holder::Register(number) => (number.to_string(), String::new()),
    }
}
