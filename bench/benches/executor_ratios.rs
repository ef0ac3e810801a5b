//! The SRRAM executor's CPU time against three yardsticks: Lua 5.4 on a counting loop, bare
//! num-bigint on long operands, and a preloaded run on a long input. It also gives the rates of
//! programs compiled from machines, and of short runs.

#![allow(clippy::print_stdout, reason = "the table is this benchmark's output")]

use std::hint::black_box;
use std::process::Command;

use cpu_time::ThreadTime;
use num_bigint::BigUint;
use simcheck::ram::{Bits, Program};
use simcheck::tm::{Machine, Word};
use simcheck::{CompiledProgram, Document, Limits};

const ROUNDS: u64 = 20_000_000;
const REPEATS: usize = 21;
const OPERAND_BITS: u32 = 1 << 20;
/// Runs of compiled programs are longer, so there are fewer.
const COMPILED_REPEATS: usize = 7;

fn seconds(work: impl FnOnce()) -> f64 {
    let started = ThreadTime::now();
    work();
    started.elapsed().as_secs_f64()
}

/// Times the two in turns, so that a pair meets the same load, and gives the pair of median ratio.
fn median_pair(repeats: usize, ours: impl Fn() -> f64, yardstick: impl Fn() -> f64) -> (f64, f64) {
    let mut pairs: Vec<(f64, f64)> = (0..repeats).map(|_| (ours(), yardstick())).collect();
    pairs.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    pairs[repeats / 2]
}

fn row(name: &str, target: f64, (ours, theirs): (f64, f64)) -> String {
    let ratio = ours / theirs;
    let holds = if ratio <= target { "holds" } else { "MISSED" };
    format!("{name:<24} {ours:>8.3} s {theirs:>8.3} s {ratio:>6.2}   at most {target}: {holds}")
}

fn compare(name: &str, target: f64, ours: impl Fn() -> f64, yardstick: impl Fn() -> f64) {
    println!("{}", row(name, target, median_pair(REPEATS, ours, yardstick)));
}

/// Lua's own CPU time for the loop, if it is installed.
fn lua_seconds() -> Option<f64> {
    let script = format!(
        "arg = {{'{ROUNDS}'}}\n{}\nprint(os.clock())",
        include_str!("../workloads/count.lua")
    );
    let output =
        String::from_utf8(Command::new("lua5.4").args(["-e", &script]).output().ok()?.stdout)
            .ok()?;
    let (count, time) = output.split_once('\n')?;
    assert_eq!(count.parse(), Ok(ROUNDS));
    time.trim().parse().ok()
}

fn counting() {
    let program = Program::parse(include_str!("../workloads/count.pga")).unwrap();
    let ours = || {
        seconds(|| {
            assert_eq!(
                program.run(&[ROUNDS.into()], &Limits::default()).output(),
                Some(&ROUNDS.into())
            )
        })
    };
    match lua_seconds() {
        Some(_) => compare("count, against Lua", 1.0, ours, || lua_seconds().unwrap()),
        None => println!("{:<24} {:>8.3} s   (no lua5.4 to compare with)", "count", ours()),
    }
}

fn long_operands() {
    // Powers of small primes have irregular bits. Dividing by half the length is the hardest case.
    let x = BigUint::from(3u8).pow(OPERAND_BITS * 5 / 8);
    let y = BigUint::from(7u8).pow(OPERAND_BITS / 6);
    let bits = |number: &BigUint| Bits::from_input(&format!("{number:#x}")).unwrap();
    type Operation = fn(&BigUint, &BigUint) -> BigUint;
    let operations: [(&str, u32, Operation); 9] = [
        ("add:1:2:0", 4000, |x, y| x + y),
        ("sub:1:2:0", 4000, |x, y| x - y),
        ("mul:1:2:0", 2, |x, y| x * y),
        ("div:1:2:0", 2, |x, y| x / y),
        ("and:1:2:0", 4000, |x, y| x & y),
        ("or:1:2:0", 4000, |x, y| x | y),
        ("xor:1:2:0", 4000, |x, y| x ^ y),
        ("shl:1:0", 4000, |x, _| x << 1u8),
        ("shr:1:0", 4000, |x, _| x >> 1u8),
    ];
    for (instruction, count, operation) in operations {
        let program = Program::parse(&format!("({instruction})^w")).unwrap();
        let inputs = [bits(&x), bits(&y)];
        let run = || program.run(&inputs, &Limits::default().with_max_steps(count.into()));
        assert_eq!(run().memory().get(&0.into()).number(), bits(&operation(&x, &y)).number());
        let bare =
            || (0..count).for_each(|_| drop(black_box(operation(black_box(&x), black_box(&y)))));
        compare(instruction, 1.2, || seconds(|| drop(run())), || seconds(bare));
    }
}

/// Bundled machines of one, two and three tapes, with words on which they take 10⁷ steps or so.
fn machines() -> [(&'static str, String); 6] {
    // The digits of a power of 3 are irregular.
    let digits = format!("{:b}", BigUint::from(3u8).pow(3000));
    let half = &digits[..2500];
    [
        ("palindrome", half.chars().chain(half.chars().rev()).collect()),
        ("anbncn", ["a", "b", "c"].map(|letter| letter.repeat(2000)).concat()),
        ("bb5", String::new()),
        ("counter", "0".repeat(20) + "1"),
        ("multiply", format!("{}x{}", &digits[..2300], &digits[2300..4600])),
        ("fibonacci", "1".repeat(3000)),
    ]
}

fn compiled_programs() {
    let limits = Limits::default();
    for (name, word) in machines() {
        let machine = Machine::parse(Document::example(name).unwrap().text()).unwrap();
        let word = Word::from(word.as_str());
        let expected = machine.run(&word, &limits);
        let compiled = CompiledProgram::new(&machine).unwrap();
        let input = compiled.encode(&word).unwrap();
        let run = || compiled.run(input.clone(), &limits).0;
        let checked = run();
        assert_eq!(compiled.disagreement(checked.memory(), &expected), None);

        let (time, _) = median_pair(COMPILED_REPEATS, || seconds(|| drop(run())), || 1.0);
        let rate = expected.steps() as f64 / time / 1e6;
        let name = format!("compiled {name}");
        println!("{name:<24} {time:>8.3} s   {rate:.0} million machine steps a second");
    }
}

/// A machine that takes linear time, so that loading and unloading are most of its program's work.
fn long_input() {
    const SYMBOLS: u32 = 2_000_000;
    let limits = Limits::default();
    let machine = Machine::parse(Document::example("copy").unwrap().text()).unwrap();
    let digit = |place: u32| if place.count_ones().is_multiple_of(2) { '0' } else { '1' };
    let word: Word = (0..SYMBOLS).map(digit).collect();
    let compiled = CompiledProgram::new(&machine).unwrap();
    let whole = || compiled.run(compiled.encode(&word).unwrap(), &limits).0;
    assert_eq!(compiled.disagreement(whole().memory(), &machine.run(&word, &limits)), None);
    let preloaded = || seconds(|| drop(compiled.run_preloaded(&word, None, &limits)));
    let pair = median_pair(COMPILED_REPEATS, || seconds(|| drop(whole())), preloaded);
    println!("{}", row("copy, against preloaded", 10.0, pair));
}

/// Runs that end before trees have paid for themselves many times.
fn short_runs() {
    const RUNS: u32 = 1000;
    let program = Program::parse(Document::example("sieve").unwrap().text()).unwrap();
    for n in [100, 400, 4000] {
        let run = || program.run(&[n.into()], &Limits::default());
        let runs = || seconds(|| (0..RUNS).for_each(|_| drop(black_box(run()))));
        let (time, _) = median_pair(COMPILED_REPEATS, runs, || 1.0);
        let instructions = run().costs().uniform;
        let nanoseconds = time * 1e9 / f64::from(RUNS) / instructions as f64;
        let name = format!("sieve of {n}");
        println!("{name:<24} {time:>8.3} s   {instructions} instructions of {nanoseconds:.1} ns");
    }
}

fn main() {
    println!("{:<24} {:>10} {:>10} {:>6}", "workload", "simcheck", "yardstick", "ratio");
    counting();
    compiled_programs();
    long_input();
    short_runs();
    long_operands();
}
