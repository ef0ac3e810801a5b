//! A program and its machine side by side: the register tape after each instruction.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use simcheck::ram::accumulator::{self, Translation};
use simcheck::ram::{self, Inputs, Next, Position, Program, Watch};
use simcheck::tm::{self, Engine};
use simcheck::{CompiledMachine, Limit, Limits, python};

use super::program::{BITS_SHOWN, effect, instruction};
use crate::cli::console::{BOLD, Console, DIM};
use crate::cli::text;

const CELLS_SHOWN: usize = 400;
const REGISTERS_SHOWN: usize = 40;
/// The machine's steps between two looks at the clock.
const POLL: u64 = 1 << 10;
const LOADED: &str = "the inputs are loaded";

/// A run of an SRRAM program and of its machine, which take each instruction together.
pub(crate) struct SideBySide<'a> {
    program: &'a Program,
    compiled: &'a CompiledMachine,
    ram: ram::Execution<'a>,
    tm: tm::Execution<'a>,
    limits: &'a Limits,
    watch: Watch,
    /// The instructions to show, counted from 1; 0 is what comes before the first.
    range: &'a RangeInclusive<u64>,
    /// The machine's steps at the end of the last entry.
    steps_before: u64,
}

impl<'a> SideBySide<'a> {
    pub(crate) fn new(
        program: &'a Program,
        compiled: &'a CompiledMachine,
        inputs: &Inputs,
        range: &'a RangeInclusive<u64>,
        limits: &'a Limits,
    ) -> Self {
        Self {
            program,
            compiled,
            ram: ram::Execution::on(program, inputs),
            tm: compiled.start(inputs.words(), Engine::Plain),
            limits,
            watch: limits.watch(),
            range,
            steps_before: 0,
        }
    }

    /// Shows an entry for each instruction, until a limit comes.
    pub(crate) fn show(mut self, console: &mut Console) -> Result<(), Limit> {
        self.catch_up()?;
        self.entry(console, 0, LOADED, Self::named_registers);
        for count in 1..=*self.range.end() {
            let Some(step) = self.step()? else { break };
            let instruction = instruction(self.program, step.position);
            let heading = format!("{instruction} gives {}", effect(self.program, &step));
            self.entry(console, count, &heading, Self::named_registers);
            if console.is_closed() {
                break;
            }
        }
        Ok(())
    }

    /// As [`show`](Self::show), with an entry for each step of the accumulator RAM program that was
    /// translated. `source` is its run on the same input, about to start.
    pub(crate) fn show_translated(
        mut self,
        console: &mut Console,
        translation: &Translation,
        mut source: accumulator::Execution<'_>,
    ) -> Result<(), Limit> {
        self.catch_up()?;
        self.entry(console, 0, LOADED, |_| String::new());
        if self.perform_line(translation, None)? {
            self.entry(console, 0, "the translation is set up", |_| String::new());
        }
        let mut registers = BTreeMap::new();
        for count in 1..=*self.range.end() {
            let is_inactive = self.ram.upcoming() == Next::Inaction;
            let (line, heading, is_last) = match source.step(&self.limits.within(&self.watch)) {
                Ok(step) if is_inactive => {
                    let heading = format!("line {} leads to an endless loop of jumps", step.line);
                    (step.line, heading, true)
                }
                Ok(accumulator::Step { line, instruction, effect, .. }) => {
                    let heading = format!("line {line}, {instruction}: {effect}");
                    if let accumulator::Effect::Stored(register, value) = effect {
                        registers.insert(register, value);
                    }
                    (line, heading, false)
                }
                Err(accumulator::Status::Fault(fault)) => (fault.line, fault.to_string(), true),
                Err(accumulator::Status::Limit(limit)) => return Err(limit),
                Err(_) => break,
            };
            self.perform_line(translation, Some(line))?;
            self.entry(console, count, &heading, |_| {
                listed(registers.iter().map(|(number, value)| {
                    format!("r{}={}", text::register(number), text::integer(value, BITS_SHOWN))
                }))
            });
            if is_last || console.is_closed() {
                break;
            }
        }
        Ok(())
    }

    /// As [`show`](Self::show), with an entry for each turn of a line of the Python `source`.
    pub(crate) fn show_python(
        mut self,
        console: &mut Console,
        translation: &python::Translation,
        source: &str,
    ) -> Result<(), Limit> {
        self.catch_up()?;
        self.entry(console, 0, LOADED, |_| String::new());
        let source = Vec::from_iter(source.lines());
        let mut replay = python::Replay::new(translation);
        for count in 1..=*self.range.end() {
            let Some(turn) = replay.turn(&mut self.ram, &self.limits.within(&self.watch))? else {
                break;
            };
            (0..turn.instructions).try_for_each(|_| self.catch_up())?;
            let heading =
                format!("line {}, {}", turn.line, super::python::code(&source, turn.line));
            self.entry(console, count, &heading, |_| {
                listed(replay.variables().map(|(name, value)| {
                    format!("{}={}", replay.label(name), value.replace(", ", ","))
                }))
            });
            if console.is_closed() {
                break;
            }
        }
        Ok(())
    }

    /// Performs what one step on `line` was translated to, or with `None` the translation's set-up.
    /// False if that is nothing, as for `JUMP`.
    fn perform_line(
        &mut self,
        translation: &Translation,
        line: Option<u32>,
    ) -> Result<bool, Limit> {
        let is_on_line = |position: &Position| translation.origin(*position) == line;
        let Some(first) = self.upcoming().filter(is_on_line) else { return Ok(false) };
        self.step()?;
        // Coming back to the first instruction is the next step of a loop.
        while self.upcoming().filter(is_on_line).is_some_and(|position| position != first) {
            self.step()?;
        }
        Ok(true)
    }

    fn upcoming(&self) -> Option<Position> {
        match self.ram.upcoming() {
            Next::Perform(position) => Some(position),
            Next::Terminate | Next::Inaction => None,
        }
    }

    /// Performs one instruction on both sides, unless the program has ended.
    fn step(&mut self) -> Result<Option<ram::Step>, Limit> {
        match self.ram.step(&self.limits.within(&self.watch)) {
            Ok(step) => self.catch_up().map(|()| Some(step)),
            Err(ram::Status::Limit(limit)) => Err(limit),
            Err(_) => Ok(None),
        }
    }

    /// Runs the machine until it is between two instructions or stops.
    fn catch_up(&mut self) -> Result<(), Limit> {
        let mut one_more = self.limits.clone();
        one_more.timeout = None;
        while self.tm.steps() < self.limits.max_steps {
            if self.tm.steps().is_multiple_of(POLL) {
                self.watch.check()?;
            }
            one_more.max_steps = self.tm.steps() + 1;
            match self.tm.advance(&one_more) {
                tm::Status::Limit(Limit::Steps) => {}
                tm::Status::Limit(limit) => return Err(limit),
                _ => return Ok(()),
            }
            if self.compiled.is_between_instructions(self.tm.state()) {
                return Ok(());
            }
        }
        Err(Limit::Steps)
    }

    /// Ends entry number `count`, and prints it if it is asked for.
    fn entry(
        &mut self,
        console: &mut Console,
        count: u64,
        heading: &str,
        registers: impl FnOnce(&Self) -> String,
    ) {
        let steps = self.tm.steps() - self.steps_before;
        self.steps_before = self.tm.steps();
        if !self.range.contains(&count) {
            return;
        }
        let steps = text::counted(steps, "machine step");
        console.line(format_args!("{count:>4}  {}, in {steps}", console.paint(BOLD, heading)));
        for (name, value) in [("registers", registers(self)), ("tape     ", self.register_tape())] {
            console.line(format!("      {} {value}", console.paint(DIM, name)).trim_end());
        }
    }

    fn named_registers(&self) -> String {
        listed(text::named_registers(self.program, self.ram.memory(), BITS_SHOWN))
    }

    /// The entries with the two blanks before each, as the paper writes them.
    fn register_tape(&self) -> String {
        let tape = CompiledMachine::REGISTER_TAPE;
        let cells: String = (self.tm.head(tape) - 2..=*self.tm.visited(tape).end())
            .map(|cell| self.tm.symbol_at(tape, cell))
            .collect();
        let entries = cells.trim_end_matches(self.compiled.machine().blank());
        text::shortened(entries.chars(), entries.len(), CELLS_SHOWN)
    }
}

fn listed(registers: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = registers.take(REGISTERS_SHOWN + 1).collect();
    if let Some(beyond) = shown.get_mut(REGISTERS_SHOWN) {
        "...".clone_into(beyond);
    }
    shown.join(" ")
}
