//! The machines and inputs that are timed.

use simcheck::CompiledMachine;
use simcheck_ram::{Bits, EXAMPLES, Program};
use simcheck_tm::{Action, Builder, Engine, Execution, Limits, Machine, Move, Next, Rule, Word};

/// The step limit of a workload that runs to its end.
pub const TO_THE_END: u64 = u64::MAX;

pub struct Workload {
    pub name: &'static str,
    pub max_steps: u64,
    /// How many runs one process makes, so that short ones can be timed.
    pub runs: u64,
    pub build: fn() -> Task,
}

const fn long(name: &'static str, max_steps: u64, build: fn() -> Task) -> Workload {
    Workload { name, max_steps, runs: 1, build }
}

const fn short(name: &'static str, max_steps: u64, build: fn() -> Task) -> Workload {
    Workload { name, max_steps, runs: 20_000_000 / (max_steps + 5000), build }
}

/// Those on which much can be skipped.
pub const SKIPPING: [Workload; 9] = [
    long("fill-compiled.tm, n = 32768", TO_THE_END, || {
        let table = include_str!("../../workloads/fill-compiled.tm");
        Task::table(table, "0000000000000001".into(), Some(681_081_460_084))
    }),
    long("table.pga, n = 8000", TO_THE_END, || Task::program("table", vec![8000.into()])),
    long("sieve.pga, n = 8000", TO_THE_END, || Task::program("sieve", vec![8000.into()])),
    long("probe.pga, n = 40000", TO_THE_END, || {
        Task::program("probe", vec![noise().take(16 * 40_000).collect(), 40_000.into()])
    }),
    long("sort.pga, n = 500", TO_THE_END, sort),
    long("popcount.pga, n = 10000", TO_THE_END, || {
        Task::program("popcount", vec![noise().take(10_000).collect()])
    }),
    long("peel.tm, n = 20000", TO_THE_END, || {
        let half: Vec<char> = noise().take(10_000).map(|bit| if bit { '1' } else { '0' }).collect();
        let word = half.iter().chain(half.iter().rev()).copied().collect();
        Task::table(include_str!("../../workloads/peel.tm"), word, Some(400_100_001))
    }),
    long("bb5.tm", TO_THE_END, || {
        Task::table(include_str!("../../workloads/bb5.tm"), Word::default(), Some(47_176_870))
    }),
    long("rule30.tm", 500_000_000, rule30),
];

/// Those on which trying to skip is mostly a loss.
pub const HOPELESS: [Workload; 8] = [
    short("rule30.tm", 100, rule30),
    short("rule30.tm", 30_000, rule30),
    short("rule30.tm", 1_000_000, rule30),
    short("sort.pga", 30_000, sort),
    short("sort.pga", 1_000_000, sort),
    long("successor.pga", 30_000_000, || Task::program("successor", vec![500.into(), 500.into()])),
    long("random table, 1 tape", 30_000_000, || random_table(1)),
    long("random table, 2 tapes", 30_000_000, || random_table(2)),
];

fn rule30() -> Task {
    Task::table(include_str!("../../workloads/rule30.tm"), Word::default(), None)
}

fn sort() -> Task {
    Task::program("sort", vec![noise().take(8 * 500).collect()])
}

/// 64 states and 8 symbols, with a rule for everything.
fn random_table(tapes: u32) -> Task {
    let mut bits = noise();
    let mut draw = |width| bits.by_ref().take(width).fold(0, |n, bit| 2 * n + u8::from(bit));
    let symbol = |number: u8| Some(char::from(b'0' + number));
    let mut builder = Builder::new(tapes as usize, '0').unwrap();
    let states: Vec<_> = (0..64).map(|number| builder.state(&format!("q{number}"))).collect();
    for &state in &states {
        for scanned in 0..8_u8.pow(tapes) {
            let action = |tape| Action {
                read: symbol(scanned >> (3 * tape) & 7),
                write: symbol(draw(3)),
                movement: if draw(1) == 0 { Move::Left } else { Move::Right },
            };
            let actions: Vec<Action> = (0..tapes).map(action).collect();
            let next = Next::State(states[usize::from(draw(6))]);
            builder.rule(Rule::new(state, actions, next)).unwrap();
        }
    }
    let input = (0..1000).filter_map(|_| symbol(draw(3))).collect();
    Task::Table { text: None, machine: builder.build(states[0]).unwrap(), input, steps: None }
}

/// The same random bits every time.
fn noise() -> impl Iterator<Item = bool> {
    let next = |x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(1), next).skip(1).map(|x| x >> 63 == 1)
}

/// A machine with its input.
pub enum Task {
    /// `steps` is the known length of the whole run.
    Table { text: Option<&'static str>, machine: Machine, input: Word, steps: Option<u64> },
    /// It is run with groups, as in a sweep.
    Compiled { program: Program, compiled: Box<CompiledMachine>, inputs: Vec<Bits> },
}

impl Task {
    fn table(text: &'static str, input: Word, steps: Option<u64>) -> Self {
        Self::Table { text: Some(text), machine: Machine::parse(text).unwrap(), input, steps }
    }

    fn program(name: &str, inputs: Vec<Bits>) -> Self {
        let example = EXAMPLES.iter().find(|example| example.name() == name).unwrap();
        let program = Program::parse(example.source()).unwrap();
        let compiled = Box::new(CompiledMachine::new(&program, inputs.len() as u32).unwrap());
        Self::Compiled { program, compiled, inputs }
    }

    pub fn start(&self, engine: Engine) -> Execution<'_> {
        match self {
            Self::Table { machine, input, .. } => Execution::new(machine, input, engine),
            Self::Compiled { compiled, inputs, .. } => compiled.start(inputs, engine),
        }
    }

    /// The `.tm` file and the input, for another simulator.
    pub fn export(&self) -> Option<(String, String)> {
        let (text, input) = match self {
            Self::Table { text, input, .. } => ((*text)?.to_owned(), input.clone()),
            Self::Compiled { compiled, inputs, .. } => {
                (compiled.to_tm(), CompiledMachine::encode(inputs))
            }
        };
        Some((text, input.symbols().iter().collect()))
    }

    /// Checks a run to the end against the known count, or against the program's own output.
    pub fn check_whole_run(&self, result: &serde_json::Value) {
        match self {
            Self::Table { steps, .. } => assert_eq!(result["steps"].as_u64(), *steps),
            Self::Compiled { program, inputs, .. } => {
                let run = program.run(inputs, &Limits::default());
                let output = CompiledMachine::encode(&[run.output().unwrap().clone()]);
                assert!(result["output"] == output.symbols().iter().collect::<String>());
            }
        }
    }
}
