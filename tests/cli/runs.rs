//! `run`, `compile`, `convert`, `examples` and `completions`.

use serde_json::{Value, json};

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
    let listed = help.lines().take_while(|line| *line != "Options:");
    let commands: Vec<&str> =
        listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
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

const NAMED: &str = "let sum = 0, n, at, base = 9\n\
    mov:#base:at; mov:n:@at\n\
    -gt:@at:#1; !\n\
    add:n:9:sum; !";

#[test]
fn traces_and_register_lists_use_the_names_of_let() {
    let scratch = Scratch::new();
    scratch.write("named.pga", NAMED);
    let traced = scratch.run("run named.pga 4 --trace").stdout;
    let lines = Vec::from_iter(
        traced.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")),
    );
    // `base` only stands for a constant, so register 9 has no name.
    let expected = [
        "1 2 mov:#9:at 9 6 at = 9",
        "2 2 mov:n:@at 4 10 register 9 = 4",
        "3 3 -gt:@at:#1 4, 1 9 true",
        "4 4 add:n:9:sum 4, 4 8 sum = 8",
    ];
    assert_eq!(lines[1..5], expected);
    assert_eq!(lines.last().unwrap(), "registers sum=8 n=4 at=9 9=4");
    assert_eq!(scratch.json("run named.pga 4")["registers"]["0"], "0001");

    let beside = scratch.run("ram-to-tm named.pga --input 4 --trace=4").stdout;
    assert!(beside.starts_with("   4  add:n:9:sum gives sum = 8, in "), "{beside}");
    assert!(beside.contains("registers sum=8 n=4 at=9 9=4\n"), "{beside}");
}

/// Its `WRITE` is translated to a loop, and its `JUMP` and `HALT` to no basic instruction.
const COUNTDOWN: &str =
    "; counts down\nREAD 0\nnext: JZERO done\nWRITE 0\nSUB =100\nJUMP next\ndone: HALT";

/// The heading and the machine steps of each entry in the trace of `ram-to-tm --json`.
fn entries(output: &Output) -> Vec<(&str, u64)> {
    let headings = output.stderr.lines().filter_map(|line| line.trim().rsplit_once(", in "));
    let steps = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "").parse().unwrap();
    headings.map(|(heading, rest)| (heading, steps(rest))).collect()
}

#[test]
fn an_accumulator_program_is_profiled_and_traced_by_its_own_lines() {
    let scratch = Scratch::new();
    scratch.write("down.ram", COUNTDOWN);
    let output = scratch.run("ram-to-tm down.ram --input 300 --profile --trace --json");
    let result = output.exits(0).json();
    let profile = result["profile"].as_array().unwrap();
    let lines = profile.iter().map(|line| json!([line["line"], line["setup"], line["runs"]]));
    assert_eq!(
        Value::from_iter(lines),
        json!([
            [null, null, 0],
            [null, true, 1],
            [2, null, 1],
            [3, null, 4],
            [4, null, 3],
            [5, null, 3]
        ])
    );
    for (side, field) in [("tm", "steps"), ("ram", "bit_cost"), ("ram", "uniform")] {
        let total: u64 = profile.iter().map(|line| line[field].as_u64().unwrap()).sum();
        assert_eq!(result["runs"][0][side][field], total, "{field}");
    }

    let entries = entries(&output);
    assert_eq!(scratch.json("run down.ram 300")["steps"], entries.len() - 2);
    assert_eq!(entries[1], ("0  the translation is set up", profile[1]["steps"].as_u64().unwrap()));
    assert_eq!(entries[5].0, "4  line 5, SUB =100: r0 = 200");
    assert_eq!(entries[6], ("5  line 6, JUMP next: jumps", 0));
    output.says("registers r0=200\n");
    for line in &profile[2..] {
        let label = format!("line {},", line["line"]);
        let on_line = entries.iter().filter(|(heading, _)| heading.contains(&label));
        assert_eq!(line["steps"], on_line.map(|(_, steps)| steps).sum::<u64>(), "{label}");
    }

    let table = scratch.run("ram-to-tm down.ram --input 300 --profile").stdout;
    assert!(table.contains("%  (set-up of the translation)\n"), "{table}");
    assert!(table.contains("%  next: JZERO done\n"), "{table}");
}

#[test]
fn an_accumulator_trace_follows_tight_loops_and_ends_with_inaction() {
    let scratch = Scratch::new();
    let trace = |program: &str, flags: &str| {
        scratch.write("p.ram", program).run(&format!("ram-to-tm p.ram --input 0 --json {flags}"))
    };
    let fault = trace("READ 1\nLOAD =-7\nDIV 1\nHALT", "--trace");
    let (heading, steps) = *entries(fault.says("r0=-7 r1=0")).last().unwrap();
    assert_eq!((heading, steps > 0), ("3  line 3 divides by zero", true));

    let idle = trace("READ 1\nidle: NOP\nJUMP idle", "--trace --timeout 0");
    assert_eq!(entries(&idle).last(), Some(&("2  line 2 leads to an endless loop of jumps", 0)));

    let tight = trace("READ 0\nself: JZERO self", "--trace=2..4 --max-steps 100000");
    let rounds = entries(&tight);
    assert_eq!(rounds.len(), 3);
    assert!(rounds.iter().all(|&(_, steps)| steps > 0 && steps == rounds[0].1), "{rounds:?}");
}

#[test]
fn a_typed_symbol_that_no_rule_reads_gets_a_warning() {
    let scratch = Scratch::new();
    scratch.write("m.yaml", "input: 0x\nblank: ' '\nstart state: a\ntable:\n  a:\n    [0,1]: R\n");
    let warned = scratch.run("run m.yaml 0_1");
    warned.exits(0).says("the input has `_`, which no rule reads").says("its blank is a space");
    scratch.write("m.txt", "0 a a r 0\n0 _ _ * halt").run("run m.txt abc").says("has `b`, `c`,");
    scratch.write("two.tm", "a 1,x -> a 1,x R,S").run("run two.tm 1x").says("reads on tape 1");

    scratch.write("any.tm", "a 1 -> b 1 R\nb * -> c * R");
    scratch.write("declared.tm", "input: 1 x\na 1 -> a 1 R");
    for quiet in ["m.yaml '0 1'", "m.yaml", "m.txt a_*a", "any.tm 1x", "declared.tm 1x"] {
        assert_eq!(scratch.run(&format!("run {quiet}")).exits(0).stderr, "", "{quiet}");
    }
}
