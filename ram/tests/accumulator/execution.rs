//! Arithmetic, costs, faults and limits.

use std::time::Duration;

use simcheck_ram::accumulator::{Execution, Integer, Program, Rounding, Status};
use simcheck_ram::{Limit, Limits};

use crate::{run, run_within};

#[test]
fn arithmetic_agrees_with_machine_integers() {
    let source = ["ADD", "SUB", "MULT", "DIV"].map(|op| format!("LOAD 1\n{op} 2\nWRITE 0\n"));
    let program = Program::parse(&format!("READ 1\nREAD 2\n{}", source.concat())).unwrap();
    let values = [i64::MIN, -7, -2, -1, 0, 1, 2, 7, i64::MAX];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))).filter(|&(_, b)| b != 0) {
        let input = [Integer::from(a), Integer::from(b)];
        let (a, b) = (i128::from(a), i128::from(b));
        let floor = (a * b.signum()).div_euclid(b.abs());
        for (rounding, quotient) in [(Rounding::TowardZero, a / b), (Rounding::Floor, floor)] {
            let run = program.run(&input, rounding, &Limits::default());
            let expected = [a + b, a - b, a * b, quotient];
            assert_eq!(format!("{:?}", run.output()), format!("{expected:?}"));
        }
    }
}

#[test]
fn each_step_has_its_cost_and_effect() {
    let source =
        "READ 2\nREAD *2\nLOAD *2\nMULT =3\nSTORE *2\nJGTZ end\nWRITE 9\nJUMP end\nend: HALT";
    let (program, input) = (Program::parse(source).unwrap(), [9.into(), (-5).into()]);
    let mut execution = Execution::new(&program, &input, Rounding::default());
    let steps: Vec<String> = std::iter::from_fn(|| execution.step(&Limits::default()).ok())
        .map(|step| {
            format!("{} {}: {}, {}", step.line, step.instruction, step.effect, step.log_cost)
        })
        .collect();
    let expected = [
        "1 READ 2: r2 = 9, 6",
        "2 READ *2: r9 = -5, 9",
        "3 LOAD *2: r0 = -5, 9",
        "4 MULT =3: r0 = -15, 5",
        "5 STORE *2: r9 = -15, 10",
        "6 JGTZ end: goes on, 4",
        "7 WRITE 9: writes -15, 8",
        "8 JUMP end: jumps, 1",
        "9 HALT: halts, 1",
    ];
    assert_eq!(steps, expected);
    let run = run(source, "9 -5");
    assert_eq!((run.status(), run.steps(), run.log_cost()), (Status::Halted, 9, 53));
}

#[test]
fn a_fault_names_its_line_and_keeps_the_output() {
    for (source, message) in [
        ("WRITE =4\nREAD 1\n\nREAD 1", "line 4 reads past the end of the input"),
        ("WRITE =4\nDIV 3", "line 2 divides by zero"),
        ("WRITE =4\nREAD 1\nSTORE *1", "line 3 uses a negative number as an address"),
    ] {
        let run = run(source, "-1");
        let Status::Fault(fault) = run.status() else { panic!("{source}: {run:?}") };
        assert_eq!((fault.to_string().as_str(), run.output()), (message, &[4.into()][..]));
    }
}

#[test]
fn runaways_meet_a_limit() {
    let squaring = "LOAD =3\na: MULT 0\nJUMP a";
    let small = Limits::default().with_max_memory(1 << 18);
    for source in [squaring, "a: WRITE =0\nJUMP a", "a: ADD =1\nSTORE *0\nJUMP a"] {
        assert_eq!(run_within(source, "", &small).status(), Status::Limit(Limit::Memory));
    }
    let brief = Limits::default().with_timeout(Duration::from_millis(30));
    for source in [squaring, "a: JUMP a"] {
        assert_eq!(run_within(source, "", &brief).status(), Status::Limit(Limit::Time));
    }
    let two = Limits::default().with_max_steps(2);
    assert_eq!(run_within("NOP\nHALT", "", &two).status(), Status::Halted);
    let stopped = run_within("NOP\nNOP\nHALT", "", &two);
    assert_eq!((stopped.status(), stopped.steps()), (Status::Limit(Limit::Steps), 2));
}

#[test]
fn a_run_says_where_another_simulator_would_differ() {
    for (source, input, expected) in [
        ("READ 0|DIV =2|READ 0|DIV =2", "-1 -3", Some("line 2 rounds")),
        ("READ 2|LOAD =2|STORE 1|LOAD =7|DIV *1", "-2", Some("line 5 rounds")),
        ("READ 0|DIV =-2|READ 0|DIV =2|LOAD =0|DIV =-3", "-7 -8", None),
        ("LOAD =1|LOAD 2", "", None),
        ("<input>|LOAD =1|LOAD 2", "", Some("line 3: it skips `LOAD 2`")),
        ("<input>|LOAD =1|MULT 2", "", Some("register 2 was never set")),
        ("<input>|WRITE 0", "", Some("register 0 was never set")),
        ("<input>|READ 1|STORE 1", "5", Some("register 0 was never set")),
        ("<input>|READ *3", "5", Some("register 3 was never set")),
        ("<input>|LOAD 1|STORE 2|WRITE 2", "", Some("line 4")),
        ("<input>|READ 2|LOAD =1|ADD 3|LOAD 2|WRITE 0", "0", None),
        ("<input>|READ 1", "", Some("an empty cell")),
        ("<input>|LOAD =2147483647|ADD =1", "", Some("line 3: its numbers have only 32 bits")),
        ("<input>|LOAD =-2147483647|SUB =1", "", None),
    ] {
        let run = crate::run(&source.replace('|', "\n"), input);
        match (run.warnings(), expected) {
            ([], None) => {}
            ([only], Some(part)) if only.message().contains(part) => {}
            (found, _) => panic!("{source}: {found:?}"),
        }
    }
}
