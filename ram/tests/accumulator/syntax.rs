//! Dialects, detection and mistakes.

use simcheck_ram::accumulator::{Program, detect, parse_stream};

use crate::run;

/// Each writes the numbers from its input down to 1.
const COUNTDOWNS: [&str; 8] = [
    "READ 1\ntop: LOAD 1\nJZERO end\nWRITE *2\nSUB =1\nSTORE 1\nJUMP top\nend: HALT",
    "# down\n\tread 1\ntop  load 1 # again\n\tjz END\n\twrite ^2\n\tadd = -1\n\tstore 1\n\tjmp top\nend halt",
    "Read 0;\n  top  :\nJZero write ; done\nWrite 0\nSub =1\nMul =1\nJump top\nwrite: Halt 0",
    "READ\nSTORE 1\nLOADIMM 1\nSTORE 2\n\n# the loop\nLOAD 1\nJZERO 9\nWRITE\nSUB 2\nJUMP 5\nHALT",
    "1. READ 0\n2. WRITE 0\n3. SUB =1\n4. JGZ 2",
    "//! title: Down\nREAD\u{a0}0 // n\nAGAIN\nWRITE ∗5\nNOP\nADD =−1\nJGTZ again\n; caf\u{fffd}",
    "read read 0\nwrite write 0\nsub=1\njgtz write",
    "READ 0\na: b: WRITE 0\nSUB =1\nJZERO A\nJUMP a\nA:",
];

#[test]
fn every_dialect_is_recognised_and_runs() {
    for source in COUNTDOWNS {
        assert!(detect(source), "{source}");
        assert_eq!(run(source, "3").output(), parse_stream("3, 2, 1").unwrap(), "{source}");
        assert_eq!(Program::parse(source).unwrap().warnings(), [], "{source}");
    }
}

#[test]
fn other_kinds_of_file_are_not_taken_for_one() {
    let terms = ["ADD : 1 : 2 : 3", "add:1:2:0\nsub:0:#1:0\n!", "a; +b; #2; !", "read; write; !"];
    let more_terms = ["read\nwrite\nhalt\n!", "load^3", "halt; a", "add = x1\nx1 = S", ""];
    let machines = [
        "accept: halt\nadd 0 -> halt 1 R",
        "add 0 1 r add\nadd _ _ * halt",
        "name: add 1\ninit: add\naccept: halt\nadd,0\nhalt,1,>",
        "blank: ' '\nstart state: add\ntable:\n  add:\n    0: {write: 1, R: halt}\n  halt:",
        "1RB1LB_1LA1RZ",
    ];
    let bundled = simcheck_ram::EXAMPLES.iter().map(|example| example.source());
    for source in terms.into_iter().chain(more_terms).chain(machines).chain(bundled) {
        assert!(!detect(source), "{source}");
    }
}

#[test]
fn mistakes_are_located_and_explained() {
    for (source, expected) in [
        ("LAOD =1", "line 1, column 1: unknown instruction `LAOD` (did you mean `LOAD`?)"),
        ("READ 1\nHLAT", "line 2, column 1: unknown instruction `HLAT` (did you mean `HALT`?)"),
        ("READ 1\nagain stroe 2", "line 2, column 7: unknown instruction `stroe` (did you mean"),
        ("loop: JUMP lopo", "line 1, column 12: unknown label `lopo` (did you mean `loop`?)"),
        ("ab: NOP\nAB: JUMP Ab", "line 2, column 10: several labels differ"),
        ("a: READ 1\na: HALT", "line 2, column 1: the label `a` is defined twice"),
        ("STORE =1", "line 1, column 7: `STORE` needs a register"),
        ("READ 1\nADD", "line 2, column 1: expected an operand such as"),
        ("READ 1\nADD: 1", "line 2, column 1: expected no `:` after `ADD`"),
        ("READ 1\nWRITE #1", "line 2, column 7: `#` starts a comment here"),
        ("LOAD -1", "line 1, column 6: a register's number cannot be negative"),
        ("LOAD x", "line 1, column 6: expected an integer, found `x` (registers have numbers"),
        ("READ 1\nADD 1 2", "line 2, column 7: expected the end of the line"),
        ("JUMP 7", "line 1, column 6: there is no instruction 7"),
        ("READ 1\nJUMP f\u{fffd}n", "line 2, column 7: this character is not UTF-8"),
    ] {
        assert!(detect(source), "{source}");
        let error = Program::parse(source).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{source}: {error}");
    }
}

#[test]
fn a_numeric_jump_of_unknown_base_warns() {
    let program = Program::parse("READ 1\nJUMP 2\nHALT").unwrap();
    assert_eq!(program.warnings()[0].position(), Some((2, 6)));
}

#[test]
fn the_longest_program_is_refused_or_translates() {
    let longest = "SUB *1\n".repeat(Program::MAX_INSTRUCTIONS);
    assert!(Program::parse(&format!("{longest}HALT")).is_err());
    let translation = Program::parse("SUB *1").unwrap().to_srram(Default::default());
    let each = simcheck_ram::Program::parse(&translation).unwrap().sequence().instructions().len();
    assert!(each * Program::MAX_INSTRUCTIONS <= simcheck_ram::Program::MAX_INSTRUCTIONS);
}
