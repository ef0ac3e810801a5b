//! `simcheck test`: against a reference, on cases, and for a whole class.

use serde_json::{Value, json};

use crate::harness::Scratch;

const EVEN: &str = "accept: yes\neven a -> odd a R\nodd a -> even a R\neven _ -> yes _ S";
const SUM: &str = "read 1\nread 0\nadd 1\nwrite 0\nhalt";

fn course(name: &str) -> String {
    let root = env!("CARGO_MANIFEST_DIR");
    std::fs::read_to_string(format!("{root}/tm/tests/data/course/{name}.tm")).unwrap()
}

#[track_caller]
fn results(scratch: &Scratch, arguments: &str, status: i32) -> Vec<Value> {
    let json = scratch.run(&format!("test {arguments} --json")).exits(status).json();
    json["results"].as_array().unwrap().clone()
}

fn failure(result: &Value) -> [&str; 3] {
    ["input", "expected", "got"].map(|field| result[field].as_str().unwrap_or("none"))
}

#[test]
fn each_faulty_attempt_gets_its_shortest_counterexample_whatever_the_jobs() {
    let scratch = Scratch::new();
    scratch.copy_data("students");
    let found = results(&scratch, ". --against ref.jff", 1);
    let [loops, mod12, nondet, reference, sloppy, zigzag] = &found[..] else { panic!("{found:?}") };
    assert!(failure(loops)[2].starts_with("never halts"), "{loops}");
    assert_eq!(failure(mod12), ["aaaaaaaaaaaa", "rejected", "accepted"]);
    assert_eq!(failure(sloppy), ["abb", "rejected", "accepted"]);
    assert_eq!(failure(zigzag), ["a", "rejected", "no answer in 50,000,000 steps"]);
    for right in [nondet, reference] {
        assert_eq!((&right["status"], &right["growth"]["class"]), (&json!("pass"), &json!("n^2")));
    }
    let shown = sloppy["command"].as_str().unwrap().strip_prefix("simcheck ").unwrap();
    assert!(scratch.run(shown).exits(0).stdout.contains("accepted"));
    assert_eq!(results(&scratch, ". --against ref.jff --jobs 1", 1), found);
}

#[test]
fn a_rule_that_only_one_word_of_forty_symbols_reaches_is_found() {
    let word = "abbabaabbbabaaabbababbbaabaababbbabaabab";
    let mut chain = "accept: yes\nstart: s0\nrest _ -> yes _ S\nrest * -> rest * R\n".to_owned();
    chain += "s40 _ -> no _ S\ns40 * -> rest * R\n";
    for (at, symbol) in word.chars().enumerate() {
        chain += &format!("s{at} {symbol} -> s{} * R\ns{at} * -> rest * S\n", at + 1);
    }
    let scratch = Scratch::new();
    scratch.write("all.tm", "accept: yes\nq a -> q a R\nq b -> q b R\nq _ -> yes _ S");
    scratch.write("chain.tm", chain);
    let found = results(&scratch, "chain.tm --against all.tm --compare verdict", 1);
    assert_eq!(failure(&found[0]), [word, "accepted", "rejected"]);
}

#[test]
fn a_function_is_held_to_its_outputs_on_well_formed_words_only() {
    let scratch = Scratch::new();
    let original = course("unary_subtract");
    scratch.write("ref.tm", &original);
    let one_sign_only = original.replace("left '-' -> left", "left '-' -> before");
    scratch.write("strict.tm", one_sign_only + "before 1 -> before 1 L\nbefore _ -> first _ R");
    scratch.write("untidy.tm", original.replace("wipe 1 -> wipe _ R", "wipe 1 -> stop _ R"));
    let json = scratch.run("test strict.tm untidy.tm --against ref.tm --json").exits(1).json();
    assert_eq!(json["compared"], "output");
    assert!(json["inputs"].as_str().unwrap().starts_with("`w-w`"), "{json}");
    assert_eq!(json["results"][0]["status"], "pass", "{json}");
    assert_eq!(failure(&json["results"][1]), ["1-1111", "", "1"]);
}

#[test]
fn a_sort_is_held_to_the_list_in_its_registers() {
    let scratch = Scratch::new();
    scratch.copy_data("sorts");
    let found = results(&scratch, ". --against heapsort.pga", 1);
    assert_eq!(failure(&found[0])[..2], ["[1,3,2]", "[1,2,3]"]);
    assert_eq!(found[1]["growth"]["class"], "n log n");
}

#[test]
fn a_sort_that_loses_an_item_fails() {
    let insertion = "//! list: 16\n//! gen: list(n)\nlet n = 1, i, j, k, t, end
        add:n:#16:end; mov:#17:i\nouter: -gt:end:i; !; mov:i:j
        inner: +eq:j:#16; #next; sub:j:#1:k; -gt:@k:@j; #next
        mov:@k:t; mov:@j:@k; mov:t:@j; mov:k:j; #inner\nnext: add:i:#1:i; #outer";
    let scratch = Scratch::new();
    scratch.write("sort.pga", insertion).write("loses.pga", insertion.replace("mov:t:@j; ", ""));
    scratch.write("cases.txt", "[3,1,2] -> [1,2,3]");
    for how in ["--against sort.pga", "--cases cases.txt"] {
        let found = results(&scratch, &format!("sort.pga loses.pga {how}"), 1);
        assert_eq!(found[0]["growth"]["class"], "n^2");
        assert_eq!(failure(&found[1])[2], "no list of these items");
    }
}

#[test]
fn what_the_reference_provides_for_is_tried() {
    let scratch = Scratch::new();
    let increment = "accept: done\nc 1 -> c 0 R\nc * -> done 1 S";
    scratch.write("increment.tm", increment).write("no-zero.tm", increment.replace('*', "_"));
    assert_eq!(failure(&results(&scratch, "no-zero.tm --against increment.tm", 1)[0])[0], "0");
    scratch.write("abs.ram", "READ 0\nJGTZ done\nMULT =-1\ndone: WRITE 0\nHALT");
    scratch.write("same.ram", "READ 0\nWRITE 0\nHALT");
    assert_eq!(failure(&results(&scratch, "same.ram --against abs.ram", 1)[0]), ["-1", "1", "-1"]);
}

#[test]
fn programs_of_both_kinds_are_tested_against_each_other_and_against_machines() {
    let scratch = Scratch::new();
    scratch.write("sum.ram", SUM).write("sum.pga", "add:1:2:0; !").write("or.pga", "or:1:2:0; !");
    let found = results(&scratch, "sum.ram or.pga --against sum.pga", 1);
    assert_eq!(found[0]["status"], "pass", "{}", found[0]);
    assert_eq!(failure(&found[1]), ["1 1", "2", "1"]);
    scratch.run("compile sum.pga -o sum.tm").exits(0);
    assert_eq!(results(&scratch, "sum.tm --against sum.pga", 0).len(), 1);
    assert_eq!(failure(&results(&scratch, "sum.tm --against or.pga", 1)[0]), ["1 1", "1", "2"]);
}

#[test]
fn cases_are_read_from_lines_spreadsheets_and_jflap_batches() {
    let scratch = Scratch::new();
    scratch.write("even.tm", EVEN);
    for (name, text) in [
        ("lines.txt", "// even lengths\naa accept\nε yes\na reject\naaa accept"),
        ("batch.txt", "aa\na reject\naaa\n"),
        ("excel.csv", "\u{feff}Word;Expected;Note\r\naa;accept;\r\n;;\r\naaa;TRUE;\"a;b\"\r\n"),
        ("titled.csv", "Week 3,\n,\ninput,expected\naa,accept\naaa,accept"),
        ("fenced.md", "```\naa accept\naaa accept\n```"),
        ("bare.txt", "aa,accept\naaa,accept"),
    ] {
        let found = results(scratch.write(name, text), &format!("even.tm --cases {name}"), 1);
        assert_eq!(failure(&found[0]), ["aaa", "accepted", "rejected"], "{name}");
        assert_eq!(found[0]["failed_cases"], 1, "{name}");
    }
    scratch.write("typo.txt", "aa accept\na rejetc");
    scratch.run("test even.tm --cases typo.txt").exits(2).says("typo.txt:2:3").says("no verdict");
    scratch
        .run("test even.tm --cases lines.txt --against even.tm")
        .exits(2)
        .says("reference fails");
}

#[test]
fn cases_without_results_are_listed() {
    let scratch = Scratch::new();
    scratch.write("pairs.txt", "12 18\n7 5");
    let replies = json!([{ "input": "12 18", "got": "6" }, { "input": "7 5", "got": "1" }]);
    assert_eq!(results(&scratch, "gcd --cases pairs.txt", 0)[0]["replies"], replies);
}

#[test]
fn a_sweep_first_checks_the_cases_in_the_notes() {
    let scratch = Scratch::new();
    scratch.write("right.pga", "//! case: 2 3 -> 5\nadd:1:2:0; !");
    scratch.write("wrong.pga", "//! case: 2 3 -> 5\nor:1:2:0; !");
    assert_eq!(failure(&results(&scratch, "right.pga wrong.pga", 1)[1]), ["2 3", "5", "3"]);
    scratch.run("ram-to-tm right.pga --sizes 4,8").exits(0);
    scratch.run("ram-to-tm wrong.pga --sizes 4,8").exits(1).says("expected `5`");
    scratch.run("test gcd").exits(2).says("nothing to test on");
}

#[test]
fn a_requirement_on_growth_fails_a_right_but_slow_file() {
    let scratch = Scratch::new();
    let found = results(&scratch, "palindrome2 palindrome --against palindrome2 --at-most n", 1);
    assert_eq!(found[0]["growth"]["is_within_requirement"], true);
    assert_eq!((&found[1]["status"], &found[1]["input"]), (&json!("fail"), &Value::Null));
    assert!(found[1]["summary"].as_str().unwrap().contains("its time is n²"), "{}", found[1]);
}

#[test]
fn a_class_is_written_out_with_its_names_as_text_and_its_unreadable_files() {
    let scratch = Scratch::new();
    scratch.write("even.tm", EVEN).write("class/deep/er/right.tm", EVEN);
    scratch.write("class/essay.pdf", b"%PDF\0\xff").write("class/.DS_Store", "x");
    scratch.write("=1+1.tm", EVEN.replace("even _", "odd _"));
    let command = "=1+1.tm class --against even.tm --csv marks.csv --gradescope results.json";
    let found = results(&scratch, command, 1);
    let statuses = Vec::from_iter(found.iter().map(|result| result["status"].as_str().unwrap()));
    assert_eq!(statuses, ["fail", "pass", "unreadable"]);
    assert!(scratch.read("marks.csv").contains("\n'=1+1.tm,fail,"));
    let graded: Value = serde_json::from_str(&scratch.read("results.json")).unwrap();
    let scores = graded["tests"].as_array().unwrap().iter().map(|test| test["score"].clone());
    assert_eq!(Vec::from_iter(scores), [0, 1, 0]);
    results(&scratch, command, 1);
    scratch.run("test class --against even.tm --csv even.tm").exits(2).says("is in the way");
    assert_eq!(scratch.read("even.tm"), EVEN);
}

#[test]
fn equiv_on_machines_points_here() {
    Scratch::new().run("equiv palindrome palindrome2").exits(2).says("simcheck test");
}
