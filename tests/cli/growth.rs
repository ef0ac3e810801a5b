//! Growth in n, from bare files, and `measure`.

use serde_json::{Value, json};

use crate::harness::Scratch;

fn with_files() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("anbn.jff", include_str!("../data/bare/anbn.jff"));
    scratch.write("nlogn.jff", include_str!("../data/bare/nlogn.jff"));
    scratch.write("no-input.ram", include_str!("../data/bare/no-input.ram"));
    scratch.write("collatz.tm", include_str!("../data/bare/collatz.tm"));
    scratch.write("sum.ram", SUM);
    scratch
}

/// Adds up a list that ends with 0, in five steps an item.
const SUM: &str = "next: READ 0\nJZERO done\nADD 1\nSTORE 1\nJUMP next\ndone: WRITE 1\nHALT";

fn classes(result: &Value) -> Value {
    let growth = &result["growth"];
    json!([growth["source"]["class"], growth["target"]["class"]])
}

#[test]
fn a_bare_machine_gets_its_formula_and_the_class_of_both_sides() {
    let result = with_files().json("tm-to-ram anbn.jff --budget 1e8");
    assert_eq!(classes(&result), json!(["n^2", "n^2 log n"]));
    let source = &result["growth"]["source"];
    assert_eq!((&source["formula"], &source["constant"]), (&json!("n^2/2 + n + 1"), &json!(0.5)));
    assert_eq!(source["space"]["class"], "n");
    let exact_at = source["exact_at"].as_array().unwrap();
    assert!(exact_at.len() > 10);
    for run in result["runs"].as_array().unwrap().iter().filter(|run| exact_at.contains(&run["n"]))
    {
        let n = run["n"].as_u64().unwrap();
        assert_eq!(run["source_cost"], n * n / 2 + n + 1);
    }
}

#[test]
fn a_logarithm_is_told_from_a_power() {
    let scratch = with_files();
    assert_eq!(
        classes(&scratch.json("tm-to-ram nlogn.jff --budget 1e8")),
        json!(["n log n", "n log^2 n"])
    );
    let copy = scratch.json("tm-to-ram copy --budget 1e7");
    assert_eq!(classes(&copy), json!(["n", "n log n"]));
    assert_eq!(copy["growth"]["target"]["total"]["class"], "n^2");
}

#[test]
fn programs_of_known_cost_get_their_class_or_none() {
    let scratch = Scratch::new();
    for (program, instructions, time) in [
        ("fib", "n", "n^2"),
        ("table", "n", "n log n"),
        ("successor", "n^2", "n^2 log n"),
        ("mergesort", "n log n", "n log^2 n"),
        ("squaring", "n", "exponential"),
    ] {
        let source = &scratch.json(&format!("measure {program} --budget 3e7"))["growth"]["source"];
        assert_eq!([&source["instructions"]["class"], &source["class"]], [instructions, time]);
    }
    // At small sizes chance hides their logarithms.
    for (program, time) in [("sort", "n^2 log n"), ("editdistance", "n^2 log n"), ("gcd", "n^3")] {
        let class =
            &scratch.json(&format!("measure {program} --budget 1e6"))["growth"]["source"]["class"];
        assert!(class.is_null() || class == time, "{program}: {class}");
    }
}

#[test]
fn too_few_sizes_give_two_classes_and_what_to_run() {
    let scratch = Scratch::new();
    let growth = &scratch.json("ram-to-tm sort --sizes 8..128")["growth"];
    assert!(growth["source"]["class"].is_null() && growth["source"]["at_least"].is_string());
    assert!(growth["advice"].as_str().unwrap().contains("simcheck measure"));
    assert!(scratch.run("ram-to-tm sort --sizes 8..128").stdout.contains("undecided  between "));
}

#[test]
fn a_doubt_about_the_search_leaves_the_class_open_also_in_the_file() {
    let scratch = with_files();
    let measured = scratch.json("measure collatz.tm --budget 1e7");
    let plotted = scratch.json("plot collatz/collatz-measure.csv --format svg");
    for growth in [&measured["growth"], &plotted["growth"]] {
        assert!(growth["source"]["class"].is_null() && growth["source"]["at_most"].is_null());
        assert!(growth["advice"].as_str().unwrap().contains("--gen"));
    }
}

#[test]
fn runs_that_a_limit_stopped_end_the_range() {
    let scratch = Scratch::new();
    let output = scratch.run("measure palindrome --sizes 1..40+1 --max-steps 300 --json");
    assert_eq!(output.exits(3).json()["growth"]["source"]["range"], json!([1, 23]));
}

#[test]
fn an_accumulator_program_is_measured_in_its_own_steps() {
    let scratch = with_files();
    let alone = scratch.json("measure sum.ram --gen closed(n) --sizes 3..3000");
    let translated = scratch.json("ram-to-tm sum.ram --gen closed(n) --sizes 3..200");
    for result in [&alone, &translated] {
        assert_eq!(result["growth"]["source"]["instructions"]["formula"], "5*n + 4");
    }
    assert_eq!(
        (&alone["measure"], &alone["runs"][0]["ram"]["bit_cost"]),
        (&json!("log"), &Value::Null)
    );
}

#[test]
fn a_program_without_input_says_so() {
    for command in ["ram-to-tm", "measure"] {
        let printed = with_files().run(&format!("{command} no-input.ram")).stdout;
        assert!(printed.contains("reads no input") && !printed.contains("sizes"), "{printed}");
    }
}

#[test]
fn a_source_alone_has_no_target_and_its_shards_merge() {
    let scratch = with_files();
    let whole = scratch.json("measure anbn.jff --sizes 2..512 --out whole");
    assert!(whole["growth"]["target"].is_null() && whole["verdict"].is_null());
    for shard in ["1/2", "2/2"] {
        scratch
            .run(&format!("measure anbn.jff --sizes 2..512 --out parts --shard {shard}"))
            .exits(0);
    }
    let files = "parts/anbn-measure.shard-1-of-2.csv parts/anbn-measure.shard-2-of-2.csv";
    let merged = scratch.json(&format!("plot {files} --format svg"));
    assert_eq!(merged["growth"], whole["growth"]);
    assert_eq!(scratch.read("parts/anbn-measure.csv"), scratch.read("whole/anbn-measure.csv"));
    let resumed = scratch.json("measure anbn.jff --sizes 2..1024 --out whole --resume");
    assert_eq!(resumed["runs"].as_array().unwrap().len(), 10);
}

#[test]
fn several_files_share_a_table_and_a_figure() {
    let scratch = with_files();
    scratch.write("other/anbn.jff", include_str!("../data/bare/nlogn.jff"));
    let output =
        scratch.run("measure anbn.jff other/anbn.jff fib --sizes 4..4096 --format svg,tex");
    let lines: Vec<&str> = output.exits(0).stdout.lines().collect();
    assert!(lines[1].starts_with("anbn ") && lines[1].contains("n²/2 + n + 1"), "{lines:?}");
    assert!(lines[2].starts_with("anbn-2 ") && lines[2].contains("n log n"), "{lines:?}");
    assert!(scratch.read("combined/combined-growth.svg").contains("Fibonacci numbers"));
    assert!(scratch.read("combined/combined-growth-table.tex").contains("anbn-2"));
    assert!(scratch.path("combined/anbn-2-measure.csv").exists());
}

#[test]
fn files_of_earlier_releases_get_the_figure_against_n() {
    let scratch = Scratch::new();
    scratch.write("one.csv", include_str!("../data/rows-1.csv"));
    scratch.write("two.csv", include_str!("../data/rows-2.csv"));
    for name in ["one", "two"] {
        let result = scratch.json(&format!("plot {name}.csv --name {name} --format svg,tex"));
        assert!(result["series"][0]["growth"]["source"]["exponent"].is_number());
        let files = result["files"].as_array().unwrap().iter().map(|file| file.as_str().unwrap());
        let written =
            |end: &str| scratch.read(files.clone().find(|file| file.ends_with(end)).unwrap());
        assert!(written("-growth.svg").contains("time (steps or cost)"));
        assert!(written("-growth-table.tex").contains("tabular"));
    }
}

#[test]
fn the_summary_leads_with_growth_and_keeps_its_lines_short() {
    let scratch = Scratch::new();
    let brief = scratch.run("ram-to-tm fib --sizes 1..30+1 --format svg,tex").stdout;
    let lines: Vec<&str> = brief.lines().collect();
    let count = |start: &str| lines.iter().filter(|line| line.starts_with(start)).count();
    assert!(lines[1].starts_with("growth") && lines.iter().all(|line| line.chars().count() <= 100));
    assert_eq!(
        ["claims", "wrote", "30 ", " 7 "].map(|start| count(start) + count(&format!(" {start}"))),
        [1, 1, 1, 0]
    );
    assert!(!brief.contains('≤'));
    let full = scratch.run("ram-to-tm fib --sizes 1..30+1 --claims --all-rows").stdout;
    assert!(full.contains("register-tape") && full.contains("\n 7 "), "{full}");
}

#[test]
fn a_legend_says_how_the_runs_were_chosen() {
    let scratch = with_files();
    scratch.run("ram-to-tm gcd --sizes 4..32").exits(0);
    scratch.run("tm-to-ram anbn.jff --sizes 4..32").exits(0);
    assert!(scratch.read("gcd/gcd-cost.svg").contains("worst of 3 random inputs"));
    assert!(scratch.read("anbn/anbn-cost.svg").contains("worst found"));
}

#[test]
fn chosen_sizes_do_not_avoid_the_slow_ones() {
    let scratch = Scratch::new();
    // Counts down from n² if 3 divides n, and otherwise from n.
    let program = "//! gen: number(n)\nmov:1:2; div:1:#3:3; mul:3:#3:3; +eq:3:1; mul:1:1:2;\n\
                   (+eq:2:#0; !; sub:2:#1:2)^w";
    let result = scratch
        .write("thirds.pga", program)
        .json("measure thirds.pga --measure uniform --budget 1e8");
    assert_eq!(result["growth"]["source"]["class"], "n^2");
}

#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let output = with_files().run("measure missing.tm anbn.jff nlogn.jff --sizes 4..256");
    assert!(output.exits(2).says("missing.tm").stdout.contains("n²/2 + n + 1"));
}
