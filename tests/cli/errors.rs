//! Mistakes and runaways.

use crate::harness::Scratch;

#[test]
fn a_syntax_error_shows_the_file_the_place_the_line_and_what_was_expected() {
    let scratch = Scratch::new();
    scratch.write("bad.pga", "// sums\nmov:1:2; add:1:2\n!");
    scratch
        .run("run bad.pga")
        .exits(2)
        .says("bad.pga:2:17")
        .says("mov:1:2; add:1:2")
        .says("expected `:` and a destination");
    let error = scratch.run("run bad.pga --json").exits(2).json()["error"].clone();
    assert_eq!((&error["line"], &error["column"]), (&2.into(), &17.into()));

    let long =
        scratch.write("long.pga", "mov:1:2; ".repeat(10_000) + "mvo:1:2").run("run long.pga");
    assert!(long.exits(2).says("long.pga:1:90001").says("did you mean `mov`").stderr.len() < 1000);
}

#[test]
fn mistakes_come_with_their_fix() {
    let scratch = Scratch::new();
    scratch
        .write("two.tm", "a 0,0 -> a 0,0 R,R\na 1 -> a 1 R")
        .write("binary", b"\x7fELF\0\0\0\x01\0\0");
    for (arguments, words) in [
        ("ram-to-tm palindrome", "use `simcheck tm-to-ram palindrome`"),
        ("tm-to-ram gcd", "use `simcheck ram-to-tm gcd`"),
        ("run seive", "did you mean the example `sieve`"),
        ("run gcd.pga", "the bundled example is `gcd`"),
        ("run gcd 12 x", "a natural number such as"),
        ("run gcd file:nowhere", "cannot read `nowhere`"),
        ("run palindrome 012", "not in the input alphabet"),
        ("run palindrome 0 1", "one input word"),
        ("run two.tm", "two.tm:2"),
        ("run binary", "not a text file"),
        ("ram-to-tm gcd --gen a^n", "not among the input symbols"),
        ("ram-to-tm gcd --shard 0/2", "I from 1 to N"),
        ("ram-to-tm gcd --trace", "--input"),
        ("compile gcd -o gcd.jff", "simcheck convert"),
        ("compile gcd --arity 99999", "at most 10000 inputs"),
        ("convert gcd -o gcd.tm", "simcheck compile"),
        ("plot two.tm", "not a result file"),
        ("run '((!^9999)^9999)^9999'", "limit of 4000000"),
    ] {
        scratch.run(arguments).exits(2).says(words);
    }
}

#[test]
fn runaways_end_with_status_3_and_name_the_flag() {
    let scratch = Scratch::new();
    scratch.write("right.tm", "reject: no\na * -> a 1 R").write("loop.ram", "again: JUMP again");
    for (arguments, flag) in [
        ("right.tm --max-steps 1000", "--max-steps"),
        ("right.tm --max-steps 1e18 --max-memory 1M", "--max-memory"),
        ("'mov:#3:0; (mul:0:0:0)^w' --max-memory 1M", "--max-memory"),
        ("'(mov:#1:0)^w' --timeout 0.05", "--timeout"),
        ("loop.ram --timeout 0.05", "--timeout"),
    ] {
        let output = scratch.run(&format!("run {arguments} --json"));
        assert_eq!(output.exits(3).says(flag).json()["status"], "limit");
    }
    scratch.run("ram-to-tm reverse --sizes 1e15").exits(3).says("--max-memory");
}

#[test]
fn a_sweep_never_picks_a_rule() {
    let transition = |to: u8| {
        format!(
            "<transition><from>0</from><to>{to}</to><read>a</read><write>a</write><move>R</move></transition>"
        )
    };
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    let scratch = Scratch::new();
    scratch.write(
        "m.jff",
        format!(
            "<structure><type>turing</type>{states}{}{}</structure>",
            transition(0),
            transition(1)
        ),
    );
    scratch.run("run m.jff b").exits(0).says("warning");
    for command in ["tm-to-ram m.jff --input a", "tm-to-ram m.jff --gen a^n"] {
        scratch.run(command).exits(2).says("the machine is nondeterministic").says("both");
    }
}
