//! Dialects, detection and mistakes.

use simcheck_ram::accumulator::{JumpsFrom, Program, detect, parse_stream};

use crate::run;

/// Each writes the numbers from its input down to 1.
const COUNTDOWNS: [&str; 14] = [
    "READ 1\ntop: LOAD 1\nJZERO end\nWRITE *2\nSUB =1\nSTORE 1\nJUMP top\nend: HALT",
    "# down\n\tread 1\ntop  load 1 # again\n\tjz END\n\twrite ^2\n\tadd = -1\n\tstore 1\n\tjmp top\nend halt",
    "Read 0;\n  top  :\nJZero write ; done\nWrite 0\nSub =1\nMul =1\nJump top\nwrite: Halt 0",
    "READ\nSTORE 1\nLOADIMM 1\nSTORE 2\n\n# the loop\nLOAD 1\nJZERO 9\nWRITE\nSUB 2\nJUMP 5\nHALT",
    "1. READ 0\n2. WRITE 0\n3. SUB =1\n4. JGZ 2",
    "//! title: Down\nREAD\u{a0}0 // n\nAGAIN\nWRITE ∗5\nNOP\nADD =−1\nJGTZ again\n; caf\u{fffd}",
    "read read 0\nwrite write 0\nsub=1\njgtz write",
    "READ 0\na: b: WRITE 0\nSUB =1\nJZERO A\nJUMP a\nA:",
    "READ 0\ntop: WRITE 0 # 1 more\nSUB #1 # down\nADD # 0\nMULT #+1; same\nJGTZ top #2\nEND\nWRITE #7",
    "READ 0\ntop: JZERO end\nWRITE 0\nADD #-1\nJUMP top\nend: END\nWRITE 0",
    "READ 0\ntop: JZERO end\nWRITE 0\nJUMP END\nHALT\nend\nSUB =1\nJGTZ top",
    "<input> 9 8\n/* all\nthe way */ read 0 -- n\n//*** down\na-b: write 0 ; /*\nsub =1\njgtz a-b",
    "//! jumps-from: 1\nREAD 0\nWRITE 0\nSUB =1\nJGTZ 2",
    "1) READ 0\n2) WRITE 0\n3) SUB =1\n4) JGZ 2\n5) END",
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
    let more_terms =
        ["read\nwrite\nhalt\n!", "load^3", "halt; a", "add = x1\nx1 = S", "begin\nend", ""];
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
        ("STORE #1", "line 1, column 7: `STORE` needs a register (leave out the `#`)"),
        ("READ 1\nLOAD end", "line 2, column 6: expected an integer"),
        ("1. READ 1\n2. JBLANK 4", "line 2, column 4: unknown instruction `JBLANK`"),
        ("READ 1\nagain JBLANK out", "line 2, column 7: unknown instruction `JBLANK`"),
        ("READ 1\nJNZ 0", "line 2, column 1: unknown instruction `JNZ` (jump over a `JUMP`"),
        ("READ 1\nAND 1", "line 2, column 1: unknown instruction `AND` (the instructions are"),
        ("<input> 1 'a'\nREAD 1", "line 1, column 11: expected an integer"),
        ("//! jumps-from: 2\nREAD 1", "line 1, column 17: expected 0 or 1"),
        ("//! jumps-from: 1\nJUMP 0", "line 2, column 6: there is no instruction 0"),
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
fn jumps_count_as_stated_or_in_the_only_way_that_fits() {
    use JumpsFrom::{One, Zero};
    for (jumps, stated, expected, warns) in [
        ("JZERO 3\nJGTZ 2", None, Some(Zero), true),
        ("JZERO 4\nJGTZ 2", None, Some(One), true),
        ("JZERO 5\nJGTZ 2", None, Some(One), true),
        ("JZERO 4\nJGTZ 0", None, Some(Zero), false),
        ("JZERO 4\nLOADIMM 1", None, Some(Zero), false),
        ("JZERO 4\nJGTZ 2", Some(Zero), Some(Zero), false),
        ("JZERO 3\nJGTZ 2 \n//! jumps-from: 0", Some(One), Some(One), false),
        ("7: JZERO 7\nJGTZ 7", Some(One), None, false),
    ] {
        let program = Program::parse_counting(&format!("READ 0\n{jumps}\nHALT"), stated).unwrap();
        assert_eq!(program.jumps_from(), expected, "{jumps}");
        assert_eq!(program.warnings().len(), usize::from(warns), "{jumps}");
    }
    let output = run("READ 0\nJGTZ 4\nHALT\nWRITE 0", "5");
    assert_eq!(output.output(), parse_stream("5").unwrap());
}

#[test]
fn input_lines_give_the_default_input() {
    let program = Program::parse("<input> 1 -2\nREAD 1\n<INPUT> 0x10 ; more").unwrap();
    assert_eq!(program.notes().inputs, ["1 -2 0x10"]);
}

#[test]
fn an_operand_that_may_mean_a_constant_warns() {
    for (source, lines) in [
        ("READ 1\nLOAD *1\nADD 5\nADD 5\nWRITE 0", &[3][..]),
        ("READ 1\nLOAD *1\nSUB 1\nSTORE 1", &[2]),
        ("LOAD =1\nADD 5", &[2]),
        ("LOAD =5\nSTORE 1\nREAD *1\nWRITE 5", &[]),
        ("READ 1\nREAD *1\nWRITE *1", &[]),
        ("ADD 2\nSTORE 2", &[]),
    ] {
        let program = Program::parse(source).unwrap();
        let warned = program.warnings().iter().map(|warning| warning.position().unwrap().0);
        assert_eq!(Vec::from_iter(warned), lines, "{source}");
    }
}

#[test]
fn a_translation_knows_the_line_behind_each_instruction() {
    let source = "//! title: Echo\nREAD 1\n\nNOP\nLOAD *1\nJZERO end\nWRITE 1\nend:";
    let translation = Program::parse(source).unwrap().translate(Default::default());
    let srram = simcheck_ram::Program::parse(translation.text()).unwrap();
    let mut origins = Vec::new();
    for (position, _) in srram.sequence().iter() {
        origins.push(translation.origin(position));
        assert_eq!(
            translation.origin_of_line(srram.line(position).unwrap()),
            translation.origin(position)
        );
    }
    assert_eq!(origins.iter().filter(|&&line| line == Some(6)).count(), 2, "a test and a jump");
    origins.dedup();
    assert_eq!(origins, [None, Some(2), Some(5), Some(6), Some(7), None]);
    assert_eq!([0, 1, 1000].map(|line| translation.origin_of_line(line)), [None; 3]);
}

#[test]
fn the_longest_program_is_refused_or_translates() {
    let longest = "SUB *1\n".repeat(Program::MAX_INSTRUCTIONS);
    assert!(Program::parse(&format!("{longest}HALT")).is_err());
    let translation = Program::parse("SUB *1").unwrap().to_srram(Default::default());
    let each = simcheck_ram::Program::parse(&translation).unwrap().sequence().instructions().len();
    assert!(each * Program::MAX_INSTRUCTIONS <= simcheck_ram::Program::MAX_INSTRUCTIONS);
}

#[test]
fn a_page_gives_its_first_program() {
    let page =
        |line: &str| format!("Über\n```py\nx = 1\n```\n~~~\nREAD 1\n{line}\nHALT\n~~~\nDone.\n");
    assert!(simcheck_ram::accumulator::detect(&page("WRITE 1")));
    assert_eq!(crate::run(&page("WRITE 1"), "7").output(), [7.into()]);
    assert_eq!(Program::parse(&page("WRITE x")).unwrap_err().position(), Some((7, 7)));
    let twice = Program::parse(&page("WRITE 1").repeat(2)).unwrap();
    assert!(twice.warnings()[0].message().contains("only the first program"));
    let commented = "/*\n```\nWRITE =1\n```\n*/\nWRITE =2";
    assert_eq!(crate::run(commented, "").output(), [2.into()]);
}

#[test]
fn operands_with_brackets_get_advice() {
    for (operands, part) in [
        (&["R2[1]", "a [ i ]", "8(1)", "8 (1)", "*2[1]", "[1+2]", "R[i + 1]"][..], "indexed"),
        (&["[1]", "(1)", "R[1]", "c(c(1))"], "in brackets"),
        (&["1 (the count)"], "end of the line"),
    ] {
        for operand in operands {
            let error = Program::parse(&format!("LOAD {operand}")).unwrap_err();
            assert!(error.message().contains(part), "{operand}: {error}");
        }
    }
}
