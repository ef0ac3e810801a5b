//! Files as people have them: recognised, read as their own tools read them, or refused.

use serde_json::{Value, json};

use crate::harness::Scratch;

/// A folder with the files of `tests/data/files`.
fn with_files() -> Scratch {
    let scratch = Scratch::new();
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/files");
    for file in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        scratch.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    scratch
}

#[track_caller]
fn assert_fields(result: &Value, expected: &Value) {
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(&result[name], value, "`{name}` of {result}");
    }
}

#[test]
fn ordinary_files_run_without_a_warning() {
    let scratch = with_files();
    for (arguments, expected) in [
        ("spaced.pga 5", json!({ "output": "101" })),
        ("tursi-fill.tm 111", json!({ "tapes": ["1111"], "state": "done" })),
        ("from-one.ram 3 --jumps-from 1", json!({ "output": [3, 2, 1] })),
        ("from-one.ram 3 --jumps-from 0", json!({ "output": [3] })),
        ("hash-constant.ram 3", json!({ "output": [13] })),
        ("input-directive.ram", json!({ "output": [42] })),
        ("input-directive.ram 4", json!({ "output": [8] })),
        ("beaver-spaced.txt", json!({ "steps": 6, "tapes": ["1111"] })),
        ("'1RB 1LB  1LA ...'", json!({ "steps": 6 })),
        ("https://bbchallenge.org/1RB1LB_1LA1RZ&status=halt", json!({ "steps": 6 })),
        ("1RB1LB_1LA1RZ 01", json!({ "steps": 2, "tapes": ["11"] })),
        ("indented-fence.md", json!({ "steps": 1, "tapes": ["11"] })),
        ("tilde-fence.md 00", json!({ "tapes": ["11"] })),
        ("ram-in-page.md 3", json!({ "output": [6] })),
        ("div.ram 7", json!({ "output": [3] })),
        ("div.ram -8", json!({ "output": [-4] })),
        ("div.ram -7 --floor", json!({ "output": [-4] })),
        ("emu-end-of-input.ram 1 2 3 0", json!({ "output": [6] })),
        ("comment-tight.yaml a", json!({ "steps": 1, "tapes": ["x"] })),
        ("flow-state.yaml a", json!({ "steps": 1, "tapes": ["x"] })),
        ("num-state.yaml a", json!({ "steps": 1, "tapes": ["x"] })),
    ] {
        let output = scratch.run(&format!("run {arguments} --json"));
        assert_fields(&output.exits(0).json(), &expected);
        assert_eq!(output.stderr, "", "{arguments}");
    }
}

#[test]
fn doubtful_files_run_with_a_warning() {
    let scratch = with_files();
    for (arguments, expected, warning) in [
        ("from-one.ram 3", json!({ "output": [3] }), "--jumps-from"),
        ("bare-literal.ram 3", json!({ "output": [0] }), "in some courses `5` is a constant"),
        ("spaced-key.yaml b", json!({ "steps": 1 }), "matches 'b' here, but not on the site"),
        ("two-accept.ugarte a", json!({ "status": "accepted" }), "replaces an earlier `accept:`"),
        ("bind-beside-not.jff a", json!({ "status": "accepted" }), "JFLAP 7.1"),
        ("div.ram -7", json!({ "output": [-3] }), "--floor"),
        ("emu-unset.ram", json!({ "output": [0] }), "it skips `LOAD 2`"),
        (
            "name-on-list-item.pga 2 [1,2,3,4]",
            json!({ "status": "terminated" }),
            "`du` is register 16",
        ),
        ("noplus.pga 3", json!({ "status": "terminated" }), "comparison is unused"),
    ] {
        let output = scratch.run(&format!("run {arguments} --json"));
        assert_fields(&output.exits(0).says(warning).json(), &expected);
    }
}

#[test]
fn mistakes_are_blamed_on_the_right_word() {
    let scratch = with_files();
    scratch.run("run numbered-unknown.ram").exits(2).says("unknown instruction `JBLANK`");
    scratch.run("run lt.pga").exits(2).says("swap the operands");
    scratch.run("run indexed.ram").exits(2).says("indexed operands are not read");
    scratch.run("run emu-end-of-input.ram").exits(2).says("emuStudio differs at line 4");
}

#[test]
fn every_command_reads_a_program_in_a_page() {
    let scratch = with_files();
    scratch.write("double.md", "Twice:\n\n~~~pga\nadd:1:1:0; !\n~~~\n");
    for command in ["convert", "compile", "thread", "normalize", "view", "ram-to-tm --input 3"] {
        for page in ["ram-in-page.md", "double.md"] {
            let input = if command == "view" { "3" } else { "" };
            scratch.run(&format!("{command} {page} {input}")).exits(0);
        }
    }
}

#[test]
fn a_comparison_on_one_input_says_that_rounding_mattered() {
    with_files().run("ram-to-tm div.ram --input=-7").exits(0).says("--floor");
}

#[test]
fn a_diagram_shows_as_rejecting_only_what_was_meant_to() {
    let scratch = Scratch::new();
    scratch.write("m.ugarte", "init: a\naccept: yes\n\na,0\nyes,0,>\n\na,1\nno,1,>\n");
    scratch.run("convert m.ugarte -o m.tm").exits(0);
    scratch.run("convert m.ugarte -o m.jff").exits(0);
    for file in ["m.ugarte", "m.jff", "m.tm"] {
        let dot = scratch.run(&format!("convert {file} --to dot")).stdout;
        let dashed = Vec::from_iter(dot.lines().filter(|line| line.contains("dashed")));
        assert!(matches!(dashed[..], [only] if only.contains("\"no\"")), "{dot}");
    }
}

#[test]
fn a_large_tikz_diagram_is_shrunk_with_a_warning() {
    let scratch = Scratch::new();
    let rules = (0..30).map(|state| format!("q{state} 0 -> q{} 1 R\n", state + 1));
    scratch.write("long.tm", String::from_iter(rules));
    let long = scratch.run("convert long.tm --to tikz");
    assert!(long.exits(0).says("text is shrunk to").stdout.contains(r"\scalebox{0."));
    let short = scratch.run("convert copy --to tikz");
    assert!(short.stderr.is_empty() && !short.stdout.contains("scalebox"));
}

#[test]
fn a_quoted_no_break_space_is_a_symbol_of_its_own() {
    let scratch = with_files();
    scratch.run("convert nbsp-quoted.tm -o copy.tm").exits(0);
    for file in ["nbsp-quoted.tm", "copy.tm"] {
        let tapes =
            [' ', '\u{a0}'].map(|c| scratch.json(&format!("run {file} '{c}'"))["output"].clone());
        assert!(tapes == ["x", "y"] || tapes == ["y", "x"], "{tapes:?}");
    }
}

#[test]
fn an_export_renames_or_warns_of_what_breaks_its_target() {
    let scratch = with_files();
    for format in ["tmio", "morphett", "ugarte"] {
        scratch.write("m.tm", "s a -> constructor x R\nconstructor _ -> constructor_ y R");
        scratch.run(&format!("convert m.tm --to {format} -o out")).exits(0).says("is renamed");
        assert!(
            !scratch
                .read("out")
                .split([' ', ':', ',', '}', '\n'])
                .any(|word| word == "constructor")
        );
        assert_fields(&scratch.json("run out a"), &json!({ "steps": 2, "tapes": ["xy"] }));
    }
    scratch.run("convert two-tape.tm -o two.jff").exits(0).says("Multiple Run");
    assert!(
        !scratch.run("convert constructor.tm -o one.jff").exits(0).stderr.contains("Multiple Run")
    );
}

#[test]
fn the_content_decides_and_the_extension_breaks_ties() {
    let scratch = with_files();
    let spaced = scratch.read("spaced.pga");
    assert_eq!(scratch.pipe("run - 5 --json", &spaced).exits(0).json()["output"], "101");
    assert_eq!(scratch.write("spaced.tm", &spaced).json("run spaced.tm 5")["output"], "101");
    assert_eq!(scratch.write("beaver.pga", "1RB1LB_1LA1RZ").json("run beaver.pga")["steps"], 6);
    // `*` is the wildcard in one format, and the blank in the other.
    for (name, steps) in [("m.morphett", 1), ("m.txt", 1), ("m.tursi", 0)] {
        scratch.write(name, "0 * x r halt");
        assert_eq!(scratch.json(&format!("run {name} a"))["steps"], steps, "{name}");
    }
}

#[test]
fn an_unrecognised_file_gets_the_list_of_formats() {
    let scratch = Scratch::new();
    for name in ["notes.txt", "notes.tm"] {
        scratch.write(name, "Dear reader,\nthis file holds no machine at all.\n");
        for command in ["run", "tm-to-ram", "convert"] {
            let output = scratch.run(&format!("{command} {name}"));
            output.exits(2).says("--from").says("morphett, tmio, ugarte, jflap, tursi");
            assert!(!output.stderr.contains("instruction"), "{}", output.stderr);
        }
    }
    scratch.write("void.txt", "\n").run("run void.txt").exits(2).says("this is empty");
    scratch.write("slip.txt", "mvo:1:2").run("run slip.txt").exits(2).says("did you mean `mov`");
}

#[test]
fn a_guess_that_skips_much_is_refused_and_one_that_skips_little_says_so() {
    let scratch = Scratch::new();
    let rules = "0 a x r 0\n0 b y r 0\n0 c z r 0\n0 _ _ * halt\n";
    scratch.write("private.txt", format!("4 rules\na b c\nx y z\n{rules}"));
    scratch.run("run private.txt a").exits(2).says("3 of 7 lines").says("--from");
    assert_eq!(
        scratch.json("run private.txt a --from morphett")["skipped_lines"],
        json!([1, 2, 3])
    );

    scratch.write("slip.txt", format!("{rules}0 d w x 0\n")).write("clean.txt", rules);
    for command in ["run slip.txt a", "tm-to-ram slip.txt --input a"] {
        assert!(
            scratch.run(command).exits(0).stdout.starts_with("skipped 1 line of the file: 5\n")
        );
    }
    for command in
        ["run slip.txt a", "tm-to-ram slip.txt --input a", "convert slip.txt", "compile slip.txt"]
    {
        assert_eq!(scratch.json(command)["skipped_lines"], json!([5]), "{command}");
    }
    assert!(!scratch.run("convert slip.txt").stdout.contains("skipped"));
    assert_eq!(scratch.json("run clean.txt a").get("skipped_lines"), None);
}

#[test]
fn every_command_that_reads_a_program_takes_jumps_from() {
    let scratch = with_files();
    scratch.write("noted.ram", scratch.read("from-one.ram") + "//! jumps-from: 1\n");
    for command in ["convert", "compile", "normalize", "thread"] {
        let printed =
            |arguments| scratch.run(&format!("{command} {arguments}")).exits(0).stdout.clone();
        assert_eq!(printed("from-one.ram --jumps-from 1"), printed("noted.ram"), "{command}");
        assert_ne!(printed("noted.ram --jumps-from 0"), printed("noted.ram"), "{command}");
    }
    scratch.run("equiv from-one.ram noted.ram").exits(1);
    scratch.run("equiv from-one.ram noted.ram --jumps-from 1").exits(0);
    scratch.run("run from-one.ram --jumps-from 2").exits(2).says("expected 0 or 1");
    // The two readings are two programs, whose rows must not mix.
    scratch.run("ram-to-tm from-one.ram --input 3 --jumps-from 1").exits(0);
    assert!(scratch.read("from-one/from-one-input.csv").contains("jumps-from-1"));
}

#[test]
fn a_beaver_takes_no_input_unless_it_is_given_a_tape() {
    let scratch = Scratch::new();
    scratch.write("b.txt", "1RB2LA1RA1RA_1LB1LA3RB1RZ");
    let sampled = scratch.json("tm-to-ram b.txt --sizes 10,20");
    assert_fields(&sampled["runs"][1]["tm"], &json!({ "steps": 20 }));
    for given in ["--input 03", "--gen '0 3^n' --sizes 1"] {
        let run = &scratch.json(&format!("tm-to-ram b.txt {given}"))["runs"][0];
        assert_eq!((&run["agree"], &run["tm"]["steps"]), (&json!(true), &json!(2)), "{given}");
    }
    scratch.run("run b.txt 04").exits(2).says("not in the input alphabet");
}

#[test]
fn the_memory_limit_covers_reading() {
    let scratch = with_files();
    let wildcards =
        (0..1000).zip('一'..).map(|(state, symbol)| format!("* {symbol} * r {state}\n"));
    scratch.write("wildcards.txt", String::from_iter(wildcards));
    scratch.write("padded.pga", " ".repeat(5 << 20) + "!");
    for arguments in [
        "run long-power.pga --max-memory 64M",
        "ram-to-tm long-power.pga --max-memory 64M",
        "thread long-power.pga --max-memory 64M",
        "tm-to-ram wildcards.txt --max-memory 8M",
        "run padded.pga --max-memory 8M",
    ] {
        scratch.run(arguments).exits(3).says("stopped the reading of").says("--max-memory");
    }
    assert_eq!(scratch.json("run '(add:0:#1:0)^100000; !' --max-memory 64M")["uniform"], 100_000);
}
