//! Each bundled program against an answer computed without it.

use simcheck_ram::{Bits, EXAMPLES, Limits, Program};

fn run(name: &str, inputs: &[Bits]) -> Bits {
    let example = EXAMPLES.iter().find(|example| example.name() == name).unwrap();
    let program = Program::parse(example.source()).unwrap();
    assert_eq!(program.arity() as usize, inputs.len());
    let run = program.run(inputs, &Limits::default());
    assert!(run.costs().space.is_some(), "{name} changes an input");
    run.output().unwrap().clone()
}

#[track_caller]
fn check(name: &str, inputs: &[u64], expected: u64) {
    let bits: Vec<Bits> = inputs.iter().map(|&input| input.into()).collect();
    assert_eq!(run(name, &bits), expected.into(), "{name} on {inputs:?}");
}

#[test]
fn every_example_has_a_title_and_no_warning() {
    for example in EXAMPLES {
        assert!(example.title().is_some());
        assert_eq!(Program::parse(example.source()).unwrap().warnings(), []);
    }
}

#[test]
fn programs_of_one_number() {
    for n in 0..=20u64 {
        check("factorial", &[n], (1..=n).product());
        check("fib", &[n], (1.618033988749895f64.powi(n as i32) / 5f64.sqrt()).round() as u64);
        check("table", &[n], n * (n + 1) * (2 * n + 1) / 6);
    }
    for n in (0..300).chain([u64::MAX, 1 << 63, (1 << 62) - 1]) {
        check("isqrt", &[n], n.isqrt());
        check("popcount", &[n], n.count_ones().into());
    }
    for n in (0..50).chain([1000]) {
        check("sieve", &[n], (2..=n).filter(|&p| (2..p).all(|d| p % d != 0)).count() as u64);
    }
    for n in 0..10 {
        assert_eq!(run("squaring", &[n.into()]).to_string(), format!("{}1", "0".repeat(1 << n)));
    }
}

#[test]
fn programs_of_several_numbers() {
    for a in 0..13u64 {
        for b in 0..13u64 {
            let common = (1..=a.max(b)).filter(|d| a % d == 0 && b % d == 0).max();
            check("gcd", &[a, b], common.unwrap_or(0));
            check("successor", &[a, b], a * b);
            check("probe", &[a, b], a);
            for modulus in [1, 2, 97] {
                check("modpow", &[a, b, modulus], a.pow(b as u32) % modulus);
            }
        }
    }
}

#[test]
fn programs_of_strings() {
    for word in ["", "0", "1", "0010100", &"0110100".repeat(20)] {
        let reversed: String = word.chars().rev().collect();
        assert_eq!(run("reverse", &[word.parse().unwrap()]).to_string(), reversed);
    }
    for mut bytes in [[200, 3, 0, 77, 3, 255, 18, 1], [8, 7, 6, 5, 4, 3, 2, 1], [0; 8]] {
        let input = u64::from_le_bytes(bytes);
        bytes.sort_unstable();
        check("sort", &[input], u64::from_le_bytes(bytes));
    }
}
