//! The SRRAM executor's CPU time against two yardsticks: Lua 5.4 on a counting loop, and bare
//! num-bigint on long operands.

#![allow(clippy::print_stdout, reason = "the table is this benchmark's output")]

use std::hint::black_box;
use std::process::Command;

use cpu_time::ThreadTime;
use num_bigint::BigUint;
use simcheck::Limits;
use simcheck::ram::{Bits, Program};

const ROUNDS: u64 = 20_000_000;
const REPEATS: usize = 21;
const OPERAND_BITS: u32 = 1 << 20;

fn seconds(work: impl FnOnce()) -> f64 {
    let started = ThreadTime::now();
    work();
    started.elapsed().as_secs_f64()
}

/// Times the two in turns, so that a pair meets the same load, and prints the pair of median ratio.
fn compare(name: &str, target: f64, ours: impl Fn() -> f64, yardstick: impl Fn() -> f64) {
    let mut pairs: Vec<(f64, f64)> = (0..REPEATS).map(|_| (ours(), yardstick())).collect();
    pairs.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    let (ours, theirs) = pairs[REPEATS / 2];
    let ratio = ours / theirs;
    let holds = if ratio <= target { "holds" } else { "MISSED" };
    println!("{name:<24} {ours:>8.3} s {theirs:>8.3} s {ratio:>6.2}   at most {target}: {holds}");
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
        Some(_) => compare("count, against Lua", 1.5, ours, || lua_seconds().unwrap()),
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
        let (program, inputs) =
            (Program::parse(&format!("({instruction})^w")).unwrap(), [bits(&x), bits(&y)]);
        let run = || program.run(&inputs, &Limits::default().with_max_steps(count.into()));
        assert_eq!(run().memory().get(&0.into()).number(), bits(&operation(&x, &y)).number());
        let bare =
            || (0..count).for_each(|_| drop(black_box(operation(black_box(&x), black_box(&y)))));
        compare(instruction, 1.2, || seconds(|| drop(run())), || seconds(bare));
    }
}

fn main() {
    println!("{:<24} {:>10} {:>10} {:>6}", "workload", "simcheck", "yardstick", "ratio");
    counting();
    long_operands();
}
