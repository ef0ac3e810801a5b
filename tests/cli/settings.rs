//! Machines as courses define them: choices, one-way tapes, a start state and several words.

use serde_json::{Value, json};

use crate::harness::Scratch;

/// Guesses the middle of an even palindrome.
const MIDDLE: &str = "choices: all\naccept: yes
push a,* -> push a,a R,R\npush b,* -> push b,b R,R\npush *,_ -> pop *,_ S,L
pop a,a -> pop a,a R,L\npop b,b -> pop b,b R,L\npop _,_ -> yes _,_ S,S";

fn with_cases() -> Scratch {
    let scratch = Scratch::new();
    scratch.copy_data("machines").copy_data("constructions").write("middle.tm", MIDDLE);
    scratch
}

fn outcome(result: &Value) -> (&str, u64) {
    (result["status"].as_str().unwrap(), result["steps"].as_u64().unwrap())
}

#[test]
fn run_finds_the_shortest_accepting_run_or_the_longest() {
    let scratch = with_cases();
    let accepted = scratch.json("run guess.jff bab");
    assert_eq!((outcome(&accepted), &accepted["configurations"]), (("accepted", 3), &json!(6)));
    assert_eq!(outcome(&scratch.json("run guess.jff baa")), ("rejected", 3));
    assert_eq!(outcome(&scratch.json("run middle.tm abba")), ("accepted", 6));
    let traced = scratch.run("run guess.jff bab --trace --diagram run.svg").exits(0).stdout.clone();
    assert!(traced.contains("2  q1     ________ba[b]"), "{traced}");
    assert!(scratch.path("run.svg").exists());
    let stopped = scratch.run("run middle.tm abba --max-steps 3 --json");
    assert_eq!(outcome(&stopped.exits(3).json()), ("limit", 3));
}

#[test]
fn rules_compete_only_where_that_is_asked_for() {
    let scratch = Scratch::new();
    scratch.write("first.tm", "accept: yes\nq a -> no a R\nq * -> yes * R");
    assert_eq!(outcome(&scratch.json("run first.tm a")), ("halted", 1));
    assert_eq!(outcome(&scratch.json("run first.tm a --nondeterministic")), ("accepted", 1));

    // The wildcard is a less specific tier, and no option.
    scratch.write(
        "tiers.txt",
        "0 a a r 1\n0 a a r halt-reject\n0 * * r halt-accept\n1 b b r halt-accept",
    );
    scratch.run("run tiers.txt ab").exits(0).says("with --nondeterministic");
    assert_eq!(outcome(&scratch.json("run tiers.txt ab")), ("rejected", 1));
    for (format, file) in [("tm", "kept.tm"), ("jflap", "kept.jff"), ("morphett", "kept.txt")] {
        scratch
            .run(&format!("convert tiers.txt --nondeterministic --to {format} -o {file}"))
            .exits(0);
        assert_eq!(outcome(&scratch.json(&format!("run {file} ab"))), ("accepted", 2), "{file}");
        assert_eq!(outcome(&scratch.json(&format!("run {file} aa"))), ("rejected", 1), "{file}");
    }
    scratch.run("convert kept.tm --to ugarte").exits(2).says("it is nondeterministic");
    scratch.run("run 1RB1LB_1LA1RZ --nondeterministic").exits(2).says("has no choices");
}

#[test]
fn a_state_diagram_keeps_the_choices() {
    let dot = with_cases().run("convert guess.jff --to dot").exits(0).stdout.clone();
    assert!(
        dot.contains(r#"s0 -> s0 [label="a,b → R"#) && dot.contains(r#"s0 -> s1 [label="a → R"#),
        "{dot}"
    );
}

#[test]
fn measure_gives_the_time_of_a_nondeterministic_machine() {
    let scratch = with_cases();
    let growth = &scratch.json("measure middle.tm --gen 'a^n a^n' --sizes 1..64")["growth"];
    assert_eq!(growth["source"]["formula"], "2*n + 2");
    let searched = scratch.json("measure guess.jff --sizes 5,50");
    assert_eq!(searched["runs"][1]["tm"]["steps"], 50);
}

#[test]
fn other_sweeps_leave_out_the_inputs_that_meet_a_choice() {
    let scratch = with_cases();
    let stray = scratch.run("tm-to-ram stray-choice.jff --sizes 10,40 --json");
    let result = stray.exits(0).says("meets a choice on the input `b`").json();
    assert_eq!(result["runs"][1]["tm"]["steps"], 861);
    assert!(!stray.stderr.contains("--deterministic"), "{}", stray.stderr);

    let mostly = scratch.run("tm-to-ram guess.jff --gen 'b^n a^(n-1)' --sizes 1,2,3");
    mostly.exits(0).says("lacks 2 runs").says("--deterministic");
    scratch.run("tm-to-tm guess.jff --tapes 1 --input a").exits(2).says("--deterministic");
}

#[test]
fn a_one_way_tape_holds_the_head_or_halts_the_machine() {
    let scratch = with_cases();
    scratch.run("run one-way.txt a").exits(0).says("add --one-way");
    assert!(scratch.run("run one-way.txt a --one-way=no").stderr.is_empty());
    assert_eq!(outcome(&scratch.json("run one-way.txt a --one-way")), ("accepted", 2));
    let halted = scratch.json("run one-way.txt a --one-way=halt");
    assert_eq!((outcome(&halted), &halted["heads"]), (("halted", 1), &json!([0])));

    scratch.run("convert one-way.txt --one-way -o kept.tm").exits(0);
    assert_eq!(outcome(&scratch.json("run kept.tm a")), ("accepted", 2));
    scratch.run("convert kept.tm -o lost.jff").exits(2).says("no such tape");
    scratch.run("run gcd 4 6 --one-way").exits(2).says("are for machines");
}

#[test]
fn constructions_take_a_one_way_machine_only_while_it_keeps_off_the_edge() {
    let scratch = with_cases();
    for command in ["compile", "compile --tapes 1", "view"] {
        scratch.run(&format!("{command} one-way.txt --one-way")).exits(2).says("two-way tapes");
    }
    scratch.run("tm-to-ram one-way.txt --one-way --input a").exits(2).says("moves off the edge");
    let kept_off = scratch.json("tm-to-tm palindrome --one-way --tapes 2 --input 0110");
    assert_eq!(kept_off["runs"][0]["agree"], true);
}

#[test]
fn the_search_keeps_to_a_one_way_tape() {
    // Erases its word from the right, and goes back to the edge after each symbol.
    let eraser = "0 a x r out\nout a a r out\nout _ _ l cut\ncut a _ l back\n\
        back a a l back\nback x x l bump\nbump x x r out\n";
    let scratch = Scratch::new();
    scratch.write("eraser.txt", eraser);
    let class = |flag| {
        scratch.json(&format!("measure eraser.txt --budget 1e7 {flag}"))["growth"]["source"]["class"].clone()
    };
    assert_eq!([class("--one-way"), class("")], ["n^2", "n"]);
    // The rows of the one are not resumed as the other.
    scratch.run("measure eraser.txt --one-way --resume").exits(2).says("variant");
}

#[test]
fn the_start_state_can_be_chosen() {
    let scratch = with_cases();
    let usual = scratch.run("run other-start.txt aaa");
    usual.exits(0).says("2 states cannot be reached").says("reached from `begin`");
    let chosen = scratch.run("run other-start.txt aaa --start begin --json");
    assert_eq!((chosen.json()["status"].as_str(), &chosen.stderr[..]), (Some("accepted"), ""));
    let compiled = scratch.json("tm-to-ram other-start.txt --start begin --input aaa");
    assert_eq!(compiled["runs"][0]["ending"], "accepted");
    scratch.run("run other-start.txt --start begn").exits(2).says("did you mean `begin`?");
}

#[test]
fn each_tape_can_take_a_word() {
    let scratch = with_cases();
    let file = "second-tape-input.jff";
    assert_eq!(outcome(&scratch.json(&format!("run {file} ab ab"))), ("accepted", 3));
    assert_eq!(outcome(&scratch.json(&format!("run {file} ab aa"))), ("rejected", 1));
    scratch.run(&format!("run {file} a a a")).exits(2).says("cannot take 3 words");

    let steps = |flags: &str| {
        scratch.json(&format!("measure {file} {flags}"))["runs"][0]["tm"]["steps"].clone()
    };
    assert_eq!(steps("--gen a^n --gen a^n --sizes 7"), 8);
    assert_eq!(steps("--gen 'random(n, ab) tape() same(1)' --sizes 7"), 8);
    assert_eq!(steps("--input ab --input ab"), 3);
    assert_eq!(steps("--sizes 1000"), 501);
    assert_eq!(steps("--sizes 1000 --input-tapes 1"), 1);
    scratch.run(&format!("tm-to-ram {file}")).exits(2).says("tape 1 only");
    scratch
        .run(&format!("measure {file} --gen '(a tape())^n'"))
        .exits(2)
        .says("cannot be repeated");
    scratch.run("measure palindrome --gen 0^n --gen 1^n").exits(2).says("there is no tape 2");
}

#[test]
fn a_jflap_machine_also_shows_its_output_from_the_head() {
    let result = with_cases().json("run transducer.jff 11=0");
    assert_eq!([&result["output"], &result["output_from_head"]], ["11=0", "0"]);
}

#[test]
fn a_copy_of_a_rule_gets_no_warning() {
    let scratch = Scratch::new();
    assert_eq!(scratch.copy_data("files").run("run same-rule-twice.txt 1").exits(0).stderr, "");
}

#[test]
fn files_of_inputs_are_named_in_warnings_and_stopped_rows() {
    let scratch = Scratch::new();
    scratch
        .copy_data("bare")
        .write("words/space.txt", "aabb \n")
        .write("words/two.txt", "ab\nab\n");
    let output = scratch.run("measure anbn.jff --input-dir words --max-steps 6 --json");
    output.exits(3).says("in `space.txt`, the input has a space").says("on `space.txt`");
    output.says("in `two.txt`, the input has a line break");
    assert_eq!(output.json()["stopped"][0]["input"], "space.txt");
    let plotted = scratch.run("plot anbn/anbn-measure.csv --json").json();
    assert_eq!(plotted["stopped"][0]["input"], "space.txt");
}
