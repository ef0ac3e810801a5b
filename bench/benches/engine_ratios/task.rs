//! A machine with its input, and how to run it and check the result.

use simcheck::python::Function;
use simcheck::{CompiledMachine, Document, ReducedMachine, Tapes};
use simcheck_ram::{Bits, Inputs, Program};
use simcheck_tm::{Engine, Execution, Format, Limits, Machine, Run, Status, Word};

/// The machines that simcheck makes are run with their groups, as in a sweep.
pub enum Task {
    /// `steps` is the known length of the whole run.
    Table {
        machine: Machine,
        input: Word,
        steps: Option<u64>,
    },
    Compiled {
        program: Program,
        compiled: Box<CompiledMachine>,
        inputs: Inputs,
    },
    /// A simulation of `source` on one tape or on two.
    Reduced {
        source: Box<Task>,
        reduced: Box<ReducedMachine>,
    },
}

impl Task {
    pub fn table(text: &str, input: Word, steps: Option<u64>) -> Self {
        Self::Table { machine: Machine::parse(text).unwrap(), input, steps }
    }

    /// A bundled machine.
    pub fn example(name: &str, input: Word) -> Self {
        Self::table(Document::example(name).unwrap().text(), input, None)
    }

    /// A bundled program.
    pub fn program(name: &str, inputs: Vec<Bits>) -> Self {
        Self::compile(name, |_| inputs.into())
    }

    /// A bundled program that takes a list.
    pub fn with_list(name: &str, inputs: Vec<Bits>, items: Vec<Bits>) -> Self {
        Self::compile(name, |program| Inputs::with_list(program, inputs, items).unwrap())
    }

    /// A bundled Python function of one argument.
    pub fn python(name: &str, argument: &str) -> Self {
        let function = Function::parse(Document::example(name).unwrap().text(), None, name);
        let arguments = [argument.parse().unwrap()];
        let (translation, inputs) = function.unwrap().prepare(&arguments).unwrap();
        Self::of_program(translation.program().clone(), inputs)
    }

    /// The same program, with the other layout of its registers.
    pub fn moving_to_front(self) -> Self {
        let Self::Compiled { program, inputs, .. } = self else { panic!("it is no program") };
        let compiled = CompiledMachine::move_to_front(&program, inputs.arity() as u32).unwrap();
        Self::Compiled { program, compiled: Box::new(compiled), inputs }
    }

    fn compile(name: &str, inputs: impl FnOnce(&Program) -> Inputs) -> Self {
        let program = Program::parse(Document::example(name).unwrap().text()).unwrap();
        let inputs = inputs(&program);
        Self::of_program(program, inputs)
    }

    fn of_program(program: Program, inputs: Inputs) -> Self {
        let compiled = Box::new(CompiledMachine::new(&program, inputs.arity() as u32).unwrap());
        Self::Compiled { program, compiled, inputs }
    }

    /// The simulation of this task on `tapes`.
    pub fn on(self, tapes: Tapes) -> Self {
        let reduced = Box::new(ReducedMachine::new(self.machine(), tapes).unwrap());
        Self::Reduced { source: Box::new(self), reduced }
    }

    pub fn machine(&self) -> &Machine {
        match self {
            Self::Table { machine, .. } => machine,
            Self::Compiled { compiled, .. } => compiled.machine(),
            Self::Reduced { reduced, .. } => reduced.machine(),
        }
    }

    pub fn word(&self) -> Word {
        match self {
            Self::Table { input, .. } => input.clone(),
            Self::Compiled { inputs, .. } => CompiledMachine::encode(inputs.words()),
            Self::Reduced { source, .. } => source.word(),
        }
    }

    /// A simulation that ends is compared with its source here, since that takes its whole run.
    pub fn run(&self, engine: Engine, limits: &Limits) -> Run {
        match self {
            Self::Table { machine, input, .. } => {
                Execution::new(machine, input, engine).run(limits)
            }
            Self::Compiled { compiled, inputs, .. } => {
                compiled.start(inputs.words(), engine).run(limits)
            }
            Self::Reduced { source, reduced } => {
                let target = reduced.run(&self.word(), engine, limits).unwrap();
                if !matches!(target.run.status(), Status::Limit(_)) {
                    let source = source.run(Engine::Fast, &Limits::default());
                    assert_eq!(reduced.disagreement(&source, &target), None);
                }
                target.run
            }
        }
    }

    /// The `.tm` file and the input, for another simulator.
    pub fn export(&self) -> (String, String) {
        (Format::Tm.write(self.machine()).unwrap(), self.word().symbols().iter().collect())
    }

    /// Checks a run to the end against the known count, or against the output of its source.
    pub fn check_whole_run(&self, result: &serde_json::Value) {
        match self {
            Self::Table { steps, .. } => assert_eq!(result["steps"].as_u64(), *steps),
            Self::Compiled { program, inputs, .. } => {
                let run = program.run_on(inputs, &Limits::default());
                let output = CompiledMachine::encode(&[run.output().unwrap().clone()]);
                assert!(result["output"] == output.symbols().iter().collect::<String>());
            }
            Self::Reduced { source, .. } => {
                assert!(result["output"] == source.run(Engine::Fast, &Limits::default()).output());
            }
        }
    }
}
