//! A machine against its compiled program.

use std::collections::BTreeSet;

use simcheck_base::{Diagnostic, Limit, Limits};
use simcheck_tm::{Engine, Execution, Format, Machine, Next, Run, Status, Word};

use super::generator::Domain;
use super::subject::{Generators, Kind, Probe, Subject, describe_given};
use super::{Cause, ExperimentError, Job, Options};
use crate::{CompiledProgram, Counts, Overhead, ProgramCosts};

enum Inputs {
    Given(Word, String),
    Generated(Generators),
    None,
}

pub(super) struct MachineSubject<'d> {
    machine: &'d Machine,
    compiled: CompiledProgram,
    inputs: Inputs,
    engine: Engine,
    work_per_step: f64,
}

impl<'d> MachineSubject<'d> {
    pub(super) fn new(
        machine: &'d Machine,
        format: Format,
        options: &Options,
    ) -> Result<Self, ExperimentError> {
        let texts = options.generators_or(machine.notes());
        let inputs = match (options.inputs.as_deref(), texts) {
            (Some(typed @ [word]), _) => {
                let read = format
                    .read_input(machine, word)
                    .map_err(|error| ExperimentError::Text(word.clone(), error));
                Inputs::Given(read?, describe_given(typed))
            }
            (Some(_), _) | (None, Some([_, _, ..])) => {
                let error = Diagnostic::new("a machine takes one input")
                    .with_help("join the parts into one word");
                return Err(error.into());
            }
            (None, None) if takes_no_input(machine) => Inputs::None,
            (None, texts) => {
                let texts = texts.map_or_else(|| vec!["random(n)".to_owned()], <[String]>::to_vec);
                let allowed = format.input_symbols(machine);
                let domain = Domain::Symbols { usual: usual_symbols(machine, format), allowed };
                Inputs::Generated(Generators::parse(texts, &domain, options.seed)?)
            }
        };
        Ok(Self {
            machine,
            compiled: CompiledProgram::new(machine)?,
            inputs,
            engine: options.engine,
            work_per_step: work_per_step(machine),
        })
    }

    /// Runs the machine. A sample that ends at its step count is a finished run.
    fn run_machine(&self, job: Job, limits: &Limits) -> Result<(Word, Run), Cause> {
        let word = match &self.inputs {
            Inputs::Given(word, _) => word.clone(),
            Inputs::Generated(generators) => {
                let tokens = generators.generate(job, limits)?.into_iter().flatten();
                tokens.filter_map(|token| char::from_u32(token.try_into().ok()?)).collect()
            }
            Inputs::None => Word::default(),
        };
        let sampled = matches!(self.inputs, Inputs::None) && job.n <= limits.max_steps;
        let limits = limits.clone().with_max_steps(if sampled { job.n } else { limits.max_steps });
        let run = Execution::new(self.machine, &word, self.engine).run(&limits);
        match (
            run.status(),
            self.machine.rule_for(run.state(), &run.scanned()).map(|rule| rule.next()),
        ) {
            (Status::Limit(Limit::Steps), _) if sampled => Ok((word, run)),
            (Status::Limit(limit), _) => Err(Cause::Machine(limit, run.steps())),
            (_, Some(Next::Ambiguous(rules))) => Err(Cause::Nondeterministic((**rules).clone())),
            _ => Ok((word, run)),
        }
    }
}

/// The work of simulating one step: a few instructions a tape, and a test for each rule.
fn work_per_step(machine: &Machine) -> f64 {
    let rules = machine.states().map(|state| machine.rules_of(state).len()).max().unwrap_or(0);
    (4 + 4 * machine.tape_count() + rules / 2) as f64
}

/// Converting a word of b bits takes about b² of these to do one unit of work.
const CONVERSION_RATE: f64 = 400.0;

/// A cell takes a register, so long tapes run out of memory well before they run out of time.
const WORK_PER_CELL: f64 = 60.0;

impl Subject for MachineSubject<'_> {
    fn supply(&self) -> Kind {
        match &self.inputs {
            Inputs::Given(word, _) => Kind::Given(word.symbols().len() as u64),
            Inputs::Generated(generators) => generators.kind(),
            Inputs::None => Kind::Sampled,
        }
    }

    fn describe(&self) -> String {
        match &self.inputs {
            Inputs::Given(_, description) => description.clone(),
            Inputs::Generated(generators) => generators.describe(),
            Inputs::None => "no input: the first n steps".to_owned(),
        }
    }

    fn affordable_steps(&self, work: f64) -> u64 {
        (work / self.work_per_step) as u64
    }

    fn probe(&self, job: Job, limits: &Limits) -> Result<Probe, Cause> {
        let (word, run) = self.run_machine(job, limits)?;
        let output_len =
            if matches!(run.status(), Status::Limit(_)) { 0 } else { run.output().chars().count() };
        let lens =
            [word.symbols().len(), output_len].into_iter().zip(self.compiled.packed_widths());
        let conversion: f64 = lens.map(|(len, width)| (len as f64 * width as f64).powi(2)).sum();
        let cost = run.steps() as f64 + word.symbols().len() as f64;
        let cells: u64 = run.tapes().iter().map(|tape| tape.cells()).sum();
        let work =
            cost * self.work_per_step + conversion / CONVERSION_RATE + cells as f64 * WORK_PER_CELL;
        Ok(Probe { steps: run.steps(), cost, work })
    }

    fn measure(&self, job: Job, limits: &Limits) -> Result<Counts, Cause> {
        let (word, expected) = self.run_machine(job, limits)?;
        let recompiled;
        let (compiled, input) = match self.compiled.encode(&word) {
            Some(input) => (&self.compiled, input),
            None => {
                recompiled = CompiledProgram::for_inputs_like(self.machine, &word)
                    .map_err(|_| Cause::InputTooLong)?;
                (&recompiled, recompiled.encode(&word).ok_or(Cause::InputTooLong)?)
            }
        };
        let pause = matches!(expected.status(), Status::Limit(_)).then_some(expected.steps());
        let (run, phases) = compiled.run_until(input, pause, limits);
        let disagreement = match (run.status(), run.output()) {
            (simcheck_ram::Status::Limit(limit), _) => {
                return Err(Cause::Program(limit, run.costs().uniform));
            }
            (_, None) => Some("the machine stopped, but the program became inactive".to_owned()),
            (_, Some(output))
                if pause.is_none() && compiled.decode(output) != Some(expected.output()) =>
            {
                Some("the outputs differ".to_owned())
            }
            _ => compiled.disagreement(run.memory(), &expected),
        };
        let ending = match expected.status() {
            Status::Accepted => "accepted",
            Status::Rejected => "rejected",
            Status::Limit(_) => "sampled",
            _ => "halted",
        };
        Ok(Counts {
            ending: ending.to_owned(),
            disagreement,
            input_length: word.symbols().len() as u64,
            program: ProgramCosts::from(run.costs()),
            steps: expected.steps(),
            cells: expected.tapes().iter().map(|tape| tape.cells()).collect(),
            bound: compiled.bound(),
            overhead: Overhead::Program(phases),
        })
    }
}

/// Whether a machine is meant for the blank tape: its input alphabet is empty, or nothing is said
/// about inputs and it has a busy beaver's blank `0` or does real work on no input.
fn takes_no_input(machine: &Machine) -> bool {
    if let Some(alphabet) = machine.input_alphabet() {
        return alphabet.iter().all(|&symbol| symbol == machine.blank());
    }
    let brief = Limits::default().with_max_steps(2 * machine.rules().len() as u64);
    let on_blank_tape = machine.run(&Word::default(), &brief);
    machine.notes().inputs.iter().all(|input| input.trim().is_empty())
        && (matches!(on_blank_tape.status(), Status::Limit(_))
            || machine.blank() == '0' && on_blank_tape.steps() > 1)
}

/// What a random input is drawn from: the input alphabet, the symbols of the default input, or
/// else the symbols that the start state reads together with those that no rule ever produces.
fn usual_symbols(machine: &Machine, format: Format) -> Vec<char> {
    let default_input =
        machine.notes().inputs.first().and_then(|typed| format.read_input(machine, typed).ok());
    let first_tape = || machine.rules().iter().map(|rule| (rule.state(), rule.actions()[0]));
    let produced: BTreeSet<char> = first_tape()
        .filter(|(_, action)| action.write != action.read)
        .filter_map(|(_, action)| action.write)
        .collect();
    let read = first_tape().filter_map(|(state, action)| {
        action.read.filter(|symbol| state == machine.start() || !produced.contains(symbol))
    });
    let candidates = [
        machine.input_alphabet().unwrap_or_default().to_vec(),
        default_input.map(|word| word.symbols().to_vec()).unwrap_or_default(),
        read.collect(),
        machine.symbols(),
        vec!['0', '1'],
    ];
    let without_blank = |symbols: Vec<char>| -> BTreeSet<char> {
        symbols.into_iter().filter(|&symbol| symbol != machine.blank()).collect()
    };
    candidates
        .into_iter()
        .map(without_blank)
        .find(|symbols| !symbols.is_empty())
        .into_iter()
        .flatten()
        .collect()
}
