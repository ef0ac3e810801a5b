//! Outcomes, limits and pausing.

use std::time::Duration;

use simcheck_ram::{Bits, Execution, Limit, Limits, Program, Run, Status};

fn run(source: &str, limits: &Limits) -> Run {
    Program::parse(source).unwrap().run(&[5.into()], limits)
}

#[test]
fn inaction_has_three_causes_and_no_output() {
    for source in
        ["mov:1:0; #0; !", "mov:1:0; (#2; !)^w", "mov:1:0", "+mov:1:0; #18446744073709551616; !"]
    {
        let run = run(source, &Limits::default());
        assert_eq!((run.status(), run.output(), run.costs().uniform), (Status::Inaction, None, 1));
    }
}

#[test]
fn jumps_wrap_around_the_cycle_only() {
    // 10²⁰ + 3 is 1 modulo 3, so from the prefix it lands on the first of the cycle's three.
    let run = run("#100000000000000000003; (mov:#7:0; !; #0)^w", &Limits::default());
    assert_eq!(run.output(), Some(&Bits::from(7)));
}

#[test]
fn the_step_limit_is_exact() {
    for steps in [0, 1, 1000, 300_000] {
        let run = run("(add:0:#1:0)^w", &Limits::default().with_max_steps(steps));
        assert_eq!((run.status(), run.costs().uniform), (Status::Limit(Limit::Steps), steps));
        assert_eq!(run.memory().get(&0.into()).number(), steps.into());
    }
    assert_eq!(
        run("mov:1:0; !", &Limits::default().with_max_steps(1)).status(),
        Status::Terminated
    );
}

#[test]
fn runaways_meet_a_limit() {
    let small = Limits::default().with_max_memory(1 << 20);
    for source in [
        "mov:#3:0; (mul:0:0:0)^w",
        "mov:#9:2; (mov:#1:@2; add:2:#1:2)^w",
        "mov:#9:2; (mov:#1:@2; add:2:#1000000:2)^w",
        "mov:#9:2; (mov:#1:@2; shl:2:2)^w",
    ] {
        assert_eq!(run(source, &small).status(), Status::Limit(Limit::Memory), "{source}");
    }
    let brief = Limits::default().with_timeout(Duration::from_millis(30));
    for source in ["(mov:1:0)^w", "mov:#3:0; (mul:0:0:0)^w"] {
        assert_eq!(run(source, &brief).status(), Status::Limit(Limit::Time), "{source}");
    }
    small.interrupt.raise();
    assert_eq!(run("(mov:1:0)^w", &small).status(), Status::Limit(Limit::Interrupt));
}

#[test]
fn space_is_undefined_only_once_an_input_differs() {
    assert_eq!(run("mov:#5:1; mov:1:4; !", &Limits::default()).costs().space, Some(6));
    assert_eq!(run("mov:#1:2; mov:#4:@2; mov:#5:1; !", &Limits::default()).costs().space, None);
}

#[test]
fn a_run_pauses_at_a_mark_after_the_passes_asked_for() {
    let program = Program::parse("(add:0:#1:0; mov:0:2)^w").unwrap();
    let (second, _) = program.sequence().iter().nth(1).unwrap();
    let mut execution = Execution::new(&program, &[]);
    execution.advance_to(&[second], 4, &Limits::default()).unwrap();
    assert_eq!(execution.costs().uniform, 9);
    assert_eq!(execution.memory().get(&2.into()), &Bits::from(4));
}

#[test]
fn a_run_knows_where_it_stopped() {
    // Two tests lead to the same `#0`, and the last instruction runs off the end.
    let source = "+eq:1:#0; #stuck\n+eq:1:#1; #stuck\n+eq:1:#2; !\n#last\nstuck: #0\nlast: mov:1:0";
    let program = Program::parse(source).unwrap();
    let line = |input: u64, steps| {
        let run = program.run(&[input.into()], &Limits::default().with_max_steps(steps));
        run.position().and_then(|position| program.line(position))
    };
    assert_eq!([0, 1, 2, 3].map(|input| line(input, 99)), [Some(1), Some(2), None, Some(6)]);
    assert_eq!([0, 1, 2].map(|steps| line(3, steps)), [Some(1), Some(2), Some(3)]);
    assert_eq!(Program::parse("#0").unwrap().run(&[], &Limits::default()).position(), None);
}
