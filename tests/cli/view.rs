//! `view`, and the state diagrams of `convert`. `.ci/page-check` tests what a browser shows.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde_json::Value;

use crate::harness::Scratch;

fn packed(page: &str) -> &str {
    let (_, rest) = page.split_once(r#"<script id="recording" type="text/plain">"#).unwrap();
    rest.split_once('<').unwrap().0
}

/// The recording that a page holds.
fn recording(page: &str) -> Value {
    let packed = BASE64.decode(packed(page)).unwrap();
    serde_json::from_slice(&miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap()).unwrap()
}

fn steps_of(layer: &Value) -> u64 {
    layer["steps"].as_str().unwrap().split_whitespace().count() as u64
}

#[test]
fn each_simulation_has_a_page_with_the_steps_that_its_sweep_counts() {
    let scratch = Scratch::new();
    for (sweep, source, input, flags, simulation, layers) in [
        ("ram-to-tm", "successor", "3", "", "ram-to-tm", 2),
        ("ram-to-tm", "mergesort", "[2,1]", "", "ram-to-tm", 2),
        ("ram-to-tm", "'add:1:1:0; !'", "3", "--tapes 1", "ram-to-one-tape", 3),
        ("ram-to-tm", "'add:1:1:0; !'", "3", "--tapes 2", "ram-to-two-tapes", 3),
        ("tm-to-ram", "anbncn", "aabbcc", "", "tm-to-ram", 2),
        ("tm-to-ram", "anbncn", "aabbc", "--layout stacks", "stacks", 2),
        ("tm-to-tm", "palindrome2", "0110", "--tapes 1", "one-tape", 2),
        ("tm-to-tm", "copy", "011", "--tapes 2", "two-tapes", 2),
    ] {
        let view = scratch.json(&format!("view {source} {input} {flags} -o run.html"));
        let swept = scratch.json(&format!("{sweep} {source} --input {input} {flags} --format tex"));
        let run = &swept["runs"][0];
        let steps = if sweep == "tm-to-ram" { &run["ram"]["uniform"] } else { &run["target_cost"] };
        assert_eq!(view["simulation"], simulation);
        assert_eq!(&view["last_step"], steps, "{simulation}");
        assert_eq!(view["reaches_the_end"], true);

        let recording = recording(&scratch.read("run.html"));
        let recorded = recording["layers"].as_array().unwrap();
        assert_eq!(recorded.len(), layers);
        assert_eq!(*steps, steps_of(&recorded[layers - 1]));
        let source_run = scratch.json(&format!("run {source} {input}"));
        let source_steps = source_run.get("uniform").unwrap_or(&source_run["steps"]);
        assert_eq!(*source_steps, steps_of(&recorded[0]), "{simulation}");
    }
}

#[test]
fn every_way_to_end_is_recorded() {
    let scratch = Scratch::new();
    scratch.write("fault.ram", "READ 1\nLOAD =1\nDIV 1\nWRITE 0\n");
    scratch.write("spin.ram", "LOAD =1\nagain: JUMP again\n");
    for (arguments, ending) in [
        ("'!'", "terminated"),
        ("'#0'", "inactive"),
        ("'mov:#1:0; #0' --tapes 1", "inactive"),
        ("palindrome 01", "rejected"),
        ("fault.ram 2", "halted"),
        ("fault.ram 0", "fault"),
        ("spin.ram", ""),
    ] {
        scratch.run(&format!("view {arguments} -o run.html")).exits(0);
        let found = &recording(&scratch.read("run.html"))["layers"][0]["ending"];
        assert_eq!(found.is_null(), ending.is_empty(), "{arguments}");
        assert!(found.as_str().unwrap_or_default().starts_with(ending), "{arguments}: {found}");
    }
}

#[test]
fn any_range_of_a_run_passes_the_comparison() {
    let scratch = Scratch::new();
    scratch.write("echo.ram", "READ 1\nJUMP on\non: WRITE 1\nHALT\n");
    for arguments in ["gcd 4 2", "echo.ram 1", "copy 01", "copy 01 --tapes 1", "copy 01 --tapes 2"]
    {
        let last = &scratch.json(&format!("view {arguments} -o run.html"))["last_step"];
        let last = last.as_u64().unwrap();
        for first in [0, 1, last / 3, last / 2, last - 4, last - 1, last] {
            let view = scratch
                .json(&format!("view {arguments} --steps {first}..{} -o run.html", first + 2));
            assert_eq!(view["first_step"], first);
            assert_eq!(view["reaches_the_end"], first + 2 >= last);
        }
        let beyond = scratch.run(&format!("view {arguments} --steps {}.. -o run.html", last + 1));
        beyond.exits(2).says("the run ends after");
    }
}

#[test]
fn a_run_without_end_is_cut_at_a_million_steps_that_fit_a_small_page() {
    let scratch = Scratch::new();
    scratch.write("ones.tm", "on * -> on 1 R");
    let output = scratch.run("view ones.tm --json");
    output.exits(0).says("the run is cut").says("never halts");
    assert_eq!(output.json()["last_step"], 1_000_000);
    let page = scratch.read("ones.html");
    assert!(page.len() < 2 << 20);
    assert_eq!(recording(&page)["notice"], output.json()["notice"]);

    scratch.run("view ones.tm --max-steps 50").exits(3).says("after 50 steps");
    assert_eq!(steps_of(&recording(&scratch.read("ones.html"))["layers"][1]), 50);
}

#[test]
fn mistakes_are_named_and_other_peoples_files_are_kept() {
    let scratch = Scratch::new();
    scratch.write("mine.html", "<p>my notes</p>");
    scratch.run("view gcd 4 2 -o mine.html").exits(2).says("simcheck did not write it");
    assert_eq!(scratch.read("mine.html"), "<p>my notes</p>");
    scratch.run("view gcd 4 x").exits(2).says("`x`");
    scratch.run("view copy 0 1").exits(2).says("tape 1 only");
    scratch.run("view gcd 4 2 --layout stacks").exits(2).says("is for machines");
    scratch.run("view gcd 4 2 --steps 100").exits(2).says("expected a range");
    scratch.run("view gcd 4 2 --steps ..1e9").exits(2).says("at most 10,000,000 steps");
    assert!(!scratch.path("gcd.html").exists());
}

const MARKED_UP: &str = r#"//! title: </title><script>alert(1)</script>
accept: \N&amp;!
"a"<b>%$_ # -> \N&amp;! \ R
"#;

#[test]
fn users_text_stays_text() {
    let scratch = Scratch::new();
    scratch.write("odd.tm", MARKED_UP);
    let page = scratch.run("view odd.tm -o -").exits(0).stdout.clone();
    assert!(page.contains("<title>&lt;/title&gt;&lt;script&gt;alert(1)&lt;/script&gt;</title>"));
    assert_eq!(page.matches("</script>").count(), 2);
    assert_eq!(recording(&page)["layers"][0]["states"][0]["name"], "\"a\"<b>%$_");

    let dot = scratch.run("convert odd.tm --to dot").exits(0).stdout.clone();
    for label in [r#""\"a\"<b>%$_""#, r#""\\N&amp;amp;!", peripheries=2"#, r##""# → \\,R\l""##] {
        assert!(dot.contains(label), "{label} is not in {dot}");
    }
    let tikz = scratch.run("convert odd.tm --to tikz").exits(0).stdout.clone();
    for text in [r"{\char60}b{\char62}\%{\char36}{\char95}", r"{\char92}N\&amp;", r"\# "] {
        assert!(tikz.contains(text), "{text} is not in {tikz}");
    }
}

#[test]
fn a_picture_defines_the_commands_that_its_cyrillic_needs() {
    let scratch = Scratch::new();
    scratch.write("step.tm", "шаг 0 -> шаг 1 R");
    let tikz = scratch.run("convert step.tm --to tikz").exits(0).stdout.clone();
    assert!(tikz.find(r"\def\simcheckword").unwrap() < tikz.find(r"\simcheckword{T2A}").unwrap());
}

#[test]
fn an_arrow_has_all_rules_between_two_states() {
    let scratch = Scratch::new();
    scratch.run("convert palindrome2 -o two.dot").exits(0);
    let dot = scratch.read("two.dot");
    assert_eq!(dot.matches(" -> ").count(), 1 + 7);
    for label in [r#""(0,*) → (*,0),RR\l(1,*) → (*,1),RR\l""#, r#""(0,0),(1,1) → RL\l""#] {
        assert!(dot.contains(label), "{label} is not in {dot}");
    }
    scratch.write("order.tm", "a 0,* -> b *,* R,S\na *,0 -> c *,* S,R\n");
    let dot = scratch.run("convert order.tm --to graphviz").exits(0).stdout.clone();
    assert!(dot.contains("1. (0,*) → RS") && dot.contains("2. (*,0) → SR"), "{dot}");
}

#[test]
fn a_diagram_is_the_same_each_time_or_is_refused_for_its_size() {
    let scratch = Scratch::new();
    let tikz = || scratch.run("convert multiply --to tikz").exits(0).stdout.clone();
    assert_eq!(tikz(), tikz());
    scratch.run("compile gcd -o gcd.tm").exits(0);
    scratch.run("convert gcd.tm -o gcd.tex").exits(2).says("shows at most 72").says("--to dot");
    scratch.run("convert gcd.tm -o gcd.dot").exits(0);
    scratch.run("convert gcd -o gcd.dot").exits(2).says("this is a program");
}

#[test]
fn each_further_input_is_a_run_of_its_own() {
    let scratch = Scratch::new();
    let page = scratch.json("view gcd 12 18 --also 7 21 --also 1 1 -o three.html");
    let runs = page["runs"].as_array().unwrap();
    assert_eq!(runs.len(), 3);
    for (run, inputs) in runs.iter().zip(["12 18", "7 21", "1 1"]) {
        let alone = scratch.json(&format!("view gcd {inputs} -o one.html"));
        assert_eq!(run["last_step"], alone["last_step"]);
        let one = scratch.read("one.html");
        assert!(scratch.read("three.html").contains(packed(&one)), "{inputs}");
    }
    scratch.run("view gcd 12 18 --also 7 x -o bad.html").exits(2);
    assert!(!scratch.path("bad.html").exists());
}
