//! The translation to SRRAM against the direct run.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use simcheck_ram::accumulator::{Integer, Program, Rounding, Status, decode_stream, encode_stream};
use simcheck_ram::{Bits, Limits};

fn integer() -> impl Strategy<Value = Integer> {
    prop_oneof![
        8 => (-4..8i64).prop_map(Integer::from),
        1 => any::<i64>().prop_map(Integer::from),
        1 => any::<i128>().prop_map(|number| number.to_string().parse().unwrap()),
    ]
}

fn instruction(len: usize) -> impl Strategy<Value = String> {
    let place =
        || (select(&["", "", "", "*"][..]), 0..4).prop_map(|(mode, i)| format!("{mode}{i}"));
    let operand = prop_oneof![place(), integer().prop_map(|number| format!("={number}"))];
    let reading = select(&["LOAD", "ADD", "ADD", "SUB", "SUB", "MULT", "DIV", "WRITE"][..]);
    let jumps = select(&["JUMP", "JGTZ", "JGTZ", "JZERO", "JZERO"][..]);
    prop_oneof![
        12 => (reading, operand).prop_map(|(op, operand)| format!("{op} {operand}")),
        5 => (select(&["STORE", "READ"][..]), place()).prop_map(|(op, to)| format!("{op} {to}")),
        3 => (jumps, 0..=len).prop_map(|(op, to)| format!("{op} at{to}")),
        1 => select(&["NOP", "HALT"][..]).prop_map(str::to_owned),
    ]
}

/// A program that fills its first registers, does something, and writes them out.
fn source() -> impl Strategy<Value = String> {
    (1..12usize).prop_flat_map(|len| prop::collection::vec(instruction(len), len)).prop_map(
        |body| {
            let lines: String =
                (0..).zip(&body).map(|(at, line)| format!("at{at}: {line}\n")).collect();
            let dump = "WRITE 0\nWRITE 1\nWRITE 2\nWRITE 3\nWRITE 4";
            format!("READ 0\nREAD 1\nREAD 2\nREAD 3\n{lines}at{}: {dump}", body.len())
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_translation_does_what_the_program_does(
        source in source(),
        input in prop::collection::vec(integer(), 3..9),
        rounding in select(&[Rounding::TowardZero, Rounding::Floor][..]),
    ) {
        let program = Program::parse(&source).unwrap();
        let limits = Limits::default().with_max_steps(80).with_max_memory(4000);
        let direct = program.run(&input, rounding, &limits);
        let expected = match direct.status() {
            Status::Halted => simcheck_ram::Status::Terminated,
            Status::Fault(_) => simcheck_ram::Status::Inaction,
            _ => return Ok(()),
        };
        let srram = simcheck_ram::Program::parse(&program.to_srram(rounding)).unwrap();
        let run = srram.run(&[encode_stream(&input)], &Limits::default().with_max_steps(1 << 20));
        prop_assert_eq!(run.status(), expected);
        prop_assert_eq!(run.memory().get(&0.into()), &encode_stream(direct.output()));
        prop_assert!(run.costs().space.is_some(), "the input register changed");
    }

    #[test]
    fn a_stream_survives_its_code(stream in prop::collection::vec(integer(), 0..6)) {
        prop_assert_eq!(decode_stream(&encode_stream(&stream)), Some(stream));
    }
}

#[test]
fn the_stream_code_is_as_documented() {
    assert_eq!(encode_stream(&[0, -1, 3].map(Integer::from)).to_string(), "100111001011");
    for not_a_stream in ["0", "11", "10", "0010"] {
        assert_eq!(decode_stream(&not_a_stream.parse::<Bits>().unwrap()), None);
    }
}

#[test]
fn the_notes_carry_over() {
    let program = Program::parse("//! title: Echo\n//! input: 0 -1\nREAD 1\nWRITE 1").unwrap();
    let text = program.to_srram(Rounding::default());
    assert!(text.starts_with("//! title: Echo\n//! arity: 1\n//! input: bits:100111\n"), "{text}");
}
