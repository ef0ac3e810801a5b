//! Runs the reference, or a file under test, whatever its model.

use simcheck_base::text::counted;
use simcheck_base::{Limit, Limits};
use simcheck_python::{Function, Outcome, Value};
use simcheck_ram::accumulator::{self, Integer, Rounding};
use simcheck_ram::{Bits, Execution, Inputs, Program};
use simcheck_tm::worst::{Trials, Tried};
use simcheck_tm::{Engine, Machine, Run, Word};

use super::list::Left;
use super::python::{self, Returned};
use super::result::Reply;
use crate::answer::{Input, respelt};
use crate::counts::{Cause, MachineRunner, Progress, advance_within};
use crate::document::{Document, Model};

/// Longer runs repay the start of the fast engine.
const MOST_QUICK_STEPS: u64 = 10_000_000;
/// What following one configuration of a nondeterministic machine counts as, in steps.
const STEPS_PER_CONFIGURATION: u64 = 50;
/// A low limit on steps is one on each run, so it leaves room for this many configurations.
const MOST_FOR_FEW_STEPS: u64 = 2000;
/// What one instruction of a program counts as, in steps.
const STEPS_PER_INSTRUCTION: u64 = 5;
/// The same for getting a run ready on an engine or an executor, and for reading its answer.
const STEPS_TO_START: u64 = 2000;
const STEPS_TO_READ: u64 = 150;
/// A program is stopped if its instructions have this cost on average, and is asked so often.
const COST_PER_INSTRUCTION: u128 = 200;
const STRIDE: u64 = 8;
const MEMORY: u64 = 256 << 20;

/// How a run ended.
pub(super) enum End {
    Halted(Run),
    /// No run of a nondeterministic machine accepts, and some never halts.
    Circles,
    /// With the items of the list that it was given.
    Terminated(Box<simcheck_ram::Run>, Vec<Bits>),
    Wrote(Vec<Integer>),
    Returned(Box<Returned>),
    /// Any other way.
    Otherwise(Reply),
}

impl End {
    pub(super) fn list_left(&self) -> Option<Left> {
        match self {
            Self::Terminated(run, items) => Some(Left::new(run, items)),
            Self::Returned(returned) => Some(Left::of(returned.numbers())),
            _ => None,
        }
    }
}

pub(super) struct Ran {
    pub(super) end: End,
    /// What its limit on steps has to be.
    pub(super) steps: u64,
}

impl Ran {
    pub(super) fn is_unanswered(&self) -> bool {
        matches!(self.end, End::Otherwise(Reply::NoAnswer(_)))
    }
}

pub(super) struct Side<'d> {
    pub(super) document: &'d Document,
    rounding: Rounding,
    trials: Option<Trials<'d>>,
    limits: Limits,
    /// Beside that of the `trials`.
    other_work: u64,
    /// `None` if the last run had no answer.
    pub(super) last_halting_steps: Option<u64>,
}

impl<'d> Side<'d> {
    /// A machine's runs are quickest on words over `alphabet`, which has its own blank.
    pub(super) fn new(document: &'d Document, alphabet: &[char], rounding: Rounding) -> Self {
        let trials = machine_of(document).map(|machine| Trials::new(machine, alphabet));
        let limits = Limits::default().with_max_memory(MEMORY);
        Self { document, rounding, trials, limits, other_work: 0, last_halting_steps: None }
    }

    /// The effort of all its runs so far, in steps of a one-tape machine or their like.
    pub(super) fn work(&self) -> u64 {
        self.other_work + self.trials.as_ref().map_or(0, Trials::work)
    }

    /// Tells which rules a machine's last run used.
    pub(super) fn trials(&self) -> Option<&Trials<'d>> {
        self.trials.as_ref()
    }

    /// `input` for this model. Numbers are bits, the least significant first, with blanks between
    /// them; a list is its length and then its items. `blank` is that of a word.
    ///
    /// # Errors
    /// Why it cannot take such an input, as a clause.
    pub(super) fn own(&self, input: &Input, blank: char) -> Result<Input, String> {
        let numbers =
            || numbers_in(input, blank).ok_or("it takes natural numbers, and the input is none");
        Ok(match (self.document.model(), input) {
            (Model::Python(_), Input::Arguments(_)) => input.clone(),
            (_, Input::Arguments(values)) => {
                let stream =
                    python::as_stream(values).ok_or("it takes numbers, and the input has more")?;
                self.own(&stream, blank)?
            }
            (Model::Python(function), _) => {
                let stream = if let Input::Stream(stream) = input {
                    stream.clone()
                } else {
                    integers(&numbers()?)
                };
                python::as_arguments(function, stream)
                    .ok_or("its parameters do not suit the input")?
            }
            (Model::Machine(machine, _), Input::Word(word))
                if word.tape_count() > machine.tape_count() =>
            {
                return Err(format!("it has too few tapes for {} words", word.tape_count()));
            }
            (Model::Machine(machine, _), Input::Word(word)) => {
                Input::Word(respelt(word, blank, machine))
            }
            (Model::Machine(machine, _), _) => {
                Input::Word(respelt(&crate::CompiledMachine::encode(&numbers()?), '_', machine))
            }
            (Model::Program(program), Input::Registers(_, list))
                if list.is_some() == program.notes().list.is_some() =>
            {
                input.clone()
            }
            (Model::Program(program), _) => registers(program, numbers()?)?,
            (_, Input::Stream(_)) => input.clone(),
            _ => Input::Stream(integers(&numbers()?)),
        })
    }

    /// Runs it on an input of its [own](Self::own).
    pub(super) fn run(&mut self, input: &Input, most_steps: u64) -> Ran {
        self.other_work += STEPS_TO_READ + 4 * input.len();
        let ran = match (self.document.model(), input) {
            (Model::Machine(machine, _), Input::Word(word)) => {
                self.run_machine(machine, word, most_steps)
            }
            (Model::Program(program), Input::Registers(strings, list)) => {
                self.run_program(program, strings, list.as_deref(), most_steps)
            }
            (Model::Accumulator(program), Input::Stream(stream)) => {
                self.run_accumulator(program, stream, most_steps)
            }
            (Model::Python(function), Input::Arguments(values)) => {
                self.run_function(function, values, most_steps)
            }
            _ => failure("an input for another model".to_owned(), 0),
        };
        self.last_halting_steps = (!ran.is_unanswered()).then_some(ran.steps);
        ran
    }

    fn run_machine(&mut self, machine: &Machine, word: &Word, most_steps: u64) -> Ran {
        let quick = self.trials.as_mut().filter(|_| most_steps <= MOST_QUICK_STEPS);
        let no_answer = |count, noun| Ran {
            end: End::Otherwise(Reply::NoAnswer(counted(count, noun))),
            steps: most_steps,
        };
        match quick.and_then(|trials| trials.run(word, most_steps)) {
            Some(Tried::Halted(run)) if run.steps() <= most_steps => {
                return Ran { steps: run.steps(), end: End::Halted(run) };
            }
            Some(Tried::Endless(found)) => {
                return Ran {
                    end: End::Otherwise(Reply::NeverHalts(found.describe(machine))),
                    steps: 0,
                };
            }
            Some(Tried::Halted(_) | Tried::Unfinished) => return no_answer(most_steps, "step"),
            Some(Tried::Chose) | None => {}
        }
        let mut runner = MachineRunner::new(machine, Engine::Fast);
        let most_configurations =
            (most_steps / STEPS_PER_CONFIGURATION).max(most_steps.min(MOST_FOR_FEW_STEPS));
        runner.most_configurations = Some(most_configurations);
        let ran = runner.run(word, &self.limits.clone().with_max_steps(most_steps));
        let steps = ran.run.steps().max(STEPS_PER_CONFIGURATION * ran.configurations);
        self.other_work += STEPS_TO_START + steps;
        let end = match ran.stopped {
            None => End::Halted(ran.run),
            Some(_) if ran.is_answer => End::Circles,
            Some(Cause::Endless(how, _)) => End::Otherwise(Reply::NeverHalts(how)),
            Some(_) if ran.configurations > ran.run.steps() + 1 && ran.run.steps() < most_steps => {
                return no_answer(ran.configurations - 1, "configuration");
            }
            Some(_) => return no_answer(ran.run.steps(), "step"),
        };
        Ran { end, steps }
    }

    fn run_program(
        &mut self,
        program: &Program,
        strings: &[Bits],
        list: Option<&[Bits]>,
        most_steps: u64,
    ) -> Ran {
        let inputs =
            match list.map(|items| Inputs::with_list(program, strings.to_vec(), items.to_vec())) {
                Some(Ok(inputs)) => inputs,
                Some(Err(unfit)) => return failure(unfit.message().to_owned(), 0),
                None => Inputs::from(strings.to_vec()),
            };
        let mut execution = Execution::on(program, &inputs);
        let steps =
            match self.advance(most_steps, |limits| Progress::of_program(&mut execution, limits)) {
                Ok(steps) => steps,
                Err(unanswered) => return unanswered,
            };
        let status = execution.advance(&self.limits);
        let run = execution.finish(status);
        match (run.output(), run.position().and_then(|position| program.line(position))) {
            (Some(_), _) => Ran {
                end: End::Terminated(Box::new(run), list.unwrap_or_default().to_vec()),
                steps,
            },
            (None, Some(line)) => failure(format!("inaction after line {line}"), steps),
            (None, None) => failure("inaction".to_owned(), steps),
        }
    }

    fn run_function(&mut self, function: &Function, before: &[Value], most_steps: u64) -> Ran {
        let (translation, inputs) = match function.prepare(before) {
            Ok(prepared) => prepared,
            Err(unfit) => return failure(format!("an error: {unfit}"), 0),
        };
        let mut execution = Execution::on(translation.program(), &inputs);
        let steps =
            match self.advance(most_steps, |limits| Progress::of_program(&mut execution, limits)) {
                Ok(steps) => steps,
                Err(unanswered) => return unanswered,
            };
        let status = execution.advance(&self.limits);
        let end = match translation.outcome(&execution.finish(status)) {
            Some(Outcome::Returned { value, arguments }) => End::Returned(Box::new(Returned {
                value,
                before: before.to_vec(),
                after: arguments,
                changed: translation.changed_arguments().to_vec(),
                is_always_none: translation.returns_only_none(),
            })),
            Some(Outcome::Raised { line, cause }) => {
                return failure(format!("an exception at line {line}, {cause}"), steps);
            }
            Some(Outcome::Idle) => {
                End::Otherwise(Reply::NeverHalts("stays in a loop that does nothing".to_owned()))
            }
            _ => return failure("a value that is too large, or contains itself".to_owned(), steps),
        };
        Ran { end, steps }
    }

    fn run_accumulator(
        &mut self,
        program: &accumulator::Program,
        stream: &[Integer],
        most_steps: u64,
    ) -> Ran {
        let mut execution = accumulator::Execution::new(program, stream, self.rounding);
        let steps = match self
            .advance(most_steps, |limits| Progress::of_accumulator(&mut execution, limits))
        {
            Ok(steps) => steps,
            Err(unanswered) => return unanswered,
        };
        match execution.advance(&self.limits) {
            accumulator::Status::Fault(fault) => failure(format!("a fault: {fault}"), steps),
            status => Ran { end: End::Wrote(execution.finish(status).output().to_vec()), steps },
        }
    }

    /// Takes a program to its end, and returns the steps that this has to be given.
    fn advance(
        &mut self,
        most_steps: u64,
        advance: impl FnMut(&Limits) -> Progress,
    ) -> Result<u64, Ran> {
        let limits = self.limits.clone().with_max_steps(most_steps);
        let Progress { limit, steps, cost } =
            advance_within(&limits, u128::from(most_steps) * COST_PER_INSTRUCTION, STRIDE, advance);
        let needed = steps.max((cost / COST_PER_INSTRUCTION).min(most_steps.into()) as u64);
        self.other_work += STEPS_TO_START + needed.saturating_mul(STEPS_PER_INSTRUCTION);
        let Some(limit) = limit else { return Ok(needed) };
        let why = match limit {
            Limit::Steps if steps == most_steps => "",
            Limit::Memory => ", which filled the memory",
            _ => " on huge numbers",
        };
        let reply = Reply::NoAnswer(counted(steps, "step") + why);
        Err(Ran { end: End::Otherwise(reply), steps: needed })
    }
}

pub(super) fn machine_of(document: &Document) -> Option<&Machine> {
    if let Model::Machine(machine, _) = document.model() { Some(machine) } else { None }
}

fn failure(words: String, steps: u64) -> Ran {
    Ran { end: End::Otherwise(Reply::Failure(words)), steps }
}

/// The natural numbers that `input` stands for, if it does.
fn numbers_in(input: &Input, blank: char) -> Option<Vec<Bits>> {
    match input {
        Input::Word(word) => {
            let joined = word.joined();
            let parts = joined.split(|&symbol| symbol == blank || symbol == Word::NEXT_TAPE);
            let bit = |symbol: &char| symbol.to_digit(2).map(|digit| digit == 1);
            parts.map(|part| part.iter().map(bit).collect()).collect()
        }
        Input::Registers(strings, list) => {
            let count = list.iter().map(|items| Bits::from(items.len() as u64));
            Some(
                strings
                    .iter()
                    .cloned()
                    .chain(count)
                    .chain(list.iter().flatten().cloned())
                    .collect(),
            )
        }
        Input::Arguments(values) => numbers_in(&python::as_stream(values)?, blank),
        Input::Stream(integers) => integers
            .iter()
            .map(|item| (!item.is_negative()).then(|| item.magnitude().into()))
            .collect(),
    }
}

fn integers(numbers: &[Bits]) -> Vec<Integer> {
    numbers.iter().map(|bits| Integer::new(false, bits.number())).collect()
}

fn registers(program: &Program, mut numbers: Vec<Bits>) -> Result<Input, &'static str> {
    if program.notes().list.is_none() {
        return Ok(Input::Registers(numbers, None));
    }
    let before = (program.arity() as usize).saturating_sub(1).min(numbers.len());
    match &numbers.split_off(before)[..] {
        [count, items @ ..] if count.number() == (items.len() as u64).into() => {
            Ok(Input::Registers(numbers, Some(items.to_vec())))
        }
        _ => Err("it takes a list, and the input has none"),
    }
}
