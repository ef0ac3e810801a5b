//! Steps per second of both executors, the compilers and the simulations.

use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use simcheck::ram::{Bits, Program};
use simcheck::tm::{Engine, Execution, Machine, Word};
use simcheck::{CompiledMachine, CompiledProgram, Document, Layout, Limits, ReducedMachine, Tapes};

const ENGINES: [(&str, Engine); 2] = [("plain", Engine::Plain), ("fast", Engine::Fast)];
const FEWER_TAPES: [(&str, Tapes); 2] = [("one tape", Tapes::One), ("two tapes", Tapes::Two)];

fn program(name: &str) -> Program {
    Program::parse(Document::example(name).unwrap().text()).unwrap()
}

fn machine(name: &str) -> Machine {
    Machine::parse(Document::example(name).unwrap().text()).unwrap()
}

/// An irregular word: the Thue-Morse sequence.
fn thue_morse(len: u32) -> impl DoubleEndedIterator<Item = bool> + Clone {
    (0..len).map(|place| place.count_ones() % 2 == 1)
}

fn palindrome(half: u32) -> Word {
    thue_morse(half).chain(thue_morse(half).rev()).map(|bit| if bit { '1' } else { '0' }).collect()
}

/// Times `work`, which returns how many steps it took or units it made.
fn measure(criterion: &mut Criterion, group: &str, name: &str, work: impl Fn() -> u64) {
    let mut group = criterion.benchmark_group(group);
    group.throughput(Throughput::Elements(work()));
    group.bench_function(name, |bencher| bencher.iter(&work));
    group.finish();
}

/// In basic instructions, and in machine steps.
fn executors(criterion: &mut Criterion) {
    let limits = Limits::default();
    let inputs: [(&str, Vec<Bits>); 3] = [
        ("sieve", vec![1_000_000.into()]),
        ("sort", vec![thue_morse(16_000).collect()]),
        ("modpow", [2048, 2047, 2046].map(|len| thue_morse(len).collect()).into()),
    ];
    for (name, inputs) in inputs {
        let program = program(name);
        measure(criterion, "run program", name, || program.run(&inputs, &limits).costs().uniform);
    }
    for (name, word) in [("bb5", Word::default()), ("palindrome", palindrome(2000))] {
        let machine = machine(name);
        for (engine_name, engine) in ENGINES {
            measure(criterion, "run machine", &format!("{name}, {engine_name}"), || {
                Execution::new(&machine, &word, engine).run(&limits).steps()
            });
        }
    }
}

/// In rules, and in instructions, that are made.
fn compilers(criterion: &mut Criterion) {
    let sort = program("sort");
    let to_machine = || CompiledMachine::new(&sort, 1).unwrap();
    measure(criterion, "compile", "sort to a machine", || {
        to_machine().machine().rules().len() as u64
    });
    let compiled = to_machine();
    measure(criterion, "compile", "that machine to a program", || {
        CompiledProgram::new(compiled.machine()).unwrap().program().sequence().instructions().len()
            as u64
    });
    for (name, tapes) in FEWER_TAPES {
        measure(criterion, "compile", &format!("that machine to {name}"), || {
            ReducedMachine::new(compiled.machine(), tapes).unwrap().machine().rules().len() as u64
        });
    }
}

/// In steps of the machine, whichever side it is on.
fn cross_simulations(criterion: &mut Criterion) {
    let limits = Limits::default();
    let sieve = CompiledMachine::new(&program("sieve"), 1).unwrap();
    for ((name, engine), n) in ENGINES.into_iter().zip([200, 2000]) {
        measure(criterion, "ram-to-tm", &format!("sieve of {n}, {name}"), || {
            sieve.start(&[n.into()], engine).run(&limits).steps()
        });
    }
    let runs = [
        ("palindrome", palindrome(500), Layout::Interleaved),
        ("palindrome", palindrome(500), Layout::Stacks),
        ("counter", Word::from("00000000000000001"), Layout::Interleaved),
    ];
    for (name, word, layout) in runs {
        let machine = machine(name);
        let compiled = CompiledProgram::with_layout(&machine, layout).unwrap();
        let steps = machine.run(&word, &limits).steps();
        let input = compiled.encode(&word).unwrap();
        measure(criterion, "tm-to-ram", &format!("{name}, {layout:?}"), || {
            assert!(compiled.run(input.clone(), &limits).0.output().is_some());
            steps
        });
    }
}

/// In steps of the machine with fewer tapes.
fn fewer_tapes(criterion: &mut Criterion) {
    let limits = Limits::default();
    let word = palindrome(5000);
    for (name, tapes) in FEWER_TAPES {
        let reduced = ReducedMachine::new(&machine("palindrome2"), tapes).unwrap();
        measure(criterion, "tm-to-tm", &format!("palindrome2 on {name}"), || {
            reduced.machine().run(&word, &limits).steps()
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(3));
    targets = executors, compilers, cross_simulations, fewer_tapes
}
criterion_main!(benches);
