//! Programs whose last input is a list, and where a run stopped.

use crate::harness::Scratch;

const SUM: &str = "\
//! list: 16
let sum = 0, count, at, end
      mov:#0:sum; mov:#16:at; add:count:#16:end
next: +eq:at:end; #done
      add:sum:@at:sum; add:at:#1:at
      #next
done: !
";

fn with_sum() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("sum.pga", SUM);
    scratch
}

#[test]
fn a_list_is_typed_or_read_from_a_file() {
    let scratch = with_sum();
    scratch.write("lines.txt", "\u{feff}5\r\n3\r\n\r\n8\r\n").write("row.csv", "5,\"3\",\n8,\n");
    scratch.write("list.json", "[\n  5,\n  3,\n  8\n]\n").write("one.txt", "16\n");
    for list in [
        "[5,3,8]",
        "'[ 5, 0x3 bits:0001 ]'",
        "file:lines.txt",
        "file:row.csv",
        "file:list.json",
        "file:one.txt",
    ] {
        assert_eq!(scratch.json(&format!("run sum.pga {list}"))["output"], "00001", "{list}");
    }
    assert_eq!(scratch.json("run sum.pga []")["output"], "0");
    scratch.write("own.pga", format!("//! input: [1, 2]\n{SUM}"));
    scratch.run("convert own.pga -o plain.pga").exits(0);
    assert_eq!(scratch.json("run plain.pga")["output"], "11");
}

#[test]
fn mistakes_in_a_list_are_named() {
    let scratch = with_sum();
    scratch.write("bad.txt", "5\n3x\n").write("low.pga", "//! list: 2\n//! arity: 2\n!");
    for (command, words) in [
        ("run sum.pga 5", "its last input is a list"),
        ("run sum.pga [5,3", "expected `]`"),
        ("run sum.pga [5,,3]", "expected an item"),
        ("run sum.pga [5,-3]", "`-` is not a decimal digit"),
        ("run sum.pga [5, 3]", "in quotes"),
        ("run sum.pga file:bad.txt", "bad.txt:2:1"),
        ("run gcd 1 [2]", "takes no list"),
        ("run bfs [1,2]", "the list is input 2"),
        ("run low.pga 1 [2]", "starts in register 2"),
        ("compile low.pga", "starts in register 2"),
        ("ram-to-tm low.pga", "starts in register 2"),
        ("compile sum.pga --arity 0", "at least one input"),
        ("ram-to-tm sum.pga --gen -1", "negative"),
        ("ram-to-tm gcd --gen list(n)", "//! list: 16"),
    ] {
        scratch.run(command).exits(2).says(words);
    }
}

#[test]
fn a_list_note_in_words_is_the_authors_own() {
    let scratch = Scratch::new();
    scratch.write("old.pga", "//! list: things to do\nmov:1:0; !");
    assert_eq!(scratch.run("run old.pga 1 --json").exits(0).says("ignored").json()["output"], "1");
}

#[test]
fn the_compiled_file_takes_the_items_as_further_words() {
    let scratch = with_sum();
    scratch.run("compile sum.pga -o sum.tm").exits(0);
    let machine = scratch.json("run sum.tm 11_101_11_0001");
    assert_eq!(machine["output"], "00001");
    let both = scratch.json("ram-to-tm sum.pga --input [5,3,8] --profile --trace");
    let run = &both["runs"][0];
    assert_eq!(run["tm"]["steps"], machine["steps"]);
    assert_eq!(run["input_length"], 2 + (3 + 2 + 4) + 3 * 5);
    let profiled = both["profile"].as_array().unwrap().iter().map(|line| &line["steps"]);
    assert_eq!(machine["steps"], profiled.map(|steps| steps.as_u64().unwrap()).sum::<u64>());
}

#[test]
fn the_time_of_a_sum_about_doubles_with_n() {
    let result = with_sum().json("ram-to-tm sum.pga --sizes 16..256 --trials 1");
    assert_eq!(
        (&result["generator"], &result["verdict"]),
        (&"list(n)".into(), &"consistent".into())
    );
    for pair in result["runs"].as_array().unwrap().windows(2) {
        let [before, after] = [0, 1].map(|run| pair[run]["ram"]["bit_cost"].as_f64().unwrap());
        assert!((1.9..2.4).contains(&(after / before)), "{before}, then {after}");
    }
}

#[test]
fn a_lone_generator_is_the_lists() {
    let result = Scratch::new().json("ram-to-tm bfs --gen graph(n,n-1) --sizes 6");
    assert_eq!(result["generator"], "number(n) | graph(n,n-1)");
}

#[test]
fn a_generator_that_cannot_be_worked_out_says_why() {
    let scratch = Scratch::new();
    scratch.run("ram-to-tm popcount --gen random(n/0)").exits(2).says("divides by zero");
    scratch.run("ram-to-tm mergesort --gen list(n,2^n) --sizes 64").exits(2).says("too large");
    let result = scratch.json("ram-to-tm popcount --gen number(2^n) --sizes 64");
    assert_eq!(result["runs"][0]["input_length"], 65);
}

#[test]
fn run_says_on_which_line_it_stopped() {
    let scratch = Scratch::new();
    scratch
        .write("open.pga", "mov:1:2\n\nmov:2:0\n")
        .write("loop.ram", "LOAD =1\nagain: JUMP again\n");
    assert!(scratch.run("run open.pga 1").exits(0).stdout.contains("inaction, after line 3"));
    assert_eq!(scratch.json("run open.pga 1")["line"], 3);
    assert!(scratch.json("run gcd 4 6").get("line").is_none());
    for (command, line) in [("run open.pga 1 --max-steps 1", 3), ("run loop.ram --max-steps 9", 2)]
    {
        let output = scratch.run(&format!("{command} --json"));
        assert_eq!(output.exits(3).says(&format!("at line {line}")).json()["line"], line);
    }
}
