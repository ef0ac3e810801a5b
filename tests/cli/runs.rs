//! `run`, `compile`, `convert`, `examples` and `completions`.

use serde_json::json;

use crate::harness::{Output, Scratch};

#[test]
fn a_program_reports_all_four_measures() {
    let result = Scratch::new()
        .pipe("run - 0x5 bits:10 --json", "add:1:2:0; mov:2:18446744073709551616; !")
        .json();
    let registers = json!({ "0": "011", "1": "101", "2": "10", "18446744073709551616": "10" });
    let expected = json!({
        "status": "terminated", "limit": null, "output": "011",
        "uniform": 2, "bit_cost": 74, "log_cost": 78, "space": 71, "registers": registers,
    });
    assert_eq!(result, expected);
    assert_eq!(Scratch::new().json("run 'mov:#1:1; #0' 7")["space"], json!(null));
}

#[test]
fn a_machine_reports_its_tapes_and_why_it_stopped() {
    let scratch = Scratch::new();
    scratch.write("m.tm", "a 1,* -> a *,\" R,L").write("word", "11x\r\n");
    let result = scratch.json("run m.tm file:word");
    assert_eq!(
        (&result["status"], &result["steps"], &result["output"]),
        (&json!("halted"), &json!(2), &json!("11x"))
    );
    assert_eq!((&result["tapes"], &result["cells"]), (&json!(["11x", "\"\""]), &json!([3, 3])));
    assert_eq!(result["reason"], "state `a` has no rule for `x`, `_`");
}

#[test]
fn a_file_gives_its_default_input() {
    let scratch = Scratch::new();
    scratch.write("m.txt", "input: 0011\nblank: ' '\nstart state: a\ntable:\n  a:\n    [0,1]: R\n");
    assert_eq!(scratch.json("run m.txt")["steps"], 4);
    assert_eq!(scratch.json("run m.txt ''")["steps"], 0);
}

#[test]
fn an_accumulator_program_takes_negative_numbers_and_either_rounding() {
    let scratch = Scratch::new();
    scratch.write("div.txt", "READ 0\nREAD 1\nDIV 1\nWRITE 0\nHALT");
    let result = scratch.json("run div.txt -7 2");
    assert_eq!((&result["output"], &result["steps"]), (&json!([-3]), &json!(5)));
    assert_eq!(scratch.json("run div.txt -7 2 --floor")["output"], json!([-4]));
    scratch.run("run div.txt 7 0").exits(2).says("line 3 divides by zero");
}

#[test]
fn compiled_and_converted_files_compute_the_same() {
    let scratch = Scratch::new();
    scratch.run("compile gcd -o gcd.tm").exits(0);
    assert_eq!(scratch.json("run gcd.tm 0011_01001")["output"], "011");
    scratch.run("compile counter -o counter.pga").exits(0);
    assert_eq!(scratch.json("run counter.pga bits:1011")["output"], "1011");
    scratch.run("convert gcd -o plain.pga").exits(0);
    assert_eq!(scratch.json("run plain.pga 12 18"), scratch.json("run gcd 12 18"));

    scratch.run("compile 'add:1:#1:0; !' -o next.tm").exits(0);
    for format in ["ugarte", "jflap"] {
        scratch.run(&format!("convert next.tm --to {format} -o next.txt")).exits(0);
        let [converted, original] =
            ["next.txt", "next.tm"].map(|file| scratch.json(&format!("run {file} 111")));
        assert_eq!(
            (&converted["steps"], &converted["tapes"]),
            (&original["steps"], &original["tapes"])
        );
    }
    scratch.run("convert gcd.tm -o gcd.yaml").exits(2).says("5 tapes");
    assert!(!scratch.path("gcd.yaml").exists());
    scratch.run("convert gcd.tm -o gcd.tm").exits(2).says("being read");
}

#[test]
fn a_trace_shows_the_steps_asked_for_and_changes_no_count() {
    let scratch = Scratch::new();
    for run in ["run gcd 1071 462", "run palindrome 0110"] {
        let traced = scratch.run(&format!("{run} --trace=3..5 --json"));
        let steps: Vec<&str> = traced
            .stderr
            .lines()
            .skip(1)
            .filter_map(|line| line.split_whitespace().next())
            .collect();
        assert_eq!((steps, traced.json()), (vec!["3", "4", "5"], scratch.json(run)));
    }
}

#[test]
fn a_diagram_is_drawn_in_the_format_of_its_name() {
    let scratch = Scratch::new();
    scratch.run("run palindrome2 0110 --diagram run.pdf").exits(0);
    assert!(std::fs::read(scratch.path("run.pdf")).unwrap().starts_with(b"%PDF"));
    scratch.run("run palindrome2 --diagram run.gif").exits(2).says(".svg");
}

#[test]
fn a_printed_example_runs_like_the_bundled_one() {
    let scratch = Scratch::new();
    let text = scratch.run("examples sieve").stdout;
    assert_eq!(scratch.pipe("run - 100 --json", &text).json()["output"], "10011");
}

#[test]
fn every_command_has_examples_in_its_help_and_a_completion() {
    let scratch = Scratch::new();
    let (help, completions) =
        (scratch.run("--help").stdout, scratch.run("completions bash").stdout);
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.len() >= 9, "{commands:?}");
    for command in commands {
        let help = scratch.run(&format!("{command} --help")).stdout;
        assert!(help.contains(&format!("Examples:\n  simcheck {command}")), "{command}");
        assert!(completions.contains(command));
    }
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let scratch = Scratch::new();
    let is_coloured = |variables: &[&str]| {
        let mut command = scratch.command("run palindrome 0 --trace");
        command.envs(variables.iter().map(|name| (name, "1")));
        Output::from(command.output().unwrap()).stdout.contains('\x1b')
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(is_coloured),
        [false, true, false]
    );
}

#[test]
fn a_closed_pipe_ends_the_trace_quietly() {
    let scratch = Scratch::new();
    let mut child = scratch.command("run '(add:0:#1:0)^w' --trace --timeout 0").spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(Output::from(child.wait_with_output().unwrap()).exits(0).stderr, "");
}
